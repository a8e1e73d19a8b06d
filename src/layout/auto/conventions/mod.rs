//! The conventions of textbooks, one in each file. Each recognises something in the skeleton, and answers with
//! readings: lists of what it asks for there. A reading is granted whole or not at all, and of two that ask for the
//! same line, the one with the higher score has it. `docs/layout.md` works through adding one.

mod arch;
mod beads;
mod boundary;
mod box_side;
mod bubble;
mod cascade;
mod circle;
mod column;
mod crossed_ladder;
mod early_radiation;
mod exchange;
mod fermion_loop;
mod fork;
mod form_factor;
mod fusion;
mod hadron;
mod hadron_blob;
mod hanging_box;
mod insertion;
mod ladder;
mod lens;
mod lone_line;
mod neighbours;
mod overpass;
mod parallel_legs;
mod parts;
mod polygon;
mod port;
mod radiation;
mod rail;
mod remnant;
mod rung;
mod s_channel;
mod shedding;
mod source;
mod spectator;
mod standing_legs;
mod surround;
mod tadpole_legs;
mod triangle;
mod u_channel;
mod upright_rung;
mod vacuum_pair;

use std::mem::discriminant;

use parts::sites::{self, Branching, BundleSite, LoopSite, View};

use super::plan::{Ask, Plan};
use super::skeleton::Skeleton;
use super::skeleton::network::Dart;
use super::skeleton::rows::LegOrder;
use super::skeleton::through::Through;
use super::sketch::embedding::{Sketch, outline};
use crate::layout::numeric::order::Order;
use parts::convention::{Convention, Reading, Reads};

/// A convention of this score or more is heard even where a drawing without it would be more legible.
const FIRM: f64 = 9.0;

const ALL: &[Convention] = &[
    arch::CONVENTION,
    beads::CONVENTION,
    boundary::CONVENTION,
    box_side::CONVENTION,
    bubble::CONVENTION,
    cascade::CONVENTION,
    circle::CONVENTION,
    column::CONVENTION,
    crossed_ladder::CONVENTION,
    early_radiation::CONVENTION,
    exchange::CONVENTION,
    fermion_loop::CONVENTION,
    fork::CONVENTION,
    form_factor::CONVENTION,
    fusion::CONVENTION,
    hadron::CONVENTION,
    hadron_blob::CONVENTION,
    hanging_box::CONVENTION,
    insertion::CONVENTION,
    ladder::CONVENTION,
    lens::CONVENTION,
    lone_line::CONVENTION,
    neighbours::CONVENTION,
    overpass::CONVENTION,
    parallel_legs::CONVENTION,
    polygon::CONVENTION,
    port::CONVENTION,
    radiation::CONVENTION,
    rail::CONVENTION,
    remnant::CONVENTION,
    rung::CONVENTION,
    s_channel::CONVENTION,
    shedding::CONVENTION,
    source::CONVENTION,
    spectator::CONVENTION,
    standing_legs::CONVENTION,
    surround::CONVENTION,
    tadpole_legs::CONVENTION,
    triangle::CONVENTION,
    u_channel::CONVENTION,
    upright_rung::CONVENTION,
    vacuum_pair::CONVENTION,
];

/// The conventions that shape loops. A plan without them is a rival to the plan with them.
pub(super) fn of_loops() -> Vec<&'static str> {
    ALL.iter().filter(|one| matches!(one.reads, Reads::Loop(_))).map(|one| one.name).collect()
}

/// Whether a drawing may do without a convention. It may not if that is firm, or if it is the last resort for the
/// lines of a bundle or a branching.
pub(super) fn may_be_doubted(name: &str) -> bool {
    let is_needed = |own: &Convention| {
        let is_last = ALL
            .iter()
            .all(|other| discriminant(&other.reads) != discriminant(&own.reads) || other.score >= own.score);
        own.score >= FIRM || (is_last && matches!(own.reads, Reads::Bundle(_) | Reads::Branching(_)))
    };
    !ALL.iter().any(|one| one.name == name && is_needed(one))
}

/// What the conventions ask before there is a sketch, if none of those named is heard.
pub(super) fn axes(skeleton: &Skeleton, order: &LegOrder, without: &[&str]) -> Plan {
    let mut planner = Planner::new(skeleton, order, without);
    planner.axes();
    planner.plan
}

/// All that the conventions ask of a sketch.
pub(super) fn plan(skeleton: &Skeleton, sketch: &Sketch, without: &[&str]) -> Plan {
    let mut planner = Planner::new(skeleton, &sketch.order, without);
    planner.axes();
    planner.loops(sketch);
    planner.bundles(sketch);
    sites::roots(&planner.view()).into_iter().for_each(|site| planner.branches(site));
    planner.hear(|reads, view| if let Reads::Details(read) = reads { read(view) } else { Vec::new() });
    planner.plan
}

