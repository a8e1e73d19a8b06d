//! What the conventions have asked of one sketch. The energy turns it into springs.

mod ask;

pub(crate) use ask::{Ask, Heading, Joint, Length, Ring, Shape};

use super::skeleton::Skeleton;
use super::skeleton::network::Dart;
use super::skeleton::rows::{LegOrder, place_in_row};
use crate::geometry::Vector;

/// Most fields collect the [`Ask`] of the same name. Those that are said to be by line have an entry for each.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Plan {
    /// The order of the legs as conventions read it.
    pub order: LegOrder,
    /// The order in which they end. It differs where the author's order makes legs cross on their way out.
    pub ends: LegOrder,
    pub level_lines: Vec<Vec<Dart>>,
    pub rails: Vec<[usize; 2]>,
    pub same_height: Vec<[usize; 2]>,
    pub same_time: Vec<[usize; 2]>,
    pub midway: Vec<(usize, [usize; 2], Vector)>,
    pub side_by_side: Vec<[usize; 2]>,
    pub gaps: Vec<([usize; 2], f64)>,
    pub headings: Vec<Heading>,
    pub followers: Vec<usize>,
    pub along: Vec<(Dart, Vector)>,
    pub on_axis: Vec<usize>,
    pub straight: Vec<Joint>,
    pub in_line: Vec<[usize; 3]>,
    pub square: Vec<(Joint, usize)>,
    pub rings: Vec<Ring>,
    pub twins: Vec<[Dart; 2]>,
    /// By line.
    pub shapes: Vec<Shape>,
    /// By line: roughly the bend that it will take.
    pub openings: Vec<f64>,
    /// By line.
    pub enclosed: Vec<bool>,
    /// By line.
    pub lengths: Vec<Option<Length>>,
    /// What its readings of the loops are worth, against the energy.
    pub score: f64,
    /// The name of each reading's convention, and its lines.
    pub applied: Vec<(&'static str, Vec<usize>)>,
    level: Vec<bool>,
    shaped: Vec<bool>,
    outlined: Vec<usize>,
}

impl Plan {
    /// A plan that has only what the author has said.
    pub fn new(skeleton: &Skeleton, order: &LegOrder) -> Self {
        let count = skeleton.lines.len();
        Self {
            order: order.clone(),
            ends: skeleton
                .rows
                .iter()
                .zip(order)
                .map(|(row, legs)| if row.is_free { legs } else { &row.legs }.clone())
                .collect(),
            shapes: vec![Shape::Straight; count],
            openings: vec![0.0; count],
            enclosed: vec![false; count],
            lengths: vec![None; count],
            level: vec![false; count],
            shaped: skeleton.lines.iter().map(|line| line.given_bend.is_some()).collect(),
            ..Self::default()
        }
    }

    /// Whether neither the author nor an earlier reading stands against an ask.
    pub fn allows(&self, skeleton: &Skeleton, ask: &Ask) -> bool {
        match ask {
            Ask::Level(chain) => chain.iter().all(|&Dart { line, .. }| {
                !self.level[line]
                    && self.shapes[line] == Shape::Straight
                    && skeleton.may_be_level(line)
                    && !self.changes_place(skeleton, line)
            }),
            Ask::Shape(dart, ..) => !self.shaped[dart.line],
            Ask::Outline(block) => !self.outlined.contains(block),
            _ => true,
        }
    }

    pub fn grant(&mut self, skeleton: &Skeleton, ask: Ask) {
        match ask {
            Ask::Level(chain) => {
                chain.iter().for_each(|dart| (self.level[dart.line], self.shaped[dart.line]) = (true, true));
                self.level_lines.push(chain);
            }
            Ask::Rail(legs) => self.rails.push(legs),
            Ask::SameHeight(pair) => self.same_height.push(pair),
            Ask::Midway(node, pair, along) => self.midway.push((node, pair, along)),
            Ask::SameTime(pair) => self.same_time.push(pair),
            Ask::SideBySide(pair) if !self.side_by_side.contains(&pair) => self.side_by_side.push(pair),
            Ask::Gap(pair, gap) if self.gaps.iter().all(|known| known.0 != pair) => {
                self.gaps.push((pair, gap))
            }
            Ask::Heading(heading) if self.heading(heading.dart.line).is_none() => {
                let line = heading.dart.line;
                self.followers.extend(skeleton.lines[line].is_directed.then_some(line));
                self.headings
                    .push(Heading { turn: if self.level[line] { 0.0 } else { heading.turn }, ..heading });
            }
            Ask::Follows(line) => self.followers.push(line),
            Ask::Along(dart, direction) if !skeleton.lines[dart.line].is_directed => {
                self.followers.push(dart.line);
                self.along.push((dart, direction));
            }
            Ask::Straight([back, on])
                if ![[back, on], [on, back]].iter().any(|way| self.straight.contains(way)) =>
            {
                self.straight.push([back, on]);
            }
            Ask::OnAxis(line) => self.on_axis.push(line),
            Ask::InLine(path) => self.in_line.push(path),
            Ask::Square(joint, node) => self.square.push((joint, node)),
            Ask::Shape(dart, shape, bend) => {
                (self.shapes[dart.line], self.openings[dart.line]) = (shape, dart.sign() * bend);
                self.shaped[dart.line] = true;
            }
            Ask::Ring(ring) => self.rings.push(ring),
            Ask::Twins(darts) => self.twins.push(darts),
            Ask::Outline(block) => self.outlined.push(block),
            Ask::Enclosed(line) => self.enclosed[line] = true,
            Ask::Length(line, length) => _ = self.lengths[line].get_or_insert(length),
            Ask::SideBySide(_) | Ask::Gap(..) | Ask::Heading(_) | Ask::Along(..) | Ask::Straight(_) => {}
        }
    }

