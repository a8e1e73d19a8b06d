//! A box to sketch in, for a diagram of natural size.

use std::borrow::Cow;

use super::Found;
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::picture::bounds;
use crate::layout::diagram::{Diagram, Side};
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
        let fit = original.fit.unwrap_or_default();
        (diagram.width, diagram.height) =
            (fit.width.unwrap_or(diagram.width), fit.height.unwrap_or(diagram.height));
        let shift = low.lerp(high, 0.5).to(Point::new(0.5 * diagram.width, 0.5 * diagram.height));
        diagram.nodes.iter_mut().for_each(|node| node.pinned = node.pinned.map(|at| at.moved(shift)));
        for equation in &mut diagram.equations {
            let moved =
                equation.terms.iter().map(|&(variable, share)| share * [shift.x, shift.y][variable % 2]);
            equation.value += moved.sum::<f64>();
        }
        Self { diagram: Cow::Owned(diagram), original, shift }
    }

    /// Restates a result in the original diagram's coordinates.
    pub fn restore(&self, found: &mut Found) {
        // A drawing that fills a box keeps its place in it.
        let shift = if self.original.fit.is_some() { Vector::default() } else { -self.shift };
        for (at, node) in found.drawing.positions.iter_mut().zip(&self.original.nodes) {
            *at = node.pinned.unwrap_or(at.moved(shift));
        }
        found.extent = found.extent.map(|corner| corner.moved(shift));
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
    bounds(&values.chunks(2).map(|xy| Point::new(xy[0], xy[1])).collect::<Vec<_>>())
}
