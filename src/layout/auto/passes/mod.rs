//! The searches that one diagram goes through. Each after the first goes on from the one before, so that a further
//! wish changes the picture as little as it can.

pub(super) mod placed;
mod ports;
pub(super) mod set;
pub(super) mod size;

use super::search::{self, Found, Options};
use crate::geometry::Vector;
use crate::layout::diagram::{Diagram, Fit, MeasureKind};
use crate::layout::drawing::{Drawing, Impossible};

pub(super) struct Layout {
    /// As it was last searched.
    diagram: Diagram,
    /// The size that the author wants, until the last pass.
    fit: Option<Fit>,
    wants_rails: bool,
    found: Found,
    pub drawing: Drawing,
}

impl Layout {
    fn search(&self, diagram: &Diagram, stretch: Option<Vector>) -> Option<Found> {
        search::run(
            diagram,
            Options { start: self.found.start.as_ref(), wants_rails: self.wants_rails, stretch },
        )
        .ok()
    }

    fn adopt(&mut self, diagram: Diagram, found: Found) {
        (self.diagram, self.drawing, self.found) = (diagram, found.drawing.clone(), found);
    }
}

/// The first `given_measures` of the diagram's measures are the author's own, and the others are lines' lengths.
pub(super) fn first(mut diagram: Diagram, given_measures: usize) -> Result<Layout, Impossible> {
    let fit = diagram.fit.take().filter(|_| diagram.nodes.iter().all(|node| node.pinned.is_none()));
    let found = if placed::is_placed(&diagram) {
        placed::drawn(&diagram)
    } else {
        searched(&mut diagram, given_measures)?
    };
    let mut layout = Layout { drawing: found.drawing.clone(), diagram, fit, wants_rails: false, found };
    if let Some(ported) = ports::assigned(&layout.diagram, &layout.drawing)
        && let Some(found) = layout.search(&ported, None)
    {
        layout.adopt(ported, found);
    }
    Ok(layout)
}

fn searched(diagram: &mut Diagram, given_measures: usize) -> Result<Found, Impossible> {
    let plain = without_small_wishes(diagram).and_then(|plain| search::run(&plain, Options::default()).ok());
    let options =
        Options { start: plain.as_ref().and_then(|plain| plain.start.as_ref()), ..Options::default() };
    loop {
        match search::run(diagram, options) {
            // The check names a line whose length is left out.
            Err(Impossible(guilty)) if guilty.iter().any(|&measure| measure >= given_measures) => {
                diagram.measures.remove(guilty.into_iter().max().unwrap_or(given_measures));
            }
            result => return result,
        }
    }
}

/// The diagram before its author corrected it, if the corrections touch only a few of its vertices.
fn without_small_wishes(diagram: &Diagram) -> Option<Diagram> {
    let is_length = |kind: MeasureKind| matches!(kind, MeasureKind::Length(_));
    let is_wished = |&node: &usize| {
        diagram.equations.iter().flat_map(|equation| &equation.terms).any(|term| term.0 / 2 == node)
            || diagram.measures.iter().any(|one| is_length(one.kind) && [one.from, one.to].contains(&node))
    };
    let wished = (0..diagram.nodes.len()).filter(is_wished).count();
    let is_correction = diagram.natural.is_some()
        && (1..=(diagram.nodes.len() / 2).max(2)).contains(&wished)
        && diagram.riders.is_empty()
        && diagram.nodes.iter().all(|node| node.pinned.is_none())
        && diagram.edges.iter().all(|edge| !edge.is_rail() && edge.ink.visible);
    is_correction.then(|| {
        let mut plain = Diagram { equations: Vec::new(), ..diagram.clone() };
        plain.measures.retain(|measure| !is_length(measure.kind));
        for edge in &mut plain.edges {
            (edge.length, edge.axis) = (None, None);
            edge.route = edge.route.filter(|&route| route != Default::default());
        }
        plain.rows.iter_mut().for_each(|row| row.column = false);
        plain
    })
}
