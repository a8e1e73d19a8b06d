//! What can be measured of a pose.

use std::f64::consts::PI;

use super::label::{self, LabelPlace};
use crate::geometry::Vector;
use crate::layout::auto::pose::curve::wrap;
use crate::layout::auto::pose::{Pose, direction};
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;

/// Keeps ratios finite when a length vanishes.
pub(super) const SHORTEST: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Quantity {
    Variable(usize),
    /// How far the second node is beyond the first in a direction.
    Advance([usize; 2], Vector),
    /// The same for a node and the point midway between two others.
    OffMiddle(usize, [usize; 2], Vector),
    Distance([usize; 2]),
    /// About the logarithm of a line's length outside its blobs over this multiple of the usual length.
    Stretch(usize, f64),
    /// The first line's length over the second's.
    Ratio([usize; 2]),
    /// The reciprocal of the usual length.
    Smallness,
    /// The sine of the angle between a chord and a direction.
    Slope([usize; 2], Vector),
    /// The angle from a bearing to a dart's chord.
    Bearing(Dart, f64),
    /// Zero for a level or upright line, and at most one half.
    Tilt(usize),
    /// The free angle between two lines, as seen this far from their vertex.
    Wedge([Dart; 2], f64),
    /// Minus the size of a line's bend.
    Flatness(usize),
    /// Minus a line's length.
    Shortness(usize),
    /// Between the middles of two lines.
    Middles([usize; 2]),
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
    /// Zero if two paths through one node touch there.
    Tangency([[Dart; 2]; 2]),
    /// The cosine of the angle between a dart and the chord to a node.
    Departure(Dart, usize),
    /// About how far a node is from the circle that a line lies on.
    OffCircle(usize, usize),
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
    /// How much longer a line is than its label.
    Overhang(LabelPlace),
    LabelToWall(LabelPlace, usize, f64),
    LabelToLine(LabelPlace, usize),
    LabelToNode(LabelPlace, usize),
    LabelToLabel([LabelPlace; 2]),
}

impl Quantity {
    #[inline(never)]
    pub fn of(&self, skeleton: &Skeleton, pose: &Pose) -> f64 {
        let chord = |[from, to]: [usize; 2]| pose.at(from).to(pose.at(to));
        let scale = || pose.values[skeleton.scale()].max(SHORTEST);
        let wall = |axis: usize, sign: f64| skeleton.size[axis] * sign.max(0.0);
        match *self {
            Self::Variable(variable) => pose.values[variable],
            Self::Advance(ends, along) => chord(ends).dot(along),
            Self::OffMiddle(node, [first, second], along) => {
                0.5 * (chord([first, node]) + chord([second, node])).dot(along)
            }
            Self::Distance(ends) => chord(ends).length(),
            Self::Stretch(line, multiple) => {
                let ratio = pose.curves[line].chord_length.max(SHORTEST)
                    / (multiple * scale() + skeleton.lines[line].hidden);
                (ratio - 1.0) / ratio.sqrt()
            }
            Self::Ratio([first, second]) => {
                pose.curves[first].chord_length / pose.curves[second].chord_length.max(SHORTEST)
            }
            Self::Bearing(dart, bearing) => wrap(pose.bearing(dart) - bearing),
            Self::Tangency(paths) => {
                let [first, second] = paths.map(|[back, on]| pose.tangent(on) - pose.tangent(back));
                0.25 * first.cross(second)
            }
            Self::Departure(dart, node) => {
                let towards = chord([skeleton.tail(dart), node]);
                pose.tangent(dart).dot(towards) / towards.length().max(SHORTEST)
            }
            Self::OffCircle(node, line) => pose.curves[line].power(pose.at(node)) / scale(),
            Self::Overhang(seat) => label::overhang(skeleton, pose, seat),
            Self::LabelToLine(seat, line) => seat.room(skeleton, pose).air_to_line(skeleton, pose, line),
            Self::LabelToNode(seat, node) => {
                seat.room(skeleton, pose).air_to_disc(pose.at(node), pose.radius(skeleton, node))
            }
            Self::LabelToLabel([first, second]) => {
                first.room(skeleton, pose).air_to(&second.room(skeleton, pose))
            }
            Self::Smallness => 1.0 / scale(),
            Self::Slope(ends, along) => along.cross(chord(ends)) / chord(ends).length().max(SHORTEST),
            Self::Tilt(line) => {
                let along = pose.curves[line].ends[0].to(pose.curves[line].ends[1]);
                along.x * along.y / along.dot(along).max(SHORTEST)
            }
            Self::Wedge(darts, sight) => wedge(skeleton, pose, darts, sight),
            Self::Flatness(line) => -pose.curves[line].bend.abs(),
            Self::Shortness(line) => -pose.curves[line].chord_length,
            Self::Middles([first, second]) => {
                pose.curves[first].at(0.5).distance(pose.curves[second].at(0.5))
            }
            Self::LabelToWall(place, axis, sign) => {
                wall(axis, sign) - place.room(skeleton, pose).reach(axis, sign)
            }
            Self::Kink([back, on]) => wrap(pose.heading(on) - pose.heading(back) - PI),
            Self::Corner([back, on]) => wrap(pose.bearing(on) - pose.bearing(back) - PI),
            Self::Turn([from, via, to]) => wrap(chord([via, to]).angle() - chord([from, via]).angle()),
            Self::Flex([back, on]) => (pose.curvature(on) + pose.curvature(back)) * scale(),
            Self::Skew(darts, node) => {
                let [first, second] = darts.map(|dart| pose.tangent(dart));
                let towards = chord([skeleton.tail(darts[0]), node]);
                0.5 * (first - second).dot(towards) / towards.length().max(SHORTEST)
            }
            Self::Crossing(lines) => {
                let [first, second] =
                    lines.map(|line| pose.curves[line].ends[0].to(pose.curves[line].ends[1]));
                first.cross(second).abs() / (first.length() * second.length()).max(SHORTEST)
            }
            Self::NodeToNode(ends) => {
                chord(ends).length() - pose.radius(skeleton, ends[0]) - pose.radius(skeleton, ends[1])
            }
            Self::NodeToLine(node, line) => {
                pose.curves[line].distance(pose.at(node)) - pose.radius(skeleton, node)
            }
            Self::LineToLine([first, second], t) => pose.curves[second].distance(pose.curves[first].at(t)),
            Self::NodeToWall(node, axis, sign) => {
                wall(axis, sign) - sign * pose.values[2 * node + axis] - pose.radius(skeleton, node)
            }
            Self::LineToWall(line, axis, sign) => {
                pose.curves[line].peak(direction(axis, sign)).map_or(1.0, |peak| wall(axis, sign) - peak)
            }
        }
    }

