//! Labels for programs that use the core without LaTeX.

use std::f64::consts::{PI, TAU};

use super::{Graph, Line, Vertex};
use crate::error::{Result, at_most, extent};
use crate::geometry::{Point, Vector};
use crate::labels::scene::{AtVertex, Ink, MAX_LABELS, OnLine, Owner, Points, Scene};
use crate::labels::{self, scene};
use crate::layout::diagram::{self, Route};
use crate::traits::Style;

const SAMPLES: usize = 24;

/// A label of the graph that gave it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub(crate) usize);

impl Label {
    /// Its place in the result of [`Graph::place_labels`].
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LabelData {
    pub text: String,
    pub room: diagram::Label,
}

impl Graph {
    /// Labels a vertex with plain text that takes this much room, which a later automatic layout leaves for it.
    pub fn label_vertex(&mut self, vertex: Vertex, text: &str, width: f64, height: f64) -> Result<Label> {
        self.label(diagram::Owner::Node(self.index(vertex)?), text, width, height)
    }

    /// Labels a line with plain text that takes this much room, which a later automatic layout leaves for it.
    pub fn label_line(&mut self, line: Line, text: &str, width: f64, height: f64) -> Result<Label> {
        self.edge(line)?;
        self.label(diagram::Owner::Edge(line.0), text, width, height)
    }

    fn label(&mut self, owner: diagram::Owner, text: &str, width: f64, height: f64) -> Result<Label> {
        at_most("labels", self.labels.len() + 1, MAX_LABELS)?;
        let (width, height) = (extent("width", width)?, extent("height", height)?);
        let room = diagram::Label { owner, width, height, ..Default::default() };
        self.labels.push(LabelData { text: text.into(), room });
        Ok(Label(self.labels.len() - 1))
    }

    /// The centre of every label, clear of lines, decorations and the other labels where there is room.
    pub fn place_labels(&self) -> Result<Vec<Point>> {
        let at = self.positions()?;
        if self.labels.is_empty() {
            return Ok(Vec::new());
        }
        let mut ink = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            let reach =
                if line.edge.ink.visible { line.style.map_or(-1.0, Style::label_clearance) } else { -1.0 };
            ink.push(Ink { points: Points(self.polyline(index, &at)), reach, solid: false });
        }
        for (vertex, &centre) in self.vertices.iter().zip(&at).filter(|(vertex, _)| vertex.radius > 0.0) {
            ink.push(Ink { points: Points(vec![centre]), reach: vertex.radius, solid: false });
        }
        let label = |LabelData { room, .. }: &LabelData| scene::Label {
            width: room.width,
            height: room.height,
            owner: match room.owner {
                diagram::Owner::Node(k) => Owner::Vertex(AtVertex {
                    at: at[k],
                    radius: self.vertices[k].radius,
                    ..Default::default()
                }),
                diagram::Owner::Edge(ink) => {
                    Owner::Line(OnLine { ink, outside: self.lines[ink].outside, ..Default::default() })
                }
            },
        };
        let labels = self.labels.iter().map(label).collect();
        let scene = Scene { width: self.width, height: self.height, ink, labels, ..Default::default() };
        Ok(labels::place(&scene).into_iter().map(|placement| placement.centre).collect())
    }

    /// Every vertex's position, or the names of those that have none.
    pub(crate) fn positions(&self) -> Result<Vec<Point>> {
        let places: Vec<_> = (0..self.vertices.len()).map(|index| self.known_position(index)).collect();
        let loose =
            || crate::Error::Undetermined(self.names((0..places.len()).filter(|&k| places[k].is_none())));
        places.iter().copied().collect::<Option<_>>().ok_or_else(loose)
    }

    /// A self-loop of the tension layout takes its shape in MetaPost, and is only its vertex here.
    fn polyline(&self, line: usize, at: &[Point]) -> Vec<Point> {
        let edge = self.lines[line].edge;
        let (from, to) = (at[edge.from], at[edge.to]);
        let (centre, sweep) = match (edge.route, self.loop_centre(Line(line))) {
            (_, Ok(centre)) => (centre, TAU),
            (Some(Route::Arc(bend)), _) if bend.abs() > 1e-6 => {
                let sweep = -4.0 * libm::atan(bend);
                let inwards = from.to(to).left() * (libm::tan((PI - sweep) / 2.0) / 2.0);
                (from.lerp(to, 0.5).moved(inwards), sweep)
            }
            _ => return vec![from, to],
        };
        let spoke = centre.to(from);
        let sample = |k: usize| Vector::from_angle(spoke.angle() + sweep * k as f64 / SAMPLES as f64);
        (0..=SAMPLES).map(|k| centre.moved(sample(k) * spoke.length())).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Graph, Side};

    #[test]
    fn labels_of_a_loop_go_outside_it() -> super::Result<()> {
        let mut graph = Graph::natural(60.0)?;
        let [a, b, c, d, p, q, r, s] =
            ["a", "b", "c", "d", "p", "q", "r", "s"].map(|name| graph.vertex(name).unwrap());
        graph.legs(Side::Left, &[p, q])?;
        graph.legs(Side::Right, &[s, r])?;
        for (corner, leg) in [(a, p), (b, q), (c, r), (d, s)] {
            graph.line(corner, leg, "gluon")?;
        }
        for (from, to) in [(a, b), (b, c), (d, c), (a, d)] {
            let line = graph.line(from, to, "plain")?;
            graph.label_line(line, "k", 14.0, 10.0)?;
        }
        graph.solve()?;
        let (low, high) = (graph.position(a)?, graph.position(c)?);
        for at in graph.place_labels()? {
            assert!(!((low.x..high.x).contains(&at.x) && (low.y..high.y).contains(&at.y)), "{at:?}");
        }
        assert!(high.x - low.x > 30.0 && high.y - low.y > 30.0);
        Ok(())
    }
}
