//! Proposes embeddings and leg orders, as quick straight-line drawings.

mod anneal;
pub(crate) mod embedding;
pub(crate) mod leg_order;
mod on_rails;
pub(crate) mod planar;
mod turn;
mod tutte;

use anneal::{Sketcher, Start};
use embedding::{Sketch, signature};
pub(crate) use on_rails::Rails;

use super::skeleton::Skeleton;
use super::skeleton::rows::LegOrder;
use super::skeleton::work::Stage;
use crate::layout::numeric::order::Order;

/// How many sketches without a crossing are enough, by the number of choices that an embedding has.
const ENOUGH: [usize; 5] = [1, 2, 4, 9, 14];
/// Where crossings keep turning up, the search ends after this many times as many.
const PATIENCE: usize = 5;
/// Up to this many nodes, annealing alone finds a good shape.
const SMALL_GRAPH: usize = 16;
/// A relaxation can jam, so each embedding of a graph with many choices gets more than one chance.
const CHOICES_PER_CHANCE: usize = 3;
const MOST_CHANCES: usize = 3;
const THOROUGH_CHOICES: usize = 2;
/// Of sketches round rails, if they leave some nodes to place.
const RAILED: usize = 3;

/// The best sketches of each embedding found, the most promising first.
/// With `thorough` there are more, and free legs take other orders too.
pub(crate) fn sketches(skeleton: &Skeleton, order: &LegOrder, rails: &Rails, thorough: bool) -> Vec<Sketch> {
    let choices = choices(skeleton) + if thorough { THOROUGH_CHOICES } else { 0 };
    let mut sketcher = Sketcher::new(skeleton, order.clone());
    sketcher.is_easy = choices == 0
        && skeleton.natural
        && skeleton.nodes.iter().all(|node| !node.constrained && !node.has_ports);
    let mut all = railed(skeleton, &mut sketcher, order, rails);
    // Rails that the author did not ask for may not cost a crossing.
    let crosses = all.iter().all(|sketch| sketch.rank() > 0);
    if all.is_empty()
        || (thorough && rails.paths.len() == 1)
        || ((crosses || thorough) && skeleton.rails.is_empty() && is_planar(skeleton, order, true))
    {
        all.extend(drawn(skeleton, &mut sketcher, order, choices, thorough));
    }
    if all.len() == 1 {
        return all;
    }
    all.order_by(|sketch| (sketch.rank(), sketch.cost));
    let chances = (1 + choices / CHOICES_PER_CHANCE).min(MOST_CHANCES);
    let mut seen = Vec::new();
    let mut ranked: Vec<(usize, Sketch)> = Vec::new();
    for sketch in all {
        let own = signature(skeleton, &sketch, false);
        let key = if skeleton.can_flip { own.min(signature(skeleton, &sketch, true)) } else { own };
        let repeats = seen.iter().filter(|&earlier| *earlier == key).count();
        seen.push(key);
        if repeats < chances + usize::from(sketch.rank() > 0) {
            ranked.push((repeats, sketch));
        }
    }
    ranked.order_by(|(repeats, sketch)| (sketch.rank(), *repeats));
    ranked.into_iter().map(|(_, sketch)| sketch).collect()
}

/// Roughly how many independent choices an embedding has. A tree or one polygon has none.
fn choices(skeleton: &Skeleton) -> usize {
    let in_block = |block: &super::skeleton::blocks::Block| {
        let loops = block.links.len() + 1 - block.nodes.len();
        if block.corners.len() == block.nodes.len() && loops == 1 { 0 } else { loops }
    };
    let loose_ends =
        skeleton.nodes.iter().filter(|node| node.row.is_none() && node.neighbours.len() == 1).count();
    let held =
        skeleton.nodes.iter().any(|node| node.constrained) && skeleton.nodes.iter().any(|node| !node.pinned);
    skeleton.blocks.iter().map(in_block).sum::<usize>() + loose_ends + usize::from(held)
}

/// With `reorders`, the legs of free rows may take any order.
pub(crate) fn is_planar(skeleton: &Skeleton, order: &LegOrder, reorders: bool) -> bool {
    let edges: Vec<[usize; 2]> = skeleton.links.iter().map(|link| link.ends).collect();
    let rows: Vec<_> = skeleton
        .rows
        .iter()
        .zip(order)
        .map(|(row, legs)| (row.side, &legs[..], reorders && row.is_free))
        .collect();
    planar::is_planar(skeleton.nodes.len(), &edges, &rows)
}

fn railed(skeleton: &Skeleton, sketcher: &mut Sketcher, order: &LegOrder, rails: &Rails) -> Vec<Sketch> {
    if rails.paths.is_empty() {
        return Vec::new();
    }
    let places = on_rails::places(skeleton, order, rails);
    let count = if places.iter().all(Option::is_some) { 1 } else { RAILED };
    (0..count).map(|_| sketcher.around(&places)).collect()
}

fn drawn(
    skeleton: &Skeleton,
    sketcher: &mut Sketcher,
    order: &LegOrder,
    choices: usize,
    thorough: bool,
) -> Vec<Sketch> {
    let enough = ENOUGH[choices.min(ENOUGH.len() - 1)];
    let most = PATIENCE * (enough + 1);
    let third = if skeleton.nodes.len() > SMALL_GRAPH { Start::Planar } else { Start::Scatter };
    let mut all: Vec<Sketch> = Vec::new();
    // Whether the order of the legs allows a drawing with no crossing, once a sketch has raised the doubt.
    let mut suits = None;
    for (number, start) in [Start::Stress, Start::Planar, third].into_iter().cycle().take(most).enumerate() {
        let reorders = (thorough || suits == Some(false)) && number % 4 != 0;
        all.push(sketcher.sketch(start, !reorders));
        let clean = all.iter().filter(|sketch| sketch.rank() == 0).count();
        if clean == enough
            || (number > 0
                && !skeleton.work.allows(if thorough { Stage::Relaxing } else { Stage::Sketching }))
        {
            break;
        }
        if clean == 0 && number == 1 {
            suits = Some(is_planar(skeleton, order, false));
        }
    }
    all
}
