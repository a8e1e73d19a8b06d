//! Picks one spot for each label, so that together they cost least.

use std::cell::Cell;

use super::costs::{AIR, crowding_cost, hemmed_in_cost};
use super::ranking::Ranking;
use super::scene::Placement;
use super::spots::Spot;

/// Smaller gains are ties, and leave a label where it is.
const TIE: f64 = 1e-3;
/// Labels hem each other in over a shorter range than lines do, by this factor.
const LABEL_ROOM_FACTOR: f64 = 2.0;
/// A label does not push others aside to gain less than this.
const WORTH_A_CLAIM: f64 = 0.5;
const MOST_ROUNDS: usize = 8;
/// How many of its spots a label may claim from others in a round.
const MOST_CLAIMS: usize = 40;
/// How many labels in a row may be pushed aside by one claim.
const LONGEST_CHAIN: usize = 3;
/// Claims stop after this many comparisons of two spots. Only a hopelessly crowded scene gets there.
const MOST_COMPARISONS: usize = 2_000_000;

/// Where each label goes.
pub(super) fn choose(spots: Vec<Ranking>) -> Vec<Placement> {
    let count = spots.len();
    let mut choice = Choice { spots, chosen: vec![0; count], comparisons: Cell::new(0) };
    for _ in 0..MOST_ROUNDS {
        let moved = (0..count).filter(|&label| choice.settle(label) > 0.0).count();
        let claimed = (0..count).filter(|&label| choice.claim(label)).count();
        if moved + claimed == 0 || choice.is_exhausted() {
            break;
        }
    }
    choice.spots.iter().zip(choice.chosen).map(|(spots, rank)| spots[rank].placement).collect()
}

fn clash(first: &Spot, second: &Spot) -> f64 {
    let between_labels = first.label.air_to(&second.label);
    let mut air = between_labels;
    for (one, other) in [(first, second), (second, first)] {
        air = one.arrow.as_ref().map_or(air, |arrow| air.min(arrow.air_to(&other.label, AIR)));
    }
    if let (Some(one), Some(other)) = (&first.arrow, &second.arrow) {
        air = air.min(one.air_to_stroke(other, AIR));
    }
    crowding_cost(air) + hemmed_in_cost(LABEL_ROOM_FACTOR * between_labels)
}

struct Choice<'a> {
    spots: Vec<Ranking<'a>>,
    /// The rank of each label's spot.
    chosen: Vec<usize>,
    comparisons: Cell<usize>,
}

impl Choice<'_> {
    fn is_exhausted(&self) -> bool {
        self.comparisons.get() > MOST_COMPARISONS
    }

    /// Each other label with the cost of its clash with a spot.
    fn clashes(&self, label: usize, spot: usize) -> impl Iterator<Item = (usize, f64)> {
        self.comparisons.set(self.comparisons.get() + self.chosen.len());
        let others = self.chosen.iter().enumerate().filter(move |(other, _)| *other != label);
        others.map(move |(other, &at)| (other, clash(&self.spots[label][spot], &self.spots[other][at])))
    }

    fn cost(&self, label: usize, spot: usize) -> f64 {
        self.spots[label][spot].cost + self.clashes(label, spot).map(|clash| clash.1).sum::<f64>()
    }

    /// Moves a label to its best spot with the others where they are, and returns the gain.
    fn settle(&mut self, label: usize) -> f64 {
        let before = self.cost(label, self.chosen[label]);
        let mut least = before;
        for index in 0.. {
            if !self.spots[label].has(index, least - TIE) {
                break;
            }
            let cost = self.cost(label, index);
            if cost < least - TIE {
                (least, self.chosen[label]) = (cost, index);
            }
        }
        before - least
    }

    /// Takes a better spot that others are in the way of, if they can go elsewhere for less.
    fn claim(&mut self, label: usize) -> bool {
        let present = self.cost(label, self.chosen[label]);
        for spot in 0..MOST_CLAIMS {
            if self.is_exhausted() || !self.spots[label].has(spot, present - WORTH_A_CLAIM) {
                break;
            }
            let before = self.chosen.clone();
            let gain = present - self.cost(label, spot);
            self.chosen[label] = spot;
            if gain + self.push_aside(label, LONGEST_CHAIN) > TIE {
                return true;
            }
            self.chosen = before;
        }
        false
    }

    /// Lets the labels that clash with this one move, and so on down the chain. Returns the gain.
    fn push_aside(&mut self, label: usize, chain: usize) -> f64 {
        let clashing = self.clashes(label, self.chosen[label]).filter(|clash| clash.1 > 0.0);
        let mut gain = 0.0;
        for (other, _) in clashing.collect::<Vec<_>>() {
            if self.is_exhausted() {
                break;
            }
            let own = self.settle(other);
            gain += own + if own > 0.0 && chain > 1 { self.push_aside(other, chain - 1) } else { 0.0 };
        }
        gain
    }
}
