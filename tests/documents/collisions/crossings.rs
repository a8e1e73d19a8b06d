//! A crossing can be told from a vertex.

use super::*;

fn crossed(black: &str, red: &str) -> String {
    format!(
        r"\fmfforce{{(0,0)}}{{p}}\fmfforce{{(100,60)}}{{q}}\fmfforce{{(0,60)}}{{r}}\fmfforce{{(100,0)}}{{s}}
        \fmf{{{black}}}{{p,q}}\fmf{{plain,f=red{red}}}{{r,s}}"
    )
}

#[test]
fn the_lower_line_has_a_gap_at_every_pen() {
    let pages = drawn_once(
        "",
        [
            &crossed("plain,crossing=over", ""),
            &crossed("gluon", ",crossing=under"),
            &crossed("plain,rubout,width=.6", ""),
            &crossed("dashes,rubout", ""),
            &crossed("plain,rubout,width=4", ""),
        ],
    );
    for (k, page) in pages.iter().enumerate() {
        assert!(
            page.pieces(red) == 2 && !page.touches(red, black, 1.0) && page.touches(red, black, 7.0),
            "page {k}"
        );
    }
}

#[test]
fn a_gap_shows_what_lies_behind_and_ends_no_later_line() {
    let lines = crossed("plain,crossing=over", "");
    let [page] = drawn_once(
        "",
        [&format!(
            r"\fmfi{{plain,f=blue,width=9}}{{(30,30)--(70,30)}}\fmfi{{plain,dashed}}{{(0,-9)--(9,-9)}}{lines}"
        )],
    );
    assert_eq!(part(&page, [44.0, 27.0, 56.0, 33.0]).count(|pixel| pixel == [255; 3]), 0);
    assert_eq!((page.pieces(red), part(&page, [-2.0, -2.0, 30.0, 20.0]).pieces(black)), (2, 1));
}

#[test]
fn automatic_layout_gives_a_gap_unless_it_is_turned_off() {
    let touches = |keys: &str, own: &str| {
        let [page] =
            drawn_once(&format!("layout=auto{keys}"), [&format!(r"\fmfinit{}", crossed("plain", own))]);
        page.touches(red, black, 1.0)
    };
    assert!(!touches("", "") && touches(",crossings=plain", "") && touches("", ",crossing=plain"));
}

#[test]
fn labels_keep_away_from_a_crossing() {
    let [page] = drawn_once("labels=auto", [&crossed(r"plain,label=\rule{5bp}{5bp},label.color=blue", "")]);
    let label = bounds(&page, blue);
    assert!((label[0] + 2.5 - 50.0).hypot(label[1] + 2.5 - 30.0) > 14.0, "{label:?}");
}
