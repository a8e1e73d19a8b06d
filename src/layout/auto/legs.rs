//! Rows of legs, and the evenly spaced slots that they take on the box's edge.

use std::f64::consts::TAU;

use super::model::{Model, Node};
use crate::geometry::{Point, Vector};
use crate::layout::problem::{Problem, Side};

/// A row stops this share of its side short of a corner that it shares with another row.
const SHARED_CORNER: f64 = 0.2;

pub(super) struct Row {
    pub side: Side,
    /// In the user's order.
    pub legs: Vec<usize>,
    pub slots: Vec<Point>,
}

impl Row {
    /// The axis along which the legs may slide. There is none round the box.
    pub fn along(&self) -> Option<usize> {
        match self.side {
            Side::Left | Side::Right => Some(1),
            Side::Top | Side::Bottom => Some(0),
            Side::Surround => None,
        }
    }
}

pub(super) fn coordinate(point: Point, axis: usize) -> f64 {
    [point.x, point.y][axis]
}

/// One row for each side in use. A node named twice stays where it was named first.
pub(super) fn rows(problem: &Problem, size: [f64; 2], nodes: &mut [Node]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (side, legs) in &problem.legs {
        for &leg in legs {
            if nodes[leg].row.is_none() {
                let index = rows.iter().position(|row| row.side == *side).unwrap_or(rows.len());
                if index == rows.len() {
                    rows.push(Row { side: *side, legs: Vec::new(), slots: Vec::new() });
                }
                rows[index].legs.push(leg);
                nodes[leg].row = Some(index);
            }
        }
    }
    let crowded: Vec<Side> = rows.iter().filter(|row| row.legs.len() > 1).map(|row| row.side).collect();
    for row in &mut rows {
        row.slots =
            (0..row.legs.len()).map(|index| slot(row.side, index, row.legs.len(), &crowded)).collect();
        row.slots.iter_mut().for_each(|slot| *slot = Point::new(slot.x * size[0], slot.y * size[1]));
    }
    rows
}

/// In the unit square.
fn slot(side: Side, index: usize, count: usize, crowded: &[Side]) -> Point {
    let between = |low: Side, high: Side| {
        let [start, end] = [low, high].map(|side| if crowded.contains(&side) { SHARED_CORNER } else { 0.0 });
        if count == 1 { 0.5 } else { start + (1.0 - start - end) * index as f64 / (count - 1) as f64 }
    };
    match side {
        Side::Left => Point::new(0.0, between(Side::Bottom, Side::Top)),
        Side::Right => Point::new(1.0, between(Side::Bottom, Side::Top)),
        Side::Bottom => Point::new(between(Side::Left, Side::Right), 0.0),
        Side::Top => Point::new(between(Side::Left, Side::Right), 1.0),
        Side::Surround => {
            Point::new(0.5, 0.5).moved(Vector::from_angle(TAU * index as f64 / count as f64) * 0.5)
        }
    }
}

/// Puts each leg exactly on its side, unless the user's constraints have a say in where it goes.
pub(super) fn hold_to_sides(model: &mut Model) {
    for row in &model.rows {
        let Some(along) = row.along() else { continue };
        for &leg in row.legs.iter().filter(|&&leg| !model.nodes[leg].constrained) {
            model.space.fix(2 * leg + 1 - along, coordinate(row.slots[0], 1 - along));
        }
    }
}

/// For each row, its legs in the order of its slots.
pub(super) type Seating = Vec<Vec<usize>>;

/// How many pairs of legs sit in another order than the user's.
pub(super) fn inversions(model: &Model, seating: &Seating) -> usize {
    let mut count = 0;
    for (row, seated) in model.rows.iter().zip(seating) {
        let ranks: Vec<_> = seated.iter().map(|leg| row.legs.iter().position(|given| given == leg)).collect();
        for (index, rank) in ranks.iter().enumerate() {
            count += ranks[..index].iter().filter(|earlier| *earlier > rank).count();
        }
    }
    count
}

/// Whether a leg may change seats. Spacers and pinned legs keep theirs.
pub(super) fn may_move(model: &Model, leg: usize) -> bool {
    model.free_legs && !model.nodes[leg].pinned && !model.nodes[leg].darts.is_empty()
}

/// Gives the user's order back to legs that end on the same vertex, since swapping them gains nothing.
pub(super) fn order_twins(model: &Model, row: &Row, seated: &mut [usize]) {
    let vertex = |leg: usize| match model.nodes[leg].darts[..] {
        [dart] if may_move(model, leg) => Some(model.head(dart)),
        _ => None,
    };
    let mut waiting = row.legs.clone();
    for seat in seated {
        let is_twin = |&leg: &usize| vertex(leg).is_some() && vertex(leg) == vertex(*seat);
        if let Some(first) = waiting.iter().position(is_twin) {
            *seat = waiting.remove(first);
        }
    }
}
