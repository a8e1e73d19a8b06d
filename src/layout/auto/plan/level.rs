//! Which lines run level, and which legs keep together.

use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::blocks::is_simple;
use crate::layout::auto::skeleton::bridges::Role;
use crate::layout::auto::skeleton::rows::{Seating, seat};
use crate::layout::auto::skeleton::web::Dart;
use crate::layout::numeric::order::Order;

/// A vertex of this radius or more, in bp, stands for a hadron's inner workings.
const BLOB_RADIUS: f64 = 5.0;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Levels {
    /// Chains of darts that run level, with time.
    pub lines: Vec<Vec<Dart>>,
    /// Further pairs of nodes at one height, the earlier first: the ends of an s-channel, across its loops too.
    pub trunk: Vec<[usize; 2]>,
    /// Pairs of nodes at one time: the base of a triangle whose apex is on an s-channel.
    pub simultaneous: Vec<[usize; 2]>,
    /// Neighbours in a row that end side by side, and whether they also stay near each other.
    pub abreast: Vec<([usize; 2], bool)>,
}

impl Levels {
    pub fn new(skeleton: &Skeleton, seating: &Seating) -> Self {
        let mut levels = Self::default();
        // What is left of a blob and what was struck out of it end side by side, but are no bound state.
        let leaves_blob =
            |leg: usize| skeleton.nodes[leg].neighbours.iter().any(|next| is_blob(skeleton, next.0));
        let (hadrons, debris): (Vec<_>, Vec<_>) = hadron_pairs(skeleton, seating)
            .into_iter()
            .partition(|pair| leaves_blob(pair[0]) == leaves_blob(pair[1]));
        levels.abreast.extend(debris.into_iter().map(|pair| (pair, false)));
        let mut parted = Vec::new();
        if let (Some(early), Some(late)) = (skeleton.bridges.early, skeleton.bridges.late) {
            let through = Through::find(skeleton, seating, [early, late]);
            levels.lines =
                through.iter().filter_map(|line| line.level_part(skeleton, &through, &hadrons)).collect();
            levels.add_cascades(skeleton, seating, late);
            levels.add_trunk(skeleton);
            levels.add_triangles(skeleton);
            levels.add_exchanged_triangles(skeleton, [early, late]);
            parted = levels.add_neighbours(skeleton, &through);
        } else if let [[leg]] = seating.iter().map(Vec::as_slice).collect::<Vec<_>>()[..]
            && let [(inner, _)] = skeleton.nodes[*leg].neighbours[..]
        {
            // The one leg of a tadpole.
            levels.trunk.extend(skeleton.bridges.early.map(|_| [*leg, inner]));
            levels.trunk.extend(skeleton.bridges.late.map(|_| [inner, *leg]));
        }
        levels.add_hadrons(skeleton, &hadrons, &parted);
        levels
    }

    pub fn holds(&self, line: usize) -> bool {
        self.lines.iter().flatten().any(|dart| dart.line == line)
    }

    /// Whether a node is an end or a vertex of a level line.
    pub fn reaches(&self, skeleton: &Skeleton, node: usize) -> bool {
        self.lines.iter().flatten().any(|dart| skeleton.lines[dart.line].ends.contains(&node))
    }

    /// Every pair of nodes that is to be level.
    pub fn pairs<'a>(&'a self, skeleton: &'a Skeleton) -> impl Iterator<Item = [usize; 2]> + 'a {
        let ends = |&dart: &Dart| [skeleton.tail(dart), skeleton.head(dart)];
        self.lines.iter().flatten().map(ends).chain(self.trunk.iter().copied())
    }

    /// A chain of decays that each shed one particle runs along one line.
    fn add_cascades(&mut self, skeleton: &Skeleton, seating: &Seating, late: usize) {
        for &(start, role) in &skeleton.bridges.roles {
            if [Role::Trunk, Role::Branch(late)].contains(&role)
                && !self.reaches(skeleton, skeleton.head(start))
                && let Some(mut chain) = cascade(skeleton, seating, start, late)
            {
                // What is made in a pair first moves apart.
                chain.drain(..usize::from(role != Role::Trunk));
                self.lines.retain(|line| !chain.contains(&line[0]));
                self.lines.push(chain);
            }
        }
    }

    fn add_trunk(&mut self, skeleton: &Skeleton) {
        let bridges = &skeleton.bridges;
        for &(dart, _) in bridges.roles.iter().filter(|role| role.1 == Role::Trunk) {
            let (tail, head) = (skeleton.tail(dart), skeleton.head(dart));
            if !self.holds(dart.line) {
                self.trunk.push([tail, head]);
            }
            let onward = bridges.leaving(skeleton, head, Role::Trunk).filter(|next| !self.holds(next.line));
            let across: Vec<_> =
                onward.map(|next| [head, skeleton.tail(next)]).filter(|pair| pair[1] != head).collect();
            self.trunk.extend(across);
        }
    }

