//! A block whose outline crosses itself has straight sides where nothing crosses them, and rungs between those.

use super::parts::*;
use crate::layout::auto::sketch::embedding::uncrossed_sides;

pub(super) const CONVENTION: Convention =
    Convention { name: "crossed ladder", score: 1.7, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let skeleton = view.skeleton;
    if site.outline.is_some() || site.block.is_round() {
        return Vec::new();
    }
    let mut sides: Vec<Vec<usize>> =
        view.plan.level_lines.iter().filter_map(|line| site.block.passage(skeleton, line)).collect();
    if sides.len() < 2 {
        sides = uncrossed_sides(skeleton, site.sketch, site.block);
    }
    let mut asks = vec![Ask::Outline(site.index)];
    sides.iter().for_each(|side| _ = runs::run(view, site.sketch, side, runs::INNER_BOW, &mut asks));
    for link in site.block.links.iter().map(|&link| &skeleton.links[link]) {
        let is_rung = link.ends.iter().all(|end| sides.iter().any(|side| side.contains(end)))
            && !sides.iter().any(|side| link.ends.iter().all(|end| side.contains(end)));
        asks.extend(link.darts.iter().filter(|_| is_rung).map(|dart| Ask::Enclosed(dart.line)));
    }
    vec![Reading::of(asks)]
}
