//! The diagrams of a process, for Lua.

use mlua::prelude::*;

use super::{choice, done, reply};
use crate::Error;
use crate::process::{Diagram, Loops, Model, Orders, Propagator};

pub(super) struct LuaModel(Model);

impl LuaModel {
    pub fn standard() -> Self {
        Self(Model::standard())
    }
}

impl LuaUserData for LuaModel {
    fn add_methods<M: LuaUserDataMethods<Self>>(m: &mut M) {
        m.add_method_mut("mix_quarks", |lua, model, ()| reply(lua, done(model.0.mix_quarks())));
        m.add_method_mut("add_particle", |lua, model, (name, anti): (String, Option<String>)| {
            reply(lua, done(model.0.add_particle(&name, anti.as_ref().unwrap_or(&name))))
        });
        m.add_method_mut("add_vertex", |lua, model, particles: String| {
            reply(lua, done(model.0.add_vertex(&particles)))
        });
        m.add_method(
            "diagrams",
            |lua, model, (process, loops, orders): (String, Option<f64>, Option<String>)| {
                let find = || {
                    let loops = match loops {
                        None => Loops::Fewest,
                        Some(0.0) => Loops::Zero,
                        Some(1.0) => Loops::One,
                        Some(other) => {
                            return Err(Error::Invalid(format!(
                                "the number of loops must be 0 or 1, not {other}"
                            )));
                        }
                    };
                    let all = [("leading", Orders::Leading), ("all", Orders::All)];
                    model.0.diagrams(
                        &process,
                        loops,
                        choice("orders", &all, orders.as_deref().unwrap_or("leading"))?,
                    )
                };
                reply(lua, find())
            },
        );
    }
}

impl IntoLua for Diagram {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let counts = [("incoming", self.incoming), ("outgoing", self.outgoing), ("vertices", self.vertices)];
        let table = lua.create_table_from(counts)?;
        table.set("lines", self.lines)?;
        table.into_lua(lua)
    }
}

impl IntoLua for Propagator {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let table = lua.create_table_from([("from", self.from + 1), ("to", self.to + 1)])?;
        table.set("particle", self.particle)?;
        table.into_lua(lua)
    }
}
