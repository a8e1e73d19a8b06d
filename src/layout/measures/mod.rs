//! Fixed lengths and fixed angles.

mod network;
mod search;
#[cfg(test)]
mod tests;

use super::diagram::Diagram;
use super::drawing::{Drawing, Impossible};
use super::elimination::{Affine, Elimination};
use super::tension;
use crate::geometry::Point;
use network::Network;
use search::Search;

/// Each measure dropped from a conflict costs a search, so larger conflicts are named whole.
const LARGEST_CONFLICT_TO_TRIM: usize = 32;

/// The tension layout of a diagram that has measures.
pub(crate) fn by_tension(diagram: &Diagram) -> crate::error::Result<Result<Drawing, Impossible>> {
    let coordinate = |constraints: &Elimination, index: usize| match diagram.nodes[index / 2].pinned {
        Some(at) => Affine::constant([at.x, at.y][index % 2]),
        None => constraints.reduce(&Affine::unknown(index)),
    };
    let mut constraints = Elimination::default();
    for equation in &diagram.equations {
        let mut form = Affine::constant(-equation.value);
        equation.terms.iter().for_each(|&(index, factor)| form.add(&coordinate(&constraints, index), factor));
        constraints.equate(&form);
    }
    let coordinates: Vec<Affine> =
        (0..2 * diagram.nodes.len()).map(|index| coordinate(&constraints, index)).collect();
    let places = solve_from(diagram, &tension::places(&coordinates, diagram.edges.iter().copied())?);
    Ok(places.map(|places| Drawing {
        size: [diagram.width, diagram.height],
        adrift: (0..places.len()).filter(|&node| places[node].is_none()).collect(),
        positions: places.into_iter().map(Option::unwrap_or_default).collect(),
        ..Drawing::default()
    }))
}

/// `places` is the tension layout without the measures. A vertex that it leaves adrift is placed if a measure reaches it.
pub(crate) fn solve_from(
    diagram: &Diagram,
    places: &[Option<Point>],
) -> Result<Vec<Option<Point>>, Impossible> {
    let centre = Point::new(diagram.width / 2.0, diagram.height / 2.0);
    let start: Vec<Point> = places.iter().map(|place| place.unwrap_or(centre)).collect();
    let is_held = |node: usize| {
        places[node].is_some() || diagram.measures.iter().any(|m| m.from == node || m.to == node)
    };
    Ok(solve(diagram, &start)?
        .into_iter()
        .enumerate()
        .map(|(node, at)| is_held(node).then_some(at))
        .collect())
}

/// Minimises the tension energy under the pins, equations and measures.
/// `start` is the minimum without the measures.
fn solve(diagram: &Diagram, start: &[Point]) -> Result<Vec<Point>, Impossible> {
    if diagram.measures.is_empty() {
        return Ok(start.to_vec());
    }
    let all: Vec<usize> = (0..diagram.measures.len()).collect();
    let minimum = Network::of_lines(diagram, start).and_then(|network| {
        let forces = Search::new(&network, &diagram.measures, &all).best()?;
        Some(keep_pins(diagram, network.positions(&forces)))
    });
    // Tensions of very different sizes can defeat a search that the bare geometry allows.
    minimum.map_or_else(|| nearest(diagram, start), Ok)
}

/// Positions close to `start` at which the pins, equations and measures hold.
pub(super) fn nearest(diagram: &Diagram, start: &[Point]) -> Result<Vec<Point>, Impossible> {
    let all: Vec<usize> = (0..diagram.measures.len()).collect();
    let network = Network::of_measures(diagram, start).ok_or_else(|| Impossible(all.clone()))?;
    match Search::new(&network, &diagram.measures, &all).any() {
        Some(forces) => Ok(keep_pins(diagram, network.positions(&forces))),
        None => Err(conflict(diagram, &network, &all)),
    }
}

fn keep_pins(diagram: &Diagram, positions: Vec<Point>) -> Vec<Point> {
    diagram.nodes.iter().zip(positions).map(|(node, at)| node.pinned.unwrap_or(at)).collect()
}

/// Takes the worst-met measures until they conflict, then drops each one that the conflict can spare.
fn conflict(diagram: &Diagram, network: &Network, all: &[usize]) -> Impossible {
    let conflicts = |chosen: &[usize]| Search::new(network, &diagram.measures, chosen).any().is_none();
    let mut guilty = Search::new(network, &diagram.measures, all).by_error();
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
