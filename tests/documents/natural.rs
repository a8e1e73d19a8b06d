//! Diagrams with no size.

use crate::common::picture::assert_same;
use crate::common::*;

const PACKAGE: &str = r"\usepackage{feynmf-lua}";
const DECAY: &str = r"\fmfleft{i}\fmfright{o,p}\fmf{photon}{i,v}\fmf{fermion}{o,v,p}";

fn natural(keys: &str, commands: &str) -> String {
    format!(r"\begin{{fmfgraph*}}[{keys}]{commands}\end{{fmfgraph*}}")
}

fn widths(pieces: &[String]) -> Vec<f64> {
    let measure = |piece| format!(r"\setbox0\hbox{{{piece}}}\typeout{{width \the\wd0}}");
    let run =
        Project::with(&document(PACKAGE, &pieces.iter().map(measure).collect::<String>())).run(PORTABLE);
    run.assert_clean();
    run.numbers("width").concat()
}

#[test]
fn the_size_follows_the_font_the_key_and_the_graph() {
    let chain = |names: &str| {
        natural("", &format!(r"\fmfleft{{i}}\fmfright{{o}}\fmf{{plain}}{{{names}}}\fmfdot{{{names}}}"))
    };
    let found = widths(&[
        natural("", DECAY),
        natural("length=80pt", DECAY),
        format!(r"\fontsize{{20.74}}{{24}}\selectfont{}", natural("", DECAY)),
        chain("i,a,o"),
        chain("i,a,b,c,d,o"),
    ]);
    assert!((60.0..85.0).contains(&found[0]) && (found[1] / found[0] - 2.0).abs() < 0.1, "{found:?}");
    assert!((1.7..2.1).contains(&(found[2] / found[0])) && found[4] > 1.7 * found[3], "{found:?}");
}

#[test]
fn no_size_implies_the_modern_keys_unless_others_are_given() {
    let labelled = DECAY.replace("photon", "photon,label=$Z$");
    let pieces =
        ["", "modern,layout=auto,labels=auto", "layout=tension"].map(|keys| natural(keys, &labelled));
    let project = Project::with(&sheets(PACKAGE, &pieces));
    let pages = project.build(PORTABLE);
    assert_same("implied", &pages[..1], &pages[1..2]);
    assert!(!pages[0].resembles(&pages[2]));
    std::fs::remove_file(project.path("doc.fmflayout")).unwrap();
    assert_same("the cores", &pages, &project.build(NATIVE));
}

#[test]
fn width_and_height_are_known_after_a_freeze() {
    let marked =
        |point: &str| natural("", &format!(r"{DECAY}\fmffreeze\fmfiv{{d.sh=square,d.si=9}}{{{point}}}"));
    let pieces = ["(w,h)", "vloc(__p)", "(0,.5h)", "vloc(__i)"].map(marked);
    let pages = Project::with(&sheets(PACKAGE, &pieces)).build(PORTABLE);
    assert_same("the corner", &pages[..1], &pages[1..2]);
    assert_same("the side", &pages[2..3], &pages[3..]);
    assert!(!pages[0].resembles(&pages[2]));
}

#[test]
fn legs_under_a_brace_are_one_hadron() {
    let gap = |brace: &str| {
        let lines = r"\fmfleft{a,b}\fmfright{c}\fmf{fermion}{a,v,b}\fmf{boson}{v,c}";
        natural("", &format!(r"{lines}{brace}\fmffreeze\fmfcmd{{show ypart(vloc(__b) - vloc(__a));}}"))
    };
    let run = Project::with(&document(PACKAGE, &(gap("") + &gap(r"\fmfbrace{}{a,b}")))).run(PORTABLE);
    let gaps = run.numbers("feynmf-lua: MetaPost: >> ").concat();
    assert!(gaps[1] > 8.0 && gaps[1] < 0.7 * gaps[0], "{gaps:?}");
}

#[test]
fn a_label_with_no_room_is_named() {
    let pinned = r"\fmfforce{(0,0)}{a}\fmfforce{(20,0)}{b}\fmfforce{(10,20)}{c}\fmfforce{(10,7)}{v}
        \fmf{plain}{a,b,c,a}\fmf{plain}{a,v,b}\fmf{plain,label=crowded,label.side=left,label.pos=.5}{v,c}";
    Project::with(&document(PACKAGE, &natural("", pinned)))
        .run(PORTABLE)
        .assert_only("The label `crowded' touches");
}
