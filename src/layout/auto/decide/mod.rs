//! Puts a drawing on the page, and says what follows from it there: its box, its crossings, and the outside of its loops.

mod outside;

use super::passes::set::Room;
use super::pose::curve::Curve;
use super::pose::picture;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Circle, Diagram, Petal, Route};
use crate::layout::drawing::{Crossing, Drawing};

/// In bp: heights that differ by less are one.
const LEVEL: f64 = 0.1;

pub(super) fn complete(diagram: &Diagram, mut drawing: Drawing, room: Room) -> Drawing {
    let room = turn(diagram.turn, &mut drawing, room);
    drawing.size = [diagram.width, diagram.height];
    if diagram.natural.is_some() {
        put_in_box(diagram, &mut drawing, room);
    }
    drawing.through = through(diagram, &drawing);
    for (at, node) in drawing.positions.iter_mut().zip(&diagram.nodes) {
        *at = at.moved(node.shift);
    }
    let arcs = picture::arcs(diagram, &drawing);
    drawing.crossings = crossings(diagram, &arcs);
    for (index, line) in drawing.lines.iter_mut().enumerate() {
        line.outside = outside::of(diagram, &arcs, index);
    }
    drawing
}

/// A room is kept only through quarter turns.
fn turn(angle: f64, drawing: &mut Drawing, room: Room) -> Room {
    if angle == 0.0 {
        return room;
    }
    let by = Vector::from_angle(angle);
    for at in &mut drawing.positions {
        *at = Point::default().moved(Point::default().to(*at).turned(by));
    }
    for line in &mut drawing.lines {
        [line.from_offset, line.to_offset] =
            [line.from_offset, line.to_offset].map(|offset| offset.map(|offset| offset.turned(by)));
        match &mut line.route {
            Route::Loop(Circle { angle: Some(own), .. }) | Route::Petal(Petal { angle: own, .. }) => {
                *own += angle
            }
            _ => {}
        }
    }
    let times = |range: Option<[f64; 2]>, factor: f64| {
        let [low, high] = range.filter(|_| factor.abs() > 1.0 - 1e-9)?;
        Some(if factor > 0.0 { [low, high] } else { [-high, -low] })
    };
    if by.y.abs() > by.x.abs() {
        drawing.least_size = drawing.least_size.map(|[width, height]| [height, width]);
    }
    [times(room[0], by.x).or(times(room[1], -by.y)), times(room[1], by.x).or(times(room[0], by.y))]
}

/// A drawing of natural size moves to the origin, unless the author has pinned some of it.
fn put_in_box(diagram: &Diagram, drawing: &mut Drawing, room: Room) {
    let [low, high] = picture::extent(diagram, drawing);
    let ranges = [room[0].unwrap_or([low.x, high.x]), room[1].unwrap_or([low.y, high.y])];
    let slides = |axis: usize| {
        let drift = |terms: &[(usize, f64)]| {
            terms.iter().filter(|term| term.0 % 2 == axis).map(|term| term.1).sum::<f64>()
        };
        diagram.nodes.iter().all(|node| node.pinned.is_none())
            && diagram.equations.iter().all(|equation| drift(&equation.terms).abs() < 1e-9)
    };
    let [x, y] = [0, 1].map(|axis| if slides(axis) { -ranges[axis][0] } else { 0.0 });
    drawing.positions.iter_mut().for_each(|at| *at = at.moved(Vector::new(x, y)));
    drawing.size = [(ranges[0][1] + x).max(0.0), (ranges[1][1] + y).max(0.0)];
}

/// The one leg that comes in and the one that goes out, if they are at one height.
fn through(diagram: &Diagram, drawing: &Drawing) -> Option<f64> {
    let height = |side| {
        let mut legs = diagram.rows.iter().filter(|row| row.side == side).flat_map(|row| &row.legs);
        legs.next().filter(|_| legs.next().is_none()).map(|&leg| drawing.positions[leg].y)
    };
    let [first, second] = diagram.time_sides().map(height);
    first.filter(|first| second.is_some_and(|second| (first - second).abs() < LEVEL))
}

/// Matter passes over ghosts, those over scalars, and those over vector bosons. Of two alike, the one that rises to
/// the right more steeply is on top.
fn crossings(diagram: &Diagram, arcs: &[Vec<Curve>]) -> Vec<Crossing> {
    let visible: Vec<usize> = (0..arcs.len())
        .filter(|&edge| diagram.edges[edge].ink.visible && !diagram.edges[edge].is_loop())
        .collect();
    let mut all = Vec::new();
    for (count, &second) in visible.iter().enumerate() {
        for &first in &visible[..count] {
            for (at, sine) in picture::crossings(&arcs[first], &arcs[second]) {
                let depth = |edge: usize| {
                    let way = arcs[edge][0].tangent_at(at);
                    (diagram.edges[edge].ink.particle as usize, if way.x < -1e-9 { way.y } else { -way.y })
                };
                let [over, under] =
                    if depth(second) < depth(first) { [second, first] } else { [first, second] };
                all.push(Crossing { over, under, at, sine });
            }
        }
    }
    all
}
