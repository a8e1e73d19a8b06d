//! Counts the work of one search, so that a hard graph takes seconds and not minutes. A count, unlike a clock, gives
//! the same drawing on every machine. The unit is about one instruction of the translated Lua.

use std::cell::Cell;

/// For a graph of up to so many nodes. It grows as the square of a larger one's size.
const ALLOWED: (f64, usize) = (3e8, 32);

/// Each stage stops trying alternatives once this share of the work is spent.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Sketching = 25,
    Relaxing = 55,
    Mirroring = 70,
    Polishing = 100,
}

pub(crate) struct Work {
    spent: Cell<f64>,
    allowed: f64,
}

impl Work {
    pub fn for_nodes(count: usize) -> Self {
        let size = (count as f64 / ALLOWED.1 as f64).max(1.0);
        Self { spent: Cell::new(0.0), allowed: ALLOWED.0 * size * size }
    }

    pub fn spend(&self, amount: usize) {
        self.spent.set(self.spent.get() + amount as f64);
    }

    pub fn allows(&self, stage: Stage) -> bool {
        self.spent.get() < 0.01 * f64::from(stage as u32) * self.allowed
    }
}
