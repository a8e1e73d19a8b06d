//! Imports run one way: down the stages that `docs/architecture.md` lists, and never in a cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// What each module imports. A module is named by its path, such as `drawing/draw`.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// The build makes this module, from Rust.
const TRANSLATED: &str = "searches";

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

/// The code of each file under a folder, without its comment lines, by its path without the extension.
fn sources(folder: &Path, extension: &str, comment: &str) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = file.file_stem().unwrap().to_str().unwrap();
        if file.is_dir() {
            let inner = sources(&file, extension, comment);
            found.extend(inner.into_iter().map(|(name, code)| (format!("{stem}/{name}"), code)));
        } else if file.extension().is_some_and(|own| own == extension) {
            let text = fs::read_to_string(&file).unwrap();
            let code: Vec<_> = text.lines().filter(|line| !line.trim_start().starts_with(comment)).collect();
            found.insert(stem.to_string(), code.join("\n"));
        }
    }
    found
}

/// The names in the first column of the table under a heading. Each may import those after it.
fn stages(page: &str, heading: &str) -> Vec<String> {
    let text = fs::read_to_string(path(page)).unwrap();
    let (_, section) = text.split_once(heading).unwrap_or_else(|| panic!("{page} lacks {heading}"));
    let rows = section.lines().skip_while(|line| !line.starts_with('|'));
    let cells = rows.map_while(|row| row.strip_prefix('|')?.split('|').next());
    let names = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    names.map(|name| name.split(['/', '.']).next().unwrap().to_string()).collect()
}

fn folder_of(module: &str) -> &str {
    module.split('/').next().unwrap()
}

fn against_the_flow(imports: &Imports, stages: &[String]) -> Vec<String> {
    let rank = |module: &str| {
        let stage = folder_of(module);
        stages.iter().position(|own| own == stage).unwrap_or_else(|| panic!("{module} is in no stage"))
    };
    let mut faults = Vec::new();
    for (module, imported) in imports {
        let own = rank(module);
        let upstream = imported.iter().filter(|other| rank(other) < own);
        faults.extend(upstream.map(|other| format!("{module} imports {other}")));
    }
    faults
}

fn cycle(imports: &Imports) -> Option<Vec<&str>> {
    fn visit<'a>(
        module: &'a str,
        imports: &'a Imports,
        way: &mut Vec<&'a str>,
        cleared: &mut BTreeSet<&'a str>,
    ) -> Option<Vec<&'a str>> {
        if let Some(start) = way.iter().position(|&passed| passed == module) {
            return Some(way[start..].to_vec());
        }
        if !cleared.insert(module) {
            return None;
        }
        way.push(module);
        let mut next = imports.get(module).into_iter().flatten();
        let found = next.find_map(|other| visit(other, imports, way, cleared));
        way.pop();
        found
    }
    let mut cleared = BTreeSet::new();
    imports.keys().find_map(|module| visit(module, imports, &mut Vec::new(), &mut cleared))
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// What follows each use of the word `require` outside a string.
fn requires(code: &str) -> impl Iterator<Item = &str> {
    code.match_indices("require").filter_map(move |(at, word)| {
        let (before, after) = (code[..at].rsplit('\n').next()?, &code[at + word.len()..]);
        let counts = !before.ends_with(in_name) && !after.starts_with(in_name);
        (counts && before.matches('"').count() % 2 == 0).then(|| after.lines().next().unwrap_or_default())
    })
}

fn lua_imports() -> Imports {
    let sources = sources(&path("lua"), "lua", "--");
    let imported = |(module, code): (&String, &String)| {
        let target = |rest: &str| {
            let quoted = rest.trim_start_matches([' ', '(', ',']).strip_prefix('"');
            let (name, after) = quoted.and_then(|rest| rest.split_once('"')).unwrap_or(("", ".."));
            assert!(!after.trim_start().starts_with(".."), "{module} computes a module's name: {rest}");
            let name = name.strip_prefix("feynmf-lua-").filter(|&name| name != TRANSLATED)?;
            let name = name.replacen('-', "/", 1);
            assert!(sources.contains_key(&name), "{module} requires {name}, which is no file");
            Some(name)
        };
        (module.clone(), requires(code).filter_map(target).collect())
    };
    sources.iter().map(imported).collect()
}

