//! Legs beside the flow of time stand upright, and fork only where they share a vertex.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "standing legs", score: 7.0, reads: Reads::Branching(read) };

fn read(view: &View, site: &Branching) -> Option<Reading> {
    (site.arrival.is_none() && view.skeleton.bridges.is_insertion(site.darts[0])).then_some(())?;
    let groups = site.darts.chunk_by(|&a, &b| view.skeleton.tail(a) == view.skeleton.tail(b));
    let height = spread::fork_height(view, site.row);
    Some(Reading::of(groups.flat_map(|group| spread::fork(view, group, site.row, 0.0, height)).collect()))
}
