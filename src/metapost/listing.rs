//! Lists what to draw, in feynmf's order. `lua/core/portable.lua` has the same listing.
//!
//! Each item sets `fmf_p_` (a path) or `fmf_z_` (a point), and then runs the caller's drawing code.

use std::fmt::{self, Display, Write};

use crate::error::Result;
use crate::geometry::Point;
use crate::graph::{Graph, Line, Vertex};

/// Moves rounding away from the halves and quarters that layouts often hit exactly, so that both cores
/// print the same digits.
const ROUNDING_BIAS: f64 = 1.37e-8;
/// MetaPost refuses larger numbers.
const MAX_NUMBER: f64 = 32_767.0;

/// A number as MetaPost reads it.
pub(super) struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:.6}", self.0.clamp(-MAX_NUMBER, MAX_NUMBER) + ROUNDING_BIAS)
    }
}

pub(super) struct Pair(pub Point);

impl Display for Pair {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "({},{})", Number(self.0.x), Number(self.0.y))
    }
}

pub(crate) struct Stroke {
    pub line: Line,
    /// A macro that makes the path: from the two ends, or from a self-loop's vertex and its neighbours.
    /// Without one the line is straight.
    pub course: Option<String>,
    pub code: String,
    /// Drawn last, over everything else.
    pub on_top: bool,
}

#[derive(Default)]
pub(crate) struct Sheet {
    pub strokes: Vec<Stroke>,
    pub areas: Vec<(Vec<Vertex>, String)>,
    pub marks: Vec<(Vertex, String)>,
}

impl Graph {
    /// Each item is followed by `end`. Anything that touches a vertex with no position is left out.
    pub(crate) fn listing(&self, mut sheet: Sheet, end: &str) -> String {
        let start = |stroke: &Stroke| self.edge(stroke.line).map_or(0, |edge| edge.from);
        sheet.strokes.sort_by_key(|stroke| (start(stroke), stroke.line.0));
        sheet.marks.sort_by_key(|(vertex, _)| vertex.0);
        let mut out = String::new();
        let strokes = |out: &mut String, on_top: bool| {
            for stroke in sheet.strokes.iter().filter(|stroke| stroke.on_top == on_top) {
                if let Ok(path) = self.path(stroke.line, stroke.course.as_deref()) {
                    let _ = write!(out, "fmf_p_:={path};{}{end}", stroke.code);
                }
            }
        };
        strokes(&mut out, false);
        for (corners, code) in &sheet.areas {
            let sides = corners.iter().map(|&corner| Ok(format!("{}--", Pair(self.position(corner)?))));
            if let Ok(sides) = sides.collect::<Result<String>>() {
                let _ = write!(out, "fmf_p_:={sides}cycle;{code}{end}");
            }
        }
        for (vertex, code) in &sheet.marks {
            if let Ok(at) = self.position(*vertex) {
                let _ = write!(out, "fmf_z_:={};{code}{end}", Pair(at));
            }
        }
        strokes(&mut out, true);
        out
    }

    pub(crate) fn path(&self, line: Line, course: Option<&str>) -> Result<String> {
        let edge = self.edge(line)?;
        let (from, to) = (Pair(self.position(Vertex(edge.from))?), Pair(self.position(Vertex(edge.to))?));
        let Some(course) = course else { return Ok(format!("{from}--{to}")) };
        if edge.from != edge.to {
            return Ok(format!("{course}({from},{to})"));
        }
        let far_ends = self.vertices[edge.from].lines.iter().map(|&other| self.lines[other].edge);
        let neighbours: Vec<String> = far_ends
            .filter(|other| other.from != other.to)
            .filter_map(|other| self.known_position(other.from + other.to - edge.from))
            .map(|at| Pair(at).to_string())
            .collect();
        Ok(format!("{course}({from})({})", neighbours.join(",")))
    }
}
