//! Lays out Feynman diagrams from their graphs, and emits MetaPost that draws them.
//!
//! ```
//! use feynmf_lua::{Graph, Side};
//!
//! let mut graph = Graph::new(120.0, 60.0)?;
//! let (i, v, o) = (graph.vertex("i")?, graph.vertex("v")?, graph.vertex("o")?);
//! graph.legs(Side::Left, &[i])?;
//! graph.legs(Side::Right, &[o])?;
//! graph.line(i, v, "fermion")?;
//! let photon = graph.line(v, o, "photon")?;
//! graph.set_tension(photon, 2.0)?;
//! graph.solve()?;
//! assert!((graph.position(v)?.x - 80.0).abs() < 1e-9);
//! println!("{}", graph.metapost()?);
//! # Ok::<(), feynmf_lua::Error>(())
//! ```

mod error;
#[allow(unsafe_code)]
#[cfg(not(target_arch = "wasm32"))]
mod ffi;
mod gallery;
mod geometry;
mod graph;
mod labels;
mod layout;
#[cfg(feature = "lua")]
mod lua;
mod message;
mod metapost;
pub mod process;
#[doc(hidden)]
pub mod search;
mod traits;

pub use error::Error;
pub use gallery::Gallery;
pub use geometry::Point;
pub use graph::{Graph, Label, Layout, Line, Vertex};
pub use layout::diagram::Side;
