//! Which vertices are large enough to give their lines separate ports, and which wishes must wait for these.

use crate::geometry::Vector;
use crate::layout::auto::skeleton::network::NEARLY_SQUARE;
use crate::layout::diagram::{Diagram, Edge, Outline};

/// In bp: half the shortest side of an outline that has room for several lines.
pub(crate) const ROOMY_SIDE: f64 = 7.0;
/// The share of an ellipse's half axis that its outermost lines keep from its middle.
pub(crate) const ON_ELLIPSE: f64 = 0.62;

fn has_extent(outline: Outline) -> bool {
    let (long, short) =
        (outline.half_width.max(outline.half_height), outline.half_width.min(outline.half_height));
    long >= ROOMY_SIDE && (outline.boxy || (long >= NEARLY_SQUARE * short && ON_ELLIPSE * long >= ROOMY_SIDE))
}

/// Whether a line's axis can be stated only when it has its port, as another of that axis shares its side.
pub(crate) fn awaits_port(diagram: &Diagram, line: usize) -> bool {
    let axis = diagram.edges[line].axis;
    let is_shared = |node: usize| {
        let is_alike = |edge: &&Edge| edge.axis == axis && !edge.is_loop() && port_at(edge, node).is_none();
        let alike = diagram.edges_at(node).map(|other| &diagram.edges[other]).filter(is_alike);
        let far: Vec<usize> = alike.map(|edge| edge.other_end(node)).collect();
        let lie_together = |a: usize, b: usize| {
            a == b || diagram.row_of(a).is_some_and(|row| diagram.row_of(b) == Some(row))
        };
        is_alike(&&diagram.edges[line]) && (far.len() > 2 || matches!(far[..], [a, b] if lie_together(a, b)))
    };
    axis.is_some()
        && diagram.edges[line].ends().into_iter().any(|node| takes_ports(diagram, node) && is_shared(node))
}

pub(crate) fn port_at(edge: &Edge, node: usize) -> Option<Vector> {
    if edge.to == node { edge.to_port } else { edge.from_port }
}

pub(crate) fn takes_ports(diagram: &Diagram, node: usize) -> bool {
    libm::sin(2.0 * diagram.turn).abs() < 1e-6 && has_extent(diagram.nodes[node].outline)
}
