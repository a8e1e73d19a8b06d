//! Keeps some of a diagram's nodes and edges, in a new order.

use crate::geometry::Point;
use crate::layout::diagram::{Circle, Diagram, Edge, Hand, Owner, Route};
use crate::layout::drawing::{Drawing, DrawnLine};

/// Restates a drawing in the numbers that the diagram had before.
pub(super) type Restate = Box<dyn FnOnce(Drawing) -> Drawing>;

fn inverse(kept: impl Iterator<Item = usize>, count: usize) -> Vec<Option<usize>> {
    let mut new = vec![None; count];
    kept.enumerate().for_each(|(index, old)| new[old] = Some(index));
    new
}

/// Each edge comes with whether it is to be described from its other end. No kept edge, equation or measure may name a
/// node that is left out. In the restated drawing such nodes are at the origin, and such edges as they were given.
pub(super) fn keep(diagram: &mut Diagram, nodes: Vec<usize>, edges: Vec<(usize, bool)>) -> Restate {
    let new_node = inverse(nodes.iter().copied(), diagram.nodes.len());
    let new_edge = inverse(edges.iter().map(|edge| edge.0), diagram.edges.len());
    let node = |old: &mut usize| new_node[*old].map(|new| *old = new).is_some();
    let given: Vec<Route> = diagram.edges.iter().map(given_route).collect();
    diagram.nodes = nodes.iter().map(|&old| diagram.nodes[old]).collect();
    let edge = |&(old, reversed): &(usize, bool)| {
        let mut edge = if reversed { diagram.edges[old].reversed() } else { diagram.edges[old] };
        _ = (node(&mut edge.from), node(&mut edge.to));
        edge
    };
    diagram.edges = edges.iter().map(edge).collect();
    diagram.labels.retain_mut(|label| match &mut label.owner {
        Owner::Node(owner) => node(owner),
        Owner::Edge(owner) => new_edge[*owner].is_some_and(|new| {
            (*owner, label.side) = (new, if edges[new].1 { label.side.map(Hand::other) } else { label.side });
            true
        }),
    });
    diagram.riders.retain_mut(|rider| {
        let Some(new) = new_edge[rider.edge] else { return false };
        (rider.edge, rider.fraction) =
            (new, rider.fraction.map(|share| if edges[new].1 { 1.0 - share } else { share }));
        node(&mut rider.node)
    });
    diagram.rows.iter_mut().for_each(|row| row.legs.retain_mut(node));
    diagram.rows.retain(|row| !row.legs.is_empty());
    diagram.hadrons.iter_mut().for_each(|legs| legs.retain_mut(node));
    diagram.neighbours.retain_mut(|pair| pair.iter_mut().all(node));
    diagram.measures.iter_mut().for_each(|measure| _ = (node(&mut measure.from), node(&mut measure.to)));
    for term in diagram.equations.iter_mut().flat_map(|equation| &mut equation.terms) {
        term.0 = 2 * new_node[term.0 / 2].unwrap_or(0) + term.0 % 2;
    }
    Box::new(move |mut drawing| {
        drawing.positions =
            new_node.iter().map(|new| new.map_or(Point::default(), |new| drawing.positions[new])).collect();
        let line = |(new, route): (&Option<usize>, Route)| match *new {
            Some(new) if edges[new].1 => drawing.lines[new].reversed(),
            Some(new) => drawing.lines[new],
            None => DrawnLine { route, ..DrawnLine::default() },
        };
        drawing.lines = new_edge.iter().zip(given).map(line).collect();
        drawing.renumber_notes(&|new| Some(nodes[new]), &|new| Some(edges[new].0));
        drawing
    })
}

/// In bp: a self-loop that no layout has seen.
const UNPLACED_LOOP: f64 = 24.0;

pub(super) fn given_route(edge: &Edge) -> Route {
    let whole = |Circle { angle, diameter }: Circle| {
        Route::Loop(Circle {
            angle: angle.or(Some(std::f64::consts::FRAC_PI_2)),
            diameter: diameter.or(Some(UNPLACED_LOOP)),
        })
    };
    match edge.route {
        Some(Route::Loop(circle)) => whole(circle),
        None if edge.is_loop() => whole(Circle::default()),
        route => route.unwrap_or_default(),
    }
}
