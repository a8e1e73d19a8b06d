//! The places that one label could take, each with its cost against the fixed ink.

use std::f64::consts::TAU;

use super::costs::*;
use super::scene::{Arrow, AtVertex, Label, Owner, Placement, Scene};
use super::shapes::{Rectangle, Stroke, unit};
use crate::geometry::{Point, Vector};
use crate::layout::diagram::Hand;

/// Positions tried on each half of a line, and directions round a vertex.
const STEPS_PER_HALF: usize = 7;
const DIRECTIONS: usize = 24;
const ARROW_SEGMENTS: usize = 4;

pub(super) struct Spot {
    pub placement: Placement,
    pub label: Rectangle,
    pub arrow: Option<Stroke>,
    pub cost: f64,
}

/// The spots on one side of the owner and at one gap from it. They go by turns to either side of the best
/// place, ever further from it.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    left: bool,
    gap: f64,
    cost: f64,
    pub steps: usize,
}

pub(super) struct Finder<'a> {
    scene: &'a Scene,
    strokes: &'a [Stroke],
    /// The visible strokes that belong to the owner, and the others.
    own: Vec<&'a Stroke>,
    others: Vec<&'a Stroke>,
    half: Vector,
    middle: Point,
    owner: Owner,
    /// At a vertex: the best direction, and the disc that the label stays out of.
    hub: Option<(f64, Stroke)>,
}

/// 0, 1, -1, 2, -2 and so on.
fn swing(step: usize) -> f64 {
    let size = step.div_ceil(2) as f64;
    if step.is_multiple_of(2) { -size } else { size }
}

fn turn(step: usize) -> f64 {
    TAU * swing(step) / DIRECTIONS as f64
}

fn off_middle(step: usize) -> f64 {
    -0.5 * swing(step) / (STEPS_PER_HALF + 1) as f64
}

impl<'a> Finder<'a> {
    pub fn new(scene: &'a Scene, strokes: &'a [Stroke], label: &Label) -> Self {
        let half = Vector::new(label.width.max(0.0), label.height.max(0.0)) * 0.5;
        let (mut own, mut others) = (Vec::new(), Vec::new());
        for (index, stroke) in strokes.iter().enumerate().filter(|(_, stroke)| stroke.visible) {
            let is_own = match &label.owner {
                Owner::Line(line) => index == line.ink,
                Owner::Vertex(vertex) => stroke.passes_within(vertex.at, vertex.radius.max(0.0) + 0.5),
            };
            if is_own { &mut own } else { &mut others }.push(stroke);
        }
        let middle = Point::new(0.5 * scene.width, 0.5 * scene.height);
        let mut finder = Self { scene, strokes, own, others, half, middle, owner: label.owner, hub: None };
        if let Owner::Vertex(vertex) = &label.owner {
            finder.hub = Some(finder.hub(vertex));
        }
        finder
    }

    /// At least one, and none is empty.
    pub fn lanes(&self) -> Vec<Lane> {
        match &self.owner {
            Owner::Vertex(vertex) => {
                let steps = vertex.angle.map_or(DIRECTIONS, |_| 1);
                let lane = |gap, cost| Lane { left: true, gap, cost, steps };
                match vertex.pointer {
                    Some(length) => {
                        POINTERS.iter().map(|&(times, cost)| lane(times * length, cost)).collect()
                    }
                    None => GAPS.iter().map(|&(gap, cost)| lane(gap, cost)).collect(),
                }
            }
            Owner::Line(line) => {
                let steps = line.fraction.map_or(2 * STEPS_PER_HALF + 1, |_| 1);
                let mut lanes = Vec::new();
                for side in [Hand::Left, Hand::Right] {
                    let against = |wish: Option<Hand>| wish.is_some_and(|wish| wish != side);
                    if against(line.side) {
                        continue;
                    }
                    let cost = if against(line.outside) { INSIDE_LOOP_COST } else { 0.0 }
                        + if against(line.room) { NO_ROOM_COST } else { 0.0 };
                    let left = side == Hand::Left;
                    lanes.extend(GAPS.map(|(gap, gap_cost)| Lane {
                        left,
                        gap,
                        cost: cost + gap_cost,
                        steps,
                    }));
                }
                lanes
            }
        }
    }

