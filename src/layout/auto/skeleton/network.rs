//! Nodes, and the lines between them. A self-loop is a line to a further node at its centre.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::geometry::Vector;
use crate::layout::diagram::{Circle, Diagram, Edge, Ink, Outline, Petal, Route};

/// Half the opening of a self-loop that shares its vertex, at most, and the air on each side of it.
const WIDEST_PETAL: f64 = 36.0 * PI / 180.0;
const BESIDE_PETAL: f64 = 13.0 * PI / 180.0;
/// Half the opening of a self-loop that would smear into a wave or coil if it touched it.
const CLEAR_OF_WAVE: f64 = 50.0 * PI / 180.0;
/// An outline whose sides differ by less than this factor has lines on its left and right, as time runs.
pub(crate) const NEARLY_SQUARE: f64 = 1.3;

/// One end of a line, pointing away from its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dart {
    pub line: usize,
    pub end: usize,
}

impl Dart {
    pub fn reversed(self) -> Self {
        Self { line: self.line, end: 1 - self.end }
    }

    /// Turns the line's bend into a bend to the left of this dart, and back.
    pub fn sign(self) -> f64 {
        if self.end == 0 { 1.0 } else { -1.0 }
    }
}

/// An edge. A self-loop is its spoke: a straight line from the vertex to the circle's centre.
pub(crate) struct Line {
    pub ends: [usize; 2],
    pub is_loop: bool,
    /// The angle between a self-loop and its spoke at the vertex. A right angle makes a circle.
    pub opening: f64,
    /// A self-loop's radius over the length of its spoke.
    pub fullness: f64,
    pub given_bend: Option<f64>,
    pub tension: f64,
    pub ink: Ink,
    /// How much of it the blobs at its ends hide.
    pub hidden: f64,
    pub is_wavy: bool,
    /// The author has fixed its direction.
    pub is_directed: bool,
    pub ports: [Option<Port>; 2],
}

/// Where a line meets the side of a box or a wide blob.
#[derive(Clone, Copy)]
pub(crate) struct Port {
    /// From the vertex.
    pub offset: Vector,
    /// Square to that side.
    pub outward: Vector,
}

impl Port {
    /// `place` runs from -1 to 1 of the outline's half extents. A corner belongs to the longer side.
    fn new(diagram: &Diagram, node: usize, place: Vector, unit: f64) -> Self {
        let (outline, offset) =
            (diagram.nodes[node].outline, diagram.port_offset(node, Some(place)) * (1.0 / unit));
        let lead = place.x.abs() - place.y.abs();
        let is_sideways = if lead.abs() < 1e-6 {
            outline.half_height * NEARLY_SQUARE > outline.half_width
        } else {
            lead > 0.0
        };
        let outward =
            if is_sideways { Vector::new(place.x.signum(), 0.0) } else { Vector::new(0.0, place.y.signum()) };
        Self { offset, outward }
    }
}

impl Line {
    pub fn is_petal(&self) -> bool {
        self.opening < FRAC_PI_2
    }
}

/// All the visible lines between two nodes, as darts from the first.
pub(crate) struct Link {
    pub ends: [usize; 2],
    pub darts: Vec<Dart>,
}

#[derive(Clone, Default)]
pub(crate) struct Node {
    pub radius: f64,
    pub has_ports: bool,
    pub pinned: bool,
    /// A pin, an equation or a measure has a say in where it goes.
    pub constrained: bool,
    /// The self-loop whose centre this is.
    pub centre_of: Option<usize>,
    pub row: Option<usize>,
    /// A leg that may change places. Spacers and pinned legs keep theirs.
    pub movable: bool,
    /// The visible lines that leave here.
    pub darts: Vec<Dart>,
    /// Each neighbour, with the link to it.
    pub neighbours: Vec<(usize, usize)>,
}

pub(crate) struct Network {
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    pub links: Vec<Link>,
}

