//! Circular arcs, with formulas that stay exact as an arc flattens into a straight line.

use crate::geometry::{Point, Vector};

/// Stands in for the length of a chord whose ends coincide.
const TINY: f64 = 1e-9;
/// An intersection this close to an end, as a share of the arc, is the vertex and not a crossing.
const END_ZONE: f64 = 1e-5;
/// The same at a vertex where two arcs meet. Circles that touch there cross nearby at the least error.
const TOUCHING_ZONE: f64 = 0.03;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Curve {
    pub ends: [Point; 2],
    pub bend: f64,
    pub chord_length: f64,
    pub chord_angle: f64,
    /// How far left of the chord the arc sets out, in radians.
    pub swing: f64,
    /// Positive where the arc turns left.
    pub curvature: f64,
    /// The unit vectors in which the arc leaves each end.
    pub tangents: [Vector; 2],
}

impl Curve {
    #[inline(always)]
    pub fn new(from: Point, to: Point, bend: f64) -> Self {
        let chord = from.to(to);
        let chord_length = chord.length().max(TINY);
        let along = chord * (1.0 / chord_length);
        let (cos, sin) = swing_of(bend);
        Self {
            ends: [from, to],
            bend,
            chord_length,
            chord_angle: chord.angle(),
            swing: if bend == 0.0 { 0.0 } else { 2.0 * Vector::new(1.0, bend).angle() },
            curvature: -2.0 * sin / chord_length,
            tangents: [along * cos + along.left() * sin, along.left() * sin - along * cos],
        }
    }

    /// The point at `t` in a rational parametrisation, which has the arc's middle at one half.
    pub fn at(&self, t: f64) -> Point {
        self.weighted(t, self.bend).0
    }

    /// The same point if the arc had another bend.
    pub fn at_with_bend(&self, t: f64, bend: f64) -> Point {
        self.weighted(t, bend).0
    }

    /// Also gives the parametrisation's denominator.
    fn weighted(&self, t: f64, bend: f64) -> (Point, f64) {
        let (cos, sin) = swing_of(bend);
        let (real, imaginary) = (t + (1.0 - t) * cos, (1.0 - t) * sin);
        let weight = real * real + imaginary * imaginary;
        let chord = self.ends[0].to(self.ends[1]);
        (self.ends[0].moved((chord * real + chord.left() * imaginary) * (t / weight)), weight)
    }

    /// Zero on the arc's circle, and close to the signed distance near it.
    pub fn power(&self, point: Point) -> f64 {
        let offset = self.ends[0].to(point);
        0.5 * self.curvature * offset.dot(offset) - self.tangents[0].cross(offset)
    }

    /// Whether the nearest point of the circle lies on the arc.
    fn faces(&self, point: Point) -> bool {
        let [first, second] = [0, 1].map(|end| self.tangents[end].dot(self.ends[end].to(point)) > 0.0);
        if self.bend.abs() <= 1.0 { first && second } else { first || second }
    }

    pub fn distance(&self, point: Point) -> f64 {
        if !self.faces(point) {
            return self.ends[0].distance(point).min(self.ends[1].distance(point));
        }
        let power = self.power(point);
        2.0 * power.abs() / (1.0 + (1.0 + 2.0 * self.curvature * power).max(0.0).sqrt())
    }

    /// The point of the arc that is at this least distance from a point.
    pub fn nearest(&self, point: Point, distance: f64) -> Point {
        if !self.faces(point) {
            return self.ends[usize::from(self.ends[1].distance(point) < self.ends[0].distance(point))];
        }
        let rightwards = -self.tangent_at(point).left();
        let step = if self.power(point) > 0.0 { -distance } else { distance };
        point.moved(rightwards * (step / rightwards.length().max(TINY)))
    }

    /// The largest `outward . point` on the arc between its ends, if it peaks there.
    pub fn peak(&self, outward: Vector) -> Option<f64> {
        let [first, second] = self.tangents.map(|tangent| tangent.dot(outward) > 0.0);
        let peaks = if self.bend.abs() <= 1.0 { first && second } else { first || second };
        (peaks && self.bend.abs() > TINY).then(|| {
            let inward = self.tangents[0].left() * if self.curvature < 0.0 { -1.0 } else { 1.0 };
            Point::default().to(self.ends[0]).dot(outward)
                + (1.0 + inward.dot(outward)) / self.curvature.abs()
        })
    }

