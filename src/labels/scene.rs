//! What the label search is given and gives back. Angles are in radians.

use crate::error::Result;
use crate::geometry::Point;
use crate::layout::diagram::Hand;
use crate::message::{Encoded, Reader, Writer, one_of, record};

record! {
    #[derive(Clone, Debug, Default)]
    pub(crate) struct Scene {
        /// The diagram's box.
        pub width: f64,
        pub height: f64,
        /// Whether labels must stay inside that width, and that height.
        pub keeps_width: bool,
        pub keeps_height: bool,
        pub ink: Vec<Ink>,
        /// Where lines cross. A label there could belong to either.
        pub crossings: Points,
        pub labels: Vec<Label>,
    }
}

record! {
    /// Everything within `reach` of a polyline. One point makes a disc.
    #[derive(Clone, Debug, Default)]
    pub(crate) struct Ink {
        pub points: Points,
        /// Negative for a phantom line, which can own a label but is in nobody's way.
        pub reach: f64,
        /// The polyline is closed, and its inside is ink too: a blob, a polygon, a label placed by the user.
        pub solid: bool,
    }
}

/// Lua has them as one list, with x and y in turn.
#[derive(Clone, Debug, Default)]
pub(crate) struct Points(pub Vec<Point>);

impl Encoded for Points {
    fn read(reader: &mut Reader) -> Result<Self> {
        Ok(Self(Vec::<f64>::read(reader)?.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect()))
    }
    fn write(&self, writer: &mut Writer) {
        self.0.iter().flat_map(|point| [point.x, point.y]).collect::<Vec<f64>>().write(writer);
    }
    fn form(out: &mut String) {
        Vec::<f64>::form(out);
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Label {
        pub width: f64,
        pub height: f64,
        pub owner: Owner,
    }
}

one_of! {
    #[derive(Clone, Copy, Debug)]
    pub(crate) enum Owner {
        Vertex(AtVertex),
        Line(OnLine),
    }
}

impl Default for Owner {
    fn default() -> Self {
        Self::Vertex(AtVertex::default())
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct AtVertex {
        pub at: Point,
        /// Of the vertex's shape.
        pub radius: f64,
        /// The user's choice of direction, which holds.
        pub angle: Option<f64>,
        /// A direction that the label leaves only so as not to touch something.
        pub wanted: Option<f64>,
        /// The way out of the loop that the vertex lies on.
        pub outside: Option<f64>,
        /// The label is a pin, with a pointer of about this length.
        pub pointer: Option<f64>,
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct OnLine {
        pub ink: usize,
        /// The user's choices: a fraction of the line's length, and a side.
        pub fraction: Option<f64>,
        pub side: Option<Hand>,
        /// The outside of the loop that the line lies on.
        pub outside: Option<Hand>,
        /// Where layout has left room.
        pub room: Option<Hand>,
        pub arrow: Option<Arrow>,
    }
}

record! {
    /// A momentum arrow that runs beside the line, between it and the label, centred on the label's fraction.
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Arrow {
        /// From the middle of the line to the shaft.
        pub offset: f64,
        /// Measured along the line.
        pub length: f64,
        /// Half the width of the head.
        pub reach: f64,
    }
}

record! {
    /// One for each label. `fraction` and `left` mean nothing for a vertex.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Placement {
        pub centre: Point,
        pub fraction: f64,
        pub left: bool,
        /// It has so much air to all the scene's ink that nobody need look again.
        pub clear: bool,
    }
}

/// The search compares every label with every other.
pub(crate) const MAX_LABELS: usize = 500;
