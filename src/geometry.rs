//! Points and vectors in the plane. Lengths are PostScript points (bp), and y grows upwards.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};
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

/// A displacement. Its trigonometry gives the same bits on every platform.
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

    /// From -pi to pi, to about 1e-12. libm's takes apart the bits of a float, which is very slow in Lua.
    pub fn angle(self) -> f64 {
        let (x, y) = (self.x.abs(), self.y.abs());
        let acute = if y <= x {
            if y == 0.0 { 0.0 } else { arc_tangent(y / x) }
        } else {
            FRAC_PI_2 - arc_tangent(x / y)
        };
        let upper = if self.x < 0.0 { PI - acute } else { acute };
        if self.y < 0.0 { -upper } else { upper }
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

/// Of a number from 0 to 1, by the power series about 0 or about 1.
#[inline(always)]
fn arc_tangent(ratio: f64) -> f64 {
    let (base, x) = if ratio > 0.4142 { (FRAC_PI_4, (ratio - 1.0) / (ratio + 1.0)) } else { (0.0, ratio) };
    let square = x * x;
    let series = [25.0, 23.0, 21.0, 19.0, 17.0, 15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0];
    base + x * series.into_iter().fold(0.0, |sum, odd: f64| 1.0 / odd - square * sum)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_agree_with_libm() {
        for step in -1000..=1000 {
            let vector = Vector::from_angle(f64::from(step) * PI / 1000.5) * 3.0;
            assert!((vector.angle() - libm::atan2(vector.y, vector.x)).abs() < 3e-12, "{vector:?}");
        }
        assert_eq!(
            [(0.0, 0.0), (0.0, 2.0), (-1.0, 0.0)].map(|(x, y)| Vector::new(x, y).angle()),
            [0.0, FRAC_PI_2, PI]
        );
    }
}
