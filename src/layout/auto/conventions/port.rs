//! A line leaves a box or a wide blob square to its side, if its other end can follow.

use super::parts::*;

pub(super) const CONVENTION: Convention =
    Convention { name: "port", score: 9.0, reads: Reads::Details(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let reading = |dart: Dart| {
        let (line, back) = (&skeleton.lines[dart.line], dart.reversed());
        let outward = line.ports[dart.end]?.outward;
        let shares_end = skeleton.darts_between(skeleton.tail(dart), skeleton.head(dart)).len() > 1;
        let can_follow =
            line.ports[back.end].map_or(!shares_end, |far| dart.end == 0 && far.outward == -outward);
        (can_follow && line.given_bend.is_none_or(|bend| bend == 0.0))
            .then(|| Ask::Along(dart, outward).into())
    };
    skeleton.nodes.iter().flat_map(|node| node.darts.iter().copied()).filter_map(reading).collect()
}
