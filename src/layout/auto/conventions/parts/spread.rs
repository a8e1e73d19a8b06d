//! Headings for branches that fork, or that leave a line.

use super::sites::View;
use crate::geometry::Vector;
use crate::layout::auto::plan::Ask;
use crate::layout::auto::skeleton::network::Dart;

const STEEPEST: f64 = 72.0f64.to_radians();
/// Between a line and what it radiates, and between two things radiated at one vertex.
pub(crate) const RADIATED: f64 = 50.0f64.to_radians();
const FURTHER_RADIATED: f64 = 28.0f64.to_radians();
/// A particle that decays in turn must first get clear of the line that shed it, by this much for each leg.
const CLEARING_PER_LEG: f64 = 0.28;
/// The outer legs of a t-channel flare by this angle.
const FLARE: f64 = 25.0f64.to_radians();
/// In usual lengths: how far a decay advances, and the height that the two legs of a fork span.
const ADVANCE: f64 = 0.85;
const FORK_HEIGHT: f64 = 1.06;
/// In a row of more legs than this the forks are flatter.
const CROWDED_ROW: (usize, f64) = (5, 0.8);
/// The height between the outer legs of neighbouring forks.
const BETWEEN_FORKS: f64 = 0.5;

/// Sends darts outwards in turn from a line of this turn, to the side `sign`.
pub(crate) fn radiate(view: &View, darts: &[Dart], row: usize, turn: f64, sign: f64) -> Vec<Ask> {
    let heading = |(index, &dart): (usize, &Dart)| {
        let sharing = |darts: &[Dart]| {
            darts.iter().filter(|&&other| view.skeleton.tail(other) == view.skeleton.tail(dart)).count()
                as f64
        };
        let before = sharing(if sign > 0.0 { &darts[..index] } else { &darts[index + 1..] });
        let away = RADIATED + FURTHER_RADIATED * (before - 0.5 * (sharing(darts) - 1.0));
        let length = 1.0 + CLEARING_PER_LEG * (view.skeleton.bridges.beyond(dart).len() - 1) as f64;
        Ask::branch(dart, row, (turn + sign * away).clamp(-STEEPEST, STEEPEST), length)
    };
    darts.iter().enumerate().map(heading).collect()
}

pub(crate) fn fork_height(view: &View, row: usize) -> f64 {
    FORK_HEIGHT * if view.plan.order[row].len() > CROWDED_ROW.0 { CROWDED_ROW.1 } else { 1.0 }
}

/// Spreads darts so that what each leads to has its own height. Two legs span `height`.
pub(crate) fn fork(view: &View, darts: &[Dart], row: usize, offside: f64, height: f64) -> Vec<Ask> {
    let skeleton = view.skeleton;
    let room = |dart: Dart| 0.5 * (height + BETWEEN_FORKS) * skeleton.bridges.beyond(dart).len() as f64;
    let least = height / (darts.len() as f64 - 1.0).max(1.0).sqrt().sqrt();
    // Three or more legs of one vertex share the height of about two.
    let is_fan = darts.len() > 2 && darts.iter().all(|&dart| skeleton.ends_in_leg(dart));
    let steps = darts.windows(2).map(|pair| match skeleton.tail(pair[0]) == skeleton.tail(pair[1]) {
        true if is_fan => least / (darts.len() as f64 - 1.0).sqrt(),
        true => (0.5 * (room(pair[0]) + room(pair[1])) - 0.5 * (height - BETWEEN_FORKS)).max(least),
        false => least,
    });
    let mut offsets = vec![0.0];
    steps.for_each(|step| offsets.push(offsets[offsets.len() - 1] + step));
    let mean = FLARE * offside / darts.len() as f64;
    let heading = |(&dart, offset): (&Dart, &f64)| {
        let step = Vector::new(ADVANCE, offset - 0.5 * offsets[offsets.len() - 1]);
        let length = if skeleton.ends_in_leg(dart) { 1.0 } else { step.length().max(1.0) };
        Ask::branch(dart, row, (mean + step.angle()).clamp(-STEEPEST, STEEPEST), length)
    };
    darts.iter().zip(&offsets).map(heading).collect()
}