    /// The part of a spot's cost that needs no geometry. It never falls along a lane.
    pub fn least_cost(&self, lane: &Lane, step: usize) -> f64 {
        lane.cost
            + match &self.owner {
                Owner::Vertex(AtVertex { wanted: Some(_), .. }) => WANTED_TURN_COST * turn(step).abs(),
                Owner::Vertex(_) => TURN_COST * turn(step).abs(),
                Owner::Line(_) => 4.0 * OFF_MIDDLE_COST * off_middle(step) * off_middle(step),
            }
    }

    pub fn spot(&self, lane: &Lane, step: usize) -> Spot {
        let mut spot = match &self.owner {
            Owner::Line(line) => {
                let fraction = line.fraction.unwrap_or(0.5 + off_middle(step));
                self.beside_line(&self.strokes[line.ink], fraction, lane, line.arrow)
            }
            Owner::Vertex(vertex) => self.round_vertex(vertex, turn(step), lane.gap),
        };
        spot.cost += self.least_cost(lane, step) + self.overflow_cost(&spot.label);
        spot
    }

    fn overflow_cost(&self, label: &Rectangle) -> f64 {
        let off = self.middle.to(label.centre);
        let along = |kept: bool, off: f64, half: f64, room: f64| {
            if kept { overflow_cost(off.abs() + half - 0.5 * room) } else { 0.0 }
        };
        along(self.scene.keeps_width, off.x, label.half.x, self.scene.width)
            + along(self.scene.keeps_height, off.y, label.half.y, self.scene.height)
    }

    fn hub(&self, vertex: &AtVertex) -> (f64, Stroke) {
        let (radius, attached) = (vertex.radius.max(0.0), self.own.iter().copied());
        let wish = vertex.angle.or(vertex.wanted).or(vertex.outside);
        let best = wish.unwrap_or_else(|| self.open_direction(vertex.at, radius, attached.clone()));
        (best, Stroke::new(vec![vertex.at], attached.map(|stroke| stroke.reach).fold(radius, f64::max)))
    }

    fn round_vertex(&self, vertex: &AtVertex, turn: f64, gap: f64) -> Spot {
        let (best, disc) = self.hub.as_ref().expect("a vertex has a hub");
        let outward = Vector::from_angle(best + turn);
        let label = self.pushed_clear(vertex.at, outward, disc, gap);
        let (cost, clear) = self.ink_cost(&label, if vertex.pointer.is_some() { 0.0 } else { gap });
        let placement = Placement { centre: label.centre, fraction: 0.5, left: true, clear };
        if vertex.pointer.is_none() {
            return Spot { placement, label, arrow: None, cost };
        }
        // A pointer starts among the vertex's own lines, so only its outer half can be clear of them.
        let part = |from: f64| {
            Stroke::new(
                [from, 1.0].map(|share| vertex.at.moved(outward * (disc.reach + share * gap))).into(),
                0.0,
            )
        };
        let (pointer, outer) = (part(0.2), part(0.5));
        let along_own: f64 = self.own.iter().map(|own| crowding_cost(own.air_to_stroke(&outer, AIR))).sum();
        let cost = cost + self.arrow_cost(&pointer) + along_own;
        Spot { placement, label, arrow: Some(pointer), cost }
    }

