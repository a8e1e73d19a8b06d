//! The option `feynmandiagram`: alone, beside tikz-feynman, and under the other engines.

use super::*;
use crate::common::picture::assert_same;

const THEIRS: &str = r"\usepackage[compat=1.1.0]{tikz-feynman}";
const STYLES: &str =
    r"\tikzfeynmanset{mine/.style={photon, red}, every dot={blue}}\tikzset{named/.style={edge label=$#1$}}";
const STYLED: &str =
    r"\feynmandiagram [horizontal=a to b] [thick] {a [dot] -- [mine, named=k] b -- {c, d}} ;";
const LONGHAND: &str =
    r"\fmfdiagram[horizontal=a to b, thick]{a [dot, blue] -- [photon, red, edge label=$k$] b -- {c, d}}";

#[test]
fn it_needs_no_tikz() {
    let french = format!(r"\catcode`;=13 \def;{{?}}{STYLED}");
    let project = Project::with(&cropped(&format!("{PACKAGE}{STYLES}"), &[STYLED, LONGHAND, &french]));
    let pages = project.build(PORTABLE);
    assert_same("the two commands", &pages[..1], &pages[1..2]);
    assert_same("an active semicolon", &pages[..1], &pages[2..]);
    assert!(!project.read("doc.log").contains("pgf"));
}

#[test]
fn words_mean_what_they_mean_there() {
    let pairs = [
        (
            "[every boson=blue, every fermion=blue]{a -- [photon] b -- [anti fermion] c}",
            "{a -- [photon] b -- [anti fermion] c}",
        ),
        ("[vertical=a to b]{a -- [edge label=$x$, left] b}", "[vertical=a to b]{a -- [edge label=$x$] b}"),
        ("{a -- [edge label=$y$, below] b}", "{a -- [edge label=$y$] b}"),
        (
            "[horizontal=i1 to f1]{i1 -- a -- f1, f2 -- b -- [gluon] i2, a -- b}",
            "[horizontal=i1 to f1, incoming={i2, i1}]{i1 -- a -- f1, f2 -- b -- [gluon] i2, a -- b}",
        ),
    ];
    let both = |(theirs, ours)| [format!(r"\feynmandiagram{theirs};"), format!(r"\fmfdiagram{ours}")];
    assert_pairs(PACKAGE, &pairs.map(both));
}

#[test]
fn classic_documents_do_not_load_the_notation() {
    let probe = r#"\typeout{LOADED \directlua{tex.print(package.loaded["feynmf-lua-notation-command"] and 1 or 0)}\ifdefined\feynmandiagram 1\fi}"#;
    let body = format!(
        r"{}{probe}\fmfdiagram{{a -- b}}{probe}",
        graph("", r"\fmfleft{a}\fmfright{b}\fmf{plain}{a,b}")
    );
    let run = Project::with(&document(r"\usepackage{feynmf-lua}", &body)).run(NATIVE);
    run.assert_clean();
    assert_eq!(run.numbers("LOADED"), [[0.0], [1.0]]);
}

#[test]
fn tikz_feynman_keeps_its_environments_and_gets_what_we_lack() {
    let environment = r"\begin{tikzpicture}\begin{feynman}\vertex (a); \vertex [right=of a] (b);
        \diagram* {(a) -- [mine, named=k] (b)};\end{feynman}\end{tikzpicture}";
    let lacking = r"\feynmandiagram [horizontal=a to b] {a [dot] -- [mine, dash phase=1pt] b};";
    let theirs =
        Project::with(&cropped(&format!("{THEIRS}{STYLES}"), &[environment, lacking])).build(PORTABLE);
    let (feynman, tikz) = STYLES.split_at(STYLES.find(r"\tikzset").unwrap());
    for preamble in [format!("{THEIRS}{STYLES}{PACKAGE}"), format!("{PACKAGE}{feynman}{THEIRS}{tikz}")] {
        let project = Project::with(&cropped(&preamble, &[environment, lacking, STYLED, LONGHAND]));
        project
            .run(NATIVE)
            .assert_only("doc.tex:5: This diagram is left to tikz-feynman. Unknown key `dash phase'");
        let pages = project.pages("doc.pdf");
        assert_same(&preamble, &theirs, &pages[..2]);
        assert_same(&preamble, &pages[2..3], &pages[3..]);
    }
}

#[test]
fn pdflatex_draws_the_notation_from_an_export() {
    let preamble = format!(
        r"\usepackage{{amsmath,lmodern}}{PACKAGE}{STYLES}\fmfsetup{{export}}\def\kind{{gluon}}\def\rest{{b -- c}}\fmfstyle{{W}}{{boson}}"
    );
    let pieces = [
        STYLED,
        r"\fmfdiagram[small, baseline=(a)]{a [particle={$x,y$}] -- [\kind, orange] \rest, c [right=3em of b] -- [W] d, \fmfv{label=$v$,dot}{d}}",
        &graph("", r"\fmfleft{a}\fmfright{b}\fmfdiagram{a -- [fermion, momentum=$p$] b}"),
    ];
    let source = cropped(&preamble, &pieces);
    let project = Project::with(&source);
    project
        .run("pdflatex")
        .messages()
        .iter()
        .find(|m| m.contains(r"\fmfdiagram needs LuaLaTeX"))
        .expect("without an export");
    let expected = project.build(NATIVE);
    assert_same("pdflatex", &expected, &project.build("pdflatex"));
    for (old, new) in
        [("photon, red", "photon, cyan"), (r"\kind{gluon}", r"\kind{ghost}"), ("b -- c}", "b -- [red] c}")]
    {
        project.write("doc.tex", &source.replace(old, new));
        project.run("pdflatex").assert_only("edited since the export");
    }
}
