//! All trees over each set of legs, built from those over smaller sets, as in the recursion of Berends and Giele.
//! Trees that end in the same particle share a record, so they are counted without being listed.

use super::model::{GLUON, Model};
use super::refusal::Outcome;
use super::syntax::Process;
use super::tally::{Tally, Weight, order};

/// A set of legs, with one bit for each.
pub(super) type Legs = usize;
pub(super) const NONE: usize = usize::MAX;

/// A vertex, seen from two particles that flow into it.
#[derive(Clone, Copy)]
pub(super) struct Join {
    /// What else must flow in, or `NONE`.
    pub third: usize,
    /// What then flows out.
    pub out: usize,
    pub order: usize,
}

/// The vertices of a model, by pairs of particles.
pub(super) struct Joins {
    particles: usize,
    by_pair: Vec<Vec<Join>>,
}

impl Joins {
    pub fn new(model: &Model) -> Self {
        let particles = model.particles.len();
        let mut by_pair = vec![Vec::<Join>::new(); particles * particles];
        for vertex in &model.vertices {
            let (size, order) = (vertex.len(), model.electroweak_order(vertex));
            for first in 0..size {
                for second in (0..size).filter(|&k| k != first) {
                    for last in (0..size).filter(|&k| k != first && k != second) {
                        let third = if size == 4 { vertex[6 - first - second - last] } else { NONE };
                        let (out, known) = (
                            model.anti(vertex[last]),
                            &mut by_pair[vertex[first] * particles + vertex[second]],
                        );
                        if !known.iter().any(|join| join.third == third && join.out == out) {
                            known.push(Join { third, out, order });
                        }
                    }
                }
            }
        }
        Self { particles, by_pair }
    }

    pub fn of(&self, first: usize, second: usize) -> &[Join] {
        &self.by_pair[first * self.particles + second]
    }
}

/// The trees over one set of legs that end in one particle, with one weight.
pub(super) struct Current {
    pub legs: Legs,
    /// It flows away from the legs.
    pub particle: usize,
    pub weight: Weight,
    pub count: usize,
    /// The two or three currents that can meet at its vertex. A leg has none.
    pub ways: Vec<[usize; 3]>,
}

/// Two currents at a vertex of four, which waits for its third particle.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub currents: [usize; 2],
    pub third: usize,
    pub out: usize,
    pub weight: Weight,
}

/// What every choice of legs for a process shares.
pub(super) struct Rules<'a> {
    pub model: &'a Model,
    pub joins: &'a Joins,
    pub process: &'a Process<'a>,
}

impl Rules<'_> {
    fn lists(&self, list: &[usize], particle: usize) -> bool {
        !list.is_empty() && (list.contains(&particle) || list.contains(&self.model.anti(particle)))
    }

    pub fn excludes(&self, particle: usize) -> bool {
        self.lists(&self.process.excluded, particle)
    }
}

pub(super) struct Currents {
    /// The legs come first, as they flow in.
    pub all: Vec<Current>,
    /// By set of legs.
    pub over: Vec<Vec<usize>>,
    pub pairs: Vec<Vec<Pair>>,
    /// The set of all legs.
    pub every: Legs,
    incoming: Legs,
    coloured: Legs,
}

impl Currents {
    /// A tree hangs from the first leg, so only loops need the sets that hold it.
    pub fn new(rules: &Rules, inflowing: &[usize], for_loops: bool, tally: &mut Tally) -> Outcome<Self> {
        let every = (1 << inflowing.len()) - 1;
        let mut currents = Self {
            all: Vec::new(),
            over: vec![Vec::new(); every + 1],
            pairs: vec![Vec::new(); every + 1],
            every,
            incoming: (1 << rules.process.incoming.len()) - 1,
            coloured: 0,
        };
        for (leg, &particle) in inflowing.iter().enumerate() {
            currents.all.push(Current { legs: 1 << leg, particle, weight: 0, count: 1, ways: Vec::new() });
            currents.over[1 << leg].push(leg);
            currents.coloured |= usize::from(rules.model.is_coloured(particle)) << leg;
        }
        for legs in (3..=every).filter(|legs| for_loops || legs & 1 == 0) {
            // On a loop, a current over all legs is a tadpole, and one over all but one puts the loop on that leg.
            let rest = every ^ legs;
            currents.combine(rules, legs, !for_loops || rest & rest.wrapping_sub(1) != 0, tally)?;
        }
        Ok(currents)
    }

