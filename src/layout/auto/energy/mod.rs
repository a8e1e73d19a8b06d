//! The energy of a pose: a sum of aims, each a spring on something that can be measured.

pub(crate) mod aim;
pub(crate) mod clearance;
pub(crate) mod directions;
pub(crate) mod label;
mod legs;
mod proportions;
pub(crate) mod quantity;
pub(crate) mod rings;
pub(crate) mod slope;
mod wedges;

use aim::Aim;

use super::plan::Plan;
use super::pose::Pose;
use super::skeleton::Skeleton;

/// All that a plan strives for, given the crossings that a pose has.
pub(crate) fn aims(skeleton: &Skeleton, plan: &Plan, pose: &Pose) -> Vec<Aim> {
    let crossings = pose.crossings(skeleton);
    let mut aims =
        Vec::with_capacity(skeleton.nodes.len() * (skeleton.nodes.len() + skeleton.lines.len() + 8));
    proportions::keep_lengths(skeleton, plan, pose, &crossings, &mut aims);
    directions::direct(skeleton, plan, &crossings, &mut aims);
    rings::round(skeleton, plan, &mut aims);
    legs::end_in_rows(skeleton, plan, &crossings, &mut aims);
    wedges::open(skeleton, plan, &crossings, &mut aims);
    clearance::keep_clear(skeleton, plan, &crossings, &mut aims);
    skeleton.work.spend(500 * aims.len());
    aims
}
