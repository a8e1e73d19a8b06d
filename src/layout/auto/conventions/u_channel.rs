//! A particle that runs through on the rim and is itself exchanged runs forwards, and the bosons cross.

use super::parts::*;
use crate::layout::auto::skeleton::through::Through;

pub(super) const CONVENTION: Convention =
    Convention { name: "u channel", score: 5.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let applies = |line: &&Through| {
        let on_rim = line.places == [0, 0] || (0..2).all(|end| line.places[end] + 1 == line.row_sizes[end]);
        on_rim && line.darts.iter().any(|&dart| view.skeleton.bridges.role(dart) == Some(Role::Exchange))
    };
    let inner = |line: &Through| Ask::Level(line.darts[1..line.darts.len() - 1].to_vec()).into();
    view.uncrossed().filter(applies).map(inner).collect()
}
