//! Two legs that leave a closed loop at different vertices are level, as the gluons of gluon fusion.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "parallel legs", score: 3.0, reads: Reads::Branching(read) };

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let (skeleton, [first, second]) = (view.skeleton, <[Dart; 2]>::try_from(&site.darts[..]).ok()?);
    let leaves_loop = |&dart: &Dart| {
        skeleton.ends_in_leg(dart)
            && skeleton.departures(skeleton.tail(dart)).any(|other| skeleton.tracks.is_closed(other.line))
    };
    (skeleton.tail(first) != skeleton.tail(second) && site.darts.iter().all(leaves_loop))
        .then(|| Reading::of(site.darts.iter().map(|&dart| Ask::branch(dart, site.row, 0.0, 1.0)).collect()))
}
