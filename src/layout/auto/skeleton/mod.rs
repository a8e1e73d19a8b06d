//! The diagram as the search sees it, with all that follows from the graph alone.

pub(crate) mod blocks;
pub(crate) mod boundaries;
pub(crate) mod bridges;
pub(crate) mod network;
pub(crate) mod rows;
pub(crate) mod through;
pub(crate) mod tracks;
pub(crate) mod work;

use super::rails;
use crate::layout::numeric::order::Order;
use blocks::Block;
use boundaries::Boundary;
use bridges::Bridges;
use network::{Dart, Line, Network};
use rows::Row;
use tracks::Tracks;
use work::Work;

use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Circle, Diagram, Label, MeasureKind, Petal, Rank, Route, Side};
use crate::layout::numeric::subspace::Subspace;

/// The usual length of a line at natural size. It is about what a line has in a box, so that the same
/// clearances suit both.
pub(crate) const USUAL_LENGTH: f64 = 0.4;
/// In a long, flat box the unit is this many short sides, so that clearances still fit across it.
const UNIT_IN_SHORT_SIDES: f64 = 1.5;
/// Graphs whose nodes must stand closer than this get proportionally smaller clearances.
const ROOMY_SPACING: f64 = 0.22;
/// A crossing weighs 1 between bosons, and this much more for each line with an arrow.
const FERMION_CROSSING: f64 = 0.5;
/// Books draw a fermion loop round, and let the lines inside it cross.
const CHORD_CROSSING: f64 = 0.04;
/// The factor for two incoming legs, and for two outgoing ones, which books cross most readily.
const LEGS_CROSSING: [f64; 2] = [1.5, 0.7];
/// A closed loop whose legs alternate between in and out is twisted, which is neater than a leg across the diagram.
const TWISTED_POLYGON: f64 = 0.85;
/// A vertex of this radius or more, in bp, stands for a hadron's inner workings.
const BLOB_RADIUS: f64 = 5.0;

/// Where two lines are parts of one: the dart back along the first, the dart onward, and the ratio of their lengths.
pub(crate) type Seam = ([Dart; 2], f64);

/// The variables are two coordinates for each node, a bend for each line, and the usual line length.
pub(crate) struct Skeleton {
    network: Network,
    /// In bp. Every other length here is a multiple of it.
    pub unit: f64,
    pub size: [f64; 2],
    /// The box is only room to sketch in. It has no walls, and legs need not end on it.
    pub natural: bool,
    /// A first guess at the length of a line, from the area of the box and the width of the graph.
    pub spacing: f64,
    /// The number of lines between each pair of nodes.
    pub hops: Vec<Vec<f64>>,
    /// At most 1: the factor on all clearances.
    pub room: f64,
    pub blocks: Vec<Block>,
    pub rows: Vec<Row>,
    pub tracks: Tracks,
    pub bridges: Bridges,
    pub seams: Vec<Seam>,
    pub labels: Vec<Label>,
    pub hadrons: Vec<Vec<usize>>,
    pub neighbours: Vec<[usize; 2]>,
    pub free_legs: bool,
    /// The author's rails, as time runs.
    pub rails: Vec<Vec<Dart>>,
    /// Another diagram of its set has rails.
    pub wants_rails: bool,
    /// The factors on lengths along each axis, where a box is to be filled.
    pub stretch: Vector,
    pub boundaries: Vec<Boundary>,
    /// Along each axis, whether ink and labels are to fill the box although the diagram is of natural size.
    pub fits: [bool; 2],
    /// Fixed lengths and directions, from measures and from the user's self-loops.
    pub lengths: Vec<([usize; 2], f64)>,
    pub headings: Vec<([usize; 2], Vector)>,
    pub space: Subspace,
    pub work: Work,
    /// All the variables, in an order that runs from one end of the graph to the other.
    pub sweep: Vec<usize>,
    /// The user has fixed some place, length or direction, so the drawing cannot be moved as a whole.
    pub anchored: bool,
    /// The drawing is just as valid upside down.
    pub can_flip: bool,
    /// For each node, the first node that lines lead to from it.
    parts: Vec<usize>,
    /// For each line, the closed track that it is a chord of.
    chord_of: Vec<Option<usize>>,
}

