//! What is left of a hadron that was struck leaves its blob in a narrow fork.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "remnant", score: 2.0, reads: Reads::Branching(read) };

/// In usual lengths.
const HEIGHT: f64 = 0.4;

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let skeleton = view.skeleton;
    let leaves_blob = |&dart: &Dart| skeleton.is_blob(skeleton.tail(dart)) && skeleton.ends_in_leg(dart);
    skeleton.bridges.leaving(skeleton, skeleton.tail(site.darts[0]), Role::Exchange).next()?;
    site.darts
        .iter()
        .all(leaves_blob)
        .then(|| Reading::of(spread::fork(view, &site.darts, site.row, site.offside, HEIGHT)))
}
