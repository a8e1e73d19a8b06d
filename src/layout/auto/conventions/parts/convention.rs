//! The form of a convention.

use super::sites::{Branching, BundleSite, LoopSite, View};
use crate::layout::auto::plan::Ask;

pub(crate) struct Convention {
    pub name: &'static str,
    /// Of rival readings, the higher score is heard first. For loops it is also what the reading is worth against
    /// the energy, where 1 is about the cost of one line that has twice its length.
    pub score: f64,
    pub reads: Reads,
}

/// What a convention looks at. They are heard in this order, and each sees the plan so far.
#[derive(Clone, Copy)]
pub(crate) enum Reads {
    /// The whole graph, before there is a sketch.
    Axes(fn(&View) -> Vec<Reading>),
    Loop(fn(&View, &LoopSite) -> Vec<Reading>),
    Bundle(fn(&View, &BundleSite) -> Vec<Reading>),
    Branching(fn(&View, &Branching) -> Option<Reading>),
    /// The whole graph again.
    Details(fn(&View) -> Vec<Reading>),
}

pub(crate) struct Reading {
    pub asks: Vec<Ask>,
    /// What this place takes off the convention's score.
    pub penalty: f64,
}

impl Reading {
    pub fn of(asks: Vec<Ask>) -> Self {
        Self { asks, penalty: 0.0 }
    }
}

impl From<Ask> for Reading {
    fn from(ask: Ask) -> Self {
        Self::of(vec![ask])
    }
}
