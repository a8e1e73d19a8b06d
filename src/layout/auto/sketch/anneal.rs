//! Quick straight-line drawings with few crossings. Each one proposes an embedding and a leg order.

use super::embedding::Sketch;
use super::{turn, tutte};
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::curve::segments_cross;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Link;
use crate::layout::auto::skeleton::rows::LegOrder;
use crate::layout::auto::skeleton::rows::{self, coordinate};
use crate::layout::numeric::order::Order;
use crate::layout::numeric::random::Random;
use crate::layout::numeric::subspace::Terms;

/// Against a stress of about 1 for each badly placed pair of nodes.
const CROSSING_COST: f64 = 6.0;
/// From a planar start no relief of stress is worth a crossing.
const PLANAR_CROSSING_COST: f64 = 1e3;
/// For a node right on a line. More than a crossing, which it could otherwise hide.
const CONTACT_COST: f64 = 8.0;
/// A node is in contact with a line within this share of the usual length.
const CONTACT_RANGE: f64 = 0.3;
/// A fixed length weighs this many lines.
const MEASURE_WEIGHT: f64 = 10.0;
/// Springs a little too long for the box spread a sketch over all of it.
const INFLATION: f64 = 1.15;
const STRESS_PASSES: usize = 12;
const ANNEALING_PASSES: usize = 7;
/// For a loose end, such as a source or a tadpole, that hangs a line's length below its vertex.
const HANGING_COST: f64 = 1.0;
/// For a fixed direction that points backwards. Relaxing cannot turn it round, since it would pass through no length.
const BACKWARDS_COST: f64 = 30.0;
const FIRST_TEMPERATURE: f64 = 1.0;
/// Free nodes keep this share of the box from its edges, so that no line can go round a leg.
const INSET: f64 = 0.06;

/// Where annealing sets out from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    /// Has no crossings if the graph allows that, but knows nothing of pins.
    Planar,
    /// Has a good overall shape, but hides the embeddings that stress dislikes.
    Stress,
    Scatter,
}

pub(crate) struct Sketcher<'a> {
    skeleton: &'a Skeleton,
    motions: Vec<Terms>,
    /// For each node, itself and the nodes that equations drag along with it.
    followers: Vec<Vec<usize>>,
    /// The nodes that can move and are not legs.
    loose: Vec<usize>,
    /// The ideal distance and its weight, for each pair of nodes.
    springs: Vec<Vec<(f64, f64)>>,
    /// What a crossing of each pair of links counts. Nothing if they share a node.
    weights: Vec<Vec<f64>>,
    order: LegOrder,
    has_ports: bool,
    /// Any sketch with no crossing will do.
    pub is_easy: bool,
    keeps_order: bool,
    length: f64,
    crossing_cost: f64,
    random: Random,
}

impl<'a> Sketcher<'a> {
    pub fn new(skeleton: &'a Skeleton, order: LegOrder) -> Self {
        let count = skeleton.nodes.len();
        let motions = skeleton.space.motions();
        let followers: Vec<Vec<usize>> = (0..count)
            .map(|node| {
                let mut all: Vec<_> =
                    motions[2 * node..][..2].iter().flatten().map(|term| term.0 / 2).collect();
                all.order_by(|&node| node);
                all.dedup();
                all
            })
            .collect();
        let loose =
            (0..count).filter(|&node| skeleton.nodes[node].row.is_none() && !followers[node].is_empty());
        let length = INFLATION * skeleton.spacing;
        let spring = |hops: &f64| (hops * length, 1.0 / (hops * hops * length * length));
        let mut springs: Vec<Vec<_>> =
            skeleton.hops.iter().map(|row| row.iter().map(spring).collect()).collect();
        for &([from, to], fixed) in &skeleton.lengths {
            springs[from][to] = (fixed, MEASURE_WEIGHT / (length * length));
            springs[to][from] = springs[from][to];
        }
        let weight = |first: &Link, second: &Link| {
            let pairs = first.darts.iter().flat_map(|a| second.darts.iter().map(|b| [a.line, b.line]));
            let apart = first.ends.iter().all(|end| !second.ends.contains(end));
            if apart { pairs.map(|lines| skeleton.crossing_weight(lines)).sum() } else { 0.0 }
        };
        let links = || skeleton.links.iter();
        Self {
            skeleton,
            weights: links().map(|first| links().map(|second| weight(first, second)).collect()).collect(),
            order,
            has_ports: skeleton.nodes.iter().any(|node| node.has_ports),
            is_easy: false,
            keeps_order: true,
            loose: loose.collect(),
            motions,
            followers,
            springs,
            length,
            crossing_cost: CROSSING_COST,
            random: Random::new(1),
        }
    }

