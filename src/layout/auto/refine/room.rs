//! Makes room for labels, by lengthening lines and opening loops and angles where one would be cramped.

use super::candidate::Candidate;
use super::relax::Effort;
use crate::layout::auto::energy::aim::Aim;
use crate::layout::auto::energy::label::LabelPlace;
use crate::layout::auto::energy::quantity::Quantity;
use crate::layout::auto::plan::Shape;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::diagram::Owner;

/// In bp: the air between a label and other ink, which must be more than that to its own line.
const AIR: f64 = 3.5;
/// In bp: how much longer than its label a line is.
const OVERHANG: f64 = 6.0;
/// For each bp squared that is missing. In a box, whose walls may leave no way to find room, it is less.
const STIFFNESS: f64 = 0.3;
const STIFFNESS_IN_BOX: f64 = 0.02;
/// Only what comes this close to wanting room, in bp, is watched.
const WATCHED: f64 = 15.0;
/// A label moves to the inside of a bend only for this much more air, in bp.
const OUTSIDE_PREFERENCE: f64 = 2.0;
/// Labels are compared with every line, and more of them than this get no room made.
const MOST_CAPTIONS: usize = 200;
/// A line that runs right through a label does not show which way it should give. So a label that is cut this
/// deep, in bp, starts narrow and grows in steps of about that much.
const DEEP: f64 = 7.0;
const MOST_STEPS: usize = 6;
/// No stretching clears the middle of a line that is crossed there, so its label goes towards an end.
const BESIDE_CROSSING: [f64; 2] = [0.22, 0.78];

pub(crate) fn for_labels(skeleton: &Skeleton, mut candidate: Candidate) -> Candidate {
    if skeleton.labels.len() > MOST_CAPTIONS || skeleton.nodes.iter().all(|node| node.pinned) {
        return candidate;
    }
    let stiffness =
        if skeleton.natural { STIFFNESS } else { STIFFNESS_IN_BOX } * skeleton.unit * skeleton.unit;
    let (seated, wants) = seat_all(skeleton, &candidate);
    candidate.labels.clone_from(&seated);
    candidate.aims.reserve(wants.len());
    let lacks = |want: &Want| want.lack * skeleton.unit;
    if wants.iter().all(|want| lacks(want) < 0.5) {
        let near = wants.iter().filter(|want| lacks(want) > -AIR);
        candidate.aims.extend(near.map(|want| Aim::at_least(want.quantity, want.least, stiffness)));
        return candidate;
    }
    let cut = wants.iter().filter(|want| lacks(want) > DEEP).filter_map(|want| match want.quantity {
        Quantity::LabelToLine(seat, _) => Some(skeleton.labels[seat.label].width * skeleton.unit),
        _ => None,
    });
    let steps = ((cut.fold(0.0, f64::max) / DEEP) as usize).clamp(1, MOST_STEPS);
    let own_aims = candidate.aims.len();
    for step in 1..=steps {
        let grown: Vec<LabelPlace> =
            seated.iter().map(|&seat| LabelPlace { grown: step as f64 / steps as f64, ..seat }).collect();
        let wants: Vec<Want> =
            (0..grown.len()).flat_map(|at| wants_of(skeleton, &candidate, grown[at], &grown[..at])).collect();
        candidate.aims.truncate(own_aims);
        candidate.aims.extend(wants.iter().map(|want| Aim::at_least(want.quantity, want.least, stiffness)));
        candidate.relax(skeleton, Effort::ROUGH);
    }
    candidate
}

/// How many labels touch other ink, or each other.
pub(crate) fn cramped(skeleton: &Skeleton, candidate: &Candidate) -> usize {
    let places = &candidate.labels;
    let touches = |&at: &usize| {
        let wants = wants_of(skeleton, candidate, places[at], &places[..at]);
        wants
            .iter()
            .any(|want| !matches!(want.quantity, Quantity::Overhang(_)) && want.lack * skeleton.unit > AIR)
    };
    // Only a box can deny them the room that was made.
    if skeleton.fits == [false; 2] { 0 } else { (0..places.len()).filter(touches).count() }
}

struct Want {
    quantity: Quantity,
    least: f64,
    /// Negative if there is room to spare.
    lack: f64,
}

