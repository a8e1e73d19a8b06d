//! The translated searches.
