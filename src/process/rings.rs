//! Closes one loop on the currents: a walk round it takes up one or two of them at each vertex.

use super::currents::{Currents, Legs, NONE, Rules};
use super::refusal::Outcome;
use super::tally::{Tally, Weight, order};

/// A vertex of a loop.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// The legs of the trees that hang from it.
    pub legs: Legs,
    /// The particle that flows on to the next corner.
    pub particle: usize,
}

/// The diagrams that hang any trees of these currents from one loop. A tree has one current and no corners.
pub(super) struct Family {
    pub corners: Vec<Corner>,
    pub currents: Vec<usize>,
    pub weight: Weight,
}

struct Walk<'a, 'b> {
    rules: &'a Rules<'a>,
    currents: &'a Currents,
    tally: &'a mut Tally<'b>,
    /// The particle that must come back to the first corner.
    start: usize,
    corners: Vec<Corner>,
    hung: Vec<usize>,
    found: Vec<Family>,
}

pub(super) fn families(rules: &Rules, currents: &Currents, tally: &mut Tally) -> Outcome<Vec<Family>> {
    let mut walk =
        Walk { rules, currents, tally, start: 0, corners: Vec::new(), hung: Vec::new(), found: Vec::new() };
    for start in (0..rules.model.particles.len()).filter(|&particle| !rules.excludes(particle)) {
        walk.start = start;
        walk.go_on(start, currents.every, 0)?;
    }
    Ok(walk.found)
}

impl Walk<'_, '_> {
    fn go_on(&mut self, particle: usize, left: Legs, weight: Weight) -> Outcome<()> {
        let (currents, joins) = (self.currents, self.rules.joins);
        let (mut legs, mut steps) = (left, 4);
        while legs != 0 {
            if self.may_take(legs, left) {
                for &index in &currents.over[legs] {
                    let current = &currents.all[index];
                    for join in joins.of(particle, current.particle).iter().filter(|join| join.third == NONE)
                    {
                        let weight = weight + current.weight + join.order;
                        self.turn(Corner { legs, particle: join.out }, &[index], left ^ legs, weight)?;
                    }
                }
                for pair in currents.pairs[legs].iter().filter(|pair| pair.third == particle) {
                    self.turn(
                        Corner { legs, particle: pair.out },
                        &pair.currents,
                        left ^ legs,
                        weight + pair.weight,
                    )?;
                }
                steps += 2 * currents.over[legs].len() + currents.pairs[legs].len() / 4;
            }
            legs = (legs - 1) & left;
        }
        self.tally.spend(steps)
    }

    /// A loop can be walked from any corner and both ways. Here it starts at the first leg, and of the two
    /// neighbouring corners it goes to the one that has the higher leg.
    fn may_take(&self, legs: Legs, left: Legs) -> bool {
        let lowest = |legs: Legs| legs & legs.wrapping_neg();
        match self.corners[..] {
            [] => legs & 1 == 1,
            [_] => legs == left || lowest(left ^ legs) < legs,
            [_, second, ..] if legs == left => legs < second.legs,
            [_, second, ..] => lowest(left ^ legs) < second.legs,
        }
    }

    fn turn(&mut self, corner: Corner, hung: &[usize], left: Legs, weight: Weight) -> Outcome<()> {
        let closes = left == 0;
        if closes && corner.particle != self.start
            || order(weight) > self.tally.ceiling
            || self.rules.excludes(corner.particle)
        {
            return Ok(());
        }
        self.corners.push(corner);
        self.hung.extend(hung);
        if !closes {
            self.go_on(corner.particle, left, weight)?;
        } else if self.is_first_of_two_ways()
            && self.tally.admit(weight, self.currents.product(&self.hung))?
        {
            self.tally.spend(10)?;
            self.found.push(Family { corners: self.corners.clone(), currents: self.hung.clone(), weight });
        }
        self.corners.pop();
        self.hung.truncate(self.hung.len() - hung.len());
        Ok(())
    }

    /// With one or two corners, only the particles tell the two ways round apart.
    fn is_first_of_two_ways(&self) -> bool {
        match self.corners[..] {
            [last] => last.particle <= self.rules.model.anti(last.particle),
            [first, last] => first.particle <= self.rules.model.anti(last.particle),
            _ => true,
        }
    }
}
