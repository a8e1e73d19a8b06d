//! One value for each of the skeleton's variables, with the curves that follow from them.

pub(crate) mod curve;
pub(crate) mod picture;

use std::f64::consts::PI;

use curve::Curve;

use super::skeleton::Skeleton;
use super::skeleton::network::{Dart, Line};
use crate::geometry::{Point, Vector};

#[derive(Clone)]
pub(crate) struct Pose {
    pub values: Vec<f64>,
    pub curves: Vec<Curve>,
}

pub(crate) fn point(values: &[f64], node: usize) -> Point {
    Point::new(values[2 * node], values[2 * node + 1])
}

/// The unit vector along an axis, forwards or backwards.
pub(crate) fn direction(axis: usize, sign: f64) -> Vector {
    if axis == 0 { Vector::new(sign, 0.0) } else { Vector::new(0.0, sign) }
}

impl Pose {
    pub fn new(skeleton: &Skeleton, values: Vec<f64>) -> Self {
        let mut pose = Self { values, curves: vec![Curve::default(); skeleton.lines.len()] };
        (0..skeleton.lines.len()).for_each(|line| pose.redraw(skeleton, line));
        pose
    }

    pub fn redraw(&mut self, skeleton: &Skeleton, line: usize) {
        let Line { ends, ports, .. } = &skeleton.lines[line];
        let (mut from, mut to) = (self.at(ends[0]), self.at(ends[1]));
        if let Some(port) = &ports[0] {
            from = from.moved(port.offset);
        }
        if let Some(port) = &ports[1] {
            to = to.moved(port.offset);
        }
        self.curves[line] = Curve::new(from, to, self.values[skeleton.bend(line)]);
    }

    pub fn at(&self, node: usize) -> Point {
        point(&self.values, node)
    }

    /// Of a vertex's blob, or of the self-loop round a centre.
    pub fn radius(&self, skeleton: &Skeleton, node: usize) -> f64 {
        let node = &skeleton.nodes[node];
        node.centre_of
            .map_or(node.radius, |line| self.curves[line].chord_length * skeleton.lines[line].fullness)
    }

    /// The angle of the chord from a dart's vertex to its far end.
    pub fn bearing(&self, dart: Dart) -> f64 {
        self.curves[dart.line].chord_angle + PI * dart.end as f64
    }

    /// The angle at which a dart leaves its vertex.
    pub fn heading(&self, dart: Dart) -> f64 {
        self.bearing(dart) + dart.sign() * self.curves[dart.line].swing
    }

    pub fn tangent(&self, dart: Dart) -> Vector {
        self.curves[dart.line].tangents[dart.end]
    }

    pub fn curvature(&self, dart: Dart) -> f64 {
        dart.sign() * self.curves[dart.line].curvature
    }

    /// The pairs of lines that cross, once for each crossing.
    pub fn crossings(&self, skeleton: &Skeleton) -> Vec<[usize; 2]> {
        let mut pairs = Vec::new();
        let arcs = self.curves.iter().filter(|curve| curve.bend != 0.0).count();
        skeleton.work.spend((30 * self.curves.len() + 150 * arcs) * self.curves.len());
        let visible = || self.curves.iter().enumerate().filter(|(line, _)| skeleton.lines[*line].ink.visible);
        for (second, curve) in visible() {
            for (first, other) in visible().take_while(|(first, _)| *first < second) {
                pairs.extend(std::iter::repeat_n([first, second], curve.crossings(other)));
            }
        }
        pairs
    }

    /// The least and greatest coordinate of any ink along an axis.
    pub fn extent(&self, skeleton: &Skeleton, axis: usize) -> [f64; 2] {
        [-1.0, 1.0].map(|sign| {
            let nodes = (0..skeleton.nodes.len())
                .map(|node| sign * self.values[2 * node + axis] + self.radius(skeleton, node));
            let arcs = self.curves.iter().filter_map(|curve| curve.peak(direction(axis, sign)));
            sign * nodes.chain(arcs).fold(f64::NEG_INFINITY, f64::max)
        })
    }

    /// The pose with every node moved by a similarity, which may be a reflection.
    pub fn mapped(&self, skeleton: &Skeleton, reflects: bool, map: impl Fn(Point) -> Point) -> Self {
        let mut values = self.values.clone();
        for node in 0..skeleton.nodes.len() {
            let Point { x, y } = map(self.at(node));
            (values[2 * node], values[2 * node + 1]) = (x, y);
        }
        if reflects {
            values[skeleton.bend(0)..skeleton.scale()].iter_mut().for_each(|bend| *bend = 0.0 - *bend);
        }
        Self::new(skeleton, values)
    }
}
