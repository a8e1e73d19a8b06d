//! Makes exact whatever is nearly level, upright, straight or round, where that costs little.

use super::candidate::Candidate;
use super::relax::Effort;
use crate::layout::auto::energy::aim::Aim;
use crate::layout::auto::energy::quantity::Quantity;
use crate::layout::auto::energy::rings;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::network::{Dart, Link};
use crate::layout::auto::skeleton::rows::coordinate;
use crate::layout::auto::skeleton::work::Stage;
use crate::layout::numeric::order::Order;
use crate::layout::numeric::subspace::Terms;

/// Within these a miss looks like a mistake: a slope, a turn in radians, a bend, a distance.
const NEARLY_LEVEL: f64 = 0.2;
const NEARLY_STRAIGHT: f64 = 0.25;
const NEARLY_CONVENTIONAL: f64 = 0.6;
const NEARLY_FLAT: f64 = 0.15;
const NEARLY_SEATED: f64 = 0.12;
/// The inner lines of a tree are straightened from further off, as in a multiperipheral chain.
const BACKBONE_TURN: f64 = 0.7;
/// One snap may raise the cost by this much.
const ALLOWANCE: f64 = 0.2;
/// A convention is worth more than a likeness.
const CONVENTION_ALLOWANCE: f64 = 1.5;
/// A miss below this needs no relaxation to follow its snap.
const EXACT: f64 = 1e-6;
/// A corner below this is already held by a convention.
const NOISE: f64 = 1e-4;
/// Holds what no linear equation can to a small fraction of a degree.
const RIGID: f64 = 2000.0;
#[derive(Clone)]
enum Snap {
    Equation(Terms, f64),
    /// Quantities that are all to vanish.
    Rigid(Vec<Quantity>),
}

type Finder = fn(&Skeleton, &Candidate) -> Vec<(f64, Snap)>;

/// Perfects what the plan asks for.
pub(crate) fn to_conventions(skeleton: &Skeleton, candidate: Candidate) -> Candidate {
    through(skeleton, candidate, &[conventions], CONVENTION_ALLOWANCE)
}

pub(crate) fn to_likenesses(skeleton: &Skeleton, candidate: Candidate) -> Candidate {
    // A path that has become straight may then be nearly upright, so alignment comes twice.
    let stages: [Finder; 6] = [lone_legs, slots, alignments, even_forks, straight_paths, alignments];
    let mut candidate = through(skeleton, candidate, &stages, ALLOWANCE);
    candidate.relax(skeleton, Effort::FINE);
    candidate
}

fn through(skeleton: &Skeleton, mut candidate: Candidate, stages: &[Finder], allowance: f64) -> Candidate {
    for stage in stages {
        let mut snaps = stage(skeleton, &candidate);
        snaps.retain(|(_, snap)| !matches!(snap, Snap::Equation(terms, _) if !candidate.space.varies(terms)));
        snaps.order_by(|(miss, _)| (miss.abs() * 1e4).floor());
        if snaps.iter().all(|(miss, _)| miss.abs() < EXACT) {
            impose(&mut candidate, &snaps);
            continue;
        }
        // Mostly all go together. If not, each is tried alone.
        let singly = snaps.chunks(1).filter(|_| snaps.len() > 1);
        for (attempt, group) in std::iter::once(&snaps[..]).chain(singly).enumerate() {
            if !skeleton.work.allows(Stage::Polishing) && (attempt > 0 || allowance == ALLOWANCE) {
                break;
            }
            let (before, count) =
                ((candidate.pose.clone(), candidate.space.clone(), candidate.energy), candidate.aims.len());
            impose(&mut candidate, group);
            candidate.relax(skeleton, Effort::AGAIN);
            if candidate.energy >= before.2 + allowance {
                (candidate.pose, candidate.space, candidate.energy) = before;
                candidate.aims.truncate(count);
            } else if attempt == 0 {
                break;
            }
        }
    }
    candidate
}

fn impose(candidate: &mut Candidate, snaps: &[(f64, Snap)]) {
    for (_, snap) in snaps {
        match snap {
            Snap::Equation(terms, value) => _ = candidate.space.constrain(terms, *value),
            Snap::Rigid(all) => candidate.aims.extend(all.iter().map(|&one| Aim::equal(one, 0.0, RIGID))),
        }
    }
}

/// The equation that gives two nodes one coordinate along an axis.
fn same(axis: usize, [from, to]: [usize; 2]) -> Snap {
    Snap::Equation(vec![(2 * from + axis, 1.0), (2 * to + axis, -1.0)], 0.0)
}

