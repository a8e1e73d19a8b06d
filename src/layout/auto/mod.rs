//! Automatic layout: a textbook drawing from the bare graph. `docs/layout.md` describes the method.

mod check;
mod conventions;
mod decide;
mod energy;
mod passes;
mod plan;
mod pose;
mod prepare;
mod rails;
mod refine;
mod search;
mod skeleton;
mod sketch;
#[cfg(test)]
mod tests;

pub(crate) use passes::placed::is_placed;

use super::diagram::Diagram;
use super::drawing::{Drawing, Impossible};
use prepare::Prepared;

/// The largest graph that is laid out within seconds.
pub(crate) const MAX_VERTICES: usize = 100;
pub(crate) const MAX_LINES: usize = 160;

pub(crate) fn solve(diagram: &Diagram) -> Result<Drawing, Impossible> {
    let mut drawings = solve_set(std::slice::from_ref(diagram)).map_err(|failure| failure.1)?;
    Ok(drawings.remove(0))
}

/// Lays diagrams out so that they match. A failure names the diagram.
pub(crate) fn solve_set(diagrams: &[Diagram]) -> Result<Vec<Drawing>, (usize, Impossible)> {
    let (mut prepared, mut layouts) = (Vec::new(), Vec::new());
    for (index, diagram) in diagrams.iter().enumerate() {
        let Prepared { diagram: plain, undo } = Prepared::new(diagram);
        layouts.push(passes::first(plain, diagram.measures.len()).map_err(|impossible| (index, impossible))?);
        prepared.push(undo);
    }
    passes::set::share_rails(&mut layouts);
    passes::set::share_heights(&mut layouts);
    layouts.iter_mut().for_each(passes::size::fit);
    let boxes = passes::set::boxes(&layouts);
    let all = diagrams.iter().zip(prepared).zip(layouts).zip(boxes);
    Ok(all
        .map(|(((diagram, undo), layout), room)| decide::complete(diagram, undo.apply(layout.drawing), room))
        .collect())
}
