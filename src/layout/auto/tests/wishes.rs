//! What the author states holds exactly, and a small wish makes a small change.

use super::*;
use crate::layout::diagram::Axis;

fn fusion() -> Graph {
    Graph::natural("ij", "op", "gluon:ia gluon:jb fermion:abca higgs:cd higgs:odp")
}

fn moved_nodes(before: &Picture, after: &Picture, anchor: char) -> String {
    let offset = |picture: &Picture, name: char| picture.at(anchor).to(picture.at(name));
    before
        .graph
        .names
        .iter()
        .filter(|&&name| (offset(before, name) - offset(after, name)).length() > 2.0)
        .collect()
}

#[test]
fn lines_between_placed_vertices_are_straight_unless_they_would_coincide() {
    let picture = Graph::natural("", "", "plain:abca photon:ab")
        .with_step("ab", [60.0, 0.0])
        .with_step("ac", [30.0, 45.0])
        .draw();
    assert_eq!([picture.bends("bc"), picture.bends("ca")], [[0.0]; 2]);
    assert!(picture.bends("ab")[1] - picture.bends("ab")[0] > 0.4);
}

#[test]
fn named_legs_keep_their_order_and_only_outgoing_ones_cross() {
    for chains in ["plain:iap plain:jbo plain:aba", "gluon:ia gluon:jb fermion:obap"] {
        let picture = Graph::natural("ij", "op", chains).draw();
        assert!(
            picture.step("ij").y > 20.0 && picture.step("op").y > 20.0 && picture.is_upright("ab"),
            "{chains}"
        );
        let [crossing] = picture.drawing.crossings[..] else { panic!("{chains}") };
        assert!(crossing.at.x > picture.at('a').x && crossing.sine > 0.7, "{chains}");
    }
}

#[test]
fn a_length_or_a_place_moves_only_what_hangs_from_it() {
    let before = fusion().draw();
    for graph in
        [fusion().with_lines("cd", |edge| edge.length = Some(70.0)), fusion().with_step("cd", [70.0, 0.0])]
    {
        let after = graph.draw();
        assert!((after.step("cd").length() - 70.0).abs() < 1e-6);
        assert_eq!(moved_nodes(&before, &after, 'c'), "opd");
    }
}

#[test]
fn a_shift_moves_one_vertex_and_a_note_none() {
    let mut graph = fusion();
    let (before, shifted) = (graph.draw(), graph.index('d'));
    graph.diagram.nodes[shifted].shift = Vector::new(5.0, 9.0);
    assert_eq!(moved_nodes(&before, &graph.draw(), 'c'), "d");

    let mut graph = fusion().with_step("dn", [0.0, 50.0]);
    graph.diagram.edges.push(Edge { note: true, ..edge(graph.index('n'), graph.index('d')) });
    let after = graph.draw();
    assert!(moved_nodes(&before, &after, 'c').is_empty() && (after.step("dn").y - 50.0).abs() < 1e-9);
}

#[test]
fn level_is_on_the_page_after_a_turn() {
    let mut graph = fusion().with_lines("dp", |edge| edge.axis = Some(Axis::Level));
    graph.diagram.turn = 0.3;
    let picture = graph.draw();
    assert!(
        picture.is_level("dp")
            && (picture.step("cd").angle() - 0.3).abs() < 1e-6
            && picture.faults().is_empty()
    );
}

#[test]
fn wishes_that_conflict_are_named() {
    let placed = fusion().with_step("cd", [30.0, 30.0]);
    assert_eq!(
        placed.clone().with_lines("cd", |edge| edge.axis = Some(Axis::Level)).draw().faults(),
        [FaultKind::BrokenLine]
    );
    assert_eq!(
        placed.with_lines("cd", |edge| edge.length = Some(10.0)).draw().faults(),
        [FaultKind::BrokenLine]
    );
    assert!(
        fusion().with_lines("abca", |edge| edge.rail = true).draw().faults().contains(&FaultKind::BrokenRail)
    );
}

#[test]
fn a_guessed_side_gives_way_to_avoid_a_crossing() {
    let mut graph = Graph::natural("tdu", "TDU", "fermion:uxU fermion:dyD boson:xmy higgs:mh fermion:thT");
    free_legs(&mut graph.diagram);
    assert!(graph.draw().crossings() > 0);
    graph.diagram.rows.iter_mut().for_each(|row| row.parting = Rank::Taste);
    let picture = graph.draw();
    assert!(picture.crossings() == 0 && picture.step("ht").x > 0.0 && picture.step("xu").x < 0.0);
}

#[test]
fn open_ends_make_a_self_energy_of_a_graph_with_no_legs() {
    let picture = Graph::natural("a", "d", "fermion:abcd photon:ad photon:bc").draw();
    assert!(picture.is_level("abcd") && picture.is_straight("abcd") && picture.bends("ad")[0] > 0.9);
    assert!((picture.drawing.size[0] - picture.step("ad").x).abs() < 1.0);
}

#[test]
fn a_dot_on_one_of_several_lines_leaves_them_even() {
    let picture = Graph::natural("i", "o", "plain:iabo plain:abab plain:axb").draw();
    let mut heights: Vec<f64> =
        picture.between('a', 'b').iter().map(|arc| arc.at(0.5).y).chain([picture.at('x').y]).collect();
    heights.sort_by(f64::total_cmp);
    assert!(
        heights.len() == 5 && (0..2).all(|k| (heights[k] + heights[4 - k] - 2.0 * heights[2]).abs() < 0.1),
        "{heights:?}"
    );
}
