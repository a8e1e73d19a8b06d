//! Fixed lengths and fixed angles.

mod network;
mod search;
#[cfg(test)]
mod tests;

use super::problem::{Impossible, Problem};
use crate::geometry::Point;
use network::Network;
use search::Search;

/// Each measure dropped from a conflict costs a search, so larger conflicts are named whole.
const LARGEST_CONFLICT_TO_TRIM: usize = 32;

/// Minimises the tension energy under the pins, equations and measures.
/// `start` is the minimum without the measures.
pub(crate) fn solve(problem: &Problem, start: &[Point]) -> Result<Vec<Point>, Impossible> {
    if problem.measures.is_empty() {
        return Ok(start.to_vec());
    }
    let all: Vec<usize> = (0..problem.measures.len()).collect();
    let minimum = Network::of_lines(problem, start).and_then(|network| {
        let forces = Search::new(&network, &problem.measures, &all).best()?;
        Some(keep_pins(problem, network.positions(&forces)))
    });
    // Tensions of very different sizes can defeat a search that the bare geometry allows.
    minimum.map_or_else(|| nearest(problem, start), Ok)
}

/// Positions close to `start` at which the pins, equations and measures hold.
pub(super) fn nearest(problem: &Problem, start: &[Point]) -> Result<Vec<Point>, Impossible> {
    let all: Vec<usize> = (0..problem.measures.len()).collect();
    let network = Network::of_measures(problem, start).ok_or_else(|| Impossible(all.clone()))?;
    match Search::new(&network, &problem.measures, &all).any() {
        Some(forces) => Ok(keep_pins(problem, network.positions(&forces))),
        None => Err(conflict(problem, &network, &all)),
    }
}

fn keep_pins(problem: &Problem, positions: Vec<Point>) -> Vec<Point> {
    problem.nodes.iter().zip(positions).map(|(node, at)| node.pinned.unwrap_or(at)).collect()
}

/// Takes the worst-met measures until they conflict, then drops each one that the conflict can spare.
fn conflict(problem: &Problem, network: &Network, all: &[usize]) -> Impossible {
    let conflicts = |chosen: &[usize]| Search::new(network, &problem.measures, chosen).any().is_none();
    let mut guilty = Search::new(network, &problem.measures, all).by_error();
    let mut count = 1;
    while count < guilty.len() && !conflicts(&guilty[..count]) {
        count *= 2;
    }
    guilty.truncate(count);
    if guilty.len() <= LARGEST_CONFLICT_TO_TRIM {
        for index in (0..guilty.len()).rev() {
            let spared = guilty.remove(index);
            if !conflicts(&guilty) {
                guilty.insert(index, spared);
            }
        }
    }
    guilty.sort_unstable();
    Impossible(guilty)
}
