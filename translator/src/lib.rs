//! Translates a WebAssembly module without imports into one file of plain Lua 5.3.
//!
//! docs/translator.md describes the Lua, and the few ways in which it differs from an engine.

mod code;
mod control;
mod file;
mod liveness;
mod memory;
mod module;
mod numeric;
mod print;
mod stack;

/// Why a module cannot be translated.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The bytes are not a module.
    #[error(transparent)]
    Malformed(#[from] wasmparser::BinaryReaderError),
    /// The module has an instruction or a part for which there is no translation.
    #[error("there is no translation for {0}")]
    Unknown(String),
}

type Result<T, E = Error> = std::result::Result<T, E>;

fn unknown<T>(what: impl Into<String>) -> Result<T> {
    Err(Error::Unknown(what.into()))
}

/// The Lua file for a valid module. It returns a table of `version` and `instantiate`.
pub fn translate(wasm: &[u8], version: &str) -> Result<String> {
    file::write(&module::Module::read(wasm)?, version)
}
