//! Opens the lines that join the same two nodes.

use super::courses::{Course, Courses};
use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::web::{Dart, Link};
use crate::layout::auto::sketch::embedding::Sketch;

/// The bend of a bubble that stands for one side of a loop, and of one that sits on a propagator.
const LENS: f64 = 0.45;
pub(super) const SEMICIRCLE: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct Bundles<'a> {
    pub skeleton: &'a Skeleton,
    pub sketch: &'a Sketch,
}

impl Bundles<'_> {
    /// Whether at most one other line ends at each of its nodes.
    pub fn is_on_propagator(&self, link: &Link) -> bool {
        link.ends.iter().all(|&end| self.skeleton.nodes[end].darts.len() <= link.darts.len() + 1)
    }

    /// Opens a bundle evenly about its chord, or to one side of a fermion line that runs through it.
    pub fn fan(&self, courses: &mut Courses, link: &Link, side: f64) {
        let skeleton = self.skeleton;
        if link.darts.len() < 2 || link.darts.iter().any(|dart| courses.of[dart.line] != Course::Fixed) {
            return;
        }
        let given = |dart: &Dart| skeleton.lines[dart.line].given_bend.map(|bend| bend * dart.sign());
        let mut taken: Vec<f64> = link.darts.iter().filter_map(given).collect();
        let mut free: Vec<Dart> = link.darts.iter().copied().filter(|dart| given(dart).is_none()).collect();
        let widest = if self.is_on_propagator(link) {
            SEMICIRCLE
        } else {
            LENS * (link.darts.len() as f64 - 1.0).sqrt()
        };
        let through: Vec<usize> =
            (0..free.len()).filter(|&at| skeleton.tracks.is_open(free[at].line)).collect();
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
                courses.bow(dart, libm::tan(swing));
            }
            courses.twins.extend((0..free.len() / 2).map(|index| [free[index], free[last - index]]));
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
            courses.bow(dart, best.unwrap_or(0.0));
        }
    }

    /// Whether a bend stays in the box. Ends that can move will make room for it.
    fn fits(&self, link: &Link, bend: f64) -> bool {
        let [from, to] = self.sketch.segment(link.ends);
        link.ends.iter().any(|&end| !self.skeleton.nodes[end].pinned)
            || self.skeleton.walls().is_none_or(|walls| Curve::new(from, to, bend).stays_within(walls))
    }

    /// Whether a bundle is pinned so close to a wall that it can open to one side only.
    pub fn is_walled_in(&self, link: &Link) -> bool {
        self.fits(link, LENS) != self.fits(link, -LENS)
    }

    /// 1 if there is less of the drawing to the left of a link than to its right, and otherwise -1.
    pub fn emptier_side(&self, link: &Link) -> f64 {
        // A short link wobbles in a sketch, and the line that it is part of does not.
        let further = |end: usize| match self.skeleton.nodes[end].neighbours[..] {
            [(own, _), (next, _)] | [(next, _), (own, _)] if link.ends.contains(&own) => next,
            _ => end,
        };
        let [from, to] = self.sketch.segment(link.ends.map(further));
        // A lone line has nothing on either side, whatever the sketch suggests.
        let is_bare = self.skeleton.nodes.iter().all(|node| node.neighbours.len() <= 2);
        let leftness: f64 =
            (0..self.skeleton.nodes.len()).map(|node| from.to(to).cross(from.to(self.sketch.at(node)))).sum();
        let upper = if to.x < from.x { -1.0 } else { 1.0 };
        if leftness > 0.0 && !is_bare || is_bare && upper < 0.0 { -1.0 } else { 1.0 }
    }
}
