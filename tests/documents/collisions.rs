//! Features that meet on one line, vertex or fill. The part in question is red, and what it must clear is black.

mod crossings;
mod fills;
mod hidden;
mod labels;
mod notes;
mod random;
mod sharing;

use crate::common::picture::{Picture, Rgb, assert_same};
use crate::common::*;

const PREAMBLE: &str = r"\usepackage{xcolor}\usepackage[modern,box=declared]{feynmf-lua}\unitlength1bp";
const PAIR: &str = r"\fmfleft{a}\fmfright{b}";

fn red(pixel: Rgb) -> bool {
    pixel[0] > 200 && pixel[1] < 150
}

fn blue(pixel: Rgb) -> bool {
    pixel[2] > 200 && pixel[1] < 150
}

fn black(pixel: Rgb) -> bool {
    pixel.iter().all(|&channel| channel < 150)
}

/// Each diagram's commands on a page, from both cores, with no warning.
#[track_caller]
fn drawn<const N: usize>(keys: &str, commands: [&str; N]) -> [Picture; N] {
    let project = Project::with(&sheets(PREAMBLE, &commands.map(|own| graph(keys, &format!("{PAIR}{own}")))));
    let [native, portable] = BOTH_CORES.map(|engine| project.build(engine));
    assert_same("the cores", &native, &portable);
    native.try_into().ok().expect("a page for each diagram")
}

/// The same from the native core alone, which is quicker.
#[track_caller]
fn drawn_once<const N: usize>(keys: &str, commands: [&str; N]) -> [Picture; N] {
    let project = Project::with(&sheets(PREAMBLE, &commands.map(|own| graph(keys, &format!("{PAIR}{own}")))));
    project.build(NATIVE).try_into().ok().expect("a page for each diagram")
}

#[track_caller]
fn assert_warns(keys: &str, commands: &str, words: &[&str]) {
    let run = Project::with(&sheets(PREAMBLE, &[graph(keys, &format!("{PAIR}{commands}"))])).run(PORTABLE);
    words.iter().for_each(|text| run.assert_only(text));
}

#[track_caller]
fn assert_alike(first: &Picture, second: &Picture) {
    assert!(first.ink() > 100 && first.resembles(second));
}

/// The part of a page within this left, bottom, right and top of its diagram.
fn part(page: &Picture, edges: [f64; 4]) -> Picture {
    page.cropped(edges.map(|edge| edge + 50.0))
}

fn bounds(page: &Picture, wanted: fn(Rgb) -> bool) -> [f64; 4] {
    page.bounds(wanted).map(|edge| edge - 50.0)
}
