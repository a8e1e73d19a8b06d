//! Solves a sparse symmetric system that may be singular or indefinite.

use nalgebra::{DMatrix, DVector};
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::elimination::{Affine, Elimination};
use super::ordering;
use crate::error::{Result, at_most};

/// Up to this many unknowns, a dense factorisation is the faster one.
const DENSE_SIZE: usize = 40;
/// A Cholesky pivot below this share of the largest entry may be a rounded zero.
const DOUBTFUL_PIVOT: f64 = 1e-8;
/// About 200 MB and a few seconds. A 10,000-vertex lattice needs a fifteenth of it.
const MAX_FACTOR_SIZE: usize = 10_000_000;

pub(crate) struct Solution {
    pub values: Vec<f64>,
    /// A generic direction in which `values` can move and still solve the system. Zero if they are unique.
    pub slack: Vec<f64>,
}

/// Makes every row zero. Row `k` is the equation of unknown `k`.
pub(crate) fn solve(rows: &[Affine]) -> Result<Solution> {
    let mut solution = Solution { values: vec![0.0; rows.len()], slack: vec![0.0; rows.len()] };
    let mut local = vec![0; rows.len()];
    for mut block in ordering::blocks(rows) {
        if block.len() <= DENSE_SIZE {
            block.sort_unstable();
        }
        for (position, &index) in block.iter().enumerate() {
            local[index] = position;
        }
        let renumbered = |row: &Affine| Affine {
            terms: row.terms.iter().map(|&(index, c)| (local[index], c)).collect(),
            constant: row.constant,
        };
        let system: Vec<Affine> = block.iter().map(|&index| renumbered(&rows[index])).collect();
        at_most("cross-links for the solver", ordering::factor_size(&system, MAX_FACTOR_SIZE), MAX_FACTOR_SIZE)?;
        let part = by_cholesky(&system).unwrap_or_else(|| by_elimination(&system, &block));
        for (position, &index) in block.iter().enumerate() {
            solution.values[index] = part.values[position];
            solution.slack[index] = part.slack[position];
        }
    }
    Ok(solution)
}

/// The usual case: positive tensions, and every vertex tied to a placed one.
fn by_cholesky(rows: &[Affine]) -> Option<Solution> {
    let size = rows.len();
    let entries = || rows.iter().enumerate().flat_map(|(r, row)| row.terms.iter().map(move |&(c, v)| (r, c, v)));
    let floor = DOUBTFUL_PIVOT * entries().fold(0.0, |most: f64, entry| most.max(entry.2.abs()));
    let sound = |pivot: &f64| pivot * pivot > floor;
    let right = DVector::from_iterator(size, rows.iter().map(|row| -row.constant));
    let values = if size <= DENSE_SIZE {
        let mut matrix = DMatrix::zeros(size, size);
        entries().for_each(|(r, c, v)| matrix[(r, c)] += v);
        let factor = matrix.cholesky().filter(|factor| factor.l_dirty().diagonal().iter().all(sound))?;
        factor.solve(&right).as_slice().to_vec()
    } else {
        let mut matrix = CooMatrix::new(size, size);
        entries().for_each(|(r, c, v)| matrix.push(r, c, v));
        (0..size).for_each(|k| matrix.push(k, k, 0.0));
        let factor = CscCholesky::factor(&CscMatrix::from(&matrix)).ok();
        let factor = factor.filter(|factor| factor.l().diagonal_as_csc().values().iter().all(sound))?;
        factor.solve(&right).as_slice().to_vec()
    };
    Some(Solution { values, slack: vec![0.0; size] })
}

fn by_elimination(rows: &[Affine], indices: &[usize]) -> Solution {
    let mut elimination = Elimination::default();
    for row in rows {
        elimination.equate(row);
    }
    let mut values = vec![0.0; rows.len()];
    elimination.substitute(&mut values, 1.0);
    // Weights with no small integer relation between them, so that no freedom cancels another.
    let mut slack: Vec<f64> = indices.iter().map(|&index| 2.0 + libm::sin(index as f64 + 1.0)).collect();
    elimination.substitute(&mut slack, 0.0);
    Solution { values, slack }
}
