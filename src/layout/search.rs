//! The search for layouts, as LaTeX asks for it.

use super::diagram::Diagram;
use super::drawing::{Drawing, Fault, FaultKind, Impossible};
use super::{auto, limits, measures};
use crate::error::Result;
use crate::search::Search;

/// Lays out a set of diagrams so that they match. Most sets have one.
pub(crate) struct Layouts;

impl Search for Layouts {
    const NAME: &str = "layouts";
    type Question = Vec<Diagram>;
    type Answer = Vec<Drawing>;

    /// Measures that cannot be had are named as faults, and the rest is laid out.
    fn answer(mut diagrams: Vec<Diagram>) -> Result<Vec<Drawing>> {
        let (mut faults, mut kept) = (Vec::new(), Vec::new());
        for (index, diagram) in diagrams.iter_mut().enumerate() {
            limits::description(diagram)?;
            limits::size(diagram, auto::is_placed(diagram))?;
            let (sound, bad): (Vec<usize>, Vec<usize>) =
                (0..diagram.measures.len()).partition(|&at| limits::measure(&diagram.measures[at]).is_ok());
            faults.extend(bad.into_iter().map(|at| (index, of_measures(FaultKind::BadMeasure, vec![at]))));
            diagram.measures = sound.iter().map(|&at| diagram.measures[at]).collect();
            kept.push(sound);
        }
        loop {
            match solve(&diagrams)? {
                Ok(mut drawings) => {
                    faults.into_iter().for_each(|(index, fault)| drawings[index].faults.push(fault));
                    return Ok(drawings);
                }
                Err((index, Impossible(guilty))) => {
                    let guilty = guilty.iter().map(|&at| kept[index][at]).collect();
                    faults.push((index, of_measures(FaultKind::ImpossibleMeasure, guilty)));
                    diagrams[index].measures.clear();
                }
            }
        }
    }
}

fn of_measures(kind: FaultKind, measures: Vec<usize>) -> Fault {
    Fault { measures, ..kind.at(&[], &[]) }
}

fn solve(diagrams: &[Diagram]) -> Result<std::result::Result<Vec<Drawing>, (usize, Impossible)>> {
    Ok(match diagrams {
        [diagram] if diagram.by_tension => {
            measures::by_tension(diagram)?.map(|one| vec![one]).map_err(|why| (0, why))
        }
        _ => auto::solve_set(diagrams),
    })
}
