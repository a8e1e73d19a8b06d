//! The goals that keep a drawing legible: air between its parts, open angles, and the box's walls.

use std::f64::consts::{PI, TAU};

use super::figure::Figure;
use super::goal::{Goal, Quantity};
use super::model::{Dart, Model};
use super::plan::{Plan, Shape};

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
pub(super) const FLOOR_STIFFNESS: f64 = 1e4;

/// Lines that leave a vertex closer than this run together in print.
const NARROWEST_WEDGE: f64 = 21.5 * PI / 180.0;
const WEDGE_FLOOR_STIFFNESS: f64 = 400.0;
/// A pinned vertex may have no half turn to spare, and its self-loop then overlaps as little as it can.
const PINNED_LOOP_STIFFNESS: f64 = 3.0;
/// Towards lines spread evenly round their vertex.
const SPREAD_STIFFNESS: f64 = 0.35;
/// Beside a ring or a straight run there is no even spread to be had, and this angle is enough.
const AMPLE_WEDGE: f64 = 40.0 * PI / 180.0;
/// The sine of the flattest crossing that is easy to follow, and the stiffness below it.
const CLEAR_CROSSING: (f64, f64) = (0.8, 1.5);

pub(super) fn goals(model: &Model, plan: &Plan, figure: &Figure) -> Vec<Goal> {
    let mut goals = Vec::new();
    let crossings = figure.crossings(model);
    keep_nodes_clear(model, &mut goals);
    keep_arcs_clear(model, plan, &crossings, &mut goals);
    keep_inside(model, plan, &mut goals);
    open_wedges(model, plan, &mut goals);
    let (sine, stiffness) = CLEAR_CROSSING;
    goals.extend(crossings.into_iter().map(|pair| Goal::at_least(Quantity::Crossing(pair), sine, stiffness)));
    goals
}

fn keep(model: &Model, quantity: Quantity, air: &Air) -> Goal {
    let comfort = air.comfort * model.room;
    Goal::at_least(quantity, comfort, 4.0 * HALVED_COMFORT_COST / (comfort * comfort))
        .with_floor(air.floor * model.room, FLOOR_STIFFNESS / (model.room * model.room))
}

fn keep_nodes_clear(model: &Model, goals: &mut Vec<Goal>) {
    let hub = |node: usize| model.nodes[node].centre_of.map_or(node, |line| model.lines[line].ends[0]);
    // A node that only phantom lines reach is scaffolding, unless it has a blob.
    let inked = |node: &usize| {
        let Some(line) = model.lines.iter().find(|line| line.ends.contains(node)) else { return true };
        line.visible || !model.nodes[*node].darts.is_empty() || model.nodes[*node].radius > 0.0
    };
    for node in (0..model.nodes.len()).filter(inked) {
        let is_centre = hub(node) != node;
        for other in (0..node).filter(|&other| hub(other) != hub(node)).filter(inked) {
            let air = if is_centre { &BESIDE_LINE } else { &BETWEEN_VERTICES };
            goals.push(keep(model, Quantity::NodeToNode([other, node]), air));
        }
        for (index, line) in model.lines.iter().enumerate() {
            if line.visible && !line.is_loop && !line.ends.contains(&hub(node)) {
                let air = if is_centre { &BETWEEN_LINES } else { &BESIDE_LINE };
                goals.push(keep(model, Quantity::NodeToLine(node, index), air));
            }
        }
        if is_centre {
            let blob = model.nodes[hub(node)].radius / model.room;
            let air = Air { comfort: LOOP_RADIUS.comfort + blob, floor: LOOP_RADIUS.floor + blob };
            goals.push(keep(model, Quantity::Distance([hub(node), node]), &air));
        }
    }
}

fn is_curved(model: &Model, plan: &Plan, line: usize) -> bool {
    let given = model.lines[line].given_bend.is_some_and(|bend| bend != 0.0);
    model.lines[line].visible && (given || plan.shapes[line] != Shape::Fixed)
}

