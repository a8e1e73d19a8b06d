//! Asks that make a path straight.

use super::sites::View;
use crate::layout::auto::plan::Ask;
use crate::layout::auto::sketch::embedding::Sketch;

/// The bend of a line that spans part of a polygon's side from within.
pub(crate) const INNER_BOW: f64 = 0.5;
/// A path that encloses less than this with its chord is straight in the sketch already.
const NO_AREA: f64 = 1e-6;

/// Lines that skip part of the path bow out by `bend`. Returns the side of each: 1 for the left.
pub(crate) fn run(view: &View, sketch: &Sketch, path: &[usize], bend: f64, asks: &mut Vec<Ask>) -> Vec<f64> {
    let skeleton = view.skeleton;
    for nodes in path.windows(3) {
        asks.push(Ask::Straight([nodes[0], nodes[2]].map(|other| skeleton.main_first(nodes[1], other)[0])));
    }
    let mut bows: Vec<([usize; 2], f64)> = Vec::new();
    for last in 2..path.len() {
        for first in 0..last - 1 {
            let mut darts = skeleton.darts_between(path[first], path[last]);
            darts.retain(|dart| skeleton.lines[dart.line].given_bend.is_none());
            for (depth, dart) in darts.into_iter().enumerate() {
                let area = sketch.area(&path[first..=last]);
                let side = if area.abs() > NO_AREA {
                    area.signum()
                } else {
                    free_side(view, sketch, path, [first, last], &bows)
                };
                let is_asked =
                    asks.iter().any(|ask| matches!(ask, Ask::Shape(other, ..) if other.line == dart.line));
                if !view.plan.is_shaped(dart.line) && !is_asked {
                    asks.push(Ask::bow(dart, side * bend / (1 + depth) as f64));
                }
                asks.extend(skeleton.natural.then_some(Ask::Enclosed(dart.line)));
                bows.push(([first, last], side));
            }
        }
    }
    bows.into_iter().map(|bow| bow.1).collect()
}

/// The side on which a bow over part of a straight path crosses least, and of equal sides the emptier.
fn free_side(
    view: &View,
    sketch: &Sketch,
    path: &[usize],
    [first, last]: [usize; 2],
    bows: &[([usize; 2], f64)],
) -> f64 {
    let [from, to] = sketch.segment([path[first], path[last]]);
    let leftness = |node: usize| from.to(to).cross(from.to(sketch.at(node)));
    let leaving = path[first + 1..last].iter().flat_map(|&node| &view.skeleton.nodes[node].neighbours);
    let lines: f64 =
        leaving.filter(|next| !path.contains(&next.0)).map(|next| leftness(next.0).signum()).sum();
    let crossed = bows.iter().filter(|([a, b], _)| *a < first && first < *b && *b < last);
    let others: f64 = (0..view.skeleton.nodes.len()).map(leftness).sum();
    let crowding = lines + crossed.map(|bow| bow.1).sum::<f64>() + 0.1 * others.clamp(-1.0, 1.0);
    if crowding > 0.0 { -1.0 } else { 1.0 }
}

/// The paths round a cycle from each of these indices to the next.
pub(crate) fn stretches(cycle: &[usize], stops: &[usize]) -> Vec<Vec<usize>> {
    let stretch = |(number, &start): (usize, &usize)| {
        let end = stops.get(number + 1).copied().unwrap_or(stops[0] + cycle.len());
        (start..=end).map(|index| cycle[index % cycle.len()]).collect()
    };
    stops.iter().enumerate().map(stretch).collect()
}
