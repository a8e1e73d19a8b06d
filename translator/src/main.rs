//! `wasm-to-lua MODULE.wasm VERSION` prints the Lua file.

use std::io::Write;
use std::process::ExitCode;

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, version] = &arguments[..] else { return Err("usage: wasm-to-lua MODULE.wasm VERSION".into()) };
    let wasm = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
    Ok(std::io::stdout().write_all(wasm_to_lua::translate(&wasm, version)?.as_bytes())?)
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("wasm-to-lua: {error}");
            ExitCode::FAILURE
        }
    }
}
