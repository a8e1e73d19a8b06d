//! Numbers a diagram by its structure alone, so that names and the order of writing cannot change its picture.
//!
//! Each node gets a colour from what it is, and then from its neighbours' colours until no more nodes part. Nodes that
//! keep one colour are almost always images of each other, so any one of them may be singled out.

use super::renumber::{self, Restate};
use crate::layout::diagram::{Arrow, Diagram, Edge, Label, Owner, Route};
use crate::layout::numeric::order::Order;

type Colour = u64;

fn mixed(colour: Colour, with: u64) -> Colour {
    let bits = (colour ^ with).wrapping_add(0x9e37_79b9_7f4a_7c15).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits ^ (bits >> 29)
}

fn of_numbers(numbers: &[f64]) -> Colour {
    // Adding zero makes minus zero positive.
    numbers.iter().fold(1, |colour, number| mixed(colour, (number + 0.0).to_bits()))
}

fn of_labels(diagram: &Diagram, owner: Owner, sign: f64) -> Colour {
    let of = |label: &Label| {
        let side = label.side.map_or(0.0, |side| sign * side.sign());
        of_numbers(&[label.width, label.height, side, f64::from(u8::from(label.momentum))])
    };
    diagram
        .labels
        .iter()
        .filter(|label| label.owner == owner)
        .fold(0, |sum, label| sum.wrapping_add(of(label)))
}

/// As seen from its start and from its end.
fn of_edge(diagram: &Diagram, index: usize) -> [Colour; 2] {
    let Edge { ink, tension, route, length, rail, .. } = diagram.edges[index];
    let kind = ink.particle as usize
        + 4 * usize::from(ink.visible)
        + 8 * usize::from(ink.patterned)
        + 16 * usize::from(rail);
    let common = of_numbers(&[kind as f64, ink.reach, f64::from(ink.marks), tension, length.unwrap_or(-1.0)]);
    [1.0, -1.0].map(|sign| {
        let arrow = ink.arrow.map_or(0.0, |arrow| [sign, -sign, 2.0][arrow as usize]);
        let bend = if let Some(Route::Arc(bend)) = route { sign * bend } else { f64::MAX };
        mixed(mixed(common, of_numbers(&[arrow, bend])), of_labels(diagram, Owner::Edge(index), sign))
    })
}

fn of_node(diagram: &Diagram, index: usize, legs: &[usize]) -> Colour {
    let node = &diagram.nodes[index];
    let at = node.pinned.map_or([f64::MAX; 2], |at| [at.x, at.y]);
    let place = legs.iter().position(|&leg| leg == index).map_or(-1.0, |place| place as f64);
    let terms = diagram
        .equations
        .iter()
        .flat_map(|equation| &equation.terms)
        .filter(|term| term.0 / 2 == index)
        .count();
    let ends = diagram
        .measures
        .iter()
        .map(|measure| usize::from(measure.from == index) + 8 * usize::from(measure.to == index));
    let rides = diagram.riders.iter().any(|rider| rider.node == index);
    let wishes = (terms + 64 * ends.sum::<usize>() + 4096 * usize::from(rides)) as f64;
    let own = of_numbers(&[place, at[0], at[1], node.outline.half_width, node.outline.half_height, wishes]);
    mixed(own, of_labels(diagram, Owner::Node(index), 1.0))
}

/// The node of the least colour among those that share theirs.
fn tied(colours: &[Colour]) -> Option<usize> {
    let is_tied = |&node: &usize| colours[node + 1..].contains(&colours[node]);
    (0..colours.len()).filter(is_tied).min_by_key(|&node| colours[node])
}

fn refine(diagram: &Diagram, edges: &[[Colour; 2]], colours: &mut Vec<Colour>) {
    let distinct = |colours: &[Colour]| {
        (0..colours.len()).filter(|&node| !colours[..node].contains(&colours[node])).count()
    };
    let mut count = distinct(colours);
    while count < colours.len() {
        let mut next: Vec<Colour> = colours.iter().map(|&colour| mixed(colour, 1)).collect();
        for (edge, own) in diagram.edges.iter().zip(edges) {
            next[edge.from] = next[edge.from].wrapping_add(mixed(mixed(own[0], 2), colours[edge.to]));
            next[edge.to] = next[edge.to].wrapping_add(mixed(mixed(own[1], 2), colours[edge.from]));
        }
        *colours = next;
        if std::mem::replace(&mut count, distinct(colours)) == count {
            return;
        }
    }
}

/// Legs come first, in the order of their rows, and then the other nodes outwards from the first of them.
fn order(diagram: &Diagram, legs: &[usize], colours: &[Colour]) -> Vec<usize> {
    let mut by_colour: Vec<usize> = (0..colours.len()).collect();
    by_colour.order_by(|&node| colours[node]);
    let (mut reached, mut at): (Vec<usize>, usize) = Default::default();
    for &start in legs.iter().chain(&by_colour) {
        reached.extend((!reached.contains(&start)).then_some(start));
        while let Some(&node) = reached.get(at) {
            let mut next: Vec<usize> = diagram
                .edges
                .iter()
                .filter(|edge| edge.ends().contains(&node))
                .map(|edge| edge.other_end(node))
                .collect();
            next.order_by(|&node| colours[node]);
            next.into_iter().for_each(|node| reached.extend((!reached.contains(&node)).then_some(node)));
            at += 1;
        }
    }
    legs.iter().copied().chain(reached.into_iter().filter(|node| !legs.contains(node))).collect()
}

/// Afterwards each line with an arrow runs the way that it points, and any other from its lower node.
pub(super) fn renumber(diagram: &mut Diagram) -> Restate {
    diagram.rows.order_by(|row| row.side as usize);
    let legs: Vec<usize> = diagram.rows.iter().flat_map(|row| row.legs.clone()).collect();
    let of_edges: Vec<[Colour; 2]> = (0..diagram.edges.len()).map(|edge| of_edge(diagram, edge)).collect();
    let mut colours: Vec<Colour> =
        (0..diagram.nodes.len()).map(|node| of_node(diagram, node, &legs)).collect();
    refine(diagram, &of_edges, &mut colours);
    while let Some(node) = tied(&colours) {
        colours[node] = mixed(colours[node], 3);
        refine(diagram, &of_edges, &mut colours);
    }
    let nodes = order(diagram, &legs, &colours);
    let mut ranks = vec![0; nodes.len()];
    nodes.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);
    let is_reversed = |edge: &Edge| match edge.ink.arrow {
        Some(Arrow::Forward) => false,
        Some(Arrow::Backward) => true,
        _ => ranks[edge.from] > ranks[edge.to],
    };
    let mut edges: Vec<(usize, bool)> = diagram.edges.iter().map(is_reversed).enumerate().collect();
    edges.order_by(|&(index, reversed)| {
        let [from, to] = diagram.edges[index].ends().map(|end| ranks[end]);
        (from.min(to), from.max(to), (from > to) != reversed, of_edges[index][usize::from(reversed)])
    });
    let restate = renumber::keep(diagram, nodes, edges);
    diagram.labels.order_by(|label| match label.owner {
        Owner::Node(node) => node,
        Owner::Edge(edge) => ranks.len() + edge,
    });
    restate
}
