//! Gives an amputated diagram its legs back, for the search alone. Without them it would be laid out as a vacuum graph.

use super::renumber::Restate;
use crate::layout::diagram::{Arrow, Diagram, Edge, Ink, Node, Particle};

/// An open end is an inner vertex in a row. Phantom legs are open ends too, if the diagram has no other legs.
pub(super) fn add_legs(diagram: &mut Diagram) -> Option<Restate> {
    diagram.natural?;
    let (nodes, edges) = (diagram.nodes.len(), diagram.edges.len());
    let legs: Vec<usize> = diagram.rows.iter().flat_map(|row| row.legs.clone()).collect();
    let is_amputated = !legs.iter().any(|&leg| diagram.is_end(leg));
    for leg in legs {
        if diagram.edges_at(leg).next().is_none() {
            let mut phantoms = (0..edges).filter(|&edge| diagram.edges[edge].ends().contains(&leg));
            if let (Some(edge), None, true) = (phantoms.next(), phantoms.next(), is_amputated) {
                let vertex = diagram.edges[edge].other_end(leg);
                if diagram.edges_at(vertex).next().is_some() {
                    diagram.edges[edge].ink = missing_ink(diagram, vertex, diagram.edges[edge].to == vertex);
                }
            }
        } else if !diagram.is_end(leg) {
            let end = diagram.nodes.len();
            diagram.edges.push(Edge {
                from: end,
                to: leg,
                ink: missing_ink(diagram, leg, true),
                ..Edge::default()
            });
            diagram.nodes.push(Node::default());
            let named =
                diagram.rows.iter_mut().map(|row| &mut row.legs).chain(&mut diagram.hadrons).flatten();
            named.filter(|node| **node == leg).for_each(|node| *node = end);
        }
    }
    (diagram.nodes.len() > nodes).then_some(Box::new(move |mut drawing| {
        drawing.positions.truncate(nodes);
        drawing.lines.truncate(edges);
        drawing.faults.retain(|fault| {
            fault.nodes.iter().all(|&node| node < nodes) && fault.edges.iter().all(|&edge| edge < edges)
        });
        drawing.renumber_notes(&|node| Some(node), &|edge| (edge < edges).then_some(edge));
        drawing
    }))
}

/// The particle that ends at a vertex goes on in its leg. If none does, the leg is a boson.
fn missing_ink(diagram: &Diagram, vertex: usize, points_inwards: bool) -> Ink {
    let lines = || diagram.edges_at(vertex).map(|edge| &diagram.edges[edge]).filter(|edge| !edge.is_loop());
    let outflow = |edge: &Edge| match (edge.ink.arrow, edge.from == vertex) {
        (Some(Arrow::Forward), true) | (Some(Arrow::Backward), false) => 1,
        (Some(Arrow::Forward | Arrow::Backward), _) => -1,
        _ => 0,
    };
    let mut ink = Ink { visible: true, particle: Particle::Vector, ..Ink::default() };
    for particle in Particle::ALL.into_iter().rev().skip(1) {
        let alike = || lines().filter(move |edge| edge.ink.particle == particle);
        let net: i32 = alike().map(outflow).sum();
        if let Some(edge) = alike().next().filter(|_| net != 0 || alike().count() == 1) {
            let arrow = if (net > 0) == points_inwards { Arrow::Forward } else { Arrow::Backward };
            ink = Ink { particle, patterned: edge.ink.patterned, arrow: (net != 0).then_some(arrow), ..ink };
        }
    }
    ink
}
