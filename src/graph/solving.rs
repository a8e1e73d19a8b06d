//! Runs the chosen layout over the vertices that are not placed yet.

use super::{Graph, Layout};
use crate::error::{Error, Result, at_most};
use crate::geometry::Point;
use crate::layout::elimination::Affine;
use crate::layout::problem::{Equation, Impossible, Node, Problem, Side};
use crate::layout::{auto, measures, tension};

/// Lengths and angles are solved with dense matrices.
const MAX_MEASURED_VERTICES: usize = 300;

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
        let values = tension::solve(coordinates, self.lines.iter().map(|line| line.edge))?;
        let places: Vec<_> = values.chunks(2).map(|xy| Some(Point::new(xy[0]?, xy[1]?))).collect();
        if self.measures.is_empty() {
            return Ok(places);
        }
        at_most("vertices for fixed lengths and angles", places.len(), MAX_MEASURED_VERTICES)?;
        // A vertex that no line holds is placed only if a length or an angle reaches it.
        let measured = |index| self.measures.iter().any(|m| m.from == index || m.to == index);
        let centre = Point::new(self.width / 2.0, self.height / 2.0);
        let start: Vec<Point> = places.iter().map(|place| place.unwrap_or(centre)).collect();
        let solved = measures::solve(&self.problem(coordinates), &start).map_err(|e| self.impossible(e))?;
        Ok(solved
            .into_iter()
            .enumerate()
            .map(|(k, at)| (places[k].is_some() || measured(k)).then_some(at))
            .collect())
    }

    fn automatically(&mut self, coordinates: &[Affine]) -> Result<Vec<Option<Point>>> {
        let problem = self.problem(coordinates);
        let settled = problem.nodes.iter().all(|node| node.pinned.is_some())
            && problem.edges.iter().all(|edge| edge.route.is_some())
            && problem.measures.is_empty();
        if settled && self.natural.is_none() && problem.edges.iter().all(|edge| edge.from != edge.to) {
            return Ok(problem.nodes.iter().map(|node| node.pinned).collect());
        }
        at_most("vertices for automatic layout", problem.nodes.len(), auto::MAX_VERTICES)?;
        at_most("lines for automatic layout", problem.edges.len(), auto::MAX_LINES)?;
        let drawing = auto::solve(&problem).map_err(|e| self.impossible(e))?;
        for (line, route) in self.lines.iter_mut().zip(drawing.routes) {
            line.edge.route = Some(route);
        }
        [self.width, self.height] = drawing.size;
        Ok(drawing.positions.into_iter().map(Some).collect())
    }

    fn problem(&self, coordinates: &[Affine]) -> Problem {
        let node =
            |index: usize| Node { pinned: self.known_position(index), radius: self.vertices[index].radius };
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
        Problem {
            width: self.width,
            height: self.height,
            edges: self.lines.iter().map(|line| line.edge).collect(),
            legs: self.unplaced_legs(&nodes),
            free_legs: self.layout == Layout::AutoFreeLegs,
            equations: coordinates.iter().enumerate().filter(eliminated).map(equation).collect(),
            measures: self.measures.clone(),
            natural: self.natural,
            captions: self.captions.clone(),
            hadrons: self.hadrons.clone(),
            riders: self.riders.clone(),
            nodes,
        }
    }

    /// One row a side. A vertex named twice keeps its last place.
    fn unplaced_legs(&self, nodes: &[Node]) -> Vec<(Side, Vec<usize>)> {
        let mut taken: Vec<bool> = nodes.iter().map(|node| node.pinned.is_some()).collect();
        let mut rows = std::collections::BTreeMap::<Side, Vec<usize>>::new();
        for (side, row) in self.legs.iter().rev() {
            for &index in row.iter().rev() {
                if !std::mem::replace(&mut taken[index], true) {
                    rows.entry(*side).or_default().insert(0, index);
                }
            }
        }
        rows.into_iter().collect()
    }

    fn impossible(&self, Impossible(at_fault): Impossible) -> Error {
        let name = |index: usize| self.vertices[index].name.clone();
        Error::Impossible(
            at_fault.iter().map(|&k| self.measures[k]).map(|m| (name(m.from), name(m.to))).collect(),
        )
    }
}
