//! A drawing in progress: its pose, what it strives for, and what it has promised to keep exact.

use super::relax::{Effort, relax};
use crate::geometry::{Point, Vector};
use crate::layout::auto::energy::{self, aim::Aim, label::LabelPlace, rings};
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::bridges::Role;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::auto::skeleton::rows;
use crate::layout::auto::sketch::embedding::Sketch;
use crate::layout::numeric::subspace::Subspace;

/// A later candidate must be this much cheaper to displace an earlier one.
const TIE: f64 = 1e-3;
/// For each pair of legs out of the user's order. It only settles near ties.
const INVERSION_COST: f64 = 0.01;
/// For each source or tadpole that hangs below its vertex.
const HANGING_COST: f64 = 0.1;

/// In radians: a ring that is further from round than this has jammed against another line as it opened.
const JAMMED: f64 = 0.25;

/// Bends start at the first of these shares of their aim that keeps the embedding of the sketch.
const OPENINGS: [f64; 3] = [0.15, 0.04, 0.01];

/// A pose that is resumed in a box starts at this share of it, which leaves room for labels.
const FILLED: f64 = 0.75;
const MOST_STRETCHED: f64 = 1.5;
/// Crossed legs start further out by the first of these shares of the drawing's height that clears its inner lines.
const CROSSING_ROOMS: [f64; 3] = [0.3, 1.2, 4.0];

#[derive(Clone)]
pub(crate) struct Candidate {
    pub pose: Pose,
    pub plan: Plan,
    pub aims: Vec<Aim>,
    pub space: Subspace,
    /// Of the aims and crossings.
    pub energy: f64,
    /// What its exact symmetries are worth.
    pub merit: f64,
    /// Where room was made for the labels.
    pub labels: Vec<LabelPlace>,
    /// Its price apart from the pose.
    handicap: f64,
}

impl Candidate {
    /// Relaxes a sketch whose bends are already open.
    pub fn new(skeleton: &Skeleton, plan: Plan, values: Vec<f64>) -> Self {
        let mut space = skeleton.space.clone();
        for line in (0..skeleton.lines.len()).filter(|&line| plan.shapes[line] == Shape::Straight) {
            space.fix(skeleton.bend(line), 0.0);
        }
        for twins in &plan.twins {
            space.constrain(&twins.map(|dart| (skeleton.bend(dart.line), dart.sign())), 0.0);
        }
        let across = usize::from(skeleton.time().x != 0.0);
        for [from, to] in plan.level_pairs(skeleton) {
            // What the sketch has level already stays so, which leaves fewer variables.
            if values[2 * from + across] == values[2 * to + across] {
                space.constrain(&[(2 * from + across, 1.0), (2 * to + across, -1.0)], 0.0);
            }
        }
        let pose = Pose::new(skeleton, values);
        let aims = energy::aims(skeleton, &plan, &pose);
        let handicap = INVERSION_COST * rows::inversions(&skeleton.rows, &plan.ends) as f64 - plan.score;
        let mut candidate =
            Self { pose, plan, aims, space, energy: 0.0, merit: 0.0, labels: Vec::new(), handicap };
        candidate.relax(skeleton, Effort::ROUGH);
        let hangs =
            |&&(dart, role): &&(Dart, Role)| role == Role::Stalk && candidate.pose.tangent(dart).y < -0.5;
        candidate.handicap += HANGING_COST * skeleton.bridges.roles.iter().filter(hangs).count() as f64;
        candidate
    }

    pub fn from_sketch(skeleton: &Skeleton, plan: Plan, sketch: &Sketch) -> Self {
        if plan.order != plan.ends {
            return Self::with_crossed_legs(skeleton, plan, sketch);
        }
        let opened = |share: f64| {
            let mut values = sketch.values.clone();
            plan.openings
                .iter()
                .enumerate()
                .for_each(|(line, bend)| values[skeleton.bend(line)] = share * bend);
            skeleton.space.complete(&mut values);
            Pose::new(skeleton, values)
        };
        let tried = if plan.openings.iter().all(|&bend| bend == 0.0) { 1 } else { OPENINGS.len() };
        let poses = OPENINGS.into_iter().take(tried).map(opened);
        let values = poses
            .min_by_key(|pose| pose.crossings(skeleton).len())
            .map(|pose| pose.values)
            .unwrap_or_default();
        Self::new(skeleton, plan, values)
    }

