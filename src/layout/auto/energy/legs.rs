//! Where legs end: in their slots on the box, or at natural size wherever their order allows.

use super::aim::{Aim, FLOOR_STIFFNESS};
use super::quantity::Quantity;
use crate::layout::auto::plan::Heading;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::pose::direction;
use crate::layout::auto::skeleton::rows::{HADRON_GAP, Row, coordinate};
use crate::layout::auto::skeleton::{Skeleton, USUAL_LENGTH};

/// A lone leg meets its side squarely.
const SQUARE_STIFFNESS: f64 = 4.0;
const SLOT_STIFFNESS: f64 = 9.0;
/// The two legs of a self-energy may leave the middle of their sides to make room above them.
const LONE_SLOT_STIFFNESS: f64 = 0.3;
/// The least gap between neighbouring legs, as a share of that between their slots.
const LEG_GAP: f64 = 0.4;
/// Slots only spread the legs that level lines and hadrons leave free.
const YIELDING_SLOT_STIFFNESS: f64 = 1.0;
/// In usual lengths: the least comfortable gap between neighbouring legs, and the least that shows their order.
const COMFORTABLE_GAP: f64 = 0.45;
const ORDERED_GAP: f64 = 0.2;
/// The same for legs that one line sheds one after the other.
const STAGGER: f64 = 0.1;
/// From the last vertex to a column of crossed legs, for each of them.
const COLUMN_BEYOND: f64 = 0.45;
const GAP_STIFFNESS: f64 = 3.0;
const TETHER: f64 = 0.03;
/// In a box the usual length is a variable, and this many bp stand for it.
const USUAL_BP: f64 = 40.0;
const ABREAST_STIFFNESS: f64 = 10.0;

pub(super) fn end_in_rows(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    let usual =
        if skeleton.natural { USUAL_LENGTH } else { (USUAL_BP / skeleton.unit).min(2.0 * skeleton.spacing) };
    for (index, (row, legs)) in skeleton.rows.iter().zip(&plan.ends).enumerate() {
        if skeleton.natural {
            if let moved @ 1.. = plan.moved_legs(index) {
                end_in_column(skeleton, row, legs, moved, aims);
            }
            keep_order(skeleton, plan, row, legs, aims);
            reach_out(skeleton, plan, crossings, row, legs, aims);
        } else {
            fill_slots(skeleton, plan, row, legs, aims);
        }
    }
    let along = |pair: [usize; 2]| skeleton.nodes[pair[0]].row.and_then(|row| skeleton.rows[row].along());
    let stiffness = ABREAST_STIFFNESS / (usual * usual);
    for &pair in &plan.side_by_side {
        aims.extend(
            along(pair)
                .map(|along| Aim::equal(Quantity::Advance(pair, direction(1 - along, 1.0)), 0.0, stiffness)),
        );
    }
    for &(pair, gap) in plan.gaps.iter().filter(|gap| skeleton.natural || gap.1 < 1.0) {
        aims.extend(
            along(pair).map(|along| {
                Aim::equal(Quantity::Advance(pair, direction(along, 1.0)), gap * usual, stiffness)
            }),
        );
    }
    if let Some(along) = facing(skeleton) {
        let slope = Quantity::Slope([plan.order[0][0], plan.order[1][0]], direction(1 - along, 1.0));
        aims.push(Aim::equal(slope, 0.0, 10.0 * SQUARE_STIFFNESS));
    }
}

/// Legs that cross on their way out end side by side, beyond all the vertices.
fn end_in_column(skeleton: &Skeleton, row: &Row, legs: &[usize], moved: usize, aims: &mut Vec<Aim>) {
    let (beyond, stiffness) = (
        |from: usize, to: usize| Quantity::Advance([from, to], row.outward(0.0)),
        ABREAST_STIFFNESS / (USUAL_LENGTH * USUAL_LENGTH),
    );
    aims.extend(legs.windows(2).map(|pair| Aim::equal(beyond(pair[0], pair[1]), 0.0, stiffness)));
    let inner = (0..skeleton.nodes.len()).filter(|&node| skeleton.nodes[node].row.is_none());
    aims.extend(inner.map(|node| {
        Aim::at_least(beyond(node, legs[0]), COLUMN_BEYOND * moved as f64 * USUAL_LENGTH, stiffness)
    }));
}

