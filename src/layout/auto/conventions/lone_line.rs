//! A particle that comes in alone or leaves alone, and runs through, is level. With just one vertex it is a decay,
//! and forks.

use super::parts::*;
use crate::layout::auto::skeleton::through::Through;

pub(super) const CONVENTION: Convention =
    Convention { name: "lone line", score: 6.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let is_alone =
        |line: &&Through| line.row_sizes == [1, 1] || (line.row_sizes.contains(&1) && line.darts.len() > 2);
    view.uncrossed().filter(is_alone).map(|line| Ask::Level(line.darts.clone()).into()).collect()
}
