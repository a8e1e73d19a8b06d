//! Puts the file together: the runtime, the functions that an export can reach, and the module's initial state.

use std::collections::{BTreeMap, BTreeSet};

use crate::code::{Piece, Statement};
use crate::module::Module;
use crate::{Result, control, liveness, print};

const NUMBERS: &str = include_str!("../runtime/numbers.lua");
const MEMORY: &str = include_str!("../runtime/memory.lua");
const INSTANCE: &str = include_str!("../runtime/instance.lua");

pub fn write(module: &Module, version: &str) -> Result<String> {
    let (mut sources, mut tables) = (BTreeMap::new(), BTreeSet::new());
    let mut wanted: Vec<u32> = module.exports.iter().map(|export| export.1).collect();
    while let Some(function) = wanted.pop() {
        if sources.contains_key(&function) {
            continue;
        }
        let mut body = control::translate(module, function)?;
        let at_start = liveness::prune(&mut body.statements);
        for piece in body.statements.iter().filter_map(Statement::code).flat_map(|code| &code.0) {
            match *piece {
                Piece::Function(callee) => wanted.push(callee),
                Piece::Table(signature) if tables.insert(signature) => {
                    wanted.extend(entries(module, signature).map(|entry| entry.1));
                }
                _ => {}
            }
        }
        sources.insert(function, print::function(&body, &at_start));
    }

    let mut lines = vec![
        "-- Translated from WebAssembly by wasm-to-lua. Change the Rust source, not this file.".to_string(),
        format!("local module = {{ version = {}, sources = {{}} }}", quoted(version.as_bytes())),
        format!("module.pages, module.most_pages = {}, {}", module.pages, module.most_pages),
    ];
    let exports = module
        .exports
        .iter()
        .map(|(name, function)| format!("[{}] = 'f{function}'", quoted(name.as_bytes())));
    lines.push(format!("module.exports = {}", table(exports)));
    let globals = module.globals.iter().enumerate().map(|(k, value)| format!("g{k} = {value}"));
    let tables = tables.iter().map(|&signature| {
        let entries =
            entries(module, signature).map(|(place, function)| format!("[{place}] = 'f{function}'"));
        format!("t{signature} = {}", table(entries))
    });
    lines.push(format!("module.globals = {}", table(globals.chain(tables))));
    let data = module.data.iter().map(|(address, bytes)| format!("{{ {address}, {} }}", quoted(bytes)));
    lines.push(format!("module.data = {}", table(data)));
    for (function, source) in sources {
        lines.extend(
            module.functions[function as usize].name.map(|name| format!("-- {}", name.escape_default())),
        );
        lines.push(format!("module.sources.f{function} = [==[{source}]==]"));
    }
    lines.push(format!("local numbers = (function()\n{NUMBERS}end)()"));
    lines.push(format!("local new_memory = (function()\n{MEMORY}end)()"));
    lines.push(format!("return (function(...)\n{INSTANCE}end)(module, numbers, new_memory)\n"));
    Ok(lines.join("\n"))
}

/// The places and functions of the table that have this type.
fn entries<'a>(module: &'a Module, signature: u32) -> impl Iterator<Item = (u32, u32)> + 'a {
    let wanted = &module.types[signature as usize];
    module.table.iter().copied().filter(move |entry| module.signature(entry.1) == wanted)
}

fn table(fields: impl Iterator<Item = String>) -> String {
    format!("{{ {} }}", fields.collect::<Vec<_>>().join(", "))
}

/// A Lua string in ASCII, with lines short enough for any editor.
fn quoted(bytes: &[u8]) -> String {
    let escaped = |&byte: &u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'.' | b'_' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    };
    let lines: Vec<String> = bytes.chunks(64).map(|chunk| chunk.iter().map(escaped).collect()).collect();
    format!("\"{}\"", lines.join("\\z\n"))
}
