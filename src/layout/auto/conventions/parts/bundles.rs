//! Asks that open the lines between one pair of nodes.

use super::sites::{BundleSite, View};
use crate::layout::auto::plan::Ask;
use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::{Dart, Link};

/// The bend of a bubble that stands for one side of a loop, and of one that sits on a propagator.
const LENS: f64 = 0.5;
pub(crate) const SEMICIRCLE: f64 = 1.0;
/// Beside a line that the author has bent this much, another can stay straight.
const CLEAR_BEND: f64 = 0.25;

/// Whether at most one other line ends at each of its nodes.
pub(crate) fn is_on_propagator(skeleton: &Skeleton, link: &Link) -> bool {
    link.ends.iter().all(|&end| skeleton.nodes[end].darts.len() <= link.darts.len() + 1)
}

impl BundleSite<'_> {
    /// Opens the bundle evenly about its chord, or to `side` of the one line that is straight.
    pub fn open(&self, view: &View, side: f64) -> Vec<Ask> {
        let (skeleton, link) = (view.skeleton, self.link);
        let (shaped, mut free): (Vec<Dart>, Vec<Dart>) =
            link.darts.iter().partition(|dart| view.plan.is_shaped(dart.line));
        let bend = |dart: &Dart| {
            skeleton.lines[dart.line].given_bend.unwrap_or(view.plan.openings[dart.line]) * dart.sign()
        };
        let mut taken: Vec<f64> = shaped.iter().map(bend).collect();
        let widest = match is_on_propagator(skeleton, link) {
            true => SEMICIRCLE,
            false => (LENS * (link.darts.len() as f64 - 1.0).sqrt()).min(SEMICIRCLE),
        };
        let mut asks = Vec::new();
        if let Some(at) = self.straight_one(skeleton, &free, &taken) {
            asks.push(Ask::bow(free.remove(at), 0.0));
            taken.push(0.0);
        }
        if taken.is_empty() {
            let last = free.len() - 1;
            for (index, &dart) in free.iter().enumerate() {
                asks.push(Ask::bow(dart, widest * (2.0 * index as f64 / last as f64 - 1.0)));
            }
            asks.extend((0..free.len() / 2).map(|index| Ask::Twins([free[index], free[last - index]])));
            return asks;
        }
        let count = free.len() + 1;
        let choices: Vec<f64> = (0..count)
            .flat_map(|step| {
                [side, -side].map(|sign| sign * widest.max(0.7) * (1.0 - step as f64 / count as f64))
            })
            .filter(|&bend| self.fits(skeleton, bend))
            .chain([0.0])
            .collect();
        for dart in free {
            let air = |bend: f64| taken.iter().fold(1.0, |least, other| (bend - other).abs().min(least));
            let best = choices
                .iter()
                .copied()
                .reduce(|best, next| if air(next) > air(best) + 1e-9 { next } else { best });
            taken.extend(best);
            asks.push(Ask::bow(dart, best.unwrap_or(0.0)));
        }
        asks
    }

    /// Which free line stays straight: the one particle that runs through, or one that has no room or need to bend.
    fn straight_one(&self, skeleton: &Skeleton, free: &[Dart], taken: &[f64]) -> Option<usize> {
        let runs_on = |dart: Dart| {
            skeleton
                .tracks
                .partner(dart)
                .is_some_and(|on| self.link.darts.iter().all(|own| own.line != on.line))
        };
        let through: Vec<usize> =
            (0..free.len()).filter(|&at| runs_on(free[at]) && runs_on(free[at].reversed())).collect();
        match through[..] {
            _ if free.is_empty() || taken.iter().any(|bend| bend.abs() < CLEAR_BEND) => None,
            [only] => Some(only),
            _ => (!taken.is_empty() && free.len() == 1 || self.is_walled_in(skeleton)).then_some(0),
        }
    }

    /// Whether a bend stays in the box. Ends that can move will make room for it.
    fn fits(&self, skeleton: &Skeleton, bend: f64) -> bool {
        let [from, to] = self.sketch.segment(self.link.ends);
        self.link.ends.iter().any(|&end| !skeleton.nodes[end].pinned)
            || skeleton.walls().is_none_or(|walls| Curve::new(from, to, bend).stays_within(walls))
    }

    /// Whether the bundle is pinned so close to a wall that it can open to one side only.
    pub fn is_walled_in(&self, skeleton: &Skeleton) -> bool {
        self.fits(skeleton, LENS) != self.fits(skeleton, -LENS)
    }

    /// 1 if there is less of the drawing to the left of the link than to its right, and otherwise -1.
    pub fn emptier_side(&self, skeleton: &Skeleton) -> f64 {
        let link = self.link;
        // A short link wobbles in a sketch, and the line that it is part of does not.
        let further = |end: usize| match skeleton.nodes[end].neighbours[..] {
            [(own, _), (next, _)] | [(next, _), (own, _)] if link.ends.contains(&own) => next,
            _ => end,
        };
        let [from, to] = self.sketch.segment(link.ends.map(further));
        // A lone line has nothing on either side, whatever the sketch suggests.
        let is_bare = skeleton.nodes.iter().all(|node| node.neighbours.len() <= 2);
        let block =
            skeleton.block_of(&skeleton.lines[link.darts[0].line]).filter(|block| block.nodes.len() > 2);
        let others = block.map_or_else(|| (0..skeleton.nodes.len()).collect(), |block| block.nodes.clone());
        let leftness: f64 = others
            .iter()
            .filter(|node| !link.ends.contains(node))
            .map(|&node| from.to(to).cross(from.to(self.sketch.at(node))))
            .sum();
        let is_lower = if is_bare { to.x < from.x } else { leftness > 0.0 };
        if is_lower { -1.0 } else { 1.0 }
    }
}
