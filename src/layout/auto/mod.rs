//! Automatic layout: a textbook drawing from the bare graph. `docs/layout.md` describes the method.

mod circles;
mod energy;
mod finish;
mod frame;
mod plan;
mod pose;
mod refine;
mod riders;
mod skeleton;
mod sketch;
#[cfg(test)]
mod tests;

use frame::Frame;
use plan::Plan;
use refine::candidate::Candidate;
use refine::{detour, mirror, relax, room, snap};
use riders::Split;
use skeleton::Skeleton;
use sketch::embedding::Sketch;

use super::diagram::Diagram;
use super::drawing::{Drawing, Impossible};
use super::measures;
use crate::layout::numeric::order::Order;

/// The largest graph that [`solve`] lays out within seconds.
pub(crate) const MAX_VERTICES: usize = 100;
pub(crate) const MAX_LINES: usize = 160;

/// How many sketches are relaxed: this much work over the square of the graph's size, within limits.
const RELAXING_WORK: usize = 150_000;
const MOST_RELAXED: usize = 18;
const FEWEST_RELAXED: usize = 4;
/// How many of the candidates that have jammed get a second chance.
const UNJAMMED: usize = 2;
/// How many of the best relaxed candidates are tried for symmetry.
const FINALISTS: usize = 6;
/// Candidates this close in cost are taken for one drawing, reached twice.
const SAME_DRAWING: f64 = 2e-3;

pub(crate) fn is_placed(_: &Diagram) -> bool {
    false
}

pub(crate) fn solve(diagram: &Diagram) -> Result<Drawing, Impossible> {
    if diagram.nodes.is_empty() {
        return Ok(Drawing { size: [diagram.width, diagram.height], ..Drawing::default() });
    }
    let frame = Frame::new(diagram);
    let mut drawing = frame.restore(circles::left_open(&frame.diagram, |diagram| {
        let split = Split::new(diagram);
        split.joined(search(&split))
    }));
    if !diagram.measures.is_empty() {
        drawing.positions = measures::nearest(diagram, &drawing.positions)?;
    }
    Ok(frame::fitted(diagram, drawing))
}

fn search(split: &Split) -> Drawing {
    let skeleton = &Skeleton::new(&split.diagram, split.seams.clone());
    let sketches = sketch::sketches(skeleton);
    let candidates = relaxed(skeleton, &sketches);
    let best = most_symmetric(skeleton, candidates);
    let best = detour::detour(skeleton, best);
    let best = snap::to_conventions(skeleton, best);
    let best = room::for_labels(skeleton, best);
    let best = snap::to_likenesses(skeleton, best);
    let mut pose = finish::upright(skeleton, best);
    if !skeleton.natural {
        pose = finish::contained(skeleton, finish::centred(skeleton, pose));
    }
    finish::drawing(&split.diagram, skeleton, &pose)
}

/// Relaxes each sketch that could still win, with and without the textbook conventions.
fn relaxed(skeleton: &Skeleton, sketches: &[Sketch]) -> Vec<Candidate> {
    let size = skeleton.nodes.len() + skeleton.lines.len();
    let count = (RELAXING_WORK / (size * size)).clamp(FEWEST_RELAXED, MOST_RELAXED);
    let mut candidates = Vec::new();
    let mut least = f64::INFINITY;
    for formal in [true, false].into_iter().take(if skeleton.blocks.is_empty() { 1 } else { 2 }) {
        for sketch in sketches.iter().take(count) {
            let plan = Plan::new(skeleton, sketch, formal);
            let repeats = !formal && plan == Plan::new(skeleton, sketch, true);
            if !repeats && plan.courses.cost + relax::CROSSING_COST * sketch.tangle < least {
                let candidate = Candidate::from_sketch(skeleton, plan, sketch);
                least = least.min(candidate.cost());
                candidates.push(candidate);
            }
        }
    }
    candidates.order_by(|candidate| (candidate.cost() * 1e3).floor());
    let jammed = candidates.iter_mut().filter(|candidate| candidate.is_jammed(skeleton));
    jammed.take(UNJAMMED).for_each(|candidate| candidate.unjam(skeleton));
    candidates
}

fn most_symmetric(skeleton: &Skeleton, mut candidates: Vec<Candidate>) -> Candidate {
    candidates.order_by(|candidate| (candidate.cost() * 1e3).floor());
    candidates.dedup_by(|next, kept| next.cost() - kept.cost() < SAME_DRAWING);
    // At natural size the fans of a tree are symmetric already.
    if skeleton.natural
        && skeleton.blocks.is_empty()
        && skeleton.bridges.late.is_some()
        && skeleton.lines.iter().all(|line| !line.is_loop)
    {
        return candidates.swap_remove(0);
    }
    let first = mirror::symmetrise(skeleton, candidates.remove(0));
    let hope: f64 = mirror::MERITS.iter().sum();
    candidates.into_iter().take(FINALISTS - 1).fold(first, |best, next| {
        if next.cost() - hope < best.cost() {
            best.or_better(mirror::symmetrise(skeleton, next))
        } else {
            best
        }
    })
}
