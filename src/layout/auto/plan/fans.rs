//! The direction and length that books give each line outside the loops.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::level::{Levels, is_blob};
use crate::geometry::Vector;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::bridges::Role;
use crate::layout::auto::skeleton::rows::{Seating, seat};
use crate::layout::auto::skeleton::web::Dart;
use crate::layout::diagram::{Particle, Side};
use crate::layout::numeric::order::Order;

const DEGREE: f64 = PI / 180.0;
/// In usual lengths: how far a decay advances, and the height that the two legs of a fork span.
const ADVANCE: f64 = 0.85;
const FORK_HEIGHT: f64 = 1.06;
/// What is left of a hadron stays together.
const REMNANT_HEIGHT: f64 = 0.4;
/// In a row of more legs than this the forks are flatter.
const CROWDED_ROW: (usize, f64) = (5, 0.8);
/// The height between the outer legs of neighbouring forks.
const BETWEEN_FORKS: f64 = 0.5;
const STEEPEST: f64 = 72.0 * DEGREE;
/// Between a line and what it radiates, and between two things radiated at one vertex.
const RADIATED: f64 = 50.0 * DEGREE;
const FURTHER_RADIATED: f64 = 28.0 * DEGREE;
/// A particle that decays in turn must first get clear of the line that shed it, by this much for each leg.
const CLEARING_PER_LEG: f64 = 0.28;
/// The outer legs of a t-channel flare by this angle.
const FLARE: f64 = 25.0 * DEGREE;
/// A parton or boson leaves its beam at this angle, on its way to meet the other.
const FUSING: f64 = 55.0 * DEGREE;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Heading {
    pub dart: Dart,
    pub direction: Vector,
    /// In usual lengths.
    pub length: f64,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Fans {
    pub headings: Vec<Heading>,
    /// Where a line goes straight on through a vertex: the dart back along it, and the dart onward.
    pub passages: Vec<[Dart; 2]>,
    /// Darts that must advance in a direction, as time runs.
    pub forward: Vec<(Dart, Vector)>,
}

impl Fans {
    pub fn new(skeleton: &Skeleton, seating: &Seating, levels: &Levels) -> Self {
        let mut fanner = Fanner { skeleton, seating, levels, fans: Self::default() };
        (0..skeleton.nodes.len()).for_each(|node| fanner.pass_insertions(node));
        (0..skeleton.rows.len()).for_each(|row| fanner.fan_row(row));
        fanner.shed_early();
        fanner.head_exchanges();
        fanner.fans
    }

    pub fn heading(&self, line: usize) -> Option<&Heading> {
        self.headings.iter().find(|heading| heading.dart.line == line)
    }

    pub fn passage(&self, skeleton: &Skeleton, node: usize) -> Option<[Dart; 2]> {
        self.passages.iter().copied().find(|passage| skeleton.tail(passage[0]) == node)
    }
}

struct Fanner<'a> {
    skeleton: &'a Skeleton,
    seating: &'a Seating,
    levels: &'a Levels,
    fans: Fans,
}

