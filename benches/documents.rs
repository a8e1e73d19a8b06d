//! Whole builds beside the installed peers: `make bench`. A figure is the least time of interleaved runs.
//! The floor is lualatex setting only the labels.
//!
//! With `TOPOLOGIES=FILE`, each line of FILE with `incoming`, `outgoing` and `edges` is also laid out.

use std::process::{Command, Stdio};
use std::time::Instant;

use feynmf_lua::{Graph, Layout, Side};

const RUNS: usize = 7;
/// A peer that takes longer than this, in seconds, runs once.
const SLOW: f64 = 5.0;

/// A line's ends, its feynmf options, and its tikz-feynman options.
type Line = (&'static str, &'static str, &'static str, &'static str);

const PHOTON: [&str; 2] = [r"photon,label=$\gamma$", r"photon,edge label=$\gamma$"];

#[rustfmt::skip]
const DIAGRAMS: [&[Line]; 3] = [
    &[("i", "a", "fermion", "fermion"), ("a", "j", "fermion", "fermion"), ("a", "b", PHOTON[0], PHOTON[1]),
      ("o", "b", "fermion", "fermion"), ("b", "p", "fermion", "fermion")],
    &[("i", "a", "gluon", "gluon"), ("j", "b", "gluon", "gluon"), ("a", "b", PHOTON[0], PHOTON[1]),
      ("a", "o", "dashes", "scalar"), ("b", "p", "fermion", "fermion")],
    &[("i", "a", "plain", "plain"), ("j", "a", "plain", "plain"), ("a", "b", "fermion,left", "fermion,half left"),
      ("b", "a", "fermion,left", "fermion,half left"), ("b", "o", PHOTON[0], PHOTON[1]), ("b", "p", "plain", "plain")],
];

fn feynmf(number: usize) -> String {
    let line = |&(a, b, options, _): &Line| format!(r"\fmf{{{options}}}{{{a},{b}}}");
    let lines: String = DIAGRAMS[number % 3].iter().map(line).collect();
    let width = 110.0 + number as f64 / 1000.0;
    format!(
        r"\begin{{fmfgraph*}}({width},70)\fmfleft{{i,j}}\fmfright{{o,p}}{lines}\fmflabel{{$k$}}{{i}}\fmflabel{{$p$}}{{j}}\end{{fmfgraph*}}"
    )
}

fn tikz(number: usize) -> String {
    let lines: String =
        DIAGRAMS[number % 3].iter().map(|(a, b, _, options)| format!("{a}--[{options}]{b},")).collect();
    format!(r"\feynmandiagram[horizontal=a to b]{{i[particle=$k$],j[particle=$p$],{lines}}};")
}

fn labels_only(_: usize) -> String {
    let label = |text| format!(r"\put(9,9){{\makebox(0,0){{${text}$}}}}");
    format!(r"\begin{{picture}}(110,70){}\end{{picture}}", ["k", "p", r"\gamma"].map(label).concat())
}

struct Build {
    name: &'static str,
    preamble: &'static str,
    diagram: fn(usize) -> String,
    commands: &'static [&'static str],
}

const OURS: &str = r"\usepackage{feynmf-lua}";
const NO_FILE: &str = r"\newenvironment{fmffile}[1]{}{}";
#[rustfmt::skip]
const BUILDS: [Build; 5] = [
    Build { name: "floor", preamble: NO_FILE, diagram: labels_only, commands: &["lualatex"] },
    Build { name: "native", preamble: OURS, diagram: feynmf, commands: &["lualatex --shell-escape"] },
    Build { name: "portable", preamble: OURS, diagram: feynmf, commands: &["lualatex"] },
    Build { name: "feynmp-auto", preamble: r"\usepackage{feynmp-auto}", diagram: feynmf, commands: &["pdflatex --shell-escape"; 2] },
    Build { name: "tikz-feynman", preamble: r"\usepackage[compat=1.1.0]{tikz-feynman}\newenvironment{fmffile}[1]{}{}", diagram: tikz, commands: &["lualatex"] },
];

fn seconds(build: &Build, count: usize) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    let body: String = (0..count).map(|number| (build.diagram)(number) + "\\par\n").collect();
    let source = format!(
        "\\documentclass{{article}}{}\\begin{{document}}\\begin{{fmffile}}{{f}}\n{body}\\end{{fmffile}}\\end{{document}}\n",
        build.preamble
    );
    std::fs::write(folder.path().join("doc.tex"), source).unwrap();
    let start = Instant::now();
    for command in build.commands {
        let mut words = command.split(' ');
        let mut command = Command::new(words.next().unwrap());
        command.args(words).args(["-interaction=batchmode", "doc"]).current_dir(folder.path());
        assert!(command.stdin(Stdio::null()).output().unwrap().status.success(), "{} failed", build.name);
    }
    start.elapsed().as_secs_f64()
}

fn compare(count: usize, builds: &[Build]) {
    let mut least = vec![f64::MAX; builds.len()];
    for run in 0..RUNS {
        for (build, least) in builds.iter().zip(&mut least).filter(|(_, least)| run == 0 || **least < SLOW) {
            *least = least.min(seconds(build, count));
        }
    }
    for (build, time) in builds.iter().zip(&least) {
        let each = time / count as f64 * 1e3;
        println!(
            "{count:5} diagrams  {:13} {time:6.2} s {:6.2} x floor {each:7.2} ms each",
            build.name,
            time / least[0]
        );
    }
}

fn layout_ms(topology: &serde_json::Value) -> f64 {
    let mut graph = Graph::new(142.0, 102.0).unwrap();
    graph.set_layout(Layout::AutoFreeLegs).unwrap();
    let vertices = |graph: &mut Graph, names: &serde_json::Value| -> Vec<_> {
        names.as_array().unwrap().iter().map(|name| graph.vertex(name.as_str().unwrap()).unwrap()).collect()
    };
    for (side, key) in [(Side::Left, "incoming"), (Side::Right, "outgoing")] {
        let legs = vertices(&mut graph, &topology[key]);
        graph.legs(side, &legs).unwrap();
    }
    for edge in topology["edges"].as_array().unwrap() {
        let ends = vertices(&mut graph, edge);
        graph.line(ends[0], ends[1], "plain").unwrap();
    }
    let start = Instant::now();
    graph.solve().unwrap();
    start.elapsed().as_secs_f64() * 1e3
}

fn main() {
    compare(4, &BUILDS[..3]);
    compare(200, &BUILDS);
    compare(2000, &BUILDS[..3]);
    if let Some(path) = std::env::var_os("TOPOLOGIES") {
        let text = std::fs::read_to_string(path).unwrap();
        let mut times: Vec<f64> =
            text.lines().map(|line| layout_ms(&serde_json::from_str(line).unwrap())).collect();
        times.sort_by(f64::total_cmp);
        println!(
            "{} automatic layouts: median {:.1} ms, slowest {:.1} ms",
            times.len(),
            times[times.len() / 2],
            times[times.len() - 1]
        );
    }
}
