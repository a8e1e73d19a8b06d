//! Two legs that leave a triangle continue its sides, if they are one particle or leave for the same side.

use super::parts::*;
use crate::layout::auto::skeleton::blocks::Block;

pub(super) const CONVENTION: Convention =
    Convention { name: "form factor", score: 4.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let triangles = view.skeleton.blocks.iter().filter(|block| block.corners.len() == 3);
    triangles.flat_map(|block| (0..3).filter_map(move |apex| from_apex(view, block, apex))).collect()
}

fn from_apex(view: &View, block: &Block, apex: usize) -> Option<Reading> {
    let (skeleton, [apex, first, second]) =
        (view.skeleton, [0, 1, 2].map(|step| block.corners[(apex + step) % 3]));
    let exit = |corner: usize| match skeleton.exits(block, corner)[..] {
        [exit] if skeleton.ends_in_leg(exit) && !view.plan.is_level(exit.line) => Some(exit),
        _ => None,
    };
    let exits = [exit(first)?, exit(second)?];
    let [one, other] = exits.map(|dart| skeleton.head(dart));
    let row = skeleton.nodes[one].row?;
    let is_pair = skeleton.nodes[other].row == Some(row) && skeleton.rows[row].legs.len() == 2;
    let on_loop = skeleton.departures(first).any(|dart| skeleton.tracks.is_closed(dart.line));
    let mut tracks = skeleton.tracks.open.iter().map(|track| skeleton.path(track));
    let is_one = tracks.any(|path| [one, apex, other].iter().all(|node| path.contains(node)));
    (is_one || (is_pair && !on_loop)).then_some(())?;
    let mut asks = vec![Ask::InLine([apex, first, one]), Ask::InLine([apex, second, other])];
    // A triangle that stands across time opens as its legs do. Any other gives them their directions.
    let is_base = |dart: &&Dart| view.plan.same_time.iter().any(|pair| pair.contains(&skeleton.tail(**dart)));
    asks.extend(exits.iter().filter(|dart| !is_base(dart)).map(|dart| Ask::Follows(dart.line)));
    Some(Reading::of(asks))
}
