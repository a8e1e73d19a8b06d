//! Large, tangled and degenerate problems.

use super::*;
use crate::layout::diagram::{Measure, MeasureKind};

/// A planar graph with a leg at each corner, made by drawing lines across the faces of a square.
fn planar_graph(loops: usize, random: &mut Random) -> Diagram {
    let mut faces = vec![vec![0, 1, 2, 3]];
    let mut count = 4;
    for _ in 1..loops {
        let face = random.below(faces.len());
        let first = random.below(faces[face].len() - 1);
        let second = first + 1 + random.below(faces[face].len() - 1 - first);
        for (side, node) in [(second, count), (first, count + 1)] {
            let ends = [faces[face][side], faces[face][(side + 1) % faces[face].len()]];
            for cycle in &mut faces {
                let joins =
                    |&at: &usize| ends.contains(&cycle[at]) && ends.contains(&cycle[(at + 1) % cycle.len()]);
                if let Some(at) = (0..cycle.len()).find(joins) {
                    cycle.insert(at + 1, node);
                }
            }
        }
        let mut cycle = faces.swap_remove(face);
        let start = cycle.iter().position(|&node| node == count).unwrap();
        cycle.rotate_left(start);
        let end = cycle.iter().position(|&node| node == count + 1).unwrap();
        faces.extend([cycle[..=end].to_vec(), [&cycle[end..], &[count]].concat()]);
        count += 2;
    }
    let sides =
        faces.iter().flat_map(|face| (0..face.len()).map(|at| (face[at], face[(at + 1) % face.len()])));
    let mut pairs: Vec<_> =
        sides.map(|(a, b)| (a.min(b), a.max(b))).chain((0..4).map(|at| (at, count + at))).collect();
    pairs.sort_unstable();
    pairs.dedup();
    Diagram {
        width: 2.0 * WIDTH,
        height: 2.0 * HEIGHT,
        nodes: vec![Node::default(); count + 4],
        edges: pairs.into_iter().map(|(from, to)| edge(from, to)).collect(),
        rows: [(Side::Left, vec![count, count + 1]), (Side::Right, vec![count + 3, count + 2])]
            .map(|(side, legs)| Row { side, legs, ..Row::default() })
            .into(),
        ..Diagram::default()
    }
}

#[test]
fn planar_graphs_have_no_crossings() {
    let mut random = Random::new(3);
    for loops in [3, 4, 5, 6, 8, 12, 22] {
        let mut diagram = planar_graph(loops, &mut random);
        match loops % 3 {
            0 => diagram.rows.clear(),
            1 => {}
            _ => {
                diagram.rows[0].legs.reverse();
                free_legs(&mut diagram);
            }
        }
        let drawing = solve(&diagram).unwrap();
        let arcs = arcs(&diagram, &drawing);
        assert_eq!(crossings(&arcs), 0, "{loops} loops");
        for &at in &drawing.positions {
            assert!(arcs.iter().all(|arc| arc.ends.contains(&at) || arc.distance(at) > 4.0), "{loops} loops");
        }
    }
}

