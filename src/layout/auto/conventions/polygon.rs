//! A block that meets the rest at three or more vertices is a polygon with those corners. Its sides are straight,
//! whatever self-energies they carry.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "polygon", score: 2.0, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let Some(cycle) = site.outline.as_ref().filter(|_| !site.block.is_round()) else { return Vec::new() };
    let is_corner = |&index: &usize| {
        site.block.corners.contains(&cycle[index])
            || rings::ring_size(view, site, cycle[index]).is_some_and(|size| size > 2)
    };
    let corners: Vec<usize> = (0..cycle.len()).filter(is_corner).collect();
    if corners.len() < 3 {
        return Vec::new();
    }
    let mut asks = Vec::new();
    for side in runs::stretches(cycle, &corners) {
        runs::run(view, site.sketch, &side, runs::INNER_BOW, &mut asks);
    }
    vec![rings::of_outline(view, site, cycle, asks)]
}
