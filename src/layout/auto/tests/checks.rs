//! The check finds each kind of fault in a drawing that has it, and none in a sound one.

use super::*;
use crate::layout::auto::check::Check;
use crate::layout::diagram::Axis;

fn faults_after(graph: &Graph, spoil: impl Fn(&mut Picture)) -> Vec<FaultKind> {
    let mut picture = graph.draw();
    let check = Check::new(&graph.diagram, &|_| false);
    assert_eq!(check.faults(&picture.drawing, 1.0), []);
    spoil(&mut picture);
    check.faults(&picture.drawing, 1.0).iter().map(|fault| fault.kind).collect()
}

/// Moves the first node to a step from the second.
fn moved(names: &'static str, x: f64, y: f64) -> impl Fn(&mut Picture) {
    move |picture| {
        let [node, base] = [0, 1].map(|at| picture.graph.index(names.as_bytes()[at] as char));
        picture.drawing.positions[node] = picture.drawing.positions[base].moved(Vector::new(x, y));
    }
}

#[test]
fn each_kind_of_fault_is_found() {
    let scattering = || Graph::natural("ij", "op", "fermion:iao fermion:jbp photon:ab");
    let mut column = scattering();
    column.diagram.rows[1].column = true;
    let cases = [
        (
            FaultKind::BrokenLine,
            faults_after(
                &scattering().with_lines("ab", |edge| edge.length = Some(30.0)),
                moved("ba", 0.0, 31.0),
            ),
        ),
        (
            FaultKind::BrokenLine,
            faults_after(
                &scattering().with_lines("ia", |edge| edge.axis = Some(Axis::Level)),
                moved("ia", -40.0, -1.0),
            ),
        ),
        (
            FaultKind::BrokenRail,
            faults_after(&scattering().with_lines("iao", |edge| edge.rail = true), moved("oa", 40.0, -1.0)),
        ),
        (FaultKind::BrokenColumn, faults_after(&column, moved("op", 3.0, -70.0))),
        (FaultKind::LegsOutOfOrder, faults_after(&scattering(), moved("op", 0.0, 20.0))),
        (FaultKind::NeedlessCrossing, faults_after(&scattering(), moved("op", 0.0, 20.0))),
        (FaultKind::LegAgainstTime, faults_after(&scattering(), moved("oa", 2.0, -40.0))),
        (FaultKind::SmearedVertex, faults_after(&scattering(), moved("oa", 10.0, 30.0))),
        (FaultKind::Overlap, faults_after(&scattering(), moved("ob", 18.0, 8.0))),
        (FaultKind::ShortLine, faults_after(&scattering(), moved("oa", 9.0, -4.0))),
        (FaultKind::LongLine, faults_after(&scattering(), moved("ba", 0.0, 200.0))),
        (
            FaultKind::ShallowCrossing,
            faults_after(&Graph::natural("ij", "op", "plain:ip plain:jo"), |picture| {
                moved("op", 0.0, -4.0)(picture);
                moved("ij", 0.0, -4.0)(picture);
            }),
        ),
        (
            FaultKind::FlatLoop,
            faults_after(&Graph::natural("i", "o", "photon:ia fermion:aba photon:bo"), |picture| {
                picture.drawing.lines[1..3].iter_mut().for_each(|line| line.route = Route::Arc(0.1));
            }),
        ),
    ];
    for (kind, found) in cases {
        assert!(found.contains(&kind), "{kind:?} is not in {found:?}");
    }
}

#[test]
fn a_self_energy_with_a_charged_boson_is_an_arch() {
    for style in ["wiggly_arrow", "scalar"] {
        let picture = Graph::natural("i", "o", &format!("fermion:iabo {style}:ab")).draw();
        assert!(
            picture.is_level("iabo") && picture.bends("ab")[0] == 0.0 && picture.bends("ab")[1] > 0.9,
            "{style}"
        );
    }
}

#[test]
fn few_random_graphs_have_a_fault_and_none_breaks_a_wish() {
    let mut random = Random::new(21);
    let mut faulty = Vec::new();
    for number in 0..150 {
        let faults = canonical::random_graph(&mut random).draw().drawing.faults;
        assert!(faults.iter().all(|fault| fault.rank != Rank::Author), "graph {number}: {faults:?}");
        faulty.extend(faults.first().map(|fault| (number, fault.kind)));
    }
    assert!(faulty.len() <= 6, "{faulty:?}");
}