/// Snaps a line to the axis that it is nearer to.
fn on_axis(skeleton: &Skeleton, pose: &Pose, index: usize) -> (f64, Snap) {
    let ([from, to], curve) = (skeleton.lines[index].ends, &pose.curves[index]);
    let chord = curve.ends[0].to(curve.ends[1]);
    let axis = usize::from(chord.y.abs() < chord.x.abs());
    let miss = [chord.x, chord.y][axis];
    let between_ports = pose.values[2 * to + axis] - pose.values[2 * from + axis] - miss;
    (
        miss / curve.chord_length,
        Snap::Equation(vec![(2 * to + axis, 1.0), (2 * from + axis, -1.0)], between_ports),
    )
}

fn conventions(skeleton: &Skeleton, Candidate { plan, pose, .. }: &Candidate) -> Vec<(f64, Snap)> {
    let mut groups: Vec<Vec<Quantity>> =
        plan.rings.iter().map(|ring| rings::roundness(skeleton, ring)).collect();
    let is_level = |joint: &&[Dart; 2]| joint.iter().all(|dart| plan.is_level(dart.line));
    let runs = plan.straight.iter().filter(|joint| !is_level(joint));
    groups.extend(runs.map(|&joint| vec![Quantity::Corner(joint)]));
    groups.extend(plan.in_line.iter().map(|&path| vec![Quantity::Turn(path)]));
    for node in 0..skeleton.nodes.len() {
        groups.push(rings::tangencies(skeleton, plan, node));
    }
    groups.extend(plan.square.iter().map(|&(joint, node)| vec![Quantity::Skew(joint, node)]));
    let mut snaps: Vec<(f64, Snap)> = Vec::new();
    let time = usize::from(skeleton.time().x == 0.0);
    snaps.extend(
        plan.level_pairs(skeleton)
            .into_iter()
            .map(|pair| (Quantity::Slope(pair, skeleton.time()).of(skeleton, pose), same(1 - time, pair))),
    );
    for &(node, [first, second], along) in &plan.midway {
        let axis = usize::from(along.x == 0.0);
        let terms = vec![(2 * node + axis, 2.0), (2 * first + axis, -1.0), (2 * second + axis, -1.0)];
        snaps.push((
            terms.iter().map(|&(variable, share)| share * pose.values[variable]).sum(),
            Snap::Equation(terms, 0.0),
        ));
    }
    for &pair in &plan.same_time {
        snaps.push((Quantity::Slope(pair, skeleton.time().left()).of(skeleton, pose), same(time, pair)));
    }
    let crossed = plan
        .ends
        .iter()
        .zip(&plan.order)
        .filter(|(ends, read)| ends != read)
        .flat_map(|row| row.0.windows(2));
    for pair in plan
        .side_by_side
        .iter()
        .copied()
        .chain(crossed.map(|pair| [pair[0], pair[1]]))
        .filter(|_| skeleton.natural)
    {
        let Some(along) = skeleton.nodes[pair[0]].row.and_then(|row| skeleton.rows[row].along()) else {
            continue;
        };
        snaps.push((
            pose.values[2 * pair[0] + 1 - along] - pose.values[2 * pair[1] + 1 - along],
            same(1 - along, pair),
        ));
    }
    let lines = plan.along.iter().map(|along| along.0.line).chain(plan.on_axis.iter().copied());
    snaps.extend(lines.map(|line| on_axis(skeleton, pose, line)));
    for all in groups {
        let miss = all.iter().map(|one| one.of(skeleton, pose).abs()).reduce(f64::max);
        snaps.extend(miss.map(|miss| (miss, Snap::Rigid(all))));
    }
    snaps.retain(|(miss, _)| miss.abs() < NEARLY_CONVENTIONAL);
    for (line, curve) in pose.curves.iter().enumerate() {
        if plan.shapes[line] == Shape::InsideRing && curve.bend.abs() < NEARLY_FLAT {
            snaps.push((curve.bend, Snap::Equation(vec![(skeleton.bend(line), 1.0)], 0.0)));
        }
    }
    snaps
}

