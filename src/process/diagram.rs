//! A diagram as a graph, and the order of diagrams.

use super::currents::{Currents, Legs};
use super::model::Model;
use super::rings::Family;
use super::tally::order;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// A leg, or an s-channel line. It points forwards in time.
    Timelike,
    /// A t-channel line. It points away from the first leg.
    Spacelike,
    /// A line of a loop. They follow each other in the list, head to tail.
    Loop,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub from: usize,
    pub to: usize,
    /// It flows from `from` to `to`.
    pub particle: usize,
    pub role: Role,
}

/// Vertex `k` and line `k` are those of leg `k`. The numbering follows from the shape alone, whatever the particles.
#[derive(Clone, Debug)]
pub(super) struct Drawing {
    pub incoming: usize,
    pub legs: usize,
    pub vertices: usize,
    pub lines: Vec<Line>,
}

/// An insertion sort, which is the shortest in plain Lua.
pub(super) fn sort_few(numbers: &mut [usize]) {
    for k in 1..numbers.len() {
        let (number, mut at) = (numbers[k], k);
        while at > 0 && numbers[at - 1] > number {
            (numbers[at], at) = (numbers[at - 1], at - 1);
        }
        numbers[at] = number;
    }
}

/// The places of the keys, in rising order of the keys. Equal ones keep their order.
pub(super) fn ranking(keys: &[Vec<usize>]) -> Vec<usize> {
    let mut ranked = Vec::with_capacity(keys.len());
    for (index, key) in keys.iter().enumerate() {
        ranked.push((key, index));
    }
    std::collections::BinaryHeap::from(ranked).into_sorted_vec().iter().map(|&(_, index)| index).collect()
}

const PARTICLE_BITS: usize = 8;
const MOST_LINES: usize = 16;
const HEAD: usize = 3;

/// The numbers by which a diagram is sorted, and from which it is drawn. Documents pick diagrams by their
/// place, so this order must never change. docs/processes.md states it.
///
/// 1. The power of the electroweak coupling, the corners of the loop, and the inner lines of trees, most first.
/// 2. For each of those lines, the legs on the side of the first leg, in rising order. A last bit is 0 for a line
///    between that leg and the loop.
/// 3. The legs at each corner.
/// 4. The particles of those lines as they flow away from the first leg, and then those of the loop.
pub(super) fn key(model: &Model, currents: &Currents, family: &Family, taken: &[usize]) -> Vec<usize> {
    let (mut lines, mut count) = ([0; MOST_LINES], 0);
    for current in taken.iter().map(|&index| &currents.all[index]) {
        let rest = currents.every ^ current.legs;
        if !current.ways.is_empty() && rest != 1 {
            let (side, particle) = match rest & 1 {
                0 => (current.legs << 1, current.particle),
                _ => (rest << 1 | 1, model.anti(current.particle)),
            };
            (lines[count], count) = (side << PARTICLE_BITS | particle, count + 1);
        }
    }
    let lines = &mut lines[..count];
    sort_few(lines);
    let mut key = Vec::with_capacity(HEAD + 2 * (count + family.corners.len()));
    key.extend([order(family.weight), family.corners.len(), MOST_LINES - count]);
    key.extend(lines.iter().map(|line| line >> PARTICLE_BITS));
    key.extend(family.corners.iter().map(|corner| corner.legs));
    key.extend(lines.iter().map(|line| line & ((1 << PARTICLE_BITS) - 1)));
    key.extend(family.corners.iter().map(|corner| corner.particle));
    key
}

/// The diagram of a key. `inflowing` has the particles of the legs.
pub(super) fn drawing(model: &Model, key: &[usize], inflowing: &[usize], incoming: usize) -> Drawing {
    let (legs, inner) = (inflowing.len(), MOST_LINES - key[2]);
    let (every, coming): (Legs, Legs) = ((1 << legs) - 1, (1 << incoming) - 1);
    let (sets, particles) = key[HEAD..].split_at(inner + key[1]);

    // Each inner vertex is known by the legs that hang from it, as seen from the loop or from the first leg.
    let mut hanging = if key[1] == 0 { vec![every] } else { sets[inner..].to_vec() };
    let first_tree = hanging.len();
    hanging
        .extend(sets[..inner].iter().map(|side| if side & 1 == 0 { side >> 1 } else { every ^ (side >> 1) }));
    // The nearest vertex above these legs. Of two with the same legs, the corner is above the other.
    let above = |set: Legs, own: usize| {
        let mut nearest = own;
        for (vertex, &other) in hanging.iter().enumerate() {
            if vertex != own && other & set == set && (nearest == own || other <= hanging[nearest]) {
                nearest = vertex;
            }
        }
        legs + nearest
    };

    let mut lines = Vec::with_capacity(legs + sets.len());
    for (leg, &particle) in inflowing.iter().enumerate() {
        let line = Line { from: leg, to: above(1 << leg, usize::MAX), particle, role: Role::Timelike };
        lines.push(if leg < incoming { line } else { line.reversed(model) });
    }
    for (k, side) in sets[..inner].iter().map(|side| side >> 1).enumerate() {
        let own = first_tree + k;
        let (below, up) = (legs + own, above(hanging[own], own));
        let (from, to) = if hanging[own] == side { (below, up) } else { (up, below) };
        let role = if side & coming == coming { Role::Timelike } else { Role::Spacelike };
        lines.push(Line { from, to, particle: particles[k], role });
    }
    for (k, &particle) in particles[inner..].iter().enumerate() {
        lines.push(Line { from: legs + k, to: legs + (k + 1) % key[1], particle, role: Role::Loop });
    }
    Drawing { incoming, legs, vertices: legs + hanging.len(), lines }
}

impl Line {
    /// The same line, read the other way.
    pub fn reversed(self, model: &Model) -> Self {
        Self { from: self.to, to: self.from, particle: model.anti(self.particle), role: self.role }
    }
}
