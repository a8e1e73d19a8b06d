//! How a quantity changes with the variables: by a formula for the common kinds, and by differences for the rest.

use super::quantity::{Quantity, SHORTEST};
use crate::geometry::{Point, Vector};
use crate::layout::auto::pose::Pose;
use crate::layout::auto::pose::curve::wrap;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::Dart;
use crate::layout::numeric::subspace::Terms;

const DIFFERENCE_STEP: f64 = 1e-7;
/// A larger change is a jump, such as an angle wrapping round, and says nothing of the slope.
const JUMP: f64 = 0.01;

pub(crate) struct Slopes<'a> {
    skeleton: &'a Skeleton,
    /// For each variable, whether its slope is wanted.
    is_free: Vec<bool>,
    /// The result. A variable may come more than once.
    pub terms: Terms,
    variables: Vec<usize>,
    drawn: Vec<usize>,
}

impl<'a> Slopes<'a> {
    pub fn new(skeleton: &'a Skeleton, is_free: Vec<bool>) -> Self {
        Self { skeleton, is_free, terms: Vec::new(), variables: Vec::new(), drawn: Vec::new() }
    }

    /// `value` is the quantity's own. The pose is left as it was.
    pub fn find(&mut self, quantity: &Quantity, value: f64, pose: &mut Pose) {
        self.terms.clear();
        if self.by_formula(quantity, value, pose).is_none() {
            self.by_differences(quantity, value, pose);
        }
    }

    #[inline(never)]
    pub(crate) fn by_differences(&mut self, quantity: &Quantity, value: f64, pose: &mut Pose) {
        let skeleton = self.skeleton;
        quantity.inputs(skeleton, &mut self.variables, &mut self.drawn);
        let follows = |line: usize, variable: usize| {
            skeleton.lines[line].ends.contains(&(variable / 2)) || skeleton.bend(line) == variable
        };
        // The last variable that was moved. Its lines are drawn again together with those of the next.
        let mut stale = usize::MAX;
        for &variable in self.variables.iter().filter(|&&variable| self.is_free[variable]) {
            let kept = pose.values[variable];
            pose.values[variable] = kept + DIFFERENCE_STEP;
            for &line in self.drawn.iter().filter(|&&line| follows(line, variable) || follows(line, stale)) {
                pose.redraw(skeleton, line);
            }
            let change = quantity.of(skeleton, pose) - value;
            if change != 0.0 && change.abs() < JUMP {
                self.terms.push((variable, change / DIFFERENCE_STEP));
            }
            (pose.values[variable], stale) = (kept, variable);
        }
        self.drawn.iter().filter(|&&line| follows(line, stale)).for_each(|&line| pose.redraw(skeleton, line));
    }

