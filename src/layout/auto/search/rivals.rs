//! The candidates for a drawing. One that fails the check loses to any that passes, and brings in further rivals: the
//! same sketch without a convention that is involved, and then more sketches.

use super::{Start, finish};
use crate::layout::auto::check::Check;
use crate::layout::auto::conventions;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::refine::candidate::Candidate;
use crate::layout::auto::refine::{mirror, relax};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::sketch::{self, embedding::Sketch, leg_order};
use crate::layout::diagram::{Diagram, Rank};
use crate::layout::drawing::{Fault, FaultKind};
use crate::layout::numeric::order::Order;

/// How many sketches are relaxed: this much work over the square of the graph's size, within limits.
const RELAXING_WORK: usize = 150_000;
const MOST_RELAXED: usize = 18;
const FEWEST_RELAXED: usize = 4;
/// How many of the candidates that have jammed get a second chance.
const UNJAMMED: usize = 2;
/// How many of the best candidates are tried for symmetry.
const FINALISTS: usize = 6;
/// Candidates this close in cost are taken for one drawing, reached twice.
const SAME_DRAWING: f64 = 2e-3;
/// How many conventions are each left out in turn, and what it costs to leave one out.
const MOST_DOUBTED: usize = 4;
const DOUBT_COST: f64 = 0.5;
/// A broken wish outweighs any number of faults of legibility.
const BROKEN_WISH: usize = 1000;

#[derive(Clone)]
pub(super) struct Entry {
    pub candidate: Candidate,
    pub sketch: Sketch,
    /// The conventions that were not heard.
    pub without: Vec<&'static str>,
    /// Once it has been checked.
    faults: Option<Vec<Fault>>,
}

pub(super) fn weight(faults: &[Fault]) -> usize {
    faults.iter().map(|fault| if fault.rank == Rank::Author { BROKEN_WISH } else { 1 }).sum()
}

/// Where the next rivals come from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Start,
    Sketches,
    Doubts,
    MoreSketches,
    Exhausted,
}

pub(super) struct Rivals<'a> {
    diagram: &'a Diagram,
    skeleton: &'a Skeleton,
    check: &'a Check<'a>,
    start: Option<&'a Start>,
    source: Source,
    /// The cheapest first.
    entries: Vec<Entry>,
}

impl<'a> Rivals<'a> {
    pub fn new(
        diagram: &'a Diagram,
        skeleton: &'a Skeleton,
        check: &'a Check<'a>,
        start: Option<&'a Start>,
    ) -> Self {
        Self { diagram, skeleton, check, start, source: Source::Start, entries: Vec::new() }
    }

    /// The cheapest of those with the least faults, if those weigh less than `to_beat`.
    pub fn take_best(&mut self, to_beat: Option<usize>) -> Option<Entry> {
        let mut least = self.least_weight();
        while least != Some(0) && self.source != Source::Exhausted {
            self.add_more();
            least = self.least_weight();
        }
        let least = least.filter(|&least| to_beat.is_none_or(|weight| least < weight))?;
        let first = (0..self.entries.len()).find(|&index| self.weight_of(index) == least)?;
        let mut best = self.entries.remove(first);
        if self.is_symmetric_already() {
            return Some(best);
        }
        best.candidate = self.symmetric(&best.candidate, least);
        for index in 0..self.entries.len().min(FINALISTS - 1) {
            let hope = self.entries[index].candidate.cost() - mirror::MERITS.iter().sum::<f64>();
            if hope < best.candidate.cost() && self.weight_of(index) == least {
                let candidate = self.symmetric(&self.entries[index].candidate, least);
                if candidate.beats(&best.candidate) {
                    best = Entry { candidate, ..self.entries[index].clone() };
                }
            }
        }
        Some(best)
    }

    /// At natural size the forks of a tree are symmetric without help.
    fn is_symmetric_already(&self) -> bool {
        let skeleton = self.skeleton;
        skeleton.natural
            && skeleton.blocks.is_empty()
            && skeleton.bridges.late.is_some()
            && skeleton.lines.iter().all(|line| !line.is_loop)
    }

    fn symmetric(&self, candidate: &Candidate, most_weight: usize) -> Candidate {
        let mirrored = mirror::symmetrise(self.skeleton, candidate.clone());
        if mirrored.merit == 0.0 || weight(&self.faults_of(&mirrored)) <= most_weight {
            mirrored
        } else {
            candidate.clone()
        }
    }

    /// Lengths become exact only at the end, and so they are not judged here.
    fn faults_of(&self, candidate: &Candidate) -> Vec<Fault> {
        let mut faults = self.check.faults(&finish::drawing(self.diagram, self.skeleton, candidate), 1.0);
        faults.retain(|fault| fault.kind != FaultKind::BrokenLine);
        faults
    }

    fn weight_of(&mut self, index: usize) -> usize {
        if self.entries[index].faults.is_none() {
            self.entries[index].faults = Some(self.faults_of(&self.entries[index].candidate));
        }
        weight(self.entries[index].faults.as_deref().unwrap_or_default())
    }

