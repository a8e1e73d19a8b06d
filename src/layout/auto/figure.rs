//! One value for each of the model's variables, with the curves that follow from them.

use std::f64::consts::PI;

use super::curve::Curve;
use super::model::{Dart, Model};
use crate::geometry::{Point, Vector};

#[derive(Clone)]
pub(super) struct Figure {
    pub values: Vec<f64>,
    pub curves: Vec<Curve>,
}

pub(super) fn point(values: &[f64], node: usize) -> Point {
    Point::new(values[2 * node], values[2 * node + 1])
}

/// The unit vector along an axis, forwards or backwards.
pub(super) fn direction(axis: usize, sign: f64) -> Vector {
    if axis == 0 { Vector::new(sign, 0.0) } else { Vector::new(0.0, sign) }
}

impl Figure {
    pub fn new(model: &Model, values: Vec<f64>) -> Self {
        let mut figure = Self { values, curves: vec![Curve::default(); model.lines.len()] };
        (0..model.lines.len()).for_each(|line| figure.redraw(model, line));
        figure
    }

    pub fn redraw(&mut self, model: &Model, line: usize) {
        let [from, to] = model.lines[line].ends;
        self.curves[line] = Curve::new(self.at(from), self.at(to), self.values[model.bend(line)]);
    }

    pub fn at(&self, node: usize) -> Point {
        point(&self.values, node)
    }

    /// Of a vertex's blob, or of the self-loop round a centre.
    pub fn radius(&self, model: &Model, node: usize) -> f64 {
        let node = &model.nodes[node];
        node.centre_of.map_or(node.radius, |line| self.curves[line].chord_length)
    }

    /// The angle of the chord from a dart's vertex to its far end.
    pub fn bearing(&self, dart: Dart) -> f64 {
        self.curves[dart.line].chord_angle + PI * dart.end as f64
    }

    /// The angle at which a dart leaves its vertex.
    pub fn heading(&self, dart: Dart) -> f64 {
        self.bearing(dart) + dart.sign() * self.curves[dart.line].swing
    }

    pub fn curvature(&self, dart: Dart) -> f64 {
        dart.sign() * self.curves[dart.line].curvature
    }

    /// The pairs of lines that cross, once for each crossing.
    pub fn crossings(&self, model: &Model) -> Vec<[usize; 2]> {
        let mut pairs = Vec::new();
        let visible = || self.curves.iter().enumerate().filter(|(line, _)| model.lines[*line].visible);
        for (second, curve) in visible() {
            for (first, other) in visible().take_while(|(first, _)| *first < second) {
                pairs.extend(std::iter::repeat_n([first, second], curve.crossings(other)));
            }
        }
        pairs
    }

    /// The least and greatest coordinate of any ink along an axis.
    pub fn extent(&self, model: &Model, axis: usize) -> [f64; 2] {
        [-1.0, 1.0].map(|sign| {
            let nodes = (0..model.nodes.len())
                .map(|node| sign * self.values[2 * node + axis] + self.radius(model, node));
            let arcs = self.curves.iter().filter_map(|curve| curve.peak(direction(axis, sign)));
            sign * nodes.chain(arcs).fold(f64::NEG_INFINITY, f64::max)
        })
    }

    /// The figure with every node moved by a similarity, which may be a reflection.
    pub fn mapped(&self, model: &Model, reflects: bool, map: impl Fn(Point) -> Point) -> Self {
        let mut values = self.values.clone();
        for node in 0..model.nodes.len() {
            let Point { x, y } = map(self.at(node));
            (values[2 * node], values[2 * node + 1]) = (x, y);
        }
        if reflects {
            values[model.bend(0)..model.scale()].iter_mut().for_each(|bend| *bend = 0.0 - *bend);
        }
        Self::new(model, values)
    }
}
