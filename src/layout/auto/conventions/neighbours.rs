//! Level lines start and end together. Next to a spectator they are near, and rails with only rungs between them are
//! as far apart as the most slanted rung needs.

use super::parts::*;
use crate::layout::auto::plan::Length;
use crate::layout::auto::skeleton::rows::HADRON_GAP;
use crate::layout::auto::skeleton::through::Through;

pub(super) const CONVENTION: Convention =
    Convention { name: "neighbours", score: 2.0, reads: Reads::Axes(read) };

/// In usual lengths: between rails with crossed rungs, and more for each step that a rung slants.
const LEAST_GAP: f64 = 1.1;
const GAP_PER_STEP: f64 = 0.6;
const SLACK: Length = (1.5, 0.0);

fn read(view: &View) -> Vec<Reading> {
    let level: Vec<&Through> =
        view.through.iter().filter(|line| view.plan.is_level(line.darts[0].line)).collect();
    let reading = |pair: &[&Through]| {
        let ends = [0, 1].map(|end| [pair[0].legs[end], pair[1].legs[end]]);
        let mut asks = ends.map(Ask::SideBySide).to_vec();
        if (0..2).all(|end| pair[0].is_next_to(pair[1], end)) && pair.iter().any(|line| line.is_spectator()) {
            asks.extend(ends.map(|legs| Ask::Gap(legs, HADRON_GAP)));
        }
        asks.extend(crossed_rungs(view, pair[0], pair[1]));
        Reading::of(asks)
    };
    level.windows(2).map(reading).collect()
}

fn crossed_rungs(view: &View, lower: &Through, upper: &Through) -> Vec<Ask> {
    let skeleton = view.skeleton;
    let [below, above] = [lower, upper].map(|line| skeleton.path(&line.darts));
    let mut rungs: Vec<(Dart, [usize; 2])> = Vec::new();
    for (step, &node) in below.iter().enumerate() {
        let rung = |dart: Dart| Some((dart, [step, above.iter().position(|&on| on == skeleton.head(dart))?]));
        rungs.extend(skeleton.departures(node).filter_map(rung));
    }
    let cross = |[a, b]: [usize; 2], [c, d]: [usize; 2]| (a < c && b > d) || (a > c && b < d);
    let crossed = || rungs.iter().filter(|rung| rungs.iter().any(|other| cross(rung.1, other.1)));
    let Some(slant) = crossed().map(|rung| rung.1[0].abs_diff(rung.1[1])).max() else { return Vec::new() };
    let gap = Ask::Gap([lower.legs[0], upper.legs[0]], (GAP_PER_STEP * slant as f64).max(LEAST_GAP));
    crossed().map(|rung| Ask::Length(rung.0.line, SLACK)).chain([gap]).collect()
}
