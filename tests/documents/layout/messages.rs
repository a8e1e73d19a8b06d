//! What layout says of a drawing, in a first run and from the store.

use crate::common::*;

const PACKAGE: &str = r"\usepackage{feynmf-lua}";

#[test]
fn a_broken_wish_is_an_error_in_every_run() {
    let project =
        Project::with(&document(PACKAGE, r"\fmfdiagram{i -- a -- [level] b [above right=1cm of a], a -- c}"));
    for _ in 0..2 {
        project.run(PORTABLE).assert_only("The length or direction of the line `a,b' cannot hold");
    }
}

#[test]
fn debug_names_each_convention_and_its_lines() {
    let body = r"\fmfdiagram[debug]{i -- [fermion] a -- [fermion] b -- [fermion] o, a -- [photon] b}";
    let run = Project::with(&document(PACKAGE, body)).run(PORTABLE);
    run.assert_clean();
    assert!(
        run.log.contains("convention lone line: i,a a,b b,o\n")
            && run.log.contains("convention bubble: a,b\n"),
        "{}",
        run.log
    );
}
