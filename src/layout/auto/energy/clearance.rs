//! The aims that keep a drawing legible: air between its parts and the box's walls.

use super::aim::{Aim, FLOOR_STIFFNESS};
use super::quantity::Quantity;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::rows;

use crate::traits::measure;

/// What is comfortable and what is the least legible, in units of the box (42 mm for 50 x 36 mm).
struct Air {
    comfort: f64,
    floor: f64,
}

const BETWEEN_VERTICES: Air = Air { comfort: 0.22, floor: 0.11 };
const BESIDE_LINE: Air = Air { comfort: 0.15, floor: 0.06 };
const BETWEEN_LINES: Air = Air { comfort: 0.1, floor: 0.05 };
/// Lines that share a vertex converge anyway.
const BETWEEN_NEIGHBOURS: Air = Air { comfort: 0.05, floor: 0.02 };
/// Inner vertices stand back from a side that has legs, so that the legs read as legs.
const BEHIND_LEGS: Air = Air { comfort: 0.24, floor: 0.05 };
/// They also stand back from the sides beside a row of legs, so that its outer legs fan out.
const BESIDE_LEGS: Air = Air { comfort: 0.16, floor: 0.012 };
const INSIDE_WALL: Air = Air { comfort: 0.04, floor: 0.012 };
/// A smaller self-loop reads as a dot.
const LOOP_RADIUS: Air = Air { comfort: 0.08, floor: 0.05 };
/// Halving a comfortable gap costs this much, about the same as a line twice as long as it should be.
const HALVED_COMFORT_COST: f64 = 0.4;
/// In bp: half the width of a plain line, which the air allows for, and of an arrowhead.
const PEN: f64 = 0.5 * measure("pen");
const ARROWHEAD: f64 = measure("arrowhead_reach");

/// The sine of the flattest crossing that is easy to follow, and the stiffness below it.
const CLEAR_CROSSING: (f64, f64) = (0.8, 1.5);
const FLATTEST_CROSSING: (f64, f64) = (0.42, 200.0);
/// Between the middles of lines that join the same nodes.
const WITHIN_BUBBLE: Air = Air { comfort: 0.15, floor: 0.135 };
const FROM_BOUNDARY: Air = Air { comfort: 0.22, floor: 0.11 };

pub(super) fn keep_clear(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    keep_nodes_clear(skeleton, aims);
    keep_arcs_clear(skeleton, plan, crossings, aims);
    if !skeleton.natural {
        keep_inside(skeleton, plan, aims);
    }
    let (sine, stiffness) = CLEAR_CROSSING;
    let (flattest, floor_stiffness) = FLATTEST_CROSSING;
    // Legs that cross on their way to a column should not pull the rest out of shape.
    let share = if plan.order != plan.ends && crossings.len() > 1 {
        0.2
    } else {
        1.0 / (crossings.len() as f64).sqrt()
    };
    let is_straight = |pair: [usize; 2]| pair.iter().all(|&line| !is_curved(skeleton, plan, line));
    aims.extend(crossings.iter().map(|&pair| {
        let aim = Aim::at_least(Quantity::Crossing(pair), sine, share * stiffness);
        if is_straight(pair) { aim.with_floor(flattest, floor_stiffness) } else { aim }
    }));
    for link in skeleton.links.iter().filter(|link| skeleton.natural && link.darts.len() > 1) {
        for (index, first) in link.darts.iter().enumerate() {
            let middles =
                link.darts[..index].iter().map(|second| Quantity::Middles([first.line, second.line]));
            aims.extend(middles.map(|middles| keep(skeleton, middles, &WITHIN_BUBBLE)));
        }
    }
    for boundary in &skeleton.boundaries {
        let others = (0..skeleton.nodes.len()).filter(|node| !boundary.nodes.contains(node));
        let depths = others.map(|node| Quantity::Advance([boundary.nodes[0], node], boundary.inward));
        aims.extend(depths.map(|depth| keep(skeleton, depth, &FROM_BOUNDARY)));
    }
}

/// How much further than a plain line's the ink of a line reaches.
fn bulk(skeleton: &Skeleton, line: usize) -> f64 {
    let ink = skeleton.lines[line].ink;
    (ink.reach.max(if ink.has_arrow() { ARROWHEAD / skeleton.unit } else { 0.0 }) - PEN / skeleton.unit)
        .max(0.0)
}

impl Air {
    /// Broad ink moves the floor by its whole bulk, and takes half of that out of the comfort.
    fn beyond(&self, skeleton: &Skeleton, bulk: f64) -> Self {
        let bulk = (bulk / skeleton.room).min(self.comfort);
        Self { comfort: self.comfort + 0.5 * bulk, floor: self.floor + bulk }
    }
}

