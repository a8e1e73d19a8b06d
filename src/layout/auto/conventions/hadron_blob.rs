//! A hadron that is one line meets its blob level, and so does a quark that is alone at its vertex.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "hadron blob", score: 1.5, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let pairs = view.hadron_pairs();
    let beside_blob = |leg: usize| skeleton.nodes[leg].neighbours.iter().any(|next| skeleton.is_blob(next.0));
    let reading = |&(dart, role): &(Dart, Role)| {
        let (Role::Branch(row), vertex, leg) = (role, skeleton.tail(dart), skeleton.head(dart)) else {
            return None;
        };
        let is_struck = |other: Dart| skeleton.is_blob(vertex) && !skeleton.ends_in_leg(other);
        let alone = skeleton
            .departures(vertex)
            .all(|other| other == dart || bridges.role(other) != Some(role) || is_struck(other));
        let bound = skeleton.is_blob(vertex)
            || pairs.iter().any(|pair| pair.contains(&leg) && beside_blob(pair[0]) == beside_blob(pair[1]));
        let forwards = if Some(row) == bridges.early { dart.reversed() } else { dart };
        (alone && bound && skeleton.ends_in_leg(dart) && !bridges.is_insertion(dart))
            .then(|| Ask::Level(vec![forwards]).into())
    };
    bridges.roles.iter().filter_map(reading).collect()
}
