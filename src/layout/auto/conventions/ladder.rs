//! Particles that run through side by side and exchange others are rails: level, however the rungs cross. One
//! exchange between two particles is a plain t-channel, unless one of them goes on to radiate.

use super::parts::*;
use crate::layout::auto::skeleton::through::Through;
use crate::layout::diagram::Particle;

pub(super) const CONVENTION: Convention = Convention { name: "ladder", score: 9.0, reads: Reads::Axes(read) };

fn read(view: &View) -> Vec<Reading> {
    let skeleton = view.skeleton;
    let lines: Vec<&Through> = view.uncrossed().filter(|line| !line.is_spectator()).collect();
    let is_matter = |line: &&Through| skeleton.ink(line.darts[0]).particle == Particle::Matter;
    let is_rail = |line: &&&Through| {
        let shares_loop = skeleton.blocks.iter().any(|block| {
            let passes = |line: &Through| block.passage(skeleton, &line.darts).is_some();
            passes(line) && lines.iter().any(|other| other.darts != line.darts && passes(other))
        });
        shares_loop
            || (lines.len() > 1 && skeleton.wants_rails)
            || (lines.len() > 1 && lines.iter().all(is_matter) && (lines.len() > 2 || is_busy(view, &lines)))
    };
    let reading = |line: &&Through| Reading::of(vec![Ask::Level(line.darts.clone()), Ask::Rail(line.legs)]);
    lines.iter().filter(is_rail).map(reading).collect()
}

/// Whether more happens on two lines than in a t-channel or a fusion.
fn is_busy(view: &View, lines: &[&Through]) -> bool {
    let (skeleton, bridges) = (view.skeleton, &view.skeleton.bridges);
    let is_exchanged = |dart: &Dart| bridges.role(*dart) == Some(Role::Exchange);
    if lines.iter().any(|line| line.darts.iter().any(is_exchanged)) {
        return false;
    }
    let has_loop =
        |line: &&Through| skeleton.blocks.iter().any(|block| block.passage(skeleton, &line.darts).is_some());
    let radiates = |line: &&&Through| {
        line.darts[1..].iter().filter(|&&dart| bridges.role(dart) == bridges.late.map(Role::Branch)).count()
            > 1
    };
    let is_direct = |&(dart, role): &(Dart, Role)| {
        let is_on_line =
            |node: usize| lines.iter().any(|line| line.darts.iter().any(|&on| skeleton.head(on) == node));
        role != Role::Exchange || is_on_line(skeleton.tail(dart))
    };
    let radiating = lines.iter().filter(radiates).count();
    lines.iter().any(has_loop)
        || (bridges.roles.iter().all(is_direct) && bridges.early_radiation.is_empty() && radiating == 1)
}
