//! How the package is installed, and what it brings to a document.

use std::process::Command;

use crate::common::*;

#[test]
fn without_a_recent_cargo_the_portable_core_is_installed() {
    for (script, reason) in [("exit 127", "not found"), ("echo cargo 1.63.0", "1.63.0 is too old")] {
        let mut project =
            Project::with(&document(r"\usepackage{feynmf-lua}", &graph("", r"\fmfleft{a}\fmfblob{20}{a}")));
        project.write("cargo", &format!("#!/bin/sh\n{script}\n"));
        succeed(project.command("chmod").args(["+x", "cargo"]));
        let (home, cargo) =
            (project.path("my texmf é"), format!("CARGO={}", project.path("cargo").display()));
        let said = succeed(
            Command::new("make").current_dir(root()).env("TEXMFHOME", &home).args(["install", &cargo]),
        );
        assert!(
            said.contains(reason) && said.contains("native core, which only adds speed, is left out"),
            "{said}"
        );
        project.environment[0].1 = home.display().to_string();
        assert!(project.build(NATIVE)[0].ink() > 300);
        assert!(project.read("doc.log").contains("core=portable"));
    }
}

#[test]
fn graphics_is_there_for_documents_that_count_on_it() {
    Project::with(&document(r"\usepackage{feynmf-lua}", r"\ifLuaTeX text\fi")).run(PORTABLE).assert_clean();
    let project = Project::with(&document(r"\usepackage{feynmf-lua}", r"\input{part}"));
    project.write("part.tex", r"\rotatebox{90}{\scalebox{2}{turned}}");
    assert!(project.build(PORTABLE)[0].ink() > 300);
}

/// feynmp does this by loading graphics.
#[test]
fn the_page_has_the_size_of_the_paper() {
    let source = document(r"\usepackage{feynmf-lua}", "text").replace("{article}", "[a5paper]{article}");
    let project = Project::with(&source);
    project.run(PORTABLE).assert_clean();
    assert!(succeed(project.command("pdfinfo").arg("doc.pdf")).contains("419.528 x 595.276"));
}

#[test]
fn the_first_folder_of_texmfhome_is_kept_whole() {
    for (list, first) in [
        ("C:/Users/x/texmf", "C:/Users/x/texmf"),
        (r"d:\my texmf;e:\more", r"d:\my texmf"),
        ("{/one,/two}", "/one"),
        ("/one:/two", "/one"),
    ] {
        assert_eq!(
            succeed(Command::new(root().join("scripts/texmf-home")).env("TEXMFHOME", list)).trim(),
            first
        );
    }
}
