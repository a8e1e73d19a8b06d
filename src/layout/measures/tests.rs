use std::f64::consts::PI;

use super::solve;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::MeasureKind::{Angle, Length};
use crate::layout::diagram::{Diagram, Edge, Equation, Measure, MeasureKind, Node};
use crate::layout::drawing::Impossible;
use crate::layout::numeric::random::Random;

/// Equal springs from (0, 0) to (`span`, 0), with their linear solution.
fn chain(lines: usize, span: f64, measures: &[(usize, usize, MeasureKind)]) -> (Diagram, Vec<Point>) {
    let start: Vec<Point> = (0..=lines).map(|at| Point::new(span * at as f64 / lines as f64, 0.0)).collect();
    let node = |at: usize| Node { pinned: at.is_multiple_of(lines).then_some(start[at]), ..Node::default() };
    let edge = |from| Edge { from, to: from + 1, ..Edge::default() };
    let diagram = Diagram {
        nodes: (0..=lines).map(node).collect(),
        edges: (0..lines).map(edge).collect(),
        measures: measures.iter().map(|&(from, to, kind)| Measure { from, to, kind }).collect(),
        ..Diagram::default()
    };
    (diagram, start)
}

fn solved((diagram, start): &(Diagram, Vec<Point>)) -> Vec<Point> {
    let positions = solve(diagram, start).unwrap();
    for measure in &diagram.measures {
        let chord = positions[measure.from].to(positions[measure.to]);
        let wanted = match measure.kind {
            Length(length) => Vector::from_angle(chord.angle()) * length,
            Angle(angle) => Vector::from_angle(angle) * chord.length(),
        };
        assert!((chord - wanted).length() < 1e-6, "{measure:?} has {chord:?}");
    }
    positions
}

fn assert_near(at: Point, x: f64, y: f64) {
    assert!(at.distance(Point::new(x, y)) < 1e-3, "{at:?} is not ({x}, {y})");
}

#[test]
fn a_fixed_length_keeps_its_direction_and_centre() {
    for length in [0.0, 10.0, 80.0] {
        let positions = solved(&chain(3, 90.0, &[(1, 2, Length(length))]));
        assert_near(positions[1], 45.0 - length / 2.0, 0.0);
        assert_near(positions[2], 45.0 + length / 2.0, 0.0);
    }
}

#[test]
fn a_fixed_angle_projects_the_chord() {
    let positions = solved(&chain(2, 100.0, &[(0, 1, Angle(PI / 4.0))]));
    assert_near(positions[1], 25.0, 25.0);
}

#[test]
fn an_angle_against_the_pull_keeps_a_direction() {
    let positions = solved(&chain(2, 100.0, &[(0, 1, Angle(PI))]));
    assert!(positions[1].x < -0.5);
}

#[test]
fn a_straight_start_buckles_upwards() {
    let positions = solved(&chain(2, 60.0, &[(0, 1, Length(50.0)), (1, 2, Length(50.0))]));
    assert_near(positions[1], 30.0, 40.0);
}

#[test]
fn coinciding_ends_part() {
    solved(&chain(3, 0.0, &[(1, 2, Length(20.0)), (0, 1, Length(20.0)), (0, 2, Length(20.0))]));
}

#[test]
fn a_taut_chain_and_repeated_measures_are_possible() {
    solved(&chain(2, 100.0, &[(0, 1, Length(30.0)), (1, 2, Length(70.0)), (1, 0, Length(30.0))]));
}

#[test]
fn equations_hold_and_odd_tensions_do_no_harm() {
    for tension in [0.0, -0.2, -50.0, 1e9] {
        let mut case = chain(3, 90.0, &[(1, 2, Length(50.0)), (0, 1, Length(40.0))]);
        case.0.edges[1].tension = tension;
        case.0.equations.push(Equation { terms: vec![(3, 1.0), (5, -1.0)], value: 0.0 });
        let positions = solved(&case);
        assert!((positions[1].y - positions[2].y).abs() < 1e-9);
    }
}

#[test]
fn only_the_guilty_are_named() {
    let guilty = |measures: &[_]| {
        let (diagram, start) = chain(5, 100.0, measures);
        solve(&diagram, &start).unwrap_err()
    };
    let innocent = (3, 4, Length(25.0));
    assert_eq!(guilty(&[innocent, (0, 5, Length(99.0))]), Impossible(vec![1]));
    assert_eq!(guilty(&[innocent, (1, 2, Length(-1.0))]), Impossible(vec![1]));
    assert_eq!(guilty(&[(1, 2, Angle(1.0)), innocent, (2, 1, Angle(1.0))]), Impossible(vec![0, 2]));
    assert_eq!(guilty(&[(0, 2, Length(40.0)), innocent, (2, 5, Length(40.0))]), Impossible(vec![0, 2]));
}

#[test]
fn measures_read_off_a_drawing_are_met() {
    let mut random = Random::new(1);
    for lines in (3..13).cycle().take(60).chain([200]) {
        let mut witness: Vec<Point> =
            (0..=lines).map(|_| Point::new(100.0 * random.unit(), 50.0 * random.signed())).collect();
        (witness[0], witness[lines]) = (Point::new(0.0, 0.0), Point::new(100.0, 0.0));
        let measure = |_| {
            let from = random.below(lines);
            let to = from + 1 + random.below(lines - from);
            let chord = witness[from].to(witness[to]);
            (from, to, if random.below(2) == 0 { Length(chord.length()) } else { Angle(chord.angle()) })
        };
        solved(&chain(lines, 100.0, &(0..lines.min(30)).map(measure).collect::<Vec<_>>()));
    }
}
