//! Sparse Gaussian elimination, one equation at a time. It tells redundant equations from
//! contradictory ones, and which unknowns are left free.

use std::collections::BTreeMap;

/// A coefficient this far below the terms that made it is rounding noise.
const CANCELLED: f64 = 1e-9;
/// Pivots this close in size count as equal, and the later unknown wins.
const TIE: f64 = 1e-6;

/// `constant + sum(coefficient * unknown)`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Affine {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

impl Affine {
    pub fn constant(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub fn unknown(index: usize) -> Self {
        Self { terms: vec![(index, 1.0)], constant: 0.0 }
    }

    pub fn add(&mut self, other: &Self, factor: f64) {
        self.terms.extend(other.terms.iter().map(|&(index, c)| (index, c * factor)));
        self.constant += other.constant * factor;
    }

    pub fn linear_part(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|&(index, c)| c * values[index]).sum()
    }
}

/// Each row gives its pivot in terms of unknowns that are free or are pivots of later rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Elimination {
    rows: Vec<(usize, Affine)>,
    row_of: BTreeMap<usize, usize>,
}

impl Elimination {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Forgets all but the first `len` equations.
    pub fn truncate(&mut self, len: usize) {
        for (pivot, _) in self.rows.drain(len..) {
            self.row_of.remove(&pivot);
        }
    }

    /// The same quantity in free unknowns only.
    pub fn reduce(&self, form: &Affine) -> Affine {
        // Keyed so that the earliest pivot comes first, and free unknowns last.
        let mut pending: BTreeMap<(usize, usize), (f64, f64)> = BTreeMap::new();
        let gather = |pending: &mut BTreeMap<_, (f64, f64)>, terms: &[(usize, f64)], factor: f64| {
            for &(index, c) in terms {
                let row = self.row_of.get(&index).copied().unwrap_or(usize::MAX);
                let (sum, size) = pending.entry((row, index)).or_default();
                *sum += c * factor;
                *size = size.max((c * factor).abs());
            }
        };
        gather(&mut pending, &form.terms, 1.0);
        let mut reduced = Affine::constant(form.constant);
        while let Some(((row, index), (sum, size))) = pending.pop_first() {
            if sum.abs() <= CANCELLED * size {
                continue;
            }
            match self.rows.get(row) {
                Some((_, value)) => {
                    gather(&mut pending, &value.terms, sum);
                    reduced.constant += value.constant * sum;
                }
                None => reduced.terms.push((index, sum)),
            }
        }
        reduced
    }

    /// Adds `form = 0`. If earlier equations already decide `form`, returns its value instead.
    pub fn equate(&mut self, form: &Affine) -> Option<f64> {
        let mut form = self.reduce(form);
        let largest = form.terms.iter().fold(0.0, |most: f64, term| most.max(term.1.abs()));
        let Some(at) = form.terms.iter().rposition(|term| term.1.abs() >= largest * (1.0 - TIE)) else {
            return Some(form.constant);
        };
        let (pivot, coefficient) = form.terms.remove(at);
        let mut value = Affine::default();
        value.add(&form, -1.0 / coefficient);
        self.row_of.insert(pivot, self.rows.len());
        self.rows.push((pivot, value));
        None
    }

    /// Fills in every pivot from the free unknowns in `values`. `constants` scales the equations' constants.
    pub fn substitute(&self, values: &mut [f64], constants: f64) {
        for (pivot, value) in self.rows.iter().rev() {
            values[*pivot] = value.constant * constants + value.linear_part(values);
        }
    }
}
