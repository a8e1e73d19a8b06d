//! The description of a diagram: all that a layout knows. Vertices and lines are indices, and names never get here.
//! `lua/layout/description.lua` fills in the same fields.

use crate::geometry::{Point, Vector};
use crate::message::{one_of, record, words};

words! {
    /// What outranks what. A later rank never gains at the cost of an earlier one.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    pub(crate) enum Rank {
        /// What the author has stated.
        #[default]
        Author,
        Legibility,
        /// How books draw things.
        Convention,
        Taste,
    }
}

record! {
    /// Lengths are in bp, and angles in radians. A wish has [`Rank::Author`] unless it says otherwise.
    #[derive(Clone, Debug, Default)]
    pub(crate) struct Diagram {
        /// Lines are rubber bands as in feynmf, and only `measures` need a search.
        pub by_tension: bool,
        pub width: f64,
        pub height: f64,
        /// The usual length of a line, if layout is to ignore the box and take the room that it needs.
        pub natural: Option<f64>,
        /// At natural size, the size that ink and labels are to have.
        pub fit: Option<Fit>,
        /// At natural size, the finished drawing is turned by this angle. All else is given before the turn.
        pub turn: f64,
        pub nodes: Vec<Node>,
        pub edges: Vec<Edge>,
        pub labels: Vec<Label>,
        pub rows: Vec<Row>,
        pub equations: Vec<Equation>,
        pub measures: Vec<Measure>,
        pub riders: Vec<Rider>,
        /// [`Rank::Convention`]: legs that are one particle. Those between them in their row belong to it too.
        pub hadrons: Vec<Vec<usize>>,
        /// [`Rank::Taste`]: legs of free rows that should be next to each other.
        pub neighbours: Vec<[usize; 2]>,
        /// The drawing is to list the conventions that it follows.
        pub explain: bool,
    }
}

impl Diagram {
    /// The visible lines at a node.
    pub fn edges_at(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.edges.len()).filter(move |&index| {
            let edge = &self.edges[index];
            (edge.from == node || edge.to == node) && edge.ink.visible
        })
    }

    /// Whether a node is the free end of one visible line.
    pub fn is_end(&self, node: usize) -> bool {
        let mut edges = self.edges_at(node);
        edges.next().is_some_and(|edge| !self.edges[edge].is_loop()) && edges.next().is_none()
    }

    /// From a node to a place on its outline, given from -1 to 1 of the half extents.
    pub fn port_offset(&self, node: usize, place: Option<Vector>) -> Vector {
        let (outline, place) = (self.nodes[node].outline, place.unwrap_or_default());
        let offset = Vector::new(place.x * outline.half_width, place.y * outline.half_height);
        if outline.boxy { offset } else { offset * (1.0 / place.length().max(1.0)) }
    }

    pub fn row_of(&self, node: usize) -> Option<usize> {
        self.rows.iter().position(|row| row.legs.contains(&node))
    }

    /// The sides where time starts and ends: left and right, unless only the others have legs.
    pub fn time_sides(&self) -> [Side; 2] {
        let has = |sides: [Side; 2]| self.rows.iter().any(|row| sides.contains(&row.side));
        let (level, upright) = ([Side::Left, Side::Right], [Side::Bottom, Side::Top]);
        if has(upright) && !has(level) { upright } else { level }
    }
}

record! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Fit {
        pub width: Option<f64>,
        pub height: Option<f64>,
        /// A drawing that is narrower, or lower, keeps that side as it is.
        pub shrink_width: bool,
        pub shrink_height: bool,
    }
}

record! {
    /// A vertex.
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Node {
        /// Set for a vertex that was forced or frozen: it must not move.
        pub pinned: Option<Point>,
        pub outline: Outline,
        /// Moves this vertex alone, on the page, after the layout.
        pub shift: Vector,
    }
}

record! {
    /// The upright ellipse or rectangle that a vertex's shape fills.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Outline {
        pub half_width: f64,
        pub half_height: f64,
        pub boxy: bool,
    }
}

impl Outline {
    pub fn circle(radius: f64) -> Self {
        Self { half_width: radius, half_height: radius, boxy: false }
    }

