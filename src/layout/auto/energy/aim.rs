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

    /// The stiffness and rest value of each spring. One that is slack at `value` has no stiffness.
    pub fn springs(&self, value: f64) -> [(f64, f64); 2] {
        let acts = !self.one_sided || value < self.target;
        [
            if acts { (self.stiffness, self.target) } else { (0.0, 0.0) },
            if value < self.floor { (self.floor_stiffness, self.floor) } else { (0.0, 0.0) },
        ]
    }

    pub fn cost(&self, value: f64) -> f64 {
        let miss = if self.one_sided && value >= self.target { 0.0 } else { value - self.target };
        self.stiffness * miss * miss + self.floor_cost(value)
    }
}
