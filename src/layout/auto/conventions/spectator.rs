//! A particle that takes no part is level, and so is one that runs through next to it.

use super::parts::*;
use crate::layout::auto::skeleton::through::Through;

pub(super) const CONVENTION: Convention =
    Convention { name: "spectator", score: 8.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let is_beside = |line: &Through, other: &Through| (0..2).any(|end| line.is_next_to(other, end));
    let is_level = |line: &&Through| {
        line.is_spectator() || view.through.iter().any(|other| other.is_spectator() && is_beside(line, other))
    };
    view.uncrossed().filter(is_level).map(|line| Ask::Level(line.darts.clone()).into()).collect()
}
