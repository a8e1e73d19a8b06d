//! `\fmfdiagram` and the option `feynmandiagram`.

mod faults;
mod keys;
mod meanings;
mod positions;
mod released;
mod slides;
mod slips;
mod tikz;
mod wishes;

use crate::common::*;

const PACKAGE: &str = r"\usepackage{xcolor}\usepackage[feynmandiagram]{feynmf-lua}";
const BP_PER_CM: f64 = 72.0 / 2.54;
/// The line on which `cropped` puts its first piece.
const FIRST_LINE: usize = 3;

/// A document with each piece on a page that is cut to it.
fn cropped<S: AsRef<str>>(preamble: &str, pieces: &[S]) -> String {
    let page = |piece: &S| format!("\\begin{{piece}}{}\\end{{piece}}\n", piece.as_ref());
    format!(
        "\\documentclass[multi=piece,border=3bp]{{standalone}}{preamble}\\newenvironment{{piece}}{{}}{{}}\n\
         \\begin{{document}}\n{}\\end{{document}}\n",
        pieces.iter().map(page).collect::<String>()
    )
}

/// Each pair gives one picture, and no two pairs give the same.
#[track_caller]
fn assert_pairs(preamble: &str, pairs: &[[String; 2]]) {
    let pages = Project::with(&cropped(preamble, &pairs.concat())).build(NATIVE);
    assert_eq!(pages.len(), 2 * pairs.len());
    let wrong = |k: &usize| pages[2 * k].ink() < 50 || !pages[2 * k].resembles(&pages[2 * k + 1]);
    let differing: Vec<_> = (0..pairs.len()).filter(wrong).map(|k| &pairs[k][0]).collect();
    assert!(differing.is_empty(), "{differing:#?}");
    for (k, pair) in pairs.iter().enumerate() {
        let twin = (0..k).find(|other| pages[2 * other].resembles(&pages[2 * k]));
        assert!(twin.is_none(), "{} looks like {}", pair[0], pairs[twin.unwrap()][0]);
    }
}

/// Each capital letter becomes a vertex with that letter beside it, or with `centred` on it.
fn lettered(command: &str, graph: &str, centred: bool) -> String {
    let key = |letter| if centred { format!("label=center:{letter}") } else { format!("particle={letter}") };
    let labels: String = ('A'..='Z')
        .filter(|c| graph.contains(*c) && !graph.contains(&format!("={c}]")))
        .map(|c| format!(",{c}[{}]", key(c)))
        .collect();
    format!("{command}{}{labels}}}", graph.strip_suffix('}').unwrap())
}

/// The messages of a run, by the line of the document that they point at.
fn messages_by_line(run: &Run) -> std::collections::HashMap<usize, Vec<String>> {
    let mut lines = std::collections::HashMap::<_, Vec<_>>::new();
    for message in run.messages() {
        let number = message.split("doc.tex:").nth(1).and_then(|rest| rest.split(':').next()?.parse().ok());
        lines.entry(number.unwrap_or_else(|| panic!("{message}"))).or_default().push(message);
    }
    lines
}

/// The middle of each word of a page, in bp, with y running up.
struct Words(Vec<(String, f64, f64)>);

impl Words {
    fn of_pages(project: &Project) -> Vec<Self> {
        let text = succeed(project.command("pdftotext").args(["-bbox", "doc.pdf", "-"]));
        let word = |line: &str| {
            let edges: Vec<f64> =
                line.split('"').skip(1).step_by(2).map(|edge| edge.parse().unwrap()).collect();
            let text = line.split(['>', '<']).nth(1).unwrap().to_string();
            (text, (edges[0] + edges[2]) / 2.0, -(edges[1] + edges[3]) / 2.0)
        };
        text.split("<page ")
            .skip(1)
            .map(|page| Self(page.split("<word ").skip(1).map(word).collect()))
            .collect()
    }

    #[track_caller]
    fn at(&self, wanted: &str) -> (f64, f64) {
        let found: Vec<_> = self.0.iter().filter(|(word, ..)| word == wanted).collect();
        assert_eq!(found.len(), 1, "{wanted} among {:?}", self.0);
        (found[0].1, found[0].2)
    }
}
