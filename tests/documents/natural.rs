//! Diagrams of natural size.
