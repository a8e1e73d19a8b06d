//! Symmetric systems, built up term by term and solved by Cholesky's method within their envelope.
//!
//! A graph's matrix is nearly banded, and most of the time of a search on plain LuaLaTeX is spent here. nalgebra's
//! factorisation is dense and allocates, and its products pick a kernel at run time, which could change the last bits.

/// A symmetric matrix, of which the lower triangle is stored row by row.
#[derive(Clone)]
pub(crate) struct Symmetric {
    entries: Vec<f64>,
    /// For each row, its first column that may not be zero.
    firsts: Vec<usize>,
}

/// The Cholesky factor of a positive definite matrix.
pub(crate) struct Factor(Symmetric);

fn start_of(row: usize) -> usize {
    row * (row + 1) / 2
}

impl Symmetric {
    pub fn zeros(size: usize) -> Self {
        Self { entries: vec![0.0; start_of(size)], firsts: (0..size).collect() }
    }

    /// Makes it this multiple of the identity.
    pub fn reset(&mut self, diagonal: f64) {
        for (row, first) in self.firsts.iter_mut().enumerate() {
            let start = start_of(row);
            self.entries[start + *first..start + row].fill(0.0);
            (self.entries[start + row], *first) = (diagonal, row);
        }
    }

    /// Requires `column <= row`.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        self.entries[start_of(row) + column] += value;
        self.firsts[row] = self.firsts[row].min(column);
    }

    pub fn add_diagonal(&mut self, value: f64) {
        (0..self.firsts.len()).for_each(|index| self.add(index, index, value));
    }

    /// Adds `weight * v * transpose(v)` for a sparse `v` in increasing order of index.
    pub fn add_square(&mut self, vector: &[(usize, f64)], weight: f64) {
        for (count, &(row, left)) in vector.iter().enumerate() {
            let (entries, scaled) = (&mut self.entries[start_of(row)..], weight * left);
            for &(column, right) in &vector[..=count] {
                entries[column] += scaled * right;
            }
            self.firsts[row] = self.firsts[row].min(vector[0].0);
        }
    }

    /// About twice the number of products that factoring takes.
    pub fn factoring_work(&self) -> usize {
        self.firsts.iter().enumerate().map(|(row, first)| (row - first + 4) * (row - first + 4)).sum()
    }

    /// `None` unless the matrix is finite and positive definite.
    pub fn factor(&self) -> Option<Factor> {
        let mut factor = Factor::room_for(self.firsts.len());
        factor.renew(self).then_some(factor)
    }
}

impl Factor {
    pub fn room_for(size: usize) -> Self {
        Self(Symmetric::zeros(size))
    }

    /// Factors a matrix of its size. False unless that is finite and positive definite.
    pub fn renew(&mut self, matrix: &Symmetric) -> bool {
        let Symmetric { entries, firsts } = &mut self.0;
        firsts.copy_from_slice(&matrix.firsts);
        for (row, &first) in firsts.iter().enumerate() {
            let (above, own) = entries.split_at_mut(start_of(row));
            let given = &matrix.entries[start_of(row)..];
            let (mut pivot, mut start) = (given[row], start_of(first));
            for column in first..row {
                let from = first.max(firsts[column]);
                let entry = (given[column] - dot(&own[from..column], &above[start + from..start + column]))
                    / above[start + column];
                own[column] = entry;
                pivot -= entry * entry;
                start += column + 1;
            }
            if !(pivot > 0.0 && pivot <= f64::MAX) {
                return false;
            }
            own[row] = pivot.sqrt();
        }
        true
    }

    pub fn solve(&self, mut values: Vec<f64>) -> Vec<f64> {
        let Symmetric { entries, firsts } = &self.0;
        for (row, &first) in firsts.iter().enumerate() {
            let own = &entries[start_of(row)..];
            values[row] = (values[row] - dot(&own[first..row], &values[first..row])) / own[row];
        }
        for (row, &first) in firsts.iter().enumerate().rev() {
            let own = &entries[start_of(row)..];
            let solved = values[row] / own[row];
            values[row] = solved;
            values[first..row]
                .iter_mut()
                .zip(&own[first..row])
                .for_each(|(value, entry)| *value -= entry * solved);
        }
        values
    }
}

#[inline(always)]
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).fold(0.0, |sum, (left, right)| sum + left * right)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::numeric::random::Random;

    #[test]
    fn it_agrees_with_nalgebra() {
        let mut random = Random::new(5);
        let (mut matrix, mut dense) = (Symmetric::zeros(12), nalgebra::DMatrix::<f64>::identity(12, 12));
        matrix.add(11, 0, 9.0);
        matrix.reset(1.0);
        for _ in 0..15 {
            let first = random.below(9);
            let vector = [(first, random.signed()), (first + 1 + random.below(3), random.signed())];
            matrix.add_square(&vector, 3.0);
            vector.iter().for_each(|a| vector.iter().for_each(|b| dense[(a.0, b.0)] += 3.0 * a.1 * b.1));
        }
        let forces: Vec<f64> = (0..12).map(|_| random.signed()).collect();
        let expected = dense.cholesky().unwrap().solve(&nalgebra::DVector::from_vec(forces.clone()));
        let found = matrix.factor().unwrap().solve(forces);
        assert!(found.iter().zip(&expected).all(|(found, expected)| (found - expected).abs() < 1e-12));
        matrix.add(3, 3, -100.0);
        assert!(matrix.factor().is_none());
    }
}
