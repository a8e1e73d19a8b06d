//! The places that one label could take, each with its cost against the fixed ink.

use std::f64::consts::TAU;

use super::costs::*;
use super::scene::{Arrow, Outside, Owner, Placement, Request, Scene};
use super::shapes::{Rectangle, Stroke, unit};
use crate::geometry::{Point, Vector};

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
    strokes: &'a [Stroke],
    /// Which of the strokes belong to the owner.
    own: Vec<bool>,
    half: Vector,
    middle: Point,
    owner: Owner,
    outside: Outside,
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
    pub fn new(scene: &Scene, strokes: &'a [Stroke], request: &Request, outside: Outside) -> Self {
        let is_own = |(index, stroke): (usize, &Stroke)| match request.owner {
            Owner::Line { ink, .. } => index == ink,
            Owner::Vertex { at, radius, .. } => stroke.passes_within(at, radius.max(0.0) + 0.5),
        };
        let mut finder = Self {
            strokes,
            own: strokes.iter().enumerate().map(is_own).collect(),
            half: Vector::new(request.width.max(0.0), request.height.max(0.0)) * 0.5,
            middle: Point::new(0.5 * scene.width, 0.5 * scene.height),
            owner: request.owner,
            outside,
            hub: None,
        };
        if let Owner::Vertex { at, radius, angle } = request.owner {
            finder.hub = Some(finder.hub(at, radius.max(0.0), angle));
        }
        finder
    }

    /// At least one, and none is empty.
    pub fn lanes(&self) -> Vec<Lane> {
        let (side, steps) = match self.owner {
            Owner::Vertex { angle, .. } => (Some(true), angle.map_or(DIRECTIONS, |_| 1)),
            Owner::Line { left, fraction, .. } => (left, fraction.map_or(2 * STEPS_PER_HALF + 1, |_| 1)),
        };
        let mut lanes = Vec::new();
        for left in [true, false].into_iter().filter(|&left| side.is_none_or(|given| given == left)) {
            let inside = self.outside.left == Some(!left);
            let cost = if inside { INSIDE_LOOP_COST } else { 0.0 };
            lanes.extend(GAPS.map(|(gap, gap_cost)| Lane { left, gap, cost: cost + gap_cost, steps }));
        }
        lanes
    }

    /// The part of a spot's cost that needs no geometry. It never falls along a lane.
    pub fn least_cost(&self, lane: &Lane, step: usize) -> f64 {
        lane.cost
            + match self.owner {
                Owner::Vertex { .. } => TURN_COST * turn(step).abs(),
                Owner::Line { .. } => 4.0 * OFF_MIDDLE_COST * off_middle(step) * off_middle(step),
            }
    }

    pub fn spot(&self, lane: &Lane, step: usize) -> Spot {
        let mut spot = match (self.owner, &self.hub) {
            (Owner::Line { ink, fraction, arrow, .. }, _) => {
                self.beside_line(&self.strokes[ink], fraction.unwrap_or(0.5 + off_middle(step)), lane, arrow)
            }
            (Owner::Vertex { at, .. }, hub) => {
                let (best, disc) = hub.as_ref().expect("a vertex has a hub");
                let label = self.pushed_clear(at, Vector::from_angle(best + turn(step)), disc, lane.gap);
                let placement = Placement { centre: label.centre, fraction: 0.5, left: true };
                Spot { placement, label, arrow: None, cost: self.ink_cost(&label, lane.gap) }
            }
        };
        spot.cost += self.least_cost(lane, step);
        spot
    }

    fn hub(&self, at: Point, radius: f64, angle: Option<f64>) -> (f64, Stroke) {
        let own = || self.strokes.iter().zip(&self.own).filter(|(_, own)| **own).map(|pair| pair.0);
        let attached = || own().filter(|stroke| stroke.visible);
        let best =
            angle.or(self.outside.towards).unwrap_or_else(|| self.open_direction(at, radius, attached()));
        (best, Stroke::new(vec![at], attached().map(|stroke| stroke.reach).fold(radius, f64::max)))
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
        let cost = self.side_cost(line, foot, outward)
            + shaft
                .as_ref()
                .map_or(0.0, |shaft| self.arrow_cost(shaft) + crowding_cost(shaft.air_to(&label, AIR)))
            + self.ink_cost(&label, lane.gap + ARROW_SHARE * beyond);
        Spot {
            placement: Placement { centre: label.centre, fraction, left: lane.left },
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

    fn ink_cost(&self, label: &Rectangle, gap: f64) -> f64 {
        let (mut cost, mut nearest_other) = (0.0, OPEN_SPACE);
        for (index, stroke) in self.strokes.iter().enumerate().filter(|(_, stroke)| stroke.visible) {
            let air = stroke.air_to(label, if self.own[index] { AIR } else { nearest_other.max(AIR) });
            cost += crowding_cost(air);
            if !self.own[index] {
                nearest_other = nearest_other.min(air);
            }
        }
        cost + ambiguity_cost(gap, nearest_other) + hemmed_in_cost(nearest_other)
    }

    fn arrow_cost(&self, shaft: &Stroke) -> f64 {
        let others =
            self.strokes.iter().enumerate().filter(|(index, stroke)| !self.own[*index] && stroke.visible);
        others.map(|(_, stroke)| crowding_cost(stroke.air_to_stroke(shaft, AIR))).sum()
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