    #[inline(never)]
    fn by_formula(&mut self, quantity: &Quantity, value: f64, pose: &Pose) -> Option<()> {
        let skeleton = self.skeleton;
        let chord = |[from, to]: [usize; 2]| pose.at(from).to(pose.at(to));
        let span = |line: usize| pose.curves[line].ends[0].to(pose.curves[line].ends[1]);
        let is_plain = |node: usize| skeleton.nodes[node].centre_of.is_none();
        let scale = pose.values[skeleton.scale()].max(SHORTEST);
        match *quantity {
            Quantity::Variable(variable) => self.variable(variable, 1.0),
            Quantity::Advance(ends, along) => self.chord(ends, along),
            Quantity::OffMiddle(node, pair, along) => {
                pair.into_iter().for_each(|end| self.chord([end, node], along * 0.5))
            }
            Quantity::Distance(ends) => self.chord(ends, chord(ends) * (1.0 / value.max(SHORTEST))),
            Quantity::NodeToNode(ends) if is_plain(ends[0]) && is_plain(ends[1]) => {
                self.chord(ends, chord(ends) * (1.0 / chord(ends).length().max(SHORTEST)));
            }
            Quantity::NodeToWall(node, axis, sign) if is_plain(node) => self.variable(2 * node + axis, -sign),
            Quantity::NodeToLine(node, line) if is_plain(node) => {
                let away = self.away_from(pose, line, pose.at(node), value + skeleton.nodes[node].radius)?;
                self.node(node, away);
            }
            Quantity::LineToLine([first, second], t) => {
                let away = self.away_from(pose, second, pose.curves[first].at(t), value)?;
                self.point_of(pose, first, t, away);
            }
            Quantity::Middles([first, second]) if value > SHORTEST => {
                let away = pose.curves[first].at(0.5).to(pose.curves[second].at(0.5)) * (1.0 / value);
                self.point_of(pose, first, 0.5, -away);
                self.point_of(pose, second, 0.5, away);
            }
            Quantity::Flatness(line) => {
                self.variable(skeleton.bend(line), if pose.curves[line].bend < 0.0 { 1.0 } else { -1.0 });
            }
            Quantity::Skew([first, second], node) => {
                let ends = [skeleton.tail(first), node];
                let length = chord(ends).length().max(SHORTEST);
                let towards = chord(ends) * (1.0 / length);
                self.heading(pose, first, 0.5 * pose.tangent(first).cross(towards));
                self.heading(pose, second, -0.5 * pose.tangent(second).cross(towards));
                self.chord(
                    ends,
                    towards.left()
                        * (0.5 * towards.cross(pose.tangent(first) - pose.tangent(second)) / length),
                );
            }
            Quantity::Stretch(line, multiple) => {
                let wanted = multiple * scale + skeleton.lines[line].hidden;
                let ratio = pose.curves[line].chord_length.max(SHORTEST) / wanted;
                let rate = 0.5 * (ratio + 1.0) / (ratio * ratio.sqrt() * wanted);
                self.length(pose, line, rate);
                self.variable(skeleton.scale(), -rate * ratio * multiple);
            }
            Quantity::Shortness(line) => self.length(pose, line, -1.0),
            Quantity::Slope(ends, along) => {
                let (chord, length) = (chord(ends), chord(ends).length().max(SHORTEST));
                self.chord(ends, chord.left() * (along.dot(chord) / (length * length * length)));
            }
            Quantity::Tilt(line) => {
                let span = span(line);
                self.bearing(pose, line, (span.x * span.x - span.y * span.y) / span.dot(span).max(SHORTEST));
            }
            Quantity::Bearing(dart, _) => self.bearing(pose, dart.line, 1.0),
            Quantity::Corner([back, on]) => {
                self.bearing(pose, on.line, 1.0);
                self.bearing(pose, back.line, -1.0);
            }
            Quantity::Kink([back, on]) => {
                self.heading(pose, on, 1.0);
                self.heading(pose, back, -1.0);
            }
            Quantity::Turn([from, via, to]) => {
                for (ends, sign) in [([via, to], 1.0), ([from, via], -1.0)] {
                    self.chord(ends, chord(ends).left() * (sign / chord(ends).dot(chord(ends)).max(1e-18)));
                }
            }
            Quantity::Flex([back, on]) => {
                self.curvature(pose, on, scale);
                self.curvature(pose, back, scale);
                self.variable(skeleton.scale(), value / scale);
            }
            Quantity::Wedge(darts, sight) if darts.iter().all(|dart| !skeleton.lines[dart.line].is_loop) => {
                let turn = |dart: Dart| 0.5 * sight * pose.curvature(dart);
                let seen = |dart: Dart| pose.heading(dart) + turn(dart).clamp(-0.5, 0.5);
                let sign = if wrap(seen(darts[0]) - seen(darts[1])) < 0.0 { -1.0 } else { 1.0 };
                for (dart, sign) in [(darts[0], sign), (darts[1], -sign)] {
                    self.heading(pose, dart, sign);
                    if turn(dart).abs() < 0.5 {
                        self.curvature(pose, dart, 0.5 * sight * sign);
                    }
                }
            }
            Quantity::Crossing([first, second]) => {
                let lengths =
                    (pose.curves[first].chord_length * pose.curves[second].chord_length).max(SHORTEST);
                let rate = span(first).dot(span(second))
                    / if span(first).cross(span(second)) < 0.0 { -lengths } else { lengths };
                self.bearing(pose, second, rate);
                self.bearing(pose, first, -rate);
            }
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn variable(&mut self, variable: usize, rate: f64) {
        if rate != 0.0 && self.is_free[variable] {
            self.terms.push((variable, rate));
        }
    }

    #[inline(never)]
    fn chord(&mut self, [from, to]: [usize; 2], rate: Vector) {
        self.terms.extend([
            (2 * from, -rate.x),
            (2 * from + 1, -rate.y),
            (2 * to, rate.x),
            (2 * to + 1, rate.y),
        ]);
    }

    fn node(&mut self, node: usize, rate: Vector) {
        self.terms.extend([(2 * node, rate.x), (2 * node + 1, rate.y)]);
    }

    /// For a point that moves with a line's ends as if the line were rigid but for its size.
    fn carried(&mut self, pose: &Pose, line: usize, at: Point, rate: Vector) {
        let ([from, to], curve) = (self.skeleton.lines[line].ends, &pose.curves[line]);
        let (span, offset) = (curve.ends[0].to(curve.ends[1]), curve.ends[0].to(at));
        let share = Vector::new(span.dot(offset), -span.cross(offset))
            * (1.0 / (curve.chord_length * curve.chord_length));
        self.node(to, rate.turned(share));
        self.node(from, rate - rate.turned(share));
    }

    fn point_of(&mut self, pose: &Pose, line: usize, t: f64, rate: Vector) {
        let curve = &pose.curves[line];
        let at = curve.at(t);
        self.carried(pose, line, at, rate);
        if self.is_free[self.skeleton.bend(line)] {
            let bent = curve.at_with_bend(t, curve.bend + DIFFERENCE_STEP);
            self.variable(self.skeleton.bend(line), at.to(bent).dot(rate) / DIFFERENCE_STEP);
        }
    }

    /// Adds the line's part in its `distance` from a point, and gives the direction from the line to the point.
    fn away_from(&mut self, pose: &Pose, line: usize, point: Point, distance: f64) -> Option<Vector> {
        let curve = &pose.curves[line];
        let nearest = curve.nearest(point, Some(distance).filter(|&distance| distance > SHORTEST)?);
        let away = nearest.to(point) * (1.0 / distance);
        self.carried(pose, line, nearest, -away);
        if self.is_free[self.skeleton.bend(line)] {
            let (offset, square) = (curve.ends[0].to(nearest), curve.bend * curve.bend);
            let flattening =
                2.0 * (1.0 - square) / ((1.0 + square) * curve.chord_length) * offset.dot(offset);
            let leftwards = (2.0 * curve.tangents[0].dot(offset) - flattening) / (1.0 + square);
            self.variable(self.skeleton.bend(line), -leftwards * curve.tangent_at(nearest).cross(away));
        }
        Some(away)
    }

    fn length(&mut self, pose: &Pose, line: usize, rate: f64) {
        let curve = &pose.curves[line];
        self.chord(
            self.skeleton.lines[line].ends,
            curve.ends[0].to(curve.ends[1]) * (rate / curve.chord_length),
        );
    }

    fn bearing(&mut self, pose: &Pose, line: usize, rate: f64) {
        let curve = &pose.curves[line];
        let across = curve.ends[0].to(curve.ends[1]).left();
        self.chord(
            self.skeleton.lines[line].ends,
            across * (rate / (curve.chord_length * curve.chord_length)),
        );
    }

    fn heading(&mut self, pose: &Pose, dart: Dart, rate: f64) {
        let bend = pose.curves[dart.line].bend;
        self.bearing(pose, dart.line, rate);
        self.variable(self.skeleton.bend(dart.line), 2.0 * rate * dart.sign() / (1.0 + bend * bend));
    }

    fn curvature(&mut self, pose: &Pose, dart: Dart, rate: f64) {
        let (curve, rate) = (&pose.curves[dart.line], rate * dart.sign());
        let square = curve.bend * curve.bend;
        if curve.bend != 0.0 {
            self.length(pose, dart.line, -rate * curve.curvature / curve.chord_length);
        }
        let by_bend = -4.0 * (1.0 - square) / ((1.0 + square) * (1.0 + square) * curve.chord_length);
        self.variable(self.skeleton.bend(dart.line), rate * by_bend);
    }
}
