//! Vertices that ride on a line. The search sees the line cut into pieces at them, and they are joined again after.

use std::borrow::Cow;

use super::skeleton::Seam;
use super::skeleton::web::Dart;
use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Diagram, Edge, Rider, Route};
use crate::layout::drawing::Drawing;
use crate::layout::numeric::order::Order;

/// The shortest piece, as a share of its line.
const SHORTEST_PIECE: f64 = 0.02;

pub(super) struct Split<'a> {
    pub diagram: Cow<'a, Diagram>,
    pub seams: Vec<Seam>,
    original: &'a Diagram,
    /// Each with the piece that follows it.
    riders: Vec<(Rider, usize)>,
}

impl<'a> Split<'a> {
    pub fn new(original: &'a Diagram) -> Self {
        let mut split =
            Self { diagram: Cow::Borrowed(original), seams: Vec::new(), original, riders: Vec::new() };
        let mut riders = original.riders.clone();
        riders.order_by(|rider| (rider.edge, rider.fraction));
        for group in riders.chunk_by(|a, b| a.edge == b.edge) {
            split.cut(group);
        }
        split
    }

    fn cut(&mut self, riders: &[Rider]) {
        let whole = self.original.edges[riders[0].edge];
        if whole.from == whole.to || whole.route.is_some() {
            return;
        }
        let edges = &mut self.diagram.to_mut().edges;
        // A line's length goes as one over the root of its tension.
        let piece = |share: f64| Edge { tension: whole.tension / (share * share), ..whole };
        let (mut last, mut reached) = (riders[0].edge, 0.0);
        for (index, &rider) in riders.iter().enumerate() {
            if [edges[last].from, whole.to].contains(&rider.node) {
                continue;
            }
            let before = (rider.fraction - reached).clamp(SHORTEST_PIECE, 1.0);
            let after = (riders.get(index + 1).map_or(1.0, |next| next.fraction) - rider.fraction)
                .clamp(SHORTEST_PIECE, 1.0);
            edges[last] = Edge { from: edges[last].from, to: rider.node, ..piece(before) };
            edges.push(Edge { from: rider.node, ..piece(after) });
            let next = edges.len() - 1;
            self.seams.push(([Dart { line: last, end: 1 }, Dart { line: next, end: 0 }], before / after));
            self.riders.push((rider, next));
            (last, reached) = (next, rider.fraction);
        }
    }

    /// Gives each line the sum of its pieces' turns, and puts its riders exactly on it.
    pub fn joined(&self, mut drawing: Drawing) -> Drawing {
        let quarter_turn = |route: Route| if let Route::Arc(bend) = route { libm::atan(bend) } else { 0.0 };
        for group in self.riders.chunk_by(|a, b| a.0.edge == b.0.edge) {
            let edge = group[0].0.edge;
            let pieces = group.iter().map(|rider| rider.1).chain([edge]);
            let quarter =
                pieces.map(|piece| quarter_turn(drawing.lines[piece].route)).sum::<f64>().clamp(-1.4, 1.4);
            drawing.lines[edge].route = Route::Arc(libm::tan(quarter));
            let Edge { from, to, .. } = self.original.edges[edge];
            let ends = [drawing.positions[from], drawing.positions[to]];
            for (rider, _) in
                group.iter().filter(|(rider, _)| self.original.nodes[rider.node].pinned.is_none())
            {
                drawing.positions[rider.node] = on_arc(ends, 2.0 * quarter, rider.fraction);
            }
        }
        drawing.lines.truncate(self.original.edges.len());
        drawing
    }
}

/// The point at a fraction of the length of the arc that sets out `swing` to the left of its chord.
fn on_arc([from, to]: [Point; 2], swing: f64, fraction: f64) -> Point {
    let size = if swing.abs() < 1e-9 { fraction } else { libm::sin(swing * fraction) / libm::sin(swing) };
    let (chord, turn) = (from.to(to) * size, Vector::from_angle(swing * (1.0 - fraction)));
    from.moved(chord * turn.x + chord.left() * turn.y)
}
