//! Turns a graph's lines and constraints into positions.

pub(crate) mod auto;
pub(crate) mod diagram;
pub(crate) mod drawing;
pub(crate) mod elimination;
pub(crate) mod limits;
pub(crate) mod linear;
pub(crate) mod measures;
mod numeric;
mod ordering;
pub(crate) mod search;
pub(crate) mod tension;
