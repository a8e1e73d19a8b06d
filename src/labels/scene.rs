//! What the label search is given and gives back.

use crate::geometry::Point;

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    /// The diagram's box. Labels may leave it.
    pub width: f64,
    pub height: f64,
    pub ink: Vec<Ink>,
    pub requests: Vec<Request>,
}

/// Everything within `reach` of a polyline. One point makes a disc.
#[derive(Clone, Debug)]
pub(crate) struct Ink {
    pub points: Vec<Point>,
    /// Negative for a phantom line, which can own a label but is in nobody's way.
    pub reach: f64,
    /// The polyline is closed, and its inside is ink too: a blob, a polygon, a label placed by the user.
    pub solid: bool,
}

/// A label that wants a place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub width: f64,
    pub height: f64,
    pub owner: Owner,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Owner {
    /// A vertex whose decoration has this radius. `angle` (radians) is the user's choice of direction.
    Vertex { at: Point, radius: f64, angle: Option<f64> },
    /// The line `ink`. `fraction` (of its length) and `left` are the user's choices.
    Line { ink: usize, fraction: Option<f64>, left: Option<bool>, arrow: Option<Arrow> },
}

/// A momentum arrow that runs beside the line, between it and the label, centred on the label's fraction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrow {
    /// From the middle of the line to the shaft.
    pub offset: f64,
    /// Measured along the line.
    pub length: f64,
    /// Half the width of the head.
    pub reach: f64,
}

/// The way out of the loop that a label's owner lies on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outside {
    /// Of a line: whether it is on the left.
    pub left: Option<bool>,
    /// Of a vertex, in radians.
    pub towards: Option<f64>,
}

/// One for each request. `fraction` and `left` mean nothing for a vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub centre: Point,
    pub fraction: f64,
    pub left: bool,
}

/// The search compares every label with every other.
pub(crate) const MAX_LABELS: usize = 500;
