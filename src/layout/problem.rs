//! Names that other modules still import from here.

#[allow(unused_imports)]
pub(crate) use super::diagram::Equation;
pub use super::diagram::Side;
