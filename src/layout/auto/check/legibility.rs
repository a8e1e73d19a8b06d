//! The second rank: what makes a drawing hard to read.

use super::Subject;
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::picture;
use crate::layout::diagram::{Edge, Owner, Rank};
use crate::layout::drawing::{Fault, FaultKind};

/// In bp at the usual length: between the middles of two lines that join the same vertices.
const OPEN_LOOP: f64 = 12.2;
/// A leg ends this far beyond its vertex.
const LEG_ADVANCE: f64 = 6.2;
const SHORTEST_LINE: f64 = 14.2;
/// From a line to the outline of a vertex that is not its own, beyond the line's pattern.
const BESIDE_VERTEX: f64 = 2.5;
/// The angle at a vertex is judged this far along its lines.
const SIGHT: f64 = 8.0;
/// The least such angle beside a wave or coil, and between other straight lines.
const BESIDE_WAVE: f64 = 30.5f64.to_radians();
const BESIDE_LINE: f64 = 15.0f64.to_radians();
const FLATTEST_CROSSING_SINE: f64 = 0.34;
/// In usual lengths, for a graph of up to so many lines. A larger one may have longer ones.
const LONGEST_LINE: (f64, usize) = (4.0, 8);

pub(super) fn find(subject: &Subject, faults: &mut Vec<Fault>) {
    let edges = &subject.diagram.edges;
    let visible: Vec<usize> = (0..edges.len()).filter(|&edge| edges[edge].ink.visible).collect();
    let placed = &subject.check.placed;
    for (count, &second) in visible.iter().enumerate() {
        if !placed[second] {
            faults.extend(length(subject, second).map(|kind| kind.at(&[], &[second])));
        }
        for &first in visible[..count].iter().filter(|&&first| !(placed[first] && placed[second])) {
            faults.extend(flat_loop(subject, [first, second]).or_else(|| crossing(subject, [first, second])));
        }
    }
    for node in 0..subject.diagram.nodes.len() {
        smeared(subject, node, faults);
        overlaps(subject, node, &visible, faults);
    }
    against_time(subject, faults);
}

fn length(subject: &Subject, index: usize) -> Option<FaultKind> {
    let (diagram, edge) = (subject.diagram, &subject.diagram.edges[index]);
    if edge.length.is_some() || edge.tension != 1.0 || edge.is_loop() {
        return None;
    }
    let length = subject.arcs[index][0].length();
    let label = diagram
        .labels
        .iter()
        .filter(|label| label.owner == Owner::Edge(index))
        .fold(0.0, |most, label| label.width.max(most));
    let growth = (diagram.edges.len() as f64 / LONGEST_LINE.1 as f64).max(1.0);
    // A leg may have to reach as far as the others, and an arc spans several lines.
    let spans = edge.ends().iter().any(|&end| diagram.is_end(end)) || subject.arcs[index][0].bend != 0.0;
    let longest = LONGEST_LINE.0 * subject.usual * if spans { 2.0 * growth } else { growth.sqrt() };
    let is_free = diagram.natural.is_some() && diagram.fit.is_none() && !subject.check.placed.contains(&true);
    let is_long = length * subject.strictness > longest + 2.0 * label && is_free;
    (length < SHORTEST_LINE * subject.scale)
        .then_some(FaultKind::ShortLine)
        .or(is_long.then_some(FaultKind::LongLine))
}

fn shared_ends(first: &Edge, second: &Edge) -> usize {
    first.ends().iter().filter(|end| second.ends().contains(end)).count()
}

fn flat_loop(subject: &Subject, pair: [usize; 2]) -> Option<Fault> {
    let [first, second] = pair.map(|edge| &subject.diagram.edges[edge]);
    if first.is_loop()
        || second.is_loop()
        || shared_ends(first, second) < 2
        || (first.route.is_some() && second.route.is_some())
    {
        return None;
    }
    let [one, other] = pair.map(|edge| subject.arcs[edge][0].at(0.5));
    (one.distance(other) < OPEN_LOOP * subject.scale).then(|| FaultKind::FlatLoop.at(&[], &pair))
}

fn crossing(subject: &Subject, pair: [usize; 2]) -> Option<Fault> {
    let places = picture::crossings(&subject.arcs[pair[0]], &subject.arcs[pair[1]]);
    let [first, second] = pair.map(|edge| &subject.diagram.edges[edge]);
    // Circles that touch at their vertex graze each other near it.
    let is_apart = |&(at, _): &(Point, f64)| {
        let mut shared = first.ends().into_iter().filter(|end| second.ends().contains(end));
        shared.all(|end| subject.drawing.positions[end].distance(at) > SIGHT * subject.scale)
    };
    let flattest = places.into_iter().filter(is_apart).map(|place| place.1).reduce(f64::min)?;
    if !(subject.check.may_cross)(pair) && subject.check.needs_no_crossing() {
        return Some(FaultKind::NeedlessCrossing.at(&[], &pair));
    }
    (flattest < FLATTEST_CROSSING_SINE * subject.strictness)
        .then(|| FaultKind::ShallowCrossing.at(&[], &pair))
}

