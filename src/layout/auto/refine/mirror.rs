//! Finds the graph's symmetries that a drawing nearly shows, and makes it show them exactly.

use std::f64::consts::FRAC_PI_2;

use super::candidate::Candidate;
use super::relax::Effort;
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::{Pose, direction};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::auto::skeleton::work::Stage;
use crate::layout::numeric::order::Order;

/// What the first exact mirror is worth, and the second.
pub(crate) const MERITS: [f64; 2] = [1.3, 0.3];
/// Of two equally good mirrors the upright one wins: a Mercedes star stands on its foot.
const UPRIGHT_MERIT: f64 = 0.01;
/// A node's partner lies at most this far from its mirror image.
const MATCH_RANGE: f64 = 0.45;
/// Straight lines that are this near to their images need no relaxing.
const EXACT: f64 = 2e-3;
/// Bounds the backtracking, for each node.
const TRIALS_PER_NODE: usize = 20;
/// How many of a floating drawing's mirror lines are tried.
const TURNS: usize = 3;

/// The best symmetric version of a candidate, if that beats it.
pub(crate) fn symmetrised(skeleton: &Skeleton, candidate: &Candidate) -> Option<Candidate> {
    let turned = if skeleton.floats() { turned(skeleton, candidate) } else { Vec::new() };
    let fixed = [0, 1].map(|axis| (candidate, axis)).into_iter().filter(|_| !skeleton.floats());
    let mut best: Option<Candidate> = None;
    for (stance, axis) in turned.iter().map(|(stance, axis)| (stance, *axis)).chain(fixed) {
        // Two mirrors come to the same in either order.
        if !skeleton.floats() && best.as_ref().is_some_and(|best| best.merit > MERITS[0] + UPRIGHT_MERIT) {
            break;
        }
        let Some(once) = mirrored(skeleton, stance, axis) else { continue };
        let twice = mirrored(skeleton, &once, 1 - axis);
        for next in [once].into_iter().chain(twice) {
            if next.beats(best.as_ref().unwrap_or(candidate)) {
                best = Some(next);
            }
        }
    }
    best
}

/// Imposes the mirror that reverses `axis` about the middle of the box, or at natural size of the drawing.
fn mirrored(skeleton: &Skeleton, candidate: &Candidate, axis: usize) -> Option<Candidate> {
    skeleton.work.allows(Stage::Mirroring).then_some(())?;
    let centre = if skeleton.natural { centroid(skeleton, &candidate.pose) } else { skeleton.centre() };
    let (partners, mismatch) = partners(skeleton, &candidate.pose, centre, direction(axis, 1.0))?;
    let mut candidate = candidate.clone();
    let (middle, across_box) = match skeleton.natural {
        true => (vec![(axis, -1.0), (2 * partners[0] + axis, -1.0)], 0.0),
        false => (Vec::new(), skeleton.size[axis]),
    };
    for (node, &partner) in partners.iter().enumerate().filter(|(node, partner)| node <= partner) {
        let across = [&[(2 * node + axis, 1.0), (2 * partner + axis, 1.0)], &middle[..]].concat();
        let along = [(2 * node + 1 - axis, 1.0), (2 * partner + 1 - axis, -1.0)];
        (candidate.space.constrain(&across, across_box) && candidate.space.constrain(&along, 0.0))
            .then_some(())?;
    }
    for link in &skeleton.links {
        let by_bend = |[from, to]: [usize; 2], sense: f64| {
            let mut darts = skeleton.darts_between(from, to);
            let bend = |dart: &Dart| sense * dart.sign() * candidate.pose.curves[dart.line].bend;
            darts.order_by(|one| bend(one));
            darts
        };
        for pair in by_bend(link.ends, 1.0).into_iter().zip(by_bend(link.ends.map(|end| partners[end]), -1.0))
        {
            let terms = [pair.0, pair.1].map(|dart| (skeleton.bend(dart.line), dart.sign()));
            candidate.space.constrain(&terms, 0.0).then_some(())?;
        }
    }
    candidate.merit +=
        MERITS[usize::from(candidate.merit > 0.0)] + if axis == 0 { UPRIGHT_MERIT } else { 0.0 };
    if mismatch > EXACT || skeleton.floats() || candidate.pose.curves.iter().any(|curve| curve.bend != 0.0) {
        candidate.relax(skeleton, Effort::AGAIN);
    }
    Some(candidate)
}

fn centroid(skeleton: &Skeleton, pose: &Pose) -> Point {
    let count = skeleton.nodes.len();
    let sum = (0..count).fold(Vector::default(), |sum, node| sum + Point::default().to(pose.at(node)));
    Point::default().moved(sum * (1.0 / count as f64))
}

