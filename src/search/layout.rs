//! Builds the graph that `lua/layout/search.lua` describes, and solves it.

use crate::error::{Error, MAX_LENGTH, Result, extent};
use crate::graph::LineData;
use crate::layout::problem::{Caption, CaptionOwner, Equation, Ink, Particle, Rider, Route, Side};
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
    let (width, height, natural) = (request.number()?, request.number()?, request.optional()?);
    let mut graph = natural.map_or_else(|| Graph::new(width, height), Graph::natural)?;
    graph.set_layout(layout)?;
    request.list(|request| vertex(request, &mut graph))?;
    request.list(|request| line(request, &mut graph))?;
    request.list(|request| row(request, &mut graph))?;
    request.list(|request| equation(request, &mut graph))?;
    graph.captions = request.list(|request| caption(request, &graph))?;
    graph.riders = request.list(|request| rider(request, &graph))?;
    request.list(|request| graph.hadron(&vertices(request)?))?;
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
    let route = |line: &LineData| match line.edge.route {
        Some(Route::Loop { angle: Some(angle), diameter: Some(diameter) }) => {
            [angle.to_degrees(), diameter, 0.0]
        }
        Some(Route::Petal { angle, length, opening }) => [angle.to_degrees(), length, opening.to_degrees()],
        Some(Route::Arc(bend)) => [bend, 0.0, 0.0],
        _ => [0.0; 3],
    };
    let mut numbers: Vec<f64> = (0..graph.vertices.len()).flat_map(place).collect();
    if graph.layout != Layout::Tension {
        numbers.extend(graph.lines.iter().flat_map(route).chain([graph.width, graph.height]));
    }
    numbers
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
    edge.ink = Ink {
        visible: request.flag()?,
        flows: request.flag()?,
        particle: Particle::ALL[request.index(Particle::ALL.len())?],
        reach: request.number()?.clamp(0.0, MAX_LENGTH),
        patterned: request.flag()?,
        marks: request.count()?,
    };
    let (bend, angle, diameter) = (request.optional()?, request.optional()?, request.optional()?);
    edge.route = match (angle.map(f64::to_radians), diameter.map(f64::abs), request.optional()?) {
        _ if edge.from != edge.to => bend.map(Route::Arc),
        (Some(angle), Some(length), Some(opening)) => {
            Some(Route::Petal { angle, length, opening: opening.to_radians() })
        }
        (angle, diameter, _) => Some(Route::Loop { angle, diameter }),
    };
    Ok(line)
}

fn row(request: &mut Reader, graph: &mut Graph) -> Result<()> {
    let side = SIDES[request.index(SIDES.len())?];
    graph.legs(side, &vertices(request)?)
}

fn vertices(request: &mut Reader) -> Result<Vec<Vertex>> {
    request.list(|request| request.count().map(Vertex))
}

fn caption(request: &mut Reader, graph: &Graph) -> Result<Caption> {
    let (width, height) =
        (request.number()?.clamp(0.0, MAX_LENGTH), request.number()?.clamp(0.0, MAX_LENGTH));
    let owner = match request.flag()? {
        true => CaptionOwner::Node(request.index(graph.vertices.len())?),
        false => CaptionOwner::Edge {
            edge: request.index(graph.lines.len())?,
            left: request.optional()?.map(|left| left != 0.0),
            momentum: request.flag()?,
        },
    };
    Ok(Caption { owner, width, height })
}

fn rider(request: &mut Reader, graph: &Graph) -> Result<Rider> {
    let (node, edge) = (request.index(graph.vertices.len())?, request.index(graph.lines.len())?);
    Ok(Rider { node, edge, fraction: request.number()? })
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
