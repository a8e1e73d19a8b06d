//! The MetaPost emitter. What lines and shapes look like is left to `tex/feynmf-lua*.mp`.

mod listing;
mod program;

#[cfg(feature = "lua")]
pub(crate) use listing::{Sheet, Stroke};
