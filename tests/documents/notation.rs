//! `\fmfdiagram` and the option `feynmandiagram`.

mod faults;
mod meanings;
mod positions;
mod released;
mod tikz;

use crate::common::*;

const PACKAGE: &str = r"\usepackage{xcolor}\usepackage[feynmandiagram]{feynmf-lua}";

/// A document with each piece on a page that is cut to it.
fn cropped<S: AsRef<str>>(preamble: &str, pieces: &[S]) -> String {
    let page = |piece: &S| format!("\\begin{{piece}}{}\\end{{piece}}\n", piece.as_ref());
    format!(
        "\\documentclass[multi=piece,border=3bp]{{standalone}}{preamble}\\newenvironment{{piece}}{{}}{{}}\n\
         \\begin{{document}}\n{}\\end{{document}}\n",
        pieces.iter().map(page).collect::<String>()
    )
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
