mod books;
mod canonical;
mod checks;
mod constraints;
mod conventions;
mod hard_graphs;
mod sizes;
mod slopes;
mod wishes;

use std::f64::consts::PI;

use super::pose::curve::Curve;
use super::solve;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{
    Arrow, Circle, Diagram, Edge, Equation, Ink, Node, Outline, Particle, Rank, Route, Row, Side,
};
use crate::layout::drawing::{Drawing, FaultKind};
use crate::layout::numeric::random::Random;
use crate::traits::Style;

const USUAL: f64 = 40.0;
const WIDTH: f64 = 140.0;
const HEIGHT: f64 = 100.0;
const PLAIN: Ink =
    Ink { visible: true, arrow: None, particle: Particle::Matter, reach: 0.5, patterned: false, marks: 0 };

/// A diagram whose nodes are single letters.
#[derive(Clone)]
struct Graph {
    names: Vec<char>,
    diagram: Diagram,
}

impl Graph {
    /// Each word of `paths` is a chain of lines. One that starts with `>` is a fermion line.
    fn new(left: &str, right: &str, paths: &str) -> Self {
        let diagram = Diagram { width: WIDTH, height: HEIGHT, ..Diagram::default() };
        let mut graph = Self { names: Vec::new(), diagram };
        graph.add_legs(Side::Left, left);
        graph.add_legs(Side::Right, right);
        for path in paths.split_whitespace() {
            let nodes: Vec<usize> =
                path.trim_start_matches('>').chars().map(|name| graph.add(name)).collect();
            let arrow = path.starts_with('>').then_some(Arrow::Forward);
            graph.diagram.edges.extend(
                nodes.windows(2).map(|pair| Edge { ink: Ink { arrow, ..PLAIN }, ..edge(pair[0], pair[1]) }),
            );
        }
        graph
    }

    /// At natural size. Each word of `chains` is a style, a colon and its nodes. Legs run from the bottom up.
    fn natural(left: &str, right: &str, chains: &str) -> Self {
        let mut graph = Self::new(left, right, "");
        graph.diagram.natural = Some(USUAL);
        for (style, names) in chains.split_whitespace().map(|chain| chain.split_once(':').unwrap()) {
            let (ink, nodes) = (Style::named(style).unwrap().ink, graph.nodes(names));
            graph.diagram.edges.extend(nodes.windows(2).map(|pair| Edge { ink, ..edge(pair[0], pair[1]) }));
        }
        graph
    }

    fn nodes(&mut self, names: &str) -> Vec<usize> {
        names.chars().map(|name| self.add(name)).collect()
    }

    /// Changes the first line between each two neighbours of a chain.
    fn with_lines(mut self, names: &str, change: impl Fn(&mut Edge)) -> Self {
        for pair in self.nodes(names).windows(2) {
            change(self.diagram.edges.iter_mut().find(|edge| edge.ends() == pair).unwrap());
        }
        self
    }

    fn with_outline(mut self, names: &str, outline: Outline) -> Self {
        self.nodes(names).into_iter().for_each(|node| self.diagram.nodes[node].outline = outline);
        self
    }

    fn with_row(mut self, side: Side, names: &str) -> Self {
        self.add_legs(side, names);
        self
    }

    fn with_hadron(mut self, names: &str) -> Self {
        let legs = self.nodes(names);
        self.diagram.hadrons.push(legs);
        self
    }

    /// Fixes the step from the first node to the second.
    fn with_step(mut self, names: &str, step: [f64; 2]) -> Self {
        let ends = self.nodes(names);
        let equation = |axis: usize| Equation {
            terms: vec![(2 * ends[0] + axis, -1.0), (2 * ends[1] + axis, 1.0)],
            value: step[axis],
        };
        self.diagram.equations.extend([0, 1].map(equation));
        self
    }

