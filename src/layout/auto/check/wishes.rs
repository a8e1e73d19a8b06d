//! The first rank: what the author has stated. Places and bends hold by construction, and the rest is measured here.

use super::Subject;
use crate::geometry::Vector;
use crate::layout::auto::rails;
use crate::layout::diagram::{Axis, Rank, Route};
use crate::layout::drawing::{Fault, FaultKind};

/// In bp.
const EXACT: f64 = 0.1;
/// Legs that a line sheds one after the other may end at one height, and springs leave them this far out.
const ORDER_SLACK: f64 = 1.5;

pub(super) fn find(subject: &Subject, faults: &mut Vec<Fault>) {
    lines(subject, faults);
    rails(subject, faults);
    rows(subject, faults);
}

fn step(subject: &Subject, [from, to]: [usize; 2]) -> Vector {
    subject.drawing.positions[from].to(subject.drawing.positions[to])
}

fn lines(subject: &Subject, faults: &mut Vec<Fault>) {
    for (index, edge) in subject.diagram.edges.iter().enumerate().filter(|(_, edge)| !edge.is_loop()) {
        let [from, to] = subject.arcs[index][0].ends;
        let off_axis = edge.axis.is_some_and(|axis| {
            let on_page = from.to(to).turned(Vector::from_angle(subject.diagram.turn));
            (if axis == Axis::Level { on_page.y } else { on_page.x }).abs() > EXACT
        });
        if off_axis
            || edge.length.is_some_and(|length| (step(subject, edge.ends()).length() - length).abs() > EXACT)
        {
            faults.push(FaultKind::BrokenLine.at(&[], &[index]));
        }
    }
}

fn rails(subject: &Subject, faults: &mut Vec<Fault>) {
    let diagram = subject.diagram;
    let (chains, broken) = rails::chains(diagram);
    faults.extend(broken.into_iter().map(|edge| FaultKind::BrokenRail.at(&[], &[edge])));
    let Some([time, across]) = diagram.time_sides()[1].axes() else { return };
    for chain in chains.iter().filter(|chain| diagram.edges[chain.edges[0]].rail) {
        let sense = step(subject, chain.ends()).dot(time);
        let breaks = |&at: &usize| {
            let part = step(subject, [chain.nodes[at], chain.nodes[at + 1]]);
            part.dot(across).abs() > EXACT
                || part.dot(time) * sense <= 0.0
                || subject.drawing.lines[chain.edges[at]].route != Route::Arc(0.0)
        };
        faults.extend(
            (0..chain.edges.len()).find(breaks).map(|at| FaultKind::BrokenRail.at(&[], &[chain.edges[at]])),
        );
    }
}

fn rows(subject: &Subject, faults: &mut Vec<Fault>) {
    let diagram = subject.diagram;
    let is_placed = |leg: usize| diagram.edges_at(leg).any(|edge| subject.check.placed[edge]);
    for row in &diagram.rows {
        let Some([outward, along]) = row.side.axes() else { continue };
        for pair in row.legs.windows(2).map(|pair| [pair[0], pair[1]]) {
            if row.column && step(subject, pair).dot(outward).abs() > EXACT {
                faults.push(FaultKind::BrokenColumn.at(&pair, &[]));
            }
            if row.order == Rank::Author && step(subject, pair).dot(along) < -ORDER_SLACK {
                // A place is the later and more exact word, so it may overrule the order with just a warning.
                let rank = if pair.into_iter().any(is_placed) { Rank::Legibility } else { Rank::Author };
                faults.push(Fault { rank, ..FaultKind::LegsOutOfOrder.at(&pair, &[]) });
            }
        }
    }
}
