//! The angles at which lines leave their vertex.

use std::f64::consts::{PI, TAU};

use super::aim::Aim;
use super::quantity::Quantity;
use crate::layout::auto::plan::Plan;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;

/// Lines that leave a vertex closer than this run together in print.
const NARROWEST_WEDGE: f64 = 21.5 * PI / 180.0;
const WEDGE_FLOOR_STIFFNESS: f64 = 400.0;
/// A pinned vertex may have no half turn to spare, and its self-loop then overlaps as little as it can.
const PINNED_LOOP_STIFFNESS: f64 = 3.0;
/// Towards lines spread evenly round their vertex.
const SPREAD_STIFFNESS: f64 = 0.35;
/// With no walls to resist it, the same spread would stretch the lines of a polygon.
const NATURAL_SPREAD_STIFFNESS: f64 = 0.15;
/// Beside a ring or a straight run there is no even spread to be had, and this angle is enough.
const AMPLE_WEDGE: f64 = 40.0 * PI / 180.0;
/// Waves and coils have parted this far from their vertex or its blob, in bp.
const PARTING: f64 = 8.5;
/// A circle that leans on a line keeps this angle from it, so that it does not cut the line.
const LEANING: f64 = 0.08;
/// The eye judges the angle between two lines about this far from their vertex.
const SIGHT: f64 = 0.0235;
/// A wave or coil keeps this angle from any other line, as seen this far along them.
const BESIDE_WAVE: (f64, f64) = (35.0 * PI / 180.0, 0.08);

pub(super) fn open(skeleton: &Skeleton, plan: &Plan, crossings: &[[usize; 2]], aims: &mut Vec<Aim>) {
    let is_crossed = |dart: &Dart| crossings.iter().flatten().any(|&line| line == dart.line);
    let is_loop = |dart: &Dart| skeleton.lines[dart.line].is_loop;
    let is_round = |dart: &Dart| plan.shapes[dart.line] == Shape::OnRing;
    let is_circle = |dart: &Dart| is_loop(dart) && !skeleton.lines[dart.line].is_petal();
    let inside = |dart: &Dart| plan.enclosed[dart.line] || plan.shapes[dart.line] == Shape::InsideRing;
    for (index, node) in
        skeleton.nodes.iter().enumerate().filter(|(_, node)| node.darts.len() > 1 && !node.has_ports)
    {
        let count = node.darts.len() as f64;
        let filled: f64 = node
            .darts
            .iter()
            .filter(|dart| is_loop(dart))
            .map(|dart| 2.0 * skeleton.lines[dart.line].opening)
            .sum();
        let even = (TAU - filled) / count;
        let smooth: Vec<[Dart; 2]> = plan.smooth_through(skeleton, index);
        let passes = |dart: &Dart| is_circle(dart) || smooth.iter().flatten().any(|on| on == dart);
        for (number, first) in node.darts.iter().enumerate() {
            for second in &node.darts[..number] {
                let pair = [*first, *second];
                let goes_on = smooth.iter().any(|joint| pair.iter().all(|dart| joint.contains(dart)));
                let touches =
                    pair.iter().all(passes) && pair.iter().any(|dart| is_circle(dart) || is_round(dart));
                if goes_on {
                    continue;
                }
                let is_wavy =
                    pair.iter().any(|dart| skeleton.lines[dart.line].is_wavy) && !pair.iter().any(is_loop);
                let (narrowest, sight) =
                    if is_wavy && !touches { BESIDE_WAVE } else { (NARROWEST_WEDGE, SIGHT) };
                // A drop cannot give way but by shrinking.
                let most = even
                    * if skeleton.natural && pair.iter().any(|dart| skeleton.lines[dart.line].is_petal()) {
                        0.4
                    } else {
                        0.7
                    };
                let floor = narrowest.max(parting_angle(skeleton, pair)).min(most);
                let target = match smooth.first() {
                    _ if touches => 0.0,
                    _ if pair.iter().all(|dart| plan.directs(skeleton, dart.line)) => floor,
                    _ if pair.iter().any(|dart| is_loop(dart) && !is_circle(dart)) => even,
                    Some(_) if pair.iter().any(is_crossed) && !pair.iter().any(is_round) => {
                        AMPLE_WEDGE.min(even)
                    }
                    Some(_) if pair.iter().any(inside) => PI / (count - 1.0).max(2.0),
                    Some(_) if pair.iter().any(is_round) => NARROWEST_WEDGE,
                    _ if pair.iter().any(is_loop) => NARROWEST_WEDGE.min(even),
                    Some(_) => AMPLE_WEDGE.max(PI / (count - 1.0)).min(even),
                    None if skeleton.natural && pair.iter().any(|dart| plan.directs(skeleton, dart.line)) => {
                        even.min(2.0 * AMPLE_WEDGE)
                    }
                    None => even,
                };
                let stiffness = if skeleton.natural && !skeleton.rows.is_empty() {
                    NATURAL_SPREAD_STIFFNESS
                } else {
                    SPREAD_STIFFNESS
                };
                let aim = Aim::at_least(Quantity::Wedge(pair, sight), target, stiffness);
                let leans = |dart: &Dart| is_circle(dart) || plan.shapes[dart.line] == Shape::Straight;
                aims.push(match pair.iter().any(is_loop) {
                    true if node.pinned => aim.with_floor(0.0, PINNED_LOOP_STIFFNESS),
                    _ if touches => aim.with_floor(0.0, WEDGE_FLOOR_STIFFNESS),
                    true if pair.iter().any(is_circle) && pair.iter().all(leans) => {
                        aim.with_floor(LEANING.min(floor), WEDGE_FLOOR_STIFFNESS)
                    }
                    _ => aim.with_floor(floor, WEDGE_FLOOR_STIFFNESS),
                });
            }
        }
    }
}

fn parting_angle(skeleton: &Skeleton, darts: [Dart; 2]) -> f64 {
    let reach = skeleton.ink(darts[0]).reach + skeleton.ink(darts[1]).reach;
    (reach / (PARTING / skeleton.unit + skeleton.nodes[skeleton.tail(darts[0])].radius)).min(0.5 * PI)
}
