//! One particle that runs through a block is straight, and the other lines arch over it.

use super::parts::*;
use crate::layout::diagram::Particle;

pub(super) const CONVENTION: Convention = Convention { name: "arch", score: 2.6, reads: Reads::Loop(read) };

/// For each line that bows to the other side than most: books nest them.
const OPPOSITE_BOW_PENALTY: f64 = 0.5;
/// In lines.
const LONGEST_ARCH: usize = 4;

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let (skeleton, block) = (view.skeleton, site.block);
    let mut straight: Vec<Vec<usize>> =
        view.plan.level_lines.iter().filter_map(|line| block.passage(skeleton, line)).collect();
    if straight.is_empty() {
        straight.extend(skeleton.tracks.spine(skeleton, block));
    }
    let [path] = &straight[..] else { return Vec::new() };
    let mut asks = vec![Ask::Outline(site.index)];
    let sides = runs::run(view, site.sketch, path, bundles::SEMICIRCLE, &mut asks);
    for link in block.links.iter().map(|&link| &skeleton.links[link]).filter(|link| link.darts.len() > 1) {
        match link.ends.map(|end| path.iter().position(|&on| on == end)) {
            [Some(from), Some(to)] if from.abs_diff(to) == 1 && !sides.is_empty() => {
                let side = if from < to { sides[0] } else { -sides[0] };
                asks.extend(BundleSite { link, sketch: site.sketch }.open(view, side));
            }
            [None, None] if link.darts.len() == 2 && bundles::is_on_propagator(skeleton, link) => {
                let is_open = link.darts.iter().all(|dart| !view.plan.is_shaped(dart.line));
                asks.extend(if is_open { rings::ring(skeleton, &link.ends, true) } else { Vec::new() });
            }
            _ => {}
        }
    }
    let cycle = site.outline.as_deref().unwrap_or_default();
    let feet: Vec<usize> = (0..cycle.len()).filter(|&index| path.contains(&cycle[index])).collect();
    for arch in runs::stretches(cycle, &feet) {
        match arch[..] {
            [first, apex, last]
                if is_target(view, site, apex) && view.plan.level_reaches(skeleton, first) =>
            {
                asks.push(Ask::Midway(apex, [first, last], skeleton.time()))
            }
            _ if is_simple_arch(view, site, &arch) => asks.extend(rings::threaded(view, &arch, false)),
            _ => {}
        }
    }
    let left = sides.iter().filter(|&&side| side > 0.0).count();
    vec![Reading { asks, penalty: OPPOSITE_BOW_PENALTY * left.min(sides.len() - left) as f64 }]
}

/// Lines run straight to an impurity, and to a vertex on another rail or on the way there.
fn is_target(view: &View, site: &LoopSite, node: usize) -> bool {
    let (skeleton, has_exit) = (view.skeleton, !view.skeleton.exits(site.block, node).is_empty());
    let is_dashed =
        |&dart: &Dart| skeleton.ink(dart).particle == Particle::Scalar && !skeleton.ink(dart).has_arrow();
    let is_impurity =
        skeleton.nodes[node].radius > 0.0 && !has_exit && skeleton.nodes[node].darts.iter().all(is_dashed);
    is_impurity || (has_exit && view.plan.rails.len() > 1)
}

/// A longer outline, or one with a loop or a line across it, is a structure of its own.
fn is_simple_arch(view: &View, site: &LoopSite, arch: &[usize]) -> bool {
    let is_spanned = |at: usize| {
        (at + 2..arch.len() - 1).any(|to| view.skeleton.link_between(arch[at], arch[to]).is_some())
    };
    (3..=LONGEST_ARCH + 2).contains(&arch.len())
        && !arch[1..arch.len() - 1].iter().any(|&node| is_target(view, site, node))
        && arch.iter().all(|&node| rings::ring_size(view, site, node).is_none_or(|size| size == 2))
        && !(1..arch.len() - 1).any(is_spanned)
}
