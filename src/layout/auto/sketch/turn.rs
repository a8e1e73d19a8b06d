//! Turns or flips a whole sketch to suit the directions and bends that the user has given.

use super::embedding::Sketch;
use crate::geometry::Point;
use crate::layout::auto::skeleton::Skeleton;

/// Mirrors the inner nodes in the middle of the box, along each of these axes.
fn mirror(skeleton: &Skeleton, sketch: &mut Sketch, axes: &[usize]) {
    for node in (0..skeleton.nodes.len()).filter(|&node| skeleton.nodes[node].row.is_none()) {
        for &axis in axes {
            sketch.values[2 * node + axis] = skeleton.size[axis] - sketch.values[2 * node + axis];
        }
    }
    skeleton.space.complete(&mut sketch.values);
}

/// Gives it a half turn if the fixed directions mostly point backwards.
pub(super) fn forwards(skeleton: &Skeleton, sketch: &mut Sketch) {
    let advances =
        skeleton.headings.iter().map(|&([from, to], heading)| sketch.at(from).to(sketch.at(to)).dot(heading));
    if advances.sum::<f64>() < 0.0 {
        mirror(skeleton, sketch, &[0, 1]);
    }
}

/// Flips it if the given bends mostly point inwards, and nothing tells its two sides apart.
pub(super) fn bends_outwards(skeleton: &Skeleton, sketch: &mut Sketch) {
    let bent = || skeleton.lines.iter().filter_map(|line| Some((line.ends, line.given_bend?)));
    let mut middle = Point::default();
    for (count, node) in bent().flat_map(|(ends, _)| ends).enumerate() {
        middle = middle.lerp(sketch.at(node), 1.0 / (count + 1) as f64);
    }
    let bulges = bent()
        .map(|([from, to], bend)| bend * sketch.at(from).to(sketch.at(to)).cross(middle.to(sketch.at(from))));
    let is_free = |axis: &usize| {
        skeleton.rows.iter().all(|row| row.legs.len() == 1 && row.along() == Some(*axis))
            && skeleton.headings.iter().all(|(_, heading)| [heading.x, heading.y][*axis].abs() < 1e-9)
    };
    if bulges.sum::<f64>() < -1e-9 && skeleton.nodes.iter().all(|node| !node.pinned) {
        mirror(skeleton, sketch, [1, 0].into_iter().find(is_free).as_slice());
    }
}

/// Mirrors each node that is on the wrong side of a boundary.
pub(super) fn within_boundaries(skeleton: &Skeleton, sketch: &mut Sketch) {
    for boundary in &skeleton.boundaries {
        for node in 0..skeleton.nodes.len() {
            let depth = sketch.at(boundary.nodes[0]).to(sketch.at(node)).dot(boundary.inward).min(0.0);
            sketch.values[2 * node] -= 2.0 * depth * boundary.inward.x;
            sketch.values[2 * node + 1] -= 2.0 * depth * boundary.inward.y;
        }
        skeleton.space.complete(&mut sketch.values);
    }
}
