//! Makes the diagrams of a set match: one reading, legs of one rank at one height, and one height of box.

use super::Layout;
use crate::geometry::Point;
use crate::layout::auto::search::{self, Options};
use crate::layout::diagram::{Diagram, Equation};

/// The tallest diagram may be pressed to this share of its height, so that the others need not stretch as far.
const MOST_PRESSED: f64 = 0.72;
/// In bp: what is this near to its height is there.
const EXACT: f64 = 0.01;

/// The extent of a drawing's box along each axis, where that is not just the extent of its lines.
pub(crate) type Room = [Option<[f64; 2]>; 2];

fn is_member(layout: &Layout) -> bool {
    layout.diagram.natural.is_some() && layout.found.start.is_some()
}

/// Lines that are rails in one diagram are rails in all.
pub(crate) fn share_rails(layouts: &mut [Layout]) {
    let has_rails = |layout: &Layout| layout.found.start.as_ref().is_some_and(|start| start.has_rails);
    if !layouts.iter().any(has_rails) {
        return;
    }
    for layout in layouts.iter_mut().filter(|layout| is_member(layout) && !has_rails(layout)) {
        let railed = search::run(&layout.diagram, Options { wants_rails: true, ..Options::default() }).ok();
        let gains = |found: &search::Found| {
            found.start.as_ref().is_some_and(|start| start.has_rails) && found.strain <= layout.found.strain
        };
        if let Some(found) = railed.filter(gains) {
            layout.wants_rails = true;
            layout.adopt(layout.diagram.clone(), found);
        }
    }
}

/// The rows in which legs stand above each other, as they are drawn.
fn columns(layout: &Layout) -> Vec<&Vec<usize>> {
    let rows = layout.diagram.rows.iter().zip(&layout.found.order);
    rows.filter(|(row, _)| row.side.axes().is_some_and(|axes| axes[1].y > 0.0)).map(|row| row.1).collect()
}

fn heights(layout: &Layout, legs: &[usize]) -> [f64; 2] {
    [legs[0], legs[legs.len() - 1]].map(|leg| layout.drawing.positions[leg].y)
}

/// The height that the terms of a sum are to share: midway between the outer legs of the fullest row.
fn middle(layout: &Layout) -> f64 {
    let fullest = columns(layout).into_iter().max_by_key(|legs| legs.len());
    let [low, high] =
        fullest.map_or(layout.found.extent.map(|corner| corner.y), |legs| heights(layout, legs));
    0.5 * (low + high)
}

pub(crate) fn share_heights(layouts: &mut [Layout]) {
    let span = |layout: &Layout| {
        let spans =
            columns(layout).into_iter().filter(|legs| legs.len() > 1).map(|legs| heights(layout, legs));
        spans.map(|[low, high]| high - low).reduce(f64::max).filter(|_| is_member(layout))
    };
    let spans: Vec<f64> = layouts.iter().filter_map(span).collect();
    if spans.len() < 2 {
        return;
    }
    let mean = spans.iter().sum::<f64>() / spans.len() as f64;
    let common = spans.iter().fold(mean, |most, span| most.max(MOST_PRESSED * span));
    for layout in layouts.iter_mut().filter(|layout| span(layout).is_some()) {
        // Where even steps between the legs cannot be had, the outer legs alone may still match.
        for all_legs in [true, false] {
            let Some(matched) = with_heights(layout, common, all_legs) else { break };
            let is_no_worse = |found: &search::Found| {
                found.drawing.faults.len() <= layout.drawing.faults.len()
                    && (found.strain <= layout.found.strain || !all_legs)
            };
            if let Some(found) = layout.search(&matched, None).filter(is_no_worse) {
                layout.adopt(matched, found);
                break;
            }
        }
    }
}

/// The diagram with its legs at even steps over a span, unless they are there.
fn with_heights(layout: &Layout, span: f64, all_legs: bool) -> Option<Diagram> {
    let mut diagram = layout.diagram.clone();
    let (rows, mut is_there) = (columns(layout), true);
    let base = rows.iter().find(|legs| legs.len() > 1)?[0];
    for legs in rows.into_iter().filter(|legs| legs.len() > 1) {
        let last = legs.len() - 1;
        for (rank, &leg) in
            legs.iter().enumerate().filter(|&(rank, &leg)| leg != base && (all_legs || rank % last == 0))
        {
            let value = span * rank as f64 / last as f64;
            is_there &=
                (layout.drawing.positions[leg].y - layout.drawing.positions[base].y - value).abs() < EXACT;
            diagram.equations.push(Equation { terms: vec![(2 * leg + 1, 1.0), (2 * base + 1, -1.0)], value });
        }
    }
    (!is_there).then_some(diagram)
}

pub(crate) fn boxes(layouts: &[Layout]) -> Vec<Room> {
    let is_matched =
        |layout: &&Layout| is_member(layout) && layout.diagram.fit.is_none_or(|fit| fit.height.is_none());
    let reach = |side: fn([Point; 2], f64) -> f64| {
        layouts
            .iter()
            .filter(is_matched)
            .map(|layout| side(layout.found.extent, middle(layout)))
            .fold(0.0, f64::max)
    };
    let (below, above) =
        (reach(|extent, middle| middle - extent[0].y), reach(|extent, middle| extent[1].y - middle));
    let room = |layout: &Layout| {
        let fit = layout.diagram.fit.unwrap_or_default();
        let shared = (layouts.len() > 1 && is_matched(&layout))
            .then(|| [middle(layout) - below, middle(layout) + above]);
        [fit.width.map(|width| [0.0, width]), fit.height.map(|height| [0.0, height]).or(shared)]
    };
    layouts.iter().map(room).collect()
}