    /// Of the circle that holds it.
    pub fn radius(self) -> f64 {
        match self.boxy {
            true => Vector::new(self.half_width, self.half_height).length(),
            false => self.half_width.max(self.half_height),
        }
    }
}

record! {
    /// A line.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Edge {
        pub from: usize,
        pub to: usize,
        pub ink: Ink,
        /// [`Rank::Taste`]: any finite number. A higher one shortens the line.
        pub tension: f64,
        pub route: Option<Route>,
        pub length: Option<f64>,
        pub axis: Option<Axis>,
        /// With the rails that it joins it is straight, and runs with time.
        pub rail: bool,
        /// It is a rail with the rest of the diagram on one side.
        pub boundary: Option<Boundary>,
        /// It takes no part in the layout, as a pointer does.
        pub note: bool,
        /// Where it meets the outline of its vertex, from -1 to 1 of the half width and half height.
        pub from_port: Option<Vector>,
        pub to_port: Option<Vector>,
    }
}

impl Default for Edge {
    fn default() -> Self {
        Self {
            from: 0,
            to: 0,
            ink: Ink::default(),
            tension: 1.0,
            route: None,
            length: None,
            axis: None,
            rail: false,
            boundary: None,
            note: false,
            from_port: None,
            to_port: None,
        }
    }
}

impl Edge {
    pub fn ends(&self) -> [usize; 2] {
        [self.from, self.to]
    }

    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    pub fn other_end(&self, node: usize) -> usize {
        if self.from == node { self.to } else { self.from }
    }

    pub fn is_rail(&self) -> bool {
        self.rail || self.boundary.is_some()
    }

    /// The same line, described from its other end.
    pub fn reversed(self) -> Self {
        let arrow = self.ink.arrow.map(|arrow| match arrow {
            Arrow::Forward => Arrow::Backward,
            Arrow::Backward => Arrow::Forward,
            Arrow::BothWays => Arrow::BothWays,
        });
        let boundary = self.boundary.map(|side| match side {
            Boundary::Left => Boundary::Right,
            Boundary::Right => Boundary::Left,
            Boundary::Either => Boundary::Either,
        });
        Self {
            from: self.to,
            to: self.from,
            ink: Ink { arrow, ..self.ink },
            route: self.route.map(Route::reversed),
            boundary,
            from_port: self.to_port,
            to_port: self.from_port,
            ..self
        }
    }
}

words! {
    /// A direction on the page.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) enum Axis { Level, Upright }
}

words! {
    /// The side of a boundary that has the rest of the diagram.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) enum Boundary { Left, Right, Either }
}

words! {
    /// A side of a line, as seen from its start.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) enum Hand { Left, Right }
}

impl Hand {
    pub fn of_sign(sign: f64) -> Self {
        if sign > 0.0 { Self::Left } else { Self::Right }
    }

    /// 1 for the left, and -1 for the right.
    pub fn sign(self) -> f64 {
        if self == Self::Left { 1.0 } else { -1.0 }
    }

    pub fn other(self) -> Self {
        Self::of_sign(-self.sign())
    }
}

record! {
    /// What layout knows of a line's style and options.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Ink {
        /// A phantom line pulls, but may be crossed and touched.
        pub visible: bool,
        pub arrow: Option<Arrow>,
        pub particle: Particle,
        /// How far its pattern strays from the path.
        pub reach: f64,
        pub patterned: bool,
        /// How many arrowheads and insertions share its length.
        pub marks: u32,
    }
}

impl Ink {
    pub fn has_arrow(&self) -> bool {
        self.arrow.is_some()
    }

    /// A wave, a coil or a zigzag.
    pub fn is_wavy(&self) -> bool {
        self.patterned && (self.particle == Particle::Vector || self.particle == Particle::Matter)
    }
}

words! {
    /// The way that a line's arrowheads point.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) enum Arrow { Forward, Backward, BothWays }
}

words! {
    /// In the order in which lines claim to run on through a vertex.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) enum Particle { #[default] Matter, Ghost, Scalar, Vector }
}

impl Particle {
    pub const ALL: [Self; 4] = [Self::Matter, Self::Ghost, Self::Scalar, Self::Vector];
}