    /// The most that it can fall while no point of the ink moves by more than 1. Unbounded unless it is a distance.
    pub fn steepness(&self) -> f64 {
        match self {
            Self::NodeToNode(_) | Self::NodeToLine(..) | Self::LineToLine(..) | Self::NodeToWall(..) => 2.0,
            Self::Advance(..) | Self::Middles(_) => 2.0,
            Self::LabelToLine(..) | Self::LabelToNode(..) | Self::LabelToLabel(_) => 4.0,
            _ => f64::MAX,
        }
    }

    /// Replaces `variables` with those that it depends on, and `drawn` with the lines whose curves it reads.
    pub fn inputs(&self, skeleton: &Skeleton, variables: &mut Vec<usize>, drawn: &mut Vec<usize>) {
        variables.clear();
        drawn.clear();
        let (nodes, lines): (&[usize], &[usize]) = match self {
            Self::Variable(variable) => return variables.push(*variable),
            Self::Smallness => (&[], &[]),
            Self::Turn(path) => (path, &[]),
            Self::OffMiddle(node, [first, second], _) => (&[*node, *first, *second], &[]),
            Self::Advance(ends, _) | Self::Distance(ends) | Self::Slope(ends, _) | Self::NodeToNode(ends) => {
                (ends, &[])
            }
            Self::Stretch(line, _) | Self::Tilt(line) | Self::Shortness(line) => (&[], &[*line]),
            Self::LineToWall(line, ..) | Self::Flatness(line) => (&[], &[*line]),
            Self::Wedge([a, b], _) | Self::Kink([a, b]) | Self::Corner([a, b]) | Self::Flex([a, b]) => {
                (&[], &[a.line, b.line])
            }
            Self::Skew([a, b], node) => (&[*node], &[a.line, b.line]),
            Self::Crossing(lines)
            | Self::Middles(lines)
            | Self::Ratio(lines)
            | Self::LineToLine(lines, _) => (&[], lines),
            Self::NodeToLine(node, line) | Self::OffCircle(node, line) => (&[*node], &[*line]),
            Self::Bearing(dart, _) => (&[], &[dart.line]),
            Self::Tangency([[a, b], [c, d]]) => (&[], &[a.line, b.line, c.line, d.line]),
            Self::Departure(dart, node) => (&[*node], &[dart.line]),
            Self::Overhang(seat) | Self::LabelToWall(seat, ..) => (&[], &[seat.line]),
            Self::LabelToLine(seat, line) => (&[], &[seat.line, *line]),
            Self::LabelToNode(seat, node) => (&[*node], &[seat.line]),
            Self::LabelToLabel([first, second]) => (&[], &[first.line, second.line]),
            Self::NodeToWall(node, ..) => (&[*node], &[]),
        };
        drawn.extend(lines);
        drawn.extend(nodes.iter().filter_map(|&node| skeleton.nodes[node].centre_of));
        for node in nodes.iter().copied().chain(drawn.iter().flat_map(|&line| skeleton.lines[line].ends)) {
            if !variables.contains(&(2 * node)) {
                variables.extend([2 * node, 2 * node + 1]);
            }
        }
        for &line in drawn.iter() {
            variables.extend((!variables.contains(&skeleton.bend(line))).then_some(skeleton.bend(line)));
        }
        if matches!(self, Self::Stretch(..) | Self::Smallness | Self::Flex(_) | Self::OffCircle(..)) {
            variables.push(skeleton.scale());
        }
    }
}

/// A self-loop fills nearly a half turn about its spoke, so a line inside it has a negative wedge.
fn wedge(skeleton: &Skeleton, pose: &Pose, darts: [Dart; 2], sight: f64) -> f64 {
    let seen = |dart: Dart| pose.heading(dart) + (0.5 * sight * pose.curvature(dart)).clamp(-0.5, 0.5);
    let filled = |dart: Dart| match skeleton.lines[dart.line].is_loop {
        true => {
            skeleton.lines[dart.line].opening - (0.5 * sight / pose.curves[dart.line].chord_length).min(0.25)
        }
        false => 0.0,
    };
    wrap(seen(darts[0]) - seen(darts[1])).abs() - filled(darts[0]) - filled(darts[1])
}
