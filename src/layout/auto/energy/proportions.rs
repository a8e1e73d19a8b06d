//! How long each line should be, as a multiple of the usual length.

use super::aim::Aim;
use super::quantity::Quantity;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::blocks::Block;
use crate::layout::auto::skeleton::network::{Dart, Line};
use crate::layout::auto::skeleton::{Skeleton, USUAL_LENGTH};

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
/// At natural size nothing presses, and only the self-energy itself shrinks.
const NATURAL_INSERTION: f64 = 0.8;
const PETAL: (f64, f64) = (0.55, 0.6);
/// The chords of a small fermion loop within a larger loop, by the number of its vertices.
const INNER_BUBBLE: (f64, f64) = (0.65, 1.0);
const INNER_RING: (f64, f64) = (0.6, 0.5);
/// The line under an arch decides how long its parts are.
const PART_OF_ARCH: (f64, f64) = (0.75, 0.6);
const PART_OF_RING: (f64, f64) = (0.9, 1.0);
/// At natural size: a line that holds a round loop, one that spans several others, and the ends of a level line.
const HOLDING_RING: (f64, f64) = (0.8, 1.0);
const SPANNING: (f64, f64) = (1.0, 0.02);
const LEVEL_LEG: (f64, f64) = (0.9, 0.1);
/// A crossed line is a diagonal.
const CROSSED: f64 = 1.45;
const CROSSED_LEG: f64 = 1.9;
/// One whose length is left to others still resists growing past this.
const LONGEST_CROSSED: f64 = 2.2;
const LONGEST_CROSSED_LEG: f64 = 3.0;
const CROSSED_STIFFNESS: f64 = 10.0;
/// A loop grows by this many times the reach of its widest line, so that coils leave it a hollow.
const HOLLOW: f64 = 2.2;
const LOOP_HOLLOW: f64 = 4.0;
/// A line grows by this much for each arrowhead or insertion after the first, up to so many of them.
const FURTHER_MARK: f64 = 0.25;
const MOST_MARKS: u32 = 9;
const SEAM_STIFFNESS: f64 = 10.0;
/// Tension scales a length by its inverse square root, within these limits.
const TENSION_RANGE: (f64, f64) = (0.1, 16.0);
/// It also stiffens the line, by at most this factor, so that legibility still comes first.
const MOST_STIFFENING: f64 = 4.0;
/// A line of no tension has next to no say in the layout.
const SLACK_STIFFNESS: f64 = 0.01;
/// Inflates the drawing until it meets the walls. Without legs to stretch it, it needs more.
const GROWTH: f64 = 0.03;
const VACUUM_GROWTH: f64 = 0.05;

pub(super) fn keep_lengths(
    skeleton: &Skeleton,
    plan: &Plan,
    pose: &Pose,
    crossings: &[[usize; 2]],
    aims: &mut Vec<Aim>,
) {
    if !skeleton.natural {
        let growth = if skeleton.rows.is_empty() { VACUUM_GROWTH } else { GROWTH };
        aims.push(Aim::equal(Quantity::Smallness, 0.0, growth * skeleton.room * skeleton.room));
    }
    let scatters = skeleton.rows.iter().map(|row| row.legs.len()).sum::<usize>() > 2;
    for (index, line) in skeleton.lines.iter().enumerate() {
        let (mut multiple, stiffness) = role(skeleton, plan, index);
        if scatters
            && is_insertion(skeleton, line)
            && (!skeleton.natural || skeleton.block_of(line).is_some())
        {
            multiple *= if skeleton.natural { NATURAL_INSERTION } else { INSERTION };
        }
        let is_crossed = crossings.iter().any(|pair| pair.contains(&index));
        if skeleton.natural && is_crossed && !plan.is_level(index) {
            multiple *= if skeleton.is_leg(line) { CROSSED_LEG } else { CROSSED };
        }
        if let Some(block) = skeleton.block_of(line).filter(|block| skeleton.natural && block.is_round()) {
            let reaches = block
                .links
                .iter()
                .flat_map(|&link| &skeleton.links[link].darts)
                .map(|&dart| skeleton.ink(dart).reach);
            multiple *= 1.0 + HOLLOW * reaches.fold(0.0, f64::max) / USUAL_LENGTH;
        }
        multiple *= 1.0 + FURTHER_MARK * (line.ink.marks.clamp(1, MOST_MARKS) - 1) as f64;
        if line.is_loop && skeleton.natural {
            multiple *= 1.0 + LOOP_HOLLOW * line.ink.reach / USUAL_LENGTH;
        } else if skeleton.fits != [false; 2] && plan.shapes[index] == Shape::Straight {
            let way = plan.heading(index).map_or(pose.curves[index].tangents[0], |heading| {
                skeleton.rows[heading.row].outward(heading.turn)
            });
            multiple *= skeleton.stretched(way).length();
        }
        let tension = line.tension.clamp(TENSION_RANGE.0, TENSION_RANGE.1);
        let parallel = skeleton.darts_between(line.ends[0], line.ends[1]).len().max(1);
        let stiffness = match line.tension {
            ..=0.0 => SLACK_STIFFNESS,
            _ => stiffness * tension.clamp(1.0, MOST_STIFFENING) / parallel as f64,
        };
        let stretch = Quantity::Stretch(index, multiple / tension.sqrt());
        aims.push(Aim::equal(stretch, 0.0, stiffness));
        if skeleton.natural
            && stiffness < INNER_LINE.1
            && is_crossed
            && plan.lengths[index].is_none()
            && !skeleton.is_leg(line)
        {
            aims.push(Aim::at_least(
                Quantity::Shortness(index),
                -LONGEST_CROSSED * USUAL_LENGTH,
                CROSSED_STIFFNESS,
            ));
        }
        if skeleton.natural && plan.order != plan.ends && skeleton.is_leg(line) {
            aims.push(Aim::at_least(
                Quantity::Shortness(index),
                -LONGEST_CROSSED_LEG * USUAL_LENGTH,
                CROSSED_STIFFNESS,
            ));
        }
        // A level leg may grow to end beside the others, but not shrink.
        if skeleton.natural && line.tension > 0.0 && skeleton.is_leg(line) && plan.is_level(index) {
            aims.push(Aim::at_least(stretch, 0.0, INNER_LINE.1));
        }
    }
    for &([back, on], ratio) in &skeleton.seams {
        aims.push(Aim::equal(Quantity::Ratio([back.line, on.line]), ratio, SEAM_STIFFNESS / ratio.max(1.0)));
    }
}

