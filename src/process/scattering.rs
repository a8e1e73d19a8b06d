//! The diagrams of one process without its decays, for every choice of legs that its groups allow.

use super::conservation::Law;
use super::currents::{Currents, Rules};
use super::diagram::{Drawing, drawing, key, ranking, sort_few};
use super::model::{GLUON, Model};
use super::refusal::{Outcome, Refusal};
use super::rings::{self, Family};
use super::syntax::Choice;
use super::tally::Tally;
use super::{Loops, Orders};

const MOST_LEGS: usize = 8;
const MOST_LEGS_ON_A_LOOP: usize = 6;
const MOST_CHOICES: usize = 4000;

/// The diagrams of one choice of legs, counted and not yet listed.
pub(super) struct Subprocess {
    pub incoming: usize,
    pub inflowing: Vec<usize>,
    pub count: usize,
    currents: Currents,
    families: Vec<Family>,
}

pub(super) fn find(rules: &Rules, laws: &[Law], loops: Loops, orders: Orders) -> Outcome<Vec<Subprocess>> {
    let process = rules.process;
    let legs = process.incoming.len() + process.outgoing.len();
    if legs > MOST_LEGS {
        return Err(Refusal::TooMany("legs", MOST_LEGS));
    }
    if loops == Loops::One && legs > MOST_LEGS_ON_A_LOOP {
        return Err(Refusal::TooMany("legs at one loop", MOST_LEGS_ON_A_LOOP));
    }
    let choices = allowed_legs(rules, laws)?;
    let mut found = Vec::new();
    if loops != Loops::One && legs > 2 {
        found = search(rules, &choices, 0, orders)?;
    }
    let mut with_loop = loops == Loops::One;
    if found.is_empty() && loops == Loops::Fewest && legs <= MOST_LEGS_ON_A_LOOP {
        // A filter that removes every tree is more likely a slip than a wish for loops.
        with_loop = !(process.is_filtered() && has_tree(rules, &choices)?);
    }
    if with_loop {
        found = search(rules, &choices, 1, orders)?;
    }
    if found.is_empty() {
        return Err(why_none(rules, with_loop));
    }
    Ok(found)
}

fn has_tree(rules: &Rules, choices: &[Vec<usize>]) -> Outcome<bool> {
    let process = &rules.process.without_filters();
    Ok(choices[0].len() > 2 && !search(&Rules { process, ..*rules }, choices, 0, Orders::Leading)?.is_empty())
}

fn why_none(rules: &Rules, with_loop: bool) -> Refusal {
    let (reason, hint) = match (rules.process.is_filtered(), with_loop) {
        (true, _) => ("none passes the filters of `", "Check its s-channels, excluded particles and powers."),
        (false, false) => {
            ("the model has no tree for `", "The key loops=1 looks for loops, with up to 6 legs.")
        }
        (false, true) => ("the model has none for `", "\\fmfvertex adds a vertex to the model."),
    };
    Refusal::Empty([reason, &rules.process.text, "'"].concat(), hint)
}

/// Every choice of one particle from each group. Of those that differ only in their order, the first stands for all.
fn selections(groups: &[Choice]) -> Outcome<Vec<Vec<usize>>> {
    let mut chosen = vec![Vec::new()];
    for group in groups {
        if chosen.len() * group.len() > MOST_CHOICES {
            return Err(Refusal::TooMany("choices of legs", MOST_CHOICES));
        }
        let (mut longer, mut sorted) = (Vec::new(), Vec::new());
        for start in &chosen {
            for &particle in *group {
                let mut particles = [&start[..], &[particle]].concat();
                longer.push(particles.clone());
                sort_few(&mut particles);
                sorted.push(particles);
            }
        }
        for pair in ranking(&sorted).windows(2).filter(|pair| sorted[pair[0]] == sorted[pair[1]]) {
            longer[pair[1]].clear();
        }
        longer.retain(|particles| !particles.is_empty());
        chosen = longer;
    }
    Ok(chosen)
}

/// The choices of legs that no law forbids, as the particles that flow in.
fn allowed_legs(rules: &Rules, laws: &[Law]) -> Outcome<Vec<Vec<usize>>> {
    let (model, process) = (rules.model, rules.process);
    let (starts, ends) = (selections(&process.incoming)?, selections(&process.outgoing)?);
    if starts.len() * ends.len() > 4 * MOST_CHOICES {
        return Err(Refusal::TooMany("choices of legs", 4 * MOST_CHOICES));
    }
    // The choice that obeys the most laws gives the reason, if none obeys all.
    let (mut allowed, mut most_obeyed, mut legs) = (Vec::new(), 0, Vec::new());
    for start in &starts {
        for end in &ends {
            legs.clone_from(start);
            legs.extend(end.iter().map(|&particle| model.anti(particle)));
            let obeyed = laws.iter().take_while(|law| law.holds(&legs)).count();
            most_obeyed = most_obeyed.max(obeyed);
            if obeyed == laws.len()
                && !legs.iter().filter(|&&particle| model.is_coloured(particle)).eq([&GLUON])
            {
                allowed.push(legs.clone());
            }
        }
    }
    if allowed.is_empty() {
        let colour = ("colour", "A gluon cannot be the only coloured leg.");
        let (name, hint) = laws.get(most_obeyed).map_or(colour, |law| (law.name, law.hint));
        return Err(Refusal::Empty([name, " is not conserved in `", &process.text, "'"].concat(), hint));
    }
    Ok(allowed)
}

fn search(rules: &Rules, choices: &[Vec<usize>], loops: usize, orders: Orders) -> Outcome<Vec<Subprocess>> {
    let mut tally = Tally::new(rules.process, loops, orders)?;
    let mut found = Vec::new();
    for inflowing in choices {
        let currents = Currents::new(rules, inflowing, loops == 1, &mut tally)?;
        let families = if loops == 1 {
            rings::families(rules, &currents, &mut tally)?
        } else {
            trees(&currents, &mut tally)?
        };
        if !families.is_empty() {
            let incoming = rules.process.incoming.len();
            found.push(Subprocess { incoming, inflowing: inflowing.clone(), count: 0, currents, families });
        }
    }
    tally.check()?;
    for choice in &mut found {
        choice.families.retain(|family| !tally.displaced(family.weight));
        choice.count = choice.families.iter().map(|family| choice.currents.product(&family.currents)).sum();
    }
    found.retain(|choice| choice.count > 0);
    Ok(found)
}

fn trees(currents: &Currents, tally: &mut Tally) -> Outcome<Vec<Family>> {
    let mut families = Vec::new();
    for &index in &currents.over[currents.every ^ 1] {
        let current = &currents.all[index];
        if tally.admit(current.weight, current.count)? {
            families.push(Family { corners: Vec::new(), currents: vec![index], weight: current.weight });
        }
    }
    Ok(families)
}

impl Subprocess {
    /// The diagrams in their order.
    pub fn list(&self, model: &Model) -> Vec<Drawing> {
        let mut keys = Vec::with_capacity(self.count);
        for family in &self.families {
            let mut keep = |taken: &[usize]| keys.push(key(model, &self.currents, family, taken));
            self.currents.unfold(&mut family.currents.clone(), &mut Vec::new(), &mut keep);
        }
        ranking(&keys)
            .iter()
            .map(|&index| drawing(model, &keys[index], &self.inflowing, self.incoming))
            .collect()
    }
}
