//! The problem as the search sees it: in units of the box, with a node at each self-loop's centre.

use super::blocks::{self, Block};
use super::legs::{self, Row};
use crate::geometry::{Point, Vector};
use crate::layout::numeric::subspace::Subspace;
use crate::layout::problem::{Edge, MeasureKind, Problem, Route};

/// In a long, flat box the unit is this many short sides, so that clearances still fit across it.
const UNIT_IN_SHORT_SIDES: f64 = 1.5;
/// Graphs whose nodes must stand closer than this get proportionally smaller clearances.
const ROOMY_SPACING: f64 = 0.22;

/// One end of a line, pointing away from its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dart {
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
pub(super) struct Line {
    pub ends: [usize; 2],
    pub is_loop: bool,
    pub given_bend: Option<f64>,
    pub tension: f64,
    pub visible: bool,
    pub flows: bool,
}

/// All the visible lines between two nodes, as darts from the first.
pub(super) struct Link {
    pub ends: [usize; 2],
    pub darts: Vec<Dart>,
}

#[derive(Clone, Default)]
pub(super) struct Node {
    pub radius: f64,
    pub pinned: bool,
    /// A pin, an equation or a measure has a say in where it goes.
    pub constrained: bool,
    /// The self-loop whose centre this is.
    pub centre_of: Option<usize>,
    pub row: Option<usize>,
    /// The visible lines that leave here.
    pub darts: Vec<Dart>,
    /// Each neighbour, with the link to it.
    pub neighbours: Vec<(usize, usize)>,
}

/// The variables are two coordinates for each node, a bend for each line, and the usual line length.
pub(super) struct Model {
    /// In bp. Every other length here is a multiple of it.
    pub unit: f64,
    pub size: [f64; 2],
    /// A first guess at the length of a line, from the area of the box and the width of the graph.
    pub spacing: f64,
    /// The number of lines between each pair of nodes.
    pub hops: Vec<Vec<f64>>,
    /// At most 1: the factor on all clearances.
    pub room: f64,
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    pub links: Vec<Link>,
    pub blocks: Vec<Block>,
    pub rows: Vec<Row>,
    pub free_legs: bool,
    /// Fixed lengths and directions, from measures and from the user's self-loops.
    pub lengths: Vec<([usize; 2], f64)>,
    pub headings: Vec<([usize; 2], Vector)>,
    pub space: Subspace,
    /// The user has fixed some place, length or direction, so the drawing cannot be moved as a whole.
    pub anchored: bool,
}

impl Model {
    pub fn new(problem: &Problem) -> Self {
        let longest = problem.width.max(problem.height).max(1e-3);
        let [width, height] = [problem.width, problem.height].map(|side| side.max(1e-3 * longest));
        let unit = (width * height).sqrt().min(UNIT_IN_SHORT_SIDES * width.min(height));
        let size = [width / unit, height / unit];
        let mut nodes: Vec<Node> = (problem.nodes.iter())
            .map(|node| Node {
                radius: node.radius.max(0.0) / unit,
                pinned: node.pinned.is_some(),
                constrained: node.pinned.is_some(),
                ..Node::default()
            })
            .collect();
        let measured = problem.measures.iter().flat_map(|measure| [measure.from, measure.to]);
        let related = problem.equations.iter().flat_map(|equation| &equation.terms).map(|term| term.0 / 2);
        measured.chain(related).for_each(|node| nodes[node].constrained = true);
        let lines: Vec<Line> =
            problem.edges.iter().enumerate().map(|(index, edge)| add_line(&mut nodes, index, edge)).collect();
        let links = link(&mut nodes, &lines);
        let rows = legs::rows(problem, size, &mut nodes);
        let hops = hops(nodes.len(), &lines);
        let diameter = hops.iter().flatten().fold(1.0, |most, &hops| f64::max(most, hops));
        let spacing = (size[0] * size[1] / nodes.len() as f64).sqrt().min(size[0].max(size[1]) / diameter);
        let mut model = Self {
            unit,
            size,
            spacing,
            hops,
            room: (spacing / ROOMY_SPACING).min(1.0),
            blocks: blocks::find(&nodes, &links),
            space: Subspace::of(problem, 2 * nodes.len() + lines.len() + 1, unit),
            nodes,
            lines,
            links,
            rows,
            free_legs: problem.free_legs,
            lengths: Vec::new(),
            headings: Vec::new(),
            anchored: false,
        };
        model.add_measures(problem);
        model.add_routes(problem);
        model.anchored = !model.headings.is_empty() || model.nodes.iter().any(|node| node.constrained);
        legs::hold_to_sides(&mut model);
        model
    }

