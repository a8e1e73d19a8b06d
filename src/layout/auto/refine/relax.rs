//! Minimises a pose's energy by damped Gauss-Newton steps. A step that would add a crossing is
//! refused, so the embedding survives.

use crate::layout::auto::energy::aim::Aim;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::numeric::cholesky::Symmetric;
use crate::layout::numeric::subspace::{Subspace, Terms};

/// One crossing outweighs any ugliness that is still legible.
pub(crate) const CROSSING_COST: f64 = 25.0;
/// No variable moves further in one step, so that the linear model stays believable.
const LONGEST_STEP: f64 = 0.25;
/// A slack aim this close to acting is linearised too, so that a step does not run into it blindly.
const LOOKAHEAD: f64 = 0.08;
/// How often a step is solved again because it would change which springs act.
const ACTIVE_SET_ROUNDS: usize = 3;
const DIFFERENCE_STEP: f64 = 1e-7;
const FIRST_DAMPING: f64 = 1.0;
const LEAST_DAMPING: f64 = 1e-3;
const MOST_DAMPING: f64 = 1e6;

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    steps: usize,
    /// Stop when a step gains less than this.
    gain: f64,
    /// Lines may pass through each other on the way. Crossings count only at the end.
    tunnels: bool,
}

impl Effort {
    /// Enough to compare candidates.
    pub const ROUGH: Self = Self { steps: 40, gain: 2e-3, tunnels: false };
    /// Enough that nothing visible is left to gain.
    pub const FINE: Self = Self { steps: 60, gain: 1e-6, tunnels: false };
    pub const TUNNELLING: Self = Self { tunnels: true, ..Self::ROUGH };
}

/// One free variable: what moves with it, and which curves and aims notice.
struct Freedom {
    motion: Terms,
    lines: Vec<usize>,
    aims: Vec<usize>,
}

struct State {
    pose: Pose,
    quantities: Vec<f64>,
    /// The sum of the weights of its crossings.
    tangle: f64,
    cost: f64,
}

impl State {
    fn new(skeleton: &Skeleton, aims: &[Aim], pose: Pose, tunnels: bool) -> Self {
        let quantities: Vec<f64> = aims.iter().map(|aim| aim.quantity.of(skeleton, &pose)).collect();
        let crossings = if tunnels { Vec::new() } else { pose.crossings(skeleton) };
        let tangle: f64 = crossings.into_iter().map(|pair| skeleton.crossing_weight(pair)).sum();
        let strain: f64 = aims.iter().zip(&quantities).map(|(aim, &value)| aim.cost(value)).sum();
        Self { pose, quantities, tangle, cost: strain + CROSSING_COST * tangle }
    }
}

/// The pose at the minimum, and its energy.
pub(super) fn relax(
    skeleton: &Skeleton,
    aims: &[Aim],
    space: &Subspace,
    mut values: Vec<f64>,
    effort: Effort,
) -> (Pose, f64) {
    let freedoms = freedoms(skeleton, aims, space);
    space.project(&mut values);
    let mut state = State::new(skeleton, aims, Pose::new(skeleton, values), effort.tunnels);
    let mut gradients = vec![Terms::new(); aims.len()];
    // The sketch knows nothing of the user's bends, so a crossing with one of them need not be meant.
    let crosses_leg = |pair: &[usize; 2]| {
        let lines = pair.map(|line| &skeleton.lines[line]);
        lines.iter().any(|line| skeleton.is_leg(line))
            && lines.iter().all(|line| line.given_bend.is_none_or(|bend| bend == 0.0))
    };
    let holds_crossings =
        skeleton.natural && state.tangle > 0.0 && state.pose.crossings(skeleton).iter().any(crosses_leg);
    let mut damping = FIRST_DAMPING;
    'steps: for _ in 0..effort.steps {
        differentiate(skeleton, aims, &freedoms, &state, &mut gradients);
        let next = loop {
            let trial = step(aims, &state.quantities, &gradients, freedoms.len(), damping).map(|step| {
                let mut values = state.pose.values.clone();
                for (freedom, size) in freedoms.iter().zip(step) {
                    freedom.motion.iter().for_each(|&(variable, rate)| values[variable] += rate * size);
                }
                State::new(skeleton, aims, Pose::new(skeleton, values), effort.tunnels)
            });
            // Without walls a leg could shed a crossing by ending short of the line.
            let keeps = |trial: &State| {
                trial.tangle < state.tangle + 1e-9 && !(holds_crossings && trial.tangle < state.tangle - 1e-9)
            };
            match trial.filter(keeps) {
                Some(trial) if trial.cost < state.cost => break trial,
                Some(trial) if trial.cost < state.cost + 0.1 * effort.gain => break 'steps,
                _ if damping > MOST_DAMPING => break 'steps,
                _ => damping = (damping * 6.0).max(FIRST_DAMPING),
            }
        };
        let gain = state.cost - next.cost;
        state = next;
        if gain < effort.gain && damping < 100.0 * FIRST_DAMPING {
            break;
        }
        damping = (damping / 4.0).max(LEAST_DAMPING);
    }
    if effort.tunnels {
        state = State::new(skeleton, aims, state.pose, false);
    }
    (state.pose, if state.cost < f64::MAX { state.cost } else { f64::MAX })
}

