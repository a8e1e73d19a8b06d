//! What a particle radiates on its way in flies outwards, and forwards.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "early radiation", score: 7.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let bridges = &view.skeleton.bridges;
    let Some(late) = bridges.late else { return Vec::new() };
    let reading = |&dart: &Dart| {
        let is_upper = 2 * view.first_place(dart) >= view.plan.order[late].len();
        Ask::branch(dart, late, if is_upper { spread::RADIATED } else { -spread::RADIATED }, 1.0).into()
    };
    bridges.early_radiation.iter().map(reading).collect()
}
