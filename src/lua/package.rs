//! Methods for the LaTeX package alone. Their names start with an underscore, and they may change.

use mlua::prelude::*;

use super::{LuaGraph, done, line, method, vertex, vertices};
use crate::layout::diagram::Equation;
use crate::metapost::{Sheet, Stroke};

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
    method(m, "_position", |graph, v| {
        let at = graph.known_position(graph.index(vertex(v))?);
        Ok((at.map(|at| at.x), at.map(|at| at.y)))
    });
    method(m, "_path", |graph, (l, course): (_, Option<String>)| graph.path(line(l), course.as_deref()));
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
                course: row.raw_get(3)?,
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
