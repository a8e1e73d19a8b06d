//! Refuses a description that is out of range, so that no layout need check its input.

use super::auto::{MAX_LINES, MAX_VERTICES};
use super::diagram::{Diagram, Edge, Measure, MeasureKind, Owner, Route};
use crate::error::{Error, MAX_LENGTH, Result, at_most, bounded, extent};

pub(crate) const MAX_TENSION: f64 = 1e12;
pub(crate) const MAX_BEND: f64 = 1000.0;
pub(crate) const MAX_MEASURES: usize = 1000;
const MAX_USUAL_LENGTH: f64 = 1000.0;
/// In degrees.
const MAX_ANGLE: f64 = 36_000.0;
/// Lengths and angles are solved with dense matrices.
const MAX_MEASURED_VERTICES: usize = 300;
/// A drawing in which all is placed needs no search, only a look at each pair of lines.
pub(crate) const MAX_PLACED: usize = 500;

pub(crate) fn usual_length(length: f64) -> Result<f64> {
    match (1.0..=MAX_USUAL_LENGTH).contains(&length) {
        true => Ok(length),
        false => {
            Err(Error::Invalid(format!("the length must be between 1 and {MAX_USUAL_LENGTH}, not {length}")))
        }
    }
}

pub(crate) fn measure(measure: &Measure) -> Result<()> {
    match measure.kind {
        MeasureKind::Length(length) => extent("length", length)?,
        MeasureKind::Angle(angle) => bounded("angle", angle.to_degrees(), MAX_ANGLE)?,
    };
    match measure.from == measure.to {
        true => Err(Error::Invalid("a fixed length or angle needs two different vertices".into())),
        false => Ok(()),
    }
}

/// The size of a graph, given whether the author has placed all of it.
pub(crate) fn size(diagram: &Diagram, is_placed: bool) -> Result<()> {
    let (nodes, edges) = (diagram.nodes.len(), diagram.edges.len());
    if diagram.by_tension {
        return at_most("vertices for fixed lengths and angles", nodes, MAX_MEASURED_VERTICES);
    }
    at_most("vertices for automatic layout", nodes, if is_placed { MAX_PLACED } else { MAX_VERTICES })?;
    at_most("lines for automatic layout", edges, if is_placed { MAX_PLACED } else { MAX_LINES })
}

/// Everything but the measures' values, each of which is refused alone.
pub(crate) fn description(diagram: &Diagram) -> Result<()> {
    extent("width", diagram.width)?;
    extent("height", diagram.height)?;
    diagram.natural.map(usual_length).transpose()?;
    for side in diagram.fit.iter().flat_map(|fit| [fit.width, fit.height]).flatten() {
        extent("size", side)?;
    }
    at_most("fixed lengths and angles", diagram.measures.len(), MAX_MEASURES)?;
    for node in &diagram.nodes {
        let at = node.pinned.unwrap_or_default();
        for length in [at.x, at.y, node.shift.x, node.shift.y] {
            bounded("distance", length, MAX_LENGTH)?;
        }
        extent("size", node.outline.half_width)?;
        extent("size", node.outline.half_height)?;
    }
    diagram.edges.iter().try_for_each(edge)?;
    for label in &diagram.labels {
        extent("size", label.width)?;
        extent("size", label.height)?;
    }
    for equation in &diagram.equations {
        bounded("distance", equation.value, MAX_LENGTH)?;
        equation.terms.iter().try_for_each(|term| bounded("factor", term.1, MAX_LENGTH).map(drop))?;
    }
    indices(diagram)
}

fn edge(edge: &Edge) -> Result<()> {
    bounded("tension", edge.tension, MAX_TENSION)?;
    extent("width of a line", edge.ink.reach)?;
    edge.length.map(|length| extent("length", length)).transpose()?;
    match edge.route {
        Some(Route::Arc(bend)) => bounded("bend", bend, MAX_LENGTH).map(drop),
        _ => Ok(()),
    }
}

fn indices(diagram: &Diagram) -> Result<()> {
    let (mut nodes, mut edges): (Vec<usize>, Vec<usize>) = Default::default();
    diagram.edges.iter().for_each(|edge| nodes.extend(edge.ends()));
    diagram.rows.iter().for_each(|row| nodes.extend(&row.legs));
    diagram.hadrons.iter().for_each(|legs| nodes.extend(legs));
    diagram.neighbours.iter().for_each(|pair| nodes.extend(pair));
    diagram.measures.iter().for_each(|measure| nodes.extend([measure.from, measure.to]));
    nodes.extend(diagram.equations.iter().flat_map(|equation| &equation.terms).map(|term| term.0 / 2));
    for rider in &diagram.riders {
        nodes.push(rider.node);
        edges.push(rider.edge);
    }
    for label in &diagram.labels {
        match label.owner {
            Owner::Node(node) => nodes.push(node),
            Owner::Edge(edge) => edges.push(edge),
        }
    }
    let within = |indices: &[usize], count: usize| indices.iter().all(|&index| index < count);
    match within(&nodes, diagram.nodes.len()) && within(&edges, diagram.edges.len()) {
        true => Ok(()),
        false => Err(Error::Invalid("this graph has no such vertex or line".into())),
    }
}
