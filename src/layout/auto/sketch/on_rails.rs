//! Where a sketch puts the nodes of rails, and the legs between and beside them.

use crate::geometry::Point;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::rows::{LegOrder, coordinate, place_in_row};

/// Rails keep this share of the box from its edges, so that there is room outside them.
const MARGIN: f64 = 0.25;

/// The place of each node that the rails decide. Each rail is a path of nodes, as time runs.
pub(super) fn places(skeleton: &Skeleton, order: &LegOrder, rails: &[Vec<usize>]) -> Vec<Option<Point>> {
    let across = usize::from(skeleton.time().x != 0.0);
    let point = |time: f64, height: f64| {
        let [x, y] = if across == 1 { [time, height] } else { [height, time] };
        Point::new(x * skeleton.size[0], y * skeleton.size[1])
    };
    let mut places = vec![None; skeleton.nodes.len()];
    for (number, rail) in rails.iter().enumerate() {
        let ends = [rail[0], rail[rail.len() - 1]];
        let rows =
            ends.map(|end| skeleton.nodes[end].row.map(|row| (order[row].len(), place_in_row(order, end))));
        // The fuller row says where there must be room between the rails.
        let (count, place) = rows.into_iter().flatten().max().unwrap_or((rails.len(), number));
        let height =
            if count == 1 { 0.5 } else { MARGIN + (1.0 - 2.0 * MARGIN) * place as f64 / (count - 1) as f64 };
        let [start, end] = rows.map(|row| if row.is_some() { 0.0 } else { MARGIN });
        for (step, &node) in rail.iter().enumerate() {
            places[node] =
                Some(point(start + (1.0 - start - end) * step as f64 / (rail.len() - 1) as f64, height));
        }
    }
    for (row, legs) in skeleton.rows.iter().zip(order).filter(|(row, _)| row.along() == Some(across)) {
        let time = coordinate(row.slots[0], 1 - across) / skeleton.size[1 - across];
        let heights: Vec<Option<f64>> = legs
            .iter()
            .map(|&leg| places[leg].map(|at| coordinate(at, across) / skeleton.size[across]))
            .collect();
        for at in (0..legs.len()).filter(|&at| heights[at].is_none()) {
            let known = |index: usize| Some((index as f64, heights[index]?));
            let below = (0..at).rev().find_map(known).unwrap_or((-0.5, 0.0));
            let above = (at..legs.len()).find_map(known).unwrap_or((legs.len() as f64 - 0.5, 1.0));
            let share = (at as f64 - below.0) / (above.0 - below.0);
            places[legs[at]] = Some(point(time, below.1 + share * (above.1 - below.1)));
        }
    }
    places
}
