//! One label's spots, cheapest first. A spot is only costed once its least cost could put it next, which
//! most never are.

use std::ops::Index;

use super::spots::{Finder, Lane, Spot};

struct Cursor {
    lane: Lane,
    step: usize,
    /// Of the lane's spots from `step` on. It is infinite when none is left.
    least_cost: f64,
}

pub(super) struct Ranking<'a> {
    finder: Finder<'a>,
    cursors: Vec<Cursor>,
    spots: Vec<Spot>,
    /// Indices into `spots`, by cost.
    order: Vec<usize>,
    /// So many of `order` have their final rank.
    ranked: usize,
}

/// Costs within a thousandth are ties, which the order of costing settles.
fn grade(cost: f64) -> f64 {
    (cost * 1e3 + 0.5).floor()
}

impl<'a> Ranking<'a> {
    /// It has the rank 0.
    pub fn new(finder: Finder<'a>) -> Self {
        let start = |lane| Cursor { lane, step: 0, least_cost: finder.least_cost(&lane, 0) };
        let cursors = finder.lanes().into_iter().map(start).collect();
        let mut ranking = Self { finder, cursors, spots: Vec::new(), order: Vec::new(), ranked: 0 };
        ranking.has(0, f64::INFINITY);
        ranking.ranked = 1;
        ranking
    }

    /// Whether the spot of this rank costs less than `limit`. If so, it can be indexed.
    pub fn has(&mut self, rank: usize, limit: f64) -> bool {
        while self.ranked <= rank {
            let waiting = self.order.get(self.ranked).map_or(f64::INFINITY, |&index| self.spots[index].cost);
            let cheaper = |a: usize, b: usize| {
                if self.cursors[b].least_cost < self.cursors[a].least_cost { b } else { a }
            };
            let next = (1..self.cursors.len()).fold(0, cheaper);
            let least = self.cursors[next].least_cost;
            let in_reach = least.min(waiting) < limit;
            if !in_reach {
                return false;
            }
            if waiting <= least {
                self.ranked += 1;
            } else {
                self.cost_next(next);
            }
        }
        self[rank].cost < limit
    }

    fn cost_next(&mut self, cursor: usize) {
        let Cursor { lane, step, least_cost } = &mut self.cursors[cursor];
        let spot = self.finder.spot(lane, *step);
        *step += 1;
        *least_cost = if *step < lane.steps { self.finder.least_cost(lane, *step) } else { f64::INFINITY };
        let ahead = |&index: &usize| grade(self.spots[index].cost) <= grade(spot.cost);
        let place = self.ranked + self.order[self.ranked..].partition_point(ahead);
        self.order.insert(place, self.spots.len());
        self.spots.push(spot);
    }
}

impl Index<usize> for Ranking<'_> {
    type Output = Spot;
    fn index(&self, rank: usize) -> &Spot {
        &self.spots[self.order[rank]]
    }
}
