//! The MetaPost emitter. What lines and shapes look like is left to `tex/feynmf-lua*.mp`.

mod appearance;
mod listing;
mod program;

pub(crate) use appearance::{Decoration, Style};
#[cfg(feature = "lua")]
pub(crate) use {appearance::flows, listing::Sheet, listing::Stroke};