fn smeared(subject: &Subject, node: usize, faults: &mut Vec<Fault>) {
    let (diagram, at) = (subject.diagram, subject.drawing.positions[node]);
    let sight = SIGHT * subject.scale / subject.strictness + diagram.nodes[node].outline.radius();
    let mut rays: Vec<(usize, Vector, bool)> = Vec::new();
    for index in diagram.edges_at(node) {
        let arcs = &subject.arcs[index];
        for (end, arc) in [&arcs[0], &arcs[arcs.len() - 1]]
            .into_iter()
            .enumerate()
            .filter(|(end, arc)| arc.ends[*end] == at)
        {
            let turn = (0.5 * sight * arc.curvature * [1.0, -1.0][end]).clamp(-1.0, 1.0);
            let ray = if turn == 0.0 {
                arc.tangents[end]
            } else {
                arc.tangents[end].turned(Vector::from_angle(turn))
            };
            rays.push((index, ray, turn == 0.0));
        }
    }
    // Many lines cannot all have that room.
    let share = 0.6 * std::f64::consts::TAU / rays.len() as f64;
    for (count, &(second, ray, is_straight)) in rays.iter().enumerate() {
        for &(first, other, other_is_straight) in rays[..count].iter().filter(|other| other.1.dot(ray) > 0.8)
        {
            let pair = [first, second];
            let least = match pair.iter().any(|&edge| diagram.edges[edge].ink.is_wavy()) {
                true => BESIDE_WAVE,
                false if is_straight && other_is_straight => BESIDE_LINE,
                false => continue,
            };
            let angle = Vector::new(ray.dot(other), ray.cross(other).abs()).angle();
            let is_given = |&edge: &usize| {
                subject.check.placed[edge]
                    || diagram.edges[edge].route.is_some_and(|route| route != Default::default())
            };
            if angle < subject.strictness * least.min(share) && !pair.iter().all(is_given) {
                faults.push(FaultKind::SmearedVertex.at(&[node], &pair));
            }
        }
    }
}

fn overlaps(subject: &Subject, node: usize, visible: &[usize], faults: &mut Vec<Fault>) {
    let (diagram, at, placed) = (subject.diagram, subject.drawing.positions[node], &subject.check.placed);
    if diagram.edges_at(node).next().is_none() {
        return;
    }
    let outline = diagram.nodes[node].outline;
    let is_placed = diagram.edges_at(node).any(|edge| placed[edge]) || diagram.nodes[node].pinned.is_some();
    let is_related = |edge: &Edge| {
        let names = |terms: &[(usize, f64)], node: usize| terms.iter().any(|term| term.0 / 2 == node);
        diagram
            .equations
            .iter()
            .any(|one| [node, edge.from, edge.to].iter().all(|&node| names(&one.terms, node)))
    };
    for &index in visible.iter().filter(|&&index| !(is_placed && placed[index])) {
        let edge = &diagram.edges[index];
        let least = subject.strictness * (outline.half_width.min(outline.half_height) + edge.ink.reach)
            + BESIDE_VERTEX * subject.scale;
        if !edge.ends().contains(&node)
            && subject.arcs[index].iter().any(|arc| arc.distance(at) < least)
            && !is_related(edge)
        {
            faults.push(FaultKind::Overlap.at(&[node], &[index]));
        }
    }
}

fn against_time(subject: &Subject, faults: &mut Vec<Fault>) {
    let (diagram, positions) = (subject.diagram, &subject.drawing.positions);
    for row in diagram.rows.iter().filter(|_| diagram.natural.is_some()) {
        let Some([outward, _]) = row.side.axes() else { continue };
        for &leg in row.legs.iter().filter(|&&leg| diagram.is_end(leg)) {
            let Some(index) = diagram.edges_at(leg).next() else { continue };
            let (edge, vertex) = (&diagram.edges[index], diagram.edges[index].other_end(leg));
            let is_directed = edge.axis.is_some()
                || diagram.measures.iter().any(|measure| [measure.from, measure.to].contains(&leg));
            // A leg that the author has directed is at fault only if it is also named on the side that it points away from.
            let least = match subject.check.placed[index] || is_directed {
                true if row.order == Rank::Author => -LEG_ADVANCE * subject.scale,
                true => f64::MIN,
                false => LEG_ADVANCE * subject.scale,
            };
            if positions[vertex].to(positions[leg]).dot(outward) < least && !row.legs.contains(&vertex) {
                faults.push(FaultKind::LegAgainstTime.at(&[leg], &[index]));
            }
        }
    }
}
