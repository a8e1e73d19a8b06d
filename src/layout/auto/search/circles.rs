//! Two half circles between the same nodes are a round bubble. The conventions for those apply only to lines
//! whose bends are open, so the search is first tried without these.

use super::Found;
use crate::layout::diagram::{Diagram, Edge, Route};
use crate::layout::drawing::Impossible;

const HALF_CIRCLE_TOLERANCE: f64 = 0.03;

/// 1 or -1 for a half circle, as seen from its lower node.
fn side(edge: &Edge, route: Option<Route>) -> Option<f64> {
    let Some(Route::Arc(bend)) = route else { return None };
    ((bend.abs() - 1.0).abs() < HALF_CIRCLE_TOLERANCE)
        .then(|| bend.signum() * if edge.from < edge.to { 1.0 } else { -1.0 })
}

fn pairs(diagram: &Diagram) -> Vec<[usize; 2]> {
    let ends = |edge: &Edge| (edge.from.min(edge.to), edge.from.max(edge.to));
    let edges = &diagram.edges;
    let halves: Vec<usize> =
        (0..edges.len()).filter(|&index| side(&edges[index], edges[index].route).is_some()).collect();
    let closes = |&[a, b]: &[usize; 2]| {
        a < b
            && ends(&edges[a]) == ends(&edges[b])
            && side(&edges[a], edges[a].route) != side(&edges[b], edges[b].route)
    };
    halves.iter().flat_map(|&a| halves.iter().map(move |&b| [a, b])).filter(closes).collect()
}

/// Runs a search with the user's circles left open, and keeps that drawing if it has made them circles too.
pub(super) fn left_open(
    diagram: &Diagram,
    search: impl Fn(&Diagram) -> Result<Found, Impossible>,
) -> Result<Found, Impossible> {
    let pairs = pairs(diagram);
    if !pairs.is_empty() && diagram.riders.is_empty() {
        let mut open = diagram.clone();
        pairs.iter().flatten().for_each(|&index| open.edges[index].route = None);
        // The author has accepted that waves run into a line that touches the circle.
        let ends = pairs.iter().flat_map(|pair| diagram.edges[pair[0]].ends());
        for node in ends.filter(|&node| diagram.edges_at(node).count() > 3) {
            diagram.edges_at(node).for_each(|index| open.edges[index].ink.patterned = false);
        }
        let mut result = search(&open)?;
        let drawing = &mut result.drawing;
        let found = |index: usize| side(&diagram.edges[index], Some(drawing.lines[index].route));
        if pairs.iter().all(|&[a, b]| found(a).zip(found(b)).is_some_and(|(a, b)| a != b)) {
            for &index in pairs.iter().flatten() {
                drawing.lines[index].route = diagram.edges[index].route.unwrap_or(drawing.lines[index].route);
            }
            return Ok(result);
        }
    }
    search(diagram)
}
