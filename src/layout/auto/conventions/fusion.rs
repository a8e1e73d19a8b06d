//! A parton or boson that leaves its beam to make something with another slants forwards.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "fusion", score: 6.0, reads: Reads::Details(read) };

const SLANT: f64 = 55.0 * DEGREE;

fn read(view: &View) -> Vec<Reading> {
    let Some(late) = view.skeleton.bridges.late else { return Vec::new() };
    let reading = |upward: Dart| match [upward, upward.reversed()].map(|dart| fuses(view, dart, late)) {
        [true, false] => Some(Ask::branch(upward, late, SLANT, 1.0).into()),
        [false, true] => Some(Ask::branch(upward.reversed(), late, -SLANT, 1.0).into()),
        _ => None,
    };
    view.upward_exchanges().into_iter().filter_map(reading).collect()
}

/// Whether a dart leads from a beam that flies on to where something is made.
fn fuses(view: &View, dart: Dart, late: usize) -> bool {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let is_beam = |dart: Dart| {
        let node = skeleton.tail(dart);
        let flies_on = skeleton.is_blob(node) || skeleton.tracks.partner(dart).is_none();
        flies_on && bridges.leaving(skeleton, node, Role::Exchange).count() == 1
    };
    let head = skeleton.head(dart);
    let onward: Vec<Dart> =
        bridges.leaving(skeleton, head, Role::Exchange).filter(|&next| next != dart.reversed()).collect();
    // The rungs of a multiperipheral chain are all alike, and all upright.
    let starts_ladder = |&next: &Dart| skeleton.ink(next) == skeleton.ink(dart) && !is_beam(next.reversed());
    let leaves = |role: Role| bridges.leaving(skeleton, head, role).next().is_some();
    // A vertex with a beam of its own scatters that beam, and makes nothing.
    let makes = (leaves(Role::Branch(late)) || leaves(Role::Trunk))
        && !bridges.early.is_some_and(|early| leaves(Role::Branch(early)));
    is_beam(dart) && makes && !onward.is_empty() && !onward.iter().any(starts_ladder)
}