struct Planner<'a> {
    skeleton: &'a Skeleton,
    through: Vec<Through>,
    /// The highest score first.
    conventions: Vec<&'static Convention>,
    plan: Plan,
}

impl<'a> Planner<'a> {
    fn new(skeleton: &'a Skeleton, order: &LegOrder, without: &[&str]) -> Self {
        let mut conventions: Vec<_> = ALL.iter().filter(|one| !without.contains(&one.name)).collect();
        #[cfg(test)]
        conventions.retain(|one| one.name != SILENCED.get());
        conventions.order_by(|one| -one.score);
        let plan = Plan::new(skeleton, order);
        Self { skeleton, through: Through::all(skeleton, &plan.ends), conventions, plan }
    }

    fn view(&self) -> View<'_> {
        View { skeleton: self.skeleton, through: &self.through, plan: &self.plan }
    }

    fn axes(&mut self) {
        self.hear(|reads, view| if let Reads::Axes(read) = reads { read(view) } else { Vec::new() });
    }

    fn loops(&mut self, sketch: &Sketch) {
        for (index, block) in self.skeleton.blocks.iter().enumerate() {
            let site = LoopSite { index, block, sketch, outline: outline(self.skeleton, sketch, block) };
            self.hear(
                |reads, view| if let Reads::Loop(read) = reads { read(view, &site) } else { Vec::new() },
            );
        }
    }

    fn bundles(&mut self, sketch: &Sketch) {
        for link in self.skeleton.links.iter().filter(|link| link.darts.len() > 1) {
            let site = BundleSite { link, sketch };
            self.hear(
                |reads, view| if let Reads::Bundle(read) = reads { read(view, &site) } else { Vec::new() },
            );
        }
    }

    /// One reading heads the branches of a site, and then those that they lead to.
    fn branches(&mut self, site: Branching) {
        let heard = self.conventions.iter().find_map(|&convention| match convention.reads {
            Reads::Branching(read) => Some((convention, read(&self.view(), &site)?)),
            _ => None,
        });
        if let Some((convention, reading)) = heard {
            self.grant(convention, reading);
        }
        sites::onward(&self.view(), &site).into_iter().for_each(|next| self.branches(next));
    }

    fn hear(&mut self, read: impl Fn(Reads, &View) -> Vec<Reading>) {
        for index in 0..self.conventions.len() {
            let convention = self.conventions[index];
            for reading in read(convention.reads, &self.view()) {
                self.grant(convention, reading);
            }
        }
    }

    fn grant(&mut self, convention: &Convention, Reading { asks, penalty }: Reading) {
        if asks.is_empty() || !asks.iter().all(|ask| self.plan.allows(self.skeleton, ask)) {
            return;
        }
        if let Reads::Loop(_) = convention.reads {
            self.plan.score += convention.score - penalty;
        }
        let mut lines = Vec::new();
        for ask in asks {
            note_lines(self.skeleton, &ask, &mut lines);
            self.plan.grant(self.skeleton, ask);
        }
        self.plan.applied.push((convention.name, lines));
    }
}

/// Adds the lines that an ask is about.
fn note_lines(skeleton: &Skeleton, ask: &Ask, lines: &mut Vec<usize>) {
    let mut note = |line: usize| {
        if !lines.contains(&line) {
            lines.push(line);
        }
    };
    let between = |from: usize, to: usize| skeleton.darts_between(from, to);
    let darts = match ask {
        Ask::Level(chain) => chain.clone(),
        Ask::Heading(heading) => vec![heading.dart],
        Ask::Along(dart, _) | Ask::Shape(dart, ..) => vec![*dart],
        &Ask::OnAxis(line) => vec![Dart { line, end: 0 }],
        Ask::Straight(joint) => joint.to_vec(),
        &Ask::SameHeight([from, to]) | &Ask::SameTime([from, to]) | &Ask::InLine([_, from, to]) => {
            between(from, to)
        }
        &Ask::Square(joint, to) => between(skeleton.tail(joint[0]), to),
        Ask::SideBySide(legs) => legs.iter().flat_map(|&leg| skeleton.nodes[leg].darts.clone()).collect(),
        &Ask::Outline(block) => {
            skeleton.blocks[block].links.iter().flat_map(|&link| skeleton.links[link].darts.clone()).collect()
        }
        _ => Vec::new(),
    };
    darts.iter().for_each(|dart| note(dart.line));
}

#[cfg(test)]
thread_local! {
    /// Lets a test show that a picture needs its convention.
    pub(super) static SILENCED: std::cell::Cell<&'static str> = const { std::cell::Cell::new("") };
}

#[cfg(test)]
pub(super) fn names() -> Vec<&'static str> {
    ALL.iter().map(|convention| convention.name).collect()
}
