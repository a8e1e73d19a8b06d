//! Gives each side one row, and each leg one side.

use crate::layout::auto::sketch::planar;
use crate::layout::diagram::{Diagram, Rank, Row};
use crate::layout::numeric::order::Order;

/// A vertex that is named twice keeps its last place, and one that is pinned has none.
pub(super) fn tidy(diagram: &mut Diagram) {
    let mut taken: Vec<bool> = diagram.nodes.iter().map(|node| node.pinned.is_some()).collect();
    let mut rows: Vec<Row> = Vec::new();
    for mut row in std::mem::take(&mut diagram.rows).into_iter().rev() {
        row.legs.reverse();
        row.legs.retain(|&leg| !std::mem::replace(&mut taken[leg], true));
        row.legs.reverse();
        match rows.iter_mut().find(|known| known.side == row.side) {
            Some(later) => {
                later.legs.splice(0..0, row.legs);
                (later.order, later.parting) = (later.order.min(row.order), later.parting.min(row.parting));
                later.column |= row.column;
            }
            None if row.legs.is_empty() => {}
            None => rows.push(row),
        }
    }
    rows.order_by(|row| row.side as usize);
    diagram.rows = rows;
}

fn is_planar(diagram: &Diagram, rows: &[Row]) -> bool {
    let edges: Vec<[usize; 2]> =
        diagram.edges.iter().filter(|edge| edge.ink.visible).map(|edge| edge.ends()).collect();
    let rows: Vec<_> = rows.iter().map(|row| (row.side, &row.legs[..], row.order > Rank::Author)).collect();
    planar::is_planar(diagram.nodes.len(), &edges, &rows)
}

/// Where the sides are a guess that makes lines cross, one leg goes over to the other side if that cures it: an
/// incoming one if there are more than two, and otherwise an outgoing one. The last to be written is tried first.
pub(super) fn part_without_crossing(diagram: &mut Diagram) {
    let guessed = |side| diagram.rows.iter().position(|row| row.side == side && row.parting > Rank::Author);
    let [Some(early), Some(late)] = diagram.time_sides().map(guessed) else { return };
    if is_planar(diagram, &diagram.rows) {
        return;
    }
    let is_crowded = diagram.rows[early].legs.len() > 2;
    for (from, to) in if is_crowded { [(early, late), (late, early)] } else { [(late, early), (early, late)] }
    {
        let count = diagram.rows[from].legs.len();
        for place in (0..count).filter(|_| count > 2) {
            let mut rows = diagram.rows.clone();
            let leg = rows[from].legs.remove(place);
            rows[to].legs.insert(0, leg);
            if is_planar(diagram, &rows) {
                diagram.rows = rows;
                return;
            }
        }
    }
}
