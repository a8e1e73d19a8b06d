//! The directions and bends of lines: those that the plan gives, and those that the user sets.

use std::f64::consts::FRAC_PI_4;

use super::aim::{Aim, FLOOR_STIFFNESS};
use super::quantity::Quantity;
use crate::geometry::Vector;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::courses::Course;
use crate::layout::auto::pose::direction;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::bridges::Role;
use crate::layout::auto::skeleton::web::Dart;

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
/// The least advance that reads as a step in time, and the stiffness below it.
const LEAST_ADVANCE: (f64, f64) = (0.09, 300.0);

pub(super) fn direct(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    shape_lines(skeleton, plan, aims);
    straighten_runs(skeleton, plan, aims);
    smooth_flows(skeleton, plan, aims);
    follow_time(skeleton, plan, crossings, aims);
    stand_insertions(skeleton, plan, aims);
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

fn shape_lines(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    // Three lines that meet inside an outline keep their equal angles, and cannot all follow the axes.
    let is_star = |node: &usize| {
        let darts = &skeleton.nodes[*node].darts;
        darts.len() == 3 && darts.iter().all(|dart| plan.courses.enclosed[dart.line])
    };
    for (index, line) in skeleton.lines.iter().enumerate() {
        let bend = Quantity::Variable(skeleton.bend(index));
        match plan.courses.of[index] {
            Course::Bowed(target) => aims.push(Aim::equal(bend, target, BOW_STIFFNESS)),
            Course::Inner => aims.push(Aim::equal(bend, 0.0, INNER_BEND_STIFFNESS)),
            Course::Fixed
                if line.ink.visible
                    && !line.is_petal()
                    && !skeleton.is_leg(line)
                    && !plan.directs(skeleton, index)
                    && !line.ends.iter().any(is_star) =>
            {
                let is_rung = plan.courses.enclosed[index]
                    && skeleton.block_of(line).is_some_and(|block| block.corners.len() == 2);
                aims.push(Aim::equal(
                    Quantity::Tilt(index),
                    0.0,
                    if is_rung { RUNG_TILT_STIFFNESS } else { TILT_STIFFNESS },
                ));
            }
            Course::Fixed | Course::Round => {}
        }
    }
    for link in skeleton.links.iter().filter(|link| skeleton.floats() && link.darts.len() > 1) {
        aims.push(Aim::equal(Quantity::Slope(link.ends, direction(0, 1.0)), 0.0, LEVEL_BUBBLE_STIFFNESS));
    }
}

fn straighten_runs(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    let joints = plan.courses.run_joints.iter().chain(&plan.fans.passages);
    aims.extend(joints.map(|&joint| Aim::equal(Quantity::Corner(joint), 0.0, RUN_STIFFNESS)));
    for &(joint, _) in &skeleton.seams {
        aims.extend(
            [Quantity::Kink(joint), Quantity::Flex(joint)].map(|one| Aim::equal(one, 0.0, RUN_STIFFNESS)),
        );
    }
    aims.extend(
        form_factors(skeleton, plan).map(|path| Aim::equal(Quantity::Turn(path), 0.0, FORM_FACTOR_STIFFNESS)),
    );
}

/// Two legs that leave a triangle continue its sides, if they are one particle or leave for the same side.
pub(crate) fn form_factors<'a>(
    skeleton: &'a Skeleton,
    plan: &'a Plan,
) -> impl Iterator<Item = [usize; 3]> + 'a {
    let triangles = skeleton.blocks.iter().filter(|block| block.corners.len() == 3);
    let poses = triangles.flat_map(|block| {
        (0..3).map(move |apex| (block, [0, 1, 2].map(|step| block.corners[(apex + step) % 3])))
    });
    let paths = poses.filter_map(move |(block, [apex, first, second])| {
        let exit = |corner: usize| match skeleton.exits(block, corner)[..] {
            [exit] if skeleton.ends_in_leg(exit) && !plan.levels.holds(exit.line) => Some(exit),
            _ => None,
        };
        let exits = [exit(first)?, exit(second)?];
        let [one, other] = exits.map(|dart| skeleton.head(dart));
        let row = skeleton.nodes[one].row?;
        let is_pair = skeleton.nodes[other].row == Some(row) && skeleton.rows[row].legs.len() == 2;
        let on_loop = skeleton.departures(first).any(|dart| skeleton.tracks.is_closed(dart.line));
        let mut tracks = skeleton.tracks.open.iter().map(|track| skeleton.path(track));
        let is_one = tracks.any(|path| [one, apex, other].iter().all(|node| path.contains(node)));
        (is_one || (is_pair && !on_loop)).then_some([[apex, first, one], [apex, second, other]])
    });
    paths.flatten()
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
        {
            aims.push(Aim::equal(Quantity::Kink(joint), 0.0, FLOW_STIFFNESS));
        }
    }
}

