//! Natural size: a box to sketch in before the search, and the box that the lines need after it.

use std::borrow::Cow;

use super::pose::curve::Curve;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Circle, Diagram, Petal, Route, Side};
use crate::layout::drawing::Drawing;
use crate::layout::numeric::subspace::Subspace;

/// In usual lengths: the room for each leg of a row, and the margin round what the user has placed.
const PER_LEG: f64 = 0.7;
const MARGIN: f64 = 1.0;
/// In usual lengths, for the root of the number of nodes.
const SPREAD: [f64; 2] = [1.25, 0.85];

/// A diagram whose box has room for a sketch, with all that is pinned moved into it.
pub(super) struct Frame<'a> {
    pub diagram: Cow<'a, Diagram>,
    original: &'a Diagram,
    shift: Vector,
}

impl<'a> Frame<'a> {
    pub fn new(original: &'a Diagram) -> Self {
        let Some(length) = original.natural else {
            return Self { diagram: Cow::Borrowed(original), original, shift: Vector::default() };
        };
        let [low, high] = held_extent(original);
        let legs = |sides: [Side; 2]| {
            let rows = original.rows.iter().filter(|row| sides.contains(&row.side));
            rows.map(|row| row.legs.len()).max().unwrap_or(0) as f64
        };
        let root = (original.nodes.len() as f64).sqrt();
        let side = |axis: usize, held: f64, legs: f64| {
            (length * (SPREAD[axis] * root).max(PER_LEG * legs)).max(held + 2.0 * MARGIN * length)
        };
        let mut diagram = original.clone();
        diagram.width = side(0, high.x - low.x, legs([Side::Top, Side::Bottom]));
        diagram.height = side(1, high.y - low.y, legs([Side::Left, Side::Right]));
        let shift = low.lerp(high, 0.5).to(Point::new(0.5 * diagram.width, 0.5 * diagram.height));
        diagram.nodes.iter_mut().for_each(|node| node.pinned = node.pinned.map(|at| at.moved(shift)));
        for equation in &mut diagram.equations {
            let moved =
                equation.terms.iter().map(|&(variable, share)| share * [shift.x, shift.y][variable % 2]);
            equation.value += moved.sum::<f64>();
        }
        Self { diagram: Cow::Owned(diagram), original, shift }
    }

    /// The drawing in the original diagram's coordinates.
    pub fn restore(&self, mut drawing: Drawing) -> Drawing {
        for (at, node) in drawing.positions.iter_mut().zip(&self.original.nodes) {
            *at = node.pinned.unwrap_or(at.moved(-self.shift));
        }
        drawing
    }
}

/// The corners of the box that pins and equations span.
fn held_extent(diagram: &Diagram) -> [Point; 2] {
    if diagram.equations.is_empty() && diagram.nodes.iter().all(|node| node.pinned.is_none()) {
        return [Point::default(); 2];
    }
    let start = diagram.nodes.iter().find_map(|node| node.pinned).unwrap_or_default();
    let mut values = [start.x, start.y].repeat(diagram.nodes.len());
    Subspace::of(diagram, values.len(), 1.0).project(&mut values);
    bounds(values.chunks(2).map(|xy| Point::new(xy[0], xy[1])))
}

fn bounds(points: impl Iterator<Item = Point> + Clone) -> [Point; 2] {
    [f64::min, f64::max].map(|pick| {
        points.clone().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y))).unwrap_or_default()
    })
}

/// Gives a drawing of natural size its box. It moves to the origin, unless the user has placed some of it.
pub(super) fn fitted(diagram: &Diagram, mut drawing: Drawing) -> Drawing {
    if diagram.natural.is_none() {
        return drawing;
    }
    let axes = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|(x, y)| Vector::new(x, y));
    let mut points = drawing.positions.clone();
    for (edge, line) in diagram.edges.iter().zip(&drawing.lines) {
        let from = drawing.positions[edge.from];
        let mut add_circle = |angle: f64, length: f64, fullness: f64| {
            let spoke = length / (1.0 + fullness);
            let centre = from.moved(Vector::from_angle(angle) * spoke);
            points.extend(axes.map(|axis| centre.moved(axis * (spoke * fullness))));
        };
        match line.route {
            Route::Loop(Circle { angle, diameter }) => {
                add_circle(angle.unwrap_or(0.0), diameter.unwrap_or(0.0), 1.0)
            }
            Route::Petal(Petal { angle, length, opening }) => add_circle(angle, length, libm::sin(opening)),
            Route::Arc(0.0) => {}
            Route::Arc(bend) => {
                let curve = Curve::new(from, drawing.positions[edge.to], bend);
                let level = |axis: Vector| Point::default().to(from).dot(axis);
                points.extend(
                    axes.iter()
                        .filter_map(|&axis| Some(from.moved(axis * (curve.peak(axis)? - level(axis))))),
                );
            }
        }
    }
    let [low, high] = bounds(points.iter().copied());
    let slides = |axis: usize| {
        let drift = |terms: &[(usize, f64)]| {
            terms.iter().filter(|term| term.0 % 2 == axis).map(|term| term.1).sum::<f64>()
        };
        diagram.nodes.iter().all(|node| node.pinned.is_none())
            && diagram.equations.iter().all(|equation| drift(&equation.terms).abs() < 1e-9)
    };
    let shift = Vector::new(if slides(0) { -low.x } else { 0.0 }, if slides(1) { -low.y } else { 0.0 });
    drawing.positions.iter_mut().for_each(|at| *at = at.moved(shift));
    drawing.size = [(high.x + shift.x).max(0.0), (high.y + shift.y).max(0.0)];
    drawing
}
