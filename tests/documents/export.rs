//! pdfLaTeX and XeLaTeX: from an export, and without one.

mod folder;
mod graphs;

use crate::common::picture::assert_same;
use crate::common::*;

const FILE: &str = "feynmf-lua.fmfexport";

const PREAMBLE: &str = r"\usepackage[a5paper]{geometry}\usepackage{amsmath,tabularx,xcolor,lmodern}\usepackage[export]{feynmf-lua}
\fmfcmd{style_def tagged expr p = cdraw p; label.top(btex $t$ etex, point .5 of p); enddef;}
\fmfstyle{higgs}{dashes,width=2}\definecolor{moss}{rgb}{0.2,0.6,0.1}\def\kind{gluon}\newlength\gap\gap=9pt
\newcommand\prop[2][]{\begin{fmfgraph*}[#1](7em,30)\fmfleft{a}\fmfright{b}\fmf{#2}{a,b}\fmfblob{\gap}{a}\end{fmfgraph*}}";

const BODY: &str = r#"\begin{align} A &= \prop[baseline=axis,modern]{photon,label={$f(x,y)$, \"o}}\\ B &= \fmfset{thin}{2}\prop{tagged} \end{align}
\begin{figure}[b]\prop{\kind,foreground=moss,opacity=.5,label=é 5\%,label.color}\end{figure}
\begin{tabularx}{8cm}{lX} \prop{higgs} & \prop[box=tight]{plain,out=30,label=up,label.sloped} \end{tabularx}\par
\begin{fmfgraph*}[layout=auto,labels=auto](80,50)\fmfkeep{loop}\fmfleft{a}\fmfright{b}\fmf{plain}{a,u}\fmf{plain}{v,b}
\fmf{fermion,momentum=$k$}{u,v,u}\put(0,0){put}\end{fmfgraph*} \fmfreuse{loop}"#;

fn exported() -> Project {
    let project = Project::with(&document(PREAMBLE, BODY));
    project.run(NATIVE).assert_clean();
    project
}

#[test]
fn other_engines_draw_the_same_picture() {
    let project = exported();
    let expected = project.pages("doc.pdf");
    for engine in ["pdflatex -no-shell-escape", "xelatex -no-shell-escape"] {
        assert_same(engine, &expected, &project.build(engine));
    }
    project.write(FILE, &format!("\u{feff}{}", project.read(FILE).replace('\n', "\r\n")));
    std::fs::rename(project.path("doc.tex"), project.path("main file.tex")).unwrap();
    project.run_file("pdflatex -jobname=output", "main file.tex", "output.log").assert_clean();
    assert_same("renamed", &expected, &project.pages("output.pdf"));
}

/// Each engine's driver words colours in its own way, and LuaTeX may have loaded none.
#[test]
fn modern_diagrams_are_found_with_any_colour_support() {
    let diagram = graph("", r"\fmfleft{a}\fmfright{b}\fmf{heavy,label=$x$}{a,b}");
    let coloured =
        format!(r"{diagram}\color{{red}}\pagecolor{{yellow}}{diagram}\newpage\nopagecolor{diagram}");
    for (packages, body) in [("", &diagram), (r"\usepackage{color}", &coloured)] {
        let project =
            Project::with(&document(&format!(r"{packages}\usepackage[modern,export]{{feynmf-lua}}"), body));
        for engine in [PORTABLE, "pdflatex", "xelatex"] {
            project.run(engine).assert_clean();
        }
    }
}

#[test]
fn an_edit_is_an_error_and_never_a_stale_picture() {
    let project = exported();
    let source = project.read("doc.tex");
    for (old, new) in [
        ("{u,v,u}", "{v,u,v}"),
        ("(80,50)", "(80,55)"),
        (r"\def\kind{gluon}", r"\def\kind{photon}"),
        (r"\gap=9pt", r"\gap=10pt"),
        ("{0.2,0.6,0.1}", "{0.2,0.6,0.9}"),
        ("dashes,width=2", "dashes,width=3"),
        ("point .5", "point .6"),
        ("{thin}{2}", "{thin}{3}"),
        ("[export]", "[export,labels=clear]"),
        (r"\begin{document}", r"\begin{document}\unitlength1.1pt"),
    ] {
        project.write("doc.tex", &source.replace(old, new));
        let messages = project.run("pdflatex").messages();
        assert!(
            !messages.is_empty() && messages.iter().all(|m| m.contains("edited since the export")),
            "{new}: {messages:#?}"
        );
    }
}

#[test]
fn a_damaged_or_newer_export_is_an_error() {
    let project = exported();
    let whole = project.read(FILE);
    for (text, message) in [
        (whole[..whole.len() - 60].into(), "is damaged"),
        (whole.replacen("export 3", "export 4", 1), "newer"),
    ] {
        project.write(FILE, &text);
        let messages = project.run("pdflatex").messages();
        assert!(!messages.is_empty() && messages.iter().all(|m| m.contains(message)), "{messages:#?}");
    }
}

#[test]
fn documents_share_the_export_of_their_folder() {
    let project = exported();
    project.write(
        "talk.tex",
        &document(r"\usepackage{feynmf-lua}\fmfsetup{export}", &graph("", r"\fmfleft{a}\fmfdot{a}")),
    );
    project.run_file(PORTABLE, "talk.tex", "talk.log").assert_clean();
    project.run_file("pdflatex", "talk.tex", "talk.log").assert_clean();
    project.run("pdflatex").assert_clean();
}

const EDITABLE: &str = r"\fmfstyle{own}{dashes,width=2}\fmfcmd{style_def mine expr p = cdraw p shifted (0,2); enddef;}
\begin{fmfgraph*}(90,50)\fmfleft{a}\fmfright{b,c}\fmf{own,label=$k$,label.side=left}{a,v}\fmf{mine,lab=$p$}{b,v,c}
\fmflabel{in}{a}\fmfv{l.a=0,l={x},label.color=red}{c}\end{fmfgraph*}\par
\begin{fmfgraph*}(90,50)\fmfleft{a}\fmfright{b,c}\fmf{own,label=$m$,label.side=left}{a,v}\fmf{mine,lab=$n$}{b,v,c}
\fmflabel{}{a}\fmf{plain,momentum=$r$,tension=0,label=$s$}{a,c}\end{fmfgraph*}";

fn editable(edits: &[(&str, &str)]) -> String {
    let body = edits.iter().fold(EDITABLE.to_string(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    });
    document(
        r"\usepackage[a5paper]{geometry}\usepackage{xcolor,lmodern}\usepackage[export]{feynmf-lua}",
        &body,
    )
}

/// The messages and pages that an engine gives for an edit, from the export of the unedited document.
fn after_edit(
    project: &Project,
    engine: &str,
    edits: &[(&str, &str)],
) -> (Vec<String>, Vec<picture::Picture>) {
    project.write("doc.tex", &editable(edits));
    (project.run(engine).messages(), project.pages("doc.pdf"))
}

#[test]
fn an_edit_of_labels_or_white_space_keeps_the_picture() {
    let project = Project::with(&editable(&[]));
    let before = project.build(PORTABLE);
    let labels = [("$k$", "$q$"), ("$p$", "$n$"), ("{in}", "{é,}"), ("{x}", "y"), ("$s$", r"{\(u\)}")];
    let spaces = [
        ("(90,50)", "( 90 , 50 )\n"),
        ("dashes,width=2", "dashes, width=2"),
        ("p = cdraw p shifted (0,2);", "p=\n  cdraw  p shifted( 0, 2 ) ;"),
        ("{b,v,c}", "{ b, v,\n c }"),
        (",label.side", ",\n  label.side"),
    ];
    let long = [("$k$", r"$f(x,y)\,[0,1)$"), ("$p$", r"one,, two\\three"), ("{in}", r"{50\% of {it}}")];
    for (edits, warnings) in [(&labels[..], 0), (&spaces, 0), (&[labels, spaces].concat(), 0), (&long, 1)] {
        let expected = Project::with(&editable(edits)).build(PORTABLE);
        assert_eq!(expected[0].resembles(&before[0]), edits == spaces);
        for engine in ["pdflatex", "xelatex"] {
            let (messages, pages) = after_edit(&project, engine, edits);
            assert!(
                messages.len() == warnings && messages.iter().all(|m| m.contains("changed its size")),
                "{messages:#?}"
            );
            assert_same(&format!("{engine} {edits:?}"), &expected, &pages);
        }
    }
}

#[test]
fn an_option_added_beside_a_label_leaves_a_marked_frame() {
    let project = Project::with(&editable(&[]));
    project.run(PORTABLE).assert_clean();
    for edit in [
        ("$p$", "$p$,tension=2"),
        ("$k$", "$k$,left"),
        ("$s$", "(s,left"),
        ("{x}", "{x},l.d=9"),
        ("{}{a}", "{new}{a}"),
    ] {
        let (messages, _) = after_edit(&project, "pdflatex", &[edit]);
        assert!(
            messages.len() == 1 && messages[0].contains("edited since the export"),
            "{edit:?}: {messages:#?}"
        );
        assert_eq!(project.text().matches("stale diagram").count(), 1);
    }
    let pieces = [graph("", ""), r"\begin{fmfgraph*}\end{fmfgraph*}".into()];
    project.write("doc.tex", &sheets(r"\usepackage[export]{feynmf-lua}", &pieces));
    project.run("pdflatex");
    for (page, size) in project.pages("doc.pdf").iter().zip([[100.0, 60.0], [120.0, 80.0]]) {
        let [left, bottom, right, top] = page.bounds(picture::dark);
        assert!((right - left - size[0]).abs() < 1.5 && (top - bottom - size[1]).abs() < 1.5);
    }
}

/// `stored/` holds files as earlier releases wrote them. They are never regenerated.
#[test]
fn sections_of_earlier_versions_outlive_another_documents_export() {
    for version in ["1", "2"] {
        outlives_another_export(version);
    }
}

fn outlives_another_export(version: &str) {
    let project = Project::new();
    for name in ["doc.tex", FILE] {
        std::fs::copy(root().join("tests/documents/stored").join(version).join(name), project.path(name))
            .unwrap();
    }
    let expected = project.build("pdflatex");
    // The same commands may now take other steps.
    project.write("talk.tex", &project.read("doc.tex"));
    project.run_file(PORTABLE, "talk.tex", "talk.log").assert_clean();
    assert!(project.read(FILE).starts_with("feynmf-lua export 3\n"));
    project.run_file("pdflatex", "talk.tex", "talk.log").assert_clean();
    assert_same("beside version 3", &expected, &project.build("pdflatex"));
}
