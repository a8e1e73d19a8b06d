//! A block that meets the rest at two vertices or fewer is a circle, with those vertices on a diameter.

use super::parts::*;

pub(super) const CONVENTION: Convention = Convention { name: "circle", score: 2.5, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let Some(cycle) = site.outline.as_ref().filter(|_| site.block.is_round()) else { return Vec::new() };
    let is_walled_in = matches!(site.block.links[..], [link] if BundleSite { link: &skeleton.links[link], sketch: site.sketch }.is_walled_in(skeleton));
    if is_walled_in || cycle.iter().any(|&node| rings::would_smear(view, site, node)) {
        return Vec::new();
    }
    vec![rings::of_outline(view, site, cycle, rings::ring(skeleton, cycle, false))]
}