    /// A sketch in which the nodes that have a place stay there.
    pub fn around(&mut self, places: &[Option<Point>]) -> Sketch {
        self.keeps_order = true;
        let mut sketch = self.scatter();
        let all = self.loose.clone();
        self.loose.retain(|&node| places[node].is_none());
        for (node, at) in places.iter().enumerate() {
            at.iter().for_each(|&at| self.put(&mut sketch, node, at));
        }
        self.reduce_stress(&mut sketch);
        turn::within_boundaries(self.skeleton, &mut sketch);
        self.anneal(&mut sketch);
        self.loose = all;
        self.assess(&mut sketch);
        sketch
    }

    /// With `keeps_order` even free legs keep the order that it was given.
    pub fn sketch(&mut self, start: Start, keeps_order: bool) -> Sketch {
        self.keeps_order = keeps_order || !self.skeleton.free_legs;
        let mut sketch = self.scatter();
        self.crossing_cost = if start == Start::Planar { PLANAR_CROSSING_COST } else { CROSSING_COST };
        match start {
            Start::Planar => self.embed(&mut sketch),
            Start::Stress => self.reduce_stress(&mut sketch),
            Start::Scatter => {}
        }
        turn::forwards(self.skeleton, &mut sketch);
        turn::within_boundaries(self.skeleton, &mut sketch);
        if !(self.is_easy && self.is_untangled(&sketch)) {
            self.anneal(&mut sketch);
        }
        turn::bends_outwards(self.skeleton, &mut sketch);
        for (index, row) in self.skeleton.rows.iter().enumerate().filter(|_| !self.keeps_order) {
            rows::order_twins(self.skeleton, row, &mut sketch.order[index]);
            self.fill_slots(&mut sketch, index);
        }
        self.assess(&mut sketch);
        sketch
    }

    fn scatter(&mut self) -> Sketch {
        let skeleton = self.skeleton;
        let mut values = vec![0.0; skeleton.scale() + 1];
        values[skeleton.scale()] = self.length;
        for node in 0..skeleton.nodes.len() {
            let Point { x, y } = self.anywhere();
            (values[2 * node], values[2 * node + 1]) = (x, y);
        }
        skeleton.space.project(&mut values);
        let mut sketch = Sketch { values, order: self.order.clone(), tangle: 0.0, cost: 0.0 };
        let keys: Vec<f64> = skeleton.nodes.iter().map(|_| self.random.unit()).collect();
        (0..skeleton.rows.len()).for_each(|row| self.seat(&mut sketch, row, &keys));
        sketch
    }

    fn embed(&mut self, sketch: &mut Sketch) {
        if let Some(positions) =
            tutte::draw(self.skeleton, &mut sketch.order, self.keeps_order, &mut self.random)
        {
            (0..self.skeleton.nodes.len()).for_each(|node| self.put(sketch, node, positions[node]));
        }
    }

    fn anywhere(&mut self) -> Point {
        let [x, y] = self.skeleton.size.map(|side| side * (INSET + (1.0 - 2.0 * INSET) * self.random.unit()));
        Point::new(x, y)
    }

    fn inside(&self, at: Point) -> Point {
        let [x, y] = [0, 1].map(|axis| {
            coordinate(at, axis)
                .max(INSET * self.skeleton.size[axis])
                .min((1.0 - INSET) * self.skeleton.size[axis])
        });
        Point::new(x, y)
    }

    fn put(&self, sketch: &mut Sketch, node: usize, at: Point) {
        for axis in 0..2 {
            let shift = coordinate(at, axis) - sketch.values[2 * node + axis];
            for &(variable, rate) in &self.motions[2 * node + axis] {
                sketch.values[variable] += rate * shift;
            }
        }
    }

    /// Puts a row's legs in its slots, those that may move in the order of their keys.
    fn seat(&self, sketch: &mut Sketch, row: usize, keys: &[f64]) {
        let moves = |leg: &usize| self.skeleton.nodes[*leg].movable && !self.keeps_order;
        let mut sorted: Vec<usize> = sketch.order[row].iter().copied().filter(moves).collect();
        sorted.order_by(|&one| keys[one]);
        sketch.order[row].iter_mut().filter(|leg| moves(leg)).zip(sorted).for_each(|(seat, leg)| *seat = leg);
        self.fill_slots(sketch, row);
    }

