//! A line that leaves a level line and comes back to it bows out, even if it must then cross another.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "overpass", score: 0.2, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let mut asks = Vec::new();
    for path in view.plan.level_lines.iter().filter_map(|line| site.block.passage(view.skeleton, line)) {
        runs::run(view, site.sketch, &path, runs::INNER_BOW, &mut asks);
    }
    let bows = asks.iter().any(|ask| matches!(ask, Ask::Shape(..)));
    bows.then(|| Reading::of(asks)).into_iter().collect()
}
