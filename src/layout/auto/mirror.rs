//! Finds the graph's symmetries that a drawing nearly shows, and makes it show them exactly.

use std::f64::consts::FRAC_PI_2;

use super::candidate::Candidate;
use super::figure::{Figure, direction};
use super::model::{Dart, Model};
use super::relax::{Effort, relax};
use crate::geometry::{Point, Vector};

/// What the first exact mirror is worth, and the second.
pub(super) const MERITS: [f64; 2] = [1.3, 0.3];
/// Of two equally good mirrors the upright one wins: a Mercedes star stands on its foot.
const UPRIGHT_MERIT: f64 = 0.01;
/// A node's partner lies at most this far from its mirror image.
const MATCH_RANGE: f64 = 0.45;
/// Bounds the backtracking, for each node.
const TRIALS_PER_NODE: usize = 20;
/// How many of a floating drawing's mirror lines are tried.
const TURNS: usize = 3;

/// The best of a candidate and its symmetric versions.
pub(super) fn symmetrise(model: &Model, candidate: Candidate) -> Candidate {
    let mut best = candidate.clone();
    let poses =
        if model.floats() { turned(model, &candidate) } else { vec![(candidate.clone(), 0), (candidate, 1)] };
    for (pose, axis) in poses {
        if let Some(once) = mirrored(model, pose, axis) {
            let twice = mirrored(model, once.clone(), 1 - axis);
            best = twice.into_iter().fold(best.or_better(once), Candidate::or_better);
        }
    }
    best
}

/// Imposes the mirror that reverses `axis` about the middle of the box.
fn mirrored(model: &Model, mut candidate: Candidate, axis: usize) -> Option<Candidate> {
    let (partners, _) = partners(model, &candidate.figure, model.centre(), direction(axis, 1.0))?;
    for (node, &partner) in partners.iter().enumerate().filter(|(node, partner)| node <= partner) {
        let across = [(2 * node + axis, 1.0), (2 * partner + axis, 1.0)];
        let along = [(2 * node + 1 - axis, 1.0), (2 * partner + 1 - axis, -1.0)];
        (candidate.space.constrain(&across, model.size[axis]) && candidate.space.constrain(&along, 0.0))
            .then_some(())?;
    }
    for link in &model.links {
        let by_bend = |[from, to]: [usize; 2], sense: f64| {
            let mut darts = model.darts_between(from, to);
            let bend = |dart: &Dart| sense * dart.sign() * candidate.figure.curves[dart.line].bend;
            darts.sort_by(|a, b| bend(a).total_cmp(&bend(b)));
            darts
        };
        for pair in by_bend(link.ends, 1.0).into_iter().zip(by_bend(link.ends.map(|end| partners[end]), -1.0))
        {
            let terms = [pair.0, pair.1].map(|dart| (model.bend(dart.line), dart.sign()));
            candidate.space.constrain(&terms, 0.0).then_some(())?;
        }
    }
    candidate.merit +=
        MERITS[usize::from(candidate.merit > 0.0)] + if axis == 0 { UPRIGHT_MERIT } else { 0.0 };
    relax(model, &mut candidate, Effort::ROUGH);
    Some(candidate)
}

/// A floating drawing, turned so that its likeliest mirror lines stand upright or lie level.
fn turned(model: &Model, candidate: &Candidate) -> Vec<(Candidate, usize)> {
    let figure = &candidate.figure;
    let count = model.nodes.len();
    let sum = (0..count).fold(Vector::default(), |sum, node| sum + Point::default().to(figure.at(node)));
    let centre = Point::default().moved(sum * (1.0 / count as f64));
    let reach = |node: &usize| centre.distance(figure.at(*node));
    let farthest = (0..count).max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(0);
    let bearing = |node: usize| centre.to(figure.at(node)).angle();
    // A mirror takes the farthest node to some other node, or to itself.
    let mut mirrors: Vec<(f64, Vec<usize>, f64)> = (0..count)
        .filter(|&node| alike(model, node, farthest))
        .filter_map(|node| {
            let normal = 0.5 * (bearing(farthest) + bearing(node)) + FRAC_PI_2;
            let (partners, mismatch) = partners(model, figure, centre, Vector::from_angle(normal))?;
            Some((normal, partners, mismatch))
        })
        .collect();
    mirrors.sort_by(|a, b| a.2.total_cmp(&b.2));
    mirrors.dedup_by(|a, b| a.1 == b.1);
    let pose = |normal: f64, axis: usize| {
        let turn = Vector::from_angle(FRAC_PI_2 * axis as f64 - normal);
        let figure = figure.mapped(model, false, |at| {
            let offset = centre.to(at);
            model.centre().moved(turn * offset.x + turn.left() * offset.y)
        });
        let mut pose = candidate.clone();
        pose.figure = fitted(model, &figure);
        (pose, axis)
    };
    mirrors.iter().take(TURNS).flat_map(|mirror| [0, 1].map(|axis| pose(mirror.0, axis))).collect()
}

