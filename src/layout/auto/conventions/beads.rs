//! Round loops on the outline of a self-energy keep their own circles. Bubbles are threaded on its circle like beads.

use super::parts::*;

pub(super) const CONVENTION: Convention = Convention { name: "beads", score: 2.4, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let Some(cycle) = site.outline.as_ref().filter(|_| site.block.is_round()) else { return Vec::new() };
    let on_rings: Vec<(usize, usize)> =
        cycle.iter().filter_map(|&node| Some((node, rings::ring_size(view, site, node)?))).collect();
    if on_rings.is_empty() {
        return Vec::new();
    }
    let are_beads = on_rings.iter().all(|(node, size)| *size == 2 && !site.block.corners.contains(node))
        && !cycle.iter().any(|&node| rings::would_smear(view, site, node));
    let asks =
        if are_beads { rings::threaded(view, &[&cycle[..], &cycle[..1]].concat(), true) } else { Vec::new() };
    vec![rings::of_outline(view, site, cycle, asks)]
}
