//! Asks that put lines on a circle.

use super::convention::Reading;
use super::sites::{LoopSite, View};
use crate::layout::auto::plan::{Ask, Joint, Ring, Shape};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;

/// The bend with which a line of an arch or of a ring round bubbles starts.
const ARCH: f64 = 0.25;
/// For each node inside an outline: books put as many as they can on it.
const INNER_NODE_PENALTY: f64 = 0.6;

/// `cycle` runs anticlockwise. Of several lines between two of its nodes, the main one is on the ring.
pub(crate) fn ring(skeleton: &Skeleton, cycle: &[usize], is_inner: bool) -> Vec<Ask> {
    let (mut asks, mut rim) = (Vec::new(), Vec::new());
    if let [from, to] = *cycle {
        let mut darts = skeleton.main_first(from, to);
        darts.swap(0, 1);
        darts[1..].rotate_left(1);
        let last = darts.len() - 1;
        for (index, &dart) in darts.iter().enumerate() {
            let bend = 2.0 * index as f64 / last as f64 - 1.0;
            let is_outer = index == 0 || index == last;
            asks.push(if is_outer { Ask::Shape(dart, Shape::OnRing, bend) } else { Ask::bow(dart, bend) });
        }
        asks.extend((0..darts.len() / 2).map(|index| Ask::Twins([darts[index], darts[last - index]])));
        rim = vec![darts[0], darts[last].reversed()];
    } else {
        for (index, &from) in cycle.iter().enumerate() {
            let darts = skeleton.main_first(from, cycle[(index + 1) % cycle.len()]);
            for (depth, &dart) in darts.iter().enumerate() {
                let shape = if depth == 0 { Shape::OnRing } else { Shape::InsideRing };
                asks.push(Ask::Shape(dart, shape, 2.0 * depth as f64 / darts.len() as f64 - 1.0));
            }
            rim.push(darts[0]);
        }
    }
    let joints = (0..rim.len()).map(|index| [rim[index].reversed(), rim[(index + 1) % rim.len()]]);
    asks.push(Ask::Ring(Ring { joints: joints.collect(), feet: None, is_inner }));
    asks
}

/// Bends an anticlockwise path into a ring or an arch, on which its bubbles are threaded like beads.
pub(crate) fn threaded(view: &View, path: &[usize], closed: bool) -> Vec<Ask> {
    let skeleton = view.skeleton;
    let single = |pair: &[usize]| match skeleton.darts_between(pair[0], pair[1])[..] {
        [dart] => Some(dart),
        _ => None,
    };
    let darts: Vec<Dart> = path.windows(2).filter_map(single).collect();
    let [first, .., last] = darts[..] else { return Vec::new() };
    let stands = skeleton.tail(first) == path[0] && skeleton.head(last) == path[path.len() - 1];
    if !(closed || stands) || darts.iter().any(|dart| view.plan.is_shaped(dart.line)) {
        return Vec::new();
    }
    let mut joints: Vec<Joint> = darts.windows(2).map(|pair| [pair[0].reversed(), pair[1]]).collect();
    joints.extend(closed.then_some([last.reversed(), first]));
    let ring = Ring { joints, feet: (!closed).then_some([first, last.reversed()]), is_inner: false };
    darts.iter().map(|&dart| Ask::Shape(dart, Shape::OnRing, -ARCH)).chain([Ask::Ring(ring)]).collect()
}

/// The number of nodes of the granted ring that a node lies on.
pub(crate) fn ring_size(view: &View, site: &LoopSite, node: usize) -> Option<usize> {
    let is_here = |ring: &&Ring| {
        ring.darts().any(|dart| view.skeleton.tail(dart) == node)
            && ring.darts().all(|dart| site.block.nodes.contains(&view.skeleton.tail(dart)))
    };
    view.plan.rings.iter().find(is_here).map(|ring| ring.joints.len())
}

/// A circle through a vertex is tangent to what else passes there, and a wave or coil would smear into it.
pub(crate) fn would_smear(view: &View, site: &LoopSite, node: usize) -> bool {
    let (skeleton, block) = (view.skeleton, site.block);
    let passes =
        skeleton.exits(block, node).len() > 1 && (block.corners == [node] || !block.corners.contains(&node));
    passes && skeleton.nodes[node].darts.iter().any(|&dart| skeleton.lines[dart.line].is_wavy)
}

/// Makes asks the reading of a block's outline, with all its other lines enclosed.
pub(crate) fn of_outline(view: &View, site: &LoopSite, cycle: &[usize], mut asks: Vec<Ask>) -> Reading {
    let skeleton = view.skeleton;
    let place = |node: usize| cycle.iter().position(|&on| on == node);
    for link in site.block.links.iter().map(|&link| &skeleton.links[link]) {
        let is_side = matches!(link.ends.map(place), [Some(a), Some(b)] if [1, cycle.len() - 1].contains(&a.abs_diff(b)));
        asks.extend(link.darts.iter().filter(|_| !is_side).map(|dart| Ask::Enclosed(dart.line)));
    }
    asks.push(Ask::Outline(site.index));
    let is_on_rim = |node: usize| {
        let rings = view
            .plan
            .rings
            .iter()
            .map(|ring| ring.darts().map(|dart| skeleton.tail(dart)).collect::<Vec<_>>());
        cycle.contains(&node)
            || rings
                .into_iter()
                .any(|nodes| nodes.contains(&node) && nodes.iter().any(|on| cycle.contains(on)))
    };
    let inner = site.block.nodes.iter().filter(|&&node| !is_on_rim(node)).count();
    Reading { asks, penalty: INNER_NODE_PENALTY * inner as f64 }
}