    /// The middle of the widest angle between a vertex's lines. For a leg that is straight on.
    fn open_direction<'b>(&self, at: Point, radius: f64, lines: impl Iterator<Item = &'b Stroke>) -> f64 {
        let mut angles = Vec::new();
        for line in lines.filter(|line| !line.solid && line.length() > 0.0) {
            let ends = [(0.0, 1.0), (line.length(), -1.0)];
            let here = ends.into_iter().filter(|&(end, _)| line.at(end).distance(at) <= radius + 0.5);
            angles.extend(here.map(|(end, sign)| (line.tangent(end) * sign).angle()));
        }
        angles.sort_by(f64::total_cmp);
        let outward =
            if self.middle.distance(at) < 0.5 { Vector::new(0.0, 1.0) } else { unit(self.middle.to(at)) };
        let wedges = angles.iter().enumerate().map(|(index, &from)| {
            let to = angles.get(index + 1).copied().unwrap_or(angles[0] + TAU);
            let bisector = Vector::from_angle(0.5 * (from + to));
            (0.5 * (from + to), to - from + 0.3 * bisector.dot(outward) + BELOW_COST * bisector.y)
        });
        let widest = wedges.reduce(|best, next| if next.1 > best.1 + 1e-6 { next } else { best });
        widest.map_or(outward.angle(), |wedge| wedge.0)
    }

    fn beside_line(&self, line: &Stroke, fraction: f64, lane: &Lane, arrow: Option<Arrow>) -> Spot {
        let (distance, sign) = (fraction * line.length(), if lane.left { 1.0 } else { -1.0 });
        let (foot, outward) = (line.at(distance), line.tangent(distance).left() * sign);
        let shaft = arrow.map(|arrow| shaft(line, distance, sign, arrow));
        let beyond = arrow.map_or(0.0, |arrow| arrow.offset + arrow.reach - line.reach).max(0.0);
        let label = self.pushed_clear(foot, outward, line, lane.gap + beyond);
        let (ink_cost, clear) = self.ink_cost(&label, lane.gap + ARROW_SHARE * beyond);
        let half_length = label.support(outward.left());
        let near_crossings =
            self.scene.crossings.0.iter().map(|at| crossing_cost(at.distance(foot) - half_length));
        let cost = self.side_cost(line, foot, outward)
            + near_crossings.fold(0.0, f64::max)
            + shaft
                .as_ref()
                .map_or(0.0, |shaft| self.arrow_cost(shaft) + crowding_cost(shaft.air_to(&label, AIR)))
            + ink_cost;
        Spot {
            placement: Placement { centre: label.centre, fraction, left: lane.left, clear },
            label,
            arrow: shaft,
            cost,
        }
    }

    fn side_cost(&self, line: &Stroke, foot: Point, outward: Vector) -> f64 {
        let chord_middle = line.at(0.0).lerp(line.at(line.length()), 0.5);
        let hollowness =
            (outward.dot(foot.to(chord_middle)) / (FULL_BEND * line.length()).max(1e-9)).clamp(0.0, 1.0);
        let inwardness = outward.dot(foot.to(self.middle)) / foot.distance(self.middle).max(5.0);
        INSIDE_BEND_COST * hollowness
            + INWARD_COST * (1.0 + inwardness)
            + BELOW_COST * (2.0 - outward.y - 0.5 * outward.x)
    }

    /// Slides the label out from `foot` until it has `gap` of air to its owner.
    fn pushed_clear(&self, foot: Point, outward: Vector, owner: &Stroke, gap: f64) -> Rectangle {
        let mut label = Rectangle { centre: foot, half: self.half };
        let mut distance = label.support(outward) + owner.reach + gap;
        let (nearest, farthest) = (0.5 * distance, 1.5 * distance);
        for _ in 0..3 {
            label.centre = foot.moved(outward * distance);
            let missing = gap - owner.air_to(&label, 2.0 * gap + AIR);
            if missing.abs() < 0.01 {
                return label;
            }
            distance = (distance + missing).max(nearest).min(farthest);
        }
        Rectangle { centre: foot.moved(outward * distance), ..label }
    }

    /// Also whether the label is surely clear.
    fn ink_cost(&self, label: &Rectangle, gap: f64) -> (f64, bool) {
        let (mut cost, mut nearest_own, mut nearest_other) = (0.0, AIR, OPEN_SPACE);
        for stroke in &self.own {
            let air = stroke.air_to(label, AIR);
            cost += crowding_cost(air);
            nearest_own = nearest_own.min(air);
        }
        for stroke in &self.others {
            let air = stroke.air_to(label, nearest_other.max(AIR));
            cost += crowding_cost(air);
            nearest_other = nearest_other.min(air);
        }
        let clear = nearest_own.min(nearest_other) >= SURE_AIR;
        (cost + ambiguity_cost(gap, nearest_other) + hemmed_in_cost(nearest_other), clear)
    }

    fn arrow_cost(&self, shaft: &Stroke) -> f64 {
        self.others.iter().map(|stroke| crowding_cost(stroke.air_to_stroke(shaft, AIR))).sum()
    }
}

fn shaft(line: &Stroke, middle: f64, sign: f64, arrow: Arrow) -> Stroke {
    let points = (0..=ARROW_SEGMENTS).map(|step| {
        let distance = middle + arrow.length * (step as f64 / ARROW_SEGMENTS as f64 - 0.5);
        let within = distance.max(0.0).min(line.length());
        let tangent = line.tangent(within);
        line.at(within).moved(tangent * (distance - within) + tangent.left() * (sign * arrow.offset))
    });
    Stroke::new(points.collect(), arrow.reach)
}
