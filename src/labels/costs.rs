//! What counts against a place for a label. No cost is negative.

/// The air, in bp, that a label keeps where there is room.
pub(super) const AIR: f64 = 2.0;
/// Gaps to the owner with their costs. The widest gets a label out of a narrow wedge, and any wider
/// would leave it adrift.
pub(super) const GAPS: [(f64, f64); 3] = [(AIR, 0.0), (0.8, 1.5), (4.0, 3.0)];
/// Touching is worse than any other fault, and deeper overlap is worse still.
const TOUCH_COST: f64 = 100.0;
const OVERLAP_COST_PER_BP: f64 = 10.0;
/// Less air than this, in bp, looks like touching.
const HAIR: f64 = 0.25;
/// With this much air a label is clear of the true ink, from which the scene's polylines stray a little.
pub(super) const SURE_AIR: f64 = 1.5;
/// For having no air at all. It falls with the square of the shortfall.
const CRAMPED_COST: f64 = 6.0;
/// Another line should be this much further from a label than its own, in bp.
const PLAINLY: f64 = 4.0;
/// For another line that is just as near as the label's own.
const AMBIGUITY_COST: f64 = 3.0;
/// An arrow ties a label to its line, so only this share of its width counts as distance.
pub(super) const ARROW_SHARE: f64 = 0.5;
/// Other things being equal, a label takes the side with the most room, up to this much.
pub(super) const OPEN_SPACE: f64 = 20.0;
const HEMMED_IN_COST: f64 = 1.0;
/// For a label at the very end of its line. It falls with the square of the way to the middle.
pub(super) const OFF_MIDDLE_COST: f64 = 6.0;
/// For the inside of a loop: more than for most of the way to the line's end.
pub(super) const INSIDE_LOOP_COST: f64 = 3.0;
/// For the inside of a full bend, and for the side that faces the rest of the diagram.
pub(super) const INSIDE_BEND_COST: f64 = 1.2;
pub(super) const INWARD_COST: f64 = 0.12;
/// A line is fully bent when its middle is this share of its length from its chord.
pub(super) const FULL_BEND: f64 = 0.12;
/// Settles ties: above a line, or else to its right.
pub(super) const BELOW_COST: f64 = 0.02;
/// For each radian away from the best direction at a vertex.
pub(super) const TURN_COST: f64 = 1.5;
/// The same where that direction is wanted. One step then costs more than being cramped.
pub(super) const WANTED_TURN_COST: f64 = 30.0;
/// For the side of a line on which layout has left no room.
pub(super) const NO_ROOM_COST: f64 = 0.3;
/// The lengths of a pin's pointer, as multiples of the usual one, with their costs.
pub(super) const POINTERS: [(f64, f64); 4] = [(1.0, 0.0), (1.6, 1.5), (0.6, 2.5), (2.5, 4.0)];
/// For a label right at a crossing of its line, and how far that reaches, in bp.
const CROSSING_COST: f64 = 9.0;
const CROSSING_RANGE: f64 = 20.0;
/// Leaving a box whose size was asked for is worse than any fault but touching.
const OVERFLOW_COST: f64 = 40.0;

pub(super) fn crowding_cost(air: f64) -> f64 {
    let shortfall = (1.0 - air / AIR).clamp(0.0, 1.0);
    let touch = if air < HAIR { TOUCH_COST + OVERLAP_COST_PER_BP * (HAIR - air) } else { 0.0 };
    CRAMPED_COST * shortfall * shortfall + touch
}

pub(super) fn hemmed_in_cost(air: f64) -> f64 {
    let shortfall = (1.0 - air / OPEN_SPACE).clamp(0.0, 1.0);
    HEMMED_IN_COST * shortfall * shortfall
}

/// For a label that is `gap` from its owner and `other` from the nearest other ink.
pub(super) fn ambiguity_cost(gap: f64, other: f64) -> f64 {
    let doubt = ((gap + PLAINLY - other.max(0.0)) / PLAINLY).max(0.0);
    AMBIGUITY_COST * doubt * doubt
}

/// For a label of a line whose foot is this far from a crossing, beyond the label's own half length.
pub(super) fn crossing_cost(distance: f64) -> f64 {
    let shortfall = (1.0 - distance / CROSSING_RANGE).clamp(0.0, 1.0);
    CROSSING_COST * shortfall * shortfall
}

/// For a label that sticks out of its box by so much.
pub(super) fn overflow_cost(excess: f64) -> f64 {
    if excess > HAIR { OVERFLOW_COST + OVERLAP_COST_PER_BP * excess } else { 0.0 }
}