impl Network {
    /// With lengths in multiples of `unit`.
    pub fn new(diagram: &Diagram, unit: f64) -> Self {
        let mut nodes: Vec<Node> = (diagram.nodes.iter())
            .map(|node| Node {
                radius: node.outline.radius() / unit,
                pinned: node.pinned.is_some(),
                constrained: node.pinned.is_some(),
                ..Node::default()
            })
            .collect();
        let measured = diagram.measures.iter().flat_map(|measure| [measure.from, measure.to]);
        let related = diagram.equations.iter().flat_map(|equation| &equation.terms).map(|term| term.0 / 2);
        measured.chain(related).for_each(|node| nodes[node].constrained = true);
        let line = |index| add_line(&mut nodes, diagram, index, unit);
        let lines: Vec<Line> = (0..diagram.edges.len()).map(line).collect();
        let links = link(&mut nodes, &lines);
        Self { nodes, lines, links }
    }

    pub fn tail(&self, dart: Dart) -> usize {
        self.lines[dart.line].ends[dart.end]
    }

    pub fn head(&self, dart: Dart) -> usize {
        self.tail(dart.reversed())
    }

    pub fn link_between(&self, from: usize, to: usize) -> Option<usize> {
        self.nodes[from].neighbours.iter().find(|neighbour| neighbour.0 == to).map(|neighbour| neighbour.1)
    }

    /// The visible lines from one node to another.
    pub fn darts_between(&self, from: usize, to: usize) -> Vec<Dart> {
        self.nodes[from].darts.iter().copied().filter(|&dart| self.head(dart) == to).collect()
    }

    pub fn ink(&self, dart: Dart) -> Ink {
        self.lines[dart.line].ink
    }

    /// The nodes that a chain of darts visits.
    pub fn path(&self, darts: &[Dart]) -> Vec<usize> {
        darts
            .first()
            .map(|&dart| self.tail(dart))
            .into_iter()
            .chain(darts.iter().map(|&dart| self.head(dart)))
            .collect()
    }

    /// The lines that leave a node, without its self-loops.
    pub fn departures(&self, node: usize) -> impl Iterator<Item = Dart> + Clone {
        self.nodes[node].darts.iter().copied().filter(|dart| !self.lines[dart.line].is_loop)
    }

    /// Whether a dart ends at a leg that has no other line.
    pub fn ends_in_leg(&self, dart: Dart) -> bool {
        let head = &self.nodes[self.head(dart)];
        head.row.is_some() && head.darts.len() == 1
    }

    pub fn is_leg(&self, line: &Line) -> bool {
        line.ends
            .iter()
            .map(|&end| &self.nodes[end])
            .any(|end| end.row.is_some() || (end.pinned && end.darts.len() == 1))
    }

    /// The number of lines between each pair of nodes. Separate components count as a little further
    /// apart than the largest is wide. Also gives the first node of each node's component.
    pub fn hops(&self) -> (Vec<Vec<f64>>, Vec<usize>) {
        let (count, lines) = (self.nodes.len(), &self.lines);
        let mut hops = vec![vec![f64::INFINITY; count]; count];
        for line in lines {
            let [from, to] = line.ends;
            hops[from][to] = if line.is_loop { 0.7 } else { 1.0 };
            hops[to][from] = hops[from][to];
        }
        for via in 0..count {
            hops[via][via] = 0.0;
            let onward = hops[via].clone();
            for row in &mut hops {
                let first = row[via];
                row.iter_mut().zip(&onward).for_each(|(direct, second)| *direct = direct.min(first + second));
            }
        }
        let parts =
            hops.iter().map(|row| row.iter().position(|&hops| hops < f64::MAX).unwrap_or(0)).collect();
        let widest = hops
            .iter()
            .flatten()
            .filter(|hops| hops.is_finite())
            .fold(1.0, |most, &hops| f64::max(most, hops));
        hops.iter_mut().flatten().for_each(|hops| *hops = hops.min(widest + 0.5));
        (hops, parts)
    }
}

