//! Lays a diagram out again in the size that its author wants.

use super::Layout;
use crate::geometry::Vector;
use crate::layout::auto::pose::picture;
use crate::layout::auto::search::Found;
use crate::layout::diagram::{Diagram, Fit};

/// In bp: how far ink may stand out of the box, and the shortest usual length that is legible with the usual pens.
const OVERHANG: f64 = 0.75;
const SHORTEST: f64 = 14.0;
/// Lines follow a side that must shrink by this power of its factor, and one that must grow by that.
const SHRINKING: f64 = 0.8;
const GROWING: f64 = 0.5;
/// Beyond this factor, only the legs grow towards the walls.
const MOST_STRETCHED: f64 = 2.0;
/// The least size is sought in so many steps from the given size to the natural one.
const STEPS: usize = 4;

type Size = [Option<f64>; 2];

fn span(found: &Found) -> [f64; 2] {
    let step = found.extent[0].to(found.extent[1]);
    [step.x, step.y]
}

pub(crate) fn fit(layout: &mut Layout) {
    let Some(fit) = layout.fit.filter(|_| layout.diagram.natural.is_some() && layout.found.start.is_some())
    else {
        return;
    };
    let natural = span(&layout.found).map(|side| side + 4.0 * OVERHANG);
    let wanted = |side: Option<f64>, only_shrinks: bool, natural: f64| {
        side.filter(|&side| !only_shrinks || side < natural)
    };
    let size =
        [wanted(fit.width, fit.shrink_width, natural[0]), wanted(fit.height, fit.shrink_height, natural[1])];
    let Some((diagram, mut found, is_legible)) = in_box(layout, size).filter(|_| size != [None; 2]) else {
        return;
    };
    if !is_legible {
        let towards = |step: usize| {
            [0, 1].map(|axis| {
                size[axis].map(|side| side + (natural[axis] - side).max(0.0) * step as f64 / STEPS as f64)
            })
        };
        let least = (1..STEPS)
            .map(towards)
            .find(|&size| in_box(layout, size).is_some_and(|trial| trial.2))
            .unwrap_or(towards(STEPS));
        // A box that is no smaller than the diagram is not at fault.
        found.drawing.least_size =
            (least != size).then(|| [0, 1].map(|axis| least[axis].unwrap_or(natural[axis])));
    }
    layout.adopt(diagram, found);
}

/// Also says whether it is legible there.
fn in_box(layout: &Layout, size: Size) -> Option<(Diagram, Found, bool)> {
    let (usual, whole) = (layout.diagram.natural?, span(&layout.found));
    let [low, high] = picture::extent(&layout.diagram, &layout.found.drawing);
    let lines = [high.x - low.x, high.y - low.y];
    // Labels keep their size, so the lines take up all of the change.
    let factor = |axis: usize| {
        Some((size[axis]? - whole[axis] + lines[axis]).max(0.05 * lines[axis]) / lines[axis])
            .filter(|_| lines[axis] > 1.0)
    };
    let least = factor(0).into_iter().chain(factor(1)).reduce(f64::min).unwrap_or(1.0);
    let growing = if size.contains(&None) { 0.0 } else { GROWING };
    let length = (usual * libm::pow(least, if least < 1.0 { SHRINKING } else { growing })).clamp(1.0, 1000.0);
    let mut diagram = layout.diagram.clone();
    diagram.fit = Some(Fit {
        width: size[0].map(|side| side.max(1.0)),
        height: size[1].map(|side| side.max(1.0)),
        ..Fit::default()
    });
    diagram.natural = Some(length);
    // What the author has placed keeps its proportions, and so does what a set has matched.
    diagram
        .equations
        .iter_mut()
        .for_each(|equation| equation.value *= scale_of(&equation.terms, factor(0), factor(1)));
    let [x, y] = [0, 1].map(|axis| {
        factor(axis)
            .map_or(1.0, |factor| (factor * usual / length).clamp(1.0 / MOST_STRETCHED, MOST_STRETCHED))
    });
    let found = layout.search(&diagram, Some(Vector::new(x, y)))?;
    let [low, high] = found.extent.map(|corner| [corner.x, corner.y]);
    let fits = (0..2)
        .all(|axis| size[axis].is_none_or(|side| low[axis] > -OVERHANG && high[axis] < side + OVERHANG));
    let is_legible = fits
        && length >= SHORTEST.min(usual)
        && found.drawing.faults.len() <= layout.drawing.faults.len()
        && found.strain <= layout.found.strain;
    Some((diagram, found, is_legible))
}

/// The factor on an equation between coordinates of one axis. One that mixes the axes is left as it is.
fn scale_of(terms: &[(usize, f64)], x: Option<f64>, y: Option<f64>) -> f64 {
    let is_along = |axis: usize| terms.iter().all(|term| term.0 % 2 == axis);
    x.filter(|_| is_along(0)).or(y.filter(|_| is_along(1))).unwrap_or(1.0)
}
