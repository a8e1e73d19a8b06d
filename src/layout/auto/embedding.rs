//! Reads the combinatorics of a sketch, and picks the sketches that differ in them.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use super::blocks::Block;
use super::curve::segments_cross;
use super::model::Model;
use super::sketch::{Sketch, Sketcher, Start};
use crate::layout::problem::Side;

/// Sketching costs about the square of the graph's size, and gets about this much work.
const SKETCH_WORK: usize = 600_000;
const MOST_SKETCHES: usize = 75;
const FEWEST_SKETCHES: usize = 12;
/// Up to this many nodes, annealing alone finds a good shape.
const SMALL_GRAPH: usize = 16;
/// A relaxation can jam, so each embedding gets more than one chance.
const SKETCHES_PER_EMBEDDING: usize = 3;

/// The best sketches of each embedding found, the most promising first.
pub(super) fn sketches(model: &Model) -> Vec<Sketch> {
    let size = model.nodes.len() + model.links.len();
    let count = (SKETCH_WORK / (size * size)).clamp(FEWEST_SKETCHES, MOST_SKETCHES).min(4 * size);
    let mut sketcher = Sketcher::new(model);
    let third = if model.nodes.len() > SMALL_GRAPH { Start::Planar } else { Start::Scatter };
    let starts = [Start::Stress, Start::Planar, third].into_iter().cycle().take(count);
    let mut all: Vec<Sketch> = starts.map(|start| sketcher.sketch(start)).collect();
    all.sort_by(|a, b| a.crossings.cmp(&b.crossings).then(a.cost.total_cmp(&b.cost)));
    let mut seen = Vec::new();
    let mut ranked: Vec<(usize, Sketch)> = Vec::new();
    for sketch in all {
        let own = signature(model, &sketch, false);
        let key = if can_flip(model) { own.min(signature(model, &sketch, true)) } else { own };
        let repeats = seen.iter().filter(|&earlier| *earlier == key).count();
        seen.push(key);
        if repeats < SKETCHES_PER_EMBEDDING {
            ranked.push((repeats, sketch));
        }
    }
    ranked.sort_by_key(|(repeats, sketch)| (sketch.crossings, *repeats));
    ranked.into_iter().map(|(_, sketch)| sketch).collect()
}

/// Whether a drawing is just as valid upside down.
pub(super) fn can_flip(model: &Model) -> bool {
    let reversible =
        |legs: &[usize]| legs.len() == 1 || legs.iter().all(|&leg| super::legs::may_move(model, leg));
    !model.anchored
        && model.lines.iter().all(|line| line.given_bend.is_none_or(|bend| bend == 0.0))
        && model.rows.iter().all(|row| matches!(row.side, Side::Left | Side::Right) && reversible(&row.legs))
}

/// The order of the legs, of the lines round each node, and the nodes on each block's outline.
fn signature(model: &Model, sketch: &Sketch, flipped: bool) -> Vec<Vec<usize>> {
    let mut parts = sketch.seating.clone();
    let rotations = (0..model.nodes.len()).map(|node| {
        let mut around: Vec<usize> = model.nodes[node].neighbours.iter().map(|next| next.0).collect();
        let first = if around.is_empty() { node } else { around.remove(0) };
        around.sort_by(|&a, &b| turn(sketch, node, first, a).total_cmp(&turn(sketch, node, first, b)));
        around
    });
    parts.extend(rotations);
    if flipped {
        parts.iter_mut().for_each(|part| part.reverse());
    }
    for block in &model.blocks {
        let mut nodes = outline(model, sketch, block).unwrap_or_default();
        nodes.sort_unstable();
        parts.push(nodes);
    }
    parts.push(vec![sketch.crossings]);
    parts
}

/// The anticlockwise angle at `node` from one node to another, in `(0, 2 pi]`.
fn turn(sketch: &Sketch, node: usize, from: usize, to: usize) -> f64 {
    let [first, second] = [from, to].map(|other| sketch.at(node).to(sketch.at(other)));
    let angle = libm::atan2(first.cross(second), first.dot(second));
    if angle > 0.0 { angle } else { angle + TAU }
}

/// The cycle round the outside of a block, anticlockwise, if it is simple.
pub(super) fn outline(model: &Model, sketch: &Sketch, block: &Block) -> Option<Vec<usize>> {
    if block.nodes.len() == 2 {
        return Some(block.nodes.clone());
    }
    let least = |node: usize, key: &dyn Fn(usize) -> f64| {
        let inside = model.nodes[node].neighbours.iter().filter(|next| block.links.contains(&next.1));
        inside.map(|next| next.0).min_by(|&a, &b| key(a).total_cmp(&key(b)))
    };
    let start = *block.nodes.iter().min_by(|&&a, &&b| sketch.at(a).x.total_cmp(&sketch.at(b).x))?;
    let mut cycle = vec![start];
    let mut next = least(start, &|other| sketch.at(start).to(sketch.at(other)).angle())?;
    while !cycle.contains(&next) {
        let (before, node) = (cycle[cycle.len() - 1], next);
        cycle.push(node);
        next = least(node, &|other| turn(sketch, node, before, other))?;
    }
    let side = |index: usize| sketch.segment([cycle[index], cycle[(index + 1) % cycle.len()]]);
    let twisted = (0..cycle.len()).any(|a| (0..a).any(|b| segments_cross(side(a), side(b))));
    (next == start && cycle.len() > 2 && !twisted).then_some(cycle)
}

/// What a twisted block has instead of an outline: disjoint paths between corners that nothing crosses.
pub(super) fn rails(model: &Model, sketch: &Sketch, block: &Block) -> Vec<Vec<usize>> {
    let segment = |link: usize| sketch.segment(model.links[link].ends);
    let is_clear = |link: usize| {
        block.links.contains(&link)
            && !block.links.iter().any(|&other| segments_cross(segment(link), segment(other)))
    };
    let mut rails: Vec<Vec<usize>> = Vec::new();
    let mut queue: VecDeque<Vec<usize>> = block.corners.iter().map(|&corner| vec![corner]).collect();
    let mut visited = Vec::new();
    while let Some(path) = queue.pop_front() {
        for &(next, link) in &model.nodes[path[path.len() - 1]].neighbours {
            let is_taken =
                |node: &usize| !block.corners.contains(node) && rails.iter().any(|rail| rail.contains(node));
            if !is_clear(link) || path.contains(&next) || visited.contains(&[path[0], next]) {
                continue;
            }
            let longer = [&path[..], &[next]].concat();
            if longer.iter().any(is_taken) {
                continue;
            }
            visited.push([path[0], next]);
            if block.corners.contains(&next) {
                visited.push([next, path[0]]);
                rails.push(longer);
            } else {
                queue.push_back(longer);
            }
        }
    }
    rails
}
