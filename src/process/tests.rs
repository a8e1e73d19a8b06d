use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::decays::Chain;
use super::merge::merge;
use super::model::Particle;
use super::{Diagram, Loops, Model, Orders, syntax};
use crate::Error;

fn found(model: &Model, process: &str) -> Vec<Diagram> {
    model
        .diagrams(process, Loops::Fewest, Orders::Leading)
        .unwrap_or_else(|error| panic!("{process}: {error}"))
}

fn refusal(process: &str) -> String {
    Model::standard().diagrams(process, Loops::Fewest, Orders::All).unwrap_err().to_string()
}

fn written(diagram: &Diagram) -> String {
    let lines: Vec<_> =
        diagram.lines.iter().map(|line| format!("{}{}{}", line.from, line.particle, line.to)).collect();
    lines.join(" ")
}

fn inner(diagram: &Diagram) -> String {
    let lines = &diagram.lines[diagram.incoming + diagram.outgoing..];
    lines.iter().map(|line| &*line.particle).collect::<Vec<_>>().join(" ")
}

fn counted() -> impl Iterator<Item = (&'static str, Loops, Orders, usize)> {
    include_str!("../../tests/counts.tsv").lines().filter(|row| !row.starts_with('#')).flat_map(|row| {
        let cells: Vec<_> = row.split('\t').collect();
        let loops = if cells[1] == "0" { Loops::Zero } else { Loops::One };
        [(Orders::Leading, 2), (Orders::All, 3)]
            .map(|(orders, k)| (cells[0], loops, orders, cells[k].parse().unwrap()))
    })
}

#[test]
fn the_counts_are_those_of_feyngraph() {
    let model = Model::standard();
    for (process, loops, orders, count) in counted() {
        let diagrams = model.diagrams(process, loops, orders).map(|diagrams| diagrams.len());
        assert_eq!(diagrams, Ok(count), "{process}, {loops:?}, {orders:?}");
    }
}

#[test]
fn channels_come_as_s_t_u_and_then_the_contact() {
    let diagrams: Vec<_> = found(&Model::standard(), "g g > g g").iter().map(written).collect();
    let expected = ["0g4 1g4 5g2 5g3 4g5", "0g4 1g5 4g2 5g3 4g5", "0g4 1g5 5g2 4g3 4g5", "0g4 1g4 4g2 4g3"];
    assert_eq!(diagrams, expected);
    let exchanged = |process| found(&Model::standard(), process).iter().map(inner).collect::<Vec<_>>();
    assert_eq!(exchanged("e+ e- > e+ e-"), ["a", "Z", "a", "Z"]);
    assert_eq!(exchanged("g g > H"), ["t t t", "t~ t~ t~", "b b b", "b~ b~ b~"]);
}

