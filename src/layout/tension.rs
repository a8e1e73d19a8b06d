//! The paper's layout: make `sum(tension * length^2)` stationary under the linear constraints.
//!
//! The constraints are eliminated beforehand. That gives the same solution as the paper's Lagrange
//! multipliers, and keeps the tension matrix positive definite for Cholesky.

use super::diagram::Edge;
use super::elimination::Affine;
use super::linear;
use crate::error::Result;
use crate::geometry::Point;

/// A coordinate that moves less than this along the solution's slack is determined.
const RIGID: f64 = 1e-7;

/// The place of each node, where it is unique. `coordinates` are given in free unknowns, which are
/// themselves numbered as coordinates.
pub(crate) fn places(
    coordinates: &[Affine],
    edges: impl Iterator<Item = Edge>,
) -> Result<Vec<Option<Point>>> {
    let mut forces = vec![Affine::default(); coordinates.len()];
    for edge in edges.filter(|edge| edge.tension != 0.0 && edge.from != edge.to) {
        for axis in 0..2 {
            let mut span = coordinates[2 * edge.to + axis].clone();
            span.add(&coordinates[2 * edge.from + axis], -1.0);
            for &(unknown, share) in &span.terms {
                forces[unknown].add(&span, edge.tension * share);
            }
        }
    }
    let solution = linear::solve(&forces)?;
    let value = |form: &Affine| {
        let rigid = form.linear_part(&solution.slack).abs() < RIGID;
        Some(form.constant + form.linear_part(&solution.values)).filter(|value| rigid && value.is_finite())
    };
    Ok(coordinates.chunks(2).map(|xy| Some(Point::new(value(&xy[0])?, value(&xy[1])?))).collect())
}
