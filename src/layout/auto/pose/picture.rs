//! A drawing as circular arcs, for whatever looks at it from outside the search.

use super::curve::Curve;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Circle, Diagram, Petal, Route};
use crate::layout::drawing::Drawing;

/// The arcs of each edge, from its start: one, or two for a self-loop.
pub(crate) fn arcs(diagram: &Diagram, drawing: &Drawing) -> Vec<Vec<Curve>> {
    let mut all = Vec::new();
    for (edge, line) in diagram.edges.iter().zip(&drawing.lines) {
        let from = drawing.positions[edge.from].moved(line.from_offset.unwrap_or_default());
        let to = drawing.positions[edge.to].moved(line.to_offset.unwrap_or_default());
        let round = |angle: f64, length: f64, bend: f64| {
            let tip = from.moved(Vector::from_angle(angle) * length);
            vec![Curve::new(from, tip, -bend), Curve::new(tip, from, -bend)]
        };
        all.push(match line.route {
            Route::Arc(bend) => vec![Curve::new(from, to, bend)],
            Route::Loop(Circle { angle, diameter }) => {
                round(angle.unwrap_or(0.0), diameter.unwrap_or(0.0), 1.0)
            }
            Route::Petal(Petal { angle, length, opening }) => round(angle, length, libm::tan(0.5 * opening)),
        });
    }
    all
}

/// The lower left and upper right corners of the box round some points.
pub(crate) fn bounds(points: &[Point]) -> [Point; 2] {
    [f64::min, f64::max].map(|pick| {
        points.iter().copied().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y))).unwrap_or_default()
    })
}

/// The corners of the box round a drawing's vertices and lines.
pub(crate) fn extent(diagram: &Diagram, drawing: &Drawing) -> [Point; 2] {
    let mut points = drawing.positions.clone();
    for curve in arcs(diagram, drawing).iter().flatten() {
        let start = curve.ends[0];
        points.push(start);
        for axis in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|(x, y)| Vector::new(x, y)) {
            points.extend(
                curve
                    .peak(axis)
                    .map(|peak| start.moved(axis * (peak - Point::default().to(start).dot(axis)))),
            );
        }
    }
    bounds(&points)
}

/// Each place where the arcs of two lines cross, with the sine of the angle there.
pub(crate) fn crossings(first: &[Curve], second: &[Curve]) -> Vec<(Point, f64)> {
    let mut found = Vec::new();
    for one in first {
        for other in second.iter().filter(|other| one.crossings(other) > 0) {
            let places = one.meetings(other).into_iter().flatten().map(|t| one.at(t));
            found.extend(places.map(|at| (at, one.tangent_at(at).cross(other.tangent_at(at)).abs())));
        }
    }
    found
}
