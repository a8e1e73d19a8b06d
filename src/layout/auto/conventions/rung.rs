//! Inside a box, two lines that join opposite sides through one vertex make a straight rung.

use super::parts::*;

pub(super) const CONVENTION: Convention = Convention { name: "rung", score: 0.3, reads: Reads::Loop(read) };

fn read(view: &View, site: &LoopSite) -> Vec<Reading> {
    let (skeleton, block) = (view.skeleton, site.block);
    let Some(cycle) = site.outline.as_ref().filter(|_| block.corners.len() == 4) else { return Vec::new() };
    let corners: Vec<usize> =
        (0..cycle.len()).filter(|&index| block.corners.contains(&cycle[index])).collect();
    let side = |dart: Dart| {
        let at =
            cycle.iter().position(|&node| node == skeleton.head(dart)).filter(|at| !corners.contains(at))?;
        Some(corners.iter().filter(|&&corner| corner < at).count() % 4)
    };
    let reading = |&node: &usize| {
        let darts =
            Some(&skeleton.nodes[node].darts).filter(|darts| darts.len() == 3 && corners.len() == 4)?;
        let mut joints = (0..3).map(|at| [darts[at], darts[(at + 1) % 3]]);
        let joint =
            joints.find(|joint| matches!(joint.map(side), [Some(a), Some(b)] if a.abs_diff(b) == 2))?;
        Some(Ask::Straight(joint).into())
    };
    block.nodes.iter().filter(|node| !cycle.contains(node)).filter_map(reading).collect()
}
