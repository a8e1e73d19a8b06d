//! Documents that change the package line and nothing else.

use super::*;

/// Each starts mpost in its own way. The environment `own` uses the result.
const STARTERS: [&str; 7] = [
    r"\def\endfmffile{\fmfcmd{\p@rcent\space finished^^Jend.^^Jendinput;}\if@fmfio\immediate\closeout\@outfmf\fi
        \ifnum\pdfshellescape=\@ne\immediate\write18{mpost \thefmffile}\fi\let\thefmffile\relax}",
    r"\g@addto@macro\endfmffile{\ShellEscape{mpost \thefmffile}\DelayedShellEscape{mpost \thefmffile}}",
    r"\AtEndEnvironment{fmffile}{\write18{mpost \thefmffile}\ifdefined\directlua\directlua{os.execute('mpost x')}\fi}",
    r"\let\oldfile\fmffile\def\fmffile#1{\immediate\write18{mpost #1}\oldfile{#1}\fmfset{thin}{thin}}",
    r"\renewenvironment{own}[1]{\fmffile{#1}}{\endfmffile\immediate\write18{mpost \thefmffile}}",
    r"\renewenvironment{own}[1]{\fmffile{#1}}{\endfmffile}
        \def\endfmffile{\fmfcmd{end.}\ifnum\pdfstrcmp{\pdffilemoddate{\thefmffile.1}}{x}=0 \else\write18{mpost x}\fi}",
    r#"\renewenvironment{fmffile}[1]{\def\thefmffile{#1}\equaltojobname{#1}{\undefined}{}%
        \if@fmfio\immediate\openout\@outfmf=#1.mp\relax\fmfcmd{input feynmp^^Jrequire_RCS_revision "\fmf@revision";}\fi}
        {\fmfcmd{end.}\immediate\closeout\@outfmf\IfFileExists{\thefmffile.mp}{\immediate\write18{mpost x}}{}}"#,
];

#[test]
fn a_preamble_that_starts_mpost_builds_and_starts_nothing() {
    let plain = line("", "plain");
    let thick = format!(r"\begin{{own}}{{one}}\fmfset{{thin}}{{5}}{plain}\end{{own}}");
    let body = format!(r"{thick}\par\begin{{own}}{{two}}{plain}\end{{own}}\immediate\write18{{touch later}}");
    let source = |starter: &str| {
        let own = r"\newenvironment{own}[1]{\begin{fmffile}{#1}}{\end{fmffile}}";
        document(
            &format!(
                r"\usepackage{{shellesc}}\usepackage[export]{{feynmf-lua}}{own}\makeatletter{starter}\makeatother"
            ),
            &body,
        )
    };
    let expected = Project::with(&source("")).build(NATIVE);
    for starter in STARTERS {
        let mut project = Project::with(&source(starter));
        project.write("bin/mpost", "#!/bin/sh\ntouch started\n");
        succeed(project.command("chmod").args(["+x", "bin/mpost"]));
        let path = format!("{}:{}", project.path("bin").display(), std::env::var("PATH").unwrap());
        project.environment.push(("PATH", path));
        for engine in [NATIVE, "pdflatex -shell-escape"] {
            assert_same(starter, &expected, &project.build(engine));
            assert!(!project.path("started").exists(), "{engine}: {starter}");
            std::fs::remove_file(project.path("later")).expect("the document's other commands still run");
        }
    }
    let project = Project::with(&source(STARTERS[0]).replace(r"\usepackage{shellesc}", ""));
    assert_same("without shell escape", &expected, &project.build(PORTABLE));
}

#[test]
fn a_documents_own_macro_keeps_its_name() {
    let preamble = r"\newcommand\fmfbrace{before}\usepackage{feynmf-lua}\newcommand\fmfcut[1]{\fmf{dashes}{#1}}
        \newcommand*{\fmfsetup}{setup}\newcommand\fmfstyle{style}\NewDocumentCommand\fmfalong{m}{#1}
        \newenvironment{fmfcircle}{(}{)}\let\level\fmflevel\def\fmflevel{level}";
    let pieces = [
        graph("", &format!(r"{PAIR}\fmfcut{{a,b}}\level{{a,b}}")),
        line("", "dashes"),
        r"\newcommand\fmfenclose{late}\fmfbrace\fmfsetup\fmfstyle\fmfalong{x}\fmflevel\fmfenclose\begin{fmfcircle}\end{fmfcircle}".into(),
        "beforesetupstylexlevellate()".into(),
    ];
    assert_pairs(&built(&sheets(preamble, &pieces), &[]).1);
    let taken = document(
        r"\usepackage{feynmf-lua}\newcommand\fmfcut{}\newcommand\fmfcut{}\newcommand\fmfleft{}",
        "x",
    );
    built(&taken, &[r"\fmfcut already defined", r"\fmfleft already defined"]);
}

#[test]
fn old_commands_and_metafont_operations_work() {
    let raw = |code: &str| {
        graph("", &format!(r"{PAIR}\fmfcmd{{style_def own expr p = {code} enddef;}}\fmf{{own}}{{a,b}}"))
    };
    let wide = "draw p withpen pencircle scaled 9;";
    let hollow = raw(&format!("{wide} draw p withpen pencircle scaled 4 withcolor white;"));
    let pieces = [
        graph("", r"\fmfL(20,35,b){Y}\fmfL(50,9,){Z}"),
        graph("", r"\put(20,35){\makebox(0,0)[b]{Y}}\put(50,9){\makebox(0,0){Z}}"),
        graph("", &format!(r#"{PAIR}\fmfcmd{{vconnect("photon",\fmfpfx{{a,b}});}}"#)),
        line("", "photon"),
        raw(&format!("{wide} cullit; undraw p withpen pencircle scaled 4; cullit; showit;")),
        hollow.clone(),
        raw(&format!(
            "{wide} cull currentpicture keeping (1,infinity); draw p withpen pencircle scaled 4 withweight -1;"
        )),
        hollow.clone(),
        raw(&format!(
            "{wide} erase draw p withpen pencircle scaled 4; cull currentpicture dropping (-infinity,0) withweight 2;"
        )),
        hollow,
        raw("save u; u# := 3mm#; define_pixels(u); draw p withpen pencircle scaled hround u;"),
        raw("draw p withpen pencircle scaled 3mm;"),
    ];
    assert_pairs(&built(&sheets(r"\usepackage{feynmf-lua}", &pieces), &[]).1);
    let counted = raw("draw p; cull currentpicture keeping (2,2);");
    built(&document(r"\usepackage{feynmf-lua}", &counted), &["needs METAFONT"]);
}

#[test]
fn reuse_of_a_diagram_that_includeonly_skips_is_no_error() {
    let project = Project::new();
    project.write("part.tex", &graph("", &format!(r"\fmfkeep{{loop}}{PAIR}\fmf{{plain}}{{a,b}}")));
    for (only, body, message) in [
        (r"\includeonly{}", r"\include{part}Again: \fmfreuse{loop}", "Warning: No diagram is kept as `loop'"),
        ("", r"\include{part}Again: \fmfreuse{lopo}", "Error: No diagram is kept as `lopo'"),
    ] {
        project.write("doc.tex", &document(&format!(r"\usepackage{{feynmf-lua}}{only}"), body));
        for engine in BOTH_CORES {
            project.run(engine).assert_only(message);
        }
    }
}
