//! The diagram as the search sees it, with all that follows from the graph alone.

pub(crate) mod blocks;
pub(crate) mod bridges;
pub(crate) mod rows;
pub(crate) mod tracks;
pub(crate) mod web;

use blocks::Block;
use bridges::Bridges;
use rows::Row;
use tracks::Tracks;
use web::{Dart, Line, Web};

use crate::geometry::{Point, Vector};
use crate::layout::diagram::{Circle, Diagram, Label, MeasureKind, Petal, Rank, Route};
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

/// Where two lines are parts of one: the dart back along the first, the dart onward, and the ratio of their lengths.
pub(crate) type Seam = ([Dart; 2], f64);

/// The variables are two coordinates for each node, a bend for each line, and the usual line length.
pub(crate) struct Skeleton {
    web: Web,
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
    pub free_legs: bool,
    /// Fixed lengths and directions, from measures and from the user's self-loops.
    pub lengths: Vec<([usize; 2], f64)>,
    pub headings: Vec<([usize; 2], Vector)>,
    pub space: Subspace,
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
    type Target = Web;
    fn deref(&self) -> &Web {
        &self.web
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
        let mut web = Web::new(diagram, unit);
        let rows = rows::rows(diagram, size, &mut web.nodes);
        let (hops, parts) = web.hops();
        let diameter = hops.iter().flatten().fold(1.0, |most, &hops| f64::max(most, hops));
        let spacing =
            (size[0] * size[1] / web.nodes.len() as f64).sqrt().min(size[0].max(size[1]) / diameter);
        let blocks = blocks::find(&web.nodes, &web.links);
        let tracks = Tracks::new(&web, seams.iter().map(|seam| seam.0));
        let scaled =
            |label: &Label| Label { width: label.width / unit, height: label.height / unit, ..*label };
        let mut skeleton = Self {
            unit,
            size,
            natural,
            spacing,
            hops,
            parts,
            room: if natural { 1.0 } else { (spacing / ROOMY_SPACING).min(1.0) },
            space: Subspace::of(diagram, 2 * web.nodes.len() + web.lines.len() + 1, unit),
            bridges: Bridges::new(&web, &blocks, &rows, &tracks),
            chord_of: tracks.chords(&web, &blocks),
            blocks,
            rows,
            tracks,
            web,
            seams,
            labels: diagram.labels.iter().map(scaled).collect(),
            hadrons: diagram.hadrons.clone(),
            free_legs: diagram.rows.iter().any(|row| row.order > Rank::Author),
            lengths: Vec::new(),
            headings: Vec::new(),
            anchored: false,
            can_flip: false,
        };
        skeleton.add_measures(diagram);
        skeleton.add_routes(diagram);
        skeleton.anchored =
            !skeleton.headings.is_empty() || skeleton.nodes.iter().any(|node| node.constrained);
        skeleton.can_flip = skeleton.allows_flip(diagram);
        if natural {
            skeleton.space.fix(skeleton.scale(), USUAL_LENGTH);
        } else {
            rows::hold_to_sides(&skeleton.rows, &skeleton.web.nodes, &mut skeleton.space);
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
            let spoke = |length: f64| length.abs() / (1.0 + self.web.lines[index].fullness) / self.unit;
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
            CHORD_CROSSING
        } else {
            1.0 + FERMION_CROSSING * fermions as f64
        }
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
