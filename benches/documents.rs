//! Whole builds beside the installed peers: `make bench`. A figure is the mean CPU time of interleaved runs.
//! The floor is lualatex setting only the labels. The `-auto` cores search for every layout and its labels.
//! `ROUNDS=1` gives a quick look, which is enough for the peak memory.

mod timing;

use std::process::Command;

use timing::{Cost, run};

const USUAL_ROUNDS: usize = 60;
/// About the most that one series may take, in seconds. Short builds need more runs to show a difference.
const BUDGET: f64 = 60.0;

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
    with_keys("", number)
}

fn searched(number: usize) -> String {
    with_keys("[modern,layout=auto,labels=auto]", number).replace(",left", "")
}

/// No two are so alike that the second would find the first one's result in the store.
fn with_keys(keys: &str, number: usize) -> String {
    let line = |&(a, b, options, _): &Line| format!(r"\fmf{{{options}}}{{{a},{b}}}");
    let lines: String = DIAGRAMS[number % 3].iter().map(line).collect();
    let width = 110.0 + number as f64 / 100.0;
    format!(
        r"\begin{{fmfgraph*}}{keys}({width},70)\fmfleft{{i,j}}\fmfright{{o,p}}{lines}\fmflabel{{$k$}}{{i}}\fmflabel{{$p$}}{{j}}\end{{fmfgraph*}}"
    )
}

fn tikz(number: usize) -> String {
    let lines: String =
        DIAGRAMS[number % 3].iter().map(|(a, b, _, options)| format!("{a}--[{options}]{b},")).collect();
    format!(r"\feynmandiagram[horizontal=a to b]{{i[particle=$k$],j[particle=$p$],{lines}}};")
}

/// Two-loop self-energies, vertices and boxes. `i` and `j` come in, and `o` and `p` go out.
const TWO_LOOPS: [&str; 8] = [
    "ia ab bc cd da bd co",
    "ia ab bc cb cd da do",
    "ia ab bc cd ad bc do",
    "ia ab ac bc bd ce de do ep",
    "ia ab ac bd ce be cd do ep",
    "ia jd ab bc de ef ad be cf co fp",
    "ia jd ab bc de ef ad bf ce co fp",
    "ia jb ab bc ce ed da ce cp do",
];

/// The same source serves tikz-feynman. The number picks a topology and its lines' styles, so no two are alike.
fn catalogued(number: usize) -> String {
    let line = |(place, pair): (usize, &str)| {
        let style =
            ["fermion", "photon", "gluon", "scalar"][((number / TWO_LOOPS.len()) >> (2 * (place % 4))) % 4];
        format!("{}--[{style}]{},", &pair[..1], &pair[1..])
    };
    let lines: String = TWO_LOOPS[number % TWO_LOOPS.len()].split(' ').enumerate().map(line).collect();
    format!(r"\feynmandiagram[horizontal=i to a]{{i[particle=$k$],o[particle=$p$],{lines}}};")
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
const TIKZ: &str = r"\usepackage[compat=1.1.0]{tikz-feynman}\newenvironment{fmffile}[1]{}{}";
const NO_FILE: &str = r"\newenvironment{fmffile}[1]{}{}";
#[rustfmt::skip]
static BUILDS: [Build; 9] = [
    Build { name: "floor", preamble: NO_FILE, diagram: labels_only, commands: &["lualatex"] },
    Build { name: "native", preamble: OURS, diagram: feynmf, commands: &["lualatex --shell-escape"] },
    Build { name: "portable", preamble: OURS, diagram: feynmf, commands: &["lualatex"] },
    Build { name: "native-auto", preamble: OURS, diagram: searched, commands: &["lualatex --shell-escape"] },
    Build { name: "portable-auto", preamble: OURS, diagram: searched, commands: &["lualatex"] },
    Build { name: "feynmp-auto", preamble: r"\usepackage{feynmp-auto}", diagram: feynmf, commands: &["pdflatex --shell-escape"; 2] },
    Build { name: "tikz-feynman", preamble: TIKZ, diagram: tikz, commands: &["lualatex"] },
    Build { name: "two loops", preamble: r"\usepackage[feynmandiagram]{feynmf-lua}", diagram: catalogued, commands: &["lualatex --shell-escape"] },
    Build { name: "the same, tikz", preamble: TIKZ, diagram: catalogued, commands: &["lualatex"] },
];

fn cost(build: &Build, count: usize) -> Cost {
    let folder = tempfile::tempdir().unwrap();
    let body: String = (0..count).map(|number| (build.diagram)(number) + "\\par\n").collect();
    let source = format!(
        "\\documentclass{{article}}{}\\begin{{document}}\\begin{{fmffile}}{{f}}\n{body}\\end{{fmffile}}\\end{{document}}\n",
        build.preamble
    );
    std::fs::write(folder.path().join("doc.tex"), source).unwrap();
    build.commands.iter().fold(Cost::default(), |sum, command| {
        let mut words = command.split(' ');
        let mut command = Command::new(words.next().unwrap());
        let step =
            run(command.args(words).args(["-interaction=batchmode", "doc"]).current_dir(folder.path()));
        Cost { seconds: sum.seconds + step.seconds, megabytes: sum.megabytes.max(step.megabytes) }
    })
}

struct Series {
    build: &'static Build,
    count: usize,
    costs: Vec<Cost>,
}

impl Series {
    fn mean(&self, part: fn(&Cost) -> f64) -> f64 {
        self.costs.iter().map(part).sum::<f64>() / self.costs.len() as f64
    }

    fn seconds(&self) -> f64 {
        self.mean(|cost| cost.seconds)
    }

    /// The machine's speed drifts, so every series spreads its runs over all the rounds.
    fn is_due(&self, round: usize) -> bool {
        self.costs.iter().map(|cost| cost.seconds).sum::<f64>() <= BUDGET * round as f64 / USUAL_ROUNDS as f64
    }
}

fn main() {
    let sizes = [
        (4, &BUILDS[..5]),
        (4, &BUILDS[7..]),
        (200, &BUILDS[..]),
        (1000, &BUILDS[..1]),
        (1000, &BUILDS[7..8]),
        (2000, &BUILDS[..5]),
    ];
    let mut all: Vec<Series> = (sizes.into_iter())
        .flat_map(|(count, builds)| {
            builds.iter().map(move |build| Series { build, count, costs: Vec::new() })
        })
        .collect();
    for round in 0..std::env::var("ROUNDS").map_or(USUAL_ROUNDS, |rounds| rounds.parse().unwrap()) {
        for series in all.iter_mut().filter(|series| series.is_due(round)) {
            series.costs.push(cost(series.build, series.count));
        }
    }
    let first = |wanted: &dyn Fn(&Series) -> bool| all.iter().find(|series| wanted(series)).unwrap();
    for series in &all {
        let (name, count, seconds) = (series.build.name, series.count, series.seconds());
        let ratio = seconds / first(&|floor| floor.count == count).seconds();
        let megabytes = series.mean(|cost| cost.megabytes);
        print!("{count:5} diagrams  {name:14} {seconds:6.2} s {ratio:6.2} x floor {megabytes:4.0} MB");
        let smallest = first(&|other| other.build.name == name);
        if smallest.count < count {
            let each = (seconds - smallest.seconds()) / (count - smallest.count) as f64;
            print!(" {:5.2} ms for each diagram after the first {}", each * 1e3, smallest.count);
        }
        println!();
    }
}