    fn add_triangles(&mut self, skeleton: &Skeleton) {
        let is_trunk = |dart: &Dart| {
            [*dart, dart.reversed()].iter().any(|&way| skeleton.bridges.role(way) == Some(Role::Trunk))
        };
        for block in skeleton.blocks.iter().filter(|block| block.corners.len() == 3) {
            let is_base = |corner: &usize| !skeleton.exits(block, *corner).iter().any(is_trunk);
            if let [first, second] = block.corners.iter().copied().filter(is_base).collect::<Vec<_>>()[..]
                && !block.corners.iter().any(|&corner| self.reaches(skeleton, corner))
                && [first, second].iter().all(|&corner| {
                    skeleton.exits(block, corner).iter().all(|&exit| !skeleton.bridges.is_insertion(exit))
                })
            {
                self.simultaneous.push([first, second]);
            }
        }
    }

    /// A triangle whose apex is on a t-channel has a level base.
    fn add_exchanged_triangles(&mut self, skeleton: &Skeleton, [early, late]: [usize; 2]) {
        for block in skeleton.blocks.iter().filter(|block| block.corners.len() == 3) {
            let corner = |role: Role| {
                let leads = |corner: &usize| matches!(skeleton.exits(block, *corner)[..], [exit] if skeleton.bridges.role(exit) == Some(role));
                block.corners.iter().copied().find(leads).filter(|&corner| !self.reaches(skeleton, corner))
            };
            if let [Some(_), Some(first), Some(last)] =
                [Role::Exchange, Role::Branch(early), Role::Branch(late)].map(corner)
            {
                self.trunk.push([first, last]);
            }
        }
    }

    /// Level lines start and end together, and those next to a spectator are near it. Returns the legs of those
    /// that have other legs between them at one end.
    fn add_neighbours(&mut self, skeleton: &Skeleton, through: &[Through]) -> Vec<[usize; 2]> {
        let mut level: Vec<&Through> = through.iter().filter(|line| self.holds(line.darts[0].line)).collect();
        level.order_by(|line| line.seats[0]);
        let mut parted = Vec::new();
        for pair in level.windows(2) {
            let ends = [0, 1].map(|end| [pair[0].leg(skeleton, end), pair[1].leg(skeleton, end)]);
            let adjacent = (0..2).all(|end| pair[0].is_next_to(pair[1], end));
            let near = adjacent && pair.iter().any(|line| line.is_spectator());
            self.abreast.extend(ends.map(|legs| (legs, near)));
            parted.extend(ends.into_iter().filter(|_| !adjacent));
        }
        parted
    }

    /// A hadron's quarks leave side by side, and a hadron that is one line meets its blob level.
    fn add_hadrons(&mut self, skeleton: &Skeleton, hadrons: &[[usize; 2]], parted: &[[usize; 2]]) {
        let bridges = &skeleton.bridges;
        for &pair in hadrons {
            let inner = pair.map(|leg| skeleton.nodes[leg].neighbours.first().map_or(leg, |next| next.0));
            // A line between the quarks sets their distance.
            let is_joined = skeleton.link_between(inner[0], inner[1]).is_some();
            // So does whatever comes between their level lines at the other end.
            let is_parted = parted.contains(&pair);
            let near = !is_joined && !is_parted;
            self.abreast.retain(|known| known.0 != pair);
            self.abreast.push((pair, near));
        }
        for &(dart, role) in &bridges.roles {
            let (Role::Branch(row), vertex, leg) = (role, skeleton.tail(dart), skeleton.head(dart)) else {
                continue;
            };
            let is_struck = |other: Dart| is_blob(skeleton, vertex) && !skeleton.ends_in_leg(other);
            let alone = skeleton
                .departures(vertex)
                .all(|other| other == dart || bridges.role(other) != Some(role) || is_struck(other));
            let bound = is_blob(skeleton, vertex) || hadrons.iter().any(|pair| pair.contains(&leg));
            if alone
                && bound
                && skeleton.ends_in_leg(dart)
                && !bridges.is_insertion(dart)
                && !self.holds(dart.line)
            {
                self.lines.push(vec![if Some(row) == bridges.early { dart.reversed() } else { dart }]);
            }
        }
    }
}

pub(super) fn is_blob(skeleton: &Skeleton, node: usize) -> bool {
    skeleton.nodes[node].radius * skeleton.unit >= BLOB_RADIUS
}

/// The neighbours in a row that lie under one brace.
fn hadron_pairs(skeleton: &Skeleton, seating: &Seating) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for legs in skeleton.hadrons.iter().filter(|legs| !legs.is_empty()) {
        let row = skeleton.nodes[legs[0]]
            .row
            .filter(|&row| legs.iter().all(|&leg| skeleton.nodes[leg].row == Some(row)));
        let seats = || legs.iter().map(|&leg| seat(seating, leg));
        if let (Some(row), Some(first), Some(last)) = (row, seats().min(), seats().max()) {
            pairs.extend(seating[row][first..=last].windows(2).map(|pair| [pair[0], pair[1]]));
        }
    }
    pairs
}

/// One particle that comes in and goes out again.
struct Through {
    darts: Vec<Dart>,
    /// Of its two legs, with the number of legs in their rows.
    seats: [usize; 2],
    rows: [usize; 2],
}

