//! Text on fills, and fills under lines.

use super::*;

const TINT: Rgb = [255, 204, 204];

#[test]
fn rules_and_strokes_stop_short_of_text() {
    let label = r"label=$\Sigma$,label.color=red";
    let pages = drawn(
        "",
        [
            &format!(r"\fmf{{plain}}{{a,v,b}}\fmfblob{{30}}{{v}}\fmfv{{{label},label.dist=0}}{{v}}"),
            &format!(
                r"\fmf{{plain}}{{a,p}}\fmf{{plain}}{{r,b}}\fmfpoly{{hatched,tension=.6,{label}}}{{p,q,r,s}}"
            ),
            &format!(r"\fmf{{plain}}{{a,u,v,b}}\fmfenclose{{shaded,{label}}}{{u,v}}"),
            &format!(r"\fmf{{photon,{label},label.dist=0}}{{a,b}}"),
        ],
    );
    for (k, page) in pages.iter().enumerate() {
        assert!(!page.touches(red, black, 0.5) && page.touches(red, black, 5.0), "page {k}");
    }
}

#[test]
fn text_on_a_dark_fill_is_light() {
    let disc =
        |label: &str| format!(r"\fmf{{plain}}{{a,v,b}}\fmfv{{d.sh=circle,d.si=24,label.dist=0{label}}}{{v}}");
    let light = drawn("", [&disc(r",label=$\Pi$"), &disc("")])
        .map(|page| part(&page, [44.0, 24.0, 56.0, 36.0]).count(|pixel| !black(pixel)));
    assert!(light[0] > 30 && light[1] == 0, "{light:?}");
}

#[test]
fn a_shape_takes_its_size_from_its_label() {
    let [page] =
        drawn("", [r"\fmf{phantom}{a,v,b}\fmfv{decoration.fit,label=$\Sigma(p+k)$,label.color=red}{v}"]);
    let (text, outline) = (bounds(&page, red), bounds(&page, black));
    assert!(outline[0] < text[0] && text[2] < outline[2] && outline[2] - text[2] < 8.0);
    assert!(!page.touches(red, black, 0.5));
}

#[test]
fn a_fill_lies_behind_the_lines() {
    let lines = r"\fmf{plain,f=blue}{a,u,v,b}";
    let framed = |options: &str| format!(r"{lines}\fmfenclose{{f=red,margin=12,{options}}}{{u,v}}");
    let [bare, behind, tinted, front] =
        drawn("", [lines, &framed("full,behind"), &framed("filled=20"), &framed("filled=20,behind=false")]);
    let middle = |page: &Picture| part(page, [35.0, 25.0, 65.0, 35.0]).count(blue);
    assert!(middle(&bare) > 100 && middle(&front) == 0);
    assert!(middle(&behind) >= middle(&bare) / 2 && behind.count(red) > 2000);
    assert!(middle(&tinted) >= middle(&bare) / 2 && tinted.count_near(TINT) > 2000);
}

#[test]
fn a_fill_is_translucent_without_its_outline() {
    let [page] = drawn("", [r"\fmf{phantom}{a,v,b}\fmfv{d.sh=circle,d.si=40,f=red,fill.opacity=.2}{v}"]);
    assert!(page.count_near(TINT) > 4000 && page.count_near([255, 0, 0]) > 100);
}

#[test]
fn self_loops_and_circles_are_filled_under_their_arrows() {
    let shapes = [
        r"\fmf{plain}{a,v,b}\fmf{fermion,loop.size=40FILL}{v,v}",
        r"\fmf{plain}{a,u}\fmf{plain}{v,b}\fmffixed{(40,0)}{u,v}\fmfcircle{fermionFILL}{u,v}",
    ];
    for shape in shapes {
        let [filled, empty] =
            drawn("", [&shape.replace("FILL", ",filled=20,fill.color=red"), &shape.replace("FILL", "")]);
        assert!(filled.count_near(TINT) > 4000 && filled.count(black) >= empty.count(black), "{shape}");
    }
}

#[test]
fn translucent_ink_does_not_darken_under_its_arrowhead() {
    let [page] = drawn("", [r"\fmf{fermion,width=3,arrow.size=24,opacity=.4}{a,b}"]);
    assert!(page.count_near([153; 3]) > 1200 && page.count(|pixel| pixel[0] < 135) == 0);
}

#[test]
fn the_window_round_a_label_has_no_hairline() {
    let label = r"label=\phantom{\rule{12bp}{9bp}},label.dist=0";
    let commands =
        format!(r"{PAIR}\fmf{{plain}}{{a,v,b}}\fmfv{{d.sh=square,d.f=hatched,d.si=30,{label}}}{{v}}");
    let project = Project::with(&sheets(PREAMBLE, &[graph("", &commands)]));
    project.run(PORTABLE).assert_clean();
    let page = project.enlarged_page("doc.pdf", 1, 4);
    let ink = |half: [f64; 2]| {
        let edges = [100.0 - half[0], 80.0 - half[1], 100.0 + half[0], 80.0 + half[1]];
        page.cropped(edges.map(|edge| 4.0 * edge)).count(|pixel| pixel[0] < 250)
    };
    assert!(ink([6.3, 4.8]) == 0 && ink([9.0, 8.0]) > 500);
}
