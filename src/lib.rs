//! Lays out Feynman diagrams from their graphs, and emits MetaPost that draws them.

mod geometry;
mod labels;
mod layout;

pub use geometry::Point;
