//! A block that meets the rest at three or more vertices is a polygon with those corners. Its sides are straight,
//! whatever self-energies they carry.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "polygon", score: 2.0, reads: Reads::Loop(read) };

/// In usual lengths, for each line of a long side.
const KEEPING_UP: f64 = 0.68;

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
    let sides = runs::stretches(cycle, &corners);
    for side in &sides {
        runs::run(view, site.sketch, side, runs::INNER_BOW, &mut asks);
        // A side that is one line keeps up with two long ones, or the triangle would be a sliver.
        let others =
            sides.iter().filter(|other| *other != side).map(|other| other.len() - 1).min().unwrap_or(1);
        if let ([from, to], 3, 2..) = (&side[..], sides.len(), others) {
            let length = (KEEPING_UP * others as f64, 1.0);
            asks.extend(
                view.skeleton.darts_between(*from, *to).iter().map(|dart| Ask::Length(dart.line, length)),
            );
        }
    }
    vec![rings::of_outline(view, site, cycle, asks)]
}
