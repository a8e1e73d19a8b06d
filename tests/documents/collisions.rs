//! Features that share a line or a vertex.