/// Straight lines come closest at an end, which `keep_nodes_clear` sees to. Arcs need probes.
fn keep_arcs_clear(model: &Model, plan: &Plan, crossings: &[[usize; 2]], goals: &mut Vec<Goal>) {
    for arc in (0..model.lines.len()).filter(|&line| is_curved(model, plan, line)) {
        for (index, line) in model.lines.iter().enumerate() {
            let crosses = crossings.contains(&[arc.min(index), arc.max(index)]);
            if index == arc || !line.visible || line.is_loop || crosses {
                continue;
            }
            let adjacent = line.ends.iter().any(|end| model.lines[arc].ends.contains(end));
            let (probes, air): (&[f64], _) =
                if adjacent { (&[0.5], &BETWEEN_NEIGHBOURS) } else { (&[0.3, 0.5, 0.7], &BETWEEN_LINES) };
            goals.extend(probes.iter().map(|&t| keep(model, Quantity::LineToLine([arc, index], t), air)));
        }
    }
}

fn keep_inside(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    for (axis, sign) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
        let has_legs = model.rows.iter().any(|row| {
            let is_high = super::legs::coordinate(row.slots[0], axis) > 0.0;
            row.along() == Some(1 - axis) && is_high == (sign > 0.0)
        });
        let fans_out = model.rows.iter().any(|row| row.along() == Some(axis) && row.legs.len() > 1);
        let air = if has_legs {
            &BEHIND_LEGS
        } else if fans_out {
            &BESIDE_LEGS
        } else {
            &INSIDE_WALL
        };
        for (index, node) in model.nodes.iter().enumerate().filter(|(_, node)| !node.pinned) {
            let quantity = Quantity::NodeToWall(index, axis, sign);
            goals.push(match (node.row, node.centre_of) {
                (Some(_), _) => Goal::at_least(quantity, -node.radius, FLOOR_STIFFNESS),
                (_, Some(_)) => keep(model, quantity, &INSIDE_WALL),
                _ => keep(model, quantity, air),
            });
        }
        let arcs = (0..model.lines.len()).filter(|&line| is_curved(model, plan, line));
        goals.extend(arcs.map(|line| keep(model, Quantity::LineToWall(line, axis, sign), &INSIDE_WALL)));
    }
}

fn open_wedges(model: &Model, plan: &Plan, goals: &mut Vec<Goal>) {
    let is_loop = |dart: &Dart| model.lines[dart.line].is_loop;
    let is_round = |dart: &Dart| plan.shapes[dart.line] == Shape::Round;
    for (index, node) in model.nodes.iter().enumerate().filter(|(_, node)| node.darts.len() > 1) {
        let count = node.darts.len() as f64;
        let loops = node.darts.iter().filter(|dart| is_loop(dart)).count() as f64;
        let passed =
            plan.rings.iter().flatten().chain(&plan.run_joints).find(|joint| model.tail(joint[0]) == index);
        let even = (TAU - loops * PI) / count;
        let floor = NARROWEST_WEDGE.min(0.7 * even);
        // Two circles through one point can at best touch, and books let one touch a bare propagator.
        let is_lone_leg = |dart: &Dart| {
            model.nodes[model.head(*dart)].row.is_some_and(|row| model.rows[row].legs.len() == 1)
        };
        let on_bare_propagator = node.darts.iter().all(|dart| is_loop(dart) || is_lone_leg(dart));
        for (number, first) in node.darts.iter().enumerate() {
            for second in &node.darts[..number] {
                let pair = [*first, *second];
                let inside = |dart: &Dart| plan.enclosed[dart.line] || plan.shapes[dart.line] == Shape::Inner;
                let target = match passed {
                    _ if pair.iter().all(is_loop) => even.max(NARROWEST_WEDGE),
                    Some(_) if pair.iter().any(inside) => PI / (count - 1.0).max(2.0),
                    Some(_) if pair.iter().any(is_round) => NARROWEST_WEDGE,
                    _ if loops > 0.0 && pair.iter().any(is_loop) => NARROWEST_WEDGE.min(even),
                    Some(_) => AMPLE_WEDGE.max(PI / (count - 1.0)).min(even),
                    None => even,
                };
                let goal = Goal::at_least(Quantity::Wedge(pair), target, SPREAD_STIFFNESS);
                goals.push(match pair.iter().any(is_loop) {
                    true if loops > 1.0 => goal,
                    true if node.pinned => goal.with_floor(0.0, PINNED_LOOP_STIFFNESS),
                    true if on_bare_propagator => goal.with_floor(0.0, WEDGE_FLOOR_STIFFNESS),
                    _ => goal.with_floor(floor, WEDGE_FLOOR_STIFFNESS),
                });
            }
        }
    }
}
