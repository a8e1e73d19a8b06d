//! The tension layout must draw without the searches, so Lua has its own rules for crossings and for the outside of
//! loops. They agree with what automatic layout decides.

use crate::common::*;

#[test]
fn lua_finds_the_crossings_and_outsides_that_layout_has_decided() {
    let graphs = [
        r"\fmfleft{i,j}\fmfright{o,p}\fmf{fermion}{i,a,b,c,o}\fmf{fermion}{j,d,e,f,p}\fmf{photon}{a,e}\fmf{photon}{b,f}\fmf{gluon}{c,d}",
        r"\fmfleft{i}\fmfright{o}\fmf{photon}{i,a}\fmf{fermion}{a,c,b,d,a}\fmf{gluon}{c,d}\fmf{photon}{b,o}",
        r"\fmfleft{i}\fmfright{o}\fmf{fermion}{i,a,b,o}\fmf{photon}{a,c}\fmf{fermion}{c,d,c}\fmf{photon}{d,b}",
        r"\fmfleft{i,j}\fmfright{o,p}\fmf{plain}{i,a,p}\fmf{plain}{j,b,o}\fmf{plain}{a,b,a}",
    ];
    let body: String =
        graphs.iter().map(|graph| format!(r"\begin{{fmfgraph*}}{graph}\end{{fmfgraph*}}")).collect();
    let project =
        Project::with(&document(r#"\usepackage{feynmf-lua}\directlua{dofile "compare.lua"}"#, &body));
    project.write("compare.lua", include_str!("second_copies.lua"));
    let run = project.run(NATIVE);
    run.assert_clean();
    let lines = run.numbers("both rules: ");
    assert!(lines.iter().all(|line| line[0] == line[1] && line[2] == line[3]), "{lines:?}");
    assert!([-1.0, 0.0, 1.0].iter().all(|&side| lines.iter().any(|line| line[0] == side)));
    assert_eq!(lines.iter().map(|line| line[2]).sum::<f64>(), 6.0);
}
