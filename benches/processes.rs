//! What `\fmfprocess` costs on plain lualatex: `make bench`. A figure is the least CPU time of interleaved runs,
//! each with nothing stored.

mod timing;

use std::path::Path;
use std::process::Command;

const ROUNDS: usize = 5;

fn seconds(folder: &Path, body: &str) -> f64 {
    let source = format!(
        r"\documentclass{{article}}\usepackage{{feynmf-lua}}\begin{{document}}{body}\end{{document}}"
    );
    std::fs::write(folder.join("doc.tex"), source).unwrap();
    timing::run(Command::new("lualatex").args(["-interaction=batchmode", "doc"]).current_dir(folder)).seconds
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    seconds(folder.path(), r"\fmfprocess[source]{g g > g g g}");
    let typed = std::fs::read_to_string(folder.path().join("doc.fmfsource")).unwrap();
    let builds = [
        ("no diagram", "Text".into()),
        ("220 diagrams found, and one drawn", r"\fmfprocess[pick=1]{g g > g g g g}".into()),
        ("25 diagrams of a process", r"\fmfprocess{g g > g g g}".into()),
        ("the same typed out, in fmfmatch", format!("\\begin{{fmfmatch}}\n{typed}\\end{{fmfmatch}}")),
        ("the same typed out, each alone", typed),
    ];
    let mut least = [f64::INFINITY; 5];
    for _ in 0..ROUNDS {
        for ((_, body), least) in builds.iter().zip(&mut least) {
            *least = least.min(seconds(tempfile::tempdir().unwrap().path(), body));
        }
    }
    for ((name, _), seconds) in builds.iter().zip(least) {
        println!("{seconds:6.2} s  {name}");
    }
}
