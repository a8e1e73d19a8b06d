//! Methods for the LaTeX package alone. Their names start with an underscore, and they may change.

use mlua::prelude::*;

use super::{LuaGraph, done, line, method, reply, vertex, vertices};
use crate::Point;
use crate::error::{MAX_LENGTH, at_most, extent};
use crate::labels::{self, scene::*};
use crate::layout::problem::{Equation, Route};
use crate::metapost::{Sheet, Stroke, flows};

pub(super) fn add_methods<M: LuaUserDataMethods<LuaGraph>>(m: &mut M) {
    method(m, "_line", |graph, (a, b, tension)| Ok(graph.bare_line(vertex(a), vertex(b), tension)?.0 + 1));
    // Each equation is {value, coordinate, factor, coordinate, factor, ...}; vertex v has 2v - 1 and 2v.
    method(m, "_constrain", |graph, equations: Vec<Vec<f64>>| {
        let equation = |numbers: &Vec<f64>| {
            let (&value, terms) = numbers.split_first()?;
            let terms = terms.chunks_exact(2).map(|term| ((term[0] as usize).wrapping_sub(1), term[1]));
            Some(Equation { terms: terms.collect(), value })
        };
        done(graph.constrain(&equations.iter().filter_map(equation).collect::<Vec<_>>()))
    });
    method(m, "_describe_line", |graph, (l, style, bend, angle, diameter): (_, Option<String>, Option<f64>, Option<f64>, Option<f64>)| {
        let edge = graph.edge_mut(line(l))?;
        (edge.visible, edge.flows) = (style.is_some(), style.as_deref().is_some_and(flows));
        edge.route = if edge.from == edge.to {
            Some(Route::Loop { angle: angle.map(f64::to_radians), diameter: diameter.map(f64::abs) })
        } else {
            bend.map(Route::Arc)
        };
        Ok(true)
    });
    method(m, "_describe_vertex", |graph, (v, radius)| {
        let index = graph.index(vertex(v))?;
        graph.vertices[index].radius = extent("radius", radius)?;
        Ok(true)
    });
    method(m, "_use_tension", |graph, ()| {
        graph.layout = crate::Layout::Tension;
        Ok(true)
    });
    method(m, "_position", |graph, v| {
        let at = graph.known_position(graph.index(vertex(v))?);
        Ok((at.map(|at| at.x), at.map(|at| at.y)))
    });
    method(m, "_path", |graph, (l, shape): (_, Option<String>)| graph.path(line(l), shape.as_deref()));
    method(m, "_listing", |graph, sheet| Ok(graph.listing(sheet, "")));
}

fn rows<T>(table: &LuaTable, name: &str, read: impl Fn(LuaTable) -> LuaResult<T>) -> LuaResult<Vec<T>> {
    table.raw_get::<LuaTable>(name)?.sequence_values().map(|row| read(row?)).collect()
}

impl FromLua for Sheet {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let sheet = LuaTable::from_lua(value, lua)?;
        let code = |row: &LuaTable| Ok::<_, LuaError>(row.raw_get::<LuaString>(2)?.to_string_lossy());
        let stroke = |row: LuaTable| {
            Ok(Stroke {
                line: line(row.raw_get(1)?),
                code: code(&row)?,
                shape: row.raw_get(3)?,
                on_top: row.raw_get(4)?,
            })
        };
        Ok(Self {
            strokes: rows(&sheet, "strokes", stroke)?,
            areas: rows(&sheet, "areas", |row| Ok((vertices(row.raw_get(1)?), code(&row)?)))?,
            marks: rows(&sheet, "marks", |row| Ok((vertex(row.raw_get(1)?), code(&row)?)))?,
        })
    }
}

fn read_ink(row: LuaTable) -> LuaResult<Ink> {
    let numbers = row.sequence_values::<f64>().collect::<LuaResult<Vec<_>>>()?;
    let points: Vec<_> = numbers.chunks_exact(2).map(|xy| Point::new(xy[0], xy[1])).collect();
    if points.is_empty() || !numbers.iter().all(|number| number.abs() <= 4.0 * MAX_LENGTH) {
        return Err(LuaError::runtime("ink needs finite points"));
    }
    Ok(Ink { points, reach: row.get("reach")?, solid: row.get("solid")? })
}

fn read_request(row: LuaTable, inks: usize) -> LuaResult<Request> {
    let owner = match row.get::<Option<usize>>("ink")? {
        Some(ink) if !(1..=inks).contains(&ink) => return Err(LuaError::runtime("no such ink")),
        Some(ink) => {
            let arrow = row.get::<Option<[f64; 3]>>("arrow")?;
            let arrow = arrow.map(|[offset, length, reach]| Arrow { offset, length, reach });
            Owner::Line { ink: ink - 1, fraction: row.get("fraction")?, left: row.get("left")?, arrow }
        }
        None => Owner::Vertex {
            at: Point::new(row.get("x")?, row.get("y")?),
            radius: row.get("radius")?,
            angle: row.get::<Option<f64>>("angle")?.map(f64::to_radians),
        },
    };
    Ok(Request { width: row.get("width")?, height: row.get("height")?, owner })
}

/// Returns x, y, fraction and side (1 for left, -1 for right) of each request, in one flat list.
pub(super) fn place_labels(lua: &Lua, scene: LuaTable) -> LuaResult<LuaMultiValue> {
    let ink = rows(&scene, "ink", read_ink)?;
    let requests = rows(&scene, "requests", |row| read_request(row, ink.len()))?;
    let scene = Scene { width: scene.get("width")?, height: scene.get("height")?, ink, requests };
    let numbers = |p: Placement| [p.centre.x, p.centre.y, p.fraction, if p.left { 1.0 } else { -1.0 }];
    let allowed = at_most("labels", scene.requests.len(), MAX_LABELS);
    reply(lua, allowed.map(|()| labels::place(&scene).into_iter().flat_map(numbers).collect::<Vec<_>>()))
}
