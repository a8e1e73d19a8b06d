//! How long each line should be, as a multiple of the usual length.

use super::blocks::Block;
use super::goal::{Goal, Quantity};
use super::model::{Line, Model};
use super::plan::Plan;

/// A length, and the stiffness with which a line keeps it.
/// Equal inner lines set the scale for all other stiffnesses.
const INNER_LINE: (f64, f64) = (1.0, 1.0);
/// Legs take up whatever the box has left.
const LEG: (f64, f64) = (0.9, 0.7);
/// The outline decides how long the lines within it are.
const ENCLOSED_LINE: (f64, f64) = (1.0, 0.1);
/// A line that the user bent usually spans several others.
const GIVEN_ARC: (f64, f64) = (1.5, 0.15);
/// A line that merely carries a tadpole should not take the room of its loop.
const STALK: (f64, f64) = (0.65, 1.0);
const LOOP_RADIUS: (f64, f64) = (0.36, 0.6);
/// The part of a polygon's side between two of its vertices.
const PART_OF_SIDE: (f64, f64) = (0.75, 0.7);
/// In a scattering diagram, a self-energy and the pieces of its line shrink by this factor, so that
/// the process keeps the shape it has without them.
const INSERTION: f64 = 0.6;
/// Tension scales a length by its inverse square root, within these limits.
const TENSION_RANGE: (f64, f64) = (0.1, 16.0);
/// It also stiffens the line, by at most this factor, so that legibility still comes first.
const MOST_STIFFENING: f64 = 4.0;
/// A line of no tension has next to no say in the layout.
const SLACK_STIFFNESS: f64 = 0.01;
/// Inflates the drawing until it meets the walls. Without legs to stretch it, it needs more.
const GROWTH: f64 = 0.03;
const VACUUM_GROWTH: f64 = 0.05;

pub(super) fn goals(model: &Model, plan: &Plan) -> Vec<Goal> {
    let growth = if model.rows.is_empty() { VACUUM_GROWTH } else { GROWTH };
    let mut goals = vec![Goal::equal(Quantity::Smallness, 0.0, growth * model.room * model.room)];
    let scatters = model.rows.iter().map(|row| row.legs.len()).sum::<usize>() > 2;
    for (index, line) in model.lines.iter().enumerate() {
        let (mut multiple, stiffness) = role(model, plan, index);
        if scatters && is_insertion(model, line) {
            multiple *= INSERTION;
        }
        let tension = line.tension.clamp(TENSION_RANGE.0, TENSION_RANGE.1);
        let parallel = model.darts_between(line.ends[0], line.ends[1]).len().max(1);
        let stiffness = match line.tension {
            ..=0.0 => SLACK_STIFFNESS,
            _ => stiffness * tension.clamp(1.0, MOST_STIFFENING) / parallel as f64,
        };
        goals.push(Goal::equal(Quantity::Stretch(index, multiple / tension.sqrt()), 0.0, stiffness));
    }
    goals
}

fn role(model: &Model, plan: &Plan, index: usize) -> (f64, f64) {
    let line = &model.lines[index];
    let mut runs = plan.run_joints.iter().flatten();
    if line.is_loop {
        LOOP_RADIUS
    } else if model.is_leg(line) {
        LEG
    } else if plan.enclosed[index] {
        ENCLOSED_LINE
    } else if line.given_bend.is_some_and(|bend| bend != 0.0)
        && model.darts_between(line.ends[0], line.ends[1]).len() == 1
    {
        GIVEN_ARC
    } else if model.rows.is_empty() && model.block_of(line).is_none() {
        STALK
    } else if runs.any(|dart| model.lines[dart.line].ends.iter().all(|end| line.ends.contains(end))) {
        PART_OF_SIDE
    } else {
        INNER_LINE
    }
}

/// Whether a line belongs to a self-energy, or is a piece of the line that one interrupts.
fn is_insertion(model: &Model, line: &Line) -> bool {
    let sole_exit = |block: &Block, node: usize| model.exits(block, node).len() == 1;
    let interrupts =
        |block: &Block| block.corners.len() == 2 && block.corners.iter().any(|&at| sole_exit(block, at));
    if let Some(block) = model.block_of(line) {
        return interrupts(block);
    }
    line.is_loop
        || line.ends.iter().any(|&end| {
            let darts = &model.nodes[end].darts;
            let carries_loop = darts.len() == 3 && darts.iter().any(|dart| model.lines[dart.line].is_loop);
            let enters =
                |block: &Block| interrupts(block) && block.corners.contains(&end) && sole_exit(block, end);
            carries_loop || model.blocks.iter().any(enters)
        })
}
