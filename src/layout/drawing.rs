//! The drawing of a diagram: all that a layout has decided. `lua/layout/apply.lua` reads the same fields.

use super::diagram::{Hand, Rank, Route};
use crate::geometry::{Point, Vector};
use crate::message::{record, words};

record! {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub(crate) struct Drawing {
        /// The diagram's own, unless it is of natural size.
        pub size: [f64; 2],
        pub positions: Vec<Point>,
        /// Under the tension layout, the nodes whose positions mean nothing since nothing holds them.
        pub adrift: Vec<usize>,
        /// One for each edge, under automatic layout.
        pub lines: Vec<DrawnLine>,
        pub crossings: Vec<Crossing>,
        /// The height of a level line that runs through the whole diagram.
        pub through: Option<f64>,
        /// What the check has found wrong with it.
        pub faults: Vec<Fault>,
        /// The least size at which it is legible, if it is not at the size that was asked for.
        pub least_size: Option<[f64; 2]>,
        pub conventions: Vec<Applied>,
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct DrawnLine {
        pub route: Route,
        /// The outside of the loop that it lies on.
        pub outside: Option<Hand>,
        /// Where room was made for its label.
        pub label_side: Option<Hand>,
        /// From its vertex to where it meets a box or a wide blob.
        pub from_offset: Option<Vector>,
        pub to_offset: Option<Vector>,
    }
}

impl DrawnLine {
    /// The same line, as seen from its other end.
    pub fn reversed(self) -> Self {
        Self {
            route: self.route.reversed(),
            outside: self.outside.map(Hand::other),
            label_side: self.label_side.map(Hand::other),
            from_offset: self.to_offset,
            to_offset: self.from_offset,
        }
    }
}

impl Drawing {
    /// Restates which nodes and edges its faults and conventions are about. Those that have no index are left out.
    pub fn renumber_notes(
        &mut self,
        node: &dyn Fn(usize) -> Option<usize>,
        edge: &dyn Fn(usize) -> Option<usize>,
    ) {
        let renumber = |indices: &mut Vec<usize>, new: &dyn Fn(usize) -> Option<usize>| {
            for index in std::mem::take(indices).into_iter().filter_map(new) {
                indices.extend((!indices.contains(&index)).then_some(index));
            }
        };
        for fault in &mut self.faults {
            renumber(&mut fault.nodes, node);
            renumber(&mut fault.edges, edge);
        }
        self.conventions.iter_mut().for_each(|applied| renumber(&mut applied.edges, edge));
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Crossing {
        pub over: usize,
        /// The edge that gets a gap.
        pub under: usize,
        pub at: Point,
        /// Of the angle between them.
        pub sine: f64,
    }
}

record! {
    /// A convention that a drawing follows, and where.
    #[derive(Clone, Debug, Default, PartialEq)]
    pub(crate) struct Applied {
        pub name: String,
        pub edges: Vec<usize>,
    }
}

record! {
    /// A breach of the author's word or of legibility.
    #[derive(Clone, Debug, Default, PartialEq)]
    pub(crate) struct Fault {
        pub kind: FaultKind,
        pub rank: Rank,
        pub nodes: Vec<usize>,
        pub edges: Vec<usize>,
        pub measures: Vec<usize>,
    }
}

words! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) enum FaultKind {
        /// A fixed length or angle is out of range, or has one vertex for both ends.
        #[default]
        BadMeasure,
        /// Fixed lengths and angles conflict with each other or with the places.
        ImpossibleMeasure,
        /// A line does not have the length or the direction that it was given.
        BrokenLine,
        BrokenRail,
        BrokenColumn,
        LegsOutOfOrder,
        LegAgainstTime,
        FlatLoop,
        SmearedVertex,
        NeedlessCrossing,
        ShallowCrossing,
        /// A line passes through a vertex that is not its own, or runs along another line.
        Overlap,
        ShortLine,
        LongLine,
    }
}

impl FaultKind {
    pub fn rank(self) -> Rank {
        match self {
            Self::BadMeasure
            | Self::ImpossibleMeasure
            | Self::BrokenLine
            | Self::BrokenRail
            | Self::BrokenColumn
            | Self::LegsOutOfOrder => Rank::Author,
            _ => Rank::Legibility,
        }
    }

    pub fn at(self, nodes: &[usize], edges: &[usize]) -> Fault {
        Fault {
            kind: self,
            rank: self.rank(),
            nodes: nodes.to_vec(),
            edges: edges.to_vec(),
            measures: Vec::new(),
        }
    }
}

/// Indices of a diagram's measures that cannot hold together with its pins and equations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Impossible(pub Vec<usize>);
