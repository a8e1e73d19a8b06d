//! States the author's wishes as equations, measures and routes, which the search keeps exactly.

use std::f64::consts::FRAC_PI_2;

use super::extent::awaits_port;
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::point;
use crate::layout::auto::rails::{self, Chain};
use crate::layout::diagram::{Axis, Circle, Diagram, Edge, Equation, Measure, MeasureKind, Rank, Route, Row};
use crate::layout::numeric::subspace::Subspace;

/// In bp: a vertex this near to a straight line lies on it.
const ON_LINE: f64 = 1.5;

pub(super) fn state(diagram: &mut Diagram) {
    see_from_before_the_turn(diagram);
    let placed = space(diagram);
    for index in 0..diagram.edges.len() {
        state_line(diagram, &placed, index);
    }
    state_rails(diagram, &placed);
    for row in diagram.rows.iter().filter(|row| row.column) {
        let Some([outward, _]) = row.side.axes() else { continue };
        diagram
            .equations
            .extend(row.legs.windows(2).map(|pair| Equation::abreast([pair[0], pair[1]], outward)));
    }
}

fn space(diagram: &Diagram) -> Subspace {
    Subspace::of(diagram, 2 * diagram.nodes.len(), 1.0)
}

/// Text, boxes and sizes stay upright on the page, so before the turn they lie the other way.
fn see_from_before_the_turn(diagram: &mut Diagram) {
    let quarters = libm::round(diagram.turn / FRAC_PI_2).rem_euclid(4.0) as usize;
    for _ in 0..quarters {
        for node in &mut diagram.nodes {
            std::mem::swap(&mut node.outline.half_width, &mut node.outline.half_height);
        }
        for label in &mut diagram.labels {
            std::mem::swap(&mut label.width, &mut label.height);
            label.angle = label.angle.map(|angle| angle - FRAC_PI_2);
        }
        for port in diagram.edges.iter_mut().flat_map(|edge| [&mut edge.from_port, &mut edge.to_port]) {
            *port = port.map(|place| -place.left());
        }
        if let Some(fit) = &mut diagram.fit {
            std::mem::swap(&mut fit.width, &mut fit.height);
            std::mem::swap(&mut fit.shrink_width, &mut fit.shrink_height);
        }
    }
}

fn state_line(diagram: &mut Diagram, placed: &Subspace, index: usize) {
    let edge @ Edge { from, to, .. } = diagram.edges[index];
    if edge.is_loop() {
        if let (Some(length), Route::Loop(circle)) =
            (edge.length, edge.route.unwrap_or(Route::Loop(Circle::default())))
        {
            diagram.edges[index].route = Some(Route::Loop(Circle { diameter: Some(length), ..circle }));
        }
        return;
    }
    if !awaits_port(diagram, index) {
        state_axis(diagram, index);
    }
    if let Some(length) = edge.length.filter(|_| placed.step([from, to]).is_none()) {
        diagram.measures.push(Measure { from, to, kind: MeasureKind::Length(length) });
    }
    let bundle: Vec<[Option<Vector>; 2]> = diagram
        .edges
        .iter()
        .filter_map(|other| {
            let ports = [other.from_port, other.to_port];
            (other.ends() == [from, to])
                .then_some(ports)
                .or((other.ends() == [to, from]).then_some([ports[1], ports[0]]))
        })
        .collect();
    // Lines with ports of their own need no bend to part them.
    let is_apart = |at: usize| bundle[at] != [None; 2] && !bundle[..at].contains(&bundle[at]);
    let is_straight = if bundle.len() == 1 { edge.axis.is_some() } else { (0..bundle.len()).all(is_apart) };
    if edge.is_rail() || is_straight {
        diagram.edges[index].route = edge.route.or(Some(Route::Arc(0.0)));
    }
}

pub(crate) fn state_axis(diagram: &mut Diagram, index: usize) {
    let edge @ Edge { from, to, axis: Some(axis), .. } = diagram.edges[index] else { return };
    let across = Vector::from_angle(if axis == Axis::Level { FRAC_PI_2 } else { 0.0 } - diagram.turn);
    let mut equation = Equation::abreast([from, to], across);
    equation.value =
        (diagram.port_offset(from, edge.from_port) - diagram.port_offset(to, edge.to_port)).dot(across);
    diagram.equations.push(equation);
}

fn state_rails(diagram: &mut Diagram, placed: &Subspace) {
    let mut chains = rails::chains(diagram).0;
    // A boundary that the author has placed may lie any way.
    chains.retain(|chain| placed.step(chain.ends()).is_none() || diagram.edges[chain.edges[0]].rail);
    chains.iter_mut().for_each(|chain| name_ends(diagram, chain));
    let Some([time, across]) = diagram.time_sides()[1].axes() else { return };
    for chain in &chains {
        diagram
            .equations
            .extend(chain.edges.iter().map(|&edge| Equation::abreast(diagram.edges[edge].ends(), across)));
    }
    for end in 0..2 {
        let legs: Vec<usize> =
            chains.iter().map(|chain| chain.ends()[end]).filter(|&leg| diagram.is_end(leg)).collect();
        diagram.equations.extend(legs.windows(2).map(|pair| Equation::abreast([pair[0], pair[1]], time)));
    }
}