impl std::ops::Deref for Skeleton {
    type Target = Network;
    fn deref(&self) -> &Network {
        &self.network
    }
}

impl Skeleton {
    pub fn new(diagram: &Diagram, seams: Vec<Seam>) -> Self {
        let longest = diagram.width.max(diagram.height).max(1e-3);
        let [width, height] = [diagram.width, diagram.height].map(|side| side.max(1e-3 * longest));
        let unit = match diagram.natural {
            Some(length) => length / USUAL_LENGTH,
            None => (width * height).sqrt().min(UNIT_IN_SHORT_SIDES * width.min(height)),
        };
        let (size, natural) = ([width / unit, height / unit], diagram.natural.is_some());
        let mut network = Network::new(diagram, unit);
        let rows = rows::rows(diagram, size, &mut network.nodes);
        let (hops, parts) = network.hops();
        let diameter = hops.iter().flatten().fold(1.0, |most, &hops| f64::max(most, hops));
        let spacing =
            (size[0] * size[1] / network.nodes.len() as f64).sqrt().min(size[0].max(size[1]) / diameter);
        let blocks = blocks::find(&network.nodes, &network.links);
        let rails = rail_darts(diagram, &hops);
        let joints = rails.iter().flat_map(|rail| rail.windows(2)).map(|pair| [pair[0].reversed(), pair[1]]);
        let tracks = Tracks::new(&network, seams.iter().map(|seam| seam.0).chain(joints));
        let scaled =
            |label: &Label| Label { width: label.width / unit, height: label.height / unit, ..*label };
        let mut skeleton = Self {
            unit,
            size,
            natural,
            spacing,
            work: Work::for_nodes(network.nodes.len()),
            sweep: sweep(&network, &hops),
            hops,
            parts,
            room: if natural { 1.0 } else { (spacing / ROOMY_SPACING).min(1.0) },
            space: Subspace::of(diagram, 2 * network.nodes.len() + network.lines.len() + 1, unit),
            bridges: Bridges::new(&network, &blocks, &rows, &tracks),
            chord_of: tracks.chords(&network, &blocks),
            blocks,
            rows,
            tracks,
            network,
            seams,
            labels: diagram.labels.iter().map(scaled).collect(),
            hadrons: diagram.hadrons.clone(),
            free_legs: diagram.rows.iter().any(|row| row.order > Rank::Author),
            neighbours: diagram.neighbours.clone(),
            rails,
            wants_rails: false,
            stretch: Vector::new(1.0, 1.0),
            boundaries: Vec::new(),
            fits: diagram.fit.map_or([false; 2], |fit| [fit.width.is_some(), fit.height.is_some()]),
            lengths: Vec::new(),
            headings: Vec::new(),
            anchored: false,
            can_flip: false,
        };
        skeleton.add_measures(diagram);
        skeleton.add_routes(diagram);
        skeleton.find_directed_lines();
        skeleton.boundaries = boundaries::find(&skeleton, diagram);
        skeleton.anchored =
            !skeleton.headings.is_empty() || skeleton.nodes.iter().any(|node| node.constrained);
        skeleton.can_flip = skeleton.allows_flip(diagram);
        if natural {
            skeleton.space.fix(skeleton.scale(), USUAL_LENGTH);
        } else {
            rows::hold_to_sides(&skeleton.rows, &skeleton.network.nodes, &mut skeleton.space);
        }
        skeleton
    }

    fn add_measures(&mut self, diagram: &Diagram) {
        for measure in &diagram.measures {
            let ends = [measure.from, measure.to];
            match measure.kind {
                MeasureKind::Length(length) => self.lengths.push((ends, length / self.unit)),
                MeasureKind::Angle(angle) => self.add_heading(ends, angle),
            }
        }
    }

