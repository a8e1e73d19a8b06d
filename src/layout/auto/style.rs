//! The goals that make a legible drawing a handsome one, and those that the user sets.

use super::blocks::Block;
use super::clearance::FLOOR_STIFFNESS;
use super::figure::direction;
use super::flows::Flows;
use super::goal::{Goal, Quantity};
use super::legs::{Seating, coordinate};
use super::model::{Dart, Model};
use super::plan::{Plan, Shape};
use crate::geometry::Vector;

const RING_STIFFNESS: f64 = 4.0;
const ROUNDNESS_STIFFNESS: f64 = 1.0;
/// Circles that touch run together in print, so a ring turns by these angles where it meets a
/// self-loop or another ring.
const KINK_AT_LOOP: f64 = 0.4;
const KINK_AT_RING: f64 = 0.27;
const RUN_STIFFNESS: f64 = 20.0;
const FORM_FACTOR_STIFFNESS: f64 = 4.0;
/// Weak, because a fermion line must still turn at an annihilation vertex.
const FLOW_STIFFNESS: f64 = 0.2;
/// The lines that hold a ring point at its centre.
const RADIAL_STIFFNESS: f64 = 3.0;
/// A line that carries a self-loop should still read as one line.
const CARRIER_STIFFNESS: f64 = 0.8;
const BOW_STIFFNESS: f64 = 2.0;
/// A slight preference of lines inside a ring for being straight.
const INNER_BEND_STIFFNESS: f64 = 0.1;
/// A slight preference for level and upright lines.
const TILT_STIFFNESS: f64 = 0.2;
/// Books draw the rungs of a self-energy upright, even where that spaces its vertices unevenly.
const RUNG_TILT_STIFFNESS: f64 = 0.9;
/// Only settles which way up a vacuum graph lies.
const LEVEL_BUBBLE_STIFFNESS: f64 = 0.02;
/// A lone leg meets its side squarely.
const SQUARE_STIFFNESS: f64 = 4.0;
const SLOT_STIFFNESS: f64 = 9.0;
/// The two legs of a self-energy may leave the middle of their sides to make room above them.
const LONE_SLOT_STIFFNESS: f64 = 0.3;
/// The least gap between neighbouring legs, as a share of that between their slots.
const LEG_GAP: f64 = 0.4;
/// The least length of a line whose direction is fixed.
const SHORTEST_HEADING: f64 = 0.08;

pub(super) fn goals(model: &Model, flows: &Flows, plan: &Plan, seating: &Seating) -> Vec<Goal> {
    let mut goals = Vec::new();
    shape_lines(model, plan, &mut goals);
    round_rings(model, plan, &mut goals);
    poise_loops(model, plan, &mut goals);
    straighten_runs(model, plan, &mut goals);
    smooth_flows(model, flows, &mut goals);
    seat_legs(model, seating, &mut goals);
    for &(ends, length) in &model.lengths {
        goals.push(Goal::equal(Quantity::Distance(ends), length, FLOOR_STIFFNESS));
    }
    for &(ends, heading) in &model.headings {
        goals.push(Goal::at_least(
            Quantity::Advance(ends, heading),
            SHORTEST_HEADING * model.room,
            FLOOR_STIFFNESS,
        ));
    }
    goals
}

fn shape_lines(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    // Three lines that meet inside an outline keep their equal angles, and cannot all follow the axes.
    let is_star = |node: &usize| {
        let darts = &model.nodes[*node].darts;
        darts.len() == 3 && darts.iter().all(|dart| plan.enclosed[dart.line])
    };
    for (index, line) in model.lines.iter().enumerate() {
        let bend = Quantity::Variable(model.bend(index));
        match plan.shapes[index] {
            Shape::Bowed(target) => goals.push(Goal::equal(bend, target, BOW_STIFFNESS)),
            Shape::Inner => goals.push(Goal::equal(bend, 0.0, INNER_BEND_STIFFNESS)),
            Shape::Fixed if line.visible && !model.is_leg(line) && !line.ends.iter().any(is_star) => {
                let is_rung = plan.enclosed[index]
                    && model.block_of(line).is_some_and(|block| block.corners.len() == 2);
                goals.push(Goal::equal(
                    Quantity::Tilt(index),
                    0.0,
                    if is_rung { RUNG_TILT_STIFFNESS } else { TILT_STIFFNESS },
                ));
            }
            Shape::Fixed | Shape::Round => {}
        }
    }
    for link in model.links.iter().filter(|link| model.floats() && link.darts.len() > 1) {
        goals.push(Goal::equal(Quantity::Slope(link.ends, direction(0, 1.0)), 0.0, LEVEL_BUBBLE_STIFFNESS));
    }
}