fn freedoms(skeleton: &Skeleton, aims: &[Aim], space: &Subspace) -> Vec<Freedom> {
    let mut all: Vec<Freedom> = space
        .motions()
        .into_iter()
        .map(|motion| Freedom { motion, lines: Vec::new(), aims: Vec::new() })
        .collect();
    let note = |list: &mut Vec<usize>, index: usize| {
        if list.last() != Some(&index) {
            list.push(index);
        }
    };
    for (index, line) in skeleton.lines.iter().enumerate() {
        let [from, to] = line.ends;
        for variable in [2 * from, 2 * from + 1, 2 * to, 2 * to + 1, skeleton.bend(index)] {
            space.terms(variable).iter().for_each(|&(free, _)| note(&mut all[free].lines, index));
        }
    }
    for (index, aim) in aims.iter().enumerate() {
        aim.quantity.variables(skeleton, &mut |variable| {
            space.terms(variable).iter().for_each(|&(free, _)| note(&mut all[free].aims, index));
        });
    }
    all.retain(|freedom| !freedom.motion.is_empty());
    all
}

/// Forward differences of the aims that act or nearly do.
fn differentiate(
    skeleton: &Skeleton,
    aims: &[Aim],
    freedoms: &[Freedom],
    state: &State,
    gradients: &mut [Terms],
) {
    gradients.iter_mut().for_each(Vec::clear);
    let near: Vec<bool> = aims
        .iter()
        .zip(&state.quantities)
        .map(|(aim, &value)| aim.slack(value) < LOOKAHEAD * skeleton.room)
        .collect();
    let mut nudged = state.pose.clone();
    for (index, freedom) in freedoms.iter().enumerate() {
        freedom.motion.iter().for_each(|&(variable, rate)| nudged.values[variable] += rate * DIFFERENCE_STEP);
        freedom.lines.iter().for_each(|&line| nudged.redraw(skeleton, line));
        for &aim in freedom.aims.iter().filter(|&&aim| near[aim]) {
            let change = aims[aim].quantity.of(skeleton, &nudged) - state.quantities[aim];
            // A large change is a jump, such as an angle wrapping round, and says nothing of the slope.
            if change != 0.0 && change.abs() < 0.01 {
                gradients[aim].push((index, change / DIFFERENCE_STEP));
            }
        }
        freedom
            .motion
            .iter()
            .for_each(|&(variable, _)| nudged.values[variable] = state.pose.values[variable]);
        freedom.lines.iter().for_each(|&line| nudged.curves[line] = state.pose.curves[line]);
    }
}

/// Minimises the cost with every quantity taken as linear.
fn step(aims: &[Aim], values: &[f64], gradients: &[Terms], size: usize, damping: f64) -> Option<Vec<f64>> {
    let mut matrix = Symmetric::zeros(size);
    matrix.add_diagonal(damping);
    let mut forces = vec![0.0; size];
    let mut acting = vec![[false; 2]; aims.len()];
    let mut step = vec![0.0; size];
    for _ in 0..ACTIVE_SET_ROUNDS {
        let mut changed = false;
        for (index, gradient) in gradients.iter().enumerate().filter(|(_, gradient)| !gradient.is_empty()) {
            let expected = gradient.iter().fold(values[index], |sum, &(free, rate)| sum + rate * step[free]);
            for (acts, (stiffness, rest)) in acting[index].iter_mut().zip(aims[index].springs(expected)) {
                if stiffness > 0.0 && !std::mem::replace(acts, true) {
                    changed = true;
                    matrix.add_square(gradient, stiffness);
                    let pull = stiffness * (rest - values[index]);
                    gradient.iter().for_each(|&(free, rate)| forces[free] += pull * rate);
                }
            }
        }
        if !changed {
            break;
        }
        step = matrix.clone().factor()?.solve(forces.clone());
        let longest = step.iter().fold(LONGEST_STEP, |most, size| size.abs().max(most));
        step.iter_mut().for_each(|size| *size *= LONGEST_STEP / longest);
    }
    Some(step)
}
