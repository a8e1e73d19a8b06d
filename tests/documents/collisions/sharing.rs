//! Things on one line, and lines at one vertex.

use super::*;

/// The ink of arrowheads on the level line from `a` to `b`, between two distances from the left.
fn heads(page: &Picture, from: f64, to: f64) -> usize {
    part(page, [from, 31.0, to, 34.0]).count(black)
}

#[test]
fn an_insertion_a_vertex_and_a_cut_move_the_arrowheads_aside() {
    let [insertion, vertex, cut] = drawn(
        "",
        [
            r"\fmf{fermion,insertion,insertion.color=red}{a,b}",
            r"\fmf{fermion}{a,b}\fmfalong{.5}{a,b}{m}\fmfv{dot,f=red}{m}",
            r"\fmf{fermion}{a,b}\fmfcut{plain,f=red}{.5w}",
        ],
    );
    for page in [&insertion, &vertex, &cut] {
        let [left, _, right, _] = bounds(page, red);
        assert!((left + right - 100.0).abs() < 1.0 && heads(page, 41.0, 59.0) == 0);
        assert!(heads(page, 0.0, 100.0) > 15);
    }
    for page in [&insertion, &vertex] {
        assert!(heads(page, 0.0, 41.0) > 15 && heads(page, 59.0, 100.0) > 15);
    }
}

#[test]
fn labels_and_momenta_clear_a_cut_and_an_insertion() {
    let pages = drawn(
        "",
        [
            r"\fmf{fermion,left=.5,label=$t$,label.color=red}{a,b,a}\fmfcut{plain}{.5w}",
            r"\fmf{photon,momentum=$k$,momentum.color=red}{a,b}\fmfcut{plain}{.5w}",
            r"\fmf{fermion,insertion,label=$m$,label.color=red}{a,b}",
        ],
    );
    assert!(pages.iter().all(|page| !page.touches(red, black, 0.5)));
}

#[test]
fn what_the_user_places_stays() {
    let [page] = drawn("", [r"\fmf{plain,arrow=.5,insertion,insertion.color=red}{a,b}"]);
    let [left, _, right, _] = bounds(&page, red);
    assert!(heads(&page, 44.0, 56.0) > 15 && (right < 44.0 || left > 56.0));
}

#[test]
fn strands_join_without_crossing_or_gaps() {
    let [star, bend] = drawn(
        "",
        [
            r"\fmftop{t}\fmfforce{(50,30)}{v}\fmf{plain,strands,strands.dist=10}{a,v,b}\fmf{plain,strands,strands.dist=10}{v,t}",
            r"\fmfforce{(50,0)}{v}\fmf{plain,strands=3,strands.dist=8}{a,v,b}",
        ],
    );
    assert_eq!(part(&star, [0.0, 26.5, 100.0, 33.5]).ink() + part(&star, [46.5, 30.0, 53.5, 60.0]).ink(), 0);
    assert_eq!([star.pieces(black), bend.pieces(black)], [3, 3]);
}

#[test]
fn colour_flow_goes_on_through_a_vertex() {
    let [page] = drawn(
        "",
        [r"\fmftop{t}\fmfforce{(50,15)}{v}\fmf{gluon,flow=red,antiflow=blue}{a,v}
           \fmf{gluon,flow=blue,antiflow=green}{b,v}\fmf{gluon,flow=green,antiflow=red}{t,v}"],
    );
    let tinged =
        |channel: usize| move |pixel: Rgb| pixel[channel] > pixel[(channel + 1) % 3].saturating_add(40);
    assert_eq!([0, 1, 2].map(|channel| page.pieces(tinged(channel))), [1; 3]);
}

const BUBBLE: &str = r"\fmf{plain,left=.5,tag=up}{a,b}\fmf{dashes,right=.5,tag=down}{a,b}";

#[test]
fn along_takes_a_line_by_its_tag() {
    let on = |line: &str| format!(r"{BUBBLE}\fmfalong{{.5}}{{{line}}}{{m}}\fmfv{{dot,f=red}}{{m}}");
    let heights = drawn("", [&on("tag=up"), &on("a,b,tag=down")]).map(|page| bounds(&page, red)[1] + 2.5);
    assert!((heights[0] - 55.0).abs() < 1.0 && (heights[1] - 5.0).abs() < 1.0, "{heights:?}");
    assert_warns("", &on("a,b"), &["2 lines fit", "tag="]);
}

#[test]
fn along_does_not_flatten_an_automatic_loop() {
    let bubble = r"\fmf{plain,f=blue}{a,u}\fmf{plain,f=blue}{v,b}\fmf{plain,tag=one}{u,v}\fmf{plain}{v,u}";
    let [page] =
        drawn("layout=auto", [&format!(r"{bubble}\fmfalong{{.5}}{{tag=one}}{{m}}\fmfv{{dot,f=red}}{{m}}")]);
    let ([left, bottom, right, top], dot) = (bounds(&page, black), bounds(&page, red));
    assert!(((right - left) - (top - bottom)).abs() < 1.5 && (dot[3] > top || dot[1] < bottom));
}

#[test]
fn arrowheads_keep_away_from_a_crossing() {
    let [page] = drawn("", [r"\fmftop{t}\fmfbottom{u}\fmf{fermion}{a,b}\fmf{plain,f=red}{t,u}"]);
    assert!(page.count(red) > 100 && heads(&page, 41.0, 59.0) == 0 && heads(&page, 0.0, 100.0) > 15);
}
