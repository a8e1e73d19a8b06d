//! The keys, options and commands beyond feynmp's, measured in the picture.

mod fields;
mod marks;
mod weights;

use crate::common::picture::{Picture, Rgb, assert_same, dark};
use crate::common::*;

const LEGS: &str = r"\fmfleft{a}\fmfright{b}";
const PREAMBLE: &str = r"\usepackage{xcolor}\usepackage{feynmf-lua}\unitlength1bp";

fn red(pixel: Rgb) -> bool {
    pixel[0] > 200 && pixel[1] < 150
}

fn black(pixel: Rgb) -> bool {
    pixel.iter().all(|&channel| channel < 150)
}

/// Bounds in the diagram's own coordinates.
fn bounds(picture: &Picture, wanted: fn(Rgb) -> bool) -> [f64; 4] {
    picture.bounds(wanted).map(|edge| edge - 50.0)
}

fn drawn(pieces: &[String]) -> Vec<Picture> {
    let project = Project::with(&sheets(PREAMBLE, pieces));
    let [native, portable] = BOTH_CORES.map(|engine| project.build(engine));
    assert_same("the cores", &native, &portable);
    native
}

/// The part of a page within this left, bottom, right and top of its diagram.
fn part(page: &Picture, edges: [f64; 4]) -> Picture {
    page.cropped(edges.map(|edge| edge + 50.0))
}

