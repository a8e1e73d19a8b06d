//! Decides which loops are round and which are polygons, and what arches over a straight line.

use super::bundles::{Bundles, SEMICIRCLE};
use super::courses::{Course, Courses, Ring};
use super::level::Levels;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::blocks::Block;
use crate::layout::auto::skeleton::web::Dart;
use crate::layout::auto::sketch::embedding::{Sketch, outline, rails};
use crate::layout::numeric::order::Order;

/// For a block that books draw round and this plan does not.
const UNROUND_COST: f64 = 2.5;
/// For a polygon whose sides this plan leaves crooked.
const CROOKED_COST: f64 = 1.2;
/// For one whose outline crosses itself, as in a crossed ladder, but whose rails are straight.
const TWISTED_COST: f64 = 0.3;
/// For each node inside an outline: books put as many as they can on it.
const INNER_NODE_COST: f64 = 0.6;
/// The bend of a line that spans part of a polygon's side from within.
const INNER_BOW: f64 = 0.5;
/// For each line that bows to the other side of its fermion line than most: books nest them.
const OPPOSITE_BOW_COST: f64 = 0.5;
/// The bend with which a line of an arch or of a ring round bubbles starts.
const ARCH: f64 = 0.25;
/// An outline of more lines than this over a straight line is a structure of its own, not an arch.
const LONGEST_ARCH: usize = 4;

/// Courses that are not `formal` only open the bubbles.
pub(super) fn courses(skeleton: &Skeleton, sketch: &Sketch, levels: &Levels, formal: bool) -> Courses {
    let bundles = Bundles { skeleton, sketch };
    let mut planner = Planner { skeleton, sketch, bundles, courses: Courses::straight(skeleton.lines.len()) };
    for block in &skeleton.blocks {
        if formal || block.nodes.len() == 2 {
            planner.block(block, levels);
        } else {
            planner.forgo(block, CROOKED_COST);
        }
    }
    for link in skeleton.links.iter().filter(|link| link.darts.len() > 1) {
        bundles.fan(&mut planner.courses, link, bundles.emptier_side(link));
    }
    planner.courses
}

struct Planner<'a> {
    skeleton: &'a Skeleton,
    sketch: &'a Sketch,
    bundles: Bundles<'a>,
    courses: Courses,
}

