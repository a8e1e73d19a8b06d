//! Lines that join the same two points of two rails open as a lens. A circle would run along both rails.

use super::parts::*;

pub(super) const CONVENTION: Convention = Convention { name: "lens", score: 2.8, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let (skeleton, rails) = (view.skeleton, view.plan.rail_paths(view.skeleton));
    let [link] = site.block.links[..] else { return Vec::new() };
    let link = &skeleton.links[link];
    match link.ends.map(|end| rails.iter().position(|rail| rail.contains(&end))) {
        [Some(first), Some(second)] if first != second => {
            vec![Reading::of(vec![Ask::Outline(site.index), Ask::SameTime(link.ends)])]
        }
        _ => Vec::new(),
    }
}
