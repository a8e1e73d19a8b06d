//! The header, and real C programs against the library that `make test` has built.

mod common;

use std::path::{Path, PathBuf};
use std::process::Command;

use common::{Project, root, succeed};

#[test]
fn header_is_what_cbindgen_writes() {
    let config = cbindgen::Config::from_file(root().join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(root().join("src/ffi/mod.rs"));
    let mut fresh = Vec::new();
    bindings.generate().unwrap().write(&mut fresh);
    let path = root().join("include/feynmf-lua.h");
    if std::env::var_os("RENEW_HEADER").is_some() {
        std::fs::write(&path, &fresh).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == fresh, "include/feynmf-lua.h is stale: run `make header`");
}

fn compile(project: &Project, source: &str, flags: &[String]) -> PathBuf {
    let version = succeed(Command::new("rustc").arg("-vV"));
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let mut build = cc::Build::new();
    build.host(host).target(host).opt_level(1).std("c99").warnings_into_errors(true).cargo_metadata(false);
    let program = project.path("program");
    succeed(
        build
            .get_compiler()
            .to_command()
            .arg(root().join(source))
            .args(flags)
            .args(["-lm", "-o"])
            .arg(&program),
    );
    program
}

fn checkout_flags() -> Vec<String> {
    let root = root().display();
    let library = format!("{root}/target/release");
    // Cargo puts its debug build on LD_LIBRARY_PATH, which only an RPATH outranks.
    let rpath = format!("-Wl,--disable-new-dtags,-rpath,{library}");
    vec![format!("-I{root}/include"), format!("-L{library}"), rpath, "-lfeynmf_lua".into()]
}

fn under_valgrind(program: &Path, arguments: &[&str]) -> String {
    let checks =
        ["--quiet", "--error-exitcode=9", "--leak-check=full", "--errors-for-leak-kinds=definite,indirect"];
    succeed(Command::new("valgrind").args(checks).arg(program).args(arguments))
}

#[test]
fn the_rules_hold_and_valgrind_finds_nothing() {
    let project = Project::new();
    under_valgrind(&compile(&project, "tests/c/api.c", &checkout_flags()), &[]);
}

#[test]
fn random_call_sequences_do_no_harm() {
    let project = Project::new();
    let program = compile(&project, "tests/c/sequences.c", &checkout_flags());
    let count = std::env::var("C_SEQUENCES").unwrap_or("3000".into());
    print!("{}", succeed(Command::new(&program).arg(count)));
    under_valgrind(&program, &["100"]);
}

#[test]
fn the_installed_library_builds_the_example_and_mpost_draws_it() {
    let project = Project::new();
    let prefix = format!("PREFIX={}", project.path("prefix").display());
    // The library is built already, and a second cargo would wait for this one.
    succeed(Command::new("make").current_dir(root()).args([
        "install-c",
        "--assume-old=rust",
        "CARGO=true",
        &prefix,
    ]));
    let mut query = Command::new("pkg-config");
    query.env("PKG_CONFIG_PATH", project.path("prefix/lib/pkgconfig")).args([
        "--cflags",
        "--libs",
        "feynmf-lua",
    ]);
    let flags: Vec<String> = succeed(&mut query).split_whitespace().map(String::from).collect();
    let program = compile(&project, "examples/c/scatter.c", &flags);
    let drawing = project.metapost(&succeed(Command::new(program).env_remove("LD_LIBRARY_PATH")));
    // Four fermions, a photon and two dots are stroked. Four arrowheads and the dots are filled.
    assert_eq!((drawing.matches("stroke").count(), drawing.matches("fill").count()), (7, 6), "{drawing}");
}

#[test]
fn lua_lays_out_a_graph_of_natural_size() {
    let project = Project::new();
    let library = root().join("target/lua/release/libfeynmf_lua.so");
    let script = r#"
        assert(select(2, feynmf.natural(-1)).kind == "invalid")
        local graph = assert(feynmf.natural(40))
        local a, b, c, d = graph:vertex "a", graph:vertex "b", graph:vertex "c", graph:vertex "d"
        assert(graph:legs("left", { a, b }) and graph:legs("right", { c, d }) and graph:hadron { a, b })
        assert(graph:line(a, c, "fermion") and graph:line(b, d, "fermion") and graph:solve())
        print(graph:size())"#;
    project.write(
        "run.lua",
        &format!("local feynmf = package.loadlib({library:?}, 'luaopen_feynmf_lua')(){script}"),
    );
    let said = succeed(project.command("texlua").arg("run.lua"));
    let size: Vec<f64> = said.split_whitespace().map(|number| number.parse().unwrap()).collect();
    assert!((30.0..100.0).contains(&size[0]) && (5.0..30.0).contains(&size[1]), "{size:?}");
}

#[test]
fn the_lua_example_runs_without_latex() {
    let project = Project::new();
    let library = root().join("target/lua/release/libfeynmf_lua.so");
    let example = root().join("examples/lua/decay.lua");
    project.write("run.lua", &format!("package.preload.feynmf_lua = package.loadlib({library:?}, 'luaopen_feynmf_lua') dofile({example:?})"));
    let program = succeed(project.command("texlua").arg("run.lua"));
    assert!(program.starts_with("% The vertex is at (54.0, 30.0)."), "{program}");
    assert!(project.metapost(&program).contains("(Z)"));
}

#[test]
fn lua_finds_the_diagrams_of_a_process() {
    let project = Project::new();
    let library = root().join("target/lua/release/libfeynmf_lua.so");
    let script = r#"
        local model = feynmf.standard_model()
        assert(select(2, model:diagrams "b > s a").message:find "not conserved")
        assert(select(2, model:diagrams("g g > H", 2)).kind == "invalid")
        assert(select(2, model:diagrams "g g > g g g g g g").kind == "too_large")
        assert(model:mix_quarks() and model:add_particle "Z'" and model:add_vertex "Z' f f~")
        local diagrams = assert(model:diagrams("u u~ > t t~", 0, "all"))
        local line = diagrams[4].lines[5]
        print(#model:diagrams "b > s a", #diagrams, diagrams[4].vertices, line.from, line.to, line.particle)"#;
    project.write(
        "run.lua",
        &format!("local feynmf = package.loadlib({library:?}, 'luaopen_feynmf_lua')(){script}"),
    );
    assert_eq!(succeed(project.command("texlua").arg("run.lua")), "6\t4\t6\t5\t6\tZ'\n");
}
