//! A line that only takes sources, tadpoles or legs from the side stays straight.

use super::parts::*;
use crate::layout::diagram::Side;

pub(super) const CONVENTION: Convention =
    Convention { name: "insertion", score: 1.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    if skeleton.rows.iter().any(|row| row.side == Side::Surround) {
        return Vec::new();
    }
    let reading = |node: usize| {
        let hangs = |dart: Dart| {
            let block = skeleton.block_of(&skeleton.lines[dart.line]);
            bridges.is_insertion(dart) || block.is_some_and(|block| block.corners == [node])
        };
        let own: [Dart; 2] =
            skeleton.departures(node).filter(|&dart| !hangs(dart)).collect::<Vec<_>>().try_into().ok()?;
        let is_bridge = |dart: &Dart| bridges.clusters[skeleton.head(*dart)] != bridges.clusters[node];
        let forks = matches!(own.map(|dart| bridges.role(dart)), [Some(Role::Branch(a)), Some(Role::Branch(b))] if a == b);
        (own.iter().all(is_bridge) && !forks && skeleton.nodes[node].row.is_none())
            .then(|| Ask::Straight(own).into())
    };
    (0..skeleton.nodes.len()).filter_map(reading).collect()
}