    fn add(&mut self, name: char) -> usize {
        if !self.names.contains(&name) {
            self.names.push(name);
            self.diagram.nodes.push(Node::default());
        }
        self.index(name)
    }

    fn add_legs(&mut self, side: Side, names: &str) {
        let legs = names.chars().map(|name| self.add(name)).collect();
        self.diagram.rows.push(Row { side, legs, ..Row::default() });
    }

    fn index(&self, name: char) -> usize {
        self.names.iter().position(|&known| known == name).unwrap()
    }

    fn pin(&mut self, name: char, x: f64, y: f64) {
        let index = self.index(name);
        self.diagram.nodes[index].pinned = Some(Point::new(x, y));
    }

    fn draw(&self) -> Picture {
        Picture { graph: self.clone(), drawing: solve(&self.diagram).unwrap() }
    }

    /// The graph with its lines given in several orders, none of which may matter.
    fn pictures(mut self) -> impl Iterator<Item = Picture> {
        let mut random = Random::new(7);
        (0..4).map(move |_| {
            random.shuffle(&mut self.diagram.edges);
            self.draw()
        })
    }
}

fn edge(from: usize, to: usize) -> Edge {
    Edge { from, to, ink: PLAIN, ..Edge::default() }
}

fn free_legs(diagram: &mut Diagram) {
    diagram.rows.iter_mut().for_each(|row| row.order = Rank::Taste);
}

fn routes(drawing: &Drawing) -> Vec<Route> {
    drawing.lines.iter().map(|line| line.route).collect()
}

struct Picture {
    graph: Graph,
    drawing: Drawing,
}

impl Picture {
    fn at(&self, name: char) -> Point {
        self.drawing.positions[self.graph.index(name)]
    }

    fn step(&self, names: &str) -> Vector {
        let ends: Vec<Point> = names.chars().map(|name| self.at(name)).collect();
        ends[0].to(ends[1])
    }

    /// In degrees.
    fn bearing(&self, names: &str) -> f64 {
        self.step(names).angle().to_degrees()
    }

    /// Of the lines between two nodes, each to the left of the way from the first, in increasing order.
    fn bends(&self, names: &str) -> Vec<f64> {
        let ends: Vec<usize> = names.chars().map(|name| self.graph.index(name)).collect();
        let bend = |(edge, route): (&Edge, Route)| match route {
            Route::Arc(bend) if edge.ends() == ends[..] => Some(bend),
            Route::Arc(bend) if [edge.to, edge.from] == ends[..] => Some(-bend),
            _ => None,
        };
        let mut bends: Vec<f64> =
            self.graph.diagram.edges.iter().zip(routes(&self.drawing)).filter_map(bend).collect();
        bends.sort_by(f64::total_cmp);
        bends
    }

    fn faults(&self) -> Vec<FaultKind> {
        self.drawing.faults.iter().map(|fault| fault.kind).collect()
    }

    fn arcs(&self) -> Vec<Curve> {
        arcs(&self.graph.diagram, &self.drawing)
    }

    fn between(&self, from: char, to: char) -> Vec<Curve> {
        let joins = |curve: &Curve| [from, to].iter().all(|&name| curve.ends.contains(&self.at(name)));
        self.arcs().into_iter().filter(joins).collect()
    }

    fn is_level(&self, names: &str) -> bool {
        self.agree(names, |at| at.y)
    }

    fn is_upright(&self, names: &str) -> bool {
        self.agree(names, |at| at.x)
    }

    fn agree(&self, names: &str, coordinate: fn(Point) -> f64) -> bool {
        let values: Vec<f64> = names.chars().map(|name| coordinate(self.at(name))).collect();
        values.iter().all(|value| (value - values[0]).abs() < 1e-6)
    }

    fn is_straight(&self, names: &str) -> bool {
        let names: Vec<char> = names.chars().collect();
        let whole = Curve::new(self.at(names[0]), self.at(names[names.len() - 1]), 0.0);
        let on_it = |curve: &Curve| (0..=2).all(|step| whole.distance(curve.at(0.5 * f64::from(step))) < 0.1);
        names.windows(2).all(|pair| self.between(pair[0], pair[1]).iter().any(on_it))
    }

