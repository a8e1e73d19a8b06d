//! The terms of the energy: a quantity of the figure, and what is wished of it.

use std::f64::consts::PI;

use super::curve::wrap;
use super::figure::{Figure, direction};
use super::model::{Dart, Model};
use crate::geometry::Vector;

/// The eye judges the angle between two lines about this far from their vertex.
const SIGHT: f64 = 0.0235;
/// Keeps ratios finite when a length vanishes.
const SHORTEST: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(super) enum Quantity {
    Variable(usize),
    /// How far the second node is beyond the first in a direction.
    Advance([usize; 2], Vector),
    Distance([usize; 2]),
    /// About the logarithm of a line's length over this multiple of the usual length.
    Stretch(usize, f64),
    /// The reciprocal of the usual length.
    Smallness,
    /// The sine of the angle between a chord and a direction.
    Slope([usize; 2], Vector),
    /// Zero for a level or upright line, and at most one half.
    Tilt(usize),
    /// The free angle between two lines at their vertex.
    Wedge([Dart; 2]),
    /// The angle by which a path turns when it comes in by one dart and leaves by the other.
    Kink([Dart; 2]),
    /// The same for the darts' chords.
    Corner([Dart; 2]),
    /// The same for the straight path through three nodes.
    Turn([usize; 3]),
    /// The change of curvature along such a path, in usual lengths.
    Flex([Dart; 2]),
    /// Zero if the chord to the node bisects the angle between the darts.
    Skew([Dart; 2], usize),
    /// The sine of the angle between two crossing lines.
    Crossing([usize; 2]),
    /// The air between two nodes' blobs or circles.
    NodeToNode([usize; 2]),
    NodeToLine(usize, usize),
    /// From the point at a parameter of the first line to the second.
    LineToLine([usize; 2], f64),
    /// From a node's blob or circle to the wall at the low (-1) or high (1) end of an axis.
    NodeToWall(usize, usize, f64),
    /// From the bulge of an arc to such a wall.
    LineToWall(usize, usize, f64),
}

impl Quantity {
    pub fn of(self, model: &Model, figure: &Figure) -> f64 {
        let chord = |[from, to]: [usize; 2]| figure.at(from).to(figure.at(to));
        let scale = || figure.values[model.scale()].max(SHORTEST);
        let wall = |axis: usize, sign: f64| model.size[axis] * sign.max(0.0);
        match self {
            Self::Variable(variable) => figure.values[variable],
            Self::Advance(ends, along) => chord(ends).dot(along),
            Self::Distance(ends) => chord(ends).length(),
            Self::Stretch(line, multiple) => {
                let ratio = figure.curves[line].chord_length.max(SHORTEST) / (multiple * scale());
                (ratio - 1.0) / ratio.sqrt()
            }
            Self::Smallness => 1.0 / scale(),
            Self::Slope(ends, along) => along.cross(chord(ends)) / chord(ends).length().max(SHORTEST),
            Self::Tilt(line) => {
                let along = chord(model.lines[line].ends);
                along.x * along.y / along.dot(along).max(SHORTEST)
            }
            Self::Wedge(darts) => wedge(model, figure, darts),
            Self::Kink([back, on]) => wrap(figure.heading(on) - figure.heading(back) - PI),
            Self::Corner([back, on]) => wrap(figure.bearing(on) - figure.bearing(back) - PI),
            Self::Turn([from, via, to]) => wrap(chord([via, to]).angle() - chord([from, via]).angle()),
            Self::Flex([back, on]) => (figure.curvature(on) + figure.curvature(back)) * scale(),
            Self::Skew(darts, node) => {
                let [first, second] = darts.map(|dart| figure.curves[dart.line].tangents[dart.end]);
                let towards = chord([model.tail(darts[0]), node]);
                0.5 * (first - second).dot(towards) / towards.length().max(SHORTEST)
            }
            Self::Crossing(lines) => {
                let [first, second] = lines.map(|line| chord(model.lines[line].ends));
                first.cross(second).abs() / (first.length() * second.length()).max(SHORTEST)
            }
            Self::NodeToNode(ends) => {
                chord(ends).length() - figure.radius(model, ends[0]) - figure.radius(model, ends[1])
            }
            Self::NodeToLine(node, line) => {
                figure.curves[line].distance(figure.at(node)) - figure.radius(model, node)
            }
            Self::LineToLine([first, second], t) => {
                figure.curves[second].distance(figure.curves[first].at(t))
            }
            Self::NodeToWall(node, axis, sign) => {
                wall(axis, sign) - sign * figure.values[2 * node + axis] - figure.radius(model, node)
            }
            Self::LineToWall(line, axis, sign) => {
                figure.curves[line].peak(direction(axis, sign)).map_or(1.0, |peak| wall(axis, sign) - peak)
            }
        }
    }