/// A floating drawing, turned so that its likeliest mirror lines stand upright or lie level.
fn turned(skeleton: &Skeleton, candidate: &Candidate) -> Vec<(Candidate, usize)> {
    let pose = &candidate.pose;
    let count = skeleton.nodes.len();
    let centre = centroid(skeleton, pose);
    let reach = |node: &usize| centre.distance(pose.at(*node));
    let farthest = (0..count).max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(0);
    let bearing = |node: usize| centre.to(pose.at(node)).angle();
    // A mirror takes the farthest node to some other node, or to itself.
    let mut mirrors: Vec<(f64, Vec<usize>, f64)> = (0..count)
        .filter(|&node| alike(skeleton, node, farthest))
        .filter_map(|node| {
            let normal = 0.5 * (bearing(farthest) + bearing(node)) + FRAC_PI_2;
            let (partners, mismatch) = partners(skeleton, pose, centre, Vector::from_angle(normal))?;
            Some((normal, partners, mismatch))
        })
        .collect();
    mirrors.order_by(|mirror| mirror.2);
    mirrors.dedup_by(|a, b| a.1 == b.1);
    let stance = |normal: f64, axis: usize| {
        let turn = Vector::from_angle(FRAC_PI_2 * axis as f64 - normal);
        let turned = pose.mapped(skeleton, false, |at| {
            let offset = centre.to(at);
            skeleton.centre().moved(turn * offset.x + turn.left() * offset.y)
        });
        let mut stance = candidate.clone();
        stance.pose = fitted(skeleton, &turned);
        (stance, axis)
    };
    mirrors.iter().take(TURNS).flat_map(|mirror| [0, 1].map(|axis| stance(mirror.0, axis))).collect()
}

/// Centres a pose in the box, and shrinks it if it sticks out.
fn fitted(skeleton: &Skeleton, pose: &Pose) -> Pose {
    let extents = [0, 1].map(|axis| pose.extent(skeleton, axis));
    let [x, y] = extents.map(|[low, high]| 0.5 * (low + high));
    let fits = |axis: usize| 0.95 * skeleton.size[axis] / (extents[axis][1] - extents[axis][0]);
    let factor = if skeleton.natural { 1.0 } else { fits(0).min(fits(1)).min(1.0) };
    pose.mapped(skeleton, false, |at| skeleton.centre().moved(Point::new(x, y).to(at) * factor))
}

fn alike(skeleton: &Skeleton, first: usize, second: usize) -> bool {
    let traits = |node: usize| {
        let node = &skeleton.nodes[node];
        (node.darts.len(), node.neighbours.len(), node.centre_of.is_some(), node.row.is_some())
    };
    traits(first) == traits(second)
}

/// An involution of the graph that takes each node close to its mirror image, and how far off it is.
fn partners(skeleton: &Skeleton, pose: &Pose, centre: Point, normal: Vector) -> Option<(Vec<usize>, f64)> {
    let count = skeleton.nodes.len();
    let miss = |node: usize, other: usize| {
        let at = pose.at(node);
        at.moved(normal * (-2.0 * centre.to(at).dot(normal))).distance(pose.at(other))
    };
    let choices = (0..count).map(|node| {
        let mut near: Vec<usize> = (0..count)
            .filter(|&other| alike(skeleton, node, other) && miss(node, other) < MATCH_RANGE)
            .collect();
        near.order_by(|&one| miss(node, one));
        Some(near).filter(|near| !near.is_empty())
    });
    let choices: Vec<Vec<usize>> = choices.collect::<Option<_>>()?;
    let mut matching = Matching {
        skeleton,
        choices: &choices,
        partners: vec![None; count],
        trials: TRIALS_PER_NODE * count,
    };
    matching.extend().then_some(())?;
    let partners: Vec<usize> = matching.partners.into_iter().flatten().collect();
    keeps_phantoms(skeleton, &partners).then_some(())?;
    let mismatch = partners.iter().enumerate().map(|(node, &partner)| miss(node, partner)).sum();
    Some((partners, mismatch))
}

/// A phantom line on one side only is the user asking for a lopsided drawing.
fn keeps_phantoms(skeleton: &Skeleton, partners: &[usize]) -> bool {
    let phantoms = || skeleton.lines.iter().filter(|line| !line.ink.visible && !line.is_loop);
    phantoms().all(|line| {
        phantoms().any(|image| {
            image.tension == line.tension && line.ends.iter().all(|&end| image.ends.contains(&partners[end]))
        })
    })
}

struct Matching<'a> {
    skeleton: &'a Skeleton,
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
        let skeleton = self.skeleton;
        let weight = |link: usize| {
            let darts = &skeleton.links[link].darts;
            (darts.len(), darts.iter().map(|dart| skeleton.lines[dart.line].tension).fold(f64::MIN, f64::max))
        };
        skeleton.nodes[node].neighbours.iter().all(|&(next, link)| {
            self.partners[next]
                .is_none_or(|image| skeleton.link_between(partner, image).map(weight) == Some(weight(link)))
        })
    }
}
