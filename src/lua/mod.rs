//! The Lua module `feynmf_lua`. Handles count from 1. A refused call returns `nil` and an error table.

mod package;
mod process;

use mlua::prelude::*;

use crate::error::Result;
use crate::{Error, Gallery, Graph, Layout, Line, Point, Side, Vertex};

fn vertex(number: usize) -> Vertex {
    Vertex(number.wrapping_sub(1))
}

fn vertices(numbers: Vec<usize>) -> Vec<Vertex> {
    numbers.into_iter().map(vertex).collect()
}

fn line(number: usize) -> Line {
    Line(number.wrapping_sub(1))
}

fn choice<T: Copy>(what: &str, options: &[(&str, T)], chosen: &str) -> Result<T> {
    let found = options.iter().find(|(name, _)| *name == chosen);
    found.map(|&(_, value)| value).ok_or_else(|| Error::Invalid(format!("unknown {what} {chosen:?}")))
}

fn error_table(lua: &Lua, error: Error) -> LuaResult<LuaTable> {
    let table = lua.create_table()?;
    table.set("message", error.to_string())?;
    let (kind, names) = match error {
        Error::Invalid(_) => ("invalid", Vec::new()),
        Error::TooLarge { .. } => ("too_large", Vec::new()),
        Error::Undetermined(names) => ("undetermined", names),
        Error::Contradiction(names) => ("contradiction", names),
        Error::Impossible(pairs) => ("impossible", pairs.into_iter().flat_map(|(a, b)| [a, b]).collect()),
    };
    table.set("kind", kind)?;
    table.set("vertices", names)?;
    // So that `assert` shows the message.
    let text = lua.create_function(|_, table: LuaTable| table.get::<LuaValue>("message"))?;
    table.set_metatable(Some(lua.create_table_from([("__tostring", text)])?))?;
    Ok(table)
}

fn reply<T: IntoLuaMulti>(lua: &Lua, result: Result<T>) -> LuaResult<LuaMultiValue> {
    match result {
        Ok(values) => values.into_lua_multi(lua),
        Err(error) => (LuaNil, error_table(lua, error)?).into_lua_multi(lua),
    }
}

fn method<M, A, T>(methods: &mut M, name: &str, call: fn(&mut Graph, A) -> Result<T>)
where
    M: LuaUserDataMethods<LuaGraph>,
    A: FromLuaMulti + 'static,
    T: IntoLuaMulti + 'static,
{
    methods.add_method_mut(name, move |lua, graph, arguments| reply(lua, call(&mut graph.0, arguments)));
}

fn done(result: Result<()>) -> Result<bool> {
    result.map(|()| true)
}

fn xy(at: Point) -> (f64, f64) {
    (at.x, at.y)
}

struct LuaGraph(Graph);

impl LuaUserData for LuaGraph {
    fn add_methods<M: LuaUserDataMethods<Self>>(m: &mut M) {
        method(m, "set_layout", |graph, name: String| {
            let all = [
                ("tension", Layout::Tension),
                ("auto", Layout::Auto),
                ("auto_free_legs", Layout::AutoFreeLegs),
            ];
            done(graph.set_layout(choice("layout", &all, &name)?))
        });
        method(m, "set_gallery", |graph, name: String| {
            graph.set_gallery(choice(
                "gallery",
                &[("curved", Gallery::Curved), ("straight", Gallery::Straight)],
                &name,
            )?);
            Ok(true)
        });
        method(m, "vertex", |graph, name: LuaString| Ok(graph.vertex(&name.to_string_lossy())?.0 + 1));
        method(m, "line", |graph, (a, b, style): (_, _, String)| {
            Ok(graph.line(vertex(a), vertex(b), &style)?.0 + 1)
        });
        method(m, "set_tension", |graph, (l, tension)| done(graph.set_tension(line(l), tension)));
        method(m, "set_bend", |graph, (l, bend)| done(graph.set_bend(line(l), bend)));
        method(m, "decorate", |graph, (v, shape, size, fill): (_, String, _, String)| {
            done(graph.decorate(vertex(v), &shape, size, &fill))
        });
        method(m, "legs", |graph, (side, row): (String, _)| {
            use Side::*;
            let sides =
                [("left", Left), ("right", Right), ("top", Top), ("bottom", Bottom), ("surround", Surround)];
            done(graph.legs(choice("side", &sides, &side)?, &vertices(row)))
        });
        method(m, "hadron", |graph, legs| done(graph.hadron(&vertices(legs))));
        method(m, "size", |graph, ()| Ok(graph.size()));
        method(m, "place", |graph, (v, x, y)| done(graph.place(vertex(v), Point::new(x, y))));
        method(m, "fix", |graph, (a, b, dx, dy)| done(graph.fix(vertex(a), vertex(b), dx, dy)));
        method(m, "fix_length", |graph, (a, b, length)| done(graph.fix_length(vertex(a), vertex(b), length)));
        method(m, "fix_angle", |graph, (a, b, degrees)| done(graph.fix_angle(vertex(a), vertex(b), degrees)));
        method(m, "drop_lengths_and_angles", |graph, ()| {
            graph.drop_lengths_and_angles();
            Ok(true)
        });
        method(m, "polygon", |graph, (corners, tension): (_, Option<f64>)| {
            done(graph.polygon(&vertices(corners), tension.unwrap_or(1.0)))
        });
        method(m, "solve", |graph, ()| done(graph.solve()));
        method(m, "position", |graph, v| graph.position(vertex(v)).map(xy));
        method(m, "bend", |graph, l| graph.bend(line(l)));
        method(m, "loop_centre", |graph, l| graph.loop_centre(line(l)).map(xy));
        method(m, "label_vertex", |graph, (v, text, width, height): (_, String, _, _)| {
            Ok(graph.label_vertex(vertex(v), &text, width, height)?.index() + 1)
        });
        method(m, "label_line", |graph, (l, text, width, height): (_, String, _, _)| {
            Ok(graph.label_line(line(l), &text, width, height)?.index() + 1)
        });
        method(m, "place_labels", |graph, ()| {
            Ok(graph.place_labels()?.into_iter().map(|at| [at.x, at.y]).collect::<Vec<_>>())
        });
        method(m, "metapost", |graph, ()| graph.metapost());
        package::add_methods(m);
    }
}

#[mlua::lua_module]
fn feynmf_lua(lua: &Lua) -> LuaResult<LuaTable> {
    let module = lua.create_table()?;
    module.set("version", env!("CARGO_PKG_VERSION"))?;
    module.set("graph", lua.create_function(|lua, (w, h)| reply(lua, Graph::new(w, h).map(LuaGraph)))?)?;
    module.set(
        "natural",
        lua.create_function(|lua, length| reply(lua, Graph::natural(length).map(LuaGraph)))?,
    )?;
    module.set("standard_model", lua.create_function(|_, ()| Ok(process::LuaModel::standard()))?)?;
    module.set("_search", lua.create_function(|_, request: Vec<f64>| Ok(crate::search::run(&request)))?)?;
    Ok(module)
}
