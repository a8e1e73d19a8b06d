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
        Reading::of(
            own.into_iter().chain(onward.filter(|pair| pair[1] != head)).map(Ask::SameHeight).collect(),
        )
    };
    bridges.roles.iter().filter(|role| role.1 == Role::Trunk).map(reading).collect()
}
