//! The solutions of linear equations, kept as each variable's expression in the free ones.

use crate::geometry::Vector;
use crate::layout::diagram::Diagram;

/// A coefficient below this, relative to its equation's largest, is rounding noise.
const NEGLIGIBLE: f64 = 1e-10;
/// A redundant equation agrees with the others if it is off by less than this.
const AGREEMENT: f64 = 1e-7;
/// Gauss-Seidel sweeps in a projection. One is exact unless free variables share a dependent one.
const PROJECTION_SWEEPS: usize = 4;

/// Pairs of a variable and its coefficient.
pub(crate) type Terms = Vec<(usize, f64)>;

#[derive(Clone, Debug, Default)]
struct Expression {
    constant: f64,
    /// In increasing order of variable.
    terms: Terms,
}

impl Expression {
    fn add(&mut self, other: &Self, factor: f64) {
        self.constant += factor * other.constant;
        for &(variable, coefficient) in &other.terms {
            match self.terms.binary_search_by_key(&variable, |term| term.0) {
                Ok(found) => self.terms[found].1 += factor * coefficient,
                Err(gap) => self.terms.insert(gap, (variable, factor * coefficient)),
            }
        }
        self.terms.retain(|term| term.1.abs() > NEGLIGIBLE);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Subspace(Vec<Expression>);

impl Subspace {
    /// What a diagram's pins and equations leave of `size` variables, the first of which are its
    /// coordinates in multiples of `unit`.
    pub fn of(diagram: &Diagram, size: usize, unit: f64) -> Self {
        let free = |variable| Expression { constant: 0.0, terms: vec![(variable, 1.0)] };
        let mut space = Self((0..size).map(free).collect());
        for (index, node) in diagram.nodes.iter().enumerate() {
            if let Some(at) = node.pinned {
                space.fix(2 * index, at.x / unit);
                space.fix(2 * index + 1, at.y / unit);
            }
        }
        for equation in &diagram.equations {
            space.constrain(&equation.terms, equation.value / unit);
        }
        space
    }

    pub fn fix(&mut self, variable: usize, value: f64) -> bool {
        self.constrain(&[(variable, 1.0)], value)
    }

    /// Adds an equation. If it contradicts the earlier ones, changes nothing and returns false.
    pub fn constrain(&mut self, terms: &[(usize, f64)], value: f64) -> bool {
        let mut zero = self.substitute(terms, value);
        // Eliminating the last of the largest terms leaves the nodes that were mentioned first free.
        let largest = zero.terms.iter().fold(0.0, |most, term| term.1.abs().max(most));
        let Some(&(pivot, coefficient)) = zero.terms.iter().rfind(|term| term.1.abs() > 0.9 * largest) else {
            return zero.constant.abs() < AGREEMENT;
        };
        zero.constant /= coefficient;
        zero.terms.iter_mut().for_each(|term| term.1 /= coefficient);
        for expression in &mut self.0 {
            if let Some(&(_, share)) = expression.terms.iter().find(|term| term.0 == pivot) {
                expression.add(&zero, -share);
            }
        }
        true
    }

    /// The step from one node to another, if the equations fix it.
    pub fn step(&self, [from, to]: [usize; 2]) -> Option<Vector> {
        let along = |axis: usize| {
            let (first, second) = (&self.0[2 * from + axis], &self.0[2 * to + axis]);
            let agree = |(a, b): (&(usize, f64), &(usize, f64))| a.0 == b.0 && (a.1 - b.1).abs() < AGREEMENT;
            (first.terms.len() == second.terms.len() && first.terms.iter().zip(&second.terms).all(agree))
                .then_some(second.constant - first.constant)
        };
        Some(Vector::new(along(0)?, along(1)?))
    }

    /// Whether the sum of these terms can still vary.
    pub fn varies(&self, terms: &[(usize, f64)]) -> bool {
        !self.substitute(terms, 0.0).terms.is_empty()
    }

    /// Whether the equations make the sum of these terms zero.
    pub fn implies(&self, terms: &[(usize, f64)]) -> bool {
        let sum = self.substitute(terms, 0.0);
        sum.terms.is_empty() && sum.constant.abs() < AGREEMENT
    }

    fn substitute(&self, terms: &[(usize, f64)], value: f64) -> Expression {
        let largest = terms.iter().fold(f64::MIN_POSITIVE, |most, term| term.1.abs().max(most));
        let mut sum = Expression { constant: -value / largest, terms: Vec::new() };
        for &(variable, coefficient) in terms {
            sum.add(&self.0[variable], coefficient / largest);
        }
        sum
    }

    /// For each variable, what moves with it and how fast. Empty unless the variable is free.
    pub fn motions(&self) -> Vec<Terms> {
        let mut motions = vec![Vec::new(); self.0.len()];
        for (variable, expression) in self.0.iter().enumerate() {
            for &(free, coefficient) in &expression.terms {
                motions[free].push((variable, coefficient));
            }
        }
        motions
    }

    /// The free variables that `variable` depends on.
    pub fn terms(&self, variable: usize) -> &[(usize, f64)] {
        &self.0[variable].terms
    }

    /// Recomputes the dependent variables from the free ones.
    pub fn complete(&self, values: &mut [f64]) {
        for (variable, Expression { constant, terms }) in self.0.iter().enumerate() {
            values[variable] = terms.iter().fold(*constant, |sum, &(free, share)| sum + share * values[free]);
        }
    }

    /// Moves `values` to a solution near them.
    pub fn project(&self, values: &mut [f64]) {
        let wanted = values.to_vec();
        self.complete(values);
        let motions = self.motions();
        for _ in 0..PROJECTION_SWEEPS {
            for motion in motions.iter().filter(|motion| motion.len() > 1) {
                let pull: f64 = motion.iter().map(|&(at, rate)| rate * (wanted[at] - values[at])).sum();
                let mass: f64 = motion.iter().map(|&(_, rate)| rate * rate).sum();
                motion.iter().for_each(|&(at, rate)| values[at] += rate * pull / mass);
            }
        }
        self.complete(values);
    }
}
