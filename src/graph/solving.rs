//! Runs the chosen layout over the vertices that are not placed yet.

use super::{Graph, Layout};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::layout::diagram::{Diagram, Equation, Node, Outline, Rank, Row, Side};
use crate::layout::drawing::Impossible;
use crate::layout::elimination::Affine;
use crate::layout::{auto, limits, measures, tension};

impl Graph {
    /// Places every vertex that is still free, and freezes it: lines added later do not move it.
    ///
    /// On [`Error::Undetermined`] the other vertices are placed all the same, and a later call can place the rest.
    pub fn solve(&mut self) -> Result<()> {
        let coordinates: Vec<Affine> = (0..2 * self.vertices.len()).map(|c| self.coordinate(c)).collect();
        let places = match self.layout {
            Layout::Tension => self.by_tension(&coordinates)?,
            Layout::Auto | Layout::AutoFreeLegs => self.automatically(&coordinates)?,
        };
        self.measures.clear();
        let loose: Vec<usize> = (0..places.len()).filter(|&index| places[index].is_none()).collect();
        if loose.is_empty() {
            self.constraints.truncate(0);
        }
        for (index, place) in places.into_iter().enumerate() {
            if let Some(at) = place {
                self.pin(index, at);
            }
        }
        if loose.is_empty() { Ok(()) } else { Err(Error::Undetermined(self.names(loose))) }
    }

    /// Drops the fixed lengths and angles that wait for a solve, so that one can follow [`Error::Impossible`].
    pub fn drop_lengths_and_angles(&mut self) {
        self.measures.clear();
    }

    fn by_tension(&self, coordinates: &[Affine]) -> Result<Vec<Option<Point>>> {
        let places = tension::places(coordinates, self.lines.iter().map(|line| line.edge))?;
        if self.measures.is_empty() {
            return Ok(places);
        }
        let diagram = self.diagram(coordinates);
        limits::size(&diagram, false)?;
        measures::solve_from(&diagram, &places).map_err(|e| self.impossible(e))
    }

    fn automatically(&mut self, coordinates: &[Affine]) -> Result<Vec<Option<Point>>> {
        let diagram = self.diagram(coordinates);
        let settled = diagram.nodes.iter().all(|node| node.pinned.is_some())
            && diagram.edges.iter().all(|edge| edge.route.is_some())
            && diagram.measures.is_empty();
        if settled && self.natural.is_none() && diagram.edges.iter().all(|edge| edge.from != edge.to) {
            return Ok(diagram.nodes.iter().map(|node| node.pinned).collect());
        }
        limits::size(&diagram, auto::is_placed(&diagram))?;
        let drawing = auto::solve(&diagram).map_err(|e| self.impossible(e))?;
        for (line, drawn) in self.lines.iter_mut().zip(drawing.lines) {
            (line.edge.route, line.outside) = (Some(drawn.route), drawn.outside);
        }
        [self.width, self.height] = drawing.size;
        Ok(drawing.positions.into_iter().map(Some).collect())
    }

    fn diagram(&self, coordinates: &[Affine]) -> Diagram {
        let node = |index: usize| Node {
            pinned: self.known_position(index),
            outline: Outline::circle(self.vertices[index].radius),
            ..Node::default()
        };
        let nodes: Vec<Node> = (0..self.vertices.len()).map(node).collect();
        let eliminated = |&(c, form): &(usize, &Affine)| {
            nodes[c / 2].pinned.is_none() && form.terms.iter().all(|term| term.0 != c)
        };
        let equation = |(c, form): (usize, &Affine)| Equation {
            terms: std::iter::once((c, 1.0))
                .chain(form.terms.iter().map(|&(k, factor)| (k, -factor)))
                .collect(),
            value: form.constant,
        };
        let order = if self.layout == Layout::AutoFreeLegs { Rank::Taste } else { Rank::Author };
        let row = |(side, legs): &(Side, Vec<usize>)| Row {
            side: *side,
            legs: legs.clone(),
            order,
            ..Row::default()
        };
        Diagram {
            by_tension: self.layout == Layout::Tension,
            width: self.width,
            height: self.height,
            edges: self.lines.iter().map(|line| line.edge).collect(),
            rows: self.legs.iter().map(row).collect(),
            equations: coordinates.iter().enumerate().filter(eliminated).map(equation).collect(),
            measures: self.measures.clone(),
            natural: self.natural,
            labels: self.labels.iter().map(|label| label.room).collect(),
            hadrons: self.hadrons.clone(),
            nodes,
            ..Diagram::default()
        }
    }

    fn impossible(&self, Impossible(at_fault): Impossible) -> Error {
        let name = |index: usize| self.vertices[index].name.clone();
        Error::Impossible(
            at_fault.iter().map(|&k| self.measures[k]).map(|m| (name(m.from), name(m.to))).collect(),
        )
    }
}
