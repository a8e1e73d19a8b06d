//! Graph notation.
