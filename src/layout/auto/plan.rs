//! Decides what is round, what is straight and what bows, by the conventions of textbooks.

use super::blocks::Block;
use super::curve::Curve;
use super::embedding::{outline, rails};
use super::flows::Flows;
use super::model::{Dart, Link, Model};
use super::sketch::Sketch;

/// For a block that books draw round and this plan does not.
const UNROUND_COST: f64 = 2.5;
/// For a polygon whose sides this plan leaves crooked.
const CROOKED_COST: f64 = 1.2;
/// For one whose outline crosses itself, as in a crossed ladder, but whose rails are straight.
const TWISTED_COST: f64 = 0.3;
/// For each node inside an outline: books put as many as they can on it.
const INNER_NODE_COST: f64 = 0.6;
/// The bend of a bubble that stands for one side of a loop, and of one that sits on a propagator.
const LENS: f64 = 0.45;
const SEMICIRCLE: f64 = 1.0;
/// The bend of a line that spans part of a polygon's side from within.
const INNER_BOW: f64 = 0.5;
/// For each line that bows to the other side of its fermion line than most: books nest them.
const OPPOSITE_BOW_COST: f64 = 0.5;
/// The bend of a line that is part of an arch over a fermion line.
const ARCH: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// Straight, or as the user gave it.
    Fixed,
    /// Part of a ring.
    Round,
    /// Beside a ring's line, on its inside. The angles at its ends decide its bend.
    Inner,
    /// Aims for this bend.
    Bowed(f64),
}

#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    pub shapes: Vec<Shape>,
    /// Roughly the bend that each line will take.
    pub openings: Vec<f64>,
    /// Pairs of lines between the same nodes that bend equally to either side.
    pub twins: Vec<[Dart; 2]>,
    /// For each ring, where it passes through a node: the dart back along it, and the dart onward.
    pub rings: Vec<Vec<[Dart; 2]>>,
    /// The same where a straight run does.
    pub run_joints: Vec<[Dart; 2]>,
    /// Lines inside an outline, whose lengths follow from it.
    pub enclosed: Vec<bool>,
    pub cost: f64,
}

impl Plan {
    /// A plan that is not `formal` only opens the bubbles.
    pub fn new(model: &Model, flows: &Flows, sketch: &Sketch, formal: bool) -> Self {
        let count = model.lines.len();
        let plan = Self {
            shapes: vec![Shape::Fixed; count],
            openings: vec![0.0; count],
            twins: Vec::new(),
            rings: Vec::new(),
            run_joints: Vec::new(),
            enclosed: vec![false; count],
            cost: 0.0,
        };
        let mut planner = Planner { model, flows, sketch, plan };
        for block in &model.blocks {
            if formal || block.nodes.len() == 2 {
                planner.shape_block(block);
            } else {
                planner.forgo(block, CROOKED_COST);
            }
        }
        for link in &model.links {
            planner.fan(link, planner.emptier_side(link));
        }
        planner.plan
    }
}

struct Planner<'a> {
    model: &'a Model,
    flows: &'a Flows,
    sketch: &'a Sketch,
    plan: Plan,
}

