//! A polygon of four invisible sides, as `\fmfpoly` makes one, stands upright.

use super::parts::*;
use crate::layout::auto::skeleton::network::Line;

pub(super) const CONVENTION: Convention =
    Convention { name: "box side", score: 1.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let is_side = |line: &Line| {
        !line.ink.visible && !line.is_loop && line.ends.iter().all(|&end| skeleton.nodes[end].constrained)
    };
    let sides: Vec<usize> =
        (0..skeleton.lines.len()).filter(|&line| is_side(&skeleton.lines[line])).collect();
    let next = |&dart: &Dart| {
        let ways = sides
            .iter()
            .filter(|&&line| line != dart.line)
            .flat_map(|&line| [0, 1].map(|end| Dart { line, end }));
        ways.into_iter().find(|&way| skeleton.tail(way) == skeleton.head(dart))
    };
    let is_square = |line: usize| {
        let start = Dart { line, end: 0 };
        std::iter::successors(next(&start), next).take(4).position(|dart| dart == start) == Some(3)
    };
    sides.iter().filter(|&&line| is_square(line)).map(|&line| Ask::OnAxis(line).into()).collect()
}