one_of! {
    /// How a line gets from one end to the other.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub(crate) enum Route {
        /// A circular arc whose middle lies this many half-chords left of the chord's. 0 is straight.
        Arc(f64),
        Loop(Circle),
        Petal(Petal),
    }
}

impl Route {
    pub fn reversed(self) -> Self {
        if let Self::Arc(bend) = self { Self::Arc(0.0 - bend) } else { self }
    }
}

impl Default for Route {
    fn default() -> Self {
        Self::Arc(0.0)
    }
}

record! {
    /// A self-loop: a circle through the vertex, with its centre in the direction `angle`.
    /// The author may leave either part to the layout, which gives both.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Circle {
        pub angle: Option<f64>,
        pub diameter: Option<f64>,
    }
}

record! {
    /// A self-loop in the shape of a drop. It points along `angle`, and leaves its vertex at `opening` to either side.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Petal {
        pub angle: f64,
        pub length: f64,
        pub opening: f64,
    }
}

record! {
    /// The room that a label takes.
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Label {
        pub owner: Owner,
        pub width: f64,
        pub height: f64,
        pub side: Option<Hand>,
        /// The direction that the author gave the label of a vertex.
        pub angle: Option<f64>,
        /// A momentum arrow runs between the line and this label.
        pub momentum: bool,
    }
}

one_of! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub(crate) enum Owner { Node(usize), Edge(usize) }
}

impl Default for Owner {
    fn default() -> Self {
        Self::Node(0)
    }
}

words! {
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
}

impl Side {
    /// The direction that leaves the diagram by this side, and the one in which its legs follow each other.
    pub(crate) fn axes(self) -> Option<[Vector; 2]> {
        let (right, up) = (Vector::new(1.0, 0.0), Vector::new(0.0, 1.0));
        match self {
            Self::Left => Some([-right, up]),
            Self::Right => Some([right, up]),
            Self::Top => Some([up, right]),
            Self::Bottom => Some([-up, right]),
            Self::Surround => None,
        }
    }
}

record! {
    /// The legs of one side, in that side's order. An inner vertex among them is where an amputated leg was.
    #[derive(Clone, Debug)]
    pub(crate) struct Row {
        pub side: Side,
        pub legs: Vec<usize>,
        /// The rank of their order. Below the author's, legs change places to avoid a crossing.
        pub order: Rank,
        /// The rank of their being on this side. Below the author's, one may change sides to avoid a crossing.
        pub parting: Rank,
        /// They end in one column.
        pub column: bool,
    }
}

impl Default for Row {
    fn default() -> Self {
        Self { side: Side::Left, legs: Vec::new(), order: Rank::Author, parting: Rank::Author, column: false }
    }
}

record! {
    /// A node that stays at a fraction of an edge, whatever bend that takes.
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct Rider {
        pub node: usize,
        pub edge: usize,
        /// Absent where equations hold it on a line whose route is given.
        pub fraction: Option<f64>,
    }
}

/// `sum(coefficient * coordinate) = value`. Node `n` has the coordinates `2n` (x) and `2n + 1` (y).
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Equation {
    pub terms: Vec<(usize, f64)>,
    pub value: f64,
}

impl Equation {
    /// Two nodes have the same coordinate along a direction.
    pub fn abreast([from, to]: [usize; 2], along: Vector) -> Self {
        let terms =
            [(2 * from, -along.x), (2 * from + 1, -along.y), (2 * to, along.x), (2 * to + 1, along.y)];
        Self { terms: terms.into_iter().filter(|term| term.1.abs() > 1e-12).collect(), value: 0.0 }
    }
}

record!(impl Equation { terms: Vec<(usize, f64)>, value: f64 });

record! {
    /// A non-linear constraint on the chord between two nodes.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(crate) struct Measure {
        pub from: usize,
        pub to: usize,
        pub kind: MeasureKind,
    }
}

one_of! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub(crate) enum MeasureKind {
        Length(f64),
        /// The direction from `from` to `to`.
        Angle(f64),
    }
}

impl Default for MeasureKind {
    fn default() -> Self {
        Self::Length(0.0)
    }
}
