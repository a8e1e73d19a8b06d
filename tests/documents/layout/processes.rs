//! The processes of `tests/processes.toml`, at natural size, keep the conventions that they list.

use std::collections::HashMap;

use toml::{Table, Value};

use crate::common::*;

/// Each with what is wrong with its picture.
const EXPECTED_FAILURES: [(&str, &str); 1] = [("leptogenesis", "b c is not upright")];
/// In bp.
const EXACT: f64 = 0.5;

type Point = [f64; 2];

fn words<'a>(process: &'a Value, field: &str) -> Vec<&'a str> {
    process.get(field).map_or("", |value| value.as_str().unwrap()).split_whitespace().collect()
}

fn chains<'a>(process: &'a Value, field: &str) -> Vec<Vec<&'a str>> {
    let list = process.get(field).map_or(&[][..], |value| value.as_array().unwrap());
    list.iter().map(|chain| chain.as_str().unwrap().split_whitespace().collect()).collect()
}

fn labelled(word: &str) -> (&str, String) {
    word.split_once(':').map_or((word, String::new()), |(name, text)| (name, format!("label={{${text}$}}")))
}

/// The style with its label, and the two ends, of each line.
fn lines(process: &Value) -> Vec<[&str; 3]> {
    let pieces =
        |chain: Vec<_>| chain[1..].windows(2).map(|pair| [chain[0], pair[0], pair[1]]).collect::<Vec<_>>();
    chains(process, "lines").into_iter().flat_map(pieces).collect()
}

/// It logs the start, the middle and the end of each line.
fn source(name: &str, process: &Value) -> String {
    let mut commands = String::new();
    for side in ["left", "right", "top", "bottom"] {
        let legs: Vec<_> = words(process, side).into_iter().map(labelled).collect();
        if !legs.is_empty() {
            commands +=
                &format!(r"\fmf{side}{{{}}}", legs.iter().map(|leg| leg.0).collect::<Vec<_>>().join(","));
        }
        commands.extend(
            legs.iter()
                .filter(|leg| !leg.1.is_empty())
                .map(|(leg, label)| format!(r"\fmfv{{{label}}}{{{leg}}}")),
        );
    }
    let mut shown = String::new();
    for (tag, [style, from, to]) in lines(process).into_iter().enumerate() {
        let (style, label) = labelled(style);
        commands += &format!(r"\fmf{{{style},tag={tag},{label}}}{{{from},{to}}}");
        let path = format!("(vpath{tag}(__{from},__{to}))");
        shown += &format!(
            r"\fmfcmd{{show vloc(__{from});show point .5length{path} of {path};show vloc(__{to});}}"
        );
    }
    commands.extend(words(process, "blobs").iter().map(|vertex| format!(r"\fmfblob{{18}}{{{vertex}}}")));
    for brace in chains(process, "braces") {
        commands += &format!(r"\fmfbrace{{label={{${}$}}}}{{{}}}", brace[0], brace[1..].join(","));
    }
    format!(
        "\\typeout{{PROCESS {name}}}\\begin{{fmfgraph*}}{commands}\\fmffreeze{shown}\\end{{fmfgraph*}}\\par\n"
    )
}

fn spread(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn is_round(points: &[Point]) -> bool {
    let [a, b, c] = [0, 1, 2].map(|third| points[third * points.len() / 3]);
    let ([bx, by], [cx, cy]) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
    let (area, first, second) = (2.0 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy);
    let centre = [a[0] + (cy * first - by * second) / area, a[1] + (bx * second - cx * first) / area];
    area.abs() > 10.0 && spread(points.iter().map(|&at| distance(at, centre))) < 0.03 * distance(a, centre)
}

/// `course` has the chain's vertices with the middles of its lines between them.
fn holds(convention: &str, ends: &[Point], course: &[Point]) -> bool {
    let (first, last) = (ends[0], ends[ends.len() - 1]);
    let off_line = |at: &Point| {
        ((at[0] - first[0]) * (last[1] - first[1]) - (at[1] - first[1]) * (last[0] - first[0]))
            / distance(first, last)
    };
    match convention {
        "level" => spread(course.iter().map(|at| at[1])) < EXACT,
        "upright" => spread(course.iter().map(|at| at[0])) < EXACT,
        "stacked" => spread(ends.iter().map(|at| at[0])) < EXACT,
        "straight" => course.iter().all(|at| off_line(at).abs() < 2.0 * EXACT),
        "round" => is_round(&course[1..]),
        "forward" => ends.windows(2).all(|pair| pair[1][0] >= pair[0][0] + 6.0),
        _ => ends.windows(2).all(|pair| distance(pair[0], pair[1]) <= 30.0),
    }
}

fn faults(process: &Value, log: &str) -> Vec<String> {
    let run = Run { succeeded: true, log: log.into() };
    let (lines, mut faults) =
        (lines(process), run.messages().iter().map(|message| message.to_string()).collect::<Vec<_>>());
    let points: Vec<Point> =
        run.numbers("feynmf-lua: MetaPost: >> ").iter().map(|xy| [xy[0], xy[1]]).collect();
    assert_eq!(points.len(), 3 * lines.len(), "{log}");
    let at: HashMap<&str, Point> = lines
        .iter()
        .zip(points.chunks(3))
        .flat_map(|(line, at)| [(line[1], at[0]), (line[2], at[2])])
        .collect();
    for convention in ["level", "upright", "stacked", "straight", "round", "forward", "beside"] {
        for chain in chains(process, convention) {
            let (mut course, mut taken) = (vec![at[chain[0]]], Vec::new());
            for pair in chain.windows(2) {
                let joins = |line: &usize| {
                    !taken.contains(line)
                        && (lines[*line][1..] == *pair || lines[*line][1..] == [pair[1], pair[0]])
                };
                let line = (0..lines.len()).find(joins);
                taken.extend(line);
                course.extend(line.map(|line| points[3 * line + 1]).into_iter().chain([at[pair[1]]]));
            }
            if !holds(convention, &chain.iter().map(|name| at[name]).collect::<Vec<_>>(), &course) {
                faults.push(format!("{} is not {convention}", chain.join(" ")));
            }
        }
    }
    faults
}

#[test]
fn each_process_keeps_its_conventions_and_has_no_message() {
    let processes: Table = include_str!("../../processes.toml").parse().unwrap();
    let body: String = processes.iter().map(|(name, process)| source(name, process)).collect();
    let run = Project::with(&document(r"\usepackage{feynmf-lua}", &body)).run(NATIVE);
    let logs: Vec<_> =
        run.log.split("\nPROCESS ").skip(1).map(|part| part.split_once('\n').unwrap()).collect();
    assert!(logs.len() == processes.len() && logs.len() > 80);
    let all = logs.iter().map(|&(name, log)| (name, faults(&processes[name], log).join("; ")));
    let failures: Vec<(&str, String)> = all.filter(|failure| !failure.1.is_empty()).collect();
    assert_eq!(failures, EXPECTED_FAILURES.map(|(name, fault)| (name, fault.to_string())));
}