/// Commands, and the left, bottom, right and top of their red ink, where they are given.
#[rustfmt::skip]
const RED_INK: &[(&str, [Option<f64>; 4])] = &[
    (r"\fmf{phantom,f=red,arrow=.25,arrow.size=12}{a,b}", [Some(19.5), None, Some(30.5), None]),
    (r"\fmf{phantom,f=red,arrow={.2,.8},arrow.size=6}{a,b}", [Some(17.5), None, Some(82.5), None]),
    (r"\fmf{phantom,f=red,insertion=bar,insertion.pos=.7,insertion.size=10}{a,b}", [Some(69.5), Some(24.5), Some(70.5), Some(35.5)]),
    (r"\fmf{plain,f=red,strands=3,strands.dist=5}{a,b}", [None, Some(24.5), None, Some(35.5)]),
    (r"\fmf{photon,f=red,amplitude=6,period=20}{a,b}", [Some(0.0), Some(23.5), Some(100.0), Some(36.5)]),
    (r"\fmf{plain,f=red,arc=180}{a,b}", [Some(-0.5), Some(29.5), Some(100.5), Some(80.5)]),
    (r"\fmf{plain,f=red,out=90,in=90}{a,b}", [Some(-0.5), Some(29.5), Some(100.5), Some(59.5)]),
    (r"\fmf{plain}{a,v,b}\fmf{plain,f=red,loop.size=24,loop.angle=270}{v,v}", [Some(37.5), Some(5.5), Some(62.5), None]),
    (r"\fmf{plain,momentum={},momentum.color=red,momentum.side=below,momentum.dist=9,momentum.length=30}{a,b}", [Some(35.0), Some(19.5), Some(65.0), Some(22.5)]),
    (r"\fmf{plain,label=\rule{10bp}{4bp},label.color=red,label.pos=.2,label.side=above}{b,a}", [Some(75.0), Some(36.0), Some(85.0), Some(40.0)]),
    (r"\fmfforce{(0,0)}{p}\fmfforce{(0,60)}{q}\fmf{plain,label=\rule{20bp}{4bp},label.color=red,label.sloped}{p,q}", [None, Some(20.0), None, Some(40.0)]),
    (r"\fmfv{d.sh=ellipse,d.w=30,d.h=10,f=red}{a}", [Some(-15.5), Some(24.5), Some(15.5), Some(35.5)]),
    (r"\fmfv{d.sh=rectangle,d.w=30,d.h=10,d.a=90,d.f=none,f=red}{b}", [Some(94.5), Some(14.5), Some(105.5), Some(45.5)]),
    (r"\fmf{plain}{a,u,v,b}\fmfenclose{plain,f=red,margin=5}{u,v}", [Some(28.0), Some(24.5), Some(72.0), Some(35.5)]),
    (r"\fmfcut{plain,f=red,margin=0}{.3w}", [Some(29.5), Some(-0.5), Some(30.5), Some(60.5)]),
    (r"\fmf{plain}{a,u}\fmf{plain}{v,b}\fmffixed{(40,0)}{u,v}\fmfcircle{plain,f=red}{u,p,v,q}", [Some(29.5), Some(9.5), Some(70.5), Some(50.5)]),
    (r"\fmf{plain,left}{a,b}\fmfalong{.5}{a,b}{m}\fmfv{d.sh=circle,d.si=5,f=red}{m}", [Some(47.0), Some(77.0), Some(53.0), Some(83.0)]),
    (r"\fmftop{t}\fmf{plain}{a,v,t}\fmflevel{a,v}\fmfv{d.sh=circle,d.si=5,f=red}{v}", [Some(22.0), Some(27.0), None, None]),
    (r"\fmftop{t}\fmf{plain}{a,v,t}\fmfvertical{v,t}\fmfv{d.sh=circle,d.si=5,f=red}{v}", [Some(47.0), Some(42.0), None, None]),
    (r"\fmftop{t}\fmf{plain}{a,v,t}\fmfcollinear{a,v,b}\fmfv{d.sh=circle,d.si=5,f=red}{v}", [Some(22.0), Some(27.0), None, None]),
    (r"\fmf{plain,arrow=.2,also,arrow.dist=-30,arrow.size=12,arrow.color=red}{a,b}", [Some(64.0), None, Some(75.5), None]),
    (r"\fmf{plain,insertion.pos=.2,also,insertion=bar,insertion.pos=.7,insertion.size=16,insertion.width=3,insertion.color=red}{a,b}", [Some(68.5), Some(20.5), Some(71.5), Some(39.5)]),
    (r"\fmf{plain,insertion=dot,insertion.count=3,insertion.size=6,insertion.color=red}{a,b}", [Some(22.0), Some(27.0), Some(78.0), Some(33.0)]),
    (r"\fmf{plain,f=red,double.dist=8}{a,b}", [Some(0.0), Some(25.0), Some(100.0), Some(35.0)]),
    (r"\fmf{plain,becomes=zigzag,becomes.pos=.7,becomes.color=red}{a,b}", [Some(69.5), Some(25.5), Some(100.5), Some(34.5)]),
    (r"\fmfforce{(0,0)}{p}\fmfforce{(0,60)}{q}\fmf{plain,f=red,out=90,in=90,relative}{p,q}", [Some(-18.0), Some(-0.5), Some(0.5), Some(60.5)]),
    (r"\fmf{plain,momentum={},momentum.color=red,momentum.shorten=.1,momentum.width=1}{a,b}", [Some(9.5), None, Some(89.5), None]),
    (r"\fmf{plain,momentum=\rule{10bp}{4bp},momentum.label.color=red,momentum.dist=5,momentum.label.dist=10}{a,b}", [Some(45.0), Some(48.3), Some(55.0), Some(52.3)]),
    (r"\fmf{plain,label=\rule{10bp}{4bp},label.color=red,label.towards=80}{b,a}", [Some(45.0), Some(36.0), Some(55.0), Some(40.0)]),
    (r"\fmfv{d.sh=rectangle,d.w=20,d.h=30,d.f=empty}{b}\fmf{plain,f=red,to.port={-1,1}}{a,b}", [Some(-0.5), Some(29.5), Some(89.5), Some(45.5)]),
    (r"\fmfv{d.sh=circle,d.si=20,d.f=none,d.pen=6,f=red}{a}", [Some(-13.0), Some(17.0), Some(13.0), Some(43.0)]),
    (r"\fmftop{t}\fmf{plain,level,length=20}{a,v}\fmf{plain}{v,t}\fmfv{d.sh=circle,d.si=5,f=red}{v}", [Some(17.0), Some(27.0), None, None]),
    (r"\fmftop{t}\fmf{plain}{a,v}\fmf{plain,upright}{v,t}\fmf{plain,note}{v,b}\fmfv{d.sh=circle,d.si=5,f=red}{v}", [Some(47.0), Some(42.0), None, None]),
    (r"\fmf{plain}{a,v,b}\fmfv{d.sh=circle,d.si=5,f=red,shift.x=10,shift.y=-20}{v}", [Some(57.0), Some(7.0), None, None]),
];

