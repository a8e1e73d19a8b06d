//! Judges a finished drawing by the author's word and by legibility. It knows nothing of how the drawing was made.

mod legibility;
mod wishes;

use std::cell::OnceCell;

use super::pose::curve::Curve;
use super::pose::picture;
use super::sketch::planar;
use crate::layout::diagram::{Diagram, Rank};
use crate::layout::drawing::{Drawing, Fault};
use crate::layout::numeric::subspace::Subspace;

/// In bp: the limits of legibility are stated for lines of this length, and shrink with shorter ones.
const USUAL_LENGTH: f64 = 40.0;
const LEAST_IN_BOX: f64 = 0.8;

pub(super) struct Check<'a> {
    diagram: &'a Diagram,
    /// For each line, whether the author has placed both its ends. What is wrong between such lines is meant.
    placed: Vec<bool>,
    /// Pairs of lines that books let cross although they need not.
    may_cross: &'a dyn Fn([usize; 2]) -> bool,
    is_planar: OnceCell<bool>,
}

/// One drawing under a check.
struct Subject<'a> {
    check: &'a Check<'a>,
    diagram: &'a Diagram,
    drawing: &'a Drawing,
    arcs: Vec<Vec<Curve>>,
    /// In bp.
    usual: f64,
    /// The factor on each least angle, and on each least distance.
    strictness: f64,
    scale: f64,
}

impl<'a> Check<'a> {
    pub fn new(diagram: &'a Diagram, may_cross: &'a dyn Fn([usize; 2]) -> bool) -> Self {
        let space = Subspace::of(diagram, 2 * diagram.nodes.len(), 1.0);
        let placed = diagram
            .edges
            .iter()
            .map(|edge| edge.route.is_some() && space.step(edge.ends()).is_some())
            .collect();
        Self { diagram, placed, may_cross, is_planar: OnceCell::new() }
    }

    /// With a `strictness` below 1, only what is that much worse than the limits of legibility is a fault.
    pub fn faults(&self, drawing: &Drawing, strictness: f64) -> Vec<Fault> {
        let (diagram, arcs) = (self.diagram, picture::arcs(self.diagram, drawing));
        let mean =
            || arcs.iter().flatten().map(|arc| arc.chord_length).sum::<f64>() / arcs.len().max(1) as f64;
        let usual = diagram.natural.unwrap_or_else(mean);
        // A box shrinks the lines, but not their arrowheads and patterns.
        let scale = strictness
            * (usual / USUAL_LENGTH).clamp(if diagram.fit.is_some() { LEAST_IN_BOX } else { 0.0 }, 1.0);
        let subject = Subject { check: self, diagram, drawing, arcs, usual, strictness, scale };
        let mut faults = Vec::new();
        wishes::find(&subject, &mut faults);
        legibility::find(&subject, &mut faults);
        faults
    }

    /// Whether the legs allow a drawing with no crossing, and the author has said nothing else that might not.
    fn needs_no_crossing(&self) -> bool {
        let diagram = self.diagram;
        *self.is_planar.get_or_init(|| {
            let edges: Vec<_> =
                diagram.edges.iter().filter(|edge| edge.ink.visible).map(|edge| edge.ends()).collect();
            let rows: Vec<_> =
                diagram.rows.iter().map(|row| (row.side, &row.legs[..], row.order > Rank::Author)).collect();
            let is_unsaid = self.placed.iter().all(|placed| !placed)
                && diagram.nodes.iter().all(|node| node.pinned.is_none())
                && diagram.edges.iter().all(|edge| edge.route.is_none() || edge.is_loop());
            is_unsaid && planar::is_planar(diagram.nodes.len(), &edges, &rows)
        })
    }
}
