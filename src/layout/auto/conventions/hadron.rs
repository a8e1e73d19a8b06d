//! Legs under one brace end side by side and near each other. A quark that runs through to or from one is level.

use super::parts::*;
use crate::layout::auto::skeleton::rows::HADRON_GAP;

pub(super) const CONVENTION: Convention = Convention { name: "hadron", score: 7.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, pairs) = (view.skeleton, view.hadron_pairs());
    let vertex = |leg: usize| skeleton.nodes[leg].neighbours.first().map_or(leg, |next| next.0);
    // What is left of a blob and what was struck out of it end side by side, but are no bound state.
    let is_bound =
        |pair: &&[usize; 2]| skeleton.is_blob(vertex(pair[0])) == skeleton.is_blob(vertex(pair[1]));
    let has_leg = |leg: &usize| pairs.iter().filter(is_bound).any(|pair| pair.contains(leg));
    let quarks = view.uncrossed().filter(|line| line.legs.iter().any(has_leg));
    let mut readings: Vec<Reading> = quarks.map(|line| Ask::Level(line.darts.clone()).into()).collect();
    for pair in &pairs {
        // A line between the quarks sets their distance. So does whatever comes between them at their other ends.
        let is_joined = skeleton.link_between(vertex(pair[0]), vertex(pair[1])).is_some();
        let lines = pair.map(|leg| view.uncrossed().find(|line| line.legs.contains(&leg)));
        let is_parted = matches!(lines, [Some(a), Some(b)] if (0..2).any(|end| !a.is_next_to(b, end)));
        let gap = (is_bound(&pair) && !is_joined && !is_parted).then_some(Ask::Gap(*pair, HADRON_GAP));
        readings.push(Reading::of([Ask::SideBySide(*pair)].into_iter().chain(gap).collect()));
    }
    readings
}
