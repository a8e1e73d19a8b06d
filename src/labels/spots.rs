//! The places that one label could take, each with its cost against the fixed ink.

use std::f64::consts::TAU;

use super::scene::{Arrow, Owner, Placement, Request, Scene};
use super::shapes::{Rectangle, Stroke, unit};
use crate::geometry::{Point, Vector};

/// The air, in bp, that a label keeps where there is room.
pub(super) const AIR: f64 = 2.0;
/// Gaps to the owner with their costs. The wider ones get a label out of a narrow wedge.
const GAPS: [(f64, f64); 4] = [(AIR, 0.0), (0.8, 1.5), (5.0, 3.0), (9.0, 8.0)];
/// Touching is worse than any other fault, and deeper overlap is worse still.
pub(super) const TOUCH_COST: f64 = 100.0;
const OVERLAP_COST_PER_BP: f64 = 10.0;
/// Less air than this, in bp, looks like touching.
const HAIR: f64 = 0.25;
/// For having no air at all. It falls with the square of the shortfall.
const CRAMPED_COST: f64 = 6.0;
/// Another line should be this much further from a label than its own, in bp.
const PLAINLY: f64 = 4.0;
/// For another line that is just as near as the label's own.
const AMBIGUITY_COST: f64 = 3.0;
/// An arrow ties a label to its line, so only this share of its width counts as distance.
const ARROW_SHARE: f64 = 0.5;
/// Other things being equal, a label takes the side with the most room, up to this much.
const OPEN_SPACE: f64 = 20.0;
const HEMMED_IN_COST: f64 = 1.0;
/// For a label at the very end of its line. It falls with the square of the way to the middle.
const OFF_MIDDLE_COST: f64 = 6.0;
/// For the inside of a full bend, and for the side that faces the rest of the diagram.
const INSIDE_BEND_COST: f64 = 1.2;
const INWARD_COST: f64 = 0.12;
/// A line is fully bent when its middle is this share of its length from its chord.
const FULL_BEND: f64 = 0.12;
/// Settles ties: above a line, or else to its right.
const BELOW_COST: f64 = 0.02;
/// For each radian away from the best direction at a vertex.
const TURN_COST: f64 = 1.5;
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

pub(super) fn crowding_cost(air: f64) -> f64 {
    let shortfall = (1.0 - air / AIR).clamp(0.0, 1.0);
    let touch = if air < HAIR { TOUCH_COST + OVERLAP_COST_PER_BP * (HAIR - air) } else { 0.0 };
    CRAMPED_COST * shortfall * shortfall + touch
}

pub(super) fn hemmed_in_cost(air: f64) -> f64 {
    let shortfall = (1.0 - air / OPEN_SPACE).clamp(0.0, 1.0);
    HEMMED_IN_COST * shortfall * shortfall
}

/// At least one spot, cheapest first.
pub(super) fn find(scene: &Scene, strokes: &[Stroke], request: &Request) -> Vec<Spot> {
    let half = Vector::new(request.width.max(0.0), request.height.max(0.0)) * 0.5;
    let finder = Finder { strokes, half, middle: Point::new(0.5 * scene.width, 0.5 * scene.height) };
    let mut spots = match request.owner {
        Owner::Vertex { at, radius, angle } => finder.round_vertex(at, radius.max(0.0), angle),
        Owner::Line { ink, fraction, left, arrow } => finder.along_line(ink, fraction, left, arrow),
    };
    // Costs within a thousandth are ties, which the order of generation settles.
    spots.sort_by_key(|spot| (spot.cost * 1e3).round() as i64);
    spots
}

struct Finder<'a> {
    strokes: &'a [Stroke],
    half: Vector,
    middle: Point,
}

