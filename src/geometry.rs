//! Points and vectors in the plane. Lengths are PostScript points (bp), and y grows upwards.

use std::ops::{Add, Mul, Neg, Sub};

/// A position in bp, measured from the lower left corner of the diagram's box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Distance to the right.
    pub x: f64,
    /// Distance upwards.
    pub y: f64,
}

impl Point {
    /// The point at `(x, y)`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn distance(self, other: Self) -> f64 {
        self.to(other).length()
    }

    /// The displacement from here to `other`.
    pub(crate) fn to(self, other: Self) -> Vector {
        Vector::new(other.x - self.x, other.y - self.y)
    }

    /// The displacement to here from the nearest point of a segment.
    pub(crate) fn beside(self, [from, to]: [Self; 2]) -> Vector {
        let (chord, offset) = (from.to(to), from.to(self));
        offset - chord * (offset.dot(chord) / chord.dot(chord).max(1e-24)).clamp(0.0, 1.0)
    }

    pub(crate) fn lerp(self, other: Self, fraction: f64) -> Self {
        self.moved(self.to(other) * fraction)
    }

    pub(crate) fn moved(self, by: Vector) -> Self {
        Self::new(self.x + by.x, self.y + by.y)
    }
}

/// A displacement. Its trigonometry is libm's, which gives the same bits on every platform.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn from_angle(radians: f64) -> Self {
        Self::new(libm::cos(radians), libm::sin(radians))
    }

    pub fn angle(self) -> f64 {
        libm::atan2(self.y, self.x)
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned by the angle of a unit vector.
    pub fn turned(self, by: Self) -> Self {
        self * by.x + self.left() * by.y
    }

    /// A quarter turn anticlockwise.
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
