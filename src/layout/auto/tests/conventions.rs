//! One picture for each convention. It has its property, and loses it when that convention is not heard.

use super::*;
use crate::layout::auto::conventions::{SILENCED, names};
use crate::layout::diagram::{Axis, Boundary};

type Case = (&'static str, Graph, fn(&Picture) -> bool);

const BLOB: Outline = Outline { half_width: 9.0, half_height: 9.0, boxy: false };
const KERNEL: Outline = Outline { half_width: 9.0, half_height: 17.0, boxy: true };

fn near(value: f64, wanted: f64, tolerance: f64) -> bool {
    (value - wanted).abs() < tolerance
}

fn is_circle(picture: &Picture, names: &str) -> bool {
    let bends = picture.bends(names);
    near(bends[0], -1.0, 0.01) && near(bends[bends.len() - 1], 1.0, 0.01)
}

fn square() -> Graph {
    let mut graph =
        Graph::natural("ij", "op", "fermion:ia fermion:jd fermion:bo fermion:cp phantom:abcda plain:ax");
    let [a, b, c, d] = graph.nodes("abcd")[..] else { unreachable!() };
    for [first, second, third] in [[a, b, c], [b, c, d]] {
        for (own, other, sign) in [(0, 1, 1.0), (1, 0, -1.0)] {
            let terms = vec![
                (2 * third + own, 1.0),
                (2 * second + own, -1.0),
                (2 * second + other, sign),
                (2 * first + other, -sign),
            ];
            graph.diagram.equations.push(Equation { terms, value: 0.0 });
        }
    }
    graph
}

#[rustfmt::skip]
fn cases() -> Vec<Case> {
    let graph = Graph::natural;
    vec![
        ("arch", graph("i", "o", "fermion:iabo photon:acb photon:cx").with_row(Side::Top, "x"),
            |p| p.is_level("iabo") && p.bends("ac")[0] > 0.3),
        ("beads", graph("", "", "fermion:aba photon:bc fermion:cdc photon:de fermion:efe photon:fa"),
            |p| p.bends("bc")[0].abs() > 0.1 && ["ab", "cd", "ef"].iter().all(|pair| is_circle(p, pair))),
        ("boundary", graph("", "", "plain:lkmnr plain:kan plain:am").with_lines("lkmnr", |edge| edge.boundary = Some(Boundary::Either)),
            |p| p.at('a').y < p.at('m').y && p.bends("ka") == [0.0]),
        ("box side", square(), |p| p.is_level("ab") && p.is_upright("bc")),
        ("bubble", graph("i", "op", "plain:ia plain:abcab plain:bo plain:cp"),
            |p| p.bends("ab")[1] > 0.25 && near(p.bends("ab")[0], -p.bends("ab")[1], 1e-6)),
        ("cascade", graph("i", "orqp", "gluino:ia scalar:ab gaugino:bc scalar:co fermion:ap fermion:qb fermion:cr"),
            |p| p.is_level("iabco")),
        ("circle", graph("i", "o", "gluon:ia gluon:acbda gluon:cd gluon:bo"), |p| p.is_round("acbda", [p.at('a'), p.at('b')])),
        ("column", graph("i", "opq", "scalar:ia fermion:oap photon:aq"), |p| p.is_upright("opq")),
        ("crossed ladder", graph("ij", "op", "plain:iabcdo plain:jefgp plain:ae plain:bf plain:cg plain:df"),
            |p| p.is_straight("abcd") && p.is_straight("efg")),
        ("early radiation", graph("ij", "opg", "fermion:jabi gluon:ag photon:bc fermion:ocp"), |p| near(p.bearing("ag"), 50.0, 2.0)),
        ("exchange", graph("ij", "op", "fermion:abc photon:ci fermion:aj plain:ao fermion:bp photon:bcb"), |p| p.is_upright("ab")),
        ("fermion loop", graph("i", "o", "fermion:iabo photon:ac higgs:bd fermion:cedc photon:ex").with_row(Side::Top, "x"),
            |p| p.bends("ce")[0].abs() > 0.3 && p.bends("dc")[0].abs() > 0.2),
        ("fork", graph("i", "op", "boson:ia fermion:oap"), |p| near(p.bearing("ap"), 32.0, 2.0) && near(p.bearing("ao"), -32.0, 2.0)),
        ("form factor", graph("i", "op", "photon:ia fermion:obacp photon:bc"),
            |p| p.is_straight("abo") && p.is_straight("acp") && near(p.bearing("cp"), p.bearing("ac"), 0.1)),
        ("fusion", graph("ij", "ohp", "fermion:iao fermion:jbp boson:avb higgs:vh"), |p| near(p.bearing("av"), 55.0, 8.0)),
        ("hadron", graph("ij", "o", "fermion:iaj boson:ao").with_hadron("ij"), |p| p.step("ij").y < 0.7 * USUAL),
        ("hadron blob", graph("pe", "xf", "heavy:pax photon:ab fermion:ebf").with_outline("a", BLOB), |p| p.is_level("pax")),
        ("hanging box", graph("i", "opq", "fermion:iabo fermion:qcdp boson:ac boson:bd"),
            |p| p.is_level("cd") && p.is_upright("ac") && p.is_upright("bd") && p.bends("cd") == [0.0]),
        ("insertion", graph("i", "o", "plain:ab photon:ai photon:bo plain:ax photon:aa").with_row(Side::Top, "x"), |p| p.is_straight("iab")),
        ("ladder", graph("ij", "op", "fermion:iabco fermion:jdefp photon:af photon:be photon:cd"),
            |p| p.is_level("iabco") && p.is_level("jdefp")),
        ("lens", graph("ij", "op", "fermion:iao fermion:jbp higgs:aba").with_lines("iao", |edge| edge.rail = true).with_lines("jbp", |edge| edge.rail = true),
            |p| p.is_upright("ab") && p.bends("ab").iter().all(|bend| (0.25..0.7).contains(&bend.abs()))),
        ("lone line", graph("i", "og", "fermion:iabco photon:ac photon:bg"), |p| p.is_level("iabco")),
        ("neighbours", graph("sb", "tcne", "fermion:ts fermion:bvc boson:vw fermion:nwe"),
            |p| p.is_upright("sb") && p.is_upright("tc") && near(p.step("sb").y, 0.55 * USUAL, 2.0)),
        ("overpass", graph("ijk", "opq", "fermion:iabo fermion:jcdefgp fermion:khq photon:ac photon:be photon:fh photon:dg"),
            |p| p.is_level("jcdefgp") && p.bends("dg")[0].abs() > 0.2),
        ("parallel legs", graph("ij", "o", "gluon:ia gluon:jb fermion:abca higgs:co"), |p| p.is_level("ia") && p.is_level("jb")),
        ("polygon", graph("i", "op", "higgs:ia fermion:abcdea gluon:co gluon:dp photon:be"), |p| p.is_straight("abc") && p.is_straight("aed") && p.step("cd").length() > 1.2 * USUAL),
        ("port", graph("ij", "op", "fermion:iko fermion:jkp").with_outline("k", KERNEL),
            |p| p.arcs().iter().all(|arc| near(arc.ends[0].y, arc.ends[1].y, 1e-6)) && near(p.step("ij").y, 34.0, 0.1)),
        ("radiation", graph("ij", "opg", "fermion:jai photon:ab fermion:obcp gluon:cg"), |p| p.is_straight("bcp")),
        ("rail", graph("ij", "goph", "plain:iabo plain:jcdp photon:ac photon:bg photon:dh").with_lines("iabo", |edge| edge.rail = true),
            |p| p.is_level("iabo") && near(p.bearing("bg"), -50.0, 6.0)),
        ("remnant", graph("pe", "xyf", "heavy:pa plain:ax plain:ay photon:ab fermion:ebf").with_outline("a", BLOB),
            |p| p.bearing("ay") - p.bearing("ax") < 40.0),
        ("rung", graph("ij", "op", "plain:ia plain:jb plain:dp plain:fo plain:abcdefga plain:cmg plain:me"), |p| p.is_straight("cmg")),
        ("s channel", graph("ij", "op", "fermion:jai photon:ab fermion:bcdeb fermion:cgd gluon:eg photon:gf fermion:ofp"),
            |p| p.is_level("abgf")),
        ("shedding", graph("sb", "tcne", "fermion:ts fermion:bvc boson:vw fermion:nwe"), |p| near(p.bearing("vw"), 50.0, 6.0)),
        ("source", graph("ij", "op", "fermion:iabj photon:ax photon:bc fermion:ocp"), |p| near(p.step("ax").dot(p.step("ab")), 0.0, 10.0)),
        ("spectator", graph("sb", "tcne", "fermion:ts fermion:bvc boson:vw fermion:nwe"), |p| p.is_level("bvc") && p.is_level("st")),
        ("standing legs", graph("i", "o", "fermion:iabo higgs:au higgs:av higgs:bw").with_row(Side::Top, "uvw"),
            |p| near(p.bearing("au"), 122.0, 6.0)),
        ("surround", graph("", "", "gluon:ia gluon:ja gluon:ab gluon:bk gluon:bl").with_row(Side::Surround, "kijl"),
            |p| near(p.bearing("bk"), 0.0, 8.0) && near(p.bearing("ai"), 90.0, 8.0)),
        ("tadpole legs", graph("ij", "op", "plain:iao plain:jap plain:aa"), |p| "ijop".chars().all(|leg| p.at(leg).y < p.at('a').y - 8.0)),
        ("triangle", graph("i", "op", "higgs:ia fermion:abcdea gluon:do gluon:ep photon:bc"),
            |p| p.is_upright("de") && near(p.at('a').y, 0.5 * (p.at('d').y + p.at('e').y), 0.1)),
        ("u channel", graph("ig", "oh", "fermion:iabo photon:gb photon:ah"), |p| p.is_level("ab")),
        ("upright rung", graph("ijk", "opq", "fermion:iabo fermion:jcdp fermion:kefq photon:ac photon:de photon:bf"),
            |p| ["ac", "de", "bf"].iter().all(|rung| p.is_upright(rung)) && p.at('b').x > p.at('d').x + 14.0),
        ("vacuum pair", graph("ij", "ostp", "fermion:iaj boson:ab fermion:obp fermion:st"), |p| p.is_upright("ostp") && p.bends("st")[0] > 0.8),
    ]
}

#[test]
fn each_convention_gives_its_picture_and_is_needed_for_it() {
    let mut failures = Vec::new();
    for (name, graph, holds) in cases() {
        let picture = graph.draw();
        SILENCED.set(name);
        let without = graph.draw();
        SILENCED.set("");
        if !holds(&picture) || !picture.faults().is_empty() {
            failures.push(format!(
                "{name} is not drawn: {:?} {:.1?}",
                picture.faults(),
                picture.drawing.positions
            ));
        } else if holds(&without) {
            failures.push(format!("{name} is not needed"));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn parallel_lines_between_boxes_are_level_and_apart_however_they_are_asked_for() {
    let boxes = Graph::natural("ij", "op", "fermion:ikto fermion:jktp").with_outline("kt", KERNEL);
    let (mut level, mut cornered) = (boxes.clone(), boxes.clone());
    level.diagram.edges.iter_mut().for_each(|edge| edge.axis = Some(Axis::Level));
    for (line, y) in [(1, -0.9999), (4, 0.9999)] {
        let edge = &mut cornered.diagram.edges[line];
        (edge.from_port, edge.to_port) = (Some(Vector::new(1.0, y)), Some(Vector::new(-1.0, y)));
    }
    for picture in [boxes, level, cornered].into_iter().flat_map(Graph::pictures) {
        assert!(picture.faults().is_empty(), "{:?}", picture.faults());
        let arcs = picture.arcs();
        assert!(
            arcs.iter()
                .all(|arc| near(arc.ends[0].y, arc.ends[1].y, 1e-6)
                    && near(arc.at(0.5).y, arc.ends[0].y, 1e-6))
        );
        assert_eq!(arcs.iter().filter(|arc| arc.ends[0].y > picture.at('k').y + 16.0).count(), 3);
    }
}

#[test]
fn each_convention_has_a_case_and_a_row_of_the_docs() {
    assert_eq!(cases().iter().map(|case| case.0).collect::<Vec<_>>(), names());
    let docs = include_str!("../../../../docs/layout.md");
    assert_eq!(names().into_iter().find(|name| !docs.contains(&format!("\n| {name} |"))), None);
}
