//! A straight-line drawing, and its combinatorics.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::curve::segments_cross;
use crate::layout::auto::pose::point;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::blocks::Block;
use crate::layout::auto::skeleton::rows::LegOrder;
use crate::layout::numeric::order::Order;

#[derive(Clone)]
pub(crate) struct Sketch {
    pub values: Vec<f64>,
    pub order: LegOrder,
    /// The sum of the weights of its crossings.
    pub tangle: f64,
    pub cost: f64,
}

impl Sketch {
    pub fn at(&self, node: usize) -> Point {
        point(&self.values, node)
    }

    pub fn segment(&self, ends: [usize; 2]) -> [Point; 2] {
        ends.map(|node| self.at(node))
    }

    /// Crossings that books accept count for nothing here.
    pub fn rank(&self) -> usize {
        (2.0 * self.tangle + 0.1) as usize
    }

    /// Twice the area between a path and its chord: positive if the path and the chord back run anticlockwise.
    pub fn area(&self, path: &[usize]) -> f64 {
        let spoke = |node: usize| self.at(path[0]).to(self.at(node));
        path.windows(2).map(|pair| spoke(pair[0]).cross(spoke(pair[1]))).sum()
    }

    /// Whether the sides of a cycle cross each other.
    pub fn is_twisted(&self, cycle: &[usize]) -> bool {
        let side = |index: usize| self.segment([cycle[index], cycle[(index + 1) % cycle.len()]]);
        (0..cycle.len()).any(|a| (0..a).any(|b| segments_cross(side(a), side(b))))
    }

    pub fn encloses(&self, cycle: &[usize], at: Point) -> bool {
        let passes_right = |&index: &usize| {
            let [from, to] = self.segment([cycle[index], cycle[(index + 1) % cycle.len()]]);
            (from.y > at.y) != (to.y > at.y) && (from.to(to).cross(from.to(at)) > 0.0) == (to.y > from.y)
        };
        (0..cycle.len()).filter(passes_right).count() % 2 == 1
    }
}

/// The order of the legs, of the lines round each node, and the nodes on each block's outline.
pub(super) fn signature(skeleton: &Skeleton, sketch: &Sketch, flipped: bool) -> Vec<Vec<usize>> {
    let mut parts = sketch.order.clone();
    let rotations = (0..skeleton.nodes.len()).map(|node| {
        let mut around: Vec<usize> = skeleton.nodes[node].neighbours.iter().map(|next| next.0).collect();
        let first = if around.is_empty() { node } else { around.remove(0) };
        around.order_by(|&one| turn(sketch, node, first, one));
        around
    });
    parts.extend(rotations);
    if flipped {
        parts.iter_mut().for_each(|part| part.reverse());
    }
    for block in &skeleton.blocks {
        let mut nodes = outline(skeleton, sketch, block).unwrap_or_default();
        nodes.order_by(|&node| node);
        parts.push(nodes);
    }
    parts.push(vec![sketch.rank()]);
    parts
}

/// The anticlockwise angle at `node` from one node to another, in `(0, 2 pi]`.
fn turn(sketch: &Sketch, node: usize, from: usize, to: usize) -> f64 {
    let [first, second] = [from, to].map(|other| sketch.at(node).to(sketch.at(other)));
    let angle = Vector::new(first.dot(second), first.cross(second)).angle();
    if angle > 0.0 { angle } else { angle + TAU }
}

/// The cycle round the outside of a block, anticlockwise, if it is simple.
pub(crate) fn outline(skeleton: &Skeleton, sketch: &Sketch, block: &Block) -> Option<Vec<usize>> {
    if block.nodes.len() == 2 {
        return Some(block.nodes.clone());
    }
    let least = |node: usize, key: &dyn Fn(usize) -> f64| {
        let inside = skeleton.nodes[node].neighbours.iter().filter(|next| block.links.contains(&next.1));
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
    (next == start && cycle.len() > 2 && !sketch.is_twisted(&cycle)).then_some(cycle)
}

/// What a twisted block has instead of an outline: disjoint paths between corners that nothing crosses.
pub(crate) fn uncrossed_sides(skeleton: &Skeleton, sketch: &Sketch, block: &Block) -> Vec<Vec<usize>> {
    let segment = |link: usize| sketch.segment(skeleton.links[link].ends);
    let is_clear = |link: usize| {
        block.links.contains(&link)
            && !block.links.iter().any(|&other| segments_cross(segment(link), segment(other)))
    };
    let mut sides: Vec<Vec<usize>> = Vec::new();
    let mut queue: VecDeque<Vec<usize>> = block.corners.iter().map(|&corner| vec![corner]).collect();
    let mut visited = Vec::new();
    while let Some(path) = queue.pop_front() {
        for &(next, link) in &skeleton.nodes[path[path.len() - 1]].neighbours {
            let is_taken =
                |node: &usize| !block.corners.contains(node) && sides.iter().any(|side| side.contains(node));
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
                sides.push(longer);
            } else {
                queue.push_back(longer);
            }
        }
    }
    sides
}
