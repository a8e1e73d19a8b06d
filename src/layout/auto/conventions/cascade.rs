//! A chain of decays that each shed one particle runs along one level line.

use super::parts::*;
use crate::layout::auto::skeleton::rows::place_in_row;
use crate::layout::numeric::order::Order;

pub(super) const CONVENTION: Convention =
    Convention { name: "cascade", score: 4.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let (Some(_), Some(late)) = (bridges.early, bridges.late) else { return Vec::new() };
    let mut chains: Vec<Vec<Dart>> = Vec::new();
    for &(start, role) in &bridges.roles {
        if [Role::Trunk, Role::Branch(late)].contains(&role)
            && !view.plan.level_reaches(skeleton, skeleton.head(start))
            && let Some(mut chain) = chain_from(view, start, late)
        {
            // Two particles made at one vertex must fan out, so their first lines are not level.
            chain.drain(..usize::from(role != Role::Trunk));
            chains.extend((!chain.is_empty()).then_some(chain));
        }
    }
    chains.order_by(|chain| usize::MAX - chain.len());
    chains.into_iter().map(|chain| Ask::Level(chain).into()).collect()
}

fn chain_from(view: &View, start: Dart, late: usize) -> Option<Vec<Dart>> {
    let skeleton = view.skeleton;
    let mut chain = vec![start];
    loop {
        let last = chain[chain.len() - 1];
        let onward: Vec<Dart> =
            skeleton.departures(skeleton.head(last)).filter(|&dart| dart != last.reversed()).collect();
        let [first, second] = onward[..] else { return None };
        if onward.iter().any(|&dart| skeleton.bridges.role(dart) != Some(Role::Branch(late))) {
            return None;
        }
        match (skeleton.ends_in_leg(first), skeleton.ends_in_leg(second)) {
            (false, false) => return None,
            // A particle and its antiparticle fork, so neither goes on along the chain.
            (false, _) | (_, false) if skeleton.tracks.partner(first) == Some(second) => return None,
            (true, false) => chain.push(second),
            (false, true) => chain.push(first),
            (true, true) => return ended(view, chain, [first, second]),
        }
    }
}

/// A cascade ends in a pair, which forks, or in the particle that lies away from all that was shed.
fn ended(view: &View, mut chain: Vec<Dart>, last: [Dart; 2]) -> Option<Vec<Dart>> {
    let (skeleton, tracks) = (view.skeleton, &view.skeleton.tracks);
    let last_line = chain[chain.len() - 1];
    let radiates = chain.len() <= 2 && tracks.partner(last_line.reversed()).is_some();
    let is_shower = chain.iter().chain(&last).all(|&dart| skeleton.ink(dart) == skeleton.ink(last_line));
    let goes_on = chain.windows(2).all(|pair| tracks.partner(pair[0].reversed()) == Some(pair[1]));
    if radiates || is_shower || goes_on {
        return None;
    }
    if tracks.partner(last[0]) == Some(last[1]) || skeleton.ink(last[0]) == skeleton.ink(last[1]) {
        return (chain.len() > 2).then_some(chain);
    }
    let places = || skeleton.bridges.beyond(chain[0]).iter().map(|&leg| place_in_row(&view.plan.order, leg));
    let is_outermost =
        |dart: &Dart| [places().min(), places().max()].contains(&Some(view.first_place(*dart)));
    let end = last
        .into_iter()
        .find(is_outermost)
        .or_else(|| last.into_iter().find(|&dart| !skeleton.ink(dart).has_arrow()));
    chain.extend(end);
    Some(chain)
}
