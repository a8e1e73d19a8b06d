//! Makes a drawing of natural size fill the box that the author has given, labels included.

use super::candidate::Candidate;
use super::relax::Effort;
use crate::layout::auto::energy::aim::{Aim, FLOOR_STIFFNESS};
use crate::layout::auto::energy::clearance::is_curved;
use crate::layout::auto::energy::quantity::Quantity;
use crate::layout::auto::skeleton::{Skeleton, USUAL_LENGTH};
use crate::layout::diagram::Owner;

/// In bp, between ink and the edge of the box.
const EDGE: f64 = 1.0;
/// In bp: the length below which a line resists.
const SHORTEST: f64 = 16.0;
/// With which the outermost legs reach for the walls, and the other legs of a side for their wall.
const OUTERMOST_STIFFNESS: f64 = 150.0;
const LEG_STIFFNESS: f64 = 3.0;
/// With which the outer legs of a row spread towards the walls beside it.
const SIDEWAYS_STIFFNESS: f64 = 15.0;

pub(crate) fn within_walls(skeleton: &Skeleton, mut candidate: Candidate) -> Candidate {
    if skeleton.fits == [false; 2] {
        return candidate;
    }
    for (axis, sign) in
        [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)].into_iter().filter(|wall| skeleton.fits[wall.0])
    {
        let aims = against_wall(skeleton, &candidate, axis, sign);
        candidate.aims.extend(aims);
    }
    // Arrowheads and patterns do not shrink, so no one line may take all the pressure.
    let lines = skeleton.lines.iter().filter(|line| line.ink.visible && !line.is_loop);
    let least = (SHORTEST / skeleton.unit).min(0.7 * USUAL_LENGTH);
    candidate.aims.extend(lines.map(|line| {
        Aim::at_least(Quantity::Distance(line.ends), least + line.hidden, 0.1 * FLOOR_STIFFNESS)
    }));
    candidate.relax(skeleton, Effort::PRESSED);
    candidate
}

fn against_wall(skeleton: &Skeleton, candidate: &Candidate, axis: usize, sign: f64) -> Vec<Aim> {
    let edge = EDGE / skeleton.unit;
    let reach = |node: usize| {
        skeleton.nodes[node].darts.iter().fold(0.0, |most, &dart| skeleton.ink(dart).reach.max(most))
    };
    let mut gaps: Vec<(Quantity, f64, Option<usize>)> = Vec::new();
    for node in 0..skeleton.nodes.len() {
        gaps.push((Quantity::NodeToWall(node, axis, sign), edge + reach(node), Some(node)));
    }
    for line in (0..skeleton.lines.len()).filter(|&line| is_curved(skeleton, &candidate.plan, line)) {
        gaps.push((
            Quantity::LineToWall(line, axis, sign),
            edge + 1.5 * skeleton.lines[line].ink.reach,
            None,
        ));
    }
    for &place in &candidate.labels {
        let owner =
            if let Owner::Node(node) = skeleton.labels[place.label].owner { Some(node) } else { None };
        gaps.push((Quantity::LabelToWall(place, axis, sign), edge, owner));
    }
    let mut aims: Vec<Aim> = gaps.iter().map(|gap| Aim::at_least(gap.0, gap.1, FLOOR_STIFFNESS)).collect();
    let mut pull = |leg: usize, stiffness: f64| {
        let air = |gap: &&(Quantity, f64, Option<usize>)| gap.0.of(skeleton, &candidate.pose) - gap.1;
        let nearest =
            gaps.iter().filter(|gap| gap.2 == Some(leg)).reduce(|a, b| if air(&b) < air(&a) { b } else { a });
        aims.extend(nearest.map(|gap| Aim::equal(gap.0, gap.1, stiffness)));
    };
    let at = |leg: usize| sign * candidate.pose.values[2 * leg + axis];
    for (row, legs) in skeleton.rows.iter().zip(&candidate.plan.ends) {
        let outward = row.outward(0.0);
        let faces_wall = row.along() == Some(1 - axis) && sign * [outward.x, outward.y][axis] > 0.0;
        let outermost = legs.iter().map(|&leg| at(leg)).fold(f64::MIN, f64::max);
        for &leg in legs.iter().filter(|_| faces_wall || (row.along() == Some(axis) && legs.len() > 1)) {
            match at(leg) > outermost - 1e-3 {
                true => pull(leg, if faces_wall { OUTERMOST_STIFFNESS } else { SIDEWAYS_STIFFNESS }),
                false if faces_wall => pull(leg, LEG_STIFFNESS),
                false => {}
            }
        }
    }
    aims
}
