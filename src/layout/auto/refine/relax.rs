//! Minimises a pose's energy by damped Gauss-Newton steps. A step that would add a crossing is
//! refused, so the embedding survives.

use crate::layout::auto::energy::aim::Aim;
use crate::layout::auto::energy::slope::Slopes;
use crate::layout::auto::pose::Pose;
use crate::layout::auto::skeleton::Skeleton;
use crate::layout::auto::skeleton::work::Stage;
use crate::layout::numeric::cholesky::{Factor, Symmetric};
use crate::layout::numeric::order::Order;
use crate::layout::numeric::subspace::{Subspace, Terms};

/// One crossing outweighs any ugliness that is still legible.
pub(crate) const CROSSING_COST: f64 = 25.0;
const LONGEST_STEP: f64 = 0.25;
/// A slack aim this close to acting is linearised too, so that a step does not run into it blindly.
const LOOKAHEAD: f64 = 0.08;
const FORESIGHT: f64 = 2.0;
/// How often a step is solved again because it would change which springs act.
const ACTIVE_SET_ROUNDS: usize = 3;
/// What a relaxation may take when the work has run out.
const FEWEST_STEPS: usize = 10;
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
    /// At the start. A pose that is near its minimum needs little.
    damping: f64,
    /// No variable moves further in one step, so that the linear model stays believable.
    longest_step: f64,
}

impl Effort {
    /// Enough to compare candidates.
    pub const ROUGH: Self =
        Self { steps: 40, gain: 3e-3, tunnels: false, damping: FIRST_DAMPING, longest_step: LONGEST_STEP };
    /// The same, after a small change to a pose that was relaxed.
    pub const AGAIN: Self = Self { damping: 0.05, ..Self::ROUGH };
    /// Against stiff walls, where a long step could carry a vertex through its neighbour.
    pub const PRESSED: Self = Self { longest_step: 0.07, ..Self::ROUGH };
    /// Enough that nothing visible is left to gain.
    pub const FINE: Self = Self { steps: 60, gain: 4e-5, ..Self::AGAIN };
    pub const TUNNELLING: Self = Self { tunnels: true, ..Self::ROUGH };
}

struct State {
    pose: Pose,
    /// The aims that act or nearly do, with their quantities.
    near: Vec<(usize, f64)>,
    /// The far aims that were measured here, with how far the ink may travel in all before they need be again.
    renewed: Vec<(usize, f64)>,
    /// How far any point of the ink can have travelled since the start.
    travelled: f64,
    /// How far it can have in the last step.
    stride: f64,
    /// The sum of the weights of its crossings.
    tangle: f64,
    cost: f64,
}

struct Relaxation<'a> {
    skeleton: &'a Skeleton,
    aims: &'a [Aim],
    /// For each aim, the distance travelled up to which it is known to be far from acting.
    far_until: Vec<f64>,
    /// For each variable, the unknowns of a step that move it, and how fast.
    rates: Vec<Terms>,
    slopes: Slopes<'a>,
    /// The gradients of the near aims in the unknowns, one after the other, and where each ends.
    gradients: Terms,
    ends: Vec<usize>,
    matrix: Symmetric,
    factor: Factor,
    unknowns: usize,
}

