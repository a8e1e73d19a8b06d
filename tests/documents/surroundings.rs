//! Diagrams among other packages, drivers and preambles.
