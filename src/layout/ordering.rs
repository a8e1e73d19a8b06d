//! Splits a sparse symmetric system into independent blocks, each in an order that factors cheaply.

use super::elimination::Affine;

/// The connected blocks of `rows`, each in reverse Cuthill-McKee order.
pub(super) fn blocks(rows: &[Affine]) -> Vec<Vec<usize>> {
    let mut visits = vec![0u8; rows.len()];
    let mut found = Vec::new();
    for start in 0..rows.len() {
        if visits[start] == 0 {
            // The second sweep starts from a far end, which keeps its levels narrow.
            let far = sweep(rows, start, &mut visits, 1).pop().unwrap_or(start);
            let mut block = sweep(rows, far, &mut visits, 2);
            block.reverse();
            found.push(block);
        }
    }
    found
}

fn sweep(rows: &[Affine], start: usize, visits: &mut [u8], pass: u8) -> Vec<usize> {
    let mut order = vec![start];
    visits[start] = pass;
    let mut next = 0;
    while let Some(&row) = order.get(next) {
        let fresh = order.len();
        for &(column, _) in &rows[row].terms {
            if visits[column] < pass {
                visits[column] = pass;
                order.push(column);
            }
        }
        order[fresh..].sort_by_key(|&column| rows[column].terms.len());
        next += 1;
    }
    order
}

/// Counts the entries of the Cholesky factor through the elimination tree, and stops past `limit`.
pub(super) fn factor_size(rows: &[Affine], limit: usize) -> usize {
    let mut parent = vec![usize::MAX; rows.len()];
    let mut seen_in = vec![usize::MAX; rows.len()];
    let mut size = 0;
    for (row, form) in rows.iter().enumerate() {
        for &(mut column, _) in &form.terms {
            while column < row && seen_in[column] != row {
                seen_in[column] = row;
                size += 1;
                parent[column] = parent[column].min(row);
                column = parent[column];
            }
        }
        if size > limit {
            break;
        }
    }
    size
}
