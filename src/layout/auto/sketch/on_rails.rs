//! Where a sketch puts the nodes of rails, and the legs between and beside them.

use crate::geometry::Point;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::rows::{LegOrder, coordinate, place_in_row};

/// Rails keep this share of the box from its edges, so that there is room outside them.
const MARGIN: f64 = 0.25;

/// The steps along each rail are this much longer than along the one before, so that nodes line up only on purpose.
const STAGGER: f64 = 0.07;

pub(crate) struct Rails {
    /// The nodes of each, as time runs.
    pub paths: Vec<Vec<usize>>,
    /// Pairs of nodes that are to be at one time.
    pub upright: Vec<[usize; 2]>,
}

impl Rails {
    /// For each node of a rail, how far along it is, from 0 to 1.
    fn times(&self, node_count: usize) -> Vec<f64> {
        let mut times = vec![0.0_f64; node_count];
        // Only a rung that passes over a rail can get caught on the wrong side of a node.
        if self.paths.len() <= 2 {
            for path in &self.paths {
                let last = (path.len() - 1) as f64;
                path.iter().enumerate().for_each(|(step, &node)| times[node] = step as f64 / last);
            }
            return times;
        }
        for _ in 0..=self.upright.len() + 1 {
            for &[first, second] in &self.upright {
                times[first] = times[first].max(times[second]);
                times[second] = times[first];
            }
            for (number, path) in self.paths.iter().enumerate() {
                for pair in path.windows(2) {
                    times[pair[1]] = times[pair[1]].max(times[pair[0]] + 1.0 + STAGGER * number as f64);
                }
            }
        }
        let last = times.iter().copied().fold(1.0, f64::max);
        self.paths.iter().for_each(|path| times[path[path.len() - 1]] = last);
        times.into_iter().map(|time| time / last).collect()
    }
}

/// The place of each node that the rails decide.
pub(super) fn places(skeleton: &Skeleton, order: &LegOrder, rails: &Rails) -> Vec<Option<Point>> {
    let (times, rails) = (rails.times(skeleton.nodes.len()), &rails.paths);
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
        for &node in rail {
            places[node] = Some(point(start + (1.0 - start - end) * times[node], height));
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
