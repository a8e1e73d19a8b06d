//! Several arrowheads on one line, dash patterns, and the tips of momentum arrows.

use super::*;

fn lines<const N: usize>(options: [&str; N]) -> [Picture; N] {
    let pieces = options.map(|options| graph("", &format!(r"{LEGS}\fmf{{{options}}}{{a,b}}")));
    drawn(&pieces).try_into().ok().expect("a page for each line")
}

/// Whether the head whose middle is at `x` points to the right: its ink is then mostly on the left.
#[track_caller]
fn points_right(page: &Picture, x: f64) -> bool {
    let [left, right] = [x - 8.0, x].map(|from| part(page, [from, 31.2, from + 8.0, 40.0]).count(dark));
    assert!(left + right > 8, "no head at {x}");
    left > right
}

#[test]
fn each_arrowhead_has_its_own_direction() {
    let [mixed, third, resized] = lines([
        "plain,arrow=.2,also,arrow=.5,arrow.direction=backward,also,arrow=.8",
        "majorana,also,arrow=.5",
        "majorana,arrow.size=13",
    ]);
    assert_eq!([20.0, 50.0, 80.0].map(|x| points_right(&mixed, x)), [true, false, true]);
    assert_eq!([25.0, 50.0, 75.0].map(|x| points_right(&third, x)), [true, true, false]);
    assert_eq!([25.0, 75.0].map(|x| points_right(&resized, x)), [true, false]);
}

#[test]
fn an_arrow_beside_a_further_label_is_the_lines_own() {
    let pages = lines(["fermion,also,label=x,arrow=.2", "fermion,arrow=.2,also,label=x"]);
    assert!(points_right(&pages[0], 20.0) && pages[0].resembles(&pages[1]));
}

#[test]
fn dashes_and_tips_follow_their_keys() {
    let arrow = "phantom,momentum={},momentum.length=60,momentum.width=1";
    let [dash_dot, dashed, both, none] = lines([
        "plain,dash.pattern={10,5,0,5}",
        &format!("{arrow},momentum.dash={{6,4}},momentum.tips=none"),
        &format!("{arrow},momentum.tips=both"),
        &format!("{arrow},momentum.tips=none"),
    ]);
    assert_eq!(part(&dash_dot, [-5.0, 20.0, 98.0, 40.0]).pieces(dark), 10);
    assert_eq!(dashed.pieces(dark), 6);
    let height = |page: &Picture, x: f64| {
        let edges = part(page, [x, 20.0, x + 10.0, 50.0]).bounds(dark);
        edges[3] - edges[1]
    };
    assert!([20.0, 70.0].iter().all(|&x| height(&both, x) > 2.5 && height(&none, x) < 1.6));
}

#[test]
fn a_long_coil_ends_as_it_starts() {
    // Eight coils of 6 m, of which the pages show one end each. They take minutes unless the time follows the length.
    let coil = |from: &str, to: &str| {
        format!(
            r"\fmfi{{gluon,period=5}}{{({from},30)--({to},30)}}\fmfcmd{{clip currentpicture to unitsquare scaled 100;}}"
        )
    };
    let ends =
        [coil("0", "16000"), coil("-15900", "100")].map(|commands| graph("modern,box=declared", &commands));
    let pages = Project::with(&sheets(PREAMBLE, &[&ends[..]; 4].concat())).build(PORTABLE);
    let [start, end] = [0, 1].map(|k| pages[k].count(dark) as f64);
    assert!(start > 500.0 && (start / end - 1.0).abs() < 0.05, "{start} {end}");
}

#[test]
fn mistakes_in_options() {
    crate::faults::check("options.tex", &[PORTABLE]);
}
