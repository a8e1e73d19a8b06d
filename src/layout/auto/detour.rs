//! Bends lines round obstacles that moving the vertices did not clear, as in a frozen diagram.

use super::candidate::Candidate;
use super::curve::Curve;
use super::figure::Figure;
use super::flows::Flows;
use super::goal::Quantity;
use super::model::Model;
use super::plan::Shape;

/// A line is bent only for a clear gain, and a fermion line is the last to be.
const DETOUR_COST: f64 = 1.5;
const FERMION_DETOUR_COST: f64 = 2.5;
const BENDS: [f64; 6] = [0.35, -0.35, 0.7, -0.7, 1.0, -1.0];
/// A floor that costs less than this is being leant on, not broken.
const BROKEN: f64 = 0.5;
/// Each detour is a relaxation. This bounds their number times the number of goals.
const DETOUR_WORK: usize = 400_000;

pub(super) fn detour(model: &Model, flows: &Flows, mut best: Candidate) -> Candidate {
    let mut budget = DETOUR_WORK / best.goals.len();
    // Longest first: of two lines that overlap, the longer one has a vertex in its way.
    let mut lines: Vec<usize> = (0..model.lines.len()).collect();
    lines.sort_by_key(|&line| std::cmp::Reverse((best.figure.curves[line].chord_length * 1e4) as u64));
    for line in lines {
        if budget == 0 || !is_troubled(model, &best, line) {
            continue;
        }
        let base = best.clone();
        for bend in promising(model, &base.figure, line).into_iter().take(budget) {
            budget -= 1;
            let mut plan = base.plan.clone();
            plan.shapes[line] = Shape::Bowed(bend);
            plan.twins.retain(|twins| twins.iter().all(|dart| dart.line != line));
            plan.cost += if model.lines[line].flows { FERMION_DETOUR_COST } else { DETOUR_COST };
            let mut values = base.figure.values.clone();
            values[model.bend(line)] = bend;
            let trial = Candidate::new(model, flows, plan, base.seating.clone(), values);
            // Shedding a crossing must not be paid for with a line that grazes another.
            if faults(model, &trial).count() <= faults(model, &base).count() {
                best = best.or_better(trial);
            }
        }
    }
    best
}

fn crossings(model: &Model, figure: &Figure, line: usize, bend: f64) -> usize {
    let [from, to] = figure.curves[line].ends;
    let curve = Curve::new(from, to, bend);
    let others = (0..model.lines.len()).filter(|&other| other != line && model.lines[other].visible);
    others.map(|other| curve.crossings(&figure.curves[other])).sum()
}

/// The bends that stay in the box and add no crossing. A crossed line must shed one.
fn promising(model: &Model, figure: &Figure, line: usize) -> Vec<f64> {
    let Curve { ends: [from, to], bend: present, .. } = figure.curves[line];
    let most = crossings(model, figure, line, present).saturating_sub(1);
    let inside = |bend: f64| Curve::new(from, to, bend).stays_within(model.size);
    // Bending upwards comes first, and so wins a tie.
    let upwards = if to.x < from.x { -1.0 } else { 1.0 };
    let bends = BENDS.into_iter().map(|bend| bend * upwards);
    bends.filter(|&bend| inside(bend) && crossings(model, figure, line, bend) <= most).collect()
}

/// The quantities that break their floors.
fn faults(model: &Model, Candidate { figure, goals, .. }: &Candidate) -> impl Iterator<Item = Quantity> {
    goals
        .iter()
        .filter(|goal| goal.floor_cost(goal.quantity.of(model, figure)) > BROKEN)
        .map(|goal| goal.quantity)
}

fn is_troubled(model: &Model, candidate: &Candidate, index: usize) -> bool {
    let Candidate { figure, plan, .. } = candidate;
    let line = &model.lines[index];
    if !line.visible || line.is_loop || line.given_bend.is_some() || plan.shapes[index] == Shape::Round {
        return false;
    }
    let concerns = |quantity: Quantity| match quantity {
        Quantity::NodeToLine(_, line) | Quantity::LineToWall(line, ..) => line == index,
        Quantity::LineToLine(lines, _) => lines.contains(&index),
        Quantity::Wedge(darts) => {
            darts.iter().any(|dart| dart.line == index)
                && darts.iter().all(|dart| !model.lines[dart.line].is_loop)
        }
        _ => false,
    };
    crossings(model, figure, index, figure.curves[index].bend) > 0 || faults(model, candidate).any(concerns)
}
