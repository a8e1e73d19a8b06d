//! What the conventions share: their form, the places that they read, and common ways to ask.

pub(super) mod bundles;
pub(super) mod convention;
pub(super) mod rings;
pub(super) mod runs;
pub(super) mod sites;
pub(super) mod spread;

pub(super) use convention::{Convention, Reading, Reads};
pub(super) use sites::{Branching, BundleSite, LoopSite, View};

pub(super) use crate::layout::auto::plan::Ask;
pub(super) use crate::layout::auto::skeleton::bridges::Role;
pub(super) use crate::layout::auto::skeleton::network::Dart;

pub(super) const DEGREE: f64 = std::f64::consts::PI / 180.0;
