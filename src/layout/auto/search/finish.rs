//! Turns the chosen pose the right way up, centres it, and states it in the diagram's terms.

use crate::geometry::Point;
use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::pose::{Pose, direction};
use crate::layout::auto::refine::candidate::Candidate;
use crate::layout::auto::skeleton::{Skeleton, rows};
use crate::layout::auto::sketch::embedding::Sketch;
use crate::layout::diagram::{Circle, Diagram, Petal, Route};
use crate::layout::diagram::{Hand, Label, Owner};
use crate::layout::drawing::{Applied, Drawing, DrawnLine};

/// Ink this close to balance has no heavier side.
const BALANCED: f64 = 1e-3;
const FLATTENING_STEPS: usize = 32;

/// Of a drawing and its flip, prefers the author's order of legs, and then loops above their lines.
pub(super) fn upright(skeleton: &Skeleton, candidate: &mut Candidate, sketch: &mut Sketch) {
    let (pose, order) = (&candidate.pose, &candidate.plan.order);
    if !skeleton.can_flip {
        return;
    }
    let reversed = order.iter().map(|row| row.iter().rev().copied().collect()).collect();
    let height =
        |nodes: &[usize]| nodes.iter().map(|&node| pose.at(node).y).sum::<f64>() / nodes.len() as f64;
    let base = if order.is_empty() { skeleton.centre().y } else { height(&order.concat()) };
    let lift: f64 = pose.curves.iter().map(|curve| curve.at(0.5).y - base).sum();
    let gain = rows::inversions(&skeleton.rows, &reversed).cmp(&rows::inversions(&skeleton.rows, order));
    if gain.is_lt() || (gain.is_eq() && lift < -BALANCED) {
        candidate.pose = pose.mapped(skeleton, true, |at| Point::new(at.x, skeleton.size[1] - at.y));
        for place in candidate
            .labels
            .iter_mut()
            .filter(|place| matches!(skeleton.labels[place.label].owner, Owner::Edge(_)))
        {
            place.side = -place.side;
        }
        (0..skeleton.nodes.len())
            .for_each(|node| sketch.values[2 * node + 1] = skeleton.size[1] - sketch.values[2 * node + 1]);
        sketch.order.clone_from(&reversed);
        (candidate.plan.order, candidate.plan.ends) = (reversed.clone(), reversed);
    }
}

/// The corners of the box round ink and labels, in bp.
pub(super) fn extent(skeleton: &Skeleton, Candidate { pose, labels, .. }: &Candidate) -> [Point; 2] {
    let rooms: Vec<_> = labels.iter().map(|place| place.room(skeleton, pose)).collect();
    let ink = [0, 1].map(|axis| pose.extent(skeleton, axis));
    [(0, -1.0), (1, 1.0)].map(|(end, sign)| {
        let reach = |axis: usize| {
            rooms.iter().fold(sign * ink[axis][end], |most: f64, room| most.max(room.reach(axis, sign)))
        };
        Point::new(sign * reach(0) * skeleton.unit, sign * reach(1) * skeleton.unit)
    })
}

/// Centres the ink along each axis on which nothing holds it.
pub(crate) fn centred(skeleton: &Skeleton, mut pose: Pose) -> Pose {
    for axis in (0..2).filter(|_| !skeleton.anchored) {
        if skeleton.rows.iter().all(|row| row.along() == Some(axis)) {
            let [low, high] = pose.extent(skeleton, axis);
            let shift = 0.5 * (skeleton.size[axis] - low - high);
            if shift.abs() > BALANCED {
                pose = pose.mapped(skeleton, false, |at| at.moved(direction(axis, shift)));
            }
        }
    }
    pose
}

/// The walls are springs, and give a little. This takes back what they gave, wherever the user's
/// constraints leave that open.
pub(crate) fn contained(skeleton: &Skeleton, Pose { mut values, .. }: Pose) -> Pose {
    for node in (0..skeleton.nodes.len())
        .filter(|&node| !skeleton.nodes[node].constrained && skeleton.nodes[node].centre_of.is_none())
    {
        for axis in 0..2 {
            values[2 * node + axis] = values[2 * node + axis].clamp(0.0, skeleton.size[axis]);
        }
    }
    let mut pose = Pose::new(skeleton, values);
    for line in (0..skeleton.lines.len()).filter(|&line| skeleton.lines[line].given_bend.is_none()) {
        let Curve { ends: [from, to], bend, .. } = pose.curves[line];
        let mut flatter =
            (0..FLATTENING_STEPS).map(|step| bend * (1.0 - step as f64 / FLATTENING_STEPS as f64));
        let fits = |bend: &f64| Curve::new(from, to, *bend).stays_within(skeleton.size);
        pose.values[skeleton.bend(line)] = flatter.find(fits).unwrap_or(bend);
        pose.redraw(skeleton, line);
    }
    pose
}

pub(super) fn drawing(
    diagram: &Diagram,
    skeleton: &Skeleton,
    Candidate { pose, plan, labels, .. }: &Candidate,
) -> Drawing {
    let position = |node: usize| {
        let Point { x, y } = pose.at(node);
        Point::new(x * skeleton.unit, y * skeleton.unit)
    };
    let positions =
        diagram.nodes.iter().enumerate().map(|(index, node)| node.pinned.unwrap_or(position(index)));
    let routes = diagram.edges.iter().zip(&pose.curves).zip(&skeleton.lines).map(|((edge, curve), line)| {
        let (angle, diameter) = match edge.route {
            Some(Route::Arc(bend)) if edge.from != edge.to => return Route::Arc(bend),
            _ if edge.from != edge.to => {
                return Route::Arc(if curve.bend.abs() < 1e-6 { 0.0 } else { curve.bend });
            }
            Some(Route::Loop(Circle { angle, diameter })) => (angle, diameter),
            Some(petal @ Route::Petal(_)) => return petal,
            _ => (None, None),
        };
        if line.is_petal() {
            let length = (1.0 + line.fullness) * curve.chord_length * skeleton.unit;
            return Route::Petal(Petal { angle: curve.chord_angle, length, opening: line.opening });
        }
        Route::Loop(Circle {
            angle: angle.or(Some(curve.chord_angle)),
            diameter: diameter.or(Some(2.0 * curve.chord_length * skeleton.unit)),
        })
    });
    let line = |(index, route): (usize, Route)| {
        let [from_offset, to_offset] =
            skeleton.lines[index].ports.map(|port| port.map(|port| port.offset * skeleton.unit));
        let is_own = |label: &Label| label.owner == Owner::Edge(index) && !label.momentum;
        let label_side = labels
            .iter()
            .find(|place| is_own(&skeleton.labels[place.label]))
            .map(|place| Hand::of_sign(place.side));
        DrawnLine { route, from_offset, to_offset, label_side, outside: None }
    };
    let applied =
        |(name, edges): &(&str, Vec<usize>)| Applied { name: name.to_string(), edges: edges.clone() };
    Drawing {
        size: [diagram.width, diagram.height],
        positions: positions.collect(),
        lines: routes.enumerate().map(line).collect(),
        conventions: if diagram.explain { plan.applied.iter().map(applied).collect() } else { Vec::new() },
        ..Drawing::default()
    }
}
