//! Makes exact whatever is nearly level, upright, straight or round, where that costs little.

use super::candidate::Candidate;
use super::goal::{Goal, Quantity};
use super::legs::coordinate;
use super::model::{Dart, Link, Model};
use super::plan::Shape;
use super::relax::{Effort, relax};
use crate::layout::numeric::subspace::Terms;

/// Within these a miss looks like a mistake: a slope, a turn in radians, a bend, a distance.
const NEARLY_LEVEL: f64 = 0.2;
const NEARLY_STRAIGHT: f64 = 0.25;
const NEARLY_FLAT: f64 = 0.15;
const NEARLY_SEATED: f64 = 0.12;
/// The inner lines of a tree are straightened from further off, as in a multiperipheral chain.
const BACKBONE_TURN: f64 = 0.7;
/// One snap may raise the cost by this much.
const ALLOWANCE: f64 = 0.2;
/// Holds what no linear equation can to a small fraction of a degree.
const RIGID: f64 = 2000.0;
/// Each snap is a relaxation. This bounds their number times the number of goals.
const SNAP_WORK: usize = 500_000;

enum Snap {
    Equation(Terms, f64),
    /// Quantities that are all to vanish.
    Rigid(Vec<Quantity>),
}

pub(super) fn snap(model: &Model, mut candidate: Candidate) -> Candidate {
    relax(model, &mut candidate, Effort::FINE);
    let mut budget = SNAP_WORK / candidate.goals.len();
    // A path that has become straight may then be nearly upright, so alignment comes twice.
    for stage in [conventions, lone_legs, slots, alignments, straight_paths, alignments] {
        let mut snaps = stage(model, &candidate);
        snaps.sort_by_key(|(miss, _)| (miss.abs() * 1e4) as u64);
        for (_, snap) in snaps {
            if budget > 0
                && let Some(mut trial) = imposed(&candidate, snap)
            {
                budget -= 1;
                relax(model, &mut trial, Effort::ROUGH);
                if trial.cost() < candidate.cost() + ALLOWANCE {
                    candidate = trial;
                }
            }
        }
    }
    relax(model, &mut candidate, Effort::FINE);
    candidate
}

fn imposed(candidate: &Candidate, snap: Snap) -> Option<Candidate> {
    if matches!(&snap, Snap::Equation(terms, _) if !candidate.space.varies(terms)) {
        return None;
    }
    let mut trial = candidate.clone();
    match snap {
        Snap::Equation(terms, value) => _ = trial.space.constrain(&terms, value),
        Snap::Rigid(all) => trial.goals.extend(all.into_iter().map(|one| Goal::equal(one, 0.0, RIGID))),
    }
    Some(trial)
}

/// Perfects the plan's rings and straight runs.
fn conventions(model: &Model, Candidate { plan, figure, .. }: &Candidate) -> Vec<(f64, Snap)> {
    let mut snaps = Vec::new();
    for block in &model.blocks {
        let within = |joint: &&[_; 2]| joint.iter().all(|&dart| block.nodes.contains(&model.head(dart)));
        let rings = plan
            .rings
            .iter()
            .flatten()
            .filter(within)
            .flat_map(|&at| [Quantity::Kink(at), Quantity::Flex(at)]);
        let all: Vec<Quantity> =
            rings.chain(plan.run_joints.iter().filter(within).map(|&at| Quantity::Corner(at))).collect();
        let miss = all.iter().map(|one| one.of(model, figure).abs()).reduce(f64::max);
        snaps.extend(miss.filter(|&miss| miss < NEARLY_STRAIGHT).map(|miss| (miss, Snap::Rigid(all))));
    }
    for (line, curve) in figure.curves.iter().enumerate() {
        if plan.shapes[line] == Shape::Inner && curve.bend.abs() < NEARLY_FLAT {
            snaps.push((curve.bend, Snap::Equation(vec![(model.bend(line), 1.0)], 0.0)));
        }
    }
    snaps
}

/// Snaps a chord to whichever axis it nearly follows.
fn aligned(candidate: &Candidate, [from, to]: [usize; 2]) -> Option<(f64, Snap)> {
    let chord = candidate.figure.at(from).to(candidate.figure.at(to));
    let axis = usize::from(chord.y.abs() < chord.x.abs());
    let slope = [chord.x, chord.y][axis] / chord.length();
    let level = vec![(2 * from + axis, 1.0), (2 * to + axis, -1.0)];
    (slope.abs() < NEARLY_LEVEL).then_some((slope, Snap::Equation(level, 0.0)))
}

fn lone_legs(model: &Model, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let lone: Vec<usize> =
        model.rows.iter().filter(|row| row.legs.len() == 1).map(|row| row.legs[0]).collect();
    let own = lone.iter().flat_map(|&leg| model.nodes[leg].neighbours.iter().map(move |next| [leg, next.0]));
    let across = lone.windows(2).map(|pair| [pair[0], pair[1]]);
    own.chain(across).filter_map(|ends| aligned(candidate, ends)).collect()
}

fn alignments(model: &Model, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let is_straight =
        |link: &&Link| link.darts.len() > 1 || candidate.plan.shapes[link.darts[0].line] != Shape::Round;
    model.links.iter().filter(is_straight).filter_map(|link| aligned(candidate, link.ends)).collect()
}

fn slots(model: &Model, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let mut snaps = Vec::new();
    for (row, legs) in model.rows.iter().zip(&candidate.seating) {
        for (&leg, &slot) in legs.iter().zip(&row.slots) {
            for axis in 0..2 {
                let (variable, target) = (2 * leg + axis, coordinate(slot, axis));
                let miss = candidate.figure.values[variable] - target;
                if miss.abs() < NEARLY_SEATED {
                    snaps.push((miss, Snap::Equation(vec![(variable, 1.0)], target)));
                }
            }
        }
    }
    snaps
}

fn straight_paths(model: &Model, Candidate { figure, .. }: &Candidate) -> Vec<(f64, Snap)> {
    let is_backbone = |dart: Dart| {
        let line = &model.lines[dart.line];
        !line.is_loop && !model.is_leg(line) && model.block_of(line).is_none()
    };
    let mut snaps = Vec::new();
    for node in &model.nodes {
        let straight: Vec<_> =
            node.darts.iter().filter(|dart| figure.curves[dart.line].bend == 0.0).collect();
        for (index, &&on) in straight.iter().enumerate() {
            for &&back in &straight[..index] {
                let corner = Quantity::Corner([back, on]);
                let miss = corner.of(model, figure);
                let range =
                    if is_backbone(back) && is_backbone(on) { BACKBONE_TURN } else { NEARLY_STRAIGHT };
                if (1e-9..range).contains(&miss.abs()) {
                    snaps.push((miss, Snap::Rigid(vec![corner])));
                }
            }
        }
    }
    snaps
}
