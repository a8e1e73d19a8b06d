//! A graph that is too large to search can still be drawn if its author has placed all of it.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::Point;
use crate::layout::auto::pose::{picture, point};
use crate::layout::auto::search::Found;
use crate::layout::auto::{MAX_LINES, MAX_VERTICES};
use crate::layout::diagram::{Circle, Diagram, Route};
use crate::layout::drawing::{Drawing, DrawnLine};
use crate::layout::numeric::subspace::Subspace;

/// Of the second line between two vertices. Further ones take turns at either side, and bend more.
const BEND: f64 = 0.5;

fn space(diagram: &Diagram) -> Subspace {
    Subspace::of(diagram, 2 * diagram.nodes.len(), 1.0)
}

/// Whether a graph past the limits of the search has all its vertices placed.
pub(crate) fn is_placed(diagram: &Diagram) -> bool {
    let is_large = diagram.nodes.len() > MAX_VERTICES || diagram.edges.len() > MAX_LINES;
    is_large && diagram.nodes.len() <= crate::layout::limits::MAX_PLACED && diagram.measures.is_empty() && {
        let space = space(diagram);
        (1..diagram.nodes.len()).all(|node| space.step([0, node]).is_some())
    }
}

pub(super) fn drawn(diagram: &Diagram) -> Found {
    let mut values = vec![0.0; 2 * diagram.nodes.len()];
    space(diagram).complete(&mut values);
    let positions: Vec<Point> = (0..diagram.nodes.len()).map(|node| point(&values, node)).collect();
    let line = |index: usize| {
        let edge = &diagram.edges[index];
        let earlier = diagram.edges[..index]
            .iter()
            .filter(|other| other.ends() == edge.ends() || other.ends() == [edge.to, edge.from])
            .count();
        let sense = if (earlier % 2 == 1) == (edge.from < edge.to) { 1.0 } else { -1.0 };
        let diameter = Some(0.6 * diagram.natural.unwrap_or(0.3 * diagram.height));
        let route = match edge.route {
            Some(Route::Loop(given)) => Route::Loop(Circle {
                angle: given.angle.or(Some(FRAC_PI_2)),
                diameter: given.diameter.or(diameter),
            }),
            None if edge.is_loop() => Route::Loop(Circle { angle: Some(sense * FRAC_PI_2), diameter }),
            route => route.unwrap_or(Route::Arc(sense * BEND * earlier.div_ceil(2) as f64)),
        };
        DrawnLine { route, ..DrawnLine::default() }
    };
    let lines = (0..diagram.edges.len()).map(line).collect();
    let drawing = Drawing { size: [diagram.width, diagram.height], positions, lines, ..Drawing::default() };
    Found { extent: picture::extent(diagram, &drawing), drawing, ..Found::default() }
}