/// Seats each label in turn where it lacks least.
fn seat_all(skeleton: &Skeleton, candidate: &Candidate) -> (Vec<LabelPlace>, Vec<Want>) {
    let (mut seated, mut all): (Vec<LabelPlace>, Vec<Want>) = Default::default();
    let crossed = candidate.pose.crossings(skeleton).concat();
    for label in 0..skeleton.labels.len() {
        let judged = seats(skeleton, label, &crossed).into_iter().map(|seat| {
            let wants = wants_of(skeleton, candidate, seat, &seated);
            let inside = candidate.pose.curves[seat.line].bend * seat.side < 0.0;
            let lack: f64 = wants.iter().map(|want| want.lack.max(0.0)).sum();
            let taken = seated.iter().any(|other| {
                (other.line, other.side) == (seat.line, seat.side) && is_on_line(skeleton, *other)
            });
            let penalty = if taken {
                WATCHED
            } else if inside {
                OUTSIDE_PREFERENCE
            } else {
                0.0
            };
            (lack * skeleton.unit + penalty, seat, wants)
        });
        if let Some((_, seat, wants)) =
            judged.reduce(|best, next| if next.0 < best.0 - 1e-3 { next } else { best })
        {
            seated.push(seat);
            all.extend(wants);
        }
    }
    (seated, all)
}

/// The label of an inner vertex takes whatever angle is open there, and has no seat.
fn seats(skeleton: &Skeleton, label: usize, crossed: &[usize]) -> Vec<LabelPlace> {
    match skeleton.labels[label].owner {
        Owner::Node(node) => match skeleton.nodes[node].darts[..] {
            [dart] => vec![LabelPlace { label, line: dart.line, side: -dart.sign(), along: 0.5, grown: 1.0 }],
            _ => Vec::new(),
        },
        Owner::Edge(edge) => {
            let left = skeleton.labels[label].side.map(|side| side.sign() > 0.0);
            let sides = [true, false].into_iter().filter(|side| left.is_none_or(|left| left == *side));
            let places: &[f64] = if crossed.contains(&edge) { &BESIDE_CROSSING } else { &[0.5] };
            let seat = |left, along| LabelPlace {
                label,
                line: edge,
                side: if left { 1.0 } else { -1.0 },
                along,
                grown: 1.0,
            };
            sides.flat_map(|left| places.iter().map(move |&along| seat(left, along))).collect()
        }
    }
}

fn is_on_line(skeleton: &Skeleton, seat: LabelPlace) -> bool {
    matches!(skeleton.labels[seat.label].owner, Owner::Edge(_))
}

fn wants_of(
    skeleton: &Skeleton,
    Candidate { plan, pose, .. }: &Candidate,
    seat: LabelPlace,
    seated: &[LabelPlace],
) -> Vec<Want> {
    let mut wants = Vec::new();
    let mut want = |quantity: Quantity, least: f64, value: f64| {
        if (least - value) * skeleton.unit > -WATCHED {
            wants.push(Want { quantity, least, lack: least - value });
        }
    };
    let (room, air) = (seat.room(skeleton, pose), AIR / skeleton.unit);
    let on_line = is_on_line(skeleton, seat);
    let own = &skeleton.lines[seat.line];
    if on_line && plan.shapes[seat.line] == Shape::Straight && !own.is_loop {
        want(Quantity::Overhang(seat), OVERHANG / skeleton.unit, Quantity::Overhang(seat).of(skeleton, pose));
    }
    for (index, _) in skeleton.lines.iter().enumerate().filter(|(_, line)| line.ink.visible && !line.is_loop)
    {
        let is_inside_bend = on_line && pose.curves[index].bend * seat.side < 0.0;
        if index != seat.line || is_inside_bend {
            let least = if index == seat.line { 0.0 } else { air };
            want(Quantity::LabelToLine(seat, index), least, room.air_to_line(skeleton, pose, index));
        }
    }
    for node in (0..skeleton.nodes.len()).filter(|&node| pose.radius(skeleton, node) > 0.0) {
        if node != own.ends[usize::from(seat.side > 0.0 || own.is_loop)] || (on_line && !own.is_loop) {
            want(
                Quantity::LabelToNode(seat, node),
                air,
                room.air_to_disc(pose.at(node), pose.radius(skeleton, node)),
            );
        }
    }
    // Labels of one line move apart along it, or to its two sides.
    for &other in seated.iter().filter(|other| other.line != seat.line) {
        want(Quantity::LabelToLabel([seat, other]), air, room.air_to(&other.room(skeleton, pose)));
    }
    wants
}
