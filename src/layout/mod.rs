//! Turns a [`Problem`] into positions.

pub(crate) mod problem;
