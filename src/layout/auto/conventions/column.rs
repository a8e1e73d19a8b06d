//! What a rail sheds at its last vertex ends in one column with the rails. So do three or more legs of one vertex.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "column", score: 2.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, plan) = (view.skeleton, view.plan);
    let Some(late) = skeleton.bridges.late else { return Vec::new() };
    let vertex = |leg: usize| skeleton.nodes[leg].neighbours.first().map(|next| next.0);
    let is_rail = |leg: &usize| plan.rails.len() > 1 && plan.rails.iter().any(|rail| rail[1] == *leg);
    let reading = |pair: &[usize]| {
        let siblings = plan.order[late].iter().filter(|&&leg| vertex(leg) == vertex(pair[0])).count();
        let applies = vertex(pair[0]) == vertex(pair[1]) && (siblings > 2 || pair.iter().any(is_rail));
        (applies && vertex(pair[0]).is_some()).then(|| Ask::SideBySide([pair[0], pair[1]]).into())
    };
    plan.order[late].windows(2).filter_map(reading).collect()
}
