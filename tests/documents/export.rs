//! pdfLaTeX and XeLaTeX: from an export, and without one.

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
        (whole.replacen("export 1", "export 2", 1), "newer"),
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
