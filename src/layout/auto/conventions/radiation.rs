//! A particle that only radiates goes straight on. A decay to three or more is no radiation.

use super::parts::*;
use crate::layout::diagram::Particle;

pub(super) const CONVENTION: Convention =
    Convention { name: "radiation", score: 5.0, reads: Reads::Branching(read) };

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let (skeleton, darts, (arrival, turn)) = (view.skeleton, &site.darts, site.arrival?);
    let at = if darts.len() == 1 { 0 } else { goes_on_in(view, site, arrival, turn)? };
    let mut asks = vec![Ask::branch(darts[at], site.row, turn, 1.0)];
    let vertex = skeleton.head(arrival);
    if skeleton.tail(darts[at]) == vertex && view.plan.straight_through(skeleton, vertex).is_none() {
        asks.push(Ask::Straight([arrival.reversed(), darts[at]]));
    }
    asks.extend(spread::radiate(view, &darts[..at], site.row, turn, -1.0));
    asks.extend(spread::radiate(view, &darts[at + 1..], site.row, turn, 1.0));
    Some(Reading::of(asks))
}

fn goes_on_in(view: &View, site: &Branching, arrival: Dart, turn: f64) -> Option<usize> {
    let skeleton = view.skeleton;
    let is_vector = |dart: Dart| skeleton.ink(dart).particle == Particle::Vector;
    let onward = skeleton.tracks.partner(arrival.reversed()).filter(|_| !is_vector(arrival))?;
    let at = site.darts.iter().position(|&dart| dart == onward)?;
    let is_decay = site.darts.len() > 2 && site.darts.iter().any(|&dart| dart != onward && !is_vector(dart));
    // What decays in turn needs the room on the inside.
    let has_room = |(index, &other): (usize, &Dart)| {
        index == at || skeleton.ends_in_leg(other) || (index < at) == (turn > 0.0)
    };
    (!is_decay && site.darts.iter().enumerate().all(has_room)).then_some(at)
}