    fn add_routes(&mut self, diagram: &Diagram) {
        for (index, edge) in diagram.edges.iter().enumerate() {
            let Line { ends, is_loop, given_bend, ink, .. } = self.lines[index];
            if is_loop || !ink.visible || given_bend.is_some() {
                self.space.fix(self.bend(index), given_bend.unwrap_or(0.0));
            }
            let (angle, length) = match edge.route {
                Some(Route::Loop(Circle { angle, diameter })) if is_loop => (angle, diameter),
                Some(Route::Petal(Petal { angle, length, .. })) if is_loop => (Some(angle), Some(length)),
                _ => continue,
            };
            let spoke = |length: f64| length.abs() / (1.0 + self.network.lines[index].fullness) / self.unit;
            self.lengths.extend(length.map(|length| (ends, spoke(length))));
            if let Some(angle) = angle {
                self.add_heading(ends, angle);
            }
        }
    }

    fn add_heading(&mut self, [from, to]: [usize; 2], angle: f64) {
        let heading = Vector::from_angle(angle);
        let Vector { x, y } = heading.left();
        self.space.constrain(&[(2 * to, x), (2 * to + 1, y), (2 * from, -x), (2 * from + 1, -y)], 0.0);
        self.headings.push(([from, to], heading));
    }

    fn find_directed_lines(&mut self) {
        for index in 0..self.lines.len() {
            let ends @ [from, to] = self.lines[index].ends;
            let is_held = |axis: usize| !self.space.varies(&[(2 * from + axis, 1.0), (2 * to + axis, -1.0)]);
            self.network.lines[index].is_directed = ends.iter().all(|&end| self.nodes[end].constrained)
                && (is_held(0)
                    || is_held(1)
                    || self.headings.iter().any(|heading| [ends, [to, from]].contains(&heading.0)));
        }
    }

    /// Whether the author lets a line be straight and run with time.
    pub fn may_be_level(&self, index: usize) -> bool {
        let Line { ends: [from, to], given_bend, is_directed, ports, .. } = self.lines[index];
        let across = usize::from(self.time().x != 0.0);
        let is_level = || self.space.implies(&[(2 * from + across, 1.0), (2 * to + across, -1.0)]);
        given_bend.is_none_or(|bend| bend == 0.0)
            && ports.iter().all(Option::is_none)
            && (!is_directed || is_level())
    }

    pub fn stretched(&self, step: Vector) -> Vector {
        Vector::new(step.x * self.stretch.x, step.y * self.stretch.y)
    }

    pub fn is_blob(&self, node: usize) -> bool {
        self.nodes[node].radius * self.unit >= BLOB_RADIUS
    }

    /// The lines from one node to another. First come those of a particle that goes on, and then those with arrows.
    pub fn main_first(&self, from: usize, to: usize) -> Vec<Dart> {
        let mut darts = self.darts_between(from, to);
        let goes_on = |dart: Dart| self.tracks.is_closed(dart.line) || self.tracks.partner(dart).is_some();
        darts.order_by(|&dart| 2 * usize::from(!goes_on(dart)) + usize::from(!self.ink(dart).has_arrow()));
        darts
    }

