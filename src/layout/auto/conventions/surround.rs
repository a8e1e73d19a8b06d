//! Legs all round a diagram point evenly outwards.

use super::parts::*;
use crate::layout::auto::plan::Heading;
use crate::layout::diagram::Side;
use std::f64::consts::TAU;

pub(super) const CONVENTION: Convention =
    Convention { name: "surround", score: 8.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let Some(row) = skeleton.rows.iter().position(|row| row.side == Side::Surround) else {
        return Vec::new();
    };
    let legs = &view.plan.order[row];
    let heading = |(index, &leg): (usize, &usize)| {
        let [dart] = skeleton.nodes[leg].darts[..] else { return None };
        let turn = TAU * index as f64 / legs.len() as f64;
        Some(Ask::Heading(Heading { dart: dart.reversed(), row, turn, length: 1.0, advances: false }))
    };
    vec![Reading::of(legs.iter().enumerate().filter_map(heading).collect())]
}