/// The pose at the minimum, and its energy.
pub(super) fn relax(
    skeleton: &Skeleton,
    aims: &[Aim],
    space: &Subspace,
    mut values: Vec<f64>,
    effort: Effort,
) -> (Pose, f64) {
    space.project(&mut values);
    let mut relaxation = Relaxation::new(skeleton, aims, space);
    let blank = |pose: Pose| State {
        pose,
        near: Vec::with_capacity(aims.len()),
        renewed: Vec::with_capacity(aims.len()),
        travelled: 0.0,
        stride: LONGEST_STEP,
        tangle: 0.0,
        cost: 0.0,
    };
    let mut state = blank(Pose::new(skeleton, values));
    let mut trial = blank(state.pose.clone());
    relaxation.measure(&mut state);
    let crossings = if effort.tunnels { Vec::new() } else { state.pose.crossings(skeleton) };
    add_tangle(skeleton, &mut state, &crossings);
    let holds_crossings =
        skeleton.natural && crossings.len() <= 2 && crossings.iter().any(|&pair| must_stay(skeleton, pair));
    let mut damping = effort.damping;
    'steps: for count in 0..effort.steps {
        if count >= FEWEST_STEPS && !skeleton.work.allows(Stage::Polishing) {
            break;
        }
        relaxation.linearise(&mut state);
        loop {
            if let Some(step) = relaxation.step(&state, damping, effort.longest_step) {
                relaxation.take(&step, &state, &mut trial);
                // Crossings take long to find, and matter only if the step could be taken.
                if trial.cost < state.cost + 0.1 * effort.gain {
                    let crossings = if effort.tunnels { Vec::new() } else { trial.pose.crossings(skeleton) };
                    add_tangle(skeleton, &mut trial, &crossings);
                    let keeps = trial.tangle < state.tangle + 1e-9
                        && !(holds_crossings && trial.tangle < state.tangle - 1e-9);
                    match keeps {
                        true if trial.cost < state.cost => break,
                        true if trial.cost < state.cost + 0.1 * effort.gain => break 'steps,
                        _ => {}
                    }
                }
            }
            if damping > MOST_DAMPING
                || (damping > 100.0 * FIRST_DAMPING && !skeleton.work.allows(Stage::Polishing))
            {
                break 'steps;
            }
            damping = (damping * 6.0).max(FIRST_DAMPING);
        }
        let gain = state.cost - trial.cost;
        std::mem::swap(&mut state, &mut trial);
        if gain < effort.gain && damping < 100.0 * FIRST_DAMPING {
            break;
        }
        damping = (damping / 4.0).max(LEAST_DAMPING);
    }
    if effort.tunnels {
        let crossings = state.pose.crossings(skeleton);
        add_tangle(skeleton, &mut state, &crossings);
    }
    (state.pose, if state.cost < f64::MAX { state.cost } else { f64::MAX })
}

fn add_tangle(skeleton: &Skeleton, state: &mut State, crossings: &[[usize; 2]]) {
    state.tangle = crossings.iter().map(|&pair| skeleton.crossing_weight(pair)).sum();
    state.cost += CROSSING_COST * state.tangle;
}

/// Without walls a leg could shed a crossing by ending short of the line. But the sketch knows nothing of the author's
/// bends, so a crossing with one of them need not be meant. Nor need each of many.
fn must_stay(skeleton: &Skeleton, pair: [usize; 2]) -> bool {
    let lines = pair.map(|line| &skeleton.lines[line]);
    lines.iter().any(|line| skeleton.is_leg(line))
        && lines.iter().all(|line| line.given_bend.is_none_or(|bend| bend == 0.0))
}

impl<'a> Relaxation<'a> {
    fn new(skeleton: &'a Skeleton, aims: &'a [Aim], space: &Subspace) -> Self {
        // Unknowns that are near in the graph are near in the matrix, and those that move many others come last.
        let count = skeleton.scale() + 1;
        let mut followers = vec![0; count];
        (0..count).flat_map(|variable| space.terms(variable)).for_each(|term| followers[term.0] += 1);
        let mut free: Vec<usize> =
            skeleton.sweep.iter().copied().filter(|&variable| followers[variable] > 0).collect();
        free.order_by(|&variable| followers[variable] > 4);
        let mut places = vec![0; count];
        free.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let rates: Vec<Terms> = (0..count)
            .map(|variable| space.terms(variable).iter().map(|&(free, rate)| (places[free], rate)).collect())
            .collect();
        Self {
            skeleton,
            aims,
            far_until: vec![-1.0; aims.len()],
            slopes: Slopes::new(skeleton, rates.iter().map(|terms| !terms.is_empty()).collect()),
            rates,
            gradients: Vec::with_capacity(4 * aims.len()),
            ends: Vec::with_capacity(aims.len()),
            matrix: Symmetric::zeros(free.len()),
            factor: Factor::room_for(free.len()),
            unknowns: free.len(),
        }
    }

    /// Its cost without the crossings.
    #[inline(never)]
    fn measure(&self, state: &mut State) {
        state.near.clear();
        state.renewed.clear();
        let (mut cost, lookahead) = (0.0, LOOKAHEAD * self.skeleton.room);
        for (index, _) in self.far_until.iter().enumerate().filter(|(_, until)| **until < state.travelled) {
            let aim = &self.aims[index];
            let value = aim.quantity.of(self.skeleton, &state.pose);
            let spare = aim.slack(value) - lookahead;
            if spare > 0.0 {
                state.renewed.push((index, state.travelled + spare / aim.quantity.steepness()));
            } else {
                state.near.push((index, value));
                cost += aim.cost(value);
            }
        }
        state.cost = cost;
        self.skeleton.work.spend(12 * self.aims.len() + 150 * (state.near.len() + state.renewed.len()));
    }

