//! The room that a label takes beside its line or beyond its leg. The label search later finds its exact place.

use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::Pose;
use crate::layout::auto::pose::curve::Curve;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::diagram::Owner;

use crate::traits::measure;

/// In bp: from a label to its own ink, what a momentum arrow adds to that, and half an arrowhead's width.
const GAP: f64 = 2.0;
const MOMENTUM_ARROW: f64 = measure("momentum_gap") + measure("momentum_reach");
const ARROWHEAD: f64 = measure("arrowhead_reach");
/// A momentum arrow may be shortened to this length.
const ARROW_LENGTH: f64 = 2.0 / 3.0 * measure("momentum_length");

/// Where a label is taken to sit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LabelPlace {
    pub label: usize,
    pub line: usize,
    /// 1 for the left of the line and -1 for its right. For a leg, 1 at the line's end and -1 at its start.
    pub side: f64,
    /// Its fraction of the line.
    pub along: f64,
    /// The share of its width that counts so far.
    pub grown: f64,
}

/// An upright rectangle.
pub(crate) struct Room {
    centre: Point,
    half: Vector,
}

impl LabelPlace {
    pub fn room(self, skeleton: &Skeleton, pose: &Pose) -> Room {
        let (label, line) = (skeleton.labels[self.label], &skeleton.lines[self.line]);
        let curve = &pose.curves[self.line];
        let mut half = Vector::new(0.5 * label.width * self.grown, 0.5 * label.height);
        let along = curve.ends[0].to(curve.ends[1]) * (1.0 / curve.chord_length);
        let (foot, outward, gap) = match label.owner {
            Owner::Node(node) => {
                (pose.at(node), -curve.tangents[usize::from(self.side > 0.0)], skeleton.nodes[node].radius)
            }
            Owner::Edge(_) => {
                let momentum = label.momentum;
                let ink =
                    line.ink.reach.max(if line.ink.has_arrow() { ARROWHEAD / skeleton.unit } else { 0.0 });
                if momentum {
                    half.x = half.x.max(0.5 * ARROW_LENGTH / skeleton.unit * along.x.abs());
                }
                let gap = ink + if momentum { MOMENTUM_ARROW / skeleton.unit } else { 0.0 };
                match line.is_loop {
                    true => (curve.ends[1], along, gap + line.fullness * curve.chord_length),
                    false => (curve.at(self.along), along.left() * self.side, gap),
                }
            }
        };
        let distance = gap + GAP / skeleton.unit + half.x * outward.x.abs() + half.y * outward.y.abs();
        Room { centre: foot.moved(outward * distance), half }
    }
}

impl Room {
    /// Its furthest coordinate along an axis, forwards or backwards, times `sign`.
    pub fn reach(&self, axis: usize, sign: f64) -> f64 {
        if axis == 0 { sign * self.centre.x + self.half.x } else { sign * self.centre.y + self.half.y }
    }

    pub fn air_to(&self, other: &Self) -> f64 {
        let offset = self.centre.to(other.centre);
        let x = offset.x.abs() - self.half.x - other.half.x;
        let y = offset.y.abs() - self.half.y - other.half.y;
        if x > 0.0 && y > 0.0 { Vector::new(x, y).length() } else { x.max(y) }
    }

    pub fn air_to_disc(&self, centre: Point, radius: f64) -> f64 {
        self.air_to(&Self { centre, half: Vector::default() }) - radius
    }

    /// Takes the room for a level bar with round ends. A line that cuts the bar gets out by the nearer end.
    pub fn air_to_line(&self, skeleton: &Skeleton, pose: &Pose, line: usize) -> f64 {
        let curve = &pose.curves[line];
        let arm = Vector::new((self.half.x - 0.7 * self.half.y).max(0.0), 0.0);
        let ends = [self.centre.moved(-arm), self.centre.moved(arm)];
        let to_curve = curve.distance(ends[0]).min(curve.distance(ends[1]));
        let to_bar = curve
            .ends
            .iter()
            .chain([&curve.at(0.5)])
            .map(|end| end.beside(ends).length())
            .fold(to_curve, f64::min);
        let is_cut = curve.power(ends[0]) * curve.power(ends[1]) < 0.0
            && curve.distance(self.centre) < arm.x
            && curve.crossings(&Curve::new(ends[0], ends[1], 0.0)) > 0;
        (if is_cut { -to_curve } else { to_bar }) - self.half.y - skeleton.lines[line].ink.reach
    }
}

pub(super) fn overhang(skeleton: &Skeleton, pose: &Pose, seat: LabelPlace) -> f64 {
    let (curve, half) = (&pose.curves[seat.line], seat.room(skeleton, pose).half);
    let along = curve.ends[0].to(curve.ends[1]) * (2.0 / curve.chord_length);
    curve.chord_length - skeleton.lines[seat.line].hidden - half.x * along.x.abs() - half.y * along.y.abs()
}
