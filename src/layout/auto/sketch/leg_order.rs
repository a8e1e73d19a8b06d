//! Orders the legs of free rows. Going round a drawing without crossings, one passes from leg to leg by the shortest
//! tour of the graph. So the order of writing stays unless a tour is shorter.

use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::auto::skeleton::rows::{self, LegOrder};
use crate::layout::diagram::Side;

/// Larger diagrams keep the order of writing, since the work grows as the fourth power of this.
const MOST_LEGS: usize = 24;
/// All in lines of the tour. Two particles that run through and change places must cross.
const SWAPPED_THROUGH: f64 = 20.0;
/// Of equal tours, the one that keeps together what the author has, then the one whose lines radiate to one side,
/// and then the one that keeps the ends of a fermion line together.
const NEIGHBOURS: f64 = 0.04;
const BOTH_SIDES: f64 = 0.025;
const SAME_LINE: f64 = 0.01;
const INVERSION: f64 = 1e-5;

/// The row `also` is taken as free, whatever the author has said of it.
pub(crate) fn untangled(skeleton: &Skeleton, also: Option<usize>) -> LegOrder {
    let mut order: LegOrder = skeleton.rows.iter().map(|row| row.legs.clone()).collect();
    let count: usize = order.iter().map(Vec::len).sum();
    if !(skeleton.free_legs || also.is_some()) || !(4..=MOST_LEGS).contains(&count) {
        return order;
    }
    let mut tour = Tour::new(skeleton);
    tour.emissions.retain(|_| also.is_none());
    let mut least = tour.cost(&order);
    loop {
        let mut best = None;
        // Outgoing legs give way first.
        for row in (0..order.len()).rev().filter(|&row| skeleton.rows[row].is_free || Some(row) == also) {
            let kept = order[row].clone();
            for changed in changes(skeleton, &kept) {
                order[row] = changed;
                let cost = tour.cost(&order);
                if cost < least - 0.1 * INVERSION {
                    (least, best) = (cost, Some((row, order[row].clone())));
                }
            }
            order[row] = kept;
        }
        let Some((row, legs)) = best else { return order };
        order[row] = legs;
    }
}

/// Each stretch of a row reversed, and turned by one place either way.
fn changes(skeleton: &Skeleton, legs: &[usize]) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    for first in 0..legs.len() {
        let movable = legs[first..].iter().take_while(|&&leg| !skeleton.nodes[leg].darts.is_empty()).count();
        for count in 2..=movable {
            for way in 0..if count == 2 { 1 } else { 3 } {
                let mut changed = legs.to_vec();
                let stretch = &mut changed[first..first + count];
                match way {
                    0 => stretch.reverse(),
                    1 => stretch.rotate_left(1),
                    _ => stretch.rotate_right(1),
                }
                all.push(changed);
            }
        }
    }
    all
}

struct Tour<'a> {
    skeleton: &'a Skeleton,
    /// Between each two nodes, with the bonuses.
    distances: Vec<Vec<f64>>,
    /// The two legs of each particle that runs through, in the order of their rows, and its vertices.
    through: Vec<([usize; 2], Vec<usize>)>,
    /// The leg in which a line ends, and the legs that it sheds into the same row.
    emissions: Vec<(usize, Vec<usize>)>,
}

impl<'a> Tour<'a> {
    fn new(skeleton: &'a Skeleton) -> Self {
        let mut tour =
            Self { skeleton, distances: skeleton.hops.clone(), through: Vec::new(), emissions: Vec::new() };
        skeleton.neighbours.iter().for_each(|&pair| tour.shorten(pair, NEIGHBOURS));
        for legs in &skeleton.hadrons {
            legs.windows(2).for_each(|pair| tour.shorten([pair[0], pair[1]], NEIGHBOURS));
        }
        skeleton.tracks.open.iter().for_each(|track| tour.add_track(track));
        tour
    }

    fn shorten(&mut self, [from, to]: [usize; 2], by: f64) {
        self.distances[from][to] -= by;
        self.distances[to][from] -= by;
    }

    fn add_track(&mut self, track: &[Dart]) {
        let (skeleton, path) = (self.skeleton, self.skeleton.path(track));
        let ends = [path[0], path[path.len() - 1]];
        if skeleton.ink(track[0]).has_arrow() {
            self.shorten(ends, SAME_LINE);
        }
        let rows = ends.map(|end| skeleton.nodes[end].row);
        if rows[0] == rows[1] {
            return;
        }
        for (end, row) in ends.into_iter().zip(rows).filter(|(_, row)| row.is_some()) {
            let shed = path.iter().flat_map(|&node| &skeleton.nodes[node].neighbours).map(|next| next.0);
            self.emissions
                .push((end, shed.filter(|&leg| leg != end && skeleton.nodes[leg].row == row).collect()));
        }
        let times = [skeleton.bridges.early, skeleton.bridges.late];
        if rows == times || rows == [times[1], times[0]] {
            self.through.push((if rows == times { ends } else { [ends[1], ends[0]] }, path));
        }
    }

    fn cost(&self, order: &LegOrder) -> f64 {
        let skeleton = self.skeleton;
        let (mut round, mut places) = (Vec::new(), vec![0; skeleton.nodes.len()]);
        for side in [Side::Bottom, Side::Right, Side::Surround, Side::Top, Side::Left] {
            let Some(row) = skeleton.rows.iter().position(|row| row.side == side) else { continue };
            order[row].iter().enumerate().for_each(|(place, &leg)| places[leg] = place);
            match side {
                Side::Top | Side::Left => round.extend(order[row].iter().rev()),
                _ => round.extend(&order[row]),
            }
        }
        let (mut cost, mut last): (f64, usize) = (0.0, round[round.len() - 1]);
        for leg in round {
            cost += self.distances[std::mem::replace(&mut last, leg)][leg];
        }
        for (index, (legs, path)) in self.through.iter().enumerate() {
            for (others, other_path) in &self.through[..index] {
                let swapped = (places[legs[0]] < places[others[0]]) != (places[legs[1]] < places[others[1]]);
                if swapped && !path.iter().any(|node| other_path.contains(node)) {
                    cost += SWAPPED_THROUGH;
                }
            }
        }
        for (end, shed) in &self.emissions {
            let below = shed.iter().filter(|&&leg| places[leg] < places[*end]).count();
            cost += if below > 0 && below < shed.len() { BOTH_SIDES } else { 0.0 };
        }
        cost + INVERSION * rows::inversions(&skeleton.rows, order) as f64
    }
}