    #[inline(never)]
    fn linearise(&mut self, state: &mut State) {
        state.renewed.iter().for_each(|&(aim, until)| self.far_until[aim] = until);
        self.gradients.clear();
        self.ends.clear();
        for &(aim, value) in &state.near {
            let start = self.gradients.len();
            // Steps shrink as they converge, and so does the range of what they could run into.
            if self.aims[aim].slack(value) > FORESIGHT * state.stride {
                self.ends.push(start);
                continue;
            }
            self.slopes.find(&self.aims[aim].quantity, value, &mut state.pose);
            for &(variable, slope) in &self.slopes.terms {
                for &(unknown, rate) in &self.rates[variable] {
                    add_in_order(&mut self.gradients, start, unknown, slope * rate);
                }
            }
            self.ends.push(self.gradients.len());
        }
        self.skeleton.work.spend(150 * self.gradients.len());
    }

    /// Minimises the cost with every quantity taken as linear.
    #[inline(never)]
    fn step(&mut self, state: &State, damping: f64, longest_step: f64) -> Option<Vec<f64>> {
        self.matrix.reset(damping);
        let (mut forces, mut step) = (vec![0.0; self.unknowns], vec![0.0; self.unknowns]);
        let mut stiffnesses = vec![0.0; state.near.len()];
        for round in 0..ACTIVE_SET_ROUNDS {
            let (mut changed, mut start) = (false, 0);
            for ((&(aim, value), &end), acting) in state.near.iter().zip(&self.ends).zip(&mut stiffnesses) {
                let (aim, gradient) =
                    (&self.aims[aim], &self.gradients[std::mem::replace(&mut start, end)..end]);
                if gradient.is_empty() || *acting == aim.full_stiffness() {
                    continue;
                }
                let moved = if round == 0 {
                    0.0
                } else {
                    gradient.iter().fold(0.0, |sum, term| sum + term.1 * step[term.0])
                };
                let (stiffness, pull) = aim.further_springs(value, value + moved, *acting);
                if stiffness > 0.0 {
                    (changed, *acting) = (true, *acting + stiffness);
                    self.matrix.add_square(gradient, stiffness);
                    gradient.iter().for_each(|&(unknown, rate)| forces[unknown] += pull * rate);
                }
            }
            if !changed {
                break;
            }
            self.skeleton.work.spend(40 * self.gradients.len() + 5 * self.matrix.factoring_work());
            self.factor.renew(&self.matrix).then_some(())?;
            step.copy_from_slice(&forces);
            step = self.factor.solve(step);
            let longest = step
                .iter()
                .fold(longest_step, |most, size| if size.abs() > most { size.abs() } else { most });
            step.iter_mut().for_each(|size| *size *= longest_step / longest);
        }
        Some(step)
    }

    #[inline(never)]
    fn take(&self, step: &[f64], state: &State, trial: &mut State) {
        let (skeleton, mut farthest, mut bent) = (self.skeleton, 0.0, 0.0);
        for (variable, (rates, value)) in self.rates.iter().zip(&state.pose.values).enumerate() {
            let moved = rates.iter().fold(0.0, |sum, &(unknown, rate)| sum + rate * step[unknown]);
            trial.pose.values[variable] = value + moved;
            if variable < skeleton.bend(0) && moved.abs() > farthest {
                farthest = moved.abs();
            }
        }
        for (line, before) in state.pose.curves.iter().enumerate() {
            trial.pose.redraw(skeleton, line);
            let after = &trial.pose.curves[line];
            let swell = (after.bend * after.chord_length - before.bend * before.chord_length).abs()
                + if skeleton.lines[line].is_loop {
                    (after.chord_length - before.chord_length).abs()
                } else {
                    0.0
                };
            bent = if swell > bent { swell } else { bent };
        }
        trial.stride = std::f64::consts::SQRT_2 * farthest + bent + f64::EPSILON;
        trial.travelled = state.travelled + trial.stride;
        skeleton.work.spend(400 * skeleton.lines.len());
        self.measure(trial);
    }
}

/// Adds to the sorted terms from `start` on.
#[inline(always)]
fn add_in_order(terms: &mut Terms, start: usize, unknown: usize, rate: f64) {
    let mut at = terms.len();
    while at > start && terms[at - 1].0 > unknown {
        at -= 1;
    }
    if at > start && terms[at - 1].0 == unknown {
        terms[at - 1].1 += rate;
        return;
    }
    terms.push((unknown, rate));
    for place in (at..terms.len() - 1).rev() {
        terms.swap(place, place + 1);
    }
}