#[test]
fn kuratowski_graphs_have_one_crossing() {
    for paths in ["abcdeacebda", "abcdefa ad be cf"] {
        assert!(Graph::new("", "", paths).pictures().all(|picture| picture.crossings() == 1), "{paths}");
    }
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

/// Anything that the interface allows. The constraints are read off one set of positions, so they agree.
fn arbitrary(random: &mut Random) -> Diagram {
    let count = 1 + random.below(8);
    let [width, height] = [0, 1].map(|_| pick(random, &[0.0, 3.0, 100.0, 100.0, 150.0, 150.0, 4000.0]));
    let witness: Vec<Point> =
        (0..count).map(|_| Point::new(width * random.unit(), height * random.unit())).collect();
    let order = pick(random, &[Rank::Taste, Rank::Author]);
    let mut diagram = Diagram { width, height, ..Diagram::default() };
    let pinning = pick(random, &[0.0, 0.0, 0.3, 1.0]);
    for &at in &witness {
        let radius = pick(random, &[0.0, 0.0, 0.0, 2.0, 80.0]);
        diagram.nodes.push(Node {
            pinned: (random.unit() < pinning).then_some(at),
            outline: Outline::circle(radius),
            ..Node::default()
        });
    }
    for _ in 0..random.below(2 * count + 1) {
        let (from, to) = (random.below(count), random.below(count));
        let route = match from == to {
            true => Route::Loop(Circle {
                angle: pick(random, &[None, Some(2.0)]),
                diameter: pick(random, &[None, Some(0.0), Some(20.0)]),
            }),
            false => Route::Arc(pick(random, &[0.0, 1.0, -0.4, 50.0])),
        };
        let tension = pick(random, &[1.0, 1.0, 1.0, 0.0, -2.0, 1e9, 1e-9]);
        let (visible, arrow) = (random.below(8) > 0, pick(random, &[Some(Arrow::Forward), None]));
        diagram.edges.push(Edge {
            from,
            to,
            tension,
            route: (random.below(6) == 0).then_some(route),
            ink: Ink { visible, arrow, ..PLAIN },
            ..Edge::default()
        });
    }
    for _ in 0..random.below(4) {
        let side = pick(random, &[Side::Left, Side::Right, Side::Top, Side::Bottom, Side::Surround]);
        let legs = (0..random.below(4)).map(|_| random.below(count)).collect();
        diagram.rows.push(Row { side, legs, order, ..Row::default() });
    }
    for _ in 0..pick(random, &[0, 0, 1, 3]) {
        let (from, to) = (random.below(count), random.below(count));
        let chord = witness[from].to(witness[to]);
        match random.below(3) {
            0 => diagram.measures.push(Measure { from, to, kind: MeasureKind::Length(chord.length()) }),
            1 if chord.length() > 0.01 => {
                diagram.measures.push(Measure { from, to, kind: MeasureKind::Angle(chord.angle()) })
            }
            _ => diagram
                .equations
                .push(Equation { terms: vec![(2 * to, 1.0), (2 * from, -1.0)], value: chord.x }),
        }
    }
    diagram
}

#[test]
fn anything_gets_a_finite_repeatable_drawing_that_keeps_its_constraints() {
    for seed in 0..150 {
        let diagram = arbitrary(&mut Random::new(seed));
        let drawing = solve(&diagram).unwrap_or_else(|error| panic!("seed {seed}: {error:?}"));
        assert!(seed % 10 > 0 || solve(&diagram).as_ref() == Ok(&drawing), "seed {seed}");
        let at = &drawing.positions;
        assert!(at.iter().all(|at| (at.x + at.y).is_finite()), "seed {seed}");
        assert!(
            arcs(&diagram, &drawing).iter().all(|arc| (arc.bend + arc.ends[1].x).is_finite()),
            "seed {seed}"
        );
        assert!(diagram.nodes.iter().zip(at).all(|(node, at)| node.pinned.is_none_or(|pin| pin == *at)));
        for Equation { terms, value } in &diagram.equations {
            let sum: f64 = terms.iter().map(|&(variable, share)| share * at[variable / 2].x).sum();
            assert!((sum - value).abs() < 1e-6, "seed {seed}");
        }
        for measure in &diagram.measures {
            let chord = at[measure.from].to(at[measure.to]);
            let wanted = match measure.kind {
                MeasureKind::Length(length) => Vector::from_angle(chord.angle()) * length,
                MeasureKind::Angle(angle) => Vector::from_angle(angle) * chord.length(),
            };
            assert!((chord - wanted).length() < 1e-6, "seed {seed}");
        }
        for (edge, route) in diagram.edges.iter().zip(&routes(&drawing)) {
            assert!(!matches!(edge.route, Some(given @ Route::Arc(_)) if given != *route), "seed {seed}");
        }
    }
}

#[test]
fn an_empty_problem_has_an_empty_drawing() {
    assert_eq!(solve(&Diagram::default()), Ok(Drawing::default()));
}