    fn fill_slots(&self, sketch: &mut Sketch, row: usize) {
        for (seat, &slot) in self.skeleton.rows[row].slots.iter().enumerate() {
            self.put(sketch, sketch.order[row][seat], slot);
        }
    }

    /// Stochastic gradient descent on the stress, after Zheng, Pawar and Goodman.
    fn reduce_stress(&mut self, sketch: &mut Sketch) {
        let skeleton = self.skeleton;
        let mut order = self.loose.clone();
        let mut others: Vec<usize> = (0..skeleton.nodes.len()).collect();
        let passes = STRESS_PASSES + others.len() / 2;
        skeleton.work.spend(110 * passes * order.len() * others.len());
        let first_rate = others.len() as f64;
        for pass in 0..passes {
            let rate = first_rate * libm::pow(0.1 / first_rate, pass as f64 / passes as f64);
            self.random.shuffle(&mut order);
            for &node in &order {
                self.random.shuffle(&mut others);
                let mut at = sketch.at(node);
                for &other in others.iter().filter(|&&other| other != node) {
                    let (ideal, weight) = self.springs[node][other];
                    let share = (rate * weight * self.length * self.length).min(0.7);
                    let there = sketch.at(other);
                    at = at.lerp(there, share * (1.0 - ideal / at.distance(there).max(1e-6)));
                }
                self.put(sketch, node, self.inside(at));
            }
            for (index, row) in skeleton.rows.iter().enumerate().filter(|_| !self.keeps_order) {
                let key = |node: usize| {
                    let held = sketch.at(skeleton.nodes[node].neighbours.first().map_or(node, |next| next.0));
                    let round = || (-skeleton.centre().to(held)).angle();
                    row.along().map_or_else(round, |axis| coordinate(held, axis))
                };
                let keys: Vec<f64> = (0..skeleton.nodes.len()).map(key).collect();
                self.seat(sketch, index, &keys);
            }
        }
    }

    fn anneal(&mut self, sketch: &mut Sketch) {
        for pass in 0..ANNEALING_PASSES {
            let heat = 1.0 - (pass + 1) as f64 / ANNEALING_PASSES as f64;
            let temperature = FIRST_TEMPERATURE * heat * heat;
            for index in 0..self.loose.len() {
                self.try_moves(sketch, self.loose[index], heat, temperature);
            }
            for row in 0..if self.keeps_order { 0 } else { self.skeleton.rows.len() } {
                self.try_swap(sketch, row);
            }
        }
    }

    /// A short step, and a jump that can carry the node across lines.
    fn try_moves(&mut self, sketch: &mut Sketch, node: usize, heat: f64, temperature: f64) {
        let mut cost = self.cost_around(sketch, &self.followers[node], f64::MAX);
        for jumps in [true, false] {
            let (home, neighbours) = (sketch.at(node), &self.skeleton.nodes[node].neighbours);
            let (from, reach) = if jumps && !neighbours.is_empty() {
                let [a, b] = [0, 1].map(|_| sketch.at(neighbours[self.random.below(neighbours.len())].0));
                (a.lerp(b, 0.5), 1.2)
            } else {
                (home, 0.15 + 0.5 * heat)
            };
            let offset = Vector::new(self.random.signed(), self.random.signed()) * (reach * self.length);
            self.put(sketch, node, self.inside(from.moved(offset)));
            let limit = cost + 2.0 * temperature * self.random.unit();
            match self.cost_around(sketch, &self.followers[node], limit) {
                trial if trial < limit => cost = trial,
                _ => self.put(sketch, node, home),
            }
        }
    }

    fn try_swap(&mut self, sketch: &mut Sketch, row: usize) {
        let seats = [0, 1].map(|_| self.random.below(sketch.order[row].len()));
        let pair = seats.map(|seat| sketch.order[row][seat]);
        if seats[0] == seats[1] || !pair.iter().all(|&leg| self.skeleton.nodes[leg].movable) {
            return;
        }
        let swap = |sketch: &mut Sketch| {
            sketch.order[row].swap(seats[0], seats[1]);
            self.fill_slots(sketch, row);
        };
        let cost = self.cost_around(sketch, &pair, f64::MAX);
        swap(sketch);
        if self.cost_around(sketch, &pair, cost) >= cost {
            swap(sketch);
        }
    }

