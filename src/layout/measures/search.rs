//! Finds the forces that make a set of measures hold at the least energy.

use super::network::Network;
use crate::geometry::Vector;
use crate::layout::diagram::{Measure, MeasureKind};
use crate::layout::numeric::cholesky::Symmetric;
use crate::layout::numeric::random::Random;

/// The error, in bp, that Newton's method aims for, and the one that still counts as holding.
const AIM: f64 = 1e-10;
const TOLERANCE: f64 = 2e-7;
/// A chord with a fixed angle keeps this length in bp, or it would have no direction to show.
/// The second value is for chords that something else forces to be shorter.
const SHORTEST: [f64; 2] = [1.0, 1e-3];
/// Newton's method can end in a fold, so it gets this much work over the square of the number of
/// measures in starts, within limits.
const START_WORK: usize = 12_000;
const MOST_STARTS: usize = 96;
const FEWEST_STARTS: usize = 3;
/// Starts push the chords by these multiples of the longest length in turn.
const AMPLITUDES: [f64; 3] = [0.3, 1.0, 3.0];
/// The energy has many local minima. This many are compared, and fewer as the measures grow in number.
const MOST_MINIMA: usize = 12;
const MEASURES_TIMES_MINIMA: usize = 240;
/// The share of its length by which the first start moves a chord.
const NUDGE: f64 = 1e-3;
const NEWTON_STEPS: usize = 200;
/// Newton's method has met a contradiction once a step gains less than this share of the error.
const STALL: f64 = 1e-4;
const DESCENT_STEPS: usize = 300;
const MEASURES_TIMES_DESCENT_STEPS: usize = 12_000;
/// A later start must lower the energy by this share to replace an earlier one.
const TIE: f64 = 1e-6;

/// One scalar condition: the chord of `measure` must change by `error` along `direction`.
struct Condition {
    measure: usize,
    direction: Vector,
    error: f64,
}

pub(super) struct Search<'a> {
    network: &'a Network,
    measures: &'a [Measure],
    chosen: &'a [usize],
    shortest: f64,
}

impl<'a> Search<'a> {
    pub fn new(network: &'a Network, measures: &'a [Measure], chosen: &'a [usize]) -> Self {
        Self { network, measures, chosen, shortest: SHORTEST[0] }
    }

    /// The forces of least energy among the local minima found.
    pub fn best(self) -> Option<Vec<f64>> {
        SHORTEST.into_iter().find_map(|shortest| {
            let search = Self { shortest, ..self };
            let count = (MEASURES_TIMES_MINIMA / self.chosen.len().max(1)).clamp(1, MOST_MINIMA);
            let minima = search.solutions().take(count).map(|forces| search.descend(forces));
            minima
                .reduce(|best, next| if next.1 < best.1 * (1.0 - TIE) { next } else { best })
                .map(|best| best.0)
        })
    }

    /// Any forces under which the measures hold, from the start nearest to the rest that has some.
    pub fn any(self) -> Option<Vec<f64>> {
        SHORTEST.into_iter().find_map(|shortest| Self { shortest, ..self }.solutions().next())
    }

    /// The measures with their errors at the closest compromise, worst first.
    pub fn by_error(&self) -> Vec<usize> {
        let (forces, _) = self.restore(self.start(0));
        let mut conditions = self.conditions(&forces);
        conditions.sort_by_key(|condition| std::cmp::Reverse((condition.error.abs() / TOLERANCE) as u64));
        let mut order = Vec::new();
        for condition in conditions {
            if !order.contains(&condition.measure) {
                order.push(condition.measure);
            }
        }
        order
    }

    fn solutions(&self) -> impl Iterator<Item = Vec<f64>> {
        let starts = (START_WORK / self.chosen.len().max(1).pow(2)).clamp(FEWEST_STARTS, MOST_STARTS);
        (0..starts).map(|number| self.restore(self.start(number))).filter(|end| end.1).map(|end| end.0)
    }

    /// The first start only nudges the chords off a degenerate rest, upwards and to the right.
    fn start(&self, number: usize) -> Vec<f64> {
        let mut random = Random::new(number as u64);
        let mut forces = vec![0.0; 2 * self.measures.len()];
        let give = |index: usize| self.network.compliance[index][index];
        let size = |measure: usize| match self.measures[measure].kind {
            MeasureKind::Length(length) => length.abs(),
            MeasureKind::Angle(_) => self.network.rest[measure].length().max(self.shortest),
        };
        let longest = self.chosen.iter().fold(0.0, |most, &measure| size(measure).max(most));
        for &measure in self.chosen {
            for index in [2 * measure, 2 * measure + 1].into_iter().filter(|&index| give(index) > 1e-12) {
                let push = if number == 0 {
                    NUDGE * size(measure) * (1.0 + random.unit()) / (1 + measure) as f64
                } else {
                    AMPLITUDES[number % AMPLITUDES.len()] * longest * random.signed()
                };
                forces[index] = push / give(index).max(1.0);
            }
        }
        forces
    }

