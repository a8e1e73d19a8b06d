//! Turns a [`Problem`] into positions.

pub(crate) mod auto;
pub(crate) mod measures;
pub(crate) mod problem;