    /// Whether a closed chain lies on one circle, given two opposite points of it.
    fn is_round(&self, names: &str, [from, to]: [Point; 2]) -> bool {
        let (centre, radius) = (from.lerp(to, 0.5), 0.5 * from.distance(to));
        let on_it = |curve: &Curve| {
            (0..=4).all(|step| (centre.distance(curve.at(0.25 * f64::from(step))) - radius).abs() < 0.1)
        };
        let names: Vec<char> = names.chars().collect();
        names.windows(2).all(|pair| self.between(pair[0], pair[1]).iter().any(on_it))
    }

    fn crossings(&self) -> usize {
        crossings(&self.arcs())
    }
}

/// Every visible line, with a self-loop as two arcs.
fn arcs(diagram: &Diagram, drawing: &Drawing) -> Vec<Curve> {
    let all = diagram.edges.iter().zip(super::pose::picture::arcs(diagram, drawing));
    all.filter(|(edge, _)| edge.ink.visible).flat_map(|(_, arcs)| arcs).collect()
}

fn crossings(arcs: &[Curve]) -> usize {
    arcs.iter().enumerate().flat_map(|(at, arc)| arcs[..at].iter().map(|other| arc.crossings(other))).sum()
}

fn random_curve(random: &mut Random) -> Curve {
    let [from, to] = [0, 1].map(|_| Point::new(random.signed(), random.signed()));
    Curve::new(from, to, if random.below(4) == 0 { 0.0 } else { 2.0 * random.signed() })
}

fn samples(curve: &Curve, count: usize) -> Vec<Point> {
    let [from, to] = curve.ends;
    let at = |t: f64| {
        if curve.bend == 0.0 {
            return from.lerp(to, t);
        }
        let length = curve.chord_length * libm::sin(curve.swing * t) / libm::sin(curve.swing);
        from.moved(Vector::from_angle(curve.chord_angle + curve.swing * (1.0 - t)) * length)
    };
    (0..=count).map(|step| at(step as f64 / count as f64)).collect()
}

#[test]
fn a_bend_of_one_is_a_semicircle_to_the_left() {
    let curve = Curve::new(Point::new(0.0, 0.0), Point::new(2.0, 0.0), 1.0);
    assert!(curve.at(0.5).distance(Point::new(1.0, 1.0)) < 1e-12);
    assert!((curve.swing - PI / 2.0).abs() < 1e-12 && (curve.curvature + 1.0).abs() < 1e-12);
}

#[test]
fn distances_and_peaks_agree_with_dense_samples() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let (curve, point) = (random_curve(&mut random), Point::new(random.signed(), random.signed()));
        let points = samples(&curve, 1000);
        let nearest = points.iter().map(|at| at.distance(point)).fold(f64::MAX, f64::min);
        assert!((curve.distance(point) - nearest).abs() < 5e-3);
        let highest = points.iter().map(|at| at.y).fold(f64::MIN, f64::max);
        let ends = curve.ends[0].y.max(curve.ends[1].y);
        assert!(
            (curve.peak(Vector::new(0.0, 1.0)).map_or(ends, |peak| peak.max(ends)) - highest).abs() < 1e-4
        );
    }
}

#[test]
fn crossings_agree_with_polylines() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let curves = [0, 1].map(|_| random_curve(&mut random));
        let [first, second] = curves.map(|curve| samples(&curve, 100));
        let pairs =
            first.windows(2).flat_map(|a| second.windows(2).map(move |b| ([a[0], a[1]], [b[0], b[1]])));
        let expected = pairs.filter(|&(a, b)| super::pose::curve::segments_cross(a, b)).count();
        assert_eq!(curves[0].crossings(&curves[1]), expected);
    }
}
