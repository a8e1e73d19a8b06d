//! Constraints between vertices. Linear ones take effect at once; lengths and angles at the next solve.

use std::f64::consts::TAU;

use super::{Graph, MAX_LINES, Vertex};
use crate::error::{Error, MAX_LENGTH, Result, at_most, bounded};
use crate::geometry::Vector;
use crate::layout::diagram::{Equation, Measure, MeasureKind};
use crate::layout::elimination::Affine;
use crate::layout::limits::{self, MAX_MEASURES, MAX_TENSION};

/// A repeated constraint may be off by this much, in bp: MetaPost's own arithmetic is no better.
const AGREEMENT: f64 = 0.01;
const MAX_CORNERS: usize = 1000;

impl Graph {
    /// Fixes the step from one vertex to another. `None` leaves that component free.
    pub fn fix(&mut self, from: Vertex, to: Vertex, dx: Option<f64>, dy: Option<f64>) -> Result<()> {
        let (from, to) = (self.index(from)?, self.index(to)?);
        let along = |axis: usize, value| Equation {
            terms: vec![(2 * from + axis, -1.0), (2 * to + axis, 1.0)],
            value,
        };
        let equations: Vec<_> =
            [dx.map(|dx| along(0, dx)), dy.map(|dy| along(1, dy))].into_iter().flatten().collect();
        self.constrain(&equations)
    }

    /// Makes these vertices the corners of a regular polygon, anticlockwise, with invisible sides that pull.
    pub fn polygon(&mut self, corners: &[Vertex], tension: f64) -> Result<()> {
        let indices = self.indices(corners)?;
        if indices.len() < 2 {
            return Err(Error::Invalid("a polygon needs at least two corners".into()));
        }
        at_most("corners", indices.len(), MAX_CORNERS)?;
        at_most("lines", self.lines.len() + indices.len(), MAX_LINES)?;
        bounded("tension", tension, MAX_TENSION)?;
        let Vector { x: cos, y: sin } = Vector::from_angle(TAU / indices.len() as f64);
        // Each side is the one before it, turned by the exterior angle.
        let turn = |three: &[usize]| {
            let [a, b, c] = [0, 1, 2].map(|k| 2 * three[k]);
            [(0, 1, sin), (1, 0, -sin)].map(|(own, other, sin)| Equation {
                terms: vec![
                    (a + own, cos),
                    (a + other, -sin),
                    (b + own, -1.0 - cos),
                    (b + other, sin),
                    (c + own, 1.0),
                ],
                value: 0.0,
            })
        };
        self.constrain(&indices.windows(3).flat_map(turn).collect::<Vec<_>>())?;
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            self.bare_line(from, to, tension)?;
        }
        Ok(())
    }

    /// Fixes the distance between two vertices.
    pub fn fix_length(&mut self, from: Vertex, to: Vertex, length: f64) -> Result<()> {
        self.measure(from, to, MeasureKind::Length(length))
    }

    /// Fixes the direction from one vertex to another, in degrees anticlockwise from the x axis.
    pub fn fix_angle(&mut self, from: Vertex, to: Vertex, degrees: f64) -> Result<()> {
        self.measure(from, to, MeasureKind::Angle(degrees.to_radians()))
    }

    fn measure(&mut self, from: Vertex, to: Vertex, kind: MeasureKind) -> Result<()> {
        let (from, to) = (self.index(from)?, self.index(to)?);
        limits::measure(&Measure { from, to, kind })?;
        at_most("fixed lengths and angles", self.measures.len() + 1, MAX_MEASURES)?;
        self.measures.push(Measure { from, to, kind });
        Ok(())
    }

    /// Adds all of these equations, or none.
    pub(crate) fn constrain(&mut self, equations: &[Equation]) -> Result<()> {
        let forms = equations.iter().map(|equation| self.residual(equation)).collect::<Result<Vec<_>>>()?;
        let before = self.constraints.len();
        if forms.iter().all(|form| self.constraints.equate(form).is_none_or(|off| off.abs() <= AGREEMENT)) {
            return Ok(());
        }
        self.constraints.truncate(before);
        let mut involved: Vec<usize> =
            equations.iter().flat_map(|e| &e.terms).map(|term| term.0 / 2).collect();
        involved.sort_unstable();
        involved.dedup();
        Err(Error::Contradiction(self.names(involved)))
    }

    fn residual(&self, equation: &Equation) -> Result<Affine> {
        let mut form = Affine::constant(-bounded("distance", equation.value, MAX_LENGTH)?);
        for &(coordinate, factor) in &equation.terms {
            self.index(Vertex(coordinate / 2))?;
            // sin(180 degrees) and its like are not exactly zero, and must not become pivots.
            if bounded("factor", factor, MAX_LENGTH)?.abs() > 1e-12 {
                form.add(&self.coordinate(coordinate), factor);
            }
        }
        Ok(form)
    }
}
