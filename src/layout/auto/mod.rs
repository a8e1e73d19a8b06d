//! Automatic layout: a textbook drawing from the bare graph. `docs/layout.md` describes the method.

mod blocks;
mod candidate;
mod clearance;
mod curve;
mod detour;
mod embedding;
mod figure;
mod finish;
mod flows;
mod goal;
mod legs;
mod mirror;
mod model;
mod plan;
mod planar;
mod proportions;
mod relax;
mod sketch;
mod snap;
mod style;
#[cfg(test)]
mod tests;
mod tutte;

use super::measures;
use super::problem::{Drawing, Impossible, Problem};
use candidate::Candidate;
use flows::Flows;
use model::Model;
use plan::Plan;
use sketch::Sketch;

/// The largest graph that [`solve`] lays out within seconds.
pub(crate) const MAX_VERTICES: usize = 100;
pub(crate) const MAX_LINES: usize = 160;

/// How many sketches are relaxed: this much work over the square of the graph's size, within limits.
const RELAXING_WORK: usize = 150_000;
const MOST_RELAXED: usize = 18;
const FEWEST_RELAXED: usize = 4;
/// How many of the best relaxed candidates are tried for symmetry.
const FINALISTS: usize = 6;
/// Candidates this close in cost are taken for one drawing, reached twice.
const SAME_DRAWING: f64 = 2e-3;

pub(crate) fn solve(problem: &Problem) -> Result<Drawing, Impossible> {
    if problem.nodes.is_empty() {
        return Ok(Drawing {
            size: [problem.width, problem.height],
            positions: Vec::new(),
            routes: Vec::new(),
        });
    }
    let model = Model::new(problem);
    let flows = Flows::new(&model);
    let sketches = embedding::sketches(&model);
    let candidates = relaxed(&model, &flows, &sketches);
    let best = most_symmetric(&model, candidates);
    let best = detour::detour(&model, &flows, best);
    let best = snap::snap(&model, best);
    let figure = finish::upright(&model, best);
    let figure = finish::centred(&model, figure);
    let figure = finish::contained(&model, figure);
    let mut drawing = finish::drawing(problem, &model, &figure);
    if !problem.measures.is_empty() {
        drawing.positions = measures::nearest(problem, &drawing.positions)?;
    }
    Ok(drawing)
}

/// Relaxes each sketch that could still win, with and without the textbook conventions.
fn relaxed(model: &Model, flows: &Flows, sketches: &[Sketch]) -> Vec<Candidate> {
    let size = model.nodes.len() + model.lines.len();
    let count = (RELAXING_WORK / (size * size)).clamp(FEWEST_RELAXED, MOST_RELAXED);
    let mut candidates = Vec::new();
    let mut least = f64::INFINITY;
    for formal in [true, false] {
        for sketch in sketches.iter().take(count) {
            let plan = Plan::new(model, flows, sketch, formal);
            let repeats = !formal && plan == Plan::new(model, flows, sketch, true);
            if !repeats && plan.cost + relax::CROSSING_COST * (sketch.crossings as f64) < least {
                let candidate = Candidate::from_sketch(model, flows, plan, sketch);
                least = least.min(candidate.cost());
                candidates.push(candidate);
            }
        }
    }
    candidates
}

fn most_symmetric(model: &Model, mut candidates: Vec<Candidate>) -> Candidate {
    candidates.sort_by_key(|candidate| (candidate.cost() * 1e3) as u64);
    candidates.dedup_by(|next, kept| next.cost() - kept.cost() < SAME_DRAWING);
    let first = mirror::symmetrise(model, candidates.remove(0));
    let hope: f64 = mirror::MERITS.iter().sum();
    candidates.into_iter().take(FINALISTS - 1).fold(first, |best, next| {
        if next.cost() - hope < best.cost() { best.or_better(mirror::symmetrise(model, next)) } else { best }
    })
}
