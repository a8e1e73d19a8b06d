//! The candidates for a drawing. One that fails the check loses to any that passes, and brings in further rivals: the
//! same sketch without a convention that is involved, and then more sketches.

use super::{Start, finish};
use crate::layout::auto::check::Check;
use crate::layout::auto::conventions;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::refine::candidate::Candidate;
use crate::layout::auto::refine::{mirror, relax};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::rows::LegOrder;
use crate::layout::auto::skeleton::work::Stage;
use crate::layout::auto::sketch::{self, Rails, embedding::Sketch, leg_order};
use crate::layout::diagram::{Diagram, Rank};
use crate::layout::drawing::{Fault, FaultKind};
use crate::layout::numeric::order::Order;

/// Of the sketches.
const MOST_RELAXED: usize = 18;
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
    /// Of the legs, in the first sketches.
    order: LegOrder,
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
        Self {
            diagram,
            skeleton,
            check,
            start,
            source: Source::Start,
            order: Vec::new(),
            entries: Vec::new(),
        }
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
        if let Some(mirrored) = self.symmetric(&best.candidate, least) {
            best.candidate = mirrored;
        }
        for index in 0..self.entries.len().min(FINALISTS - 1) {
            let hope = self.entries[index].candidate.cost() - mirror::MERITS.iter().sum::<f64>();
            if hope < best.candidate.cost()
                && self.weight_of(index) == least
                && let Some(candidate) = self.symmetric(&self.entries[index].candidate, least)
                && candidate.beats(&best.candidate)
            {
                let Entry { sketch, without, .. } = &self.entries[index];
                best = Entry { candidate, sketch: sketch.clone(), without: without.clone(), faults: None };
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

    fn symmetric(&self, candidate: &Candidate, most_weight: usize) -> Option<Candidate> {
        mirror::symmetrised(self.skeleton, candidate)
            .filter(|mirrored| weight(&self.faults_of(mirrored)) <= most_weight)
    }

    /// Lengths become exact only at the end, and so they are not judged here.
    fn faults_of(&self, candidate: &Candidate) -> Vec<Fault> {
        self.skeleton.work.spend(300 * self.skeleton.lines.len() * self.skeleton.lines.len());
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
                self.first_sketches();
                Source::Doubts
            }
            Source::Doubts => {
                self.doubt();
                if self.skeleton.work.allows(Stage::Relaxing) {
                    Source::MoreSketches
                } else {
                    Source::Exhausted
                }
            }
            Source::MoreSketches | Source::Exhausted => {
                self.relax_sketches(&self.order.clone(), true);
                Source::Exhausted
            }
        };
        self.entries.order_by(|entry| (entry.candidate.cost() * 1e3).floor());
        self.entries.dedup_by(|next, kept| next.candidate.cost() - kept.candidate.cost() < SAME_DRAWING);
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

    /// Where the author's order of the outgoing legs is all that makes lines cross, an order that does not.
    fn uncrossed_order(&self, order: &LegOrder) -> Option<LegOrder> {
        let skeleton = self.skeleton;
        let late = skeleton
            .bridges
            .late
            .filter(|&row| skeleton.natural && !skeleton.rows[row].is_free && skeleton.rails.is_empty())?;
        let other = leg_order::untangled(skeleton, Some(late));
        (other[late] != order[late]
            && !sketch::is_planar(skeleton, order, true)
            && sketch::is_planar(skeleton, &other, false))
        .then_some(other)
    }

    fn first_sketches(&mut self) {
        let order = leg_order::untangled(self.skeleton, None);
        let uncrossed = self.uncrossed_order(&order);
        if let Some(uncrossed) = &uncrossed {
            self.relax_sketches(uncrossed, false);
        }
        self.order = uncrossed.clone().unwrap_or(order.clone());
        // With few legs, books have other ways to cross too.
        if uncrossed.is_none() || order.concat().len() <= 4 {
            self.relax_sketches(&order, false);
        }
    }

    /// Relaxes each sketch that could still win, with and without the conventions for loops.
    fn relax_sketches(&mut self, order: &LegOrder, thorough: bool) {
        let skeleton = self.skeleton;
        let axes = conventions::axes(skeleton, order, &[]);
        let rails = Rails { paths: rails(skeleton, &axes), upright: axes.same_time };
        let sketches = sketch::sketches(skeleton, order, &rails, thorough);
        let (first, mut least) = (self.entries.len(), f64::INFINITY);

        for without in
            [Vec::new(), conventions::of_loops()].iter().take(if skeleton.blocks.is_empty() { 1 } else { 2 })
        {
            for sketch in sketches.iter().take(MOST_RELAXED) {
                let floor = relax::CROSSING_COST * sketch.tangle;
                if (floor >= least && !without.is_empty())
                    || !(self.entries.len() == first || skeleton.work.allows(Stage::Relaxing))
                {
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
        jammed
            .take(UNJAMMED)
            .take_while(|_| skeleton.work.allows(Stage::Mirroring))
            .for_each(|candidate| candidate.unjam(skeleton));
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
            if lines.iter().any(is_near) && !doubted.contains(name) && conventions::may_be_doubted(name) {
                doubted.push(name);
            }
        }
        for name in
            doubted.into_iter().take(MOST_DOUBTED).take_while(|_| skeleton.work.allows(Stage::Relaxing))
        {
            let without = [&without[..], &[name]].concat();
            let mut plan = conventions::plan(skeleton, &sketch, &without);
            plan.score -= DOUBT_COST;
            self.add(Candidate::from_sketch(skeleton, plan, &sketch), &sketch, &without);
        }
    }
}

/// The nodes of each rail, if the sketch is to start from them. One line that has all the vertices is a rail too.
fn rails(skeleton: &Skeleton, axes: &Plan) -> Vec<Vec<usize>> {
    let mut paths = axes.level_lines.iter().map(|line| skeleton.path(line));
    let has_all = |path: &Vec<usize>| {
        (0..skeleton.nodes.len()).all(|node| path.contains(&node) || skeleton.nodes[node].row.is_some())
    };
    if let Some(path) =
        paths.find(has_all).filter(|path| skeleton.natural && axes.level_lines.len() == 1 && path.len() > 4)
    {
        return vec![path];
    }
    let rails = axes.rail_paths(skeleton);
    if rails.len() > 1 || !skeleton.rails.is_empty() { rails } else { Vec::new() }
}
