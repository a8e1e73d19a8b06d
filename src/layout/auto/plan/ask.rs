//! What a convention can ask for.

use crate::geometry::Vector;
use crate::layout::auto::skeleton::network::Dart;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// Straight, or as the author gave it.
    Straight,
    /// Part of a ring or an arch.
    OnRing,
    /// Beside a ring's line, on its inside. The angles at its ends decide its bend.
    InsideRing,
    /// Aims for this bend.
    Bowed(f64),
}

/// Where a path goes through a vertex: the dart back along it, and the dart onward.
pub(crate) type Joint = [Dart; 2];

/// Lines that lie on one circle.
#[derive(Clone, PartialEq)]
pub(crate) struct Ring {
    /// Where the two darts of a joint leave different nodes, a bubble lies between them.
    pub joints: Vec<Joint>,
    /// An arch is half a ring, which rises from a straight line along these darts.
    pub feet: Option<[Dart; 2]>,
    /// A small loop within a larger one.
    pub is_inner: bool,
}

impl Ring {
    pub fn darts(&self) -> impl Iterator<Item = Dart> + '_ {
        self.joints.iter().flatten().copied()
    }
}

/// The direction and length of a line outside the loops.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Heading {
    pub dart: Dart,
    /// The row that it heads for, and its angle from that row's outward direction, towards the row's later legs.
    pub row: usize,
    pub turn: f64,
    /// In usual lengths.
    pub length: f64,
    /// It must come nearer to the row, as time runs.
    pub advances: bool,
}

/// A length in usual lengths, and the stiffness with which a line keeps it.
pub(crate) type Length = (f64, f64);

#[derive(Clone)]
pub(crate) enum Ask {
    /// A chain of lines is straight and runs with time. Only one reading can have a line.
    Level(Vec<Dart>),
    /// The level line from this leg to that is a rail, which the sketch draws before all else.
    Rail([usize; 2]),
    /// Two nodes are at one height, and the first is earlier.
    SameHeight([usize; 2]),
    SameTime([usize; 2]),
    /// Along an axis, a node is midway between two others.
    Midway(usize, [usize; 2], Vector),
    /// Two legs of a row end at one time.
    SideBySide([usize; 2]),
    /// The second leg of a row is so many usual lengths beyond the first.
    Gap([usize; 2], f64),
    /// The first reading to head a line has it.
    Heading(Heading),
    /// A line follows others, and keeps only the length of its heading.
    Follows(usize),
    /// A line runs exactly in this direction, whatever its heading.
    Along(Dart, Vector),
    /// A line is level or upright, whichever is nearer.
    OnAxis(usize),
    Straight(Joint),
    /// Three nodes lie on a straight line, in this order.
    InLine([usize; 3]),
    /// The line to this node stands square on a straight joint.
    Square(Joint, usize),
    /// The shape of a line, and roughly its bend to the left of the dart. Only one reading can have a line.
    Shape(Dart, Shape, f64),
    Ring(Ring),
    /// Two lines between the same nodes bend equally to either side.
    Twins([Dart; 2]),
    /// This reading says how a block's outline is drawn. Only one can.
    Outline(usize),
    /// A line lies within an outline or across a straight run, which decide its length.
    Enclosed(usize),
    /// The first reading to give a line a length has it.
    Length(usize, Length),
}

impl Ask {
    pub fn bow(dart: Dart, bend_to_left: f64) -> Self {
        let shape =
            if bend_to_left == 0.0 { Shape::Straight } else { Shape::Bowed(dart.sign() * bend_to_left) };
        Self::Shape(dart, shape, bend_to_left)
    }

    /// A branch that heads for a row.
    pub fn branch(dart: Dart, row: usize, turn: f64, length: f64) -> Self {
        Self::Heading(Heading { dart, row, turn, length, advances: true })
    }
}