    fn allows_flip(&self, diagram: &Diagram) -> bool {
        let keeps = |terms: &[(usize, f64)], value: f64| {
            let heights = terms.iter().filter(|term| term.0 % 2 == 1).count();
            let balanced = value == 0.0 && terms.iter().map(|term| term.1).sum::<f64>().abs() < 1e-9;
            heights == 0 || (heights == terms.len() && balanced)
        };
        let reversible =
            |row: &Row| row.legs.len() == 1 || row.legs.iter().all(|&leg| self.nodes[leg].movable);
        self.nodes.iter().all(|node| !node.pinned)
            && diagram.equations.iter().all(|equation| keeps(&equation.terms, equation.value))
            && self.boundaries.is_empty()
            && self.lines.iter().all(|line| line.ports.iter().all(Option::is_none))
            && self.headings.iter().all(|(_, heading)| heading.y.abs() < 1e-9)
            && self.lines.iter().all(|line| line.given_bend.is_none_or(|bend| bend == 0.0))
            && self.rows.iter().all(|row| row.along() == Some(1) && reversible(row))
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

    /// How much a crossing of two lines counts.
    pub fn crossing_weight(&self, lines: [usize; 2]) -> f64 {
        let [first, second] = lines.map(|line| self.chord_of[line]);
        let fermions = lines.iter().filter(|&&line| self.lines[line].ink.has_arrow()).count();
        if first.is_some() && first == second {
            return CHORD_CROSSING;
        }
        let row = |line: usize| self.lines[line].ends.iter().find_map(|&end| self.nodes[end].row);
        let share = match lines.map(row) {
            [Some(a), Some(b)] if a == b => LEGS_CROSSING[usize::from(Some(a) == self.bridges.late)],
            _ if self.is_plain_polygon(lines) => return TWISTED_POLYGON,
            _ => 1.0,
        };
        share * (1.0 + FERMION_CROSSING * fermions as f64)
    }

    /// Whether two lines are sides of one closed loop that has nothing across it.
    fn is_plain_polygon(&self, lines: [usize; 2]) -> bool {
        let holds = |block: &Block| {
            lines.iter().all(|&line| self.lines[line].ends.iter().all(|end| block.nodes.contains(end)))
        };
        self.blocks.iter().any(|block| block.links.len() == block.nodes.len() && holds(block))
            && lines.iter().all(|&line| self.tracks.is_closed(line))
    }

    /// Whether books let two lines cross although they need not.
    pub fn may_cross(&self, lines: [usize; 2]) -> bool {
        self.crossing_weight(lines) == CHORD_CROSSING
    }

    /// Whether no lines lead from one node to the other.
    pub fn are_apart(&self, [from, to]: [usize; 2]) -> bool {
        self.parts[from] != self.parts[to]
    }

    /// The direction in which time runs.
    pub fn time(&self) -> Vector {
        let row = self.bridges.early.or(self.bridges.late).map(|row| &self.rows[row]);
        if row.is_some_and(|row| row.along() == Some(0)) {
            Vector::new(0.0, 1.0)
        } else {
            Vector::new(1.0, 0.0)
        }
    }

    /// The walls that ink must stay within.
    pub fn walls(&self) -> Option<[f64; 2]> {
        (!self.natural).then_some(self.size)
    }

    /// Nothing says which way is up.
    pub fn floats(&self) -> bool {
        !self.anchored && self.rows.is_empty()
    }
}

fn sweep(network: &Network, hops: &[Vec<f64>]) -> Vec<usize> {
    let count = network.nodes.len();
    let mut nodes: Vec<usize> = (0..count).collect();
    nodes.order_by(|&node| hops[0][node]);
    let (mut variables, mut is_reached) = (Vec::new(), vec![false; count]);
    for node in nodes {
        is_reached[node] = true;
        let ends_here = |&line: &usize| {
            let [from, to] = network.lines[line].ends;
            (from == node && is_reached[to]) || (to == node && is_reached[from])
        };
        variables.extend((0..network.lines.len()).filter(ends_here).map(|line| 2 * count + line));
        variables.extend([2 * node, 2 * node + 1]);
    }
    variables.push(2 * count + network.lines.len());
    variables
}

/// Each rail starts at the end that is nearer to the incoming legs.
fn rail_darts(diagram: &Diagram, hops: &[Vec<f64>]) -> Vec<Vec<Dart>> {
    let nearness = |node: usize, side: Side| {
        let legs = diagram.rows.iter().filter(|row| row.side == side).flat_map(|row| &row.legs);
        legs.map(|&leg| hops[node][leg]).reduce(f64::min).unwrap_or(0.0)
    };
    let [early, late] = diagram.time_sides();
    let darts = |mut chain: rails::Chain| {
        let [first, last] = chain.ends().map(|end| nearness(end, early) - nearness(end, late));
        if first > last {
            chain.reverse();
        }
        let dart = |(&line, &node): (&usize, &usize)| Dart {
            line,
            end: usize::from(diagram.edges[line].from != node),
        };
        chain.edges.iter().zip(&chain.nodes).map(dart).collect()
    };
    rails::chains(diagram).0.into_iter().map(darts).collect()
}