/// The paths that start a text: `a::{b, c::d}` gives `a/b` and `a/c/d`. Also the text after them.
fn rust_paths(text: &str) -> (Vec<String>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        loop {
            let (paths, after) = rust_paths(rest);
            all.extend(paths);
            let (skipped, after) = after.split_at(after.find([',', '}']).unwrap() + 1);
            if skipped.ends_with('}') {
                return (all, after);
            }
            rest = after;
        }
    }
    let (name, rest) = text.split_at(text.find(|c: char| !in_name(c)).unwrap_or(text.len()));
    let Some(rest) = rest.strip_prefix("::") else { return (vec![name.to_string()], rest) };
    let (paths, rest) = rust_paths(rest);
    (paths.iter().map(|path| format!("{name}/{path}")).collect(), rest)
}

/// Among the modules under `src/FOLDER`. What a `mod.rs` takes from its own files is no import.
fn rust_imports(folder: &str) -> Imports {
    let root = format!("crate/{folder}");
    let files = sources(&path("src").join(folder), "rs", "//");
    let product = files.iter().filter(|(file, _)| !file.split('/').any(|part| part == "tests"));
    let modules: BTreeMap<_, _> = product
        .map(|(file, code)| (format!("{root}/{file}").trim_end_matches("/mod").to_string(), code))
        .collect();
    let short = |module: &str| Some(module.strip_prefix(&root)?.strip_prefix('/')?.to_string());
    let resolve = |module: &str, written: &str| {
        let mut parts: Vec<_> =
            if written.starts_with("super") { module.split('/').collect() } else { vec![] };
        for part in written.split('/') {
            if part == "super" { parts.truncate(parts.len() - 1) } else { parts.push(part) }
        }
        (1..=parts.len()).rev().map(|end| parts[..end].join("/")).find(|name| modules.contains_key(name))
    };
    let mut imports = Imports::new();
    for (module, code) in &modules {
        let code = code.split("mod tests {").next().unwrap();
        let starts = code.match_indices("super::").chain(code.match_indices("crate::"));
        let written = starts
            .filter(|(at, _)| !code[..*at].ends_with(':'))
            .flat_map(|(at, _)| rust_paths(&code[at..]).0);
        let targets = written.filter_map(|written| resolve(module, &written)).filter(|other| other != module);
        imports.extend(short(module).map(|name| (name, targets.filter_map(|other| short(&other)).collect())));
    }
    imports
}

/// With each folder as one module.
fn by_folder(imports: &Imports) -> Imports {
    let mut folders = Imports::new();
    for (module, imported) in imports {
        let others =
            imported.iter().map(|other| folder_of(other)).filter(|&other| other != folder_of(module));
        folders.entry(folder_of(module).into()).or_default().extend(others.map(String::from));
    }
    folders
}

fn count(imports: &Imports) -> usize {
    imports.values().map(BTreeSet::len).sum()
}

#[test]
fn lua_imports_run_down_the_stages() {
    let imports = lua_imports();
    assert!(count(&imports) > imports.len(), "the imports have changed their form");
    assert_eq!(against_the_flow(&imports, &stages("docs/architecture.md", "## Lua")), [""; 0]);
    assert_eq!(cycle(&imports), None);
}

#[test]
fn the_stages_of_automatic_layout_import_one_way() {
    let imports = rust_imports("layout/auto");
    assert!(count(&imports) > imports.len(), "the imports have changed their form");
    assert_eq!(cycle(&imports), None);
    assert_eq!(cycle(&by_folder(&imports)), None);
}

#[test]
fn a_cycle_and_an_import_against_the_flow_are_found() {
    let mut imports = lua_imports();
    imports.get_mut("drawing/paint").unwrap().extend(["drawing/draw".into(), "commands/legs".into()]);
    let faults = against_the_flow(&imports, &stages("docs/architecture.md", "## Lua"));
    assert!(faults.contains(&"drawing/paint imports commands/legs".into()), "{faults:?}");
    assert!(cycle(&imports).is_some());
}
