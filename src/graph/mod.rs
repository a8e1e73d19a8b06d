//! The graph builder: vertices, lines and legs.

mod constraints;
mod labelling;
mod solving;

use std::collections::HashMap;

use crate::error::{Error, MAX_LENGTH, Result, at_most, bounded, extent};
use crate::gallery::Gallery;
use crate::geometry::Point;
use crate::layout::diagram::{Circle, Edge, Hand, Measure, Petal, Route, Side};
use crate::layout::elimination::{Affine, Elimination};
use crate::layout::limits::{self, MAX_BEND, MAX_TENSION};
use crate::traits::{Decoration, Style};

pub use labelling::Label;
pub(crate) use labelling::LabelData;

pub(crate) const MAX_VERTICES: usize = 50_000;
const MAX_LINES: usize = 200_000;
const MAX_HADRONS: usize = 1000;

/// A vertex of the graph that gave it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Vertex(pub(crate) usize);

/// A line of the graph that gave it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line(pub(crate) usize);

/// How [`Graph::solve`] chooses positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Lines are rubber bands, as in feynmf.
    #[default]
    Tension,
    /// A textbook drawing from the bare graph, with the legs of each side in their given order.
    Auto,
    /// As `Auto`, but legs may be reordered within their side.
    AutoFreeLegs,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct VertexData {
    pub name: String,
    /// Set by a gallery, [`Graph::place`] or [`Graph::solve`].
    pub pinned: Option<Point>,
    pub radius: f64,
    pub decoration: Option<Decoration>,
    /// Indices of the lines that end here.
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct LineData {
    pub edge: Edge,
    /// None where the caller supplies the drawing code.
    pub style: Option<Style>,
    /// The outside of its loop, once automatic layout has said.
    pub outside: Option<Hand>,
}

/// A diagram under construction. Lengths are in bp, from the lower left corner of its box.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) vertices: Vec<VertexData>,
    pub(crate) lines: Vec<LineData>,
    pub(crate) labels: Vec<LabelData>,
    by_name: HashMap<String, Vertex>,
    pub(crate) layout: Layout,
    gallery: Gallery,
    legs: Vec<(Side, Vec<usize>)>,
    constraints: Elimination,
    measures: Vec<Measure>,
    /// The usual length of a line, if the graph is of natural size.
    natural: Option<f64>,
    hadrons: Vec<Vec<usize>>,
}

impl Graph {
    /// An empty graph in a box of this size.
    pub fn new(width: f64, height: f64) -> Result<Self> {
        Ok(Self {
            width: extent("width", width)?,
            height: extent("height", height)?,
            vertices: Vec::new(),
            lines: Vec::new(),
            labels: Vec::new(),
            by_name: HashMap::new(),
            layout: Layout::default(),
            gallery: Gallery::default(),
            legs: Vec::new(),
            constraints: Elimination::default(),
            measures: Vec::new(),
            natural: None,
            hadrons: Vec::new(),
        })
    }

    /// An empty graph that automatic layout makes as large as it needs to be, with lines of about this length.
    ///
    /// Its box is three lengths by two until the first [`solve`](Self::solve) fits it to the lines.
    pub fn natural(length: f64) -> Result<Self> {
        limits::usual_length(length)?;
        Ok(Self { natural: Some(length), layout: Layout::Auto, ..Self::new(3.0 * length, 2.0 * length)? })
    }

    /// The width and height of the box.
    pub fn size(&self) -> (f64, f64) {
        (self.width, self.height)
    }

    /// Chooses the layout. Do it before [`legs`](Self::legs), which the tension layout places at once.
    pub fn set_layout(&mut self, layout: Layout) -> Result<()> {
        if !self.legs.is_empty() && (layout == Layout::Tension) != (self.layout == Layout::Tension) {
            return Err(Error::Invalid("choose the layout before naming the legs".into()));
        }
        self.layout = layout;
        Ok(())
    }

