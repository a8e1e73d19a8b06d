//! Labels against loops, other labels and each other's options.

use super::*;

const TRIANGLE: &str = r"\fmfforce{(10,0)}{p}\fmfforce{(90,0)}{q}\fmfforce{(50,60)}{r}";

#[test]
fn labels_and_momenta_lie_outside_a_loop_whichever_way_it_runs() {
    for option in ["label=$k$,label.color=red", "momentum=$k$,momentum.color=red"] {
        let [first, second] =
            ["p,q,r,p", "p,r,q,p"].map(|way| format!(r"{TRIANGLE}\fmf{{fermion,{option}}}{{{way}}}"));
        for page in drawn("", [&first, &second]) {
            assert_eq!(part(&page, [35.0, 1.0, 65.0, 33.0]).count(red), 0, "{option}");
            for side in [[30.0, -30.0, 70.0, 0.0], [0.0, 25.0, 40.0, 60.0], [60.0, 25.0, 100.0, 60.0]] {
                assert!(part(&page, side).count(red) > 15, "{option}");
            }
        }
    }
}

#[test]
fn a_vertex_label_stays_out_of_its_ring() {
    let [page] = drawn(
        "",
        [
            r"\fmfforce{(60,30)}{v}\fmf{plain}{a,v}\fmfcircle{plain}{v,b}\fmfv{label=$V(p,k,-p-k)$,label.color=red}{v}",
        ],
    );
    assert!(bounds(&page, red)[2] < 64.0 && !page.touches(red, black, 0.5));
}

#[test]
fn a_label_on_ink_or_on_a_label_is_named_with_the_cure() {
    let crowded = r"\fmfforce{(0,22)}{p}\fmfforce{(w,22)}{q}\fmf{plain}{p,q}\fmf{plain,label=sum,label.side=below}{a,b}";
    assert_warns("", crowded, &["The label `sum' touches ink", "labels=auto"]);
    let twice =
        r"\fmf{plain}{a,u,b}\fmfv{label=one,label.angle=90}{u}\fmfiv{label=two,label.angle=90}{(52,30)}";
    assert_warns("", twice, &["touches the label", "`one'", "`two'"]);
}

#[test]
fn a_loop_in_an_earlier_diagram_does_not_hide_a_touch() {
    let looped = r"\begin{fmffor}{k}{1}{1}{2}\fmfdot{a}\end{fmffor}\fmf{plain}{a,b}";
    let crowded = r"\fmfforce{(0,22)}{p}\fmfforce{(w,22)}{q}\fmf{plain}{p,q}\fmf{plain,label=sum,label.side=below}{a,b}";
    let pieces = [looped, crowded].map(|own| graph("", &format!("{PAIR}{own}")));
    Project::with(&sheets(PREAMBLE, &pieces)).run(PORTABLE).assert_only("The label `sum' touches ink");
}

#[test]
fn a_hair_between_a_label_and_ink_counts_as_a_touch() {
    let above = |gap: f64| {
        let options = r"label=\rule{9bp}{7bp},label.color=red,label.angle=90,label.dist=5";
        format!(r"\fmf{{plain,width=1}}{{a,b}}\fmfiv{{{options}}}{{(50,{})}}", 25.5 + gap)
    };
    assert_warns("", &above(0.15), &["touches ink"]);
    let [page] = drawn("", [&above(1.5)]);
    assert!(!page.touches(red, black, 0.5));
}

#[test]
fn automatic_layout_leaves_room_for_a_momentum_sum() {
    let kite = r"\fmf{photon}{a,u}\fmf{photon}{v,b}\fmf{fermion}{u,p,v,q,u}
        \fmf{gluon,label=$k_1+k_2$,label.color=red}{p,q}";
    let natural = format!(r"\begin{{fmfgraph*}}[length=30bp,box=declared]{PAIR}{kite}\end{{fmfgraph*}}");
    let wide = graph("layout=auto,labels=auto", &format!("{PAIR}{kite}")).replace("(100,60)", "(150,90)");
    for page in Project::with(&sheets(PREAMBLE, &[natural, wide])).build(NATIVE) {
        let [left, _, right, _] = page.bounds(red);
        assert!(right - left > 28.0 && !page.touches(red, black, 0.5));
    }
}

#[test]
fn also_adds_a_label_or_a_shape() {
    let [vertex, line, ringed] = drawn(
        "",
        [
            r"\fmf{plain}{a,v,b}\fmfv{d.sh=circle,d.f=empty,d.si=24,label=$\Sigma$,label.dist=0,label.color=red,
                also,label=$x$,label.angle=90,label.color=blue}{v}",
            r"\fmf{gluon,label=$a$,label.pos=.1,label.color=red,also,label=$b$,label.pos=.9,label.color=blue}{a,b}",
            r"\fmf{plain}{a,v,b}\fmfv{d.sh=circle,d.f=empty,d.si=20,f=blue}{v}\fmfv{also,dot,f=red}{v}",
        ],
    );
    assert!(bounds(&vertex, red)[3] < 36.0 && bounds(&vertex, blue)[1] > 42.0);
    assert!(bounds(&line, red)[2] < 20.0 && bounds(&line, blue)[0] > 80.0);
    assert!(bounds(&ringed, red)[0] > 46.0 && bounds(&ringed, blue)[0] < 41.0);
}

#[test]
fn a_label_or_shape_that_is_replaced_is_a_warning() {
    assert_warns("", r"\fmf{plain,label=old,label=new}{a,b}", &["The label `new' replaces `old'", "also"]);
    assert_warns("", r"\fmf{plain}{a,b}\fmfv{d.sh=square}{a}\fmfdot{a}", &["This shape replaces", "also"]);
}

#[test]
fn defaults_reach_every_inner_vertex_dot_blob_and_alias() {
    let chain = r"\fmf{quark}{a,u,v,b}";
    for (style, marks, spelt_out) in [
        (r"{every vertex}{dot}", "", r"\fmf{quark}{a,u,v,b}\fmfdot{u,v}"),
        (
            r"{every dot}{f=red}",
            r"\fmfdot{u}",
            r"\fmf{quark}{a,u,v,b}\fmfv{d.sh=circle,d.si=dot_size,f=red}{u}",
        ),
        (
            r"{every blob}{d.f=20}",
            r"\fmfblob{16}{u}",
            r"\fmf{quark}{a,u,v,b}\fmfv{d.sh=circle,d.si=16,d.f=20}{u}",
        ),
        (r"{fermion}{fermion,f=red}", "", r"\fmf{quark,f=red}{a,u,v,b}"),
    ] {
        let plain = graph("", &format!("{PAIR}{chain}{marks}"));
        let pieces = [format!(r"\fmfstyle{style}{plain}"), graph("", &format!("{PAIR}{spelt_out}")), plain];
        let pages = Project::with(&sheets(PREAMBLE, &pieces)).build(PORTABLE);
        assert_alike(&pages[0], &pages[1]);
        assert!(!pages[0].resembles(&pages[2]), "{style}");
    }
}

/// `stored/labels/` has the store as the second release wrote it. It is never regenerated.
#[test]
fn places_that_a_release_stored_are_found() {
    let project = Project::new();
    succeed(project.command("cp").arg("-r").arg(root().join("tests/documents/stored/labels/.")).arg("."));
    let results = || project.read("doc.fmflayout").lines().skip(1).map(String::from).collect::<Vec<_>>();
    let before = results();
    project.run(NATIVE).assert_clean();
    assert!(before.len() == 4 && results() == before);
}
