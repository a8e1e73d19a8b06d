//! Diagrams among other packages, drivers and preambles.

mod boxes;
mod drivers;
mod graphics;
mod hosts;
mod ink;
mod labels;
mod mistakes;
mod preambles;
mod room;
mod sets;
mod tagging;
mod tikz;

use crate::common::picture::{Picture, assert_same};
use crate::common::*;

const PAIR: &str = r"\fmfleft{a}\fmfright{b}";

/// A diagram of one line.
fn line(keys: &str, options: &str) -> String {
    graph(keys, &format!(r"{PAIR}\fmf{{{options}}}{{a,b}}"))
}

/// Builds a source in both cores, which must agree and give these messages.
#[track_caller]
fn built(source: &str, messages: &[&str]) -> (Project, Vec<Picture>) {
    let project = Project::with(source);
    let [first, second] = BOTH_CORES.map(|engine| {
        let found = project.run(engine).messages();
        let wanted =
            found.len() == messages.len() && found.iter().zip(messages).all(|(m, text)| m.contains(text));
        assert!(wanted, "{found:#?}\n{source}");
        project.pages("doc.pdf")
    });
    assert_same("the cores", &first, &second);
    (project, second)
}

/// The pages come in pairs that look the same.
#[track_caller]
fn assert_pairs(pages: &[Picture]) {
    for (k, pair) in pages.chunks(2).enumerate() {
        assert_same(&format!("pair {}", k + 1), &pair[..1], &pair[1..]);
    }
}
