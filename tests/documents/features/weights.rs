//! Under `modern`, heads, patterns and double lines can be seen at every pen and size.

use super::*;

fn height(page: &Picture) -> f64 {
    let edges = page.bounds(dark);
    edges[3] - edges[1]
}

#[test]
fn heads_and_patterns_grow_with_the_pen() {
    let styles = ["fermion", "photon", "gluon"];
    let line =
        |style: &str, width: f64| graph("modern", &format!(r"{LEGS}\fmf{{{style},width={width}}}{{a,b}}"));
    let mut pieces: Vec<String> =
        styles.iter().flat_map(|style| [line(style, 1.0), line(style, 5.0)]).collect();
    pieces.push(graph("modern", &format!(r"{LEGS}\fmfpen{{5}}\fmf{{fermion}}{{a,b}}")));
    pieces.push(graph("", &format!(r"{LEGS}\fmf{{fermion,width=5}}{{a,b}}")));
    let pages = drawn(&pieces);
    for (pair, style) in pages.chunks(2).zip(styles) {
        assert!(height(&pair[1]) - 5.0 > height(&pair[0]) - 1.0 + 1.5, "{style}");
    }
    assert!(pages[6].resembles(&pages[1]));
    assert!(height(&pages[7]) < 7.0, "a classic head keeps its size");
}

#[test]
fn double_lines_and_gauginos_show_at_every_size() {
    let sizes = ["small", "medium", "large", "small,scale=.7"];
    let line =
        |size: &str, style: &str| format!(r"\fmfdiagram[{size},horizontal=a to b]{{a -- [{style}] b}}");
    let pieces: Vec<String> =
        sizes.iter().flat_map(|size| [line(size, "double"), line(size, "gaugino")]).collect();
    let project = Project::with(&sheets(PREAMBLE, &pieces));
    let grey = |pixel: Rgb| pixel[0] < 200;
    for (pair, size) in project.build(PORTABLE).chunks(2).zip(sizes) {
        assert_eq!(pair[0].pieces(grey), 2, "{size}");
        // The wave and the line enclose white between them.
        assert!(pair[1].pieces(|pixel| pixel[0] > 230) > 4, "{size}");
    }
}

#[test]
fn double_lines_join_with_one_gap() {
    let fork = r"\fmfleft{a}\fmfright{b,c}\fmf{double,double.dist=4,background=red}{a,v,b}\fmf{double,double.dist=4,background=red}{v,c}";
    let pages = Project::with(&sheets(PREAMBLE, &[graph("modern", fork)])).build(NATIVE);
    assert_eq!((pages[0].pieces(red), pages[0].pieces(black)), (1, 3));
}
