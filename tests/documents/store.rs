//! The layout store, `\jobname.fmflayout`.

use crate::common::picture::assert_same;
use crate::common::*;

fn source(names: [&str; 4]) -> String {
    let [i, a, b, o] = names;
    let commands = format!(
        r"\fmfleft{{{i}}}\fmfright{{{o}}}\fmf{{photon,momentum=$q$}}{{{i},{a}}}\fmf{{fermion,label=$e$}}{{{a},{b},{a}}}
        \fmf{{photon}}{{{b},{o}}}\fmflabel{{$\mu$}}{{{i}}}"
    );
    let measured = r"\fmfleft{a}\fmfright{b}\fmf{plain}{a,v,b}\fmffixedlength{30}{a,v}\fmffixedangle{60}{a,v}\fmf{dashes}{v,v}";
    let pieces = [
        graph("layout=auto,labels=auto", &commands),
        graph("labels=auto", measured),
        graph("layout=auto", r"\fmf{plain}{a,a,b,b,a}"),
    ];
    sheets(r"\usepackage{feynmf-lua}", &pieces)
}

const NAMES: [&str; 4] = ["i", "a", "b", "o"];

#[test]
fn the_portable_core_draws_stored_results_under_any_job_name() {
    let project = Project::with(&source(NAMES));
    let native = project.build(NATIVE);
    assert!(project.read("doc.fmflayout").starts_with("feynmf-lua layout 2\n"));
    assert_same("same job", &native, &project.build(PORTABLE));
    project.write("doc.tex", &source(["z", "y'", "x[2]", "w"]));
    project.run_file("lualatex -jobname=output", "doc.tex", "output.log").assert_clean();
    assert_same("renamed", &native, &project.pages("output.pdf"));
}

#[test]
fn results_do_not_depend_on_names() {
    let stores = [NAMES, ["z", "y", "x", "w"]].map(|names| {
        let project = Project::with(&source(names));
        project.run(NATIVE).assert_clean();
        project.read("doc.fmflayout")
    });
    assert_eq!(stores[0], stores[1]);
}

#[test]
fn both_cores_write_the_same_store() {
    let stores = BOTH_CORES.map(|engine| {
        let project = Project::with(&source(NAMES));
        project.run(engine).assert_clean();
        project.read("doc.fmflayout")
    });
    assert!(stores[0] == stores[1] && stores[0].lines().count() == 6, "{stores:#?}");
}

#[test]
fn a_run_that_is_stopped_gets_further_the_next_time() {
    let time_limit = r#"\directlua{
        local searches, left = require "feynmf-lua-core-searches", 1
        local run = searches.run
        function searches.run(...) if left == 0 then os.exit(1) end left = left - 1 return run(...) end}"#;
    let project = Project::with(
        &source(NAMES).replace(r"\begin{document}", &format!(r"{time_limit}\begin{{document}}")),
    );
    for results in 1..4 {
        let run = project.run(PORTABLE);
        assert!(!run.succeeded && run.messages().is_empty());
        assert_eq!(project.read("doc.fmflayout").lines().count(), results + 2);
    }
    let resumed = project.build(PORTABLE);
    assert_same("resumed", &Project::with(&source(NAMES)).build(NATIVE), &resumed);
}

#[test]
fn results_of_diagrams_that_are_gone_are_dropped() {
    let project = Project::with(&source(NAMES));
    project.run(NATIVE).assert_clean();
    project.write(
        "doc.tex",
        &document(r"\usepackage{feynmf-lua}", &graph("layout=auto", r"\fmf{plain}{a,b,a}")),
    );
    project.run(PORTABLE).assert_clean();
    assert_eq!(project.read("doc.fmflayout").lines().count(), 3);
}

#[test]
fn a_store_that_cannot_be_written_is_one_warning() {
    let project = Project::with(&source(NAMES));
    std::fs::create_dir(project.path("doc.fmflayout")).unwrap();
    project.run(PORTABLE).assert_only("doc.fmflayout cannot be written");
}

#[test]
fn a_damaged_store_is_reported_and_rebuilt() {
    let project = Project::with(&source(NAMES));
    project.run(NATIVE).assert_clean();
    let whole = project.read("doc.fmflayout");
    for damaged in [whole[..whole.len() / 2].to_string(), whole.replacen('.', "9.", 1), "\0junk".into()] {
        project.write("doc.fmflayout", &damaged);
        project.run(PORTABLE).assert_only("is damaged");
        assert_eq!(project.read("doc.fmflayout"), whole);
    }
    project.write("doc.fmflayout", &format!("\u{feff}{}", whole.replace('\n', " \r\n \r\n")));
    project.run(PORTABLE).assert_clean();
}

/// `stored/` holds files as the first release wrote them. They are never regenerated.
#[test]
fn files_of_format_1_still_open() {
    let project = Project::new();
    succeed(project.command("cp").arg("-r").arg(root().join("tests/documents/stored/1/.")).arg("."));
    let exported = project.build("pdflatex");
    assert_same("format 1", &exported, &project.build(PORTABLE));
}
