//! Where a self-loop sits on a vertex with several legs to a side, it has the upper half and they share the lower.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "tadpole legs", score: 4.0, reads: Reads::Branching(read) };

const LOWEST: f64 = -60.0 * DEGREE;
const HIGHEST: f64 = -18.0 * DEGREE;

fn read(view: &View, site: &Branching) -> Option<Reading> {
    let skeleton = view.skeleton;
    let vertex = skeleton.tail(site.darts[0]);
    let loops = skeleton.nodes[vertex].darts.len() - skeleton.departures(vertex).count();
    let is_contact = skeleton.departures(vertex).all(|dart| skeleton.ends_in_leg(dart));
    (loops == 1 && is_contact && site.darts.len() > 1 && skeleton.rows[site.row].along() == Some(1))
        .then_some(())?;
    let step = (HIGHEST - LOWEST) / (site.darts.len() - 1) as f64;
    let heading =
        |(index, &dart): (usize, &Dart)| Ask::branch(dart, site.row, LOWEST + step * index as f64, 1.0);
    Some(Reading::of(site.darts.iter().enumerate().map(heading).collect()))
}
