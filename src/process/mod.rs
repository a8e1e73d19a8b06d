//! Finds the tree and one-loop diagrams of a process, which is written as in MadGraph.

// `syntax` reads the text. For each choice of legs in `scattering`, `currents` builds the trees over every set of
// them, and `rings` closes loops on those. `tally` keeps what has the wanted order, `diagram` sorts and writes it
// out, and `decays` joins the parts of a chain.

mod conservation;
mod currents;
mod decays;
mod diagram;
mod merge;
mod model;
mod refusal;
pub(crate) mod request;
mod rings;
mod scattering;
mod syntax;
mod table;
mod tally;
#[cfg(test)]
mod tests;

use crate::error::Result;
use crate::message::words;
pub use model::Model;

words! {
    /// How many loops the diagrams of a process have. Its decays always have the fewest.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    #[non_exhaustive]
    pub enum Loops {
        /// None, or one if the process has no tree.
        #[default]
        Fewest,
        /// Trees.
        Zero,
        /// One loop, without tadpoles and without loops on a leg.
        One,
    }
}

words! {
    /// Which powers of the couplings count.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    #[non_exhaustive]
    pub enum Orders {
        /// The fewest powers of the electroweak coupling.
        #[default]
        Leading,
        /// Any.
        All,
    }
}

/// One diagram of a process. Its first vertices are the ends of its legs, in the order of the process.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// How many legs come in.
    pub incoming: usize,
    /// How many go out. A particle that decays is replaced by what it decays to.
    pub outgoing: usize,
    /// How many vertices there are, with the ends of the legs.
    pub vertices: usize,
    /// Line `k` is the leg at vertex `k`, and points forwards in time. The inner lines follow the legs.
    pub lines: Vec<Propagator>,
}

/// A line of a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Propagator {
    /// The vertex that the particle leaves.
    pub from: usize,
    /// The vertex that it reaches.
    pub to: usize,
    /// Its name in the model.
    pub particle: String,
}

impl Model {
    /// The diagrams of a process such as `g g > t t~, t > b W+`, in an order that stays the same in every
    /// release. A process with no diagram is refused, and the error says why.
    ///
    /// ```
    /// use feynmf_lua::process::{Loops, Model, Orders};
    ///
    /// let diagrams = Model::standard().diagrams("e+ e- > W+ W-", Loops::Fewest, Orders::Leading)?;
    /// let exchanged: Vec<_> = diagrams.iter().map(|diagram| &diagram.lines[4].particle).collect();
    /// assert_eq!(exchanged, ["a", "Z", "ve~"]);
    /// # Ok::<(), feynmf_lua::Error>(())
    /// ```
    pub fn diagrams(&self, process: &str, loops: Loops, orders: Orders) -> Result<Vec<Diagram>> {
        let found = decays::Chain::find(self, &syntax::read(self, process)?, loops, orders)?.list(self)?;
        Ok(found.iter().map(|drawing| self.named(drawing)).collect())
    }

    fn named(&self, drawing: &diagram::Drawing) -> Diagram {
        let named = |line: &diagram::Line| Propagator {
            from: line.from,
            to: line.to,
            particle: self.particles[line.particle].name.clone(),
        };
        Diagram {
            incoming: drawing.incoming,
            outgoing: drawing.legs - drawing.incoming,
            vertices: drawing.vertices,
            lines: drawing.lines.iter().map(named).collect(),
        }
    }
}
