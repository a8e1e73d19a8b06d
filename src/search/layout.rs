//! Builds the graph that `lua/layout/search.lua` describes, and solves it.

use crate::error::{Error, Result, extent};
use crate::layout::problem::{Equation, Route, Side};
use crate::message::{Reader, Writer};
use crate::{Graph, Layout, Line, Point, Vertex};

const SIDES: [Side; 5] = [Side::Left, Side::Right, Side::Top, Side::Bottom, Side::Surround];

/// Writes the measures that are refused, those that cannot hold, and then the numbers of a stored layout.
pub(super) fn answer(request: &mut Reader, reply: &mut Writer) -> Result<()> {
    let layout = match (request.flag()?, request.flag()?) {
        (false, _) => Layout::Tension,
        (true, false) => Layout::Auto,
        (true, true) => Layout::AutoFreeLegs,
    };
    let mut graph = Graph::new(request.number()?, request.number()?)?;
    graph.set_layout(layout)?;
    request.list(|request| vertex(request, &mut graph))?;
    request.list(|request| line(request, &mut graph))?;
    request.list(|request| row(request, &mut graph))?;
    request.list(|request| equation(request, &mut graph))?;
    let measures = request.list(|request| measure(request, &mut graph))?;

    reply.count(measures.iter().filter(|measure| measure.is_err()).count());
    for (index, measure) in measures.iter().enumerate() {
        if let Err(error) = measure {
            reply.count(index);
            reply.text(&error.to_string());
        }
    }
    let impossible = solve(&mut graph)?;
    let index = |pair: &(String, String)| measures.iter().rposition(|measure| measure.as_ref() == Ok(pair));
    reply.list(impossible.iter().filter_map(index).map(|index| index as f64));
    reply.list(result(&graph));
    Ok(())
}

/// Returns the ends of the measures that had to be dropped. Vertices may be left without a place.
fn solve(graph: &mut Graph) -> Result<Vec<(String, String)>> {
    match graph.solve() {
        Ok(()) | Err(Error::Undetermined(_)) => Ok(Vec::new()),
        Err(Error::Impossible(pairs)) => {
            graph.drop_lengths_and_angles();
            solve(graph).map(|_| pairs)
        }
        Err(error) => Err(error),
    }
}

fn result(graph: &Graph) -> Vec<f64> {
    let place = |index| graph.known_position(index).map_or([f64::NAN; 2], |at| [at.x, at.y]);
    let routes =
        graph.lines.iter().filter(|_| graph.layout != Layout::Tension).map(|line| match line.edge.route {
            Some(Route::Loop { angle: Some(angle), diameter: Some(diameter) }) => {
                [angle.to_degrees(), diameter]
            }
            Some(Route::Arc(bend)) => [bend, 0.0],
            _ => [0.0; 2],
        });
    (0..graph.vertices.len()).map(place).chain(routes).flatten().collect()
}

fn vertex(request: &mut Reader, graph: &mut Graph) -> Result<()> {
    let vertex = graph.vertex(&graph.vertices.len().to_string())?;
    if let (Some(x), Some(y)) = (request.optional()?, request.optional()?) {
        graph.place(vertex, Point::new(x, y))?;
    }
    graph.vertices[vertex.0].radius = extent("radius", request.number()?)?;
    Ok(())
}

fn line(request: &mut Reader, graph: &mut Graph) -> Result<Line> {
    let line = graph.bare_line(Vertex(request.count()?), Vertex(request.count()?), request.number()?)?;
    let edge = graph.edge_mut(line)?;
    (edge.visible, edge.flows) = (request.flag()?, request.flag()?);
    let (bend, angle, diameter) = (request.optional()?, request.optional()?, request.optional()?);
    edge.route = if edge.from == edge.to {
        Some(Route::Loop { angle: angle.map(f64::to_radians), diameter: diameter.map(f64::abs) })
    } else {
        bend.map(Route::Arc)
    };
    Ok(line)
}

fn row(request: &mut Reader, graph: &mut Graph) -> Result<()> {
    let side = SIDES[request.index(SIDES.len())?];
    graph.legs(side, &request.list(|request| request.count().map(Vertex))?)
}

/// A term may come with the value that its coordinate had before its vertex was moved.
fn equation(request: &mut Reader, graph: &mut Graph) -> Result<()> {
    let mut equation = Equation { value: request.number()?, terms: Vec::new() };
    for _ in 0..request.count()? {
        match (request.count()?, request.number()?, request.optional()?) {
            (_, factor, Some(before)) => equation.value -= factor * before,
            (coordinate, factor, None) => equation.terms.push((coordinate, factor)),
        }
    }
    match graph.constrain(&[equation]) {
        // It held when it was stated, and has since been overruled by a forced vertex.
        Err(Error::Contradiction(_)) => Ok(()),
        other => other,
    }
}

/// The names of its ends, or why the graph refuses it.
fn measure(request: &mut Reader, graph: &mut Graph) -> Result<Result<(String, String)>> {
    let fix = if request.flag()? { Graph::fix_angle } else { Graph::fix_length };
    let (from, to, value) = (request.count()?, request.count()?, request.number()?);
    Ok(fix(graph, Vertex(from), Vertex(to), value).map(|()| (from.to_string(), to.to_string())))
}
