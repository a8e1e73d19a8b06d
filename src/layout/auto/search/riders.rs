//! Vertices that ride on a line. The search sees the line cut into pieces at them, and they are joined again after.

use std::borrow::Cow;

use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::skeleton::Seam;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::diagram::{Diagram, Edge, Rider, Route};
use crate::layout::drawing::Drawing;
use crate::layout::numeric::order::Order;

/// The shortest piece, as a share of its line.
const SHORTEST_PIECE: f64 = 0.02;

pub(super) struct Split<'a> {
    pub diagram: Cow<'a, Diagram>,
    pub seams: Vec<Seam>,
    original: &'a Diagram,
    cuts: Vec<Cut>,
}

#[derive(Clone, Copy)]
struct Cut {
    edge: usize,
    fraction: f64,
    node: usize,
}

impl<'a> Split<'a> {
    pub fn new(original: &'a Diagram) -> Self {
        let mut split =
            Self { diagram: Cow::Borrowed(original), seams: Vec::new(), original, cuts: Vec::new() };
        let cut = |&Rider { node, edge, fraction }: &Rider| Some(Cut { edge, fraction: fraction?, node });
        let mut cuts: Vec<Cut> = original.riders.iter().filter_map(cut).collect();
        cuts.order_by(|cut| (cut.edge, cut.fraction));
        for group in cuts.chunk_by(|a, b| a.edge == b.edge) {
            split.cut(group);
        }
        split
    }

    /// The piece after each cut is a new edge, in the order of the cuts.
    fn cut(&mut self, cuts: &[Cut]) {
        let whole = self.original.edges[cuts[0].edge];
        if whole.is_loop() {
            return;
        }
        let edges = &mut self.diagram.to_mut().edges;
        let piece = |share: f64| Edge {
            // A line's length goes as one over the root of its tension.
            tension: whole.tension / (share * share),
            route: whole.route.map(|route| Route::Arc(libm::tan(share * quarter_turn(route)))),
            length: None,
            from_port: None,
            to_port: None,
            ..whole
        };
        let (mut last, mut reached) = (cuts[0].edge, 0.0);
        for (index, &cut) in cuts.iter().enumerate() {
            if [edges[last].from, whole.to].contains(&cut.node) {
                continue;
            }
            let before = (cut.fraction - reached).clamp(SHORTEST_PIECE, 1.0);
            let after = (cuts.get(index + 1).map_or(1.0, |next| next.fraction) - cut.fraction)
                .clamp(SHORTEST_PIECE, 1.0);
            edges[last] = Edge {
                from: edges[last].from,
                from_port: edges[last].from_port,
                to: cut.node,
                ..piece(before)
            };
            edges.push(Edge { from: cut.node, to_port: whole.to_port, ..piece(after) });
            let next = edges.len() - 1;
            self.seams.push(([Dart { line: last, end: 1 }, Dart { line: next, end: 0 }], before / after));
            self.cuts.push(cut);
            (last, reached) = (next, cut.fraction);
        }
    }

    /// Gives each line the sum of its pieces' turns, and puts its riders exactly on it.
    pub fn joined(&self, mut drawing: Drawing) -> Drawing {
        let count = self.original.edges.len();
        let mut first_piece = count;
        for group in self.cuts.chunk_by(|a, b| a.edge == b.edge) {
            let (index, pieces) = (group[0].edge, first_piece..first_piece + group.len());
            let edge = &self.original.edges[index];
            first_piece = pieces.end;
            drawing.lines[index].to_offset = drawing.lines[pieces.end - 1].to_offset;
            let turn: f64 = pieces.chain([index]).map(|piece| quarter_turn(drawing.lines[piece].route)).sum();
            let bend = libm::tan(turn.clamp(-1.4, 1.4));
            drawing.lines[index].route = edge.route.unwrap_or(Route::Arc(bend));
            let curve = Curve::new(drawing.positions[edge.from], drawing.positions[edge.to], bend);
            for cut in group
                .iter()
                .filter(|cut| edge.route.is_none() && self.original.nodes[cut.node].pinned.is_none())
            {
                drawing.positions[cut.node] = curve.at_fraction(cut.fraction);
            }
        }
        drawing.lines.truncate(count);
        drawing.renumber_notes(&Some, &|edge| {
            Some(edge.checked_sub(count).map_or(edge, |piece| self.cuts[piece].edge))
        });
        drawing
    }
}

fn quarter_turn(route: Route) -> f64 {
    if let Route::Arc(bend) = route { libm::atan(bend) } else { 0.0 }
}
