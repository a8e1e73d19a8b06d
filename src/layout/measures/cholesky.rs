//! Dense symmetric systems. Plain loops in a fixed order give the same bits on every processor,
//! which a library that picks its kernels at run time does not.

/// A symmetric matrix, of which the lower triangle is stored.
#[derive(Clone)]
pub(crate) struct Symmetric {
    size: usize,
    entries: Vec<f64>,
}

/// The Cholesky factor of a positive definite matrix.
pub(crate) struct Factor(Symmetric);

impl Symmetric {
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    /// Requires `column <= row`.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        self.entries[row * self.size + column] += value;
    }

    pub fn add_diagonal(&mut self, value: f64) {
        for index in 0..self.size {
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

    /// `None` unless the matrix is positive definite.
    pub fn factor(mut self) -> Option<Factor> {
        let size = self.size;
        for index in 0..size {
            let (above, rest) = self.entries.split_at_mut(index * size);
            let row = &mut rest[..=index];
            let first = row.iter().position(|&entry| entry != 0.0)?;
            for column in first..index {
                let other = &above[column * size..][..=column];
                row[column] = (row[column] - dot(&row[first..column], &other[first..column])) / other[column];
            }
            let pivot = row[index] - dot(&row[first..index], &row[first..index]);
            if pivot <= 0.0 || !pivot.is_finite() {
                return None;
            }
            row[index] = pivot.sqrt();
        }
        Some(Factor(self))
    }
}

impl Factor {
    pub fn solve(&self, mut values: Vec<f64>) -> Vec<f64> {
        let Symmetric { size, entries } = &self.0;
        for index in 0..*size {
            let row = &entries[index * size..][..=index];
            values[index] = (values[index] - dot(&row[..index], &values[..index])) / row[index];
        }
        for index in (0..*size).rev() {
            let row = &entries[index * size..][..=index];
            let solved = values[index] / row[index];
            values[index] = solved;
            for (value, entry) in values.iter_mut().zip(&row[..index]) {
                *value -= solved * entry;
            }
        }
        values
    }
}

/// Four running sums, so that the compiler may vectorise without reordering anything.
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (left_blocks, left_rest) = left.as_chunks::<4>();
    let (right_blocks, right_rest) = right.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (a, b) in left_blocks.iter().zip(right_blocks) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = left_rest.iter().zip(right_rest).map(|(a, b)| a * b).sum();
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
}
