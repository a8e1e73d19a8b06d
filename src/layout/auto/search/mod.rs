//! One search: sketches are planned and relaxed, the best is finished, and the check has the last word.

mod circles;
mod finish;
mod frame;
mod riders;
mod rivals;

use frame::Frame;
use riders::Split;
use rivals::{Entry, Rivals};

use super::check::Check;
use super::refine::candidate::Candidate;
use super::refine::{detour, fit, room, snap};
use super::skeleton::Skeleton;
use super::skeleton::work::Stage;
use super::sketch::embedding::Sketch;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::Diagram;
use crate::layout::drawing::{Drawing, Impossible};
use crate::layout::measures;

/// A drawing loses to a rival for any fault, but is reported only if it is this much worse than the limits.
const REPORTED: f64 = 0.75;
/// How many candidates are finished, if finishing keeps bringing out faults.
const MOST_FINISHED: usize = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Options<'a> {
    /// Go on from an earlier result for the same graph. Other drawings are tried only if this one has faults.
    pub start: Option<&'a Start>,
    /// All lines that run through are rails.
    pub wants_rails: bool,
    /// The factors on lengths along each axis.
    pub stretch: Option<Vector>,
}

/// How a result was reached.
#[derive(Clone)]
pub(super) struct Start {
    sketch: Sketch,
    without: Vec<&'static str>,
    values: Vec<f64>,
    pub has_rails: bool,
}

#[derive(Clone, Default)]
pub(super) struct Found {
    pub drawing: Drawing,
    /// The corners of the box round ink and labels.
    pub extent: [Point; 2],
    /// For each row, its legs as they are drawn.
    pub order: Vec<Vec<usize>>,
    /// How many limits of legibility it breaks, also by less than is reported. Labels without room count.
    pub strain: usize,
    pub start: Option<Start>,
}

pub(super) fn run(diagram: &Diagram, options: Options) -> Result<Found, Impossible> {
    if diagram.nodes.is_empty() {
        return Ok(Found::default());
    }
    let frame = Frame::new(diagram);
    let mut found = circles::left_open(&frame.diagram, |diagram| {
        let split = Split::new(diagram);
        let mut found = search(&split, options)?;
        found.drawing = split.joined(found.drawing);
        Ok(found)
    })?;
    frame.restore(&mut found);
    Ok(found)
}

fn search(split: &Split, options: Options) -> Result<Found, Impossible> {
    let diagram = &*split.diagram;
    let mut skeleton = Skeleton::new(diagram, split.seams.clone());
    (skeleton.wants_rails, skeleton.stretch) =
        (options.wants_rails, options.stretch.unwrap_or(skeleton.stretch));
    let skeleton = &skeleton;
    let may_cross = |pair: [usize; 2]| skeleton.may_cross(pair);
    let check = Check::new(diagram, &may_cross);
    let mut rivals = Rivals::new(diagram, skeleton, &check, options.start);
    let mut best: Option<(usize, Found)> = None;
    for _ in 0..MOST_FINISHED {
        let Some(entry) = rivals.take_best(best.as_ref().map(|best| best.0)) else { break };
        let (weight, found) = finished(diagram, skeleton, &check, entry)?;
        if best.as_ref().is_none_or(|best| weight < best.0) {
            best = Some((weight, found));
        }
        if weight == 0 || !skeleton.work.allows(Stage::Mirroring) {
            break;
        }
    }
    Ok(best.map(|best| best.1).unwrap_or_default())
}

fn polished(skeleton: &Skeleton, candidate: Candidate) -> Candidate {
    let candidate = detour::detour(skeleton, candidate);
    let candidate = snap::to_conventions(skeleton, candidate);
    let candidate = room::for_labels(skeleton, candidate);
    let candidate = fit::within_walls(skeleton, candidate);
    snap::to_likenesses(skeleton, candidate)
}

/// Also gives the weight of its faults.
fn finished(
    diagram: &Diagram,
    skeleton: &Skeleton,
    check: &Check,
    entry: Entry,
) -> Result<(usize, Found), Impossible> {
    let Entry { candidate, mut sketch, without, .. } = entry;
    let mut candidate = polished(skeleton, candidate);
    let cramped = room::cramped(skeleton, &candidate);
    finish::upright(skeleton, &mut candidate, &mut sketch);
    if !skeleton.natural {
        candidate.pose = finish::contained(skeleton, finish::centred(skeleton, candidate.pose));
    }
    let mut drawing = finish::drawing(diagram, skeleton, &candidate);
    if !diagram.measures.is_empty() {
        drawing.positions = measures::nearest(diagram, &drawing.positions)?;
    }
    let faults = check.faults(&drawing, 1.0);
    if !faults.is_empty() {
        drawing.faults = check.faults(&drawing, REPORTED);
    }
    let (extent, Candidate { plan, pose, .. }) = (finish::extent(skeleton, &candidate), candidate);
    let start = Start { sketch, without, values: pose.values, has_rails: plan.rails.len() > 1 };
    Ok((
        rivals::weight(&faults),
        Found { drawing, extent, order: plan.ends, strain: faults.len() + cramped, start: Some(start) },
    ))
}
