//! Dense symmetric systems, built up term by term.
//!
//! Avoid nalgebra's matrix products here: they pick a kernel at run time, and the last bits would then
//! depend on the processor. Its Cholesky and its dot product are plain loops.

use nalgebra::{Cholesky, DMatrix, DVector, DVectorView, Dyn};

/// A symmetric matrix, of which the lower triangle is stored.
#[derive(Clone)]
pub(crate) struct Symmetric(DMatrix<f64>);

/// The Cholesky factor of a positive definite matrix.
pub(crate) struct Factor(Cholesky<f64, Dyn>);

impl Symmetric {
    pub fn zeros(size: usize) -> Self {
        Self(DMatrix::zeros(size, size))
    }

    /// Requires `column <= row`.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        self.0[(row, column)] += value;
    }

    pub fn add_diagonal(&mut self, value: f64) {
        for index in 0..self.0.nrows() {
            self.add(index, index, value);
        }
    }

    /// Adds `weight * v * transpose(v)` for a sparse `v` in increasing order of index.
    pub fn add_square(&mut self, vector: &[(usize, f64)], weight: f64) {
        for (count, &(row, left)) in vector.iter().enumerate() {
            for &(column, right) in &vector[..=count] {
                self.add(row, column, weight * left * right);
            }
        }
    }

    /// `None` unless the matrix is finite and positive definite.
    pub fn factor(self) -> Option<Factor> {
        let factor = self.0.cholesky()?;
        factor.l_dirty().diagonal().iter().all(|pivot| pivot.is_finite()).then_some(Factor(factor))
    }
}

impl Factor {
    pub fn solve(&self, values: Vec<f64>) -> Vec<f64> {
        let mut values = DVector::from_vec(values);
        self.0.solve_mut(&mut values);
        values.data.into()
    }
}

pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    DVectorView::<f64>::from(left).dot(&DVectorView::<f64>::from(right))
}
