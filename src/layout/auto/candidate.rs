//! A drawing in progress: its figure, what it strives for, and what it has promised to keep exact.

use super::figure::Figure;
use super::flows::Flows;
use super::goal::Goal;
use super::legs::{self, Seating};
use super::model::Model;
use super::plan::{Plan, Shape};
use super::relax::{Effort, relax};
use super::sketch::Sketch;
use super::{clearance, proportions, style};
use crate::layout::numeric::subspace::Subspace;

/// A later candidate must be this much cheaper to displace an earlier one.
const TIE: f64 = 1e-3;
/// For each pair of legs out of the user's order. It only settles near ties.
const INVERSION_COST: f64 = 0.01;

/// Bends start at the first of these shares of their aim that keeps the embedding of the sketch.
const OPENINGS: [f64; 3] = [0.15, 0.04, 0.01];

#[derive(Clone)]
pub(super) struct Candidate {
    pub figure: Figure,
    pub plan: Plan,
    pub seating: Seating,
    pub goals: Vec<Goal>,
    pub space: Subspace,
    /// Of the goals and crossings.
    pub energy: f64,
    /// What its exact symmetries are worth.
    pub merit: f64,
    /// Its price apart from the figure.
    handicap: f64,
}

impl Candidate {
    /// Relaxes a sketch whose bends are already open.
    pub fn new(model: &Model, flows: &Flows, plan: Plan, seating: Seating, values: Vec<f64>) -> Self {
        let mut space = model.space.clone();
        for line in (0..model.lines.len()).filter(|&line| plan.shapes[line] == Shape::Fixed) {
            space.fix(model.bend(line), 0.0);
        }
        for twins in &plan.twins {
            space.constrain(&twins.map(|dart| (model.bend(dart.line), dart.sign())), 0.0);
        }
        let figure = Figure::new(model, values);
        let mut goals = proportions::goals(model, &plan);
        goals.extend(style::goals(model, flows, &plan, &seating));
        goals.extend(clearance::goals(model, &plan, &figure));
        let handicap = plan.cost + INVERSION_COST * legs::inversions(model, &seating) as f64;
        let mut candidate = Self { figure, plan, seating, goals, space, energy: 0.0, merit: 0.0, handicap };
        relax(model, &mut candidate, Effort::ROUGH);
        candidate
    }

    pub fn from_sketch(model: &Model, flows: &Flows, plan: Plan, sketch: &Sketch) -> Self {
        let opened = |share: f64| {
            let mut values = sketch.values.clone();
            plan.openings.iter().enumerate().for_each(|(line, bend)| values[model.bend(line)] = share * bend);
            model.space.complete(&mut values);
            Figure::new(model, values)
        };
        let figures = OPENINGS.into_iter().map(opened);
        let values = figures
            .min_by_key(|figure| figure.crossings(model).len())
            .map(|figure| figure.values)
            .unwrap_or_default();
        Self::new(model, flows, plan, sketch.seating.clone(), values)
    }

    pub fn cost(&self) -> f64 {
        self.energy + self.handicap - self.merit
    }

    /// The cheaper of two, and the first in a tie.
    pub fn or_better(self, other: Self) -> Self {
        if other.cost() < self.cost() - TIE { other } else { self }
    }
}