impl Planner<'_> {
    fn forgo(&mut self, block: &Block, crooked_cost: f64) {
        if block.nodes.len() > 2 {
            self.plan.cost += if block.is_round() { UNROUND_COST } else { crooked_cost };
        }
    }

    fn shape_block(&mut self, block: &Block) {
        let model = self.model;
        if let [link] = block.links[..]
            && self.is_walled_in(&model.links[link])
        {
            return;
        }
        if let Some(spine) = self.flows.spine(model, block) {
            return self.spine(block, &spine);
        }
        let Some(cycle) = outline(model, self.sketch, block) else {
            if !block.is_round() {
                self.twisted(block);
            }
            return self.forgo(block, TWISTED_COST);
        };
        let darts = || block.links.iter().flat_map(|&link| &model.links[link].darts);
        let onward = |index: usize| model.darts_between(cycle[index], cycle[(index + 1) % cycle.len()]);
        let rim: Vec<Dart> = (0..cycle.len()).flat_map(onward).collect();
        if !block.is_round() {
            self.polygon(block, &cycle);
        } else if rim.iter().all(|dart| model.lines[dart.line].given_bend.is_none()) {
            self.ring(&cycle);
        } else {
            return self.forgo(block, CROOKED_COST);
        }
        darts().for_each(|dart| self.plan.enclosed[dart.line] = rim.iter().all(|on| on.line != dart.line));
        self.plan.cost += INNER_NODE_COST * (block.nodes.len() - cycle.len()) as f64;
    }

    fn set(&mut self, dart: Dart, shape: Shape, bend_to_left: f64) {
        self.plan.shapes[dart.line] = shape;
        self.plan.openings[dart.line] = dart.sign() * bend_to_left;
    }

    fn bow(&mut self, dart: Dart, bend_to_left: f64) {
        if bend_to_left != 0.0 {
            self.set(dart, Shape::Bowed(dart.sign() * bend_to_left), bend_to_left);
        }
    }

    /// The darts of a bundle with the fermion lines first, since those belong on the ring.
    fn fermions_first(&self, from: usize, to: usize) -> Vec<Dart> {
        let mut darts = self.model.darts_between(from, to);
        darts.sort_by_key(|dart| !self.model.lines[dart.line].flows);
        darts
    }

    fn ring(&mut self, cycle: &[usize]) {
        let mut rim = Vec::new();
        if let [from, to] = *cycle {
            let mut darts = self.fermions_first(from, to);
            darts.swap(0, 1);
            darts[1..].rotate_left(1);
            let last = darts.len() - 1;
            for (index, &dart) in darts.iter().enumerate().filter(|&(index, _)| 2 * index != last) {
                let bend = 2.0 * index as f64 / last as f64 - 1.0;
                if index == 0 || index == last {
                    self.set(dart, Shape::Round, bend);
                } else {
                    self.bow(dart, bend);
                }
            }
            self.plan.twins.extend((0..darts.len() / 2).map(|index| [darts[index], darts[last - index]]));
            rim = vec![darts[0], darts[last].reversed()];
        } else {
            for (index, &from) in cycle.iter().enumerate() {
                let darts = self.fermions_first(from, cycle[(index + 1) % cycle.len()]);
                for (depth, &dart) in darts.iter().enumerate() {
                    let shape = if depth == 0 { Shape::Round } else { Shape::Inner };
                    self.set(dart, shape, 2.0 * depth as f64 / darts.len() as f64 - 1.0);
                }
                rim.push(darts[0]);
            }
        }
        let joints = (0..rim.len()).map(|index| [rim[index].reversed(), rim[(index + 1) % rim.len()]]);
        self.plan.rings.push(joints.collect());
    }

    /// Keeps a fermion line straight through its self-energy, with the other lines arching over it.
    fn spine(&mut self, block: &Block, path: &[usize]) {
        let model = self.model;
        let sides = self.run(path, SEMICIRCLE);
        let left = sides.iter().filter(|&&side| side > 0.0).count();
        self.plan.cost += OPPOSITE_BOW_COST * left.min(sides.len() - left) as f64;
        for pair in path.windows(2) {
            if let (Some(link), Some(side)) = (model.link_between(pair[0], pair[1]), sides.first()) {
                let link = &model.links[link];
                self.fan(link, if link.ends[0] == pair[0] { *side } else { -side });
            }
        }
        let cycle = outline(model, self.sketch, block).unwrap_or_default();
        for (index, &from) in cycle.iter().enumerate() {
            let to = cycle[(index + 1) % cycle.len()];
            if let [dart] = model.darts_between(from, to)[..]
                && model.lines[dart.line].given_bend.is_none()
                && !(path.contains(&from) && path.contains(&to))
            {
                self.bow(dart, -ARCH);
            }
        }
    }

    /// Straightens the outline from each corner to the next. A self-loop needs a corner of its own.
    fn polygon(&mut self, block: &Block, cycle: &[usize]) {
        let model = self.model;
        let has_loop =
            |node: usize| model.nodes[node].darts.iter().any(|dart| model.lines[dart.line].is_loop);
        let is_corner = |index: &usize| block.corners.contains(&cycle[*index]) || has_loop(cycle[*index]);
        let corners: Vec<usize> = (0..cycle.len()).filter(is_corner).collect();
        if corners.len() < 3 {
            self.plan.cost += CROOKED_COST;
            return;
        }
        for (number, &start) in corners.iter().enumerate() {
            let end = corners.get(number + 1).copied().unwrap_or(corners[0] + cycle.len());
            let side: Vec<usize> = (start..=end).map(|index| cycle[index % cycle.len()]).collect();
            self.run(&side, INNER_BOW);
        }
    }

    /// Straightens the rails of a crossed ladder, and leaves the lengths of its rungs to them.
    fn twisted(&mut self, block: &Block) {
        let rails = rails(self.model, self.sketch, block);
        rails.iter().for_each(|rail| _ = self.run(rail, INNER_BOW));
        let on_rails = |node: &usize| rails.iter().any(|rail| rail.contains(node));
        for link in block.links.iter().map(|&link| &self.model.links[link]) {
            let is_rung = link.ends.iter().all(on_rails)
                && !rails.iter().any(|rail| link.ends.iter().all(|end| rail.contains(end)));
            link.darts.iter().for_each(|dart| self.plan.enclosed[dart.line] = is_rung);
        }
    }

    /// Makes a path straight. Lines that skip part of it bow out on the side where the sketch has them.
    /// Returns the side of each such line: 1 for the left.
    fn run(&mut self, path: &[usize], bend: f64) -> Vec<f64> {
        let mut sides = Vec::new();
        let model = self.model;
        for nodes in path.windows(3) {
            let joint = [nodes[0], nodes[2]].map(|other| model.darts_between(nodes[1], other)[0]);
            self.plan.run_joints.push(joint);
        }
        for last in 2..path.len() {
            for first in 0..last - 1 {
                let origin = self.sketch.at(path[first]);
                let spoke = |node: usize| origin.to(self.sketch.at(node));
                let area: f64 =
                    path[first..=last].windows(2).map(|pair| spoke(pair[0]).cross(spoke(pair[1]))).sum();
                let darts = model.darts_between(path[first], path[last]);
                let free = darts.into_iter().filter(|dart| model.lines[dart.line].given_bend.is_none());
                for (depth, dart) in free.enumerate() {
                    self.bow(dart, bend.copysign(area) / (1 + depth) as f64);
                    sides.push(area.signum());
                }
            }
        }
        sides
    }

    /// Opens a bundle evenly about its chord, or to one side of a fermion line that runs through it.
    fn fan(&mut self, link: &Link, side: f64) {
        let model = self.model;
        if link.darts.len() < 2 || link.darts.iter().any(|dart| self.plan.shapes[dart.line] != Shape::Fixed) {
            return;
        }
        let given = |dart: &Dart| model.lines[dart.line].given_bend.map(|bend| bend * dart.sign());
        let mut taken: Vec<f64> = link.darts.iter().filter_map(given).collect();
        let mut free: Vec<Dart> = link.darts.iter().copied().filter(|dart| given(dart).is_none()).collect();
        let on_propagator = link.ends.iter().all(|&end| model.nodes[end].neighbours.len() <= 2)
            && link.ends.iter().all(|&end| model.nodes[end].darts.len() <= link.darts.len() + 1);
        let widest = if on_propagator { SEMICIRCLE } else { LENS * (link.darts.len() as f64 - 1.0).sqrt() };
        let through: Vec<usize> = (0..free.len()).filter(|&at| self.flows.is_open(free[at].line)).collect();
        if let ([only], true) = (&through[..], taken.is_empty()) {
            free.remove(*only);
            taken.push(0.0);
        }
        if taken.is_empty() && self.is_walled_in(link) {
            free.remove(0);
            taken.push(0.0);
        }
        if taken.is_empty() {
            let last = free.len() - 1;
            for (index, &dart) in free.iter().enumerate() {
                let swing = libm::atan(widest.min(SEMICIRCLE)) * (2.0 * index as f64 / last as f64 - 1.0);
                self.bow(dart, libm::tan(swing));
            }
            self.plan.twins.extend((0..free.len() / 2).map(|index| [free[index], free[last - index]]));
            return;
        }

        let count = free.len() + 1;
        let choices: Vec<f64> = (0..count)
            .flat_map(|step| {
                [side, -side].map(|sign| sign * widest.max(0.6) * (1.0 - step as f64 / count as f64))
            })
            .filter(|&bend| self.fits(link, bend))
            .chain([0.0])
            .collect();
        for dart in free {
            let air = |bend: f64| taken.iter().fold(1.0, |least, other| (bend - other).abs().min(least));
            let best = choices
                .iter()
                .copied()
                .reduce(|best, next| if air(next) > air(best) + 1e-9 { next } else { best });
            taken.extend(best);
            self.bow(dart, best.unwrap_or(0.0));
        }
    }

    /// Whether a bend stays in the box. Ends that can move will make room for it.
    fn fits(&self, link: &Link, bend: f64) -> bool {
        let [from, to] = self.sketch.segment(link.ends);
        link.ends.iter().any(|&end| !self.model.nodes[end].pinned)
            || Curve::new(from, to, bend).stays_within(self.model.size)
    }

    /// Whether a bundle is pinned so close to a wall that it can open to one side only.
    fn is_walled_in(&self, link: &Link) -> bool {
        self.fits(link, LENS) != self.fits(link, -LENS)
    }

    /// 1 if there is less of the drawing to the left of a link than to its right, and otherwise -1.
    fn emptier_side(&self, link: &Link) -> f64 {
        let [from, to] = self.sketch.segment(link.ends);
        let leftness: f64 =
            (0..self.model.nodes.len()).map(|node| from.to(to).cross(from.to(self.sketch.at(node)))).sum();
        if leftness > 0.0 { -1.0 } else { 1.0 }
    }
}