/// Circles through one point overlap unless there are just two, back to back. More become drops.
fn opening(diagram: &Diagram, edge: &Edge) -> f64 {
    match edge.route {
        Some(Route::Petal(Petal { opening, .. })) => return opening.clamp(BESIDE_PETAL, FRAC_PI_2),
        Some(Route::Loop(Circle { angle, diameter })) if angle.or(diameter).is_some() => return FRAC_PI_2,
        _ if edge.from != edge.to => return FRAC_PI_2,
        _ => {}
    }
    let here = || {
        diagram.edges.iter().filter(|other| other.ink.visible && [other.from, other.to].contains(&edge.from))
    };
    let loops = here().filter(|other| other.from == other.to).count();
    let share = match (loops, here().count() - loops) {
        (1, 2..) | (2, 0 | 2) if here().any(|other| other.ink.is_wavy()) => return CLEAR_OF_WAVE,
        (..2, _) | (2, 0 | 2) => return FRAC_PI_2,
        // A line runs through, and leaves a half turn on each side.
        (_, 2) => PI / loops.div_ceil(2) as f64,
        (_, lines) => TAU / (loops as f64 + 0.5 * lines as f64),
    };
    (0.5 * share - BESIDE_PETAL).max(0.2 * share).min(WIDEST_PETAL)
}

fn add_line(nodes: &mut Vec<Node>, diagram: &Diagram, index: usize, unit: f64) -> Line {
    let edge = &diagram.edges[index];
    let opening = opening(diagram, edge);
    let is_loop = edge.from == edge.to;
    let ends = [edge.from, if is_loop { nodes.len() } else { edge.to }];
    if is_loop {
        nodes.push(Node { centre_of: Some(index), ..Node::default() });
    }
    if edge.ink.visible {
        for end in 0..2 {
            nodes[ends[end]].darts.push(Dart { line: index, end });
        }
    }
    let given_bend = match edge.route {
        Some(Route::Arc(bend)) if !is_loop => Some(bend),
        _ => None,
    };
    let ink = Ink { reach: edge.ink.reach / unit, ..edge.ink };
    let fullness = if is_loop { libm::sin(opening) } else { 0.0 };
    let port = |node: usize, place: Option<Vector>| {
        place.filter(|_| !is_loop).map(|place| Port::new(diagram, node, place, unit))
    };
    let ports = [port(edge.from, edge.from_port), port(edge.to, edge.to_port)];
    for end in (0..2).filter(|&end| ports[end].is_some()) {
        // Its lines' ends mark its corners, so the circle need only fill its narrow way.
        let Outline { half_width, half_height, .. } = diagram.nodes[ends[end]].outline;
        nodes[ends[end]].radius = half_width.min(half_height) / unit;
        nodes[ends[end]].has_ports = true;
    }
    let hidden = (0..2).filter(|&end| ports[end].is_none()).map(|end| nodes[ends[end]].radius).sum();
    Line {
        ends,
        is_loop,
        hidden,
        opening,
        fullness,
        given_bend,
        tension: edge.tension,
        ink,
        is_wavy: ink.is_wavy(),
        is_directed: false,
        ports,
    }
}

fn link(nodes: &mut [Node], lines: &[Line]) -> Vec<Link> {
    let mut links: Vec<Link> = Vec::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.ink.visible) {
        let [from, to] = line.ends;
        if let Some(&(_, known)) = nodes[from].neighbours.iter().find(|neighbour| neighbour.0 == to) {
            let end = usize::from(links[known].ends[0] != from);
            links[known].darts.push(Dart { line: index, end });
        } else {
            nodes[from].neighbours.push((to, links.len()));
            nodes[to].neighbours.push((from, links.len()));
            links.push(Link { ends: line.ends, darts: vec![Dart { line: index, end: 0 }] });
        }
    }
    links
}
