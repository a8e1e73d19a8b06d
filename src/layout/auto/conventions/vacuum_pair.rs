//! A line from one leg to another of the same side is a pair from the vacuum, or into it. It is a C that opens to
//! that side, and ends beside its neighbours.

use super::parts::*;
use crate::layout::auto::pose::direction;

pub(super) const CONVENTION: Convention =
    Convention { name: "vacuum pair", score: 3.5, reads: Reads::Axes(read) };

/// In usual lengths, between its ends.
const OPENING: f64 = 0.65;
const BEND: f64 = 1.0;

fn read(view: &View) -> Vec<Reading> {
    let (skeleton, mut readings) = (view.skeleton, Vec::new());
    for (row, legs) in view.plan.order.iter().enumerate() {
        let Some(along) = skeleton.rows[row].along() else { continue };
        for (first, &leg) in legs.iter().enumerate() {
            let [dart] = skeleton.nodes[leg].darts[..] else { continue };
            let last = legs.iter().position(|&other| other == skeleton.head(dart));
            let Some(last) = last.filter(|&last| last > first && skeleton.ends_in_leg(dart)) else {
                continue;
            };
            let beside = &legs[first.saturating_sub(1)..legs.len().min(last + 2)];
            let mut asks: Vec<Ask> =
                beside.windows(2).map(|pair| Ask::SideBySide([pair[0], pair[1]])).collect();
            asks.push(Ask::Length(dart.line, (OPENING * (last - first) as f64, 1.0)));
            let backwards = -direction(along, 1.0).left().dot(skeleton.rows[row].outward(0.0));
            asks.extend((!view.plan.is_shaped(dart.line)).then(|| Ask::bow(dart, BEND * backwards)));
            readings.push(Reading::of(asks));
        }
    }
    readings
}
