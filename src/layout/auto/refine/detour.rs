//! Bends lines round obstacles that moving the vertices did not clear, as in a frozen diagram.

use super::candidate::Candidate;
use crate::layout::auto::energy::quantity::Quantity;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::work::Stage;
use crate::layout::numeric::order::Order;

/// A line is bent only for a clear gain, and a fermion line is the last to be.
const DETOUR_COST: f64 = 1.5;
const FERMION_DETOUR_COST: f64 = 2.5;
const BENDS: [f64; 6] = [0.35, -0.35, 0.7, -0.7, 1.0, -1.0];
/// A floor that costs less than this is being leant on, not broken.
const BROKEN: f64 = 0.5;
pub(crate) fn detour(skeleton: &Skeleton, mut best: Candidate) -> Candidate {
    if faults(skeleton, &best).next().is_none()
        && (skeleton.natural || best.pose.crossings(skeleton).is_empty())
    {
        return best;
    }

    // Longest first: of two lines that overlap, the longer one has a vertex in its way.
    let mut lines: Vec<usize> = (0..skeleton.lines.len()).collect();
    lines.order_by(|&line| -(best.pose.curves[line].chord_length * 1e4).floor());
    for line in lines {
        if !skeleton.work.allows(Stage::Mirroring) || !is_troubled(skeleton, &best, line) {
            continue;
        }
        let base = best.clone();
        for bend in promising(skeleton, &base.pose, line)
            .into_iter()
            .take_while(|_| skeleton.work.allows(Stage::Mirroring))
        {
            let mut plan = base.plan.clone();
            plan.shapes[line] = Shape::Bowed(bend);
            plan.twins.retain(|twins| twins.iter().all(|dart| dart.line != line));
            plan.score -=
                if skeleton.lines[line].ink.has_arrow() { FERMION_DETOUR_COST } else { DETOUR_COST };
            let mut values = base.pose.values.clone();
            values[skeleton.bend(line)] = bend;
            let trial = Candidate::new(skeleton, plan, values);
            // Shedding a crossing must not be paid for with a line that grazes another.
            if faults(skeleton, &trial).count() <= faults(skeleton, &base).count() {
                best = best.or_better(trial);
            }
        }
    }
    best
}

fn crossings(skeleton: &Skeleton, pose: &Pose, line: usize, bend: f64) -> usize {
    let [from, to] = pose.curves[line].ends;
    let curve = Curve::new(from, to, bend);
    let others =
        (0..skeleton.lines.len()).filter(|&other| other != line && skeleton.lines[other].ink.visible);
    others.map(|other| curve.crossings(&pose.curves[other])).sum()
}

/// The bends that stay in the box and add no crossing. A crossed line must shed one.
fn promising(skeleton: &Skeleton, pose: &Pose, line: usize) -> Vec<f64> {
    let Curve { ends: [from, to], bend: present, .. } = pose.curves[line];
    let most = crossings(skeleton, pose, line, present).saturating_sub(1);
    let inside =
        |bend: f64| skeleton.walls().is_none_or(|walls| Curve::new(from, to, bend).stays_within(walls));
    // Bending upwards comes first, and so wins a tie.
    let upwards = if to.x < from.x { -1.0 } else { 1.0 };
    let bends = BENDS.into_iter().map(|bend| bend * upwards);
    bends.filter(|&bend| inside(bend) && crossings(skeleton, pose, line, bend) <= most).collect()
}

/// The quantities that break their floors.
fn faults(skeleton: &Skeleton, Candidate { pose, aims, .. }: &Candidate) -> impl Iterator<Item = Quantity> {
    skeleton.work.spend(150 * aims.len());
    aims.iter().filter(|aim| aim.floor_cost(aim.quantity.of(skeleton, pose)) > BROKEN).map(|aim| aim.quantity)
}

fn is_troubled(skeleton: &Skeleton, candidate: &Candidate, index: usize) -> bool {
    let Candidate { pose, plan, .. } = candidate;
    let line = &skeleton.lines[index];
    if !line.ink.visible
        || line.is_loop
        || line.given_bend.is_some()
        || plan.shapes[index] == Shape::OnRing
        || plan.is_level(index)
        || (skeleton.is_leg(line) && !line.ends.iter().all(|&end| skeleton.nodes[end].pinned))
    {
        return false;
    }
    // Without walls a line could always shed a crossing, by going round the end of a leg.
    let sheds_crossing = !skeleton.natural && crossings(skeleton, pose, index, pose.curves[index].bend) > 0;
    let concerns = |quantity: Quantity| match quantity {
        Quantity::NodeToLine(_, line) | Quantity::LineToWall(line, ..) => line == index,
        Quantity::LineToLine(lines, _) => lines.contains(&index),
        Quantity::Wedge(darts, _) => {
            darts.iter().any(|dart| dart.line == index)
                && darts.iter().all(|dart| !skeleton.lines[dart.line].is_loop)
        }
        _ => false,
    };
    sheds_crossing || faults(skeleton, candidate).any(concerns)
}