    fn conditions(&self, forces: &[f64]) -> Vec<Condition> {
        let mut conditions = Vec::new();
        for &measure in self.chosen {
            let chord = self.network.rest[measure] + self.network.strain(measure, forces);
            let mut ask = |direction: Vector, value: f64| {
                conditions.push(Condition { measure, direction, error: value - direction.dot(chord) });
            };
            match self.measures[measure].kind {
                MeasureKind::Length(length) if length.abs() < AIM => {
                    ask(Vector::new(1.0, 0.0), 0.0);
                    ask(Vector::new(0.0, 1.0), 0.0);
                }
                MeasureKind::Length(length) => ask(Vector::from_angle(chord.angle()), length),
                MeasureKind::Angle(angle) => {
                    let heading = Vector::from_angle(angle);
                    ask(heading.left(), 0.0);
                    if heading.dot(chord) < self.shortest + TOLERANCE {
                        ask(heading, self.shortest.max(heading.dot(chord)));
                    }
                }
            }
        }
        conditions
    }

    /// Adds the least forces that remove the errors to first order.
    fn correct(&self, forces: &[f64], conditions: &[Condition], damping: f64) -> Option<Vec<f64>> {
        let mut matrix = Symmetric::zeros(conditions.len());
        for (row, first) in conditions.iter().enumerate() {
            let [xs, ys] = [0, 1].map(|axis| &self.network.compliance[2 * first.measure + axis]);
            for (column, second) in conditions[..=row].iter().enumerate() {
                let along = |of: &[f64]| {
                    Vector::new(of[2 * second.measure], of[2 * second.measure + 1]).dot(second.direction)
                };
                matrix.add(row, column, Vector::new(along(xs), along(ys)).dot(first.direction));
            }
        }
        matrix.add_diagonal(damping);
        let sizes = matrix.factor()?.solve(conditions.iter().map(|condition| condition.error).collect());
        let mut forces = forces.to_vec();
        for (condition, size) in conditions.iter().zip(sizes) {
            forces[2 * condition.measure] += size * condition.direction.x;
            forces[2 * condition.measure + 1] += size * condition.direction.y;
        }
        Some(forces)
    }

    /// Damped Newton steps onto the measures. Also says whether they hold in the end.
    fn restore(&self, mut forces: Vec<f64>) -> (Vec<f64>, bool) {
        let norm = |all: &[Condition]| all.iter().map(|one| one.error * one.error).sum::<f64>().sqrt();
        let mut conditions = self.conditions(&forces);
        let mut damping = 1e-4;
        for _ in 0..NEWTON_STEPS {
            let error = norm(&conditions);
            if error < AIM || damping > 1e9 {
                break;
            }
            let trial =
                self.correct(&forces, &conditions, damping).map(|next| (self.conditions(&next), next));
            let Some(better) = trial.filter(|trial| norm(&trial.0) < error) else {
                damping *= 10.0;
                continue;
            };
            (conditions, forces) = better;
            if norm(&conditions) > error * (1.0 - STALL) && damping < 1e-6 {
                break;
            }
            damping = (damping / 10.0).max(1e-13);
        }
        (forces, norm(&conditions) < TOLERANCE)
    }

    /// Projected gradient descent: let go of a share of the forces, and restore the measures.
    fn descend(&self, mut forces: Vec<f64>) -> (Vec<f64>, f64) {
        let mut energy = self.network.energy(&forces);
        let mut share = 1.0;
        for _ in 0..DESCENT_STEPS.min(MEASURES_TIMES_DESCENT_STEPS / self.chosen.len().max(1)) {
            let released: Vec<f64> = forces.iter().map(|force| force * (1.0 - share)).collect();
            let mut conditions = self.conditions(&forces);
            for condition in &mut conditions {
                let strain = self.network.strain(condition.measure, &forces);
                condition.error += share * condition.direction.dot(strain);
            }
            let slid = self.correct(&released, &conditions, 1e-9).unwrap_or(released);
            let (next, holds) = self.restore(slid);
            let gain = energy - self.network.energy(&next);
            if holds && gain > 0.0 {
                (forces, energy, share) = (next, energy - gain, share * 1.5);
            } else {
                share /= 4.0;
            }
            if (holds && gain.abs() <= 1e-14 * energy) || share < 1e-6 {
                break;
            }
        }
        (forces, energy)
    }
}