#[test]
fn ink_lies_where_the_options_say() {
    let pieces: Vec<String> =
        RED_INK.iter().map(|(commands, _)| graph("", &format!("{LEGS}{commands}"))).collect();
    for (page, (commands, expected)) in drawn(&pieces).iter().zip(RED_INK) {
        let found = bounds(page, red);
        let fits = found
            .iter()
            .zip(expected)
            .all(|(edge, wanted)| wanted.is_none_or(|wanted| (edge - wanted).abs() < 1.3));
        assert!(fits, "{commands}: {found:?}");
    }
}

#[test]
fn every_ornament_changes_every_style() {
    let styles = ["plain", "photon", "gluon", "dbl_dashes", "own"];
    let options = [
        "",
        "arrow",
        "arrow,arrow.direction=backward",
        "arrow.direction=inward",
        "momentum=p",
        "momentum=p,momentum.reverse",
        "insertion",
        "strands",
        "flow",
        "opacity=.5",
    ];
    let line = |style: &str, option: &str| {
        graph(
            "",
            &format!(
                r"\fmfcmd{{style_def own expr p = draw_zigzag p enddef;}}{LEGS}\fmf{{{style},left=.3,{option}}}{{a,b}}"
            ),
        )
    };
    let pieces: Vec<String> =
        styles.iter().flat_map(|style| options.map(|option| line(style, option))).collect();
    for (pages, style) in drawn(&pieces).chunks(options.len()).zip(styles) {
        for (i, j) in (0..options.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            assert!(!pages[i].resembles(&pages[j]), "{style}: {:?} looks like {:?}", options[i], options[j]);
        }
    }
}

#[test]
fn a_users_definition_wins_over_a_new_built_in() {
    let own =
        format!(r"\fmfcmd{{style_def majorana expr p = draw_dots p enddef;}}{LEGS}\fmf{{majorana}}{{a,b}}");
    let pages = drawn(&[graph("", &own), graph("", &format!(r"{LEGS}\fmf{{dots}}{{a,b}}"))]);
    assert_same("majorana", &pages[..1], &pages[1..]);
}

#[test]
fn a_dash_pattern_does_not_reach_a_later_blob() {
    let blob = |line: &str| {
        graph("", &format!(r"{LEGS}\fmfcmd{{draw (0,0)--(0,1) {line} withcolor white;}}\fmfblob{{40}}{{b}}"))
    };
    let pages = drawn(&[blob("dashed evenly"), blob("")]);
    assert_same("blob", &pages[..1], &pages[1..]);
}

#[test]
fn a_page_colour_ends_with_nopagecolor() {
    let empty = graph("modern", r"\fmfleft{a}\fmfv{d.sh=circle,d.f=empty,d.si=30}{a}");
    let pages = drawn(&[empty.clone(), format!(r"\pagecolor{{red}}\nopagecolor{empty}")]);
    assert_same("the fill", &pages[..1], &pages[1..]);
}

#[test]
fn a_frame_holds_the_bent_lines_between_its_vertices() {
    let bubble = r"\fmf{plain}{a,u}\fmf{plain}{v,b}\fmffixed{(40,0)}{u,v}\fmf{plain,left}{u,v}";
    let tadpole = r"\fmf{plain}{a,u,b}\fmf{plain,loop.size=24,loop.angle=270}{u,u}";
    let pieces = [(bubble, "u,v"), (tadpole, "u")].map(|(lines, held)| {
        graph("", &format!(r"{LEGS}{lines}\fmfenclose{{plain,f=red,margin=5}}{{{held}}}"))
    });
    for (page, expected) in drawn(&pieces).iter().zip([[24.5, 24.5, 75.5, 55.5], [32.5, 0.5, 67.5, 35.5]]) {
        let found = bounds(page, red);
        assert!(
            found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1.0),
            "{found:?}"
        );
    }
}

#[test]
fn scale_shrinks_decorations_too() {
    let commands = format!(r"{LEGS}\fmf{{gluon}}{{a,v}}\fmf{{fermion}}{{v,b}}\fmfblob{{20}}{{v}}");
    let pages =
        drawn(&[graph("scale=.5", &commands), format!(r"\scalebox{{.5}}{{{}}}", graph("", &commands))]);
    assert_same("scale", &pages[..1], &pages[1..]);
}