/// Where books differ from the proportions that fill a box.
fn natural_role(skeleton: &Skeleton, plan: &Plan, index: usize) -> Option<(f64, f64)> {
    let line = &skeleton.lines[index];
    let is_round =
        |end: &usize| skeleton.nodes[*end].darts.iter().any(|dart| plan.shapes[dart.line] == Shape::OnRing);
    let in_block = skeleton.block_of(line).is_some();
    let ends_in_column = plan.order != plan.ends
        && line.ends.iter().any(|&end| skeleton.nodes[end].row == skeleton.bridges.late);
    if skeleton.is_leg(line) && (plan.is_level(index) || ends_in_column) {
        Some(LEVEL_LEG)
    } else if plan.shapes[index] == Shape::OnRing {
        is_alone(skeleton, line).then_some(PART_OF_RING)
    } else if plan.enclosed[index]
        && matches!(plan.shapes[index], Shape::Bowed(_))
        && is_alone(skeleton, line)
    {
        Some(SPANNING)
    } else if line.ends.iter().any(is_round) && !in_block && !skeleton.rows.is_empty() {
        Some(HOLDING_RING)
    } else if let Some(heading) = plan.heading(index) {
        Some((heading.length, INNER_LINE.1))
    } else {
        skeleton.is_leg(line).then_some(INNER_LINE)
    }
}

fn is_alone(skeleton: &Skeleton, line: &Line) -> bool {
    skeleton.darts_between(line.ends[0], line.ends[1]).len() == 1
}

fn role(skeleton: &Skeleton, plan: &Plan, index: usize) -> (f64, f64) {
    let line = &skeleton.lines[index];
    let mut runs =
        plan.straight.iter().flatten().filter(|dart| skeleton.block_of(&skeleton.lines[dart.line]).is_some());
    let on_ring = |dart: &Dart| skeleton.lines[dart.line].ends.iter().all(|end| line.ends.contains(end));
    let ring = plan.rings.iter().find(|ring| ring.darts().any(|dart| on_ring(&dart)));
    if let Some(length) = plan.lengths[index].filter(|_| skeleton.natural) {
        length
    } else if line.is_loop {
        if line.is_petal() { (PETAL.0 / (0.41 + line.fullness).max(1.0), PETAL.1) } else { LOOP_RADIUS }
    } else if let Some(ring) = ring
        .filter(|ring| ring.is_inner && skeleton.block_of(line).is_some_and(|block| block.nodes.len() > 2))
    {
        if ring.joints.len() == 2 { INNER_BUBBLE } else { INNER_RING }
    } else if ring.is_some_and(|ring| ring.feet.is_some()) {
        PART_OF_ARCH
    } else if let Some(role) = natural_role(skeleton, plan, index).filter(|_| skeleton.natural) {
        role
    } else if skeleton.is_leg(line) {
        LEG
    } else if plan.enclosed[index] {
        ENCLOSED_LINE
    } else if line.given_bend.is_some_and(|bend| bend != 0.0) && is_alone(skeleton, line) {
        GIVEN_ARC
    } else if skeleton.rows.is_empty() && skeleton.block_of(line).is_none() {
        STALK
    } else if runs.any(|dart| skeleton.lines[dart.line].ends.iter().all(|end| line.ends.contains(end))) {
        PART_OF_SIDE
    } else {
        INNER_LINE
    }
}

/// Whether a line belongs to a self-energy, or is a piece of the line that one interrupts.
fn is_insertion(skeleton: &Skeleton, line: &Line) -> bool {
    let sole_exit = |block: &Block, node: usize| skeleton.exits(block, node).len() == 1;
    let interrupts =
        |block: &Block| block.corners.len() == 2 && block.corners.iter().any(|&at| sole_exit(block, at));
    if let Some(block) = skeleton.block_of(line) {
        return interrupts(block);
    }
    line.is_loop
        || line.ends.iter().any(|&end| {
            let darts = &skeleton.nodes[end].darts;
            let carries_loop = darts.len() == 3 && darts.iter().any(|dart| skeleton.lines[dart.line].is_loop);
            let enters =
                |block: &Block| interrupts(block) && block.corners.contains(&end) && sole_exit(block, end);
            carries_loop || skeleton.blocks.iter().any(enters)
        })
}
