//! Lines that end on a boundary are straight, as in Witten diagrams, and make no arches.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "boundary", score: 6.0, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let links = || site.block.links.iter().map(|&link| &skeleton.links[link]);
    if !links()
        .flat_map(|link| &link.darts)
        .any(|dart| skeleton.boundaries.iter().any(|one| one.lines.contains(&dart.line)))
    {
        return Vec::new();
    }
    let mut asks = vec![Ask::Outline(site.index)];
    for boundary in &skeleton.boundaries {
        for link in links().filter(|link| link.ends.iter().all(|end| boundary.nodes.contains(end))) {
            let [from, to] = site.sketch.segment(link.ends);
            let side = from.to(to).cross(boundary.inward).signum();
            let spanning = link.darts.iter().filter(|dart| !view.plan.is_shaped(dart.line));
            asks.extend(spanning.enumerate().map(|(depth, &dart)| Ask::bow(dart, side / (1 + depth) as f64)));
        }
    }
    vec![Reading::of(asks)]
}
