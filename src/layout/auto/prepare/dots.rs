//! A dot on one of several lines between two vertices does not change how they open, so the search sees one line there.

use super::renumber::{self, Restate};
use crate::layout::auto::pose::curve::Curve;
use crate::layout::diagram::{Diagram, Edge, Hand, Owner, Route};
use crate::layout::drawing::DrawnLine;

/// A vertex with two lines alike whose far ends at least two more lines join, and those two lines.
fn find(diagram: &Diagram, node: usize) -> Option<[usize; 2]> {
    let lines: Vec<usize> =
        (0..diagram.edges.len()).filter(|&edge| diagram.edges[edge].ends().contains(&node)).collect();
    let pair: [usize; 2] = lines.try_into().ok()?;
    let [first, second] = pair.map(|edge| &diagram.edges[edge]);
    let ends = [first.other_end(node), second.other_end(node)];
    let joins = |edge: &&Edge| edge.ink.visible && (edge.ends() == ends || edge.ends() == [ends[1], ends[0]]);
    let is_plain =
        |edge: &Edge| edge.ink.visible && edge.route.is_none() && edge.length.is_none() && !edge.is_loop();
    let is_free = diagram.nodes[node].pinned.is_none()
        && diagram.row_of(node).is_none()
        && diagram.riders.is_empty()
        && diagram.measures.iter().all(|measure| measure.from != node && measure.to != node)
        && diagram.equations.iter().flat_map(|equation| &equation.terms).all(|term| term.0 / 2 != node);
    let are_alike = (first.ink.particle, first.ink.patterned) == (second.ink.particle, second.ink.patterned);
    (is_free
        && is_plain(first)
        && is_plain(second)
        && are_alike
        && ends[0] != ends[1]
        && diagram.edges.iter().filter(joins).count() > 1)
        .then_some(pair)
}

pub(super) fn merge_one(diagram: &mut Diagram) -> Option<Restate> {
    let (node, [kept, gone]) =
        (0..diagram.nodes.len()).find_map(|node| Some((node, find(diagram, node)?)))?;
    let (first, second) = (diagram.edges[kept], diagram.edges[gone]);
    let far = second.other_end(node);
    let is_aligned = (first.to == node) == (second.from == node);
    let merged = &mut diagram.edges[kept];
    *if first.to == node { &mut merged.to } else { &mut merged.from } = far;
    merged.ink.marks += second.ink.marks;
    let ends = merged.ends();
    for label in diagram.labels.iter_mut().filter(|label| label.owner == Owner::Edge(gone)) {
        (label.owner, label.side) =
            (Owner::Edge(kept), if is_aligned { label.side } else { label.side.map(Hand::other) });
    }
    let nodes = (0..diagram.nodes.len()).filter(|&other| other != node).collect();
    let edges = (0..diagram.edges.len()).filter(|&edge| edge != gone).map(|edge| (edge, false)).collect();
    let restate = renumber::keep(diagram, nodes, edges);
    Some(Box::new(move |drawing| {
        let mut drawing = restate(drawing);
        let bend = if let Route::Arc(bend) = drawing.lines[kept].route { bend } else { 0.0 };
        drawing.positions[node] =
            Curve::new(drawing.positions[ends[0]], drawing.positions[ends[1]], bend).at(0.5);
        let half = DrawnLine { route: Route::Arc(libm::tan(0.5 * libm::atan(bend))), ..DrawnLine::default() };
        (drawing.lines[kept], drawing.lines[gone]) = (half, if is_aligned { half } else { half.reversed() });
        drawing
    }))
}