    /// Lays the graph out with the legs in the sketch's order, and then runs them on to a column in the author's.
    fn with_crossed_legs(skeleton: &Skeleton, plan: Plan, sketch: &Sketch) -> Self {
        let mut uncrossed = plan.clone();
        uncrossed.ends.clone_from(&plan.order);
        let pose = Self::from_sketch(skeleton, uncrossed, sketch).pose;
        let in_column = |room: f64| {
            let mut values = pose.values.clone();
            for (row, legs) in
                skeleton.rows.iter().zip(&plan.ends).filter(|(_, legs)| !plan.order.contains(legs))
            {
                let Some(along) = row.along() else { continue };
                let ([low, high], ends) = (pose.extent(skeleton, along), pose.extent(skeleton, 1 - along));
                for (place, &leg) in legs.iter().enumerate() {
                    values[2 * leg + along] = low + (high - low) * place as f64 / (legs.len() - 1) as f64;
                    values[2 * leg + 1 - along] = ends[1] + room * (high - low);
                }
            }
            skeleton.space.project(&mut values);
            Pose::new(skeleton, values)
        };
        let crosses_inner_lines = |pose: &Pose| {
            pose.crossings(skeleton)
                .iter()
                .flatten()
                .filter(|&&line| !skeleton.is_leg(&skeleton.lines[line]))
                .count()
        };
        let values =
            CROSSING_ROOMS.into_iter().map(in_column).min_by_key(crosses_inner_lines).map(|pose| pose.values);
        Self::new(skeleton, plan, values.unwrap_or_default())
    }

    /// Goes on from the pose that the same graph had under other wishes, or in another box.
    pub fn resumed(skeleton: &Skeleton, plan: Plan, earlier: &[f64]) -> Self {
        let mut values = earlier.to_vec();
        for (line, &opening) in plan.openings.iter().enumerate() {
            let bend = &mut values[skeleton.bend(line)];
            *bend = if *bend * opening > 0.0 || plan.shapes[line] == Shape::InsideRing {
                *bend
            } else {
                OPENINGS[0] * opening
            };
        }
        let pose = Pose::new(skeleton, values);
        let [x, y] = [0, 1].map(|axis| {
            let [low, high] = pose.extent(skeleton, axis);
            let stretch = FILLED * skeleton.size[axis] / (high - low).max(1e-9);
            (0.5 * (low + high), if skeleton.fits[axis] { stretch.min(MOST_STRETCHED) } else { 1.0 })
        });
        let scaled = |[across, up]: [f64; 2]| {
            let moved =
                |at: Point| skeleton.centre().moved(Vector::new((at.x - x.0) * across, (at.y - y.0) * up));
            let mut values = pose.mapped(skeleton, false, moved).values;
            skeleton.space.project(&mut values);
            Pose::new(skeleton, values)
        };
        // Arcs keep their bends, so unequal factors can push one across a line.
        let poses = [[x.1, y.1], [x.1.min(y.1); 2]].map(scaled);
        let values = poses
            .into_iter()
            .min_by_key(|pose| pose.crossings(skeleton).len())
            .map(|pose| pose.values)
            .unwrap_or_default();
        Self::new(skeleton, plan, values)
    }

    pub fn relax(&mut self, skeleton: &Skeleton, effort: Effort) {
        let values = std::mem::take(&mut self.pose.values);
        (self.pose, self.energy) = relax(skeleton, &self.aims, &self.space, values, effort);
    }

    pub fn is_jammed(&self, skeleton: &Skeleton) -> bool {
        let mut misses = self.plan.rings.iter().flat_map(|ring| rings::roundness(skeleton, ring));
        misses.any(|miss| miss.of(skeleton, &self.pose).abs() > JAMMED)
    }

    /// Lets rings open through what is in their way, if that ends in a better drawing with no new crossing.
    pub fn unjam(&mut self, skeleton: &Skeleton) {
        let mut freed = self.clone();
        freed.relax(skeleton, Effort::TUNNELLING);
        let [before, after] = [&*self, &freed].map(|candidate| candidate.pose.crossings(skeleton));
        if freed.cost() < self.cost() - TIE && after.iter().all(|pair| before.contains(pair)) {
            *self = freed;
        }
    }

    pub fn cost(&self) -> f64 {
        self.energy + self.handicap - self.merit
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.cost() < other.cost() - TIE
    }

    /// The cheaper of two, and the first in a tie.
    pub fn or_better(self, other: Self) -> Self {
        if other.beats(&self) { other } else { self }
    }
}
