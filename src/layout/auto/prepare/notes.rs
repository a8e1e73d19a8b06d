//! Takes notes out of a diagram: lines that have no part in the layout, and the placed vertices that only they reach.

use super::renumber::{self, Restate};
use crate::layout::diagram::{Diagram, Equation};

/// A factor below this has cancelled.
const NEGLIGIBLE: f64 = 1e-9;

/// A coordinate, and the equation that gives it from those that are still in the diagram.
type Solved = (usize, Equation);

pub(super) fn set_aside(diagram: &mut Diagram) -> Option<Restate> {
    let (mut solved, mut nodes): (Vec<Solved>, Vec<usize>) = Default::default();
    for node in (0..diagram.nodes.len()).rev() {
        let is_apart = diagram.nodes[node].pinned.is_none()
            && diagram.edges.iter().all(|edge| edge.note || !edge.ends().contains(&node))
            && diagram.measures.iter().all(|measure| measure.from != node && measure.to != node)
            && diagram.riders.iter().all(|rider| rider.node != node)
            && diagram.row_of(node).is_none();
        let mut equations = if is_apart { diagram.equations.clone() } else { Vec::new() };
        match [2 * node, 2 * node + 1].map(|coordinate| eliminate(&mut equations, coordinate)) {
            [Some(x), Some(y)] => {
                diagram.equations = equations;
                solved.extend([x, y]);
            }
            _ => nodes.insert(0, node),
        }
    }
    // A note's vertex that nothing places needs its line after all.
    let is_held = |node: &usize| {
        !nodes.contains(node)
            || diagram.nodes[*node].pinned.is_some()
            || diagram.edges.iter().any(|edge| !edge.note && edge.ends().contains(node))
    };
    let stays = |&edge: &usize| {
        let (edge, ends) = (&diagram.edges[edge], diagram.edges[edge].ends());
        !edge.note || (!ends.iter().all(is_held) && ends.iter().all(|end| nodes.contains(end)))
    };
    let edges: Vec<(usize, bool)> =
        (0..diagram.edges.len()).filter(stays).map(|edge| (edge, false)).collect();
    if solved.is_empty() && edges.len() == diagram.edges.len() {
        return None;
    }
    let restate = renumber::keep(diagram, nodes, edges);
    diagram.edges.iter_mut().filter(|edge| edge.note).for_each(|edge| edge.tension = 1.0);
    Some(Box::new(move |drawing| {
        let mut drawing = restate(drawing);
        for (coordinate, Equation { terms, value }) in solved.into_iter().rev() {
            let of =
                |index: usize| [drawing.positions[index / 2].x, drawing.positions[index / 2].y][index % 2];
            let found = value - terms.iter().map(|&(index, factor)| factor * of(index)).sum::<f64>();
            let at = &mut drawing.positions[coordinate / 2];
            *[&mut at.x, &mut at.y][coordinate % 2] = found;
        }
        drawing
    }))
}

fn take_factor(equation: &mut Equation, coordinate: usize) -> f64 {
    let factor = equation.terms.iter().filter(|term| term.0 == coordinate).map(|term| term.1).sum();
    equation.terms.retain(|term| term.0 != coordinate);
    factor
}

/// Solves one equation for a coordinate, and takes that coordinate out of the others.
fn eliminate(equations: &mut Vec<Equation>, coordinate: usize) -> Option<Solved> {
    let factors: Vec<f64> = equations.iter_mut().map(|equation| take_factor(equation, coordinate)).collect();
    let chosen = factors.iter().position(|factor| factor.abs() > NEGLIGIBLE)?;
    let mut pivot = equations[chosen].clone();
    pivot.value /= factors[chosen];
    pivot.terms.iter_mut().for_each(|term| term.1 /= factors[chosen]);
    for (equation, factor) in
        equations.iter_mut().zip(factors).filter(|(_, factor)| factor.abs() > NEGLIGIBLE)
    {
        equation.value -= factor * pivot.value;
        for &(index, share) in &pivot.terms {
            let sum = take_factor(equation, index) - factor * share;
            equation.terms.extend((sum.abs() > NEGLIGIBLE).then_some((index, sum)));
        }
    }
    equations.retain(|equation| !equation.terms.is_empty());
    Some((coordinate, pivot))
}