#[test]
fn boxes_have_the_size_and_baseline_asked_for() {
    let arc = format!(r"{LEGS}\fmf{{plain,left}}{{a,b}}");
    let measured =
        |piece: String| format!(r"\setbox0\hbox{{{piece}}}\typeout{{SIZE \the\wd0 \the\ht0 \the\dp0}}");
    let body = [
        measured(graph("box=tight", &arc)),
        measured(graph("baseline=axis", &arc)),
        measured(graph("box=tight,baseline=a", &arc)),
        measured(format!(r"\fmfframe(5,25)(5,5){{{}}}", graph("box=tight", &arc))),
        measured(graph("inline", &arc)),
        measured(format!(r"\huge{}", graph("inline", &arc))),
        measured(format!(r"{{\fmfsetup{{scale=2}}}}{}", graph("", &arc))),
    ];
    let run = Project::with(&document(r"\usepackage{feynmf-lua}", &body.concat())).run(PORTABLE);
    run.assert_clean();
    let expected = [
        [101.0, 51.0, 0.0],
        [100.0, 32.5, 27.5],
        [101.0, 53.0, 0.0],
        [110.0, 90.0, 0.0],
        [20.0, 8.5, 3.5],
        [41.5, 17.6, 7.3],
        [100.0, 60.0, 0.0],
    ];
    let found = run.numbers("SIZE");
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!(
            found.len() == 3 && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.3),
            "{found:?} is not {expected:?}"
        );
    }
}

/// Such a box has no depth, so only the picture shows where its ink starts.
#[test]
fn a_vertex_named_as_the_baseline_lies_on_the_maths_axis() {
    let pages = drawn(&[graph("box=tight,baseline=a", &format!(r"{LEGS}\fmf{{plain}}{{a,b}}"))]);
    let [_, bottom, _, top] = bounds(&pages[0], black);
    assert!(((bottom + top) / 2.0 - 2.5).abs() < 0.4, "{bottom} to {top}");
}

#[test]
fn automatic_labels_touch_nothing() {
    let commands = r"\fmfleft{a,b}\fmfright{c,d}\fmf{fermion,label=$e^-$,label.color=red}{a,u,v,c}\fmf{fermion,label=$\mu$,label.color=red}{d,x,y,b}
        \fmf{gluon,label=$g$,label.color=red}{u,y}\fmf{photon,label=$\gamma$,label.color=red}{v,x}\fmfv{label=$p_1$,label.color=red}{a,b,c,d,u}";
    let project = Project::with(&sheets(PREAMBLE, &[graph("layout=auto,labels=auto", commands)]));
    for engine in BOTH_CORES {
        assert!(!project.build(engine)[0].touches(red, black, 0.5));
        let text = project.text().replace('µ', "μ");
        assert_eq!(
            ['e', 'μ', 'g', 'γ', 'p'].map(|letter| text.matches(letter).count()),
            [3, 3, 1, 1, 5],
            "{text}"
        );
    }
}

#[test]
fn the_debug_view_shows_names_and_phantoms() {
    let project = Project::with(&sheets(
        PREAMBLE,
        &[graph("debug", r"\fmfleft{in_1}\fmfright{out}\fmf{phantom}{in_1,middle,out}")],
    ));
    let [left, _, right, _] = bounds(&project.build(PORTABLE)[0], dark);
    assert!(
        left < 1.0
            && right > 99.0
            && ["in_1", "middle", "out"].iter().all(|name| project.text().contains(name))
    );
}

#[test]
fn alt_text_reaches_a_tagged_pdf() {
    let body = graph("alt={A photon, in flight}", &format!(r"{LEGS}\fmf{{photon,label=$k$}}{{a,b}}"));
    let project = Project::with(&format!(
        r"\DocumentMetadata{{testphase=phase-II,uncompress}}{}",
        document(r"\usepackage{feynmf-lua}", &body)
    ));
    project.run(PORTABLE);
    project.run(PORTABLE).assert_clean();
    let structure = succeed(project.command("pdfinfo").args(["-struct", "doc.pdf"]));
    let encoded: String = "A photon, in flight".bytes().map(|byte| format!("00{byte:02X}")).collect();
    assert!(structure.contains("Figure") && project.read("doc.pdf").contains(&encoded), "{structure}");
}
