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
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Rows of legs that automatic layout is to place, each in its side's order.
    pub legs: Vec<(Side, Vec<usize>)>,
    /// Automatic layout may reorder the legs within a row.
    pub free_legs: bool,
    pub equations: Vec<Equation>,
    pub measures: Vec<Measure>,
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
    /// A phantom line pulls, but may be crossed and touched.
    pub visible: bool,
    /// A fermion line: it should run smoothly into the next one, head to tail.
    pub flows: bool,
}

/// How a line gets from one end to the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Route {
    /// A circular arc whose middle lies this many half-chords left of the chord's. 0 is straight.
    Arc(f64),
    /// A self-loop: a circle through the vertex, with its centre in the direction `angle` (radians).
    /// In a user's route either part may be left to the layout; a layout's result gives both.
    Loop { angle: Option<f64>, diameter: Option<f64> },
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
    pub positions: Vec<Point>,
    /// One for each edge.
    pub routes: Vec<Route>,
}