/// Documents pick diagrams by number, so these sums must never change.
#[test]
fn the_order_is_that_of_earlier_releases() {
    let model = Model::standard();
    let sum = |diagrams: Vec<Diagram>| {
        let text: String = diagrams.iter().map(|diagram| written(diagram) + "\n").collect();
        text.bytes().fold(0u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
    };
    let all = |process, loops| sum(model.diagrams(process, loops, Orders::All).unwrap());
    let sums = [
        all("u d > u d W+ W-", Loops::Zero),
        all("u u~ > t t~", Loops::One),
        all("g g > g g", Loops::One),
        all("p p > Z j, Z > l+ l-", Loops::Zero),
    ];
    assert_eq!(sums, [3266119968, 2385203579, 60776134, 388223528]);
}

#[test]
fn filters_choose_among_the_diagrams() {
    let model = Model::standard();
    for (process, expected) in [
        ("e+ e- > Z > mu+ mu-", "Z"),
        ("E+ e- -> z | gamma > e+ e-", "a, Z"),
        ("e+ e- > e+ e- / Z", "a, a"),
        ("e+ e- > e+ e- $ Z", "a, a, Z"),
        ("e+ e- > e+ e- $$ Z a", "a, Z"),
        ("u u~ > t t~ QCD=0", "a, Z"),
        ("u u~ > t t~ QED<=2", "g, a, Z"),
        ("u u~ > t t~ QED==2 / a", "Z"),
        ("e+ e- > W+ W- > mu+ vm d u~", "a W+ W-, Z W+ W-, ve~ W+ W-"),
        ("g g > H / b", "t t t, t~ t~ t~"),
    ] {
        let sorted = |text: &str| text.split(' ').map(String::from).collect::<BTreeSet<_>>();
        let inner: Vec<_> = found(&model, process).iter().map(|diagram| sorted(&inner(diagram))).collect();
        assert_eq!(inner, expected.split(", ").map(sorted).collect::<Vec<_>>(), "{process}");
    }
}

#[test]
fn decays_take_the_place_of_their_particles() {
    let model = Model::standard();
    let legs = |process| {
        let diagrams = found(&model, process);
        diagrams.iter().for_each(|diagram| check_vertices(&model, diagram));
        let legs = &diagrams[0].lines[diagrams[0].incoming..][..diagrams[0].outgoing];
        (diagrams.len(), legs.iter().map(|line| &*line.particle).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(legs("g g > t t~, t > b W+"), (3, "b W+ t~".into()));
    assert_eq!(legs("g g > t t~, (t > b W+, W+ > e+ ve), t~ > b~ W-"), (3, "b e+ ve b~ W-".into()));
    assert_eq!(legs("g g > t t~, t > b W+, W+ > e+ ve, t~ > b~ W-"), (3, "b e+ ve b~ W-".into()));
    assert_eq!(legs("u u~ > Z Z, Z > e+ e-, Z > mu+ mu-"), (2, "e+ e- mu+ mu-".into()));
    assert_eq!(legs("u u~ > Z Z, Z > e+ e-"), (2, "e+ e- e+ e-".into()));
    assert_eq!(legs("g g > H, H > a a"), (36, "a a".into()));
    assert_eq!(legs("p p > t t~"), (7, "t t~".into()));
}

#[test]
fn a_model_can_grow() {
    let mut model = Model::standard();
    model.add_particle("Z'", "Z'").unwrap();
    model.add_vertex("Z' f f~").unwrap();
    assert_eq!(found(&model, "e+ e- > mu+ mu-").iter().map(inner).collect::<Vec<_>>(), ["a", "Z", "Z'"]);
    model.add_particle("LQ", "LQ~").unwrap();
    model.add_vertex("LQ > b ta+, LQ LQ~ g").unwrap();
    assert_eq!(found(&model, "g b > LQ ta-").len(), 2);
    assert_eq!(found(&model, "ta+ ta- > LQ LQ~ g").len(), 3);
    assert!(model.add_vertex("e+ mu- a, e+ nothing a").is_err());
    assert!(model.diagrams("mu- > e- a", Loops::Zero, Orders::All).is_err(), "a refusal changes nothing");
    assert!(model.add_particle("X", "t").is_err() && model.add_particle("X", "X~").is_ok());
    model.mix_quarks().unwrap();
    assert_eq!(found(&model, "b > s a").len(), 6);
}

#[test]
fn a_merged_diagram_is_still_one_of_the_model() {
    let mut model = Model::standard();
    model.mix_quarks().unwrap();
    // Lines are alike where they are all bosons, or all fermions with their arrows the same way.
    let stroke = |(k, particle): (usize, &Particle)| match particle.standard.unwrap().1 {
        "gluon" | "boson" => [0, 1, 1, 1, 1, 2][k],
        _ => 3 + k % 2,
    };
    let strokes: Vec<_> = model.particles.iter().enumerate().map(stroke).collect();
    for (process, count) in [("b > s a", 2), ("H > a a", 3), ("g g > H H", 4), ("g g > W+ W-", 8)] {
        let read = syntax::read(&model, process).unwrap();
        let all = Chain::find(&model, &read, Loops::One, Orders::Leading).unwrap().list(&model).unwrap();
        let merged = merge(&model, &strokes, all);
        assert_eq!(merged.len(), count, "{process}");
        merged.iter().for_each(|merged| check_vertices(&model, &model.named(&merged.drawing)));
    }
}

#[test]
fn a_refusal_says_why() {
    for (process, reason) in [
        ("e+ e- > mu+ mu+", "charge is not conserved"),
        ("mu- > e- a", "electron lepton number is not conserved"),
        ("u u > e+ d~", "baryon number is not conserved"),
        ("b > s a", "the number of c and s quarks is not conserved"),
        ("H > g a", "colour is not conserved"),
        ("e+ e- > H > mu+ mu-", "none passes the filters"),
        ("e+ e- > mu+ mu- / a Z", "none passes the filters"),
        ("e+ e- > mu+ muu-", "unknown particle `muu-'"),
        ("e+ e- mu+ mu-", "each side"),
        ("g g > t t~, b > c W-", "not conserved"),
        ("g g > t t~, W+ > e+ ve", "no outgoing particle"),
        ("g g > t t~ [QCD]", "square brackets"),
        ("g g > t t~, (t > b W+", "not closed"),
        ("g g > g g g g g g", "too many diagrams"),
        ("g g > g g g g g g g", "too many legs"),
    ] {
        assert!(refusal(process).contains(reason), "{process}: {}", refusal(process));
    }
}

fn number(model: &Model, name: &str) -> usize {
    model.find(name).unwrap()[0]
}

/// What flows into each inner vertex is a vertex of the model. So arrows run head to tail.
fn check_vertices(model: &Model, diagram: &Diagram) {
    let legs = diagram.incoming + diagram.outgoing;
    let mut inflowing = vec![Vec::new(); diagram.vertices];
    for line in &diagram.lines {
        inflowing[line.to].push(number(model, &line.particle));
        inflowing[line.from].push(model.anti(number(model, &line.particle)));
    }
    assert!(inflowing[..legs].iter().all(|end| end.len() == 1), "{}", written(diagram));
    for vertex in &mut inflowing[legs..] {
        vertex.sort();
        assert!(model.vertices.contains(vertex), "{}", written(diagram));
        let fermion = |particle: &&usize| model.particles[**particle].standard.unwrap().1.contains(' ');
        let arrows = |inwards| {
            vertex.iter().filter(fermion).filter(|&&one| (one < model.anti(one)) == inwards).count()
        };
        assert_eq!(arrows(true), arrows(false), "{}", written(diagram));
    }
}

/// The least list of lines over all numberings of the inner vertices.
fn canonical(model: &Model, diagram: &Diagram, names: &mut Vec<usize>) -> Vec<[usize; 3]> {
    if names.len() == diagram.vertices {
        let both_ways = diagram.lines.iter().map(|line| {
            let (from, to, particle) = (names[line.from], names[line.to], number(model, &line.particle));
            [from, to, particle].min([to, from, model.anti(particle)])
        });
        let mut lines: Vec<_> = both_ways.collect();
        lines.sort();
        return lines;
    }
    let free: Vec<_> = (0..diagram.vertices).filter(|name| !names.contains(name)).collect();
    let tried = free.into_iter().map(|name| {
        names.push(name);
        let lines = canonical(model, diagram, names);
        names.pop();
        lines
    });
    tried.min().unwrap()
}

/// Legs that one tree joins: each step lets a leg branch at a vertex of the model.
fn grown(model: &Model, picks: &[usize]) -> Vec<usize> {
    let mut legs = model.vertices[picks[0] % model.vertices.len()].clone();
    for pick in &picks[1..] {
        let leg = model.anti(legs.swap_remove(pick % legs.len()));
        let fitting: Vec<_> =
            model.vertices.iter().filter(|vertex| vertex.len() == 3 && vertex.contains(&leg)).collect();
        let mut vertex = fitting[pick / 8 % fitting.len()].clone();
        vertex.remove(vertex.iter().position(|&particle| particle == leg).unwrap());
        legs.extend(vertex);
    }
    legs
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(24), failure_persistence: None, ..Config::default() })]

    #[test]
    fn diagrams_are_sound_and_none_comes_twice(picks in prop::collection::vec(0..10_000usize, 1..=4), incoming in 1..=2usize) {
        let model = Model::standard();
        let legs = grown(&model, &picks);
        let loops = usize::from(legs.len() <= 4);
        let name = |(k, &leg): (usize, &usize)| &*model.particles[if k < incoming { leg } else { model.anti(leg) }].name;
        let names: Vec<_> = legs.iter().enumerate().map(name).collect();
        let process = format!("{} > {}", names[..incoming].join(" "), names[incoming..].join(" "));
        let diagrams = model.diagrams(&process, [Loops::Zero, Loops::One][loops], Orders::All);
        prop_assume!(!matches!(diagrams, Err(Error::TooLarge { .. })));
        let mut seen = BTreeSet::new();
        for diagram in &diagrams.unwrap() {
            check_vertices(&model, diagram);
            prop_assert_eq!(diagram.lines.len() + 1, diagram.vertices + loops);
            prop_assert!(diagram.lines.iter().zip(&names).all(|(line, name)| line.particle == *name));
            let form = canonical(&model, diagram, &mut (0..legs.len()).collect());
            prop_assert!(seen.insert(form), "{process} has twice: {}", written(diagram));
        }
    }

    #[test]
    fn a_slip_in_a_process_gives_sound_diagrams_or_a_refusal(slips in prop::collection::vec((0..40usize, 0..24usize), 1..4)) {
        let mut words: Vec<_> = "p p > t t~ / H $ Z QED = 2 , ( t > b W+ , W+ > l+ vl ) , t~ > b~ W-".split(' ').collect();
        let others: Vec<_> = "> , ( ) / $ | = - é 99999999999999999999 QCD g a Z W j f t t~ b H e-".split(' ').collect();
        for (at, other) in slips {
            let at = at % words.len();
            words.splice(at..at + at % 2, others.get(other).copied());
        }
        let model = Model::standard();
        for diagram in &model.diagrams(&words.join(" "), Loops::Fewest, Orders::All).unwrap_or_default() {
            check_vertices(&model, diagram);
        }
    }
}