    /// Whether the arc's bulge is inside the box from the origin to `size`.
    pub fn stays_within(&self, [width, height]: [f64; 2]) -> bool {
        let walls = [(1.0, 0.0, width), (0.0, 1.0, height), (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0)];
        walls.into_iter().all(|(x, y, wall)| self.peak(Vector::new(x, y)).is_none_or(|peak| peak <= wall))
    }

    /// An arc of up to a half turn lies within the circle that has its chord for a diameter.
    fn is_far_from(&self, other: &Self) -> bool {
        let radius = |curve: &Self| 0.5 * curve.chord_length * curve.bend.abs().max(1.0);
        let between = self.ends[0].lerp(self.ends[1], 0.5).to(other.ends[0].lerp(other.ends[1], 0.5));
        let reach = radius(self) + radius(other);
        between.dot(between) > reach * reach
    }

    pub fn crossings(&self, other: &Self) -> usize {
        if self.bend == 0.0 && other.bend == 0.0 {
            return usize::from(segments_cross(self.ends, other.ends));
        }
        let [first, second] = self.meetings(other);
        usize::from(first.is_some()) + usize::from(second.is_some())
    }

    /// The unit tangent at a point of the arc, in the direction from its start to its end.
    pub fn tangent_at(&self, point: Point) -> Vector {
        self.tangents[0] + self.ends[0].to(point).left() * self.curvature
    }

    pub fn length(&self) -> f64 {
        if self.bend == 0.0 { self.chord_length } else { (2.0 * self.swing / self.curvature).abs() }
    }

    /// The point at a fraction of its length.
    pub fn at_fraction(&self, fraction: f64) -> Point {
        if self.bend.abs() < TINY {
            return self.ends[0].lerp(self.ends[1], fraction);
        }
        let size = libm::sin(self.swing * fraction) / libm::sin(self.swing);
        let chord = self.ends[0].to(self.ends[1]) * size;
        self.ends[0].moved(chord.turned(Vector::from_angle(self.swing * (1.0 - fraction))))
    }

    /// The parameters at which the other arc crosses this one.
    pub fn meetings(&self, other: &Self) -> [Option<f64>; 2] {
        if self.is_far_from(other) {
            return [None; 2];
        }
        // Along this arc, the other circle's power times the denominator is a quadratic.
        let (middle, weight) = self.weighted(0.5, self.bend);
        let (start, half, end) =
            (other.power(self.ends[0]), other.power(middle) * weight, other.power(self.ends[1]));
        if start.abs() + half.abs() + end.abs() < TINY {
            return [None; 2];
        }
        let (a, b) = (2.0 * (start + end) - 4.0 * half, 4.0 * half - 3.0 * start - end);
        let discriminant = b * b - 4.0 * a * start;
        if discriminant <= 0.0 {
            return [None; 2];
        }
        let q = -0.5 * (b + if b < 0.0 { -discriminant.sqrt() } else { discriminant.sqrt() });
        let [first, last] =
            self.ends.map(|end| if other.ends.contains(&end) { TOUCHING_ZONE } else { END_ZONE });
        let crosses = |t: &f64| (first..1.0 - last).contains(t) && other.faces(self.at(*t));
        [Some(q / a).filter(crosses), Some(start / q).filter(crosses)]
    }
}

/// The cosine and sine of the angle between an arc and its chord.
fn swing_of(bend: f64) -> (f64, f64) {
    let scale = 1.0 / (1.0 + bend * bend);
    ((1.0 - bend * bend) * scale, 2.0 * bend * scale)
}

pub(crate) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let (first, second) = (a.to(b), c.to(d));
    first.cross(a.to(c)) * first.cross(a.to(d)) < -TINY * TINY
        && second.cross(c.to(a)) * second.cross(c.to(b)) < -TINY * TINY
}

/// The same angle in `[-pi, pi]`.
pub(crate) fn wrap(mut angle: f64) -> f64 {
    use std::f64::consts::{PI, TAU};
    for _ in 0..4 {
        if angle.abs() <= PI {
            break;
        }
        angle -= if angle < 0.0 { -TAU } else { TAU };
    }
    angle
}
