//! The tension layout against closed forms, and its properties on random graphs.

use feynmf_lua::{Error, Graph, Point, Side, Vertex};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn near(a: Point, b: Point) -> bool {
    (a.x - b.x).hypot(a.y - b.y) < 1e-6
}

fn vertices(graph: &mut Graph, count: usize) -> Vec<Vertex> {
    (0..count).map(|k| graph.vertex(&format!("v{k}")).unwrap()).collect()
}

fn connect(graph: &mut Graph, from: Vertex, to: Vertex, tension: f64) {
    let line = graph.line(from, to, "plain").unwrap();
    graph.set_tension(line, tension).unwrap();
}

#[test]
fn the_papers_first_figure_has_its_closed_form() {
    let mut graph = Graph::new(40.0, 30.0).unwrap();
    let v = vertices(&mut graph, 6);
    graph.legs(Side::Left, &[v[0], v[2]]).unwrap();
    graph.legs(Side::Right, &[v[1], v[3]]).unwrap();
    for (a, b) in [(0, 4), (4, 1), (2, 5), (5, 3), (4, 5)] {
        connect(&mut graph, v[a], v[b], 1.0);
    }
    graph.solve().unwrap();
    let at = |k: usize| graph.position(v[k]).unwrap();
    let mix = |weights: [f64; 4]| {
        let sum = |part: fn(Point) -> f64| (0..4).map(|k| weights[k] * part(at(k)) / 8.0).sum();
        Point::new(sum(|p| p.x), sum(|p| p.y))
    };
    assert!(near(at(0), Point::new(4.0, 0.0)) && near(at(3), Point::new(36.0, 30.0)));
    assert!(near(at(4), mix([3.0, 3.0, 1.0, 1.0])) && near(at(5), mix([1.0, 1.0, 3.0, 3.0])));
}

#[test]
fn a_flat_box_has_finite_galleries() {
    let mut graph = Graph::new(60.0, 0.0).unwrap();
    let v = vertices(&mut graph, 3);
    graph.legs(Side::Surround, &v).unwrap();
    let places: Vec<Point> = v.iter().map(|&leg| graph.position(leg).unwrap()).collect();
    assert!(places.iter().all(|at| at.y.abs() < 100.0) && places[0].x > places[1].x + 20.0, "{places:?}");
}

#[test]
fn a_polygon_is_regular_and_anticlockwise() {
    let mut graph = Graph::new(10.0, 10.0).unwrap();
    let v = vertices(&mut graph, 4);
    graph.polygon(&v, 1.0).unwrap();
    graph.place(v[0], Point::new(0.0, 0.0)).unwrap();
    graph.place(v[2], Point::new(2.0, 2.0)).unwrap();
    assert!(near(graph.position(v[1]).unwrap(), Point::new(2.0, 0.0)));
    assert!(near(graph.position(v[3]).unwrap(), Point::new(0.0, 2.0)));
}

#[test]
fn a_system_with_no_unique_solution_names_its_vertices() {
    let mut graph = Graph::new(10.0, 10.0).unwrap();
    let v = vertices(&mut graph, 6);
    graph.legs(Side::Left, &v[..2]).unwrap();
    // v2 is held, v3 is pulled and pushed equally, and v4 and v5 float together.
    for (a, b, tension) in [(0, 2, 1.0), (1, 2, -0.5), (0, 3, 0.3), (1, 3, -0.3), (4, 5, 1.0)] {
        connect(&mut graph, v[a], v[b], tension);
    }
    assert_eq!(graph.solve(), Err(Error::Undetermined(["v3", "v4", "v5"].map(String::from).into())));
    assert!(near(graph.position(v[2]).unwrap(), Point::new(1.0, -10.0)));
}

#[test]
fn a_long_chain_goes_through_the_sparse_solver() {
    for tension in [1.0, -1.0] {
        let mut graph = Graph::new(2000.0, 10.0).unwrap();
        let v = vertices(&mut graph, 2001);
        graph.legs(Side::Left, &v[..1]).unwrap();
        graph.legs(Side::Right, &v[2000..]).unwrap();
        v.windows(2).for_each(|pair| connect(&mut graph, pair[0], pair[1], tension));
        graph.solve().unwrap();
        assert!((0..=2000).all(|k| near(graph.position(v[k]).unwrap(), Point::new(k as f64, 5.0))));
    }
}

const LEGS: usize = 3;

/// Each later vertex is joined to an earlier one, and then come extra lines.
fn lines() -> impl Strategy<Value = Vec<(usize, usize, f64)>> {
    let line = (0..1000usize, 0..1000usize, 0.05..20.0);
    (prop::collection::vec(line.clone(), 2..70), prop::collection::vec(line, 0..30)).prop_map(
        |(tree, extra)| {
            let count = LEGS + tree.len();
            let tree = tree.into_iter().enumerate().map(|(k, (a, _, t))| (a % (LEGS + k), LEGS + k, t));
            tree.chain(extra.into_iter().map(|(a, b, t)| (a % count, b % count, t))).collect()
        },
    )
}

fn solved(lines: &[(usize, usize, f64)], factor: f64, step: Option<(Option<f64>, f64)>) -> Vec<Point> {
    let mut graph = Graph::new(100.0, 80.0).unwrap();
    let v = vertices(&mut graph, lines.iter().map(|line| line.1).max().unwrap() + 1);
    graph.legs(Side::Surround, &v[..LEGS]).unwrap();
    lines.iter().for_each(|&(a, b, tension)| connect(&mut graph, v[a], v[b], tension * factor));
    if let Some((dx, dy)) = step {
        graph.fix(v[LEGS], v[LEGS + 1], dx, Some(dy)).unwrap();
    }
    graph.solve().unwrap();
    v.iter().map(|&vertex| graph.position(vertex).unwrap()).collect()
}

fn force(lines: &[(usize, usize, f64)], at: &[Point], vertex: usize) -> Point {
    lines.iter().filter(|line| line.0 == vertex || line.1 == vertex).fold(
        Point::default(),
        |sum, &(a, b, t)| {
            let other = at[a + b - vertex];
            Point::new(sum.x + t * (other.x - at[vertex].x), sum.y + t * (other.y - at[vertex].y))
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1995), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn forces_balance_at_every_free_vertex(lines in lines()) {
        let at = solved(&lines, 1.0, None);
        prop_assert!((LEGS..at.len()).all(|vertex| near(force(&lines, &at, vertex), Point::default())));
    }

    #[test]
    fn scaling_all_tensions_changes_nothing(lines in lines(), power in -9..9) {
        let (plain, scaled) = (solved(&lines, 1.0, None), solved(&lines, 10f64.powi(power), None));
        prop_assert!(plain.into_iter().zip(scaled).all(|(a, b)| near(a, b)));
    }

    #[test]
    fn a_constraint_holds_and_only_passes_force_on(lines in lines(), dx in prop::option::of(-50.0..50.0), dy in -50.0..50.0) {
        let at = solved(&lines, 1.0, Some((dx, dy)));
        let (a, b) = (at[LEGS], at[LEGS + 1]);
        prop_assert!(near(b, Point::new(dx.map_or(b.x, |dx| a.x + dx), a.y + dy)));
        let (on_a, on_b) = (force(&lines, &at, LEGS), force(&lines, &at, LEGS + 1));
        prop_assert!(near(on_a, Point::new(-on_b.x, -on_b.y)));
        prop_assert!(dx.is_some() || on_a.x.abs() < 1e-6);
    }
}
