//! A triangle whose apex is on an s-channel has an upright base, which the s-channel points to the middle of. One whose apex is on a t-channel has a level base.

use super::parts::*;
use crate::layout::auto::skeleton::blocks::Block;

pub(super) const CONVENTION: Convention =
    Convention { name: "triangle", score: 2.5, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let triangles = view.skeleton.blocks.iter().filter(|block| block.corners.len() == 3);
    let is_free =
        |block: &&Block| !block.corners.iter().any(|&corner| view.plan.level_reaches(view.skeleton, corner));
    triangles
        .filter(is_free)
        .filter_map(|block| on_s_channel(view, block).or(on_t_channel(view, block)))
        .map(Reading::of)
        .collect()
}

fn on_s_channel(view: &View, block: &Block) -> Option<Vec<Ask>> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let is_trunk =
        |dart: &Dart| [*dart, dart.reversed()].iter().any(|&way| bridges.role(way) == Some(Role::Trunk));
    let is_base = |corner: &usize| !skeleton.exits(block, *corner).iter().any(is_trunk);
    let base: [usize; 2] =
        block.corners.iter().copied().filter(is_base).collect::<Vec<_>>().try_into().ok()?;
    let takes_insertion =
        |&corner: &usize| skeleton.exits(block, corner).iter().any(|&exit| bridges.is_insertion(exit));
    let apex = *block.corners.iter().find(|corner| !base.contains(corner))?;
    (!base.iter().any(takes_insertion))
        .then(|| vec![Ask::SameTime(base), Ask::Midway(apex, base, skeleton.time().left())])
}

fn on_t_channel(view: &View, block: &Block) -> Option<Vec<Ask>> {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let corner = |role: Role| {
        let leads = |corner: &usize| matches!(skeleton.exits(block, *corner)[..], [exit] if bridges.role(exit) == Some(role));
        block.corners.iter().copied().find(leads)
    };
    corner(Role::Exchange)?;
    Some(vec![Ask::SameHeight([corner(Role::Branch(bridges.early?))?, corner(Role::Branch(bridges.late?))?])])
}
