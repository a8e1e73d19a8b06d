//! A box with one side on a level line and a second particle through the opposite side is a rectangle, not an arch.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "hanging box", score: 2.7, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let (skeleton, block) = (view.skeleton, site.block);
    let Some(cycle) = site.outline.as_ref().filter(|cycle| cycle.len() == 4 && block.corners.len() == 4)
    else {
        return Vec::new();
    };
    let sides_of = |lines: &[Vec<Dart>]| -> Vec<Vec<usize>> {
        lines.iter().filter_map(|line| block.passage(skeleton, line)).filter(|path| path.len() == 2).collect()
    };
    let ([level], passing) = (&sides_of(&view.plan.level_lines)[..], sides_of(&skeleton.tracks.open)) else {
        return Vec::new();
    };
    let Some(opposite) = passing.iter().find(|side| side.iter().all(|node| !level.contains(node))) else {
        return Vec::new();
    };
    let upright = |&foot: &usize| {
        let top = opposite.iter().find(|&&top| skeleton.link_between(foot, top).is_some())?;
        Some([foot, *top])
    };
    let (Some(first), Some(second)) = (upright(&level[0]), upright(&level[1])) else {
        return Vec::new();
    };
    let asks = vec![Ask::SameTime(first), Ask::SameTime(second), Ask::SameHeight([first[1], second[1]])];
    vec![rings::of_outline(view, site, cycle, asks)]
}