fn follow_time(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    let advance = |ends: [usize; 2], direction| {
        Aim::at_least(Quantity::Advance(ends, direction), LEAST_ADVANCE.0 * skeleton.room, LEAST_ADVANCE.1)
    };
    for pair in plan.levels.pairs(skeleton) {
        aims.push(Aim::equal(Quantity::Slope(pair, skeleton.time()), 0.0, LEVEL_STIFFNESS));
        aims.push(advance(pair, skeleton.time()));
    }
    for &pair in &plan.levels.simultaneous {
        aims.push(Aim::equal(Quantity::Slope(pair, skeleton.time().left()), 0.0, LEVEL_STIFFNESS));
    }
    aims.extend(
        plan.fans
            .forward
            .iter()
            .map(|&(dart, direction)| advance([skeleton.tail(dart), skeleton.head(dart)], direction)),
    );
    if !skeleton.natural {
        return;
    }
    // A triangle that stands across time opens as its legs do. Any other gives them their directions.
    let is_base = |corner: usize| plan.levels.simultaneous.iter().any(|pair| pair.contains(&corner));
    let continued: Vec<usize> =
        form_factors(skeleton, plan).filter(|path| !is_base(path[1])).map(|path| path[2]).collect();
    for heading in &plan.fans.headings {
        let leg = skeleton.head(heading.dart);
        let is_crossed = skeleton.ends_in_leg(heading.dart)
            && crossings.iter().flatten().any(|&line| line == heading.dart.line);
        let direction = if is_crossed { diagonal(skeleton, plan, leg) } else { Some(heading.direction) };
        if let Some(direction) = direction.filter(|_| !continued.contains(&leg)) {
            aims.push(Aim::equal(Quantity::Bearing(heading.dart, direction.angle()), 0.0, HEADING_STIFFNESS));
        }
    }
}

/// A leg that must cross a line heads for the corner where its seat is. From a middle seat it goes where it can.
fn diagonal(skeleton: &Skeleton, plan: &Plan, leg: usize) -> Option<Vector> {
    let row = skeleton.nodes[leg].row.filter(|&row| skeleton.rows[row].along().is_some())?;
    let turn = match plan.seating[row][..] {
        [first, _, ..] if first == leg => -FRAC_PI_4,
        [_, .., last] if last == leg => FRAC_PI_4,
        _ => return None,
    };
    Some(skeleton.rows[row].outward(turn))
}

/// The quantity that vanishes when a node's one insertion stands square on the straight line through it.
pub(crate) fn lean(skeleton: &Skeleton, plan: &Plan, node: usize) -> Option<Quantity> {
    let joint = plan.straight_through(skeleton, node)?;
    let others: Vec<Dart> = skeleton.departures(node).filter(|dart| !joint.contains(dart)).collect();
    let [dart] = others[..] else { return None };
    let stands = match skeleton.bridges.role(dart)? {
        Role::Stalk => true,
        _ => skeleton.bridges.is_insertion(dart) && plan.directs(skeleton, joint[0].line),
    };
    stands.then_some(Quantity::Skew(joint, skeleton.head(dart)))
}

fn stand_insertions(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    let leans = (0..skeleton.nodes.len()).filter_map(|node| lean(skeleton, plan, node));
    aims.extend(leans.map(|lean| Aim::equal(lean, 0.0, INSERTION_STIFFNESS)));
}
