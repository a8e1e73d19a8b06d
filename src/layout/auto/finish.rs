//! Turns the chosen pose the right way up, centres it, and states it in the diagram's terms.

use super::pose::curve::Curve;
use super::pose::{Pose, direction};
use super::refine::candidate::Candidate;
use super::skeleton::{Skeleton, rows};
use crate::geometry::Point;
use crate::layout::diagram::{Circle, Diagram, Petal, Route};
use crate::layout::drawing::Drawing;

/// Ink this close to balance has no heavier side.
const BALANCED: f64 = 1e-3;
const FLATTENING_STEPS: usize = 32;

/// Of a drawing and its flip, prefers the user's leg order, and then loops above their lines.
pub(crate) fn upright(skeleton: &Skeleton, Candidate { pose, plan, .. }: Candidate) -> Pose {
    let seating = plan.seating;
    if !skeleton.can_flip {
        return pose;
    }
    let reversed = seating.iter().map(|row| row.iter().rev().copied().collect()).collect();
    let height =
        |nodes: &[usize]| nodes.iter().map(|&node| pose.at(node).y).sum::<f64>() / nodes.len() as f64;
    let base = if seating.is_empty() { skeleton.centre().y } else { height(&seating.concat()) };
    let lift: f64 = pose.curves.iter().map(|curve| curve.at(0.5).y - base).sum();
    let order = rows::inversions(&skeleton.rows, &reversed).cmp(&rows::inversions(&skeleton.rows, &seating));
    if order.is_lt() || (order.is_eq() && lift < -BALANCED) {
        pose.mapped(skeleton, true, |at| Point::new(at.x, skeleton.size[1] - at.y))
    } else {
        pose
    }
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

pub(crate) fn drawing(diagram: &Diagram, skeleton: &Skeleton, pose: &Pose) -> Drawing {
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
    Drawing {
        size: [diagram.width, diagram.height],
        positions: positions.collect(),
        lines: routes
            .map(|route| crate::layout::drawing::DrawnLine { route, ..Default::default() })
            .collect(),
        ..Drawing::default()
    }
}
