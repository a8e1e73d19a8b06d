//! Keeps the diagrams that have the wanted order and s-channels, and holds a search to its limits.

use super::Orders;
use super::refusal::{Outcome, Refusal};
use super::syntax::{Choice, Process};

/// More diagrams than this take over a second to sort in plain Lua.
pub(super) const MOST_FOUND: usize = 5000;
/// A step is one trial of a vertex. This many take about half a second in plain Lua.
const MOST_STEPS: usize = 400_000;
const MOST_REQUIRED: usize = 6;
const DIGIT_BITS: usize = 4;
const DIGIT: usize = (1 << DIGIT_BITS) - 1;

/// What a part of a diagram adds up to, as hexadecimal digits. The last is its power of the electroweak coupling,
/// and each other one counts the s-channel lines of one required name.
pub(super) type Weight = usize;

pub(super) fn order(weight: Weight) -> usize {
    weight & DIGIT
}

pub(super) struct Tally<'a> {
    process: &'a Process<'a>,
    /// The required names, each once.
    names: Vec<Choice<'a>>,
    leading: bool,
    /// The strong and the electroweak powers add up to this.
    total: usize,
    /// No diagram of a higher electroweak order is wanted.
    pub ceiling: usize,
    /// The order of those that have been counted, under `Orders::Leading`.
    best: usize,
    pub count: usize,
    steps: usize,
}

impl<'a> Tally<'a> {
    pub fn new(process: &'a Process<'a>, loops: usize, orders: Orders) -> Outcome<Self> {
        let mut names = Vec::new();
        for name in process.required.iter().flatten() {
            if !names.contains(name) {
                names.push(*name);
            }
        }
        if names.len() > MOST_REQUIRED {
            return Err(Refusal::TooMany("required particles", MOST_REQUIRED));
        }
        let total = process.incoming.len() + process.outgoing.len() + 2 * loops - 2;
        let stated = process.powers.iter().filter(|power| !power.strong).map(|power| power.count);
        let leading = orders == Orders::Leading && process.powers.is_empty();
        let ceiling = stated.fold(total, usize::min);
        Ok(Self { process, names, leading, total, ceiling, best: total, count: 0, steps: 0 })
    }

    /// What an s-channel line adds, whose particle flows towards the outgoing legs.
    pub fn s_channel(&self, particle: usize) -> Weight {
        let digit =
            |(k, name): (usize, &Choice)| usize::from(name.contains(&particle)) << (DIGIT_BITS * (k + 1));
        self.names.iter().enumerate().map(digit).sum()
    }

    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.steps += steps;
        if self.steps > MOST_STEPS {
            Err(Refusal::TooMany("steps in the search for diagrams", MOST_STEPS))
        } else {
            Ok(())
        }
    }

    fn wants(&self, weight: Weight) -> bool {
        let has = |wanted: &Vec<Choice>| {
            let lines = |k: usize| weight >> (DIGIT_BITS * (k + 1)) & DIGIT;
            let times = |name| wanted.iter().filter(|&other| other == name).count();
            self.names.iter().enumerate().all(|(k, name)| lines(k) >= times(name))
        };
        let allowed = self.process.powers.iter().all(|power| {
            let count = if power.strong { self.total - order(weight) } else { order(weight) };
            if power.exact { count == power.count } else { count <= power.count }
        });
        order(weight) <= self.ceiling
            && allowed
            && (self.names.is_empty() || self.process.required.iter().any(has))
    }

    /// Counts so many diagrams of one weight if they are wanted. A lower order displaces those before it.
    pub fn admit(&mut self, weight: Weight, count: usize) -> Outcome<bool> {
        if !self.wants(weight) {
            return Ok(false);
        }
        if self.leading && order(weight) < self.best {
            (self.best, self.ceiling, self.count) = (order(weight), order(weight), 0);
        }
        self.count = self.count.saturating_add(count);
        if self.count > MOST_FOUND {
            // Only a lower order could still save the process.
            if !self.leading || self.best == 0 {
                self.check()?;
            }
            self.ceiling = self.best - 1;
        }
        Ok(true)
    }

    pub fn check(&self) -> Outcome<()> {
        if self.count > MOST_FOUND { Err(Refusal::TooMany("diagrams", MOST_FOUND)) } else { Ok(()) }
    }

    /// Whether a lower order has displaced what was admitted with this weight.
    pub fn displaced(&self, weight: Weight) -> bool {
        self.leading && order(weight) > self.best
    }
}