fn round_rings(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    for ring in &plan.rings {
        let nodes: Vec<usize> = ring.iter().map(|joint| model.tail(joint[0])).collect();
        let holds = |block: &&Block| nodes.iter().all(|node| block.nodes.contains(node));
        let Some(block) = model.blocks.iter().find(holds) else { continue };
        // The same oval spread over more joints changes its curvature less at each.
        let fineness = (ring.len() as f64 / 4.0).max(1.0);
        for (&joint, &node) in ring.iter().zip(&nodes) {
            let outside = model.exits(block, node);
            let kink = if outside.iter().any(|dart| model.lines[dart.line].is_loop) {
                KINK_AT_LOOP
            } else if outside.iter().any(|dart| plan.shapes[dart.line] == Shape::Round) {
                KINK_AT_RING
            } else {
                0.0
            };
            goals.push(Goal::equal(Quantity::Kink(joint), kink, RING_STIFFNESS * fineness));
            goals.push(Goal::equal(
                Quantity::Flex(joint),
                0.0,
                ROUNDNESS_STIFFNESS * fineness * fineness * fineness,
            ));
            let mut radial: Vec<usize> = outside.iter().map(|&dart| model.head(dart)).collect();
            radial.dedup();
            radial.truncate(if radial.len() == 1 { 1 } else { 0 });
            if block.corners.contains(&node) {
                radial.extend(block.corners.iter().filter(|&&corner| corner != node));
            }
            goals.extend(
                radial.into_iter().map(|to| Goal::equal(Quantity::Skew(joint, to), 0.0, RADIAL_STIFFNESS)),
            );
        }
    }
}

/// A self-loop stands squarely on its stalk, or on the bend between two lines.
fn poise_loops(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    for node in &model.nodes {
        let (loops, others): (Vec<Dart>, Vec<Dart>) =
            node.darts.iter().partition(|dart| model.lines[dart.line].is_loop);
        let quantity = match (&loops[..], &others[..]) {
            (&[spoke], &[stalk]) => Quantity::Kink([stalk, spoke]),
            (&[spoke], &[first, second]) => {
                if plan.shapes[first.line] != Shape::Round {
                    goals.push(Goal::equal(Quantity::Kink([first, second]), 0.0, CARRIER_STIFFNESS));
                }
                Quantity::Skew([first, second], model.head(spoke))
            }
            _ => continue,
        };
        goals.push(Goal::equal(quantity, 0.0, RADIAL_STIFFNESS));
    }
}

fn straighten_runs(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    goals.extend(
        plan.run_joints.iter().map(|&joint| Goal::equal(Quantity::Corner(joint), 0.0, RUN_STIFFNESS)),
    );
    // Two legs that leave a triangle for the same side continue its sides, as in a form factor.
    for block in model.blocks.iter().filter(|block| block.corners.len() == 3) {
        let leg = |corner: usize| {
            let [exit] = model.exits(block, corner)[..] else { return None };
            Some((model.head(exit), model.nodes[model.head(exit)].row?))
        };
        for apex in 0..3 {
            let [apex, first, second] = [0, 1, 2].map(|step| block.corners[(apex + step) % 3]);
            if let (Some(one), Some(other)) = (leg(first), leg(second))
                && one.1 == other.1
                && model.rows[one.1].legs.len() == 2
            {
                let paths = [[apex, first, one.0], [apex, second, other.0]];
                goals.extend(paths.map(|path| Goal::equal(Quantity::Turn(path), 0.0, FORM_FACTOR_STIFFNESS)));
            }
        }
    }
}

fn smooth_flows(model: &Model, flows: &Flows, goals: &mut Vec<Goal>) {
    let spines: Vec<Vec<usize>> = model.blocks.iter().filter_map(|block| flows.spine(model, block)).collect();
    for &joint in &flows.joints {
        let node = model.tail(joint[0]);
        // A fermion line goes straight on into its own self-energy.
        if model.nodes[node].darts.len() <= 3 && spines.iter().any(|spine| spine.contains(&node)) {
            goals.push(Goal::equal(Quantity::Kink(joint), 0.0, RUN_STIFFNESS));
        } else if joint.iter().any(|&dart| model.nodes[model.head(dart)].row.is_none()) {
            goals.push(Goal::equal(Quantity::Kink(joint), 0.0, FLOW_STIFFNESS));
        }
    }
}

fn seat_legs(model: &Model, seating: &Seating, goals: &mut Vec<Goal>) {
    let facing = match &model.rows[..] {
        [a, b] if a.legs.len() + b.legs.len() == 2 && a.along() == b.along() => a.along(),
        _ => None,
    };
    if let Some(along) = facing {
        let ends = [seating[0][0], seating[1][0]];
        goals.push(Goal::equal(
            Quantity::Slope(ends, direction(1 - along, 1.0)),
            0.0,
            10.0 * SQUARE_STIFFNESS,
        ));
    }
    for (row, legs) in model.rows.iter().zip(seating) {
        for (&leg, &slot) in legs.iter().zip(&row.slots) {
            for axis in 0..2 {
                let stiffness = match row.along() {
                    Some(along) if along == axis && facing.is_some() => LONE_SLOT_STIFFNESS,
                    Some(along) if along == axis => SLOT_STIFFNESS,
                    _ => 50.0 * SLOT_STIFFNESS,
                };
                goals.push(Goal::equal(
                    Quantity::Variable(2 * leg + axis),
                    coordinate(slot, axis),
                    stiffness,
                ));
            }
        }
        let Some(along) = row.along() else { continue };
        let onward: Vector = direction(along, 1.0);
        for (pair, slots) in legs.windows(2).zip(row.slots.windows(2)) {
            let gap = LEG_GAP * slots[0].distance(slots[1]);
            goals.push(Goal::at_least(Quantity::Advance([pair[0], pair[1]], onward), gap, FLOOR_STIFFNESS));
        }
        if let [leg] = legs[..]
            && let [(inner, _)] = model.nodes[leg].neighbours[..]
        {
            goals.push(Goal::equal(Quantity::Slope([leg, inner], onward.left()), 0.0, SQUARE_STIFFNESS));
        }
    }
}
