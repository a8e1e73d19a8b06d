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
    assert!(project.read("doc.fmflayout").starts_with("feynmf-lua layout 1\n"));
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
fn with_neither_there_is_one_error_and_the_tension_layout() {
    let project = Project::with(&source(NAMES));
    let messages = project.run(PORTABLE).messages();
    let errors: Vec<_> = messages.iter().filter(|message| message.starts_with('!')).collect();
    assert!(errors.len() == 1 && errors[0].contains("--shell-escape"), "{messages:#?}");
    assert!(project.pages("doc.pdf").iter().all(|page| page.ink() > 300));
    assert!(!project.path("doc.fmflayout").exists());
}

#[test]
fn a_damaged_store_is_reported_and_rebuilt() {
    let project = Project::with(&source(NAMES));
    project.run(NATIVE).assert_clean();
    let whole = project.read("doc.fmflayout");
    for damaged in [whole[..whole.len() / 2].to_string(), whole.replacen('.', "9.", 1), "\0junk".into()] {
        project.write("doc.fmflayout", &damaged);
        project.run(NATIVE).assert_only("is damaged");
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
