//! What leaves a level line flies forwards and away from it.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "shedding", score: 6.0, reads: Reads::Branching(read) };

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let is_level = |dart: &Dart| view.plan.is_level(dart.line);
    let (first, last) = (site.darts.iter().position(is_level)?, site.darts.iter().rposition(is_level)?);
    let mut asks: Vec<Ask> =
        site.darts[first..=last].iter().map(|&dart| Ask::branch(dart, site.row, 0.0, 1.0)).collect();
    asks.extend(spread::radiate(view, &site.darts[..first], site.row, 0.0, -1.0));
    asks.extend(spread::radiate(view, &site.darts[last + 1..], site.row, 0.0, 1.0));
    Some(Reading::of(asks))
}
