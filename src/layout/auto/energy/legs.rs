//! Where legs end: in their slots on the box, or at natural size wherever their order allows.

use super::aim::{Aim, FLOOR_STIFFNESS};
use super::quantity::Quantity;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::fans::Heading;
use crate::layout::auto::pose::direction;
use crate::layout::auto::skeleton::rows::{Row, coordinate};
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
/// In usual lengths: the least comfortable gap between neighbouring legs, and that between a hadron's quarks.
const COMFORTABLE_GAP: f64 = 0.45;
const HADRON_GAP: f64 = 0.55;
const GAP_STIFFNESS: f64 = 3.0;
const TETHER: f64 = 0.03;
/// In a box the usual length is a variable, and this many bp stand for it.
const USUAL_BP: f64 = 40.0;
const ABREAST_STIFFNESS: f64 = 10.0;

pub(super) fn seat(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    let usual =
        if skeleton.natural { USUAL_LENGTH } else { (USUAL_BP / skeleton.unit).min(2.0 * skeleton.spacing) };
    for (row, legs) in skeleton.rows.iter().zip(&plan.seating) {
        if skeleton.natural {
            keep_order(skeleton, plan, row, legs, aims);
            reach_out(skeleton, plan, crossings, row, legs, aims);
        } else {
            fill_slots(skeleton, plan, row, legs, aims);
        }
    }
    for &(pair, near) in &plan.levels.abreast {
        let Some(along) = skeleton.nodes[pair[0]].row.and_then(|row| skeleton.rows[row].along()) else {
            continue;
        };
        let stiffness = |stiffness: f64| stiffness / (usual * usual);
        aims.push(Aim::equal(
            Quantity::Advance(pair, direction(1 - along, 1.0)),
            0.0,
            stiffness(ABREAST_STIFFNESS),
        ));
        let gap = Quantity::Advance(pair, direction(along, 1.0));
        aims.extend(near.then(|| Aim::equal(gap, HADRON_GAP * usual, stiffness(ABREAST_STIFFNESS))));
    }
    if let Some(along) = facing(skeleton) {
        let slope = Quantity::Slope([plan.seating[0][0], plan.seating[1][0]], direction(1 - along, 1.0));
        aims.push(Aim::equal(slope, 0.0, 10.0 * SQUARE_STIFFNESS));
    }
}

/// The axis along which the two legs of a self-energy slide.
fn facing(skeleton: &Skeleton) -> Option<usize> {
    match &skeleton.rows[..] {
        [a, b] if a.legs.len() + b.legs.len() == 2 && a.along() == b.along() => a.along(),
        _ => None,
    }
}

fn fill_slots(skeleton: &Skeleton, plan: &Plan, row: &Row, legs: &[usize], aims: &mut Vec<Aim>) {
    let yields = !plan.levels.lines.is_empty()
        && (row.along() == Some(0) || legs.iter().any(|&leg| plan.levels.reaches(skeleton, leg)))
        || plan.levels.abreast.iter().any(|(pair, _)| legs.contains(&pair[0]));
    for (&leg, &slot) in legs.iter().zip(&row.slots) {
        for axis in 0..2 {
            let stiffness = match row.along() {
                Some(along) if along != axis => 50.0 * SLOT_STIFFNESS,
                Some(_) if facing(skeleton).is_some() || plan.levels.reaches(skeleton, leg) => {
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
            skeleton.bridges.beyond(heading.dart).contains(&leg) && !plan.levels.holds(heading.dart.line)
        };
        let mut tails =
            plan.fans.headings.iter().filter(leads_there).map(|heading| skeleton.tail(heading.dart));
        tails.find(|&tail| plan.levels.reaches(skeleton, tail))
    };
    for pair in legs.windows(2).map(|pair| [pair[0], pair[1]]) {
        let [first, second] = pair.map(|leg| &skeleton.nodes[leg]);
        // What a level line sheds one after the other ends side by side.
        let in_file =
            matches!(pair.map(root), [Some(a), Some(b)] if a != b && along == 1 && skeleton.hops[a][b] < 1.5);
        if !(in_file || first.constrained && second.constrained) {
            aims.push(Aim::at_least(
                Quantity::Advance(pair, direction(along, 1.0)),
                COMFORTABLE_GAP * USUAL_LENGTH,
                stiffness,
            ));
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
        if first.darts.len() != 1 || second.darts.len() != 1 {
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
    let beyond = |other: usize, leg: usize, by: f64| {
        Aim::at_least(Quantity::Advance([other, leg], row.outward(0.0)), by, stiffness)
    };
    for &leg in legs.iter().filter(|&&leg| row.along().is_some() && !skeleton.nodes[leg].constrained) {
        match skeleton.nodes[leg].darts[..] {
            [dart] if plan.levels.holds(dart.line) => {
                aims.extend(legs.iter().filter(|&&other| other != leg).map(|&other| beyond(other, leg, 0.0)));
            }
            [dart] => {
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