impl Finder<'_> {
    fn round_vertex(&self, at: Point, radius: f64, angle: Option<f64>) -> Vec<Spot> {
        let touches = |stroke: &Stroke| stroke.distance(at) <= radius + 0.5;
        let own: Vec<bool> = self.strokes.iter().map(touches).collect();
        let attached = || self.strokes.iter().zip(&own).filter(|(stroke, own)| **own && stroke.visible);
        let best = angle.unwrap_or_else(|| self.open_direction(at, radius, attached().map(|pair| pair.0)));
        let reach = attached().map(|pair| pair.0.reach).fold(radius, f64::max);
        let disc = Stroke::new(vec![at], reach);
        let mut spots = Vec::new();
        for step in 0..if angle.is_some() { 1 } else { DIRECTIONS } {
            let turn = TAU * step.div_ceil(2) as f64 / DIRECTIONS as f64;
            let outward = Vector::from_angle(if step % 2 == 0 { best - turn } else { best + turn });
            for (gap, gap_cost) in GAPS {
                let label = self.pushed_clear(at, outward, &disc, gap);
                let cost = gap_cost + TURN_COST * turn + self.ink_cost(&label, gap, |ink| own[ink]);
                let placement = Placement { centre: label.centre, fraction: 0.5, left: true };
                spots.push(Spot { placement, label, arrow: None, cost });
            }
        }
        spots
    }

    /// The middle of the widest angle between a vertex's lines. For a leg that is straight on.
    fn open_direction<'a>(&self, at: Point, radius: f64, lines: impl Iterator<Item = &'a Stroke>) -> f64 {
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

    fn along_line(
        &self,
        ink: usize,
        fraction: Option<f64>,
        left: Option<bool>,
        arrow: Option<Arrow>,
    ) -> Vec<Spot> {
        let line = &self.strokes[ink];
        let offsets = (0..=2 * STEPS_PER_HALF).map(|step| {
            let offset = 0.5 * step.div_ceil(2) as f64 / (STEPS_PER_HALF + 1) as f64;
            if step % 2 == 0 { 0.5 + offset } else { 0.5 - offset }
        });
        let fractions: Vec<f64> = fraction.map_or_else(|| offsets.collect(), |given| vec![given]);
        let mut spots = Vec::new();
        for left in [true, false].into_iter().filter(|side| left.is_none_or(|given| given == *side)) {
            let sign = if left { 1.0 } else { -1.0 };
            for &fraction in &fractions {
                let distance = fraction * line.length();
                let (foot, outward) = (line.at(distance), line.tangent(distance).left() * sign);
                let shaft = arrow.map(|arrow| shaft(line, distance, sign, arrow));
                let base = self.position_cost(line, fraction, outward)
                    + shaft.as_ref().map_or(0.0, |shaft| self.arrow_cost(shaft, ink));
                let beyond = arrow.map_or(0.0, |arrow| arrow.offset + arrow.reach - line.reach).max(0.0);
                for (gap, gap_cost) in GAPS {
                    let label = self.pushed_clear(foot, outward, line, gap + beyond);
                    let own_arrow =
                        shaft.as_ref().map_or(0.0, |shaft| crowding_cost(shaft.air_to(&label, AIR)));
                    let cost = base
                        + gap_cost
                        + own_arrow
                        + self.ink_cost(&label, gap + ARROW_SHARE * beyond, |other| other == ink);
                    let placement = Placement { centre: label.centre, fraction, left };
                    spots.push(Spot { placement, label, arrow: shaft.clone(), cost });
                }
            }
        }
        spots
    }

    fn position_cost(&self, line: &Stroke, fraction: f64, outward: Vector) -> f64 {
        let foot = line.at(fraction * line.length());
        let chord_middle = line.at(0.0).lerp(line.at(line.length()), 0.5);
        let hollowness =
            (outward.dot(foot.to(chord_middle)) / (FULL_BEND * line.length()).max(1e-9)).clamp(0.0, 1.0);
        let inwardness = outward.dot(foot.to(self.middle)) / foot.distance(self.middle).max(5.0);
        OFF_MIDDLE_COST * (2.0 * fraction - 1.0) * (2.0 * fraction - 1.0)
            + INSIDE_BEND_COST * hollowness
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

    fn ink_cost(&self, label: &Rectangle, gap: f64, is_own: impl Fn(usize) -> bool) -> f64 {
        let (mut cost, mut nearest_other) = (0.0, OPEN_SPACE);
        for (index, stroke) in self.strokes.iter().enumerate().filter(|(_, stroke)| stroke.visible) {
            let air = stroke.air_to(label, if is_own(index) { AIR } else { nearest_other.max(AIR) });
            cost += crowding_cost(air);
            if !is_own(index) {
                nearest_other = nearest_other.min(air);
            }
        }
        let doubt = ((gap + PLAINLY - nearest_other.max(0.0)) / PLAINLY).max(0.0);
        cost + AMBIGUITY_COST * doubt * doubt + hemmed_in_cost(nearest_other)
    }

    fn arrow_cost(&self, shaft: &Stroke, own: usize) -> f64 {
        let others =
            self.strokes.iter().enumerate().filter(|(index, stroke)| *index != own && stroke.visible);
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
