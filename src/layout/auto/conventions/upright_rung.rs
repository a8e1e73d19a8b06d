//! A line from one rail to another stands square on both, unless it crosses or meets another between the same two.

use super::parts::*;
use crate::layout::auto::skeleton::network::Line;
use crate::layout::numeric::order::Order;

pub(super) const CONVENTION: Convention =
    Convention { name: "upright rung", score: 8.5, reads: Reads::Axes(read) };

/// The number of a rail, and a place along it.
type Foot = (usize, usize);

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, plan) = (view.skeleton, view.plan);
    let rails = plan.rail_paths(skeleton);
    let foot = |node: usize| {
        rails
            .iter()
            .enumerate()
            .find_map(|(rail, path)| Some((rail, path.iter().position(|&on| on == node)?)))
    };
    let rung = |(index, line): (usize, &Line)| {
        let [first, second] = [foot(line.ends[0])?, foot(line.ends[1])?];
        (first.0 != second.0).then_some((index, [first.min(second), first.max(second)]))
    };
    let mut rungs: Vec<_> = skeleton.lines.iter().enumerate().filter_map(rung).collect();
    // Where not all can be upright, those that pass over a rail slant.
    rungs.order_by(|(_, [first, second])| second.0 - first.0);
    let (mut upright, mut readings) = (Vec::new(), Vec::new());
    for &(index, feet) in &rungs {
        let line = &skeleton.lines[index];
        let is_free = line.ink.visible && !(line.is_directed || plan.is_shaped(index));
        let is_clear = rungs.iter().all(|&(other, theirs)| other == index || !tangles(feet, theirs));
        if is_free && is_clear && !precedes(&upright, feet) && !precedes(&upright, [feet[1], feet[0]]) {
            upright.push(feet);
            readings.push(Ask::SameTime(line.ends).into());
        }
    }
    readings
}

fn tangles(own: [Foot; 2], other: [Foot; 2]) -> bool {
    let orders = [0, 1].map(|end| own[end].cmp(&other[end]));
    (0..2).all(|end| own[end].0 == other[end].0) && (orders[0] != orders[1] || orders[0].is_eq())
}

/// Whether rails and upright rungs lead from the first foot to the second, so that it cannot be the earlier.
fn precedes(upright: &[[Foot; 2]], [from, to]: [Foot; 2]) -> bool {
    let is_before = |first: Foot, second: Foot| first.0 == second.0 && first.1 <= second.1;
    let (mut reached, mut done) = (vec![from], 0);
    while let Some(&at) = reached.get(done) {
        for [near, far] in upright.iter().flat_map(|&[first, second]| [[first, second], [second, first]]) {
            if is_before(at, near) && !reached.contains(&far) {
                reached.push(far);
            }
        }
        done += 1;
    }
    reached.iter().any(|&at| is_before(at, to))
}