/// Centres a figure in the box, and shrinks it if it sticks out.
fn fitted(model: &Model, figure: &Figure) -> Figure {
    let extents = [0, 1].map(|axis| figure.extent(model, axis));
    let [x, y] = extents.map(|[low, high]| 0.5 * (low + high));
    let fits = |axis: usize| 0.95 * model.size[axis] / (extents[axis][1] - extents[axis][0]);
    let factor = fits(0).min(fits(1)).min(1.0);
    figure.mapped(model, false, |at| model.centre().moved(Point::new(x, y).to(at) * factor))
}

fn alike(model: &Model, first: usize, second: usize) -> bool {
    let traits = |node: usize| {
        let node = &model.nodes[node];
        (node.darts.len(), node.neighbours.len(), node.centre_of.is_some(), node.row.is_some())
    };
    traits(first) == traits(second)
}

/// An involution of the graph that takes each node close to its mirror image, and how far off it is.
fn partners(model: &Model, figure: &Figure, centre: Point, normal: Vector) -> Option<(Vec<usize>, f64)> {
    let count = model.nodes.len();
    let miss = |node: usize, other: usize| {
        let at = figure.at(node);
        at.moved(normal * (-2.0 * centre.to(at).dot(normal))).distance(figure.at(other))
    };
    let choices = (0..count).map(|node| {
        let mut near: Vec<usize> = (0..count)
            .filter(|&other| alike(model, node, other) && miss(node, other) < MATCH_RANGE)
            .collect();
        near.sort_by(|&a, &b| miss(node, a).total_cmp(&miss(node, b)));
        Some(near).filter(|near| !near.is_empty())
    });
    let choices: Vec<Vec<usize>> = choices.collect::<Option<_>>()?;
    let mut matching =
        Matching { model, choices: &choices, partners: vec![None; count], trials: TRIALS_PER_NODE * count };
    matching.extend().then_some(())?;
    let partners: Vec<usize> = matching.partners.into_iter().flatten().collect();
    keeps_phantoms(model, &partners).then_some(())?;
    let mismatch = partners.iter().enumerate().map(|(node, &partner)| miss(node, partner)).sum();
    Some((partners, mismatch))
}

/// A phantom line on one side only is the user asking for a lopsided drawing.
fn keeps_phantoms(model: &Model, partners: &[usize]) -> bool {
    let phantoms = || model.lines.iter().filter(|line| !line.visible && !line.is_loop);
    phantoms().all(|line| {
        phantoms().any(|image| {
            image.tension == line.tension && line.ends.iter().all(|&end| image.ends.contains(&partners[end]))
        })
    })
}

struct Matching<'a> {
    model: &'a Model,
    choices: &'a [Vec<usize>],
    partners: Vec<Option<usize>>,
    trials: usize,
}

impl Matching<'_> {
    fn extend(&mut self) -> bool {
        let Some(node) = self.partners.iter().position(Option::is_none) else { return true };
        for &partner in &self.choices[node] {
            if self.partners[partner].is_some() || self.trials == 0 {
                continue;
            }
            self.trials -= 1;
            (self.partners[node], self.partners[partner]) = (Some(partner), Some(node));
            if self.keeps_links(node, partner) && self.keeps_links(partner, node) && self.extend() {
                return true;
            }
            (self.partners[node], self.partners[partner]) = (None, None);
        }
        false
    }

    /// Lines of different tensions are not each other's image: the user wants one of them shorter.
    fn keeps_links(&self, node: usize, partner: usize) -> bool {
        let model = self.model;
        let weight = |link: usize| {
            let darts = &model.links[link].darts;
            (darts.len(), darts.iter().map(|dart| model.lines[dart.line].tension).fold(f64::MIN, f64::max))
        };
        model.nodes[node].neighbours.iter().all(|&(next, link)| {
            self.partners[next]
                .is_none_or(|image| model.link_between(partner, image).map(weight) == Some(weight(link)))
        })
    }
}
