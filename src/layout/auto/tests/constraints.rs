//! What the user gives is respected.

use super::*;
use crate::layout::diagram::{Circle, Equation, Measure, MeasureKind};
use crate::layout::drawing::Impossible;

fn s_channel() -> Graph {
    Graph::new("ij", "op", "ab iaj obp")
}

fn measure(graph: &mut Graph, from: char, to: char, kind: MeasureKind) {
    let (from, to) = (graph.index(from), graph.index(to));
    graph.diagram.measures.push(Measure { from, to, kind });
}

#[test]
fn legs_lie_on_their_sides_in_order() {
    let mut graph = Graph::new("", "", "1a2 3b4 ab");
    graph.add_legs(Side::Top, "12");
    graph.add_legs(Side::Bottom, "34");
    let picture = graph.draw();
    assert!((picture.at('1').y - HEIGHT).abs() < 1e-9 && picture.is_level("12"));
    assert!(picture.at('3').y.abs() < 1e-9 && picture.is_level("34"));
    assert!(picture.at('1').x < picture.at('2').x && picture.at('3').x < picture.at('4').x);

    let mut graph = Graph::new("", "", "abcda 1a 2b 3c 4d");
    graph.add_legs(Side::Surround, "1234");
    let picture = graph.draw();
    assert!(picture.at('1').distance(Point::new(WIDTH, HEIGHT / 2.0)) < 1e-6);
    assert!(picture.at('2').distance(Point::new(WIDTH / 2.0, HEIGHT)) < 1e-6);
}

#[test]
fn redundant_equations_hold() {
    let mut graph = s_channel();
    let (a, b) = (graph.index('a'), graph.index('b'));
    let rise =
        |scale: f64| Equation { terms: vec![(2 * b + 1, scale), (2 * a + 1, -scale)], value: 20.0 * scale };
    graph.diagram.equations = vec![rise(1.0), rise(-3.0)];
    let picture = graph.draw();
    assert!((picture.at('b').y - picture.at('a').y - 20.0).abs() < 1e-9);
}

#[test]
fn measures_hold_or_are_named() {
    let mut graph = s_channel();
    measure(&mut graph, 'a', 'b', MeasureKind::Length(30.0));
    measure(&mut graph, 'a', 'b', MeasureKind::Angle(0.5));
    measure(&mut graph, 'i', 'a', MeasureKind::Length(60.0));
    let picture = graph.draw();
    let chord = picture.at('a').to(picture.at('b'));
    assert!((chord.length() - 30.0).abs() < 1e-6 && (chord.angle() - 0.5).abs() < 1e-6);
    assert!((picture.at('i').distance(picture.at('a')) - 60.0).abs() < 1e-6);
    measure(&mut graph, 'b', 'a', MeasureKind::Length(40.0));
    assert_eq!(solve(&graph.diagram), Err(Impossible(vec![0, 3])));
}

#[test]
fn tension_shortens_a_line() {
    let lengths = [0.3, 1.0, 2.0, 8.0].map(|tension| {
        let mut graph = s_channel();
        graph.diagram.edges[0].tension = tension;
        graph.draw().arcs()[0].chord_length
    });
    assert!(lengths.windows(2).all(|pair| pair[1] < pair[0] - 1.0), "{lengths:?}");
}

#[test]
fn given_routes_are_kept_and_the_rest_avoid_them() {
    let mut graph = Graph::new("i", "o", "ab ab ia bo");
    graph.diagram.edges[0].route = Some(Route::Arc(0.8));
    let routes = routes(&graph.draw().drawing);
    assert!(matches!(routes[..2], [Route::Arc(0.8), Route::Arc(0.0)]));

    let mut graph = Graph::new("i", "o", "aa iao");
    graph.diagram.edges[0].route = Some(Route::Loop(Circle { angle: Some(-PI / 2.0), diameter: None }));
    let picture = graph.draw();
    assert!(
        matches!(picture.drawing.lines[0].route, Route::Loop(Circle { angle: Some(angle), .. }) if angle == -PI / 2.0)
    );
    assert!(picture.arcs().iter().all(|arc| arc.stays_within([WIDTH, HEIGHT])));
}

#[test]
fn a_line_bows_round_frozen_vertices() {
    let mut graph = Graph::new("", "", "iabco ac");
    "iabco".chars().zip(0..).for_each(|(name, step)| graph.pin(name, 35.0 * f64::from(step), 30.0));
    let picture = graph.draw();
    assert_eq!(picture.at('b'), Point::new(70.0, 30.0));
    assert!(picture.between('a', 'c')[0].distance(picture.at('b')) > 8.0);
    assert!(picture.is_straight("ia") && picture.is_straight("co"));
}

#[test]
fn blobs_are_cleared() {
    let mut graph = Graph::new("ij", "op", "iabo jcdp ac bd");
    let blob = graph.index('a');
    graph.diagram.nodes[blob].outline = Outline::circle(25.0);
    let picture = graph.draw();
    let mut others = picture.arcs().into_iter().filter(|arc| !arc.ends.contains(&picture.at('a')));
    assert!(others.all(|arc| arc.distance(picture.at('a')) > 28.0));
}

#[test]
fn phantoms_pull_but_may_be_crossed() {
    let mut graph = Graph::new("ij", "op", "ip jo");
    graph.diagram.edges[1].ink.visible = false;
    assert_eq!(routes(&graph.draw().drawing), [Route::Arc(0.0); 2]);

    let plain = s_channel();
    let mut pulled = plain.clone();
    let phantom = Edge { ink: Ink::default(), tension: 4.0, ..edge(plain.index('j'), plain.index('a')) };
    pulled.diagram.edges.push(phantom);
    assert!(pulled.draw().at('a').y > plain.draw().at('a').y + 5.0);
}