impl Fanner<'_> {
    /// A line that only takes insertions stays straight.
    fn pass_insertions(&mut self, node: usize) {
        let (skeleton, bridges) = (self.skeleton, &self.skeleton.bridges);
        let hangs = |dart: Dart| {
            let block = skeleton.block_of(&skeleton.lines[dart.line]);
            bridges.is_insertion(dart) || block.is_some_and(|block| block.corners == [node])
        };
        let own: Vec<Dart> = skeleton.departures(node).filter(|&dart| !hangs(dart)).collect();
        let is_bridge = |dart: &Dart| bridges.clusters[skeleton.head(*dart)] != bridges.clusters[node];
        if let [back, on] = own[..]
            && own.iter().all(is_bridge)
            && !matches!((bridges.role(back), bridges.role(on)), (Some(Role::Branch(a)), Some(Role::Branch(b))) if a == b)
            && skeleton.nodes[node].row.is_none()
            && skeleton.rows.iter().all(|row| row.side != Side::Surround)
        {
            self.fans.passages.push([back, on]);
        }
    }

    fn seat(&self, dart: Dart) -> usize {
        self.skeleton.bridges.beyond(dart).iter().map(|&leg| seat(self.seating, leg)).min().unwrap_or(0)
    }

    /// The branches into a row that leave a node's cluster, in the order of their seats.
    fn branches(&self, node: usize, row: usize) -> Vec<Dart> {
        let mut darts: Vec<Dart> =
            self.skeleton.bridges.leaving(self.skeleton, node, Role::Branch(row)).collect();
        darts.order_by(|&dart| self.seat(dart));
        darts
    }

    fn fan_row(&mut self, row: usize) {
        let (skeleton, bridges) = (self.skeleton, &self.skeleton.bridges);
        if skeleton.rows[row].side == Side::Surround {
            return self.fan_round(row);
        }
        let all = || bridges.roles.iter().filter(|role| role.1 == Role::Branch(row)).map(|role| role.0);
        let is_root = |cluster: usize| all().all(|dart| bridges.clusters[skeleton.head(dart)] != cluster);
        let mut roots: Vec<Dart> = all()
            .filter(|&dart| {
                is_root(bridges.clusters[skeleton.tail(dart)]) && !bridges.early_radiation.contains(&dart)
            })
            .collect();
        roots.order_by(|&dart| self.seat(dart));
        let mut clusters: Vec<usize> = Vec::new();
        for cluster in roots.iter().map(|&dart| bridges.clusters[skeleton.tail(dart)]) {
            if !clusters.contains(&cluster) {
                clusters.push(cluster);
            }
        }
        let decaying: Vec<Dart> =
            roots.iter().copied().filter(|&dart| bridges.beyond(dart).len() > 1).collect();
        for (rank, &cluster) in clusters.iter().enumerate() {
            let branches = self.branches(cluster, row);
            if bridges.is_insertion(branches[0]) {
                self.stand_up(&branches, row);
            } else if !self.shed_from_level(&branches, row) {
                let flare = FLARE * (2.0 * rank as f64 + 1.0 - clusters.len() as f64)
                    / (clusters.len() as f64 - 1.0).max(1.0);
                // The one particle that decays has no other to get away from.
                self.fork(
                    &branches,
                    row,
                    if branches == decaying { 0.0 } else { flare / branches.len() as f64 },
                );
            }
        }
    }

    /// What a particle radiates on its way in flies outwards, and forwards.
    fn shed_early(&mut self) {
        let bridges = &self.skeleton.bridges;
        let Some(late) = bridges.late else { return };
        for &dart in &bridges.early_radiation {
            let is_upper = 2 * self.seat(dart) >= self.seating[late].len();
            self.send(dart, late, if is_upper { RADIATED } else { -RADIATED }, 1.0);
        }
    }

    fn fan_round(&mut self, row: usize) {
        let legs = &self.seating[row];
        for (index, &leg) in legs.iter().enumerate() {
            if let [dart] = self.skeleton.nodes[leg].darts[..] {
                let direction = Vector::from_angle(TAU * index as f64 / legs.len() as f64);
                self.fans.headings.push(Heading { dart: dart.reversed(), direction, length: 1.0 });
            }
        }
    }

    /// Legs beside the flow of time stand upright, and fork only where they share a vertex.
    fn stand_up(&mut self, branches: &[Dart], row: usize) {
        for group in branches.chunk_by(|&a, &b| self.skeleton.tail(a) == self.skeleton.tail(b)) {
            self.fork(group, row, 0.0);
        }
    }

    /// Sends branches to either side of the level lines through a cluster. False if there are none.
    fn shed_from_level(&mut self, branches: &[Dart], row: usize) -> bool {
        let level: Vec<usize> =
            (0..branches.len()).filter(|&at| self.levels.holds(branches[at].line)).collect();
        let (Some(&first), Some(&last)) = (level.first(), level.last()) else { return false };
        branches[first..=last].iter().for_each(|&dart| self.send(dart, row, 0.0, 1.0));
        self.radiate(branches[..first].iter().rev(), row, 0.0, -1.0);
        self.radiate(branches[last + 1..].iter(), row, 0.0, 1.0);
        true
    }

    /// `darts` run outwards from a line that has this angle, to the side `sign`.
    fn radiate<'d>(
        &mut self,
        darts: impl Iterator<Item = &'d Dart> + Clone,
        row: usize,
        angle: f64,
        sign: f64,
    ) {
        for (index, &dart) in darts.clone().enumerate() {
            let shares = |other: &&Dart| self.skeleton.tail(**other) == self.skeleton.tail(dart);
            let (before, all) =
                (darts.clone().take(index).filter(shares).count(), darts.clone().filter(shares).count());
            let turn = RADIATED + FURTHER_RADIATED * (before as f64 - 0.5 * (all - 1) as f64);
            let length = 1.0 + CLEARING_PER_LEG * (self.skeleton.bridges.beyond(dart).len() - 1) as f64;
            self.send(dart, row, (angle + sign * turn).clamp(-STEEPEST, STEEPEST), length);
        }
    }

    /// Spreads branches about a mean angle, so that what each leads to has its own height.
    fn fork(&mut self, branches: &[Dart], row: usize, mean: f64) {
        let skeleton = self.skeleton;
        let on_loop = |dart: &Dart| {
            skeleton.departures(skeleton.tail(*dart)).any(|other| skeleton.tracks.is_closed(other.line))
        };
        if let [first, second] = *branches
            && skeleton.tail(first) != skeleton.tail(second)
            && branches.iter().all(|dart| on_loop(dart) && skeleton.ends_in_leg(*dart))
        {
            return branches.iter().for_each(|&dart| self.send(dart, row, 0.0, 1.0));
        }
        let fork = FORK_HEIGHT * if self.seating[row].len() > CROWDED_ROW.0 { CROWDED_ROW.1 } else { 1.0 };
        let is_remnant =
            branches.iter().all(|&dart| is_blob(skeleton, skeleton.tail(dart)) && skeleton.ends_in_leg(dart))
                && skeleton
                    .bridges
                    .leaving(skeleton, skeleton.tail(branches[0]), Role::Exchange)
                    .next()
                    .is_some();
        let fork = if is_remnant { REMNANT_HEIGHT } else { fork };
        let height = |dart: Dart| 0.5 * (fork + BETWEEN_FORKS) * skeleton.bridges.beyond(dart).len() as f64;
        let least = fork / (branches.len() as f64 - 1.0).max(1.0).sqrt().sqrt();
        let steps = branches.windows(2).map(|pair| match skeleton.tail(pair[0]) == skeleton.tail(pair[1]) {
            true => (0.5 * (height(pair[0]) + height(pair[1])) - 0.5 * (fork - BETWEEN_FORKS)).max(least),
            false => least,
        });
        let mut offsets = vec![0.0];
        steps.for_each(|step| offsets.push(offsets[offsets.len() - 1] + step));
        for (&dart, offset) in branches.iter().zip(&offsets) {
            let step = Vector::new(ADVANCE, offset - 0.5 * offsets[offsets.len() - 1]);
            let length = if skeleton.ends_in_leg(dart) { 1.0 } else { step.length().max(1.0) };
            self.send(dart, row, (mean + step.angle()).clamp(-STEEPEST, STEEPEST), length);
        }
    }

    /// Heads a branch, and then all that it leads to.
    fn send(&mut self, dart: Dart, row: usize, angle: f64, length: f64) {
        let skeleton = self.skeleton;
        let angle = if self.levels.holds(dart.line) { 0.0 } else { angle };
        self.fans.headings.push(Heading { dart, direction: skeleton.rows[row].outward(angle), length });
        self.fans.forward.push((dart, skeleton.rows[row].outward(0.0)));
        let head = skeleton.head(dart);
        let branches = self.branches(head, row);
        if branches.is_empty() || self.shed_from_level(&branches, row) {
            return;
        }
        match self.continuation(dart, &branches, angle) {
            Some(at) => {
                if skeleton.tail(branches[at]) == head && self.fans.passage(skeleton, head).is_none() {
                    self.fans.passages.push([dart.reversed(), branches[at]]);
                }
                self.send(branches[at], row, angle, 1.0);
                self.radiate(branches[..at].iter().rev(), row, angle, -1.0);
                self.radiate(branches[at + 1..].iter(), row, angle, 1.0);
            }
            None => self.fork(&branches, row, 0.0),
        }
    }

    /// The branch in which a line goes straight on, if it only radiates.
    fn continuation(&self, dart: Dart, branches: &[Dart], angle: f64) -> Option<usize> {
        let skeleton = self.skeleton;
        if branches.len() == 1 {
            return Some(0);
        }
        let onward = skeleton
            .tracks
            .partner(dart.reversed())
            .filter(|_| skeleton.ink(dart).particle != Particle::Vector)?;
        let at = branches.iter().position(|&branch| branch == onward)?;
        // What decays in turn needs the room on the inside.
        let has_room = |(index, &other): (usize, &Dart)| {
            index == at || skeleton.ends_in_leg(other) || (index < at) == (angle > 0.0)
        };
        branches.iter().enumerate().all(has_room).then_some(at)
    }

    /// An exchange stands upright, unless it leaves a beam to fuse with another.
    fn head_exchanges(&mut self) {
        let (skeleton, bridges) = (self.skeleton, &self.skeleton.bridges);
        let (Some(early), Some(late)) = (bridges.early, bridges.late) else { return };
        let height = |dart: Dart| {
            let seats = bridges.beyond(dart).iter().filter(|&&leg| skeleton.nodes[leg].row == Some(early));
            seats.map(|&leg| seat(self.seating, leg)).min()
        };
        let exchanges = bridges.roles.iter().filter(|role| role.1 == Role::Exchange).map(|role| role.0);
        for upward in
            exchanges.filter(|&dart| height(dart) > height(dart.reversed()) && !self.levels.holds(dart.line))
        {
            let (dart, angle) = match [upward, upward.reversed()].map(|dart| self.fuses(dart, late)) {
                [true, false] => (upward, FUSING),
                [false, true] => (upward.reversed(), -FUSING),
                _ => (upward, FRAC_PI_2),
            };
            self.fans.headings.push(Heading {
                dart,
                direction: skeleton.rows[late].outward(angle),
                length: 1.0,
            });
            if angle != FRAC_PI_2 {
                self.fans.forward.push((dart, skeleton.rows[late].outward(0.0)));
            }
        }
    }

    /// Whether a dart leads from a beam that flies on to where something is made.
    fn fuses(&self, dart: Dart, late: usize) -> bool {
        let (skeleton, bridges) = (self.skeleton, &self.skeleton.bridges);
        let is_beam = |dart: Dart| {
            let node = skeleton.tail(dart);
            let flies_on = is_blob(skeleton, node) || skeleton.tracks.partner(dart).is_none();
            flies_on && bridges.leaving(skeleton, node, Role::Exchange).count() == 1
        };
        let head = skeleton.head(dart);
        let onward: Vec<Dart> =
            bridges.leaving(skeleton, head, Role::Exchange).filter(|&next| next != dart.reversed()).collect();
        // The rungs of a multiperipheral chain are all alike, and all upright.
        let starts_ladder =
            |&next: &Dart| skeleton.ink(next) == skeleton.ink(dart) && !is_beam(next.reversed());
        let makes = bridges.leaving(skeleton, head, Role::Branch(late)).next().is_some()
            || bridges.leaving(skeleton, head, Role::Trunk).next().is_some();
        is_beam(dart) && makes && !onward.is_empty() && !onward.iter().any(starts_ladder)
    }
}
