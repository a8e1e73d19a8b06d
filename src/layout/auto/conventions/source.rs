//! A source, an impurity, a tadpole or a leg from the side stands square on its straight line.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "source", score: 3.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let reading = |node: usize| {
        let joint = view.plan.straight_through(skeleton, node)?;
        let [dart] = skeleton.departures(node).filter(|dart| !joint.contains(dart)).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let stands = skeleton.bridges.role(dart)? == Role::Stalk
            || (skeleton.bridges.is_insertion(dart) && view.plan.directs(skeleton, joint[0].line));
        stands.then(|| Ask::Square(joint, skeleton.head(dart)).into())
    };
    (0..skeleton.nodes.len()).filter_map(reading).collect()
}
