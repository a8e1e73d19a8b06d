//! Proposes embeddings and leg orders, as quick straight-line drawings.

mod anneal;
pub(crate) mod embedding;
mod planar;
mod turn;
mod tutte;

use anneal::{Sketcher, Start};
use embedding::{Sketch, signature};

use super::skeleton::Skeleton;
use crate::layout::numeric::order::Order;

/// Sketching costs about the square of the graph's size, and gets at most about this much work.
const SKETCH_WORK: usize = 600_000;
const FEWEST_ALLOWED: usize = 12;
/// How many sketches without a crossing are enough, by the number of choices that an embedding has.
const ENOUGH: [usize; 5] = [1, 2, 5, 9, 14];
/// Where crossings keep turning up, the search ends after this many times as many.
const PATIENCE: usize = 5;
/// Up to this many nodes, annealing alone finds a good shape.
const SMALL_GRAPH: usize = 16;
/// A relaxation can jam, so each embedding of a graph with many choices gets more than one chance.
const CHOICES_PER_CHANCE: usize = 2;
const MOST_CHANCES: usize = 3;

/// The best sketches of each embedding found, the most promising first.
pub(crate) fn sketches(skeleton: &Skeleton) -> Vec<Sketch> {
    let choices = choices(skeleton);
    let mut all = drawn(skeleton, choices);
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

/// Roughly how many independent choices an embedding has. A tree or one polygon with ordered legs has none.
fn choices(skeleton: &Skeleton) -> usize {
    let in_block = |block: &super::skeleton::blocks::Block| {
        let loops = block.links.len() + 1 - block.nodes.len();
        if block.corners.len() == block.nodes.len() && loops == 1 { 0 } else { loops }
    };
    let loose_ends =
        skeleton.nodes.iter().filter(|node| node.row.is_none() && node.neighbours.len() == 1).count();
    let reorders = skeleton
        .rows
        .iter()
        .any(|row| row.legs.iter().filter(|&&leg| skeleton.nodes[leg].movable).count() > 1);
    let held =
        skeleton.nodes.iter().any(|node| node.constrained) && skeleton.nodes.iter().any(|node| !node.pinned);
    skeleton.blocks.iter().map(in_block).sum::<usize>()
        + loose_ends
        + usize::from(reorders)
        + usize::from(held)
}

fn drawn(skeleton: &Skeleton, choices: usize) -> Vec<Sketch> {
    let size = skeleton.nodes.len() + skeleton.links.len();
    let enough = ENOUGH[choices.min(ENOUGH.len() - 1)];
    let most = (SKETCH_WORK / (size * size)).max(FEWEST_ALLOWED).min(PATIENCE * (enough + 1));
    let third = if skeleton.nodes.len() > SMALL_GRAPH { Start::Planar } else { Start::Scatter };
    let mut sketcher = Sketcher::new(skeleton);
    let mut all: Vec<Sketch> = Vec::new();
    for start in [Start::Stress, Start::Planar, third].into_iter().cycle().take(most) {
        all.push(sketcher.sketch(start, all.is_empty()));
        if all.iter().filter(|sketch| sketch.rank() == 0).count() == enough {
            break;
        }
    }
    all
}