    fn least_weight(&mut self) -> Option<usize> {
        let mut least = None;
        for index in 0..self.entries.len() {
            least = Some(self.weight_of(index).min(least.unwrap_or(usize::MAX)));
            if least == Some(0) {
                break;
            }
        }
        least
    }

    fn add_more(&mut self) {
        self.source = match self.source {
            Source::Start => {
                self.resume();
                // A size that is too small is not cured by another drawing.
                if self.start.is_some() && self.diagram.fit.is_some() {
                    Source::Exhausted
                } else {
                    Source::Sketches
                }
            }
            Source::Sketches => {
                self.relax_sketches(false);
                Source::Doubts
            }
            Source::Doubts => {
                self.doubt();
                if self.budget() > FEWEST_RELAXED { Source::MoreSketches } else { Source::Exhausted }
            }
            Source::MoreSketches | Source::Exhausted => {
                self.relax_sketches(true);
                Source::Exhausted
            }
        };
        self.entries.order_by(|entry| (entry.candidate.cost() * 1e3).floor());
        self.entries.dedup_by(|next, kept| next.candidate.cost() - kept.candidate.cost() < SAME_DRAWING);
    }

    fn budget(&self) -> usize {
        let size = self.skeleton.nodes.len() + self.skeleton.lines.len();
        (RELAXING_WORK / (size * size)).clamp(FEWEST_RELAXED, MOST_RELAXED)
    }

    fn add(&mut self, candidate: Candidate, sketch: &Sketch, without: &[&'static str]) {
        self.entries.push(Entry {
            candidate,
            sketch: sketch.clone(),
            without: without.to_vec(),
            faults: None,
        });
    }

    fn resume(&mut self) {
        let Some(Start { sketch, without, values, .. }) = self.start else { return };
        if values.len() == self.skeleton.scale() + 1 {
            let plan = conventions::plan(self.skeleton, sketch, without);
            self.add(Candidate::resumed(self.skeleton, plan, values), sketch, without);
        }
    }

    /// Relaxes each sketch that could still win, with and without the conventions for loops.
    fn relax_sketches(&mut self, thorough: bool) {
        let skeleton = self.skeleton;
        let order = leg_order::untangled(skeleton);
        let sketches = sketch::sketches(
            skeleton,
            &order,
            &rails(skeleton, &conventions::axes(skeleton, &order, &[])),
            thorough,
        );
        let (first, mut least) = (self.entries.len(), f64::INFINITY);
        let has_polygon = skeleton.blocks.iter().any(|block| block.nodes.len() > 2);
        for without in [Vec::new(), conventions::of_loops()].iter().take(if has_polygon { 2 } else { 1 }) {
            for sketch in sketches.iter().take(self.budget()) {
                let floor = relax::CROSSING_COST * sketch.tangle;
                if floor >= least && !without.is_empty() {
                    continue;
                }
                let plan = conventions::plan(skeleton, sketch, without);
                if floor - plan.score < least {
                    let candidate = Candidate::from_sketch(skeleton, plan, sketch);
                    least = least.min(candidate.cost());
                    self.add(candidate, sketch, without);
                }
            }
        }
        let fresh = &mut self.entries[first..];
        fresh.order_by(|entry| (entry.candidate.cost() * 1e3).floor());
        let jammed = fresh
            .iter_mut()
            .map(|entry| &mut entry.candidate)
            .filter(|candidate| candidate.is_jammed(skeleton));
        jammed.take(UNJAMMED).for_each(|candidate| candidate.unjam(skeleton));
    }

    /// Tries the best sketch without each convention that has a hand in its faults.
    fn doubt(&mut self) {
        let Some(Entry { candidate, sketch, without, faults }) = self.entries.first().cloned() else {
            return;
        };
        let skeleton = self.skeleton;
        let faults = faults.unwrap_or_default();
        let is_near = |&line: &usize| {
            let ends = skeleton.lines[line].ends;
            faults.iter().any(|fault| {
                fault.nodes.iter().any(|node| ends.contains(node))
                    || fault
                        .edges
                        .iter()
                        .any(|&edge| skeleton.lines[edge].ends.iter().any(|end| ends.contains(end)))
            })
        };
        let mut doubted: Vec<&'static str> = Vec::new();
        for (name, lines) in &candidate.plan.applied {
            if lines.iter().any(is_near) && !doubted.contains(name) && !conventions::is_last_resort(name) {
                doubted.push(name);
            }
        }
        for name in doubted.into_iter().take(MOST_DOUBTED.min(self.budget() / 2)) {
            let without = [&without[..], &[name]].concat();
            let mut plan = conventions::plan(skeleton, &sketch, &without);
            plan.score -= DOUBT_COST;
            self.add(Candidate::from_sketch(skeleton, plan, &sketch), &sketch, &without);
        }
    }
}

/// The nodes of each rail, if the sketch is to start from them.
fn rails(skeleton: &Skeleton, axes: &Plan) -> Vec<Vec<usize>> {
    let paths = axes.level_lines.iter().map(|line| skeleton.path(line));
    let rails: Vec<_> = paths.filter(|path| axes.rails.contains(&[path[0], path[path.len() - 1]])).collect();
    if rails.len() > 1 || !skeleton.rails.is_empty() { rails } else { Vec::new() }
}
