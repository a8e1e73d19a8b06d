//! What explains a diagram and is no part of it: pins, the time axis, cuts, ellipses, and names beside hadrons.

use super::*;

const BOTH_WAYS: [&str; 2] = ["labels=clear", "labels=auto"];
const MARK: &str = r"label=\rule{8bp}{6bp},label.color=red";

#[test]
fn a_pin_points_from_its_label_to_its_vertex() {
    for keys in BOTH_WAYS {
        let [page] = drawn(
            keys,
            [&format!(
                r"\fmf{{plain}}{{a,v,b}}\fmfv{{dot,{MARK},label.pin,label.angle=90,label.dist=20}}{{v}}"
            )],
        );
        let grey_red = |pixel: Rgb| pixel[0] > 200 && pixel[1] < 200;
        let edges = bounds(&page, grey_red);
        assert_eq!(page.pieces(grey_red), 2, "{keys}");
        assert!((33.0..36.0).contains(&edges[1]) && (edges[3] - 58.5).abs() < 1.5, "{keys}: {edges:?}");
    }
}

#[test]
fn the_time_axis_clears_ink_and_labels() {
    let diagram = r"\fmf{gluon,right=.4,label=$k$}{a,b}\fmflabel{$p+q$}{a}";
    let axis = |more: &str| format!(r"{diagram}\fmftimeaxis{{red,label.color=red{more}}}");
    let [bare, below, left] = drawn_once("", [diagram, &axis(""), &axis(",label.side=left")]);
    let ink = bounds(&bare, black);
    assert!(bounds(&below, black) == ink && bounds(&left, black) == ink);
    let (level, upright) = (bounds(&below, red), bounds(&left, red));
    assert!((2.0..9.0).contains(&(ink[1] - level[3])) && level[2] - level[0] > 70.0, "{level:?}");
    assert!((2.0..9.0).contains(&(ink[0] - upright[2])) && upright[3] - upright[1] > 25.0, "{upright:?}");
}

#[test]
fn a_cut_crosses_its_lines_and_no_other() {
    let bubble = |cut: &str| {
        format!(
            r"\fmf{{plain}}{{a,u}}\fmf{{plain}}{{v,b}}\fmf{{fermion,left,tension=.4{cut}}}{{u,v,u}}
            \fmfi{{plain,f=blue}}{{(0,75)--(100,75)}}"
        )
    };
    let [named, marked, usual] = drawn_once(
        "",
        [
            &format!(r"{}\fmfcut{{plain,red}}{{u--v}}", bubble("")),
            &format!(r"{}\fmfcut{{plain,red}}{{cut=s}}", bubble(",cut=s")),
            &bubble(",cut"),
        ],
    );
    assert_alike(&named, &marked);
    let edges = bounds(&named, red);
    assert!(edges[2] - edges[0] < 2.0 && edges[1] < 5.0 && (55.0..65.0).contains(&edges[3]), "{edges:?}");
    assert!(!named.touches(red, blue, 3.0));
    assert!(part(&usual, [45.0, 10.0, 55.0, 50.0]).pieces(black) >= 4);
    // The arrowheads have made way.
    assert_eq!(part(&named, [47.0, 51.5, 53.0, 60.0]).count(black), 0);
}

#[test]
fn an_ellipsis_lies_between_two_legs_and_moves_nothing() {
    for keys in ["", "layout=auto,labels=auto"] {
        let fan = r"\fmfinit\fmfleft{a}\fmfright{p,q}\fmf{plain}{a,v,p}\fmf{plain}{v,q}\fmflabel{1}{p}\fmflabel{$n$}{q}";
        let [bare, dotted] = drawn_once(keys, [fan, &format!(r"{fan}\fmf{{ellipsis,f=red}}{{p,q}}")]);
        assert!(dotted.pieces(red) == 3 && !dotted.touches(red, black, 4.0), "{keys}");
        assert_eq!(bounds(&bare, black), bounds(&dotted, black), "{keys}");
    }
}

#[test]
fn names_of_quarks_are_level_with_their_lines_and_clear_of_the_hadron() {
    let quarks = format!(
        r"\fmfforce{{(80,20)}}{{p}}\fmfforce{{(80,45)}}{{q}}\fmf{{plain}}{{p,a,q}}\fmfv{{{MARK}}}{{p,q}}"
    );
    for keys in BOTH_WAYS {
        let hadrons = [r"\fmfbrace{label=$B$}{p,q}", r"\fmfenclose{filled=20,label=$B$}{p,q}"];
        let commands = hadrons.map(|hadron| format!("{quarks}{hadron}"));
        for page in drawn_once(keys, [&commands[0], &commands[1]]) {
            let names = bounds(&page, red);
            assert!((names[1] - 17.0).abs() < 1.0 && (names[3] - 48.0).abs() < 1.0, "{keys}: {names:?}");
            assert!(!page.touches(red, black, 1.0), "{keys}");
        }
    }
}

#[test]
fn a_boundary_has_its_labels_on_the_empty_side() {
    for keys in BOTH_WAYS {
        for bulk in [5, 55] {
            let commands = format!(
                r"\fmfinit\fmfforce{{(0,30)}}{{l}}\fmfforce{{(100,30)}}{{r}}\fmfforce{{(30,30)}}{{k}}
                \fmfforce{{(-5,{bulk})}}{{v}}\fmf{{plain,boundary}}{{l,k}}\fmf{{plain,boundary,{MARK}}}{{k,r}}
                \fmf{{plain}}{{k,v}}\fmfv{{{MARK}}}{{k}}"
            );
            let [page] = drawn_once(&format!("layout=auto,{keys}"), [&commands]);
            let labels = bounds(&page, red);
            assert!(
                page.pieces(red) == 2 && if bulk < 30 { labels[1] > 30.0 } else { labels[3] < 30.0 },
                "{keys}"
            );
        }
    }
}

#[test]
fn labels_a_pin_and_the_axis_stay_in_a_given_size() {
    let graph = r"i [particle=$H$] -- d [dot, pin=above:coupling] -- {h [particle=$H$], k [particle=$H$]}";
    let diagram = format!(r"\fmfdiagram[box=tight,width=140bp,height=80bp,time axis]{{{graph}}}");
    let pages = Project::with(&sheets(PREAMBLE, &[diagram])).build(NATIVE);
    let ink = bounds(&pages[0], black);
    assert!(ink[0] > -0.6 && ink[1] > -0.6 && ink[2] < 140.6 && ink[3] < 80.6, "{ink:?}");
    assert!(ink[2] - ink[0] > 120.0 && ink[3] - ink[1] > 70.0, "{ink:?}");
}