    /// Chooses the galleries for later calls of [`legs`](Self::legs).
    pub fn set_gallery(&mut self, gallery: Gallery) {
        self.gallery = gallery;
    }

    /// The vertex of this name, added if it is new. Names only serve messages.
    pub fn vertex(&mut self, name: &str) -> Result<Vertex> {
        if let Some(&vertex) = self.by_name.get(name) {
            return Ok(vertex);
        }
        at_most("vertices", self.vertices.len() + 1, MAX_VERTICES)?;
        let vertex = Vertex(self.vertices.len());
        self.vertices.push(VertexData { name: name.into(), ..VertexData::default() });
        self.by_name.insert(name.into(), vertex);
        Ok(vertex)
    }

    /// Adds a line of tension 1 in a built-in style, such as `fermion`, `photon` or `phantom`.
    pub fn line(&mut self, from: Vertex, to: Vertex, style: &str) -> Result<Line> {
        let style = Style::named(style)?;
        let line = self.bare_line(from, to, 1.0)?;
        let data = &mut self.lines[line.0];
        data.edge.ink = style.ink;
        data.style = Some(style);
        Ok(line)
    }

    pub(crate) fn bare_line(&mut self, from: Vertex, to: Vertex, tension: f64) -> Result<Line> {
        let (from, to) = (self.index(from)?, self.index(to)?);
        let tension = bounded("tension", tension, MAX_TENSION)?;
        at_most("lines", self.lines.len() + 1, MAX_LINES)?;
        let line = self.lines.len();
        let edge = Edge { from, to, tension, ..Edge::default() };
        self.lines.push(LineData { edge, style: None, outside: None });
        self.vertices[from].lines.push(line);
        if to != from {
            self.vertices[to].lines.push(line);
        }
        Ok(Line(line))
    }

    /// Sets how hard a line pulls. It may be zero or negative. A self-loop shrinks with its tension.
    pub fn set_tension(&mut self, line: Line, tension: f64) -> Result<()> {
        self.edge_mut(line)?.tension = bounded("tension", tension, MAX_TENSION)?;
        Ok(())
    }

    /// Bends a line into a circular arc whose middle lies `bend` half-chords to its left.
    pub fn set_bend(&mut self, line: Line, bend: f64) -> Result<()> {
        let edge = self.edge_mut(line)?;
        if edge.from == edge.to {
            return Err(Error::Invalid("a self-loop has no bend".into()));
        }
        edge.route = Some(Route::Arc(bounded("bend", bend, MAX_BEND)?));
        Ok(())
    }

    /// The bend that was set, or that automatic layout chose. It is 0 for a straight line or a self-loop.
    pub fn bend(&self, line: Line) -> Result<f64> {
        Ok(if let Some(Route::Arc(bend)) = self.edge(line)?.route { bend } else { 0.0 })
    }

    /// The centre of the circle that automatic layout chose for a self-loop, or the middle of its drop.
    pub fn loop_centre(&self, line: Line) -> Result<Point> {
        let edge = self.edge(line)?;
        let (Some(Route::Loop(Circle { angle: Some(angle), diameter: Some(diameter) }))
        | Some(Route::Petal(Petal { angle, length: diameter, .. }))) = edge.route
        else {
            return Err(Error::Invalid("this line is not a self-loop placed by automatic layout".into()));
        };
        let outwards = crate::geometry::Vector::from_angle(angle);
        Ok(self.position(Vertex(edge.from))?.moved(outwards * (diameter / 2.0)))
    }

    /// Draws a shape such as `circle` or `square` at a vertex, with a fill such as `full` or `shaded`.
    pub fn decorate(&mut self, vertex: Vertex, shape: &str, size: f64, fill: &str) -> Result<()> {
        let index = self.index(vertex)?;
        let decoration = Decoration::new(shape, extent("size", size)?, fill)?;
        (self.vertices[index].decoration, self.vertices[index].radius) =
            (Some(decoration), decoration.radius);
        Ok(())
    }