    /// Whether a line is a leg that ends in another place than conventions read it.
    pub fn changes_place(&self, skeleton: &Skeleton, line: usize) -> bool {
        let moves = |&end: &usize| {
            skeleton.nodes[end].row.is_some()
                && place_in_row(&self.order, end) != place_in_row(&self.ends, end)
        };
        self.order != self.ends && skeleton.lines[line].ends.iter().any(moves)
    }

    /// How many legs of a row end in another place than conventions read them.
    pub fn moved_legs(&self, row: usize) -> usize {
        self.order[row].iter().zip(&self.ends[row]).filter(|(read, end)| read != end).count()
    }

    pub fn is_level(&self, line: usize) -> bool {
        self.level[line]
    }

    /// Whether the author or a reading has said how a line bends.
    pub fn is_shaped(&self, line: usize) -> bool {
        self.shaped[line]
    }

    /// Whether a node is an end or a vertex of a level line.
    pub fn level_reaches(&self, skeleton: &Skeleton, node: usize) -> bool {
        skeleton.nodes[node].darts.iter().any(|dart| self.level[dart.line])
    }

    /// The nodes of each rail, as time runs.
    pub fn rail_paths(&self, skeleton: &Skeleton) -> Vec<Vec<usize>> {
        let paths = self.level_lines.iter().map(|line| skeleton.path(line));
        paths.filter(|path| self.rails.contains(&[path[0], path[path.len() - 1]])).collect()
    }

    pub fn is_upright(&self, [from, to]: [usize; 2]) -> bool {
        self.same_time.iter().any(|&pair| pair == [from, to] || pair == [to, from])
    }

    /// Every pair of nodes that is to be level, the earlier first.
    pub fn level_pairs(&self, skeleton: &Skeleton) -> Vec<[usize; 2]> {
        let ends = |&dart: &Dart| [skeleton.tail(dart), skeleton.head(dart)];
        self.level_lines.iter().flatten().map(ends).chain(self.same_height.iter().copied()).collect()
    }

    pub fn heading(&self, line: usize) -> Option<&Heading> {
        self.headings.iter().find(|heading| heading.dart.line == line)
    }

    /// Whether a convention gives a line its direction.
    pub fn directs(&self, skeleton: &Skeleton, line: usize) -> bool {
        let [from, to] = skeleton.lines[line].ends;
        self.level[line]
            || self.same_height.iter().any(|&pair| pair == [from, to] || pair == [to, from])
            || self.along.iter().any(|along| along.0.line == line)
            || (skeleton.natural && self.heading(line).is_some())
    }

    /// The joints by which straight lines and rings go through a node.
    pub fn smooth_through(&self, skeleton: &Skeleton, node: usize) -> Vec<Joint> {
        let joints = self.rings.iter().flat_map(|ring| ring.joints.iter().copied());
        let here = joints.filter(|joint| joint.iter().all(|&dart| skeleton.tail(dart) == node));
        here.chain(self.straight_through(skeleton, node)).collect()
    }

    /// The joint by which a line goes straight through a node, if one does.
    pub fn straight_through(&self, skeleton: &Skeleton, node: usize) -> Option<Joint> {
        let level = self
            .level_lines
            .iter()
            .flat_map(|line| line.windows(2))
            .map(|pair| [pair[0].reversed(), pair[1]]);
        level.chain(self.straight.iter().copied()).find(|joint| skeleton.tail(joint[0]) == node)
    }
}
