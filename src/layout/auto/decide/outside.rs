//! Which side of a line is the outside of the loop that it lies on.

use crate::geometry::Point;
use crate::layout::auto::pose::curve::Curve;
use crate::layout::diagram::{Diagram, Hand};

/// A closed path: each edge with the node that it starts from.
type Cycle = Vec<(usize, usize)>;

/// Two lines that enclose less than this, in square bp, are drawn over each other.
const NO_AREA: f64 = 0.5;
/// The points that stand for an arc.
const SAMPLES: [f64; 4] = [0.0, 0.25, 0.5, 0.75];
/// A little off the middle, where lines like to cross.
const PROBE: f64 = 0.43;

pub(super) fn of(diagram: &Diagram, arcs: &[Vec<Curve>], index: usize) -> Option<Hand> {
    let edge = &diagram.edges[index];
    if edge.is_loop() {
        // Its arcs run anticlockwise.
        return Some(Hand::Right);
    }
    if !edge.ink.visible || edge.note {
        return None;
    }
    let corners = |cycle: &Cycle| outline(diagram, arcs, cycle);
    let bubbles = diagram
        .edges_at(edge.to)
        .filter(|&other| other != index && diagram.edges[other].other_end(edge.to) == edge.from);
    let rings = bubbles.map(|other| corners(&vec![(index, edge.from), (other, edge.to)]));
    let smallest = rings
        .filter(|ring| area(ring) > NO_AREA)
        .reduce(|best, next| if area(&next) < area(&best) - NO_AREA { next } else { best });
    let ring = smallest.or_else(|| Some(corners(&shortest_cycle(diagram, index)?)))?;
    let [from, to] = if arcs[index][0].bend == 0.0 { [ring[0], ring[1]] } else { [ring[1], ring[2]] };
    let [left, right] =
        [1e-3, -1e-3].map(|step| winding(&ring, from.lerp(to, PROBE).moved(from.to(to).left() * step)));
    (left != right).then_some(if left < right { Hand::Left } else { Hand::Right })
}

fn outline(diagram: &Diagram, arcs: &[Vec<Curve>], cycle: &Cycle) -> Vec<Point> {
    let mut points = Vec::new();
    for &(edge, start) in cycle {
        let (arc, is_forward) = (&arcs[edge][0], diagram.edges[edge].from == start);
        let samples = &SAMPLES[..if arc.bend == 0.0 { 1 } else { SAMPLES.len() }];
        points.extend(samples.iter().chain(&[1.0]).map(|&t| arc.at(if is_forward { t } else { 1.0 - t })));
    }
    points
}

/// Through an edge and at least two others. For a line on the diagram's rim any cycle gives the same answer.
fn shortest_cycle(diagram: &Diagram, index: usize) -> Option<Cycle> {
    let [from, to] = diagram.edges[index].ends();
    if diagram.is_end(from) || diagram.is_end(to) {
        return None;
    }
    let mut ways: Vec<Option<usize>> = vec![None; diagram.nodes.len()];
    let (mut queue, mut at) = (vec![from], 0);
    while ways[to].is_none() {
        let node = *queue.get(at)?;
        for edge in diagram.edges_at(node).filter(|&edge| !diagram.edges[edge].note) {
            let next = diagram.edges[edge].other_end(node);
            if ways[next].is_none() && next != from && (node != from || next != to) {
                ways[next] = Some(edge);
                queue.push(next);
            }
        }
        at += 1;
    }
    let onward = |&(edge, start): &(usize, usize)| {
        let node = diagram.edges[edge].other_end(start);
        Some((ways[node]?, node))
    };
    Some(std::iter::successors(Some((index, from)), onward).collect())
}

fn sides(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

fn area(ring: &[Point]) -> f64 {
    0.5 * sides(ring).map(|(from, to)| ring[0].to(from).cross(ring[0].to(to))).sum::<f64>().abs()
}

fn winding(ring: &[Point], at: Point) -> i32 {
    let passes_right = |(from, to): &(Point, Point)| {
        (from.y > at.y) != (to.y > at.y) && (from.to(*to).cross(from.to(at)) > 0.0) == (to.y > from.y)
    };
    sides(ring).filter(passes_right).map(|(from, to)| if to.y > from.y { 1 } else { -1 }).sum::<i32>().abs()
}