/// Two legs that fork from one vertex end side by side, equally far above and below it.
fn even_forks(skeleton: &Skeleton, Candidate { plan, pose, .. }: &Candidate) -> Vec<(f64, Snap)> {
    let mut snaps = Vec::new();
    for (row, legs) in skeleton.rows.iter().zip(&plan.ends).filter(|_| skeleton.natural) {
        for pair in legs.windows(2).map(|pair| [pair[0], pair[1]]) {
            if let (Some(along), [[(first, _)], [(second, _)]]) =
                (row.along(), pair.map(|leg| &skeleton.nodes[leg].neighbours[..]))
                && first == second
            {
                let even =
                    vec![(2 * pair[0] + along, 1.0), (2 * pair[1] + along, 1.0), (2 * first + along, -2.0)];
                let miss: f64 = even.iter().map(|&(variable, share)| share * pose.values[variable]).sum();
                if miss.abs() < NEARLY_SEATED {
                    let stagger = pose.values[2 * pair[0] + 1 - along] - pose.values[2 * pair[1] + 1 - along];
                    snaps.extend([(miss, Snap::Equation(even, 0.0)), (stagger, same(1 - along, pair))]);
                }
            }
        }
    }
    snaps
}

/// Snaps a chord to whichever axis it nearly follows.
fn aligned(candidate: &Candidate, [from, to]: [usize; 2]) -> Option<(f64, Snap)> {
    let chord = candidate.pose.at(from).to(candidate.pose.at(to));
    let axis = usize::from(chord.y.abs() < chord.x.abs());
    let slope = [chord.x, chord.y][axis] / chord.length();
    (slope.abs() < NEARLY_LEVEL).then_some((slope, same(axis, [from, to])))
}

fn lone_legs(skeleton: &Skeleton, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let lone: Vec<usize> =
        skeleton.rows.iter().filter(|row| row.legs.len() == 1).map(|row| row.legs[0]).collect();
    let own =
        lone.iter().flat_map(|&leg| skeleton.nodes[leg].neighbours.iter().map(move |next| [leg, next.0]));
    let across = lone.windows(2).map(|pair| [pair[0], pair[1]]);
    own.chain(across).filter_map(|ends| aligned(candidate, ends)).collect()
}

fn alignments(skeleton: &Skeleton, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let is_straight =
        |link: &&Link| link.darts.len() > 1 || candidate.plan.shapes[link.darts[0].line] != Shape::OnRing;
    let is_portless = |link: &&Link| link.ends.iter().all(|&end| !skeleton.nodes[end].has_ports);
    skeleton
        .links
        .iter()
        .filter(is_straight)
        .filter(is_portless)
        .filter_map(|link| aligned(candidate, link.ends))
        .collect()
}

fn slots(skeleton: &Skeleton, candidate: &Candidate) -> Vec<(f64, Snap)> {
    let mut snaps = Vec::new();
    for (row, legs) in skeleton.rows.iter().zip(&candidate.plan.order).filter(|_| !skeleton.natural) {
        for (&leg, &slot) in legs.iter().zip(&row.slots) {
            for axis in 0..2 {
                let (variable, target) = (2 * leg + axis, coordinate(slot, axis));
                let miss = candidate.pose.values[variable] - target;
                if miss.abs() < NEARLY_SEATED {
                    snaps.push((miss, Snap::Equation(vec![(variable, 1.0)], target)));
                }
            }
        }
    }
    snaps
}

fn straight_paths(skeleton: &Skeleton, Candidate { plan, pose, .. }: &Candidate) -> Vec<(f64, Snap)> {
    let is_backbone = |dart: Dart| {
        let line = &skeleton.lines[dart.line];
        !line.is_loop
            && !plan.directs(skeleton, dart.line)
            && !skeleton.is_leg(line)
            && skeleton.block_of(line).is_none()
    };
    let mut snaps = Vec::new();
    for node in skeleton.nodes.iter().filter(|node| !node.has_ports) {
        let straight: Vec<_> = node.darts.iter().filter(|dart| pose.curves[dart.line].bend == 0.0).collect();
        for (index, &&on) in straight.iter().enumerate() {
            for &&back in &straight[..index] {
                let corner = Quantity::Corner([back, on]);
                let miss = corner.of(skeleton, pose);
                let range =
                    match [back, on].map(|dart| skeleton.block_of(&skeleton.lines[dart.line]).is_some()) {
                        _ if is_backbone(back) && is_backbone(on) => BACKBONE_TURN,
                        // A polygon should not be flattened to meet its legs.
                        [true, false] | [false, true] if skeleton.natural => 0.4 * NEARLY_STRAIGHT,
                        _ => NEARLY_STRAIGHT,
                    };
                if (NOISE..range).contains(&miss.abs()) {
                    snaps.push((miss, Snap::Rigid(vec![corner])));
                }
            }
        }
    }
    snaps
}
