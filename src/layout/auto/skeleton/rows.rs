//! Rows of legs, and the evenly spaced slots that they take on the box's edge.

use std::f64::consts::TAU;

use super::network::{Network, Node};
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Diagram, Rank, Side};
use crate::layout::numeric::subspace::Subspace;

/// A row stops this share of its side short of a corner that it shares with another row.
const SHARED_CORNER: f64 = 0.2;
/// In usual lengths, between the quarks of a hadron.
pub(crate) const HADRON_GAP: f64 = 0.55;

pub(crate) struct Row {
    pub side: Side,
    /// In the user's order.
    pub legs: Vec<usize>,
    /// Its legs may change places.
    pub is_free: bool,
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

    /// The direction that leaves the diagram by this side, turned by an angle towards the later legs.
    pub fn outward(&self, turn: f64) -> Vector {
        let Vector { x: out, y: along } =
            if turn == 0.0 { Vector::new(1.0, 0.0) } else { Vector::from_angle(turn) };
        match self.side {
            Side::Left => Vector::new(-out, along),
            Side::Top => Vector::new(along, out),
            Side::Bottom => Vector::new(along, -out),
            Side::Right | Side::Surround => Vector::new(out, along),
        }
    }
}

pub(crate) fn coordinate(point: Point, axis: usize) -> f64 {
    [point.x, point.y][axis]
}

/// The diagram has at most one row for each side, and each leg in one row.
pub(crate) fn rows(diagram: &Diagram, size: [f64; 2], nodes: &mut [Node]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for given in &diagram.rows {
        let is_free = given.order > Rank::Author;
        for &leg in &given.legs {
            nodes[leg].row = Some(rows.len());
            nodes[leg].movable = is_free && !nodes[leg].darts.is_empty();
        }
        rows.push(Row { side: given.side, legs: given.legs.clone(), is_free, slots: Vec::new() });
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
pub(crate) fn hold_to_sides(rows: &[Row], nodes: &[Node], space: &mut Subspace) {
    for row in rows {
        let Some(along) = row.along() else { continue };
        for &leg in row.legs.iter().filter(|&&leg| !nodes[leg].constrained) {
            space.fix(2 * leg + 1 - along, coordinate(row.slots[0], 1 - along));
        }
    }
}

/// For each row, its legs in the order of its slots.
pub(crate) type LegOrder = Vec<Vec<usize>>;

/// How many pairs of legs sit in another order than the user's.
pub(crate) fn inversions(rows: &[Row], order: &LegOrder) -> usize {
    let mut count = 0;
    for (row, seated) in rows.iter().zip(order) {
        let ranks: Vec<_> = seated.iter().map(|leg| row.legs.iter().position(|given| given == leg)).collect();
        for (index, rank) in ranks.iter().enumerate() {
            count += ranks[..index].iter().filter(|earlier| *earlier > rank).count();
        }
    }
    count
}

/// Gives the user's order back to legs that end on the same vertex, since swapping them gains nothing.
pub(crate) fn order_twins(network: &Network, row: &Row, seated: &mut [usize]) {
    let vertex = |leg: usize| match network.nodes[leg].darts[..] {
        [dart] if network.nodes[leg].movable => Some(network.head(dart)),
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

/// A leg's place in its row.
pub(crate) fn place_in_row(order: &LegOrder, leg: usize) -> usize {
    order.iter().find_map(|row| row.iter().position(|&seated| seated == leg)).unwrap_or(0)
}
