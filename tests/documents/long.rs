//! What must hold as a document grows.

use crate::common::picture::assert_same;
use crate::common::*;

const LINE: &str = r"\fmfleft{a}\fmfright{b}\fmf{plain}{a,b}";

/// What the resident size gains, in MB, from the 250th turn of a loop to the 750th. The package has just
/// swept its garbage at both.
#[cfg(target_os = "linux")]
fn growth(turn: &str) -> f64 {
    let probe = r#"\directlua{texio.write_nl("log", "pages " .. io.open("/proc/self/statm"):read("a"))}"#;
    let body = format!(
        r"\newcount\n \loop\advance\n1 {turn}\par\ifnum\numexpr\n/250*250=\n {probe}\fi\ifnum\n<750 \repeat"
    );
    let run = Project::with(&document(r"\usepackage[modern]{feynmf-lua}", &body)).run(NATIVE);
    run.assert_clean();
    let pages = run.numbers("pages ");
    (pages[2][1] - pages[0][1]) / 256.0
}

#[test]
#[cfg(target_os = "linux")]
fn diagrams_of_different_sizes_leave_nothing_behind() {
    let commands = r"\fmfleft{a}\fmfright{b}\fmf{plain,left,label=x}{a,b,a}";
    let growth =
        growth(&format!(r"\begin{{fmfgraph*}}(\dimexpr100pt+.01pt*\n\relax,60){commands}\end{{fmfgraph*}}"));
    assert!(growth < 15.0, "{growth} MB");
}

/// Each of these files needs a new MetaPost instance. amsmath repeats equations in the same way.
#[test]
#[cfg(target_os = "linux")]
fn files_with_their_own_definitions_leave_little_behind() {
    let diagram = graph("", &format!(r"\fmfiequ{{k}}{{1}}\fmfiequ{{k}}{{1}}{LINE}"));
    let growth = growth(&format!(r"\begin{{fmffile}}{{f}}{diagram}\end{{fmffile}}"));
    assert!(growth < 200.0, "{growth} MB");
}

#[test]
fn a_macro_keeps_its_commands_while_other_diagrams_come_and_go() {
    let definition = r"\fmfcmd{def rung =}\fmf{photon,left}{a,b}\fmfcmd{enddef;}";
    let others = format!(r"\setbox0\hbox{{\begin{{fmffile}}{{f}}{0}\end{{fmffile}}{0}}}", graph("", LINE));
    let pieces = [
        graph("", &format!(r"{LINE}\fmf{{photon,left}}{{a,b}}")),
        format!("{others}{}", graph("", &format!(r"{LINE}\fmfcmd{{rung;}}"))),
    ];
    let pages =
        Project::with(&sheets(&format!(r"\usepackage{{feynmf-lua}}{definition}"), &pieces)).build(NATIVE);
    assert_same("the macro", &pages[..1], &pages[1..]);
}

#[test]
fn definitions_outlast_a_worn_out_instance() {
    let preamble =
        r"\usepackage{feynmf-lua}\fmfcmd{style_def own expr p = draw_zigzag p enddef;}\fmfset{thin}{3}";
    let own = graph("", r"\fmfleft{a}\fmfright{b}\fmf{own}{a,b}");
    let busy = graph("", &r"\fmfforce{(.5w,h)}{a}".repeat(500));
    let pieces = [own.clone(), format!(r"\setbox0\hbox{{{}}}{own}", format!("{busy}\n").repeat(15))];
    let pages = Project::with(&sheets(preamble, &pieces)).build(PORTABLE);
    assert_same("the style", &pages[..1], &pages[1..]);
}

/// The translated searches take 32 bytes for each byte of their memory, and drop an instance that has grown.
#[test]
#[cfg(target_os = "linux")]
fn large_searches_do_not_pile_up() {
    let script = r#"local translated = require "feynmf-lua-core-translated"
        local request = {}
        for k = 1, 150000 do request[k] = 0 end
        for _ = 1, 8 do
          translated.search(request, token.get_macro("fmf@version"))
          texio.write_nl("log", "peak " .. io.open("/proc/self/status"):read("a"):match("VmHWM:%s*(%d+)"))
        end"#;
    let project =
        Project::with(&document(r"\usepackage{feynmf-lua}", r#"\directlua{dofile("many.lua")}text"#));
    project.write("many.lua", script);
    let peaks = project.run(NATIVE).numbers("peak ");
    assert!(peaks[7][0] - peaks[1][0] < 40_000.0, "{peaks:?} kB");
}

#[test]
fn legs_follow_what_has_changed_since_a_diagram_of_the_same_size() {
    let legs = r"\fmfleft{a,b}\fmfright{c}\fmf{plain}{a,c,b}";
    let usual = graph("", legs);
    let changed = [
        graph("", &format!(r"\fmfset{{nw}}{{(0,h/2)}}{legs}")),
        graph("", &format!(r"\begin{{fmfsubgraph}}(0,0)(w/2,h){legs}\end{{fmfsubgraph}}")),
        format!(r"\unitlength=.7pt{usual}"),
        format!(r"\begin{{fmffile}}{{f}}\fmfstraight{usual}\end{{fmffile}}"),
    ];
    let build =
        |pieces: &[String]| Project::with(&sheets(r"\usepackage{feynmf-lua}", pieces)).build(PORTABLE);
    let first = build(&[changed.to_vec(), vec![usual.clone()]].concat());
    let second = build(&[vec![usual], changed.to_vec()].concat());
    assert_same("the usual one", &first[4..], &second[..1]);
    assert_same("the changed ones", &first[..4], &second[1..]);
    assert!(first[..4].iter().all(|page| page.ink() > 100 && !page.resembles(&first[4])));
}