fn keep(skeleton: &Skeleton, quantity: Quantity, air: &Air) -> Aim {
    let comfort = air.comfort * skeleton.room;
    Aim::at_least(quantity, comfort, 4.0 * HALVED_COMFORT_COST / (comfort * comfort))
        .with_floor(air.floor * skeleton.room, FLOOR_STIFFNESS / (skeleton.room * skeleton.room))
}

fn keep_nodes_clear(skeleton: &Skeleton, aims: &mut Vec<Aim>) {
    let hub = |node: usize| skeleton.nodes[node].centre_of.map_or(node, |line| skeleton.lines[line].ends[0]);
    // A node that only phantom lines reach is scaffolding, unless it has a blob.
    let inked = |node: &usize| {
        let Some(line) = skeleton.lines.iter().find(|line| line.ends.contains(node)) else { return true };
        line.ink.visible || !skeleton.nodes[*node].darts.is_empty() || skeleton.nodes[*node].radius > 0.0
    };
    for node in (0..skeleton.nodes.len()).filter(inked) {
        let is_centre = hub(node) != node;
        let own_bulk =
            skeleton.nodes[node].darts.iter().map(|dart| bulk(skeleton, dart.line)).fold(0.0, f64::max);
        for other in (0..node).filter(|&other| hub(other) != hub(node)).filter(inked) {
            let air = if is_centre { &BESIDE_LINE } else { &BETWEEN_VERTICES };
            aims.push(keep(skeleton, Quantity::NodeToNode([other, node]), air));
        }
        for (index, line) in skeleton.lines.iter().enumerate() {
            if line.ink.visible && !line.is_loop && !line.ends.contains(&hub(node)) {
                let air = if is_centre { &BETWEEN_LINES } else { &BESIDE_LINE };
                let air = air.beyond(skeleton, bulk(skeleton, index) + 0.5 * own_bulk);
                aims.push(keep(skeleton, Quantity::NodeToLine(node, index), &air));
            }
        }
        if is_centre {
            let blob = skeleton.nodes[hub(node)].radius / skeleton.room;
            let air = Air { comfort: LOOP_RADIUS.comfort + blob, floor: LOOP_RADIUS.floor + blob };
            aims.push(keep(skeleton, Quantity::Distance([hub(node), node]), &air));
        }
    }
}

pub(crate) fn is_curved(skeleton: &Skeleton, plan: &Plan, line: usize) -> bool {
    let given = skeleton.lines[line].given_bend.is_some_and(|bend| bend != 0.0);
    skeleton.lines[line].ink.visible && (given || plan.shapes[line] != Shape::Straight)
}

/// Straight lines come closest at an end, which `keep_nodes_clear` sees to. Arcs need probes.
fn keep_arcs_clear(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    for arc in (0..skeleton.lines.len()).filter(|&line| is_curved(skeleton, plan, line)) {
        for (index, line) in skeleton.lines.iter().enumerate() {
            let crosses = crossings.contains(&[arc.min(index), arc.max(index)]);
            if index == arc || !line.ink.visible || line.is_loop || crosses {
                continue;
            }
            let adjacent = line.ends.iter().any(|end| skeleton.lines[arc].ends.contains(end));
            let (probes, air): (&[f64], _) =
                if adjacent { (&[0.5], &BETWEEN_NEIGHBOURS) } else { (&[0.3, 0.5, 0.7], &BETWEEN_LINES) };
            let both = bulk(skeleton, arc) + bulk(skeleton, index);
            let air =
                Air { comfort: air.comfort + both / skeleton.room, floor: air.floor + both / skeleton.room };
            aims.extend(probes.iter().map(|&t| keep(skeleton, Quantity::LineToLine([arc, index], t), &air)));
        }
    }
}

fn keep_inside(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    for (axis, sign) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
        let has_legs = skeleton.rows.iter().any(|row| {
            let is_high = rows::coordinate(row.slots[0], axis) > 0.0;
            row.along() == Some(1 - axis) && is_high == (sign > 0.0)
        });
        let fans_out = skeleton.rows.iter().any(|row| row.along() == Some(axis) && row.legs.len() > 1);
        let air = if has_legs {
            &BEHIND_LEGS
        } else if fans_out {
            &BESIDE_LEGS
        } else {
            &INSIDE_WALL
        };
        for (index, node) in skeleton.nodes.iter().enumerate().filter(|(_, node)| !node.pinned) {
            let quantity = Quantity::NodeToWall(index, axis, sign);
            aims.push(match (node.row, node.centre_of) {
                (Some(_), _) => Aim::at_least(quantity, -node.radius, FLOOR_STIFFNESS),
                (_, Some(_)) => keep(skeleton, quantity, &INSIDE_WALL),
                _ => keep(skeleton, quantity, air),
            });
        }
        let arcs = (0..skeleton.lines.len()).filter(|&line| is_curved(skeleton, plan, line));
        aims.extend(arcs.map(|line| keep(skeleton, Quantity::LineToWall(line, axis, sign), &INSIDE_WALL)));
    }
}
