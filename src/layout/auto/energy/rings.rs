//! Makes rings round, and poises them and self-loops on the lines that hold them.

use super::aim::Aim;
use super::quantity::Quantity;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Ring;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;

const RING_STIFFNESS: f64 = 4.0;
const ROUNDNESS_STIFFNESS: f64 = 1.0;
/// The lines that hold a ring point at its centre. Within a larger loop they cannot all.
const RADIAL_STIFFNESS: f64 = 3.0;
const INNER_RADIAL_STIFFNESS: f64 = 1.0;
/// An arch is a half circle unless it lacks the room.
const FOOT_STIFFNESS: f64 = 1.0;
/// A line that carries a self-loop should still read as one line.
const CARRIER_STIFFNESS: f64 = 0.8;

/// A line that makes more of a circle than this leaves all the other vertices in one corner.
const WIDEST_BEND: f64 = 1.3;

/// The quantities that vanish when a ring's lines lie on one circle.
pub(crate) fn roundness(skeleton: &Skeleton, ring: &Ring) -> Vec<Quantity> {
    let mut all = Vec::new();
    for &joint @ [back, on] in &ring.joints {
        all.push(Quantity::Flex(joint));
        if skeleton.tail(back) == skeleton.tail(on) {
            all.push(Quantity::Kink(joint));
        } else {
            all.extend([
                Quantity::OffCircle(skeleton.tail(on), back.line),
                Quantity::OffCircle(skeleton.tail(back), on.line),
            ]);
        }
    }
    all
}

/// The quantities that vanish when a circle touches what it meets at a node.
pub(crate) fn tangencies(skeleton: &Skeleton, plan: &Plan, node: usize) -> Vec<Quantity> {
    let smooth: Vec<[Dart; 2]> = plan.smooth_through(skeleton, node);
    let is_round = |joint: &[Dart; 2]| plan.shapes[joint[0].line] == Shape::OnRing;
    let loops = || skeleton.nodes[node].darts.iter().filter(|dart| skeleton.lines[dart.line].is_loop);
    let circles = loops().filter(|dart| !skeleton.lines[dart.line].is_petal() || loops().count() <= 2);
    match smooth[..] {
        [joint] => circles.map(|&spoke| Quantity::Skew(joint, skeleton.head(spoke))).collect(),
        [first, second] if is_round(&first) || is_round(&second) => vec![Quantity::Tangency([first, second])],
        _ => Vec::new(),
    }
}

pub(super) fn round(skeleton: &Skeleton, plan: &Plan, aims: &mut Vec<Aim>) {
    for ring in &plan.rings {
        // The same oval spread over more joints changes its curvature less at each.
        let fineness = (ring.joints.len() as f64 / 4.0).max(1.0);
        aims.extend(roundness(skeleton, ring).into_iter().map(|quantity| match quantity {
            Quantity::Flex(_) => {
                Aim::equal(quantity, 0.0, ROUNDNESS_STIFFNESS * fineness * fineness * fineness)
            }
            _ => Aim::equal(quantity, 0.0, RING_STIFFNESS * fineness),
        }));
        if let Some([first, last]) = ring.feet {
            let feet = [(first, last), (last, first)]
                .map(|(foot, other)| Quantity::Departure(foot, skeleton.tail(other)));
            aims.extend(feet.map(|foot| Aim::equal(foot, 0.0, FOOT_STIFFNESS)));
        }
        let lines = ring.joints.iter().map(|joint| Quantity::Flatness(joint[1].line));
        aims.extend(lines.map(|line| Aim::at_least(line, -WIDEST_BEND, RING_STIFFNESS)));
        hold_radially(skeleton, plan, ring, aims);
    }
    for node in 0..skeleton.nodes.len() {
        aims.extend(
            tangencies(skeleton, plan, node).into_iter().map(|one| Aim::equal(one, 0.0, RADIAL_STIFFNESS)),
        );
        poise_loop(skeleton, plan, node, aims);
    }
}

fn hold_radially(skeleton: &Skeleton, plan: &Plan, ring: &Ring, aims: &mut Vec<Aim>) {
    let Some(block) = skeleton.block_of(&skeleton.lines[ring.joints[0][0].line]) else { return };
    let on_ring = |node: &usize| ring.darts().any(|dart| skeleton.tail(dart) == *node);
    for &joint in ring.joints.iter().filter(|joint| skeleton.tail(joint[0]) == skeleton.tail(joint[1])) {
        let node = skeleton.tail(joint[0]);
        let holds = |dart: &Dart| match ring.is_inner {
            true => !on_ring(&skeleton.head(*dart)),
            false => !block.nodes.contains(&skeleton.head(*dart)),
        };
        let holding: Vec<Dart> = skeleton.departures(node).filter(holds).collect();
        if let [dart] = holding[..]
            && plan.shapes[dart.line] == Shape::Straight
            && (ring.feet.is_none() || skeleton.bridges.is_insertion(dart))
        {
            let within = block.nodes.contains(&skeleton.head(dart));
            let stiffness = if within { INNER_RADIAL_STIFFNESS } else { RADIAL_STIFFNESS };
            aims.push(Aim::equal(Quantity::Skew(joint, skeleton.head(dart)), 0.0, stiffness));
        }
        if block.is_round() && block.corners.contains(&node) {
            let opposite = block.corners.iter().filter(|&corner| *corner != node && on_ring(corner));
            aims.extend(opposite.map(|&to| Aim::equal(Quantity::Skew(joint, to), 0.0, RADIAL_STIFFNESS)));
        }
    }
}

/// A self-loop that touches no line stands squarely on its stalk, or on the bend between two lines.
fn poise_loop(skeleton: &Skeleton, plan: &Plan, node: usize, aims: &mut Vec<Aim>) {
    let (loops, others): (Vec<Dart>, Vec<Dart>) =
        skeleton.nodes[node].darts.iter().partition(|dart| skeleton.lines[dart.line].is_loop);
    let quantity = match (&loops[..], &others[..]) {
        (&[spoke], &[stalk]) | (&[spoke, stalk], []) => Quantity::Kink([stalk, spoke]),
        (&[spoke], &[first, second]) if plan.smooth_through(skeleton, node).is_empty() => {
            aims.push(Aim::equal(Quantity::Kink([first, second]), 0.0, CARRIER_STIFFNESS));
            Quantity::Skew([first, second], skeleton.head(spoke))
        }
        _ => return,
    };
    aims.push(Aim::equal(quantity, 0.0, RADIAL_STIFFNESS));
}
