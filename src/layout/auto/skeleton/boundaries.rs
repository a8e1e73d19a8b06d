//! Straight lines that have all the rest of the diagram on one side.

use super::Skeleton;
use super::network::Dart;
use crate::geometry::Vector;
use crate::layout::diagram::{self, Diagram, Owner};

pub(crate) struct Boundary {
    pub lines: Vec<usize>,
    pub nodes: Vec<usize>,
    /// The unit vector towards the rest.
    pub inward: Vector,
}

/// Those that the author names, and any placed line whose vertices all have their labels sent to one side.
pub(super) fn find(skeleton: &Skeleton, diagram: &Diagram) -> Vec<Boundary> {
    let is_placed = |chain: &&Vec<Dart>| chain.iter().all(|dart| skeleton.lines[dart.line].is_directed);
    let unnamed =
        skeleton.tracks.open.iter().filter(is_placed).filter(|chain| !diagram.edges[chain[0].line].is_rail());
    skeleton.rails.iter().chain(unnamed).filter_map(|chain| boundary(skeleton, diagram, chain)).collect()
}

fn boundary(skeleton: &Skeleton, diagram: &Diagram, chain: &[Dart]) -> Option<Boundary> {
    let nodes = skeleton.path(chain);
    let along = skeleton.space.step([nodes[0], nodes[nodes.len() - 1]]).unwrap_or(skeleton.time());
    let left = along.left() * (1.0 / along.length().max(1e-9));
    let is_on_it =
        |label: &&diagram::Label| matches!(label.owner, Owner::Node(node) if nodes.contains(&node));
    let labels: Vec<f64> = diagram
        .labels
        .iter()
        .filter(is_on_it)
        .filter_map(|label| Some(Vector::from_angle(label.angle?).dot(left)))
        .collect();
    let from_labels =
        [1.0, -1.0].into_iter().find(|side| labels.len() > 1 && labels.iter().all(|lean| lean * side < -0.5));
    let sign = match chain.iter().find_map(|dart| Some((diagram.edges[dart.line].boundary?, dart.sign()))) {
        Some((diagram::Boundary::Left, sign)) => sign,
        Some((diagram::Boundary::Right, sign)) => -sign,
        Some((diagram::Boundary::Either, _)) => from_labels.unwrap_or(if left.y > 0.0 { -1.0 } else { 1.0 }),
        None => from_labels?,
    };
    Some(Boundary { lines: chain.iter().map(|dart| dart.line).collect(), nodes, inward: left * sign })
}