/// The axis along which the two legs of a self-energy slide.
fn facing(skeleton: &Skeleton) -> Option<usize> {
    match &skeleton.rows[..] {
        [a, b] if a.legs.len() + b.legs.len() == 2 && a.along() == b.along() => a.along(),
        _ => None,
    }
}

fn fill_slots(skeleton: &Skeleton, plan: &Plan, row: &Row, legs: &[usize], aims: &mut Vec<Aim>) {
    let yields = !plan.level_lines.is_empty()
        && (row.along() == Some(0) || legs.iter().any(|&leg| plan.level_reaches(skeleton, leg)))
        || plan.side_by_side.iter().any(|pair| legs.contains(&pair[0]));
    for (&leg, &slot) in legs.iter().zip(&row.slots) {
        for axis in 0..2 {
            let stiffness = match row.along() {
                Some(along) if along != axis => 50.0 * SLOT_STIFFNESS,
                Some(_) if facing(skeleton).is_some() || plan.level_reaches(skeleton, leg) => {
                    LONE_SLOT_STIFFNESS
                }
                Some(_) if yields => YIELDING_SLOT_STIFFNESS,
                Some(_) => SLOT_STIFFNESS,
                None => 50.0 * SLOT_STIFFNESS,
            };
            aims.push(Aim::equal(Quantity::Variable(2 * leg + axis), coordinate(slot, axis), stiffness));
        }
    }
    let Some(along) = row.along() else { return };
    for (pair, slots) in legs.windows(2).zip(row.slots.windows(2)) {
        let gap = LEG_GAP * slots[0].distance(slots[1]);
        let gap = if yields { gap.min(COMFORTABLE_GAP * USUAL_BP / skeleton.unit) } else { gap };
        aims.push(Aim::at_least(
            Quantity::Advance([pair[0], pair[1]], direction(along, 1.0)),
            gap,
            FLOOR_STIFFNESS,
        ));
    }
    if let [leg] = legs[..]
        && let [(inner, _)] = skeleton.nodes[leg].neighbours[..]
    {
        aims.push(Aim::equal(
            Quantity::Slope([leg, inner], direction(along, 1.0).left()),
            0.0,
            SQUARE_STIFFNESS,
        ));
    }
}