    /// The cost of everything that involves these nodes. Gives up once it passes `limit`.
    fn cost_around(&self, sketch: &Sketch, nodes: &[usize], limit: f64) -> f64 {
        let skeleton = self.skeleton;
        skeleton.work.spend(nodes.len() * (60 * skeleton.nodes.len() + 130 * skeleton.links.len()));
        let mut cost = 0.0;
        for &node in nodes {
            let at = sketch.at(node);
            for (other, &(ideal, weight)) in
                self.springs[node].iter().enumerate().filter(|pair| pair.0 != node)
            {
                let error = at.distance(sketch.at(other)) - ideal;
                cost += weight * error * error;
            }
            if let (None, [(host, _)]) = (skeleton.nodes[node].row, &skeleton.nodes[node].neighbours[..]) {
                cost += HANGING_COST * (1.0 + (sketch.at(*host).y - at.y) / self.length).max(0.0);
            }
            for &([from, to], heading) in skeleton.headings.iter().filter(|(ends, _)| ends.contains(&node)) {
                let advance = sketch.at(from).to(sketch.at(to)).dot(heading) / self.length;
                cost += BACKWARDS_COST * (CONTACT_RANGE - advance).max(0.0);
            }
            for &dart in skeleton.nodes[node].darts.iter().filter(|_| self.has_ports) {
                for way in [dart, dart.reversed()] {
                    let Some(port) = &skeleton.lines[way.line].ports[way.end] else { continue };
                    let advance =
                        sketch.at(skeleton.tail(way)).to(sketch.at(skeleton.head(way))).dot(port.outward)
                            / self.length;
                    cost += BACKWARDS_COST * (CONTACT_RANGE - advance).max(0.0);
                }
            }
            for boundary in skeleton.boundaries.iter().filter(|boundary| !boundary.nodes.contains(&node)) {
                let depth = sketch.at(boundary.nodes[0]).to(at).dot(boundary.inward) / self.length;
                cost += BACKWARDS_COST * (CONTACT_RANGE - depth).max(0.0);
            }
            for &(next, own) in &skeleton.nodes[node].neighbours {
                if cost >= limit {
                    return cost;
                }
                cost += self.crossing_cost * self.crossings_of(sketch, own);
                let others = (0..skeleton.nodes.len()).filter(|&other| other != node && other != next);
                let segment = [at, sketch.at(next)];
                cost += others.map(|other| self.contact(sketch.at(other), segment)).sum::<f64>();
            }
            let apart = skeleton.links.iter().filter(|link| !link.ends.contains(&node));
            cost += apart.map(|link| self.contact(at, sketch.segment(link.ends))).sum::<f64>();
        }
        cost
    }

    fn is_untangled(&self, sketch: &Sketch) -> bool {
        (0..self.skeleton.links.len()).all(|link| self.crossings_of(sketch, link) == 0.0)
    }

    fn crossings_of(&self, sketch: &Sketch, link: usize) -> f64 {
        let segment = sketch.segment(self.skeleton.links[link].ends);
        let others = self.skeleton.links.iter().zip(&self.weights[link]);
        let crossed = others
            .filter(|(other, weight)| **weight > 0.0 && segments_cross(segment, sketch.segment(other.ends)));
        crossed.map(|(_, weight)| weight).sum()
    }

    fn contact(&self, at: Point, segment: [Point; 2]) -> f64 {
        let range = CONTACT_RANGE * self.length;
        let [from, to] = segment;
        // Most nodes are far off, which a comparison or two shows.
        let beyond = |at: f64, a: f64, b: f64| {
            (at > a + range && at > b + range) || (at < a - range && at < b - range)
        };
        if beyond(at.x, from.x, to.x) || beyond(at.y, from.y, to.y) {
            return 0.0;
        }
        let gap = at.beside(segment);
        let squared = gap.dot(gap);
        if squared >= range * range {
            return 0.0;
        }
        let depth = 1.0 - squared.sqrt() / range;
        CONTACT_COST * depth * depth
    }

    fn assess(&mut self, sketch: &mut Sketch) {
        self.crossing_cost = CROSSING_COST;
        let all: Vec<usize> = (0..self.skeleton.nodes.len()).collect();
        sketch.tangle =
            (0..self.skeleton.links.len()).map(|link| self.crossings_of(sketch, link)).sum::<f64>() / 2.0;
        sketch.cost = self.cost_around(sketch, &all, f64::MAX);
    }
}
