//! Gathers the diagrams that are drawn alike: they differ only in particles, or in the direction of a loop.

use super::diagram::{Drawing, Line, Role, ranking};
use super::model::Model;

/// A diagram, with all the particles that each of its lines stands for.
pub(super) struct Merged {
    pub drawing: Drawing,
    pub particles: Vec<Vec<usize>>,
}

impl From<Drawing> for Merged {
    fn from(drawing: Drawing) -> Self {
        Self { particles: drawing.lines.iter().map(|line| vec![line.particle]).collect(), drawing }
    }
}

struct Looks<'a> {
    model: &'a Model,
    /// For each particle, a number that it shares with those whose lines are drawn the same.
    strokes: &'a [usize],
}

const BACKWARDS: usize = 2;

impl Looks<'_> {
    /// 0 for a particle that is its own antiparticle, 1 for any other, and `BACKWARDS` for an antiparticle.
    fn flow(&self, particle: usize) -> usize {
        let anti = self.model.anti(particle);
        usize::from(particle != anti) + usize::from(particle > anti)
    }

    fn look(&self, particle: usize) -> usize {
        3 * self.strokes[particle] + self.flow(particle)
    }

    /// Gives a loop the direction that all diagrams drawn like it get. Two lines can be read either way round, and
    /// a loop of one particle also exists reversed. In any other, the charges fix the direction.
    fn orient(&self, ring: &mut [Line]) {
        let anti = |line: &Line| self.model.anti(line.particle);
        if let [first, second] = ring {
            if self.look(anti(second)) < self.look(first.particle) {
                (first.particle, second.particle) = (anti(second), anti(first));
            }
        } else if self.flow(ring[0].particle) == BACKWARDS
            && ring.iter().all(|line| line.particle == ring[0].particle)
        {
            ring.iter_mut().for_each(|line| line.particle = anti(line));
        }
    }
}

/// Each merged diagram stands where its first member stood.
pub(super) fn merge(model: &Model, strokes: &[usize], mut drawings: Vec<Drawing>) -> Vec<Merged> {
    let looks = Looks { model, strokes };
    let mut keys = Vec::new();
    for drawing in &mut drawings {
        let rings = drawing.lines.chunk_by_mut(|line, next| line.role == next.role);
        rings.filter(|lines| lines[0].role == Role::Loop).for_each(|ring| looks.orient(ring));
        let numbers = |line: &Line| looks.look(line.particle) << 16 | line.from << 8 | line.to;
        keys.push(drawing.lines.iter().map(numbers).collect::<Vec<_>>());
    }
    let mut first: Vec<_> = (0..keys.len()).collect();
    for pair in ranking(&keys).windows(2).filter(|pair| keys[pair[0]] == keys[pair[1]]) {
        first[pair[1]] = first[pair[0]];
    }
    let (mut merged, mut place) = (Vec::<Merged>::new(), Vec::new());
    for (index, drawing) in drawings.into_iter().enumerate() {
        place.push(merged.len());
        if first[index] == index {
            merged.push(drawing.into());
            continue;
        }
        for (known, line) in merged[place[first[index]]].particles.iter_mut().zip(&drawing.lines) {
            if !known.contains(&line.particle) {
                known.push(line.particle);
            }
        }
    }
    merged
}
