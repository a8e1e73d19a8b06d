//! Overlays in beamer, and `hidden`: a part appears, and nothing else moves.

use super::*;
use crate::common::picture::{Picture, assert_same, dark};

const DECAY: &str =
    r"q -- [fermion] a, p -- [anti fermion] a -- [boson] b, b -- [boson, edge label=$Z$] z, b -- [scalar] h";
const LEPTONS: &str =
    r"z [dot] -- [fermion, momentum=$k$] l [particle=$\ell$], z -- [anti fermion, edge label=$x$] m";
const QUARKS: &str = r"h -- [fermion] r [particle=$b$], h -- [gluon] s [label=$g$]";

fn talk(class: &str, frames: &[String]) -> String {
    let frame = |graph: &String| format!("\\begin{{frame}}\\centering\\fmfdiagram{graph}\\end{{frame}}\n");
    format!(
        "\\documentclass[{class}]{{beamer}}\\usepackage{{lmodern}}\\usepackage[export]{{feynmf-lua}}\
         \\setbeamertemplate{{navigation symbols}}{{}}\n\\begin{{document}}\n{}\\end{{document}}\n",
        frames.iter().map(frame).collect::<String>()
    )
}

/// Three ways to say one thing.
fn building_up() -> [String; 3] {
    [
        format!(
            r"{{{DECAY}, \only<2->{{{LEPTONS}}} \uncover<3>{{{QUARKS}, \fmfbrace{{label=$j$}}{{r,s}}}}}}"
        ),
        format!(
            r"{{{DECAY}, {{[visible on=<2,3>] {LEPTONS}}}, \visible<3->{{{QUARKS}}}, \fmfbrace<3>{{label=$j$}}{{r,s}}}}"
        ),
        format!(
            r"{{{DECAY}, \invisible<1>{{{LEPTONS}}}, {{[alt=<3>{{}}{{hidden}}] {QUARKS}}}, \alt<-2>{{}}{{\fmfbrace{{label=$j$}}{{r,s}}}}}}"
        ),
    ]
}

/// The ink of a page as a set of pixels.
fn ink(project: &Project, page: usize) -> Vec<bool> {
    let page = page.to_string();
    succeed(project.command("pdftoppm").args(["-gray", "-singlefile", "-f", &page, "doc.pdf", "page"]));
    std::fs::read(project.path("page.pgm")).unwrap().iter().map(|&shade| shade < 128).collect()
}

#[track_caller]
fn assert_grows(project: &Project, page: usize) {
    let (before, after) = (ink(project, page), ink(project, page + 1));
    let count = |was, is| before.iter().zip(&after).filter(|&(&a, &b)| (a, b) == (was, is)).count();
    assert!(count(true, true) > 300 && count(false, true) > 100, "page {page} gains nothing");
    assert!(count(true, false) < 5, "{} pixels of page {page} move", count(true, false));
}

fn text(project: &Project, page: usize) -> String {
    let page = page.to_string();
    succeed(project.command("pdftotext").args(["-f", &page, "-l", &page, "doc.pdf", "-"]))
}

#[test]
fn a_diagram_builds_up_and_stands_still() {
    let project = Project::with(&talk("", &building_up()));
    let pages = project.build(NATIVE);
    assert_eq!(pages.len(), 9);
    assert_grows(&project, 1);
    assert_grows(&project, 2);
    let labels = |page| ["Z", "k", "x", "b", "g", "j"].map(|label| text(&project, page).contains(label));
    assert_eq!(labels(1), [true, false, false, false, false, false]);
    assert_eq!(labels(2), [true, true, true, false, false, false]);
    assert_eq!(labels(3), [true; 6]);
    assert_same("as keys", &pages[..3], &pages[3..6]);
    assert_same("as alternatives", &pages[..3], &pages[6..]);
    assert_same("from the export", &pages, &project.build("pdflatex"));

    let whole = format!(r"{{{DECAY}, {LEPTONS}, {QUARKS}, \fmfbrace{{label=$j$}}{{r,s}}}}");
    let handout = Project::with(&talk("handout", &[building_up()[0].clone(), whole])).build(PORTABLE);
    assert_same("a handout", &pages[2..3], &handout[..1]);
    assert_same("with no overlays", &pages[2..3], &handout[1..]);
}

#[test]
fn a_line_changes_its_look_and_the_layout_is_searched_once() {
    let frames = [
        format!(r"{{{DECAY}, \alert<2>{{{LEPTONS}}}}}"),
        r"{a -- v -- [alt=<2>{blue, line width=3pt, edge label=$K$}{}] w -- {b, c}, v -- d [\only<2>{label=$d$}]}".into(),
    ];
    let watch = crate::notation::released::WATCH.replace('\n', " ");
    let project = Project::with(
        &talk("", &frames).replace(r"\begin{document}", &format!(r"{watch}\begin{{document}}")),
    );
    assert_eq!(crate::notation::released::searched(&project).len(), 2);
    let pages = project.pages("doc.pdf");
    let coloured = |page: &Picture, colour| page.count_near(colour) > 40;
    assert_eq!([0, 1].map(|k| coloured(&pages[k], [255, 0, 0])), [false, true]);
    assert_eq!([2, 3].map(|k| coloured(&pages[k], [0, 0, 255])), [false, true]);
    assert_eq!(pages[0].bounds(dark), pages[1].bounds(dark));
    assert_grows(&project, 3);
    assert!(!text(&project, 3).contains(['K', 'd']) && text(&project, 4).contains('K'));
}

#[test]
fn a_label_that_changes_keeps_its_room() {
    let graph =
        r"{a [particle=\alt<2>{long name}{$e$}] -- [draw=red, very thick, edge label=\only<2>{$k$}] b}";
    let project = Project::with(&talk("", &[graph.into()]));
    let pages = project.build(NATIVE);
    let line = |page: &Picture| page.bounds(|pixel| pixel[0] > 200 && pixel[1] < 100);
    assert_eq!(line(&pages[0]), line(&pages[1]));
    assert_eq!(text(&project, 1).trim(), "e");
    assert!(text(&project, 2).contains("long name") && text(&project, 2).contains('k'));
    assert_same("from the export", &pages, &project.build("pdflatex"));
}

#[test]
fn hidden_parts_keep_their_room() {
    let pieces = ["", "hidden"]
        .map(|keys| format!(r"\fmfdiagram{{{DECAY}, {{[{keys}] {LEPTONS}}}, h [blob, label=$B$, {keys}]}}"));
    let project = Project::with(&cropped(PACKAGE, &pieces));
    let pages = project.build(PORTABLE);
    assert_eq!((pages[0].width, pages[0].height), (pages[1].width, pages[1].height));
    assert!(pages[1].ink() > 500 && pages[1].ink() + 500 < pages[0].ink());
    assert_eq!(text(&project, 2).trim(), "Z");
}