fn keep_order(skeleton: &Skeleton, plan: &Plan, row: &Row, legs: &[usize], aims: &mut Vec<Aim>) {
    let Some(along) = row.along() else { return };
    let stiffness = GAP_STIFFNESS / (USUAL_LENGTH * USUAL_LENGTH);
    // The vertex at which a leg's branch leaves a level line.
    let root = |leg: usize| {
        let leads_there = |heading: &&Heading| {
            skeleton.bridges.beyond(heading.dart).contains(&leg) && !plan.is_level(heading.dart.line)
        };
        let mut tails = plan.headings.iter().filter(leads_there).map(|heading| skeleton.tail(heading.dart));
        tails.find(|&tail| plan.level_reaches(skeleton, tail))
    };
    let is_radiated = |pair: [usize; 2]| {
        let sources = pair.map(|leg| match skeleton.nodes[leg].darts[..] {
            [dart] => plan
                .straight_through(skeleton, skeleton.head(dart))
                .filter(|joint| joint.iter().all(|on| on.line != dart.line)),
            _ => None,
        });
        matches!(sources, [Some(a), Some(b)] if a != b && a.iter().any(|dart| b.contains(&dart.reversed())))
    };
    let is_bare = |leg: usize| skeleton.nodes[leg].darts.iter().all(|&dart| skeleton.ends_in_leg(dart));
    for pair in legs.windows(2).map(|pair| [pair[0], pair[1]]) {
        let [first, second] = pair.map(|leg| &skeleton.nodes[leg]);
        // What a level line sheds one after the other ends side by side.
        let in_file = matches!(pair.map(root), [Some(a), Some(b)] if a != b && along == 1 && skeleton.hops[a][b] < 1.5)
            || is_radiated(pair);
        let gap = |least: f64| {
            Aim::at_least(Quantity::Advance(pair, direction(along, 1.0)), least * USUAL_LENGTH, stiffness)
        };
        let (comfort, floor) = if in_file {
            (0.0, STAGGER * USUAL_LENGTH)
        } else {
            (COMFORTABLE_GAP, ORDERED_GAP * USUAL_LENGTH)
        };
        if skeleton.space.step(pair).is_some() {
            continue;
        } else if !row.is_free {
            aims.push(gap(comfort).with_floor(floor, FLOOR_STIFFNESS));
        } else if !in_file {
            aims.push(gap(comfort));
        }
        // Nothing else ties separate parts to each other.
        if skeleton.are_apart(pair) {
            aims.push(Aim::equal(
                Quantity::Advance(pair, direction(along, 1.0)),
                HADRON_GAP * USUAL_LENGTH,
                TETHER * stiffness,
            ));
        }
        // Spacers, and legs that are the corners of loops, have no line of their own to say where they end.
        if first.darts.len() != 1 || second.darts.len() != 1 || pair.iter().all(|&leg| is_bare(leg)) {
            aims.push(Aim::equal(Quantity::Advance(pair, row.outward(0.0)), 0.0, stiffness));
        }
    }
}

/// A level line goes on as far as any other leg, and a crossed leg ends beyond the line that it crosses.
fn reach_out(
    skeleton: &Skeleton,
    plan: &Plan,
    crossings: &[[usize; 2]],
    row: &Row,
    legs: &[usize],
    aims: &mut Vec<Aim>,
) {
    let stiffness = GAP_STIFFNESS / (USUAL_LENGTH * USUAL_LENGTH);
    let is_placed = |leg: usize| {
        skeleton.nodes[leg].neighbours.iter().any(|next| skeleton.space.step([leg, next.0]).is_some())
    };
    let beyond = |other: usize, leg: usize, by: f64| {
        Aim::at_least(Quantity::Advance([other, leg], row.outward(0.0)), by, stiffness)
    };
    for &leg in legs.iter().filter(|&&leg| row.along().is_some() && !is_placed(leg)) {
        match skeleton.nodes[leg].darts[..] {
            [dart] if plan.is_level(dart.line) => {
                aims.extend(legs.iter().filter(|&&other| other != leg).map(|&other| beyond(other, leg, 0.0)));
            }
            [dart] => {
                if plan.heading(dart.line).is_none()
                    && skeleton.nodes[skeleton.head(dart)].row != skeleton.nodes[leg].row
                {
                    aims.push(beyond(skeleton.head(dart), leg, 0.6 * USUAL_LENGTH));
                }
                let crossed = crossings
                    .iter()
                    .filter(|pair| pair.contains(&dart.line))
                    .map(|pair| pair[0] + pair[1] - dart.line);
                let inner = crossed
                    .flat_map(|line| skeleton.lines[line].ends)
                    .filter(|&end| skeleton.nodes[end].row.is_none());
                aims.extend(inner.map(|end| beyond(end, leg, 0.35 * USUAL_LENGTH)));
            }
            _ => {
                let others = (0..skeleton.nodes.len())
                    .filter(|&other| skeleton.nodes[other].row != skeleton.nodes[leg].row);
                let faces = |other: usize| {
                    skeleton.nodes[other].row.is_some_and(|other| skeleton.rows[other].along() == row.along())
                };
                aims.extend(
                    others.map(|other| beyond(other, leg, if faces(other) { USUAL_LENGTH } else { 0.0 })),
                );
            }
        }
    }
}
