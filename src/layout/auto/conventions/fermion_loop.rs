//! A closed loop of matter is round. One that several outer lines reach belongs to the polygon that they make.

use super::parts::*;
use crate::layout::auto::skeleton::network::Link;

pub(super) const CONVENTION: Convention =
    Convention { name: "fermion loop", score: 5.0, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let (skeleton, block) = (view.skeleton, site.block);
    let most_corners = if block.is_round() { 2 } else { 1 };
    let cycles =
        skeleton.tracks.cycles(skeleton, block).filter(|cycle| block.corners_among(cycle) <= most_corners);
    cycles.filter_map(|cycle| round(view, site, cycle)).collect()
}

fn round(view: &View, site: &LoopSite, mut cycle: Vec<usize>) -> Option<Reading> {
    let (skeleton, block, sketch) = (view.skeleton, site.block, site.sketch);
    let outline = site.outline.as_deref().unwrap_or_default();
    // Half of a self-energy's outline is part of that circle, and its third side is a chord.
    let shares_outline = block.is_round()
        && cycle.len() > 2
        && block.corners_among(&cycle) == 1
        && outline.len() == cycle.len() + 1
        && cycle.iter().all(|node| outline.contains(node))
        && skeleton.tracks.spine(skeleton, block).is_none();
    let is_side = |link: &Link| link.darts.iter().any(|dart| skeleton.tracks.is_closed(dart.line));
    let passes_outside = |link: &Link| {
        let [from, to] = sketch.segment(link.ends);
        link.ends.iter().all(|end| cycle.contains(end))
            && !is_side(link)
            && !sketch.encloses(&cycle, from.lerp(to, 0.5))
    };
    let is_walled_in =
        |link: &Link| block.links.len() == 1 && BundleSite { link, sketch }.is_walled_in(skeleton);
    let mut links = block.links.iter().map(|&link| &skeleton.links[link]);
    if shares_outline
        || sketch.is_twisted(&cycle)
        || links.any(|link| passes_outside(link) || is_walled_in(link))
        || cycle.iter().any(|&node| rings::would_smear(view, site, node))
    {
        return None;
    }
    if sketch.area(&cycle) < 0.0 {
        cycle.reverse();
    }
    let is_outline = !outline.is_empty() && outline.iter().all(|node| cycle.contains(node));
    let asks = rings::ring(skeleton, &cycle, !is_outline);
    Some(if is_outline { rings::of_outline(view, site, &cycle, asks) } else { Reading::of(asks) })
}
