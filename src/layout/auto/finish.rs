//! Turns the chosen figure the right way up, centres it, and states it in the problem's terms.

use super::candidate::Candidate;
use super::curve::Curve;
use super::embedding::can_flip;
use super::figure::{Figure, direction};
use super::legs;
use super::model::Model;
use crate::geometry::Point;
use crate::layout::problem::{Drawing, Problem, Route};

/// Ink this close to balance has no heavier side.
const BALANCED: f64 = 1e-3;
const FLATTENING_STEPS: usize = 32;

/// Of a drawing and its flip, prefers the user's leg order, and then loops above their lines.
pub(super) fn upright(model: &Model, Candidate { figure, seating, .. }: Candidate) -> Figure {
    if !can_flip(model) {
        return figure;
    }
    let reversed = seating.iter().map(|row| row.iter().rev().copied().collect()).collect();
    let height =
        |nodes: &[usize]| nodes.iter().map(|&node| figure.at(node).y).sum::<f64>() / nodes.len() as f64;
    let base = if seating.is_empty() { model.centre().y } else { height(&seating.concat()) };
    let lift: f64 = figure.curves.iter().map(|curve| curve.at(0.5).y - base).sum();
    let order = legs::inversions(model, &reversed).cmp(&legs::inversions(model, &seating));
    if order.is_lt() || (order.is_eq() && lift < -BALANCED) {
        figure.mapped(model, true, |at| Point::new(at.x, model.size[1] - at.y))
    } else {
        figure
    }
}

/// Centres the ink along each axis on which nothing holds it.
pub(super) fn centred(model: &Model, mut figure: Figure) -> Figure {
    for axis in (0..2).filter(|_| !model.anchored) {
        if model.rows.iter().all(|row| row.along() == Some(axis)) {
            let [low, high] = figure.extent(model, axis);
            let shift = 0.5 * (model.size[axis] - low - high);
            if shift.abs() > BALANCED {
                figure = figure.mapped(model, false, |at| at.moved(direction(axis, shift)));
            }
        }
    }
    figure
}

/// The walls are springs, and give a little. This takes back what they gave, wherever the user's
/// constraints leave that open.
pub(super) fn contained(model: &Model, Figure { mut values, .. }: Figure) -> Figure {
    for node in (0..model.nodes.len())
        .filter(|&node| !model.nodes[node].constrained && model.nodes[node].centre_of.is_none())
    {
        for axis in 0..2 {
            values[2 * node + axis] = values[2 * node + axis].clamp(0.0, model.size[axis]);
        }
    }
    let mut figure = Figure::new(model, values);
    for line in (0..model.lines.len()).filter(|&line| model.lines[line].given_bend.is_none()) {
        let Curve { ends: [from, to], bend, .. } = figure.curves[line];
        let mut flatter =
            (0..FLATTENING_STEPS).map(|step| bend * (1.0 - step as f64 / FLATTENING_STEPS as f64));
        let fits = |bend: &f64| Curve::new(from, to, *bend).stays_within(model.size);
        figure.values[model.bend(line)] = flatter.find(fits).unwrap_or(bend);
        figure.redraw(model, line);
    }
    figure
}

pub(super) fn drawing(problem: &Problem, model: &Model, figure: &Figure) -> Drawing {
    let position = |node: usize| {
        let Point { x, y } = figure.at(node);
        Point::new(x * model.unit, y * model.unit)
    };
    let positions =
        problem.nodes.iter().enumerate().map(|(index, node)| node.pinned.unwrap_or(position(index)));
    let routes = problem.edges.iter().zip(&figure.curves).map(|(edge, curve)| {
        let (angle, diameter) = match edge.route {
            Some(Route::Arc(bend)) if edge.from != edge.to => return Route::Arc(bend),
            _ if edge.from != edge.to => {
                return Route::Arc(if curve.bend.abs() < 1e-6 { 0.0 } else { curve.bend });
            }
            Some(Route::Loop { angle, diameter }) => (angle, diameter),
            _ => (None, None),
        };
        Route::Loop {
            angle: angle.or(Some(curve.chord_angle)),
            diameter: diameter.or(Some(2.0 * curve.chord_length * model.unit)),
        }
    });
    Drawing {
        size: [problem.width, problem.height],
        positions: positions.collect(),
        routes: routes.collect(),
    }
}
