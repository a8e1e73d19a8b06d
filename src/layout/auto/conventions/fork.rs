//! Any decay fans out forwards, and the outer forks of a scattering flare outwards.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "fork", score: 1.0, reads: Reads::Branching(read) };

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let height = spread::fork_height(view, site.row);
    Some(Reading::of(spread::fork(view, &site.darts, site.row, site.offside, height)))
}