/// Turns a rail to run with time, and makes its free ends an incoming and an outgoing leg.
fn name_ends(diagram: &mut Diagram, chain: &mut Chain) {
    let sides = diagram.time_sides();
    let side_of = |diagram: &Diagram, node: usize| diagram.row_of(node).map(|row| diagram.rows[row].side);
    let [first, last] = chain.ends().map(|end| side_of(diagram, end));
    if first != last && (first == Some(sides[1]) || last == Some(sides[0])) {
        chain.reverse();
    }
    for (end, side) in chain.ends().into_iter().zip(sides) {
        let row = diagram.row_of(end);
        let is_named = row.is_some_and(|row| diagram.rows[row].order == Rank::Author);
        if is_named
            || side_of(diagram, end) == Some(side)
            || !diagram.is_end(end)
            || diagram.nodes[end].pinned.is_some()
        {
            continue;
        }
        row.iter().for_each(|&row| diagram.rows[row].legs.retain(|&leg| leg != end));
        match diagram.rows.iter_mut().find(|row| row.side == side) {
            Some(row) => row.legs.insert(0, end),
            None => diagram.rows.push(Row { side, legs: vec![end], order: Rank::Taste, ..Row::default() }),
        }
    }
    diagram.rows.retain(|row| !row.legs.is_empty());
}

/// A line between placed vertices is straight, unless it would lie on another. What rides on it is then placed too.
pub(super) fn straighten(diagram: &mut Diagram) {
    if diagram.equations.is_empty() && diagram.nodes.iter().all(|node| node.pinned.is_none()) {
        return;
    }
    loop {
        let space = space(diagram);
        for index in 0..diagram.edges.len() {
            let edge = diagram.edges[index];
            if edge.route.is_none()
                && !edge.is_loop()
                && space.step(edge.ends()).is_some()
                && !is_blocked(diagram, &space, index)
            {
                diagram.edges[index].route = Some(Route::Arc(0.0));
            }
        }
        if !hold_riders(diagram, &space) {
            return find_fractions(diagram, &space);
        }
    }
}

/// Whether another line lies along this one. A frozen vertex on it counts too, since its author did not put it there.
fn is_blocked(diagram: &Diagram, space: &Subspace, index: usize) -> bool {
    let edge = &diagram.edges[index];
    let at = |node: usize| space.step([edge.from, node]).map(|step| Point::default().moved(step));
    let chord = edge.ends().map(|end| at(end).unwrap_or_default());
    let lies_on = |node: usize| at(node).is_some_and(|at| at.beside(chord).length() < ON_LINE);
    let rides = |node: usize| diagram.riders.iter().any(|rider| rider.node == node && rider.edge == index);
    let is_along = |(number, other): (usize, &Edge)| {
        let is_straight = other.route.is_none_or(|route| route == Route::Arc(0.0));
        number != index
            && other.ink.visible
            && !other.is_loop()
            && is_straight
            && other.ends().into_iter().all(lies_on)
    };
    let is_in_the_way = |node: usize| {
        diagram.nodes[node].pinned.is_some()
            && !edge.ends().contains(&node)
            && !rides(node)
            && lies_on(node)
            && diagram.edges_at(node).any(|other| diagram.edges[other].route.is_some())
    };
    diagram.edges.iter().enumerate().any(is_along) || (0..diagram.nodes.len()).any(is_in_the_way)
}

/// Ties the riders of straight lines to their ends. Returns whether any is newly tied.
fn hold_riders(diagram: &mut Diagram, space: &Subspace) -> bool {
    let (mut trial, mut held) = (space.clone(), false);
    for rider in &diagram.riders {
        let edge = &diagram.edges[rider.edge];
        let Some(share) = rider.fraction.filter(|_| edge.route == Some(Route::Arc(0.0))) else { continue };
        for axis in 0..2 {
            let terms = vec![
                (2 * edge.from + axis, share - 1.0),
                (2 * edge.to + axis, -share),
                (2 * rider.node + axis, 1.0),
            ];
            if trial.varies(&terms) {
                held |= trial.constrain(&terms, 0.0);
                diagram.equations.push(Equation { terms, value: 0.0 });
            }
        }
    }
    held
}

/// Reads the fraction of each rider that equations hold from any one solution of them.
fn find_fractions(diagram: &mut Diagram, space: &Subspace) {
    let mut values: Vec<f64> = (0..2 * diagram.nodes.len()).map(|index| (index * index) as f64).collect();
    space.complete(&mut values);
    for rider in diagram.riders.iter_mut().filter(|rider| rider.fraction.is_none()) {
        let edge = &diagram.edges[rider.edge];
        let [chord, part] =
            [edge.to, rider.node].map(|node| point(&values, edge.from).to(point(&values, node)));
        let share = match edge.route {
            Some(Route::Arc(0.0)) => chord.dot(part) / chord.dot(chord),
            Some(Route::Arc(bend)) => {
                1.0 - Vector::new(chord.dot(part), chord.cross(part)).angle() / (2.0 * libm::atan(bend))
            }
            _ => continue,
        };
        rider.fraction = (share > 0.0 && share < 1.0).then_some(share);
    }
}