    /// Calls `visit` with every variable that the quantity depends on.
    pub fn variables(self, model: &Model, visit: &mut impl FnMut(usize)) {
        let (nodes, lines): (&[usize], &[usize]) = match &self {
            Self::Variable(variable) => return visit(*variable),
            Self::Smallness => (&[], &[]),
            Self::Turn(path) => (path, &[]),
            Self::Advance(ends, _) | Self::Distance(ends) | Self::Slope(ends, _) | Self::NodeToNode(ends) => {
                (ends, &[])
            }
            Self::Stretch(line, _) | Self::Tilt(line) => (&model.lines[*line].ends, &[]),
            Self::LineToWall(line, ..) => (&[], &[*line]),
            Self::Wedge([a, b]) | Self::Kink([a, b]) | Self::Corner([a, b]) | Self::Flex([a, b]) => {
                (&[], &[a.line, b.line])
            }
            Self::Skew([a, b], node) => (&[*node], &[a.line, b.line]),
            Self::Crossing(lines) | Self::LineToLine(lines, _) => (&[], lines),
            Self::NodeToLine(node, line) => (&[*node], &[*line]),
            Self::NodeToWall(node, ..) => (&[*node], &[]),
        };
        let hubs = nodes.iter().filter_map(|&node| Some(model.lines[model.nodes[node].centre_of?].ends[0]));
        let ends = lines.iter().flat_map(|&line| model.lines[line].ends);
        for node in nodes.iter().copied().chain(hubs).chain(ends) {
            visit(2 * node);
            visit(2 * node + 1);
        }
        lines.iter().for_each(|&line| visit(model.bend(line)));
        if matches!(self, Self::Stretch(..) | Self::Smallness | Self::Flex(_)) {
            visit(model.scale());
        }
    }
}

/// A self-loop fills nearly a half turn about its spoke, so a line inside it has a negative wedge.
fn wedge(model: &Model, figure: &Figure, darts: [Dart; 2]) -> f64 {
    let seen = |dart: Dart| figure.heading(dart) + (0.5 * SIGHT * figure.curvature(dart)).clamp(-0.5, 0.5);
    let filled = |dart: Dart| match model.lines[dart.line].is_loop {
        true => 0.5 * PI - (0.5 * SIGHT / figure.curves[dart.line].chord_length).min(0.25),
        false => 0.0,
    };
    wrap(seen(darts[0]) - seen(darts[1])).abs() - filled(darts[0]) - filled(darts[1])
}

/// A spring on a quantity, and optionally a much stiffer one that acts only below a floor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub quantity: Quantity,
    target: f64,
    stiffness: f64,
    /// Exceeding the target is free.
    one_sided: bool,
    floor: f64,
    floor_stiffness: f64,
}

impl Goal {
    pub fn equal(quantity: Quantity, target: f64, stiffness: f64) -> Self {
        Self { quantity, target, stiffness, one_sided: false, floor: f64::MIN, floor_stiffness: 0.0 }
    }

    pub fn at_least(quantity: Quantity, target: f64, stiffness: f64) -> Self {
        Self { one_sided: true, ..Self::equal(quantity, target, stiffness) }
    }

    pub fn with_floor(self, floor: f64, floor_stiffness: f64) -> Self {
        Self { floor, floor_stiffness, ..self }
    }

    /// How far the quantity can fall before any spring acts.
    pub fn slack(&self, value: f64) -> f64 {
        if self.one_sided { value - self.target.max(self.floor) } else { 0.0 }
    }

    pub fn floor_cost(&self, value: f64) -> f64 {
        let [_, (stiffness, floor)] = self.springs(value);
        stiffness * (floor - value) * (floor - value)
    }

    /// The stiffness and rest value of each spring. One that is slack at `value` has no stiffness.
    pub fn springs(&self, value: f64) -> [(f64, f64); 2] {
        let acts = !self.one_sided || value < self.target;
        [
            if acts { (self.stiffness, self.target) } else { (0.0, 0.0) },
            if value < self.floor { (self.floor_stiffness, self.floor) } else { (0.0, 0.0) },
        ]
    }

    pub fn cost(&self, value: f64) -> f64 {
        self.springs(value).iter().map(|(stiffness, rest)| stiffness * (value - rest) * (value - rest)).sum()
    }
}