impl Through {
    fn find(skeleton: &Skeleton, seating: &Seating, rows: [usize; 2]) -> Vec<Self> {
        let of =
            |track: &Vec<Dart>| {
                let mut darts = track.clone();
                if skeleton.nodes[skeleton.tail(darts[0])].row == Some(rows[1]) {
                    darts = darts.iter().rev().map(|dart| dart.reversed()).collect();
                }
                let path = skeleton.path(&darts);
                let legs = [path[0], path[path.len() - 1]];
                let seats = legs.map(|leg| seat(seating, leg));
                (legs.map(|leg| skeleton.nodes[leg].row) == rows.map(Some) && is_simple(&path))
                    .then(|| Self { darts, seats, rows: rows.map(|row| seating[row].len()) })
            };
        skeleton.tracks.open.iter().filter_map(of).collect()
    }

    fn leg(&self, skeleton: &Skeleton, end: usize) -> usize {
        if end == 0 { skeleton.tail(self.darts[0]) } else { skeleton.head(self.darts[self.darts.len() - 1]) }
    }

    fn is_spectator(&self) -> bool {
        self.darts.len() == 1
    }

    fn is_next_to(&self, other: &Self, end: usize) -> bool {
        self.seats[end].abs_diff(other.seats[end]) == 1
    }

    fn level_part(&self, skeleton: &Skeleton, all: &[Self], hadrons: &[[usize; 2]]) -> Option<Vec<Dart>> {
        let others = || all.iter().filter(|other| other.darts != self.darts);
        if others().any(|other| (other.seats[0] < self.seats[0]) != (other.seats[1] < self.seats[1])) {
            return None;
        }
        let beside_spectator =
            others().any(|other| other.is_spectator() && (0..2).any(|end| self.is_next_to(other, end)));
        let bound = (0..2).any(|end| hadrons.iter().any(|pair| pair.contains(&self.leg(skeleton, end))));
        // With one vertex, a decay is a fork.
        let alone = self.rows == [1, 1] || (self.rows.contains(&1) && self.darts.len() > 2);
        let is_rail = skeleton.blocks.iter().any(|block| {
            let passes = |line: &Self| block.passage(skeleton, &line.darts).is_some();
            passes(self) && others().any(passes)
        });
        if self.is_spectator() || beside_spectator || bound || alone || is_rail {
            return Some(self.darts.clone());
        }
        // On the rim of a u-channel it runs forwards, and the bosons cross.
        let on_rim = self.seats == [0, 0] || (0..2).all(|end| self.seats[end] + 1 == self.rows[end]);
        let exchanged = self.darts.iter().any(|&dart| skeleton.bridges.role(dart) == Some(Role::Exchange));
        (on_rim && exchanged).then(|| self.darts[1..self.darts.len() - 1].to_vec())
    }
}

/// The darts from `start` along a chain of decays, if there is one.
fn cascade(skeleton: &Skeleton, seating: &Seating, start: Dart, late: usize) -> Option<Vec<Dart>> {
    let mut chain = vec![start];
    loop {
        let last = chain[chain.len() - 1];
        let onward: Vec<Dart> =
            skeleton.departures(skeleton.head(last)).filter(|&dart| dart != last.reversed()).collect();
        let [first, second] = onward[..] else { return None };
        if onward.iter().any(|&dart| skeleton.bridges.role(dart) != Some(Role::Branch(late))) {
            return None;
        }
        match (skeleton.ends_in_leg(first), skeleton.ends_in_leg(second)) {
            (false, false) => return None,
            // A pair is made back to back.
            (false, _) | (_, false) if skeleton.tracks.partner(first) == Some(second) => return None,
            (true, false) => chain.push(second),
            (false, true) => chain.push(first),
            (true, true) => return ended(skeleton, seating, chain, [first, second]),
        }
    }
}

/// A cascade ends in a pair, which forks, or in the particle that lies away from all that was shed.
fn ended(skeleton: &Skeleton, seating: &Seating, mut chain: Vec<Dart>, last: [Dart; 2]) -> Option<Vec<Dart>> {
    let tracks = &skeleton.tracks;
    let last_line = chain[chain.len() - 1];
    let radiates = chain.len() <= 2 && tracks.partner(last_line.reversed()).is_some();
    let is_shower = chain.iter().chain(&last).all(|&dart| skeleton.ink(dart) == skeleton.ink(last_line));
    let goes_on = chain.windows(2).all(|pair| tracks.partner(pair[0].reversed()) == Some(pair[1]));
    if radiates || is_shower || goes_on {
        return None;
    }
    if tracks.partner(last[0]) == Some(last[1]) || skeleton.ink(last[0]) == skeleton.ink(last[1]) {
        return (chain.len() > 2).then_some(chain);
    }
    let seats = || skeleton.bridges.beyond(chain[0]).iter().map(|&leg| seat(seating, leg));
    let is_outermost =
        |dart: &Dart| [seats().min(), seats().max()].contains(&Some(seat(seating, skeleton.head(*dart))));
    let end = last
        .into_iter()
        .find(is_outermost)
        .or_else(|| last.into_iter().find(|&dart| !skeleton.ink(dart).has_arrow()));
    chain.extend(end);
    Some(chain)
}
