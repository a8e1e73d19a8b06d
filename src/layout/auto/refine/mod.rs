//! Turns a planned sketch into a finished pose.

pub(crate) mod candidate;
pub(crate) mod detour;
pub(crate) mod fit;
pub(crate) mod mirror;
pub(crate) mod relax;
pub(crate) mod room;
pub(crate) mod snap;
