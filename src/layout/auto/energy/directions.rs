//! The directions and bends of lines: those that the plan gives, and those that the user sets.

use std::f64::consts::FRAC_PI_4;

use super::aim::{Aim, FLOOR_STIFFNESS};
use super::quantity::Quantity;
use crate::geometry::Vector;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::pose::direction;
use crate::layout::auto::skeleton::Skeleton;

const RUN_STIFFNESS: f64 = 20.0;
const FORM_FACTOR_STIFFNESS: f64 = 4.0;
/// Weak, because a fermion line must still turn at an annihilation vertex.
const FLOW_STIFFNESS: f64 = 0.2;
const BOW_STIFFNESS: f64 = 2.0;
/// A slight preference of lines inside a ring for being straight.
const INNER_BEND_STIFFNESS: f64 = 0.1;
/// A slight preference for level and upright lines.
const TILT_STIFFNESS: f64 = 0.2;
/// Books draw the rungs of a self-energy upright, even where that spaces its vertices unevenly.
const RUNG_TILT_STIFFNESS: f64 = 0.9;
/// Only settles which way up a vacuum graph lies.
const LEVEL_BUBBLE_STIFFNESS: f64 = 0.02;
/// The least length of a line whose direction is fixed.
const SHORTEST_HEADING: f64 = 0.08;
const LEVEL_STIFFNESS: f64 = 30.0;
const HEADING_STIFFNESS: f64 = 2.0;
const INSERTION_STIFFNESS: f64 = 6.0;
const ALONG_STIFFNESS: f64 = 8.0;
const MIDWAY_STIFFNESS: f64 = 20.0;
/// The least advance that reads as a step in time, and the stiffness below it.
const LEAST_ADVANCE: (f64, f64) = (0.09, 300.0);

pub(super) fn direct(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    shape_lines(skeleton, plan, crossings, aims);
    straighten_runs(skeleton, plan, aims);
    smooth_flows(skeleton, plan, aims);
    follow_time(skeleton, plan, crossings, aims);
    aims.extend(
        plan.square
            .iter()
            .map(|&(joint, node)| Aim::equal(Quantity::Skew(joint, node), 0.0, INSERTION_STIFFNESS)),
    );
    aims.extend(
        plan.along
            .iter()
            .map(|&(dart, way)| Aim::equal(Quantity::Bearing(dart, way.angle()), 0.0, ALONG_STIFFNESS)),
    );
    aims.extend(plan.on_axis.iter().map(|&line| Aim::equal(Quantity::Tilt(line), 0.0, ALONG_STIFFNESS)));
    for &(ends, length) in &skeleton.lengths {
        aims.push(Aim::equal(Quantity::Distance(ends), length, FLOOR_STIFFNESS));
    }
    for &(ends, heading) in &skeleton.headings {
        aims.push(Aim::at_least(
            Quantity::Advance(ends, heading),
            SHORTEST_HEADING * skeleton.room,
            FLOOR_STIFFNESS,
        ));
    }
}

fn shape_lines(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    // Three lines that meet inside an outline keep their equal angles, and cannot all follow the axes.
    let is_star = |node: &usize| {
        let darts = &skeleton.nodes[*node].darts;
        darts.len() == 3 && darts.iter().all(|dart| plan.enclosed[dart.line])
    };
    let is_crossed_rung =
        |line: usize| plan.rails.len() > 1 && crossings.iter().any(|pair| pair.contains(&line));
    for (index, line) in skeleton.lines.iter().enumerate() {
        let bend = Quantity::Variable(skeleton.bend(index));
        match plan.shapes[index] {
            Shape::Bowed(target) => aims.push(Aim::equal(bend, target, BOW_STIFFNESS)),
            Shape::InsideRing => aims.push(Aim::equal(bend, 0.0, INNER_BEND_STIFFNESS)),
            Shape::Straight
                if line.ink.visible
                    && !line.is_petal()
                    && !skeleton.is_leg(line)
                    && !plan.directs(skeleton, index)
                    && !line.ends.iter().any(is_star)
                    && !is_crossed_rung(index) =>
            {
                let is_rung = plan.enclosed[index]
                    && skeleton.block_of(line).is_some_and(|block| block.corners.len() == 2);
                aims.push(Aim::equal(
                    Quantity::Tilt(index),
                    0.0,
                    if is_rung { RUNG_TILT_STIFFNESS } else { TILT_STIFFNESS },
                ));
            }
            Shape::Straight | Shape::OnRing => {}
        }
    }
    for link in skeleton.links.iter().filter(|link| skeleton.floats() && link.darts.len() > 1) {
        aims.push(Aim::equal(Quantity::Slope(link.ends, direction(0, 1.0)), 0.0, LEVEL_BUBBLE_STIFFNESS));
    }
}

