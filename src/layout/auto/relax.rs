//! Minimises a candidate's cost by damped Gauss-Newton steps. A step that would add a crossing is
//! refused, so the embedding survives.

use super::candidate::Candidate;
use super::figure::Figure;
use super::goal::Goal;
use super::model::Model;
use crate::layout::numeric::cholesky::Symmetric;
use crate::layout::numeric::subspace::Terms;

/// One crossing outweighs any ugliness that is still legible.
pub(super) const CROSSING_COST: f64 = 25.0;
/// No variable moves further in one step, so that the linear model stays believable.
const LONGEST_STEP: f64 = 0.25;
/// A slack goal this close to acting is linearised too, so that a step does not run into it blindly.
const LOOKAHEAD: f64 = 0.08;
/// How often a step is solved again because it would change which springs act.
const ACTIVE_SET_ROUNDS: usize = 3;
const DIFFERENCE_STEP: f64 = 1e-7;
const FIRST_DAMPING: f64 = 1.0;
const LEAST_DAMPING: f64 = 1e-3;
const MOST_DAMPING: f64 = 1e6;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    steps: usize,
    /// Stop when a step gains less than this.
    gain: f64,
}

impl Effort {
    /// Enough to compare candidates.
    pub const ROUGH: Self = Self { steps: 40, gain: 2e-3 };
    /// Enough that nothing visible is left to gain.
    pub const FINE: Self = Self { steps: 60, gain: 1e-6 };
}

/// One free variable: what moves with it, and which curves and goals notice.
struct Freedom {
    motion: Terms,
    lines: Vec<usize>,
    goals: Vec<usize>,
}

struct State {
    figure: Figure,
    quantities: Vec<f64>,
    crossings: usize,
    cost: f64,
}

impl State {
    fn new(model: &Model, goals: &[Goal], figure: Figure) -> Self {
        let quantities: Vec<f64> = goals.iter().map(|goal| goal.quantity.of(model, &figure)).collect();
        let crossings = figure.crossings(model).len();
        let strain: f64 = goals.iter().zip(&quantities).map(|(goal, &value)| goal.cost(value)).sum();
        Self { figure, quantities, crossings, cost: strain + CROSSING_COST * crossings as f64 }
    }
}

pub(super) fn relax(model: &Model, candidate: &mut Candidate, effort: Effort) {
    let Candidate { goals, space, .. } = &*candidate;
    let freedoms = freedoms(model, candidate);
    let mut values = candidate.figure.values.clone();
    space.project(&mut values);
    let mut state = State::new(model, goals, Figure::new(model, values));
    let mut gradients = vec![Terms::new(); goals.len()];
    let mut damping = FIRST_DAMPING;
    'steps: for _ in 0..effort.steps {
        differentiate(model, goals, &freedoms, &state, &mut gradients);
        let next = loop {
            let trial = step(goals, &state.quantities, &gradients, freedoms.len(), damping).map(|step| {
                let mut values = state.figure.values.clone();
                for (freedom, size) in freedoms.iter().zip(step) {
                    freedom.motion.iter().for_each(|&(variable, rate)| values[variable] += rate * size);
                }
                State::new(model, goals, Figure::new(model, values))
            });
            match trial.filter(|trial| trial.crossings <= state.crossings) {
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
    candidate.figure = state.figure;
    candidate.energy = if state.cost.is_finite() { state.cost } else { f64::MAX };
}

fn freedoms(model: &Model, Candidate { space, goals, .. }: &Candidate) -> Vec<Freedom> {
    let mut all: Vec<Freedom> = space
        .motions()
        .into_iter()
        .map(|motion| Freedom { motion, lines: Vec::new(), goals: Vec::new() })
        .collect();
    let note = |list: &mut Vec<usize>, index: usize| {
        if list.last() != Some(&index) {
            list.push(index);
        }
    };
    for (index, line) in model.lines.iter().enumerate() {
        let [from, to] = line.ends;
        for variable in [2 * from, 2 * from + 1, 2 * to, 2 * to + 1, model.bend(index)] {
            space.terms(variable).iter().for_each(|&(free, _)| note(&mut all[free].lines, index));
        }
    }
    for (index, goal) in goals.iter().enumerate() {
        goal.quantity.variables(model, &mut |variable| {
            space.terms(variable).iter().for_each(|&(free, _)| note(&mut all[free].goals, index));
        });
    }
    all.retain(|freedom| !freedom.motion.is_empty());
    all
}

/// Forward differences of the goals that act or nearly do.
fn differentiate(
    model: &Model,
    goals: &[Goal],
    freedoms: &[Freedom],
    state: &State,
    gradients: &mut [Terms],
) {
    gradients.iter_mut().for_each(Vec::clear);
    let near: Vec<bool> = goals
        .iter()
        .zip(&state.quantities)
        .map(|(goal, &value)| goal.slack(value) < LOOKAHEAD * model.room)
        .collect();
    let mut nudged = state.figure.clone();
    for (index, freedom) in freedoms.iter().enumerate() {
        freedom.motion.iter().for_each(|&(variable, rate)| nudged.values[variable] += rate * DIFFERENCE_STEP);
        freedom.lines.iter().for_each(|&line| nudged.redraw(model, line));
        for &goal in freedom.goals.iter().filter(|&&goal| near[goal]) {
            let change = goals[goal].quantity.of(model, &nudged) - state.quantities[goal];
            // A large change is a jump, such as an angle wrapping round, and says nothing of the slope.
            if change != 0.0 && change.abs() < 0.01 {
                gradients[goal].push((index, change / DIFFERENCE_STEP));
            }
        }
        freedom
            .motion
            .iter()
            .for_each(|&(variable, _)| nudged.values[variable] = state.figure.values[variable]);
        freedom.lines.iter().for_each(|&line| nudged.curves[line] = state.figure.curves[line]);
    }
}

/// Minimises the cost with every quantity taken as linear.
fn step(goals: &[Goal], values: &[f64], gradients: &[Terms], size: usize, damping: f64) -> Option<Vec<f64>> {
    let mut matrix = Symmetric::zeros(size);
    matrix.add_diagonal(damping);
    let mut forces = vec![0.0; size];
    let mut acting = vec![[false; 2]; goals.len()];
    let mut step = vec![0.0; size];
    for _ in 0..ACTIVE_SET_ROUNDS {
        let mut changed = false;
        for (index, gradient) in gradients.iter().enumerate().filter(|(_, gradient)| !gradient.is_empty()) {
            let expected = gradient.iter().fold(values[index], |sum, &(free, rate)| sum + rate * step[free]);
            for (acts, (stiffness, rest)) in acting[index].iter_mut().zip(goals[index].springs(expected)) {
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