    fn add_measures(&mut self, problem: &Problem) {
        for measure in &problem.measures {
            let ends = [measure.from, measure.to];
            match measure.kind {
                MeasureKind::Length(length) => self.lengths.push((ends, length / self.unit)),
                MeasureKind::Angle(angle) => self.add_heading(ends, angle),
            }
        }
    }

    fn add_routes(&mut self, problem: &Problem) {
        for (index, edge) in problem.edges.iter().enumerate() {
            let Line { ends, is_loop, given_bend, visible, .. } = self.lines[index];
            if is_loop || !visible || given_bend.is_some() {
                self.space.fix(self.bend(index), given_bend.unwrap_or(0.0));
            }
            if let (true, Some(Route::Loop { angle, diameter })) = (is_loop, edge.route) {
                self.lengths.extend(diameter.map(|diameter| (ends, 0.5 * diameter.abs() / self.unit)));
                if let Some(angle) = angle {
                    self.add_heading(ends, angle);
                }
            }
        }
    }

    fn add_heading(&mut self, [from, to]: [usize; 2], angle: f64) {
        let heading = Vector::from_angle(angle);
        let Vector { x, y } = heading.left();
        self.space.constrain(&[(2 * to, x), (2 * to + 1, y), (2 * from, -x), (2 * from + 1, -y)], 0.0);
        self.headings.push(([from, to], heading));
    }

    /// The variable that holds a line's bend.
    pub fn bend(&self, line: usize) -> usize {
        2 * self.nodes.len() + line
    }

    /// The variable that holds the usual length of a line.
    pub fn scale(&self) -> usize {
        self.bend(self.lines.len())
    }

    pub fn centre(&self) -> Point {
        Point::new(0.5 * self.size[0], 0.5 * self.size[1])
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

    /// The lines that leave a block at one of its nodes.
    pub fn exits(&self, block: &Block, node: usize) -> Vec<Dart> {
        self.nodes[node]
            .darts
            .iter()
            .copied()
            .filter(|&dart| !block.nodes.contains(&self.head(dart)))
            .collect()
    }

    pub fn block_of(&self, line: &Line) -> Option<&Block> {
        self.blocks.iter().find(|block| line.ends.iter().all(|end| block.nodes.contains(end)))
    }

    pub fn is_leg(&self, line: &Line) -> bool {
        line.ends
            .iter()
            .map(|&end| &self.nodes[end])
            .any(|end| end.row.is_some() || (end.pinned && end.darts.len() == 1))
    }

    /// Nothing says which way is up.
    pub fn floats(&self) -> bool {
        !self.anchored && self.rows.is_empty()
    }
}

fn add_line(nodes: &mut Vec<Node>, index: usize, edge: &Edge) -> Line {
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
    Line {
        ends,
        is_loop,
        given_bend,
        tension: edge.tension,
        visible: edge.ink.visible,
        flows: edge.ink.flows,
    }
}

fn link(nodes: &mut [Node], lines: &[Line]) -> Vec<Link> {
    let mut links: Vec<Link> = Vec::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.visible) {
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

/// The number of lines between each pair of nodes. Separate components count as a little further
/// apart than the largest is wide.
fn hops(count: usize, lines: &[Line]) -> Vec<Vec<f64>> {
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
    let widest =
        hops.iter().flatten().filter(|hops| hops.is_finite()).fold(1.0, |most, &hops| f64::max(most, hops));
    hops.iter_mut().flatten().for_each(|hops| *hops = hops.min(widest + 0.5));
    hops
}
