//! Lines that the author calls rails are level. Their places are held by equations already.

use super::parts::*;

pub(super) const CONVENTION: Convention = Convention { name: "rail", score: 10.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let reading = |chain: &Vec<Dart>| {
        let ends = [skeleton.tail(chain[0]), skeleton.head(chain[chain.len() - 1])];
        Reading::of(vec![Ask::Level(chain.clone()), Ask::Rail(ends)])
    };
    skeleton.rails.iter().map(reading).collect()
}
