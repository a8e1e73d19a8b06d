//! A line that particles come and go on both sides of, a t-channel, stands upright.

use super::parts::*;
use crate::layout::auto::plan::Heading;

pub(super) const CONVENTION: Convention =
    Convention { name: "exchange", score: 5.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let Some(row) = view.skeleton.bridges.late else { return Vec::new() };
    let reading = |dart: Dart| {
        Ask::Heading(Heading { dart, row, turn: 90.0 * DEGREE, length: 1.0, advances: false }).into()
    };
    view.upward_exchanges().into_iter().map(reading).collect()
}