impl Planner<'_> {
    fn forgo(&mut self, block: &Block, crooked_cost: f64) {
        if block.nodes.len() > 2 {
            let has_loop = self
                .skeleton
                .tracks
                .cycles(self.skeleton, block)
                .any(|cycle| block.corners_among(&cycle) <= 2);
            self.courses.cost += if block.is_round() || has_loop { UNROUND_COST } else { crooked_cost };
        }
    }

    fn block(&mut self, block: &Block, levels: &Levels) {
        let skeleton = self.skeleton;
        if let [link] = block.links[..]
            && self.bundles.is_walled_in(&skeleton.links[link])
        {
            return;
        }
        let mut straight: Vec<Vec<usize>> =
            levels.lines.iter().filter_map(|line| block.passage(skeleton, line)).collect();
        if straight.is_empty() {
            straight.extend(skeleton.tracks.spine(skeleton, block));
        }
        let cycle = outline(skeleton, self.sketch, block);
        let loops = self.round_loops(block, cycle.as_deref().filter(|_| straight.is_empty()));
        if let [spine] = &straight[..] {
            return self.spine(block, spine, &cycle.unwrap_or_default(), &loops);
        }
        straight.iter().for_each(|rail| _ = self.courses.run(skeleton, self.sketch, rail, INNER_BOW));
        let Some(cycle) = cycle else {
            if !block.is_round() {
                self.twisted(block);
            }
            return self.forgo(block, TWISTED_COST);
        };
        let onward = |index: usize| skeleton.darts_between(cycle[index], cycle[(index + 1) % cycle.len()]);
        let rim: Vec<Dart> = (0..cycle.len()).flat_map(onward).collect();
        let on_rim: Vec<&Vec<usize>> =
            loops.iter().filter(|nodes| nodes.iter().any(|node| cycle.contains(node))).collect();
        if !block.is_round() {
            self.polygon(block, &cycle, &loops);
        } else if rim.iter().any(|dart| skeleton.lines[dart.line].given_bend.is_some()) {
            return self.forgo(block, CROOKED_COST);
        } else if on_rim.is_empty() {
            self.ring(&cycle, false);
        } else if on_rim.iter().all(|nodes| nodes.len() == 2 && block.corners_among(nodes) == 0) {
            self.threaded(&[&cycle[..], &cycle[..1]].concat(), true);
        }
        for dart in block.links.iter().flat_map(|&link| &skeleton.links[link].darts) {
            self.courses.enclosed[dart.line] |= rim.iter().all(|on| on.line != dart.line);
        }
        let inner = |node: &&usize| !cycle.contains(node) && !on_rim.iter().any(|nodes| nodes.contains(node));
        self.courses.cost += INNER_NODE_COST * block.nodes.iter().filter(inner).count() as f64;
    }

    /// Makes the closed fermion loops of a block round, and gives their nodes. One that is the block's own
    /// outline, or that has three of its corners, is left to the block.
    fn round_loops(&mut self, block: &Block, outline: Option<&[usize]>) -> Vec<Vec<usize>> {
        let (skeleton, sketch) = (self.skeleton, self.sketch);
        let mut loops = Vec::new();
        for mut cycle in
            skeleton.tracks.cycles(skeleton, block).filter(|cycle| block.corners_among(cycle) <= 2)
        {
            let within = || {
                skeleton
                    .lines
                    .iter()
                    .enumerate()
                    .filter(|(_, line)| line.ends.iter().all(|end| cycle.contains(end)))
            };
            // Half of a self-energy's outline is part of that circle, and its third side is a chord.
            let shares_outline = block.is_round()
                && cycle.len() > 2
                && block.corners_among(&cycle) == 1
                && outline.is_some_and(|outline| {
                    outline.len() == cycle.len() + 1 && cycle.iter().all(|node| outline.contains(node))
                });
            if shares_outline || within().any(|(_, line)| line.given_bend.is_some()) {
                continue;
            }
            let is_side = |[a, b]: [usize; 2]| {
                skeleton.darts_between(a, b).iter().any(|dart| skeleton.tracks.is_closed(dart.line))
            };
            let is_outside =
                |ends: [usize; 2]| !sketch.encloses(&cycle, sketch.at(ends[0]).lerp(sketch.at(ends[1]), 0.5));
            if sketch.is_twisted(&cycle)
                || within().any(|(_, line)| !is_side(line.ends) && is_outside(line.ends))
            {
                self.courses.cost += 2.0 * UNROUND_COST;
            } else if !outline.is_some_and(|outline| outline.iter().all(|node| cycle.contains(node))) {
                if sketch.area(&cycle) < 0.0 {
                    cycle.reverse();
                }
                self.ring(&cycle, true);
                loops.push(cycle);
            }
        }
        loops
    }

    /// The darts of a bundle with the fermion lines first, since those belong on the ring.
    fn fermions_first(&self, from: usize, to: usize) -> Vec<Dart> {
        let mut darts = self.skeleton.darts_between(from, to);
        darts.order_by(|&dart| {
            (!self.skeleton.tracks.is_closed(dart.line), !self.skeleton.ink(dart).has_arrow())
        });
        darts
    }

    /// `cycle` runs anticlockwise.
    fn ring(&mut self, cycle: &[usize], is_inner: bool) {
        let mut rim = Vec::new();
        if let [from, to] = *cycle {
            let mut darts = self.fermions_first(from, to);
            darts.swap(0, 1);
            darts[1..].rotate_left(1);
            let last = darts.len() - 1;
            for (index, &dart) in darts.iter().enumerate().filter(|&(index, _)| 2 * index != last) {
                let bend = 2.0 * index as f64 / last as f64 - 1.0;
                if index == 0 || index == last {
                    self.courses.set(dart, Course::Round, bend);
                } else {
                    self.courses.bow(dart, bend);
                }
            }
            self.courses.twins.extend((0..darts.len() / 2).map(|index| [darts[index], darts[last - index]]));
            rim = vec![darts[0], darts[last].reversed()];
        } else {
            for (index, &from) in cycle.iter().enumerate() {
                let darts = self.fermions_first(from, cycle[(index + 1) % cycle.len()]);
                for (depth, &dart) in darts.iter().enumerate() {
                    let course = if depth == 0 { Course::Round } else { Course::Inner };
                    self.courses.set(dart, course, 2.0 * depth as f64 / darts.len() as f64 - 1.0);
                }
                rim.push(darts[0]);
            }
        }
        let joints = (0..rim.len()).map(|index| [rim[index].reversed(), rim[(index + 1) % rim.len()]]);
        self.courses.rings.push(Ring { joints: joints.collect(), feet: None, is_inner });
    }

    /// Bends an anticlockwise path into a ring or an arch, on which its bubbles are threaded like beads.
    fn threaded(&mut self, path: &[usize], closed: bool) {
        let skeleton = self.skeleton;
        let single = |pair: &[usize]| match skeleton.darts_between(pair[0], pair[1])[..] {
            [dart] => Some(dart),
            _ => None,
        };
        let darts: Vec<Dart> = path.windows(2).filter_map(single).collect();
        let (Some(&first), Some(&last)) = (darts.first(), darts.last()) else { return };
        let stands = skeleton.tail(first) == path[0] && skeleton.head(last) == path[path.len() - 1];
        if darts.len() < 2
            || !(closed || stands)
            || darts.iter().any(|dart| skeleton.lines[dart.line].given_bend.is_some())
        {
            return;
        }
        darts.iter().for_each(|&dart| self.courses.set(dart, Course::Round, -ARCH));
        let mut joints: Vec<[Dart; 2]> = darts.windows(2).map(|pair| [pair[0].reversed(), pair[1]]).collect();
        joints.extend(closed.then_some([last.reversed(), first]));
        self.courses.rings.push(Ring {
            joints,
            feet: (!closed).then_some([first, last.reversed()]),
            is_inner: false,
        });
    }

    /// Keeps a line straight through its loops, with the other lines arching over it.
    fn spine(&mut self, block: &Block, path: &[usize], cycle: &[usize], loops: &[Vec<usize>]) {
        let skeleton = self.skeleton;
        let sides = self.courses.run(skeleton, self.sketch, path, SEMICIRCLE);
        let left = sides.iter().filter(|&&side| side > 0.0).count();
        self.courses.cost += OPPOSITE_BOW_COST * left.min(sides.len() - left) as f64;
        for pair in path.windows(2) {
            if let (Some(link), Some(side)) = (skeleton.link_between(pair[0], pair[1]), sides.first()) {
                let link = &skeleton.links[link];
                self.bundles.fan(
                    &mut self.courses,
                    link,
                    if link.ends[0] == pair[0] { *side } else { -side },
                );
            }
        }
        for link in block.links.iter().map(|&link| &skeleton.links[link]) {
            let is_open = |dart: &Dart| {
                self.courses.of[dart.line] == Course::Fixed && skeleton.lines[dart.line].given_bend.is_none()
            };
            let aloft = link.ends.iter().all(|end| !path.contains(end));
            if link.darts.len() == 2
                && aloft
                && self.bundles.is_on_propagator(link)
                && link.darts.iter().all(is_open)
            {
                self.ring(&link.ends, true);
            }
        }
        let feet: Vec<usize> = (0..cycle.len()).filter(|&index| path.contains(&cycle[index])).collect();
        for arch in stretches(cycle, &feet).filter(|arch| (3..=LONGEST_ARCH + 2).contains(&arch.len())) {
            if loops.iter().all(|nodes| nodes.len() == 2 || nodes.iter().all(|node| !arch.contains(node))) {
                self.threaded(&arch, false);
            }
        }
    }

    /// Straightens the outline from each corner to the next, where it is not part of a round loop.
    fn polygon(&mut self, block: &Block, cycle: &[usize], loops: &[Vec<usize>]) {
        let is_round = |node: &usize| loops.iter().any(|nodes| nodes.len() > 2 && nodes.contains(node));
        let is_corner = |index: &usize| block.corners.contains(&cycle[*index]) || is_round(&cycle[*index]);
        let corners: Vec<usize> = (0..cycle.len()).filter(is_corner).collect();
        if corners.len() < 3 {
            self.courses.cost += CROOKED_COST;
            return;
        }
        for side in stretches(cycle, &corners) {
            self.courses.run(self.skeleton, self.sketch, &side, INNER_BOW);
        }
    }

    /// Straightens the rails of a crossed ladder, and leaves the lengths of its rungs to them.
    fn twisted(&mut self, block: &Block) {
        let rails = rails(self.skeleton, self.sketch, block);
        rails.iter().for_each(|rail| _ = self.courses.run(self.skeleton, self.sketch, rail, INNER_BOW));
        let on_rails = |node: &usize| rails.iter().any(|rail| rail.contains(node));
        for link in block.links.iter().map(|&link| &self.skeleton.links[link]) {
            let is_rung = link.ends.iter().all(on_rails)
                && !rails.iter().any(|rail| link.ends.iter().all(|end| rail.contains(end)));
            link.darts.iter().for_each(|dart| self.courses.enclosed[dart.line] = is_rung);
        }
    }
}

/// The paths round a cycle from each of these indices to the next.
fn stretches<'a>(cycle: &'a [usize], stops: &'a [usize]) -> impl Iterator<Item = Vec<usize>> + 'a {
    stops.iter().enumerate().map(|(number, &start)| {
        let end = stops.get(number + 1).copied().unwrap_or(stops[0] + cycle.len());
        (start..=end).map(|index| cycle[index % cycle.len()]).collect()
    })
}
