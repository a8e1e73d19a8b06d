//! A slip of one character is read as it was meant, gives a message, or makes a graph that someone could mean.

use super::*;

const GRAPHS: &[&str] = &[
    "i1 -- [fermion] v1 -- [fermion] o1, i2 -- v2 -- o2, v1 -- [photon] v2",
    "e -- a -- p, a -- [boson] b, m -- b [dot] -- n",
    "h -- [scalar] top -- left -- right -- top, left -- g1, right -- g2",
    "in--a--b--out,a--[gluon]b",
    "{q, qb} -- x -- y -- {t, tb}",
    "mu -- w1 -- nu; w1 -> w2, w2 -- el, w2 -- ne",
];
const TYPED: &str = "abenov12 ,;.:-<>=()[]/'~_–—\u{a0}\u{200b}";

const WATCH: &str = r#"\directlua{
    local orientation = require "feynmf-lua-notation-orientation"
    local apply = orientation.apply
    function orientation.apply(model, plan)
      local parts = {}
      for k, line in ipairs(model.lines) do parts[k] = line.from.name .. "|" .. line.to.name .. "|" .. line.style end
      texio.write_nl("log", "GRAPH " .. model.settings.place.line .. " " .. table.concat(parts, "|"))
      texio.write_nl("log", "")
      return apply(model, plan)
    end}"#;

fn slipped(dice: &mut Dice, graph: &str) -> String {
    let mut signs: Vec<char> = graph.chars().collect();
    let typed = dice.pick(&TYPED.chars().collect::<Vec<_>>());
    let at = loop {
        // TeX itself stops at a brace that is lost.
        let at = dice.below(signs.len() - 1);
        if !"{}".contains(signs[at]) {
            break at;
        }
    };
    match dice.below(4) {
        0 => drop(signs.remove(at)),
        1 => signs.insert(at, typed),
        2 => signs[at] = typed,
        _ => signs.insert(at, signs[at]),
    }
    signs.into_iter().collect()
}

/// The lines with their vertices numbered in order, so that a leg with another name makes no other graph.
fn shape(fields: &[&str]) -> Vec<String> {
    let mut names = Vec::new();
    let mut number = |name| {
        let known = names.iter().position(|other| *other == name);
        names.extend(known.is_none().then_some(name));
        known.unwrap_or(names.len() - 1)
    };
    fields
        .chunks_exact(3)
        .map(|line| format!("{} {} {}", number(line[0]), number(line[1]), line[2]))
        .collect()
}

/// A number, or a word with at most a charge, a bar or an index after it. A vertex may also have no name.
fn could_be_meant(name: &str) -> bool {
    let stem = name.trim_end_matches(['-', '~', '*']);
    let is_word = |part: &str| part.chars().all(|sign| sign.is_ascii_alphanumeric() || "_'".contains(sign));
    let is_indexed =
        stem.split_once([' ', '.']).is_some_and(|(word, index)| is_word(word) && index.parse::<u8>().is_ok());
    is_word(stem) || stem.parse::<i8>().is_ok() || is_indexed || name.starts_with("unnamed vertex")
}

#[test]
fn a_silent_slip_is_a_graph_that_someone_could_mean() {
    let count: usize = std::env::var("SLIPS").map_or(360, |count| count.parse().unwrap());
    let mut dice = Dice(21);
    let slips = (0..count).map(|k| slipped(&mut dice, GRAPHS[k % GRAPHS.len()]));
    let graphs: Vec<String> = GRAPHS.iter().map(|graph| graph.to_string()).chain(slips).collect();
    let body: String =
        graphs.iter().map(|graph| format!("\\setbox0\\hbox{{\\fmfdiagram{{{graph}}}}}.\\par\n")).collect();
    let run = Project::with(&document(&format!("{PACKAGE}{}", WATCH.replace('\n', " ")), &body)).run(NATIVE);
    let messages = messages_by_line(&run);
    let read = |k: usize| -> Vec<&str> {
        let head = format!("GRAPH {} ", FIRST_LINE + k);
        let line = run.log.lines().find_map(|line| line.strip_prefix(&head));
        line.unwrap_or_else(|| panic!("{} is lost", graphs[k])).split('|').collect()
    };
    let (mut told, mut other, mut senseless) = (0, 0, Vec::new());
    for (k, graph) in graphs.iter().enumerate() {
        if messages.contains_key(&(FIRST_LINE + k)) {
            assert!(k >= GRAPHS.len(), "{graph} is no slip");
            told += 1;
        } else if shape(&read(k)) != shape(&read(k % GRAPHS.len())) {
            other += 1;
            println!("another graph: {graph}");
            senseless.extend((!read(k).into_iter().all(could_be_meant)).then_some(graph));
        }
    }
    println!("of {count} slips, {told} give a message and {other} draw another graph with none");
    assert!(senseless.is_empty(), "{senseless:#?}");
    assert!(3 * told > count && 100 * other <= 8 * count, "{told} messages, {other} other graphs");
}
