//! What every layout is given and gives back. Vertices and lines are indices; names never get here.

use crate::geometry::Point;

/// The part of the box's edge that a row of legs is placed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Side {
    /// From the bottom up.
    Left,
    /// From the bottom up.
    Right,
    /// From left to right.
    Top,
    /// From left to right.
    Bottom,
    /// Anticlockwise round the box, from the middle of its right side.
    Surround,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Problem {
    pub width: f64,
    pub height: f64,
    /// The usual length of a line, if automatic layout is to ignore the box and take the room that it needs.
    pub natural: Option<f64>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Rows of legs that automatic layout is to place, each in its side's order.
    pub legs: Vec<(Side, Vec<usize>)>,
    /// Automatic layout may reorder the legs within a row.
    pub free_legs: bool,
    pub equations: Vec<Equation>,
    pub measures: Vec<Measure>,
    pub captions: Vec<Caption>,
    /// Legs that are one particle. Those between them in their row belong to it too.
    pub hadrons: Vec<Vec<usize>>,
    pub riders: Vec<Rider>,
}

/// The room that a label takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Caption {
    pub owner: CaptionOwner,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum CaptionOwner {
    Node(usize),
    /// `left` is the user's choice of side. A momentum arrow runs between the line and its label.
    Edge {
        edge: usize,
        left: Option<bool>,
        momentum: bool,
    },
}

/// A node that stays at a fraction of an edge, whatever bend that takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rider {
    pub node: usize,
    pub edge: usize,
    pub fraction: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    /// Set for a vertex that was forced or frozen: it must not move.
    pub pinned: Option<Point>,
    /// Of its blob or dot, which other ink must clear.
    pub radius: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    /// 1 unless the user gave one. Any finite number.
    pub tension: f64,
    /// The user's own route, which layout keeps.
    pub route: Option<Route>,
    pub ink: Ink,
}

/// What layout knows of a line's style and options.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ink {
    /// A phantom line pulls, but may be crossed and touched.
    pub visible: bool,
    /// It has an arrow, and runs into the next such line head to tail.
    pub flows: bool,
    pub particle: Particle,
    /// How far its pattern strays from the path.
    pub reach: f64,
    pub patterned: bool,
    /// How many arrowheads and insertions share its length.
    pub marks: usize,
}

/// In the order in which lines claim to run on through a vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Particle {
    #[default]
    Matter,
    Ghost,
    Scalar,
    Vector,
}

impl Particle {
    pub const ALL: [Self; 4] = [Self::Matter, Self::Ghost, Self::Scalar, Self::Vector];
}

/// How a line gets from one end to the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Route {
    /// A circular arc whose middle lies this many half-chords left of the chord's. 0 is straight.
    Arc(f64),
    /// A self-loop: a circle through the vertex, with its centre in the direction `angle` (radians).
    /// In a user's route either part may be left to the layout; a layout's result gives both.
    Loop { angle: Option<f64>, diameter: Option<f64> },
    /// A self-loop that shares its vertex with others: a drop that points along `angle`, and leaves the vertex
    /// at `opening` to either side of that.
    Petal { angle: f64, length: f64, opening: f64 },
}

/// `sum(coefficient * coordinate) = value`. Node `n` has the coordinates `2n` (x) and `2n + 1` (y).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Equation {
    pub terms: Vec<(usize, f64)>,
    pub value: f64,
}

/// A non-linear constraint on the chord between two nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Measure {
    pub from: usize,
    pub to: usize,
    pub kind: MeasureKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MeasureKind {
    Length(f64),
    /// The direction from `from` to `to`, in radians.
    Angle(f64),
}

/// Indices of [`Problem::measures`] that cannot hold together with the pins and equations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Impossible(pub Vec<usize>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drawing {
    /// The problem's own, unless it is of natural size.
    pub size: [f64; 2],
    pub positions: Vec<Point>,
    /// One for each edge.
    pub routes: Vec<Route>,
}
