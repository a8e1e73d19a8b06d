//! Mistakes in the notation are named at their line, and no graph can crash a run or harm a later diagram.

use super::*;
use crate::mutation::mutated;

const BATCH: usize = 100;

const KEYS: &[&str] = &[
    "horizontal=a to b",
    "vertical'=i to v, small",
    "layered layout, grow=left, baseline=(a.base)",
    "incoming={i,j}, edges={fermion, red}",
    "every dot={blue}, w/.style={boson, edge label=#1}, scale=0.8",
    "time=up, column, amputated, time axis, baseline={([yshift=-1ex]b.north)}, tiny",
];

const CHAINS: &[&str] = &[
    "{i, j [particle=$e$]} -- [fermion, momentum'={[arrow shorten=0.2]$p$}] a",
    "a -- [photon, half left, looseness=1.5, \"$k$\"' near start] b [blob, label=90:$B$]",
    "b -> {[edges=gluon, clique] c, d -- [insertion={[size=3pt]0.4}] v}",
    "v [at={($(a)!0.3!(b) + (1,2)$)}, dot] -- [out=30, in=90, min distance=1cm] v",
    "x [above right=1cm and 2mm of a] -- [draw=none] y [between=a and b]",
    "b.north west -- [e-, dash pattern=on 2pt off 1pt, with arrow=-3mm, hidden] z [pin=30:$z$, xshift=sqrt(2)*1mm]",
    "\\foreach \\n in {1,...,3} {b -- [bend right=20, with arrow=1/3] o\\n }",
];

const NOISE: &[&str] = &[
    ",",
    ";",
    "=",
    "[",
    "]",
    "(",
    ")",
    "--",
    "->",
    "<",
    "-!-",
    "\"",
    "'",
    "/",
    ":",
    "!",
    " ",
    " to ",
    " of ",
    " and ",
    "0",
    "99999",
    "-",
    "é",
    " {}",
    "/.style",
    "...",
    "\\relax ",
    "\\par ",
    ".",
    "*",
    "^",
    "–",
    "~",
    "\\only<2>",
];

#[test]
fn mistakes_and_limits() {
    crate::faults::check("../notation/faults.tex", &[NATIVE]);
}

#[test]
fn mutated_graphs_do_no_lasting_harm() {
    let count: usize = std::env::var("MUTATED_DIAGRAMS").map_or(200, |count| count.parse().unwrap());
    for batch in 0..count.div_ceil(BATCH) {
        let mut dice = Dice(batch as u64);
        let mut body = String::new();
        for _ in 0..BATCH {
            let keys = dice.pick(KEYS);
            let mut part =
                |text: &str| if dice.below(3) == 0 { mutated(&mut dice, text, NOISE) } else { text.into() };
            let (keys, chains) = (part(keys), CHAINS.iter().map(|chain| part(chain)).collect::<Vec<_>>());
            // In braces, a bracket among the keys is the notation's mistake and not LaTeX's.
            body +=
                &format!("\\fmfdiagram[{{{keys}}}]{{{}}}\\par\n", chains[..2 + dice.below(6)].join(",\n"));
        }
        let last = r"\fmfdiagram{a -- [photon, blue, line width=2pt] b}";
        let project =
            Project::with(&document(PACKAGE, &format!("\\setbox0\\vbox{{{body}}}\\typeout{{LAST}}{last}")));
        let run = project.run(NATIVE);
        let (before, after) =
            run.log.split_once("\nLAST").unwrap_or_else(|| panic!("batch {batch} stopped early"));
        assert!(
            before.matches("feynmf-lua Error").count() > 20 && !after.contains("\n! "),
            "batch {batch}: {after}"
        );
        assert!(project.pages("doc.pdf")[0].count_near([0, 0, 255]) > 100, "batch {batch}");
    }
}
