//! A line that carries all that comes in to all that goes out is level, across its loops too. So is the one leg of a
//! tadpole.

use super::parts::*;
use crate::layout::auto::skeleton::through::Through;

pub(super) const CONVENTION: Convention =
    Convention { name: "s channel", score: 3.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, bridges, plan) = (view.skeleton, &view.skeleton.bridges, view.plan);
    if let [[leg]] = plan.order.iter().map(Vec::as_slice).collect::<Vec<_>>()[..]
        && let [(inner, _)] = skeleton.nodes[*leg].neighbours[..]
    {
        let pair = bridges.early.map(|_| [*leg, inner]).or(bridges.late.map(|_| [inner, *leg]));
        return pair.map(|pair| Ask::SameHeight(pair).into()).into_iter().collect();
    }
    let is_free = |dart: &Dart| {
        let crosses = |line: &Through| {
            line.darts.contains(dart) && view.through.iter().any(|other| line.crosses(other))
        };
        !plan.is_level(dart.line) && skeleton.may_be_level(dart.line) && !view.through.iter().any(crosses)
    };
    let reading = |&(dart, _): &(Dart, Role)| {
        let head = skeleton.head(dart);
        let own = is_free(&dart).then_some([skeleton.tail(dart), head]);
        let onward = bridges
            .leaving(skeleton, head, Role::Trunk)
            .filter(is_free)
            .map(|next| [head, skeleton.tail(next)]);
        let pairs = own.into_iter().chain(onward.filter(|pair| pair[1] != head));
        Reading::of(
            pairs
                .map(Ask::SameHeight)
                .chain(skeleton.lines[dart.line].ends.into_iter().filter_map(|end| between_legs(view, end)))
                .collect(),
        )
    };
    bridges.roles.iter().filter(|role| role.1 == Role::Trunk).map(reading).collect()
}

/// The line points between two legs that meet at its end, if they are all the legs of their side.
fn between_legs(view: &View, vertex: usize) -> Option<Ask> {
    let skeleton = view.skeleton;
    let is_own = |&leg: &usize| matches!(skeleton.nodes[leg].darts[..], [dart] if skeleton.head(dart) == vertex && !skeleton.lines[dart.line].is_directed && !view.plan.is_level(dart.line));
    let legs = view.plan.order.iter().find(|legs| legs.len() == 2 && legs.iter().all(is_own))?;
    (skeleton.natural && skeleton.nodes[vertex].darts.len() == 3)
        .then(|| Ask::Midway(vertex, [legs[0], legs[1]], skeleton.time().left()))
}
