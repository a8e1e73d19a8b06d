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

    fn answer(mut diagrams: Vec<Diagram>) -> Result<Vec<Drawing>> {
        let mut drawings = Vec::new();
        for diagram in &mut diagrams {
            limits::description(diagram)?;
            limits::size(diagram, auto::is_placed(diagram))?;
            drawings.push(without_bad_measures(diagram)?);
        }
        Ok(drawings)
    }
}

fn solve(diagram: &Diagram) -> Result<std::result::Result<Drawing, Impossible>> {
    if diagram.by_tension { measures::by_tension(diagram) } else { Ok(auto::solve(diagram)) }
}

/// Measures that cannot be had are named as faults and taken out of the diagram, and the rest is laid out.
fn without_bad_measures(diagram: &mut Diagram) -> Result<Drawing> {
    let fault = |kind: FaultKind, measures: Vec<usize>| Fault { measures, ..kind.at(&[], &[]) };
    let (sound, bad): (Vec<usize>, Vec<usize>) =
        (0..diagram.measures.len()).partition(|&index| limits::measure(&diagram.measures[index]).is_ok());
    let mut faults: Vec<Fault> = bad.iter().map(|&index| fault(FaultKind::BadMeasure, vec![index])).collect();
    diagram.measures = sound.iter().map(|&index| diagram.measures[index]).collect();
    loop {
        match solve(diagram)? {
            Ok(mut drawing) => {
                drawing.faults.append(&mut faults);
                return Ok(drawing);
            }
            Err(Impossible(guilty)) => {
                faults
                    .push(fault(FaultKind::ImpossibleMeasure, guilty.iter().map(|&at| sound[at]).collect()));
                diagram.measures.clear();
            }
        }
    }
}