    fn combine(&mut self, rules: &Rules, legs: Legs, with_currents: bool, tally: &mut Tally) -> Outcome<()> {
        // The first part holds the lowest leg, so that no way comes twice.
        let others = legs & (legs - 1);
        let (mut rest, mut made, mut pairs, mut steps) = (others, Vec::new(), Vec::new(), 1);
        while rest != 0 {
            for &first in &self.over[legs ^ rest] {
                let Current { particle, weight, .. } = self.all[first];
                for &second in &self.over[rest] {
                    for join in rules.joins.of(particle, self.all[second].particle) {
                        let weight = weight + self.all[second].weight + join.order;
                        match join.third {
                            _ if order(weight) > tally.ceiling => {}
                            NONE => made.push((join.out, weight, [first, second, NONE])),
                            third => {
                                pairs.push(Pair { currents: [first, second], third, out: join.out, weight })
                            }
                        }
                    }
                }
                for pair in self.pairs[rest].iter().filter(|pair| pair.third == particle) {
                    made.push((pair.out, weight + pair.weight, [first, pair.currents[0], pair.currents[1]]));
                }
                steps += self.over[rest].len() + self.pairs[rest].len() / 4;
            }
            rest = (rest - 1) & others;
        }
        tally.spend(steps + 4 * made.len() + pairs.len())?;
        self.pairs[legs] = pairs;
        for (particle, weight, way) in made.into_iter().filter(|_| with_currents) {
            if let Some(more) =
                self.line_weight(rules, legs, particle, tally).filter(|_| order(weight) <= tally.ceiling)
            {
                self.add(legs, particle, weight + more, way);
            }
        }
        Ok(())
    }

    /// What the line of a current adds, or `None` if there may be no such line.
    fn line_weight(&self, rules: &Rules, legs: Legs, particle: usize, tally: &Tally) -> Option<Weight> {
        let rest = self.every ^ legs;
        if rest == 1 {
            return (particle == rules.model.anti(self.all[0].particle)).then_some(0);
        }
        // The colour of one gluon cannot end in a part with no coloured leg.
        if rules.excludes(particle)
            || particle == GLUON && (legs & self.coloured == 0 || rest & self.coloured == 0)
        {
            return None;
        }
        let forwards = match (legs & self.incoming, rest & self.incoming) {
            (0, _) => rules.model.anti(particle),
            (_, 0) => particle,
            _ => return Some(0),
        };
        (!rules.lists(&rules.process.forbidden, forwards)).then(|| tally.s_channel(forwards))
    }

    fn add(&mut self, legs: Legs, particle: usize, weight: Weight, way: [usize; 3]) {
        let same =
            |&&index: &&usize| self.all[index].particle == particle && self.all[index].weight == weight;
        let index = self.over[legs].iter().find(same).copied().unwrap_or(self.all.len());
        if index == self.all.len() {
            self.all.push(Current { legs, particle, weight, count: 0, ways: Vec::new() });
            self.over[legs].push(index);
        }
        self.all[index].count = (self.all[index].count + self.product(&way)).min(BEYOND_COUNTING);
        self.all[index].ways.push(way);
    }

    /// In how many ways one tree can be chosen from each of these currents.
    pub fn product(&self, currents: &[usize]) -> usize {
        let counts = currents.iter().filter(|&&index| index != NONE).map(|&index| self.all[index].count);
        counts.fold(1, |product, count| (product * count).min(BEYOND_COUNTING))
    }

    /// Calls `each` with the currents of every choice of trees for those that are `open`.
    pub fn unfold(&self, open: &mut Vec<usize>, taken: &mut Vec<usize>, each: &mut dyn FnMut(&[usize])) {
        let Some(index) = open.pop() else { return each(taken) };
        let before = open.len();
        taken.push(index);
        if self.all[index].ways.is_empty() {
            self.unfold(open, taken, each);
        }
        for way in &self.all[index].ways {
            open.extend(way.iter().filter(|&&part| part != NONE));
            self.unfold(open, taken, each);
            open.truncate(before);
        }
        taken.pop();
        open.push(index);
    }
}

/// Past every limit, and small enough that a product of two fits in 32 bits.
const BEYOND_COUNTING: usize = 60_000;