    /// Makes these vertices the legs of one side, in that side's order.
    pub fn legs(&mut self, side: Side, vertices: &[Vertex]) -> Result<()> {
        let row = self.indices(vertices)?;
        if self.layout == Layout::Tension {
            let places = self.gallery.places(side, self.width, self.height, row.len());
            row.iter().zip(places).for_each(|(&index, place)| self.pin(index, place));
        }
        self.legs.push((side, row));
        Ok(())
    }

    /// Tells automatic layout that these legs of one side, and those between them, are one hadron.
    pub fn hadron(&mut self, legs: &[Vertex]) -> Result<()> {
        at_most("hadrons", self.hadrons.len() + 1, MAX_HADRONS)?;
        self.hadrons.push(self.indices(legs)?);
        Ok(())
    }

    /// Puts a vertex at a point, whatever placed it before.
    pub fn place(&mut self, vertex: Vertex, at: Point) -> Result<()> {
        let index = self.index(vertex)?;
        self.pin(index, Point::new(bounded("x", at.x, MAX_LENGTH)?, bounded("y", at.y, MAX_LENGTH)?));
        Ok(())
    }

    /// Where a vertex is, once a gallery, a constraint, [`place`](Self::place) or [`solve`](Self::solve) has said.
    pub fn position(&self, vertex: Vertex) -> Result<Point> {
        let index = self.index(vertex)?;
        self.known_position(index).ok_or_else(|| Error::Undetermined(self.names([index])))
    }

    pub(crate) fn known_position(&self, index: usize) -> Option<Point> {
        self.vertices[index].pinned.or_else(|| {
            let [x, y] = [0, 1].map(|axis| self.coordinate(2 * index + axis));
            (x.terms.is_empty() && y.terms.is_empty()).then(|| Point::new(x.constant, y.constant))
        })
    }

    /// A coordinate, in terms of those that no constraint has eliminated.
    fn coordinate(&self, coordinate: usize) -> Affine {
        match self.vertices[coordinate / 2].pinned {
            Some(at) => Affine::constant([at.x, at.y][coordinate % 2]),
            None => self.constraints.reduce(&Affine::unknown(coordinate)),
        }
    }

    fn pin(&mut self, index: usize, at: Point) {
        if self.vertices[index].pinned.is_none() && self.constraints.len() > 0 {
            // Vertices tied to this one follow it, unless the constraints had settled them already.
            for (axis, value) in [at.x, at.y].into_iter().enumerate() {
                self.constraints.equate(&Affine { terms: vec![(2 * index + axis, 1.0)], constant: -value });
            }
        }
        self.vertices[index].pinned = Some(at);
    }

    pub(crate) fn index(&self, vertex: Vertex) -> Result<usize> {
        if vertex.0 < self.vertices.len() { Ok(vertex.0) } else { Err(foreign("vertex")) }
    }

    fn indices(&self, vertices: &[Vertex]) -> Result<Vec<usize>> {
        at_most("vertices in a list", vertices.len(), MAX_VERTICES)?;
        vertices.iter().map(|&vertex| self.index(vertex)).collect()
    }

    pub(crate) fn edge(&self, line: Line) -> Result<&Edge> {
        self.lines.get(line.0).map(|data| &data.edge).ok_or_else(|| foreign("line"))
    }

    pub(crate) fn edge_mut(&mut self, line: Line) -> Result<&mut Edge> {
        self.lines.get_mut(line.0).map(|data| &mut data.edge).ok_or_else(|| foreign("line"))
    }

    fn names(&self, indices: impl IntoIterator<Item = usize>) -> Vec<String> {
        indices.into_iter().map(|index| self.vertices[index].name.clone()).collect()
    }
}

fn foreign(what: &str) -> Error {
    Error::Invalid(format!("this graph has no such {what}"))
}
