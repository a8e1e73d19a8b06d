//! The translated Lua, run by texlua, gives what the engine wasmi gives.

mod control;
mod memory;
mod numbers;

use std::process::Command;

use wasmi::{Engine, Linker, Module, Store, Val};

type Call = (String, Vec<Val>);

/// As `driver.lua` reads and writes values.
fn show(value: &Val) -> String {
    match value {
        Val::I32(value) => (*value as u32).to_string(),
        Val::I64(value) => value.to_string(),
        Val::F32(value) => format!("f{}", f64::from(value.to_float()).to_bits() as i64),
        Val::F64(value) => format!("f{}", value.to_bits() as i64),
        other => panic!("{other:?} is not a number"),
    }
}

/// WebAssembly leaves the bits of a NaN open.
fn is_nan(value: &Val) -> bool {
    matches!(value, Val::F32(x) if x.to_float().is_nan())
        || matches!(value, Val::F64(x) if x.to_float().is_nan())
}

fn engine_results(wasm: &[u8], calls: &[Call]) -> Vec<String> {
    let engine = Engine::default();
    let (module, mut store) = (Module::new(&engine, wasm).unwrap(), Store::new(&engine, ()));
    let instance = Linker::new(&engine).instantiate_and_start(&mut store, &module).unwrap();
    let result = |(name, arguments): &Call| {
        let function = instance.get_func(&store, name).unwrap();
        let mut results = vec![Val::I32(0); function.ty(&store).results().len()];
        match function.call(&mut store, arguments, &mut results) {
            Err(error) if error.as_trap_code().is_some() => "trap".into(),
            Err(error) => panic!("{name}: {error}"),
            Ok(()) if results.iter().any(is_nan) => "nan".into(),
            Ok(()) => results.first().map_or("nil".into(), show),
        }
    };
    calls.iter().map(result).collect()
}

/// Makes the calls in one instance of each, and returns the results on which they agree.
fn compare(text: &str, calls: &[Call]) -> Vec<String> {
    let wasm = wat::parse_str(text).unwrap();
    let expected = engine_results(&wasm, calls);
    let line = |(name, arguments): &Call| {
        arguments.iter().fold(name.clone(), |line, value| line + " " + &show(value))
    };
    let folder = tempfile::tempdir().unwrap();
    let (module, list) = (folder.path().join("module.lua"), folder.path().join("calls"));
    std::fs::write(&module, wasm_to_lua::translate(&wasm, "test").unwrap()).unwrap();
    std::fs::write(&list, calls.iter().map(line).collect::<Vec<_>>().join("\n")).unwrap();
    let driver = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/engine/driver.lua");
    let output = Command::new("texlua").arg(driver).arg(module).arg(list).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let found: Vec<&str> = std::str::from_utf8(&output.stdout).unwrap().lines().collect();
    assert_eq!(found.len(), calls.len());
    let differences: Vec<String> = (0..calls.len())
        .filter(|&k| found[k] != expected[k])
        .map(|k| format!("call {k}, {}: Lua gives {}, the engine {}", line(&calls[k]), found[k], expected[k]))
        .collect();
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(20)].join("\n")
    );
    expected
}

/// The typed instructions that a source file of the translator names, so that none can go untested.
/// `I32TruncSatF64U` gives `i32.trunc_sat_f64_u`.
fn instructions(source: &str) -> Vec<String> {
    let is_typed = |word: &&str| word.len() > 3 && ["I32", "I64", "F32", "F64"].contains(&&word[..3]);
    let spelt = |word: &str| {
        let rest = word[3..].chars().map(|c| if c.is_uppercase() { format!("_{c}") } else { c.to_string() });
        format!("{}.{}", &word[..3], &rest.collect::<String>()[1..]).to_lowercase()
    };
    let mut names: Vec<String> =
        source.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_typed).map(spelt).collect();
    names.retain(|name| !name.ends_with(".const"));
    names.sort();
    names.dedup();
    names
}

struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.bits() >> 20) as usize % limit
    }

    fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}

#[test]
fn what_has_no_translation_is_refused() {
    for (text, named) in [
        (r#"(func (export "f") (param f64) (result i32) (i32.trunc_f64_s (local.get 0)))"#, "I32TruncF64S"),
        (r#"(func (export "f") (result i32 i32) (i32.const 1) (i32.const 2))"#, "several results"),
        (r#"(import "host" "f" (func))"#, "Import"),
        (r#"(func $f) (start $f)"#, "Start"),
    ] {
        let error =
            wasm_to_lua::translate(&wat::parse_str(format!("(module {text})")).unwrap(), "").unwrap_err();
        assert!(error.to_string().contains(named), "{error}");
    }
}
