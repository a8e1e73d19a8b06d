//! One term of the energy: what is wished of a quantity.

use super::quantity::Quantity;

/// For what must hold as nearly as a spring can make it.
pub(crate) const FLOOR_STIFFNESS: f64 = 1e4;

/// A spring on a quantity, and optionally a much stiffer one that acts only below a floor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Aim {
    pub quantity: Quantity,
    target: f64,
    stiffness: f64,
    /// Exceeding the target is free.
    one_sided: bool,
    floor: f64,
    floor_stiffness: f64,
}

impl Aim {
    pub fn equal(quantity: Quantity, target: f64, stiffness: f64) -> Self {
        Self { quantity, target, stiffness, one_sided: false, floor: f64::MIN, floor_stiffness: 0.0 }
    }

    pub fn at_least(quantity: Quantity, target: f64, stiffness: f64) -> Self {
        Self { one_sided: true, ..Self::equal(quantity, target, stiffness) }
    }

    pub fn with_floor(self, floor: f64, floor_stiffness: f64) -> Self {
        Self { floor, floor_stiffness, ..self }
    }

    /// How far the quantity can fall before any spring acts.
    pub fn slack(&self, value: f64) -> f64 {
        if self.one_sided { value - self.target.max(self.floor) } else { 0.0 }
    }

    pub fn floor_cost(&self, value: f64) -> f64 {
        if value < self.floor {
            self.floor_stiffness * (self.floor - value) * (self.floor - value)
        } else {
            0.0
        }
    }

    pub fn full_stiffness(&self) -> f64 {
        self.stiffness + self.floor_stiffness
    }

    /// The springs that act at an `expected` value, beyond those of stiffness `acting` that are counted already:
    /// their stiffness, and their pull at the present value.
    pub fn further_springs(&self, present: f64, expected: f64, acting: f64) -> (f64, f64) {
        let (mut stiffness, mut pull) = (0.0, 0.0);
        if (!self.one_sided || expected < self.target) && (acting == 0.0 || acting != self.stiffness) {
            (stiffness, pull) = (self.stiffness, self.stiffness * (self.target - present));
        }
        if expected < self.floor && (acting == 0.0 || acting == self.stiffness) {
            stiffness += self.floor_stiffness;
            pull += self.floor_stiffness * (self.floor - present);
        }
        (stiffness, pull)
    }

    pub fn cost(&self, value: f64) -> f64 {
        let miss = if self.one_sided && value >= self.target { 0.0 } else { value - self.target };
        self.stiffness * miss * miss + self.floor_cost(value)
    }
}