fn straighten_runs(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    let joints = plan.straight.iter();
    aims.extend(joints.map(|&joint| Aim::equal(Quantity::Corner(joint), 0.0, RUN_STIFFNESS)));
    for &(joint, _) in &skeleton.seams {
        aims.extend(
            [Quantity::Kink(joint), Quantity::Flex(joint)].map(|one| Aim::equal(one, 0.0, RUN_STIFFNESS)),
        );
    }
    aims.extend(
        plan.in_line.iter().map(|&path| Aim::equal(Quantity::Turn(path), 0.0, FORM_FACTOR_STIFFNESS)),
    );
}

fn smooth_flows(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    let spines: Vec<Vec<usize>> =
        skeleton.blocks.iter().filter_map(|block| skeleton.tracks.spine(skeleton, block)).collect();
    for &back in skeleton.nodes.iter().flat_map(|node| &node.darts) {
        let Some(on) = skeleton.tracks.partner(back).filter(|on| back.line < on.line) else { continue };
        let (joint, node) = ([back, on], skeleton.tail(back));
        // A line goes straight on into its own self-energy.
        if skeleton.nodes[node].darts.len() <= 3 && spines.iter().any(|spine| spine.contains(&node)) {
            aims.push(Aim::equal(Quantity::Kink(joint), 0.0, RUN_STIFFNESS));
        } else if joint
            .iter()
            .all(|&dart| skeleton.ink(dart).has_arrow() && !plan.directs(skeleton, dart.line))
            && joint.iter().any(|&dart| skeleton.nodes[skeleton.head(dart)].row.is_none())
            && !(skeleton.natural && skeleton.tracks.is_closed(back.line))
        {
            aims.push(Aim::equal(Quantity::Kink(joint), 0.0, FLOW_STIFFNESS));
        }
    }
}

fn follow_time(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    let advance = |ends: [usize; 2], direction| {
        Aim::at_least(Quantity::Advance(ends, direction), LEAST_ADVANCE.0 * skeleton.room, LEAST_ADVANCE.1)
    };
    for pair in plan.level_pairs(skeleton) {
        aims.push(Aim::equal(Quantity::Slope(pair, skeleton.time()), 0.0, LEVEL_STIFFNESS));
        aims.push(advance(pair, skeleton.time()));
    }
    aims.extend(plan.midway.iter().map(|&(node, pair, along)| {
        Aim::equal(Quantity::OffMiddle(node, pair, along), 0.0, MIDWAY_STIFFNESS)
    }));
    for &pair in &plan.same_time {
        aims.push(Aim::equal(Quantity::Slope(pair, skeleton.time().left()), 0.0, LEVEL_STIFFNESS));
    }
    for heading in &plan.headings {
        let (dart, row) = (heading.dart, &skeleton.rows[heading.row]);
        if heading.advances
            && !skeleton.lines[dart.line].is_directed
            && plan.along.iter().all(|along| along.0.line != dart.line)
        {
            aims.push(advance([skeleton.tail(dart), skeleton.head(dart)], row.outward(0.0)));
        }
        let is_crossed = skeleton.ends_in_leg(dart) && crossings.iter().any(|pair| pair.contains(&dart.line));
        let is_crossed =
            if plan.order == plan.ends { is_crossed } else { plan.changes_place(skeleton, dart.line) };
        let direction = if is_crossed {
            diagonal(skeleton, plan, skeleton.head(dart))
        } else {
            Some(row.outward(heading.turn))
        };
        if let Some(direction) =
            direction.filter(|_| skeleton.natural && !plan.followers.contains(&dart.line))
        {
            aims.push(Aim::equal(
                Quantity::Bearing(dart, skeleton.stretched(direction).angle()),
                0.0,
                HEADING_STIFFNESS,
            ));
        }
    }
}

/// A leg that must cross a line heads for the corner where it ends. From the middle of a row it goes where it can.
fn diagonal(skeleton: &Skeleton, plan: &Plan, leg: usize) -> Option<Vector> {
    let row = skeleton.nodes[leg].row.filter(|&row| skeleton.rows[row].along().is_some())?;
    let turn = match plan.ends[row][..] {
        _ if plan.moved_legs(row) > 2 => return None,
        [first, _, ..] if first == leg => -FRAC_PI_4,
        [_, .., last] if last == leg => FRAC_PI_4,
        _ => return None,
    };
    Some(skeleton.rows[row].outward(turn))
}
