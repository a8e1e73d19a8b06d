//! Lines between the same two vertices open evenly. If one particle runs through, it stays straight and the others
//! arch over it, on the outside of any loop.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "bubble", score: 1.0, reads: Reads::Bundle(read) };

fn read(view: &View, site: &BundleSite) -> Vec<Reading> {
    if site.link.darts.iter().all(|dart| view.plan.is_shaped(dart.line)) {
        return Vec::new();
    }
    vec![Reading::of(site.open(view, site.emptier_side(view.skeleton)))]
}
