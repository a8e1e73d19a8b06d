//! The numbers that every vertex of a model conserves. They rule out a process at once, and say why.

use super::model::Model;

const MIXING: &str = "The key `mixing' lets the quarks mix.";
const LEGS: &str = "Check the signs of the particles. An antiparticle is written as e+ or u~.";

/// What each law is called, the family that it counts, and the cure. Charge counts no family.
const LAWS: [(&str, &str, &str); 9] = [
    ("charge", "", LEGS),
    ("baryon number", "quark", LEGS),
    ("lepton number", "lepton", LEGS),
    ("electron lepton number", "lepton 1", LEGS),
    ("muon lepton number", "lepton 2", LEGS),
    ("tau lepton number", "lepton 3", LEGS),
    ("the number of u and d quarks", "quark 1", MIXING),
    ("the number of c and s quarks", "quark 2", MIXING),
    ("the number of t and b quarks", "quark 3", MIXING),
];

pub(super) struct Law {
    pub name: &'static str,
    pub hint: &'static str,
    /// For each particle.
    values: Vec<i32>,
}

impl Law {
    pub fn holds(&self, inflowing: &[usize]) -> bool {
        inflowing.iter().map(|&particle| self.values[particle]).sum::<i32>() == 0
    }
}

pub(super) fn laws(model: &Model) -> Vec<Law> {
    let all = LAWS.iter().map(|&(name, family, hint)| Law { name, hint, values: values(model, family) });
    all.filter(|law| model.vertices.iter().all(|vertex| law.holds(vertex))).collect()
}

/// An added particle takes its value from the first vertex in which it is the only unknown.
fn values(model: &Model, counted: &str) -> Vec<i32> {
    let value = |particle: usize| match model.particles[particle].standard {
        Some((charge, _)) if counted.is_empty() => Some(charge),
        Some((_, family)) if family.starts_with(counted) => {
            Some(if particle < model.anti(particle) { 1 } else { -1 })
        }
        Some(_) => Some(0),
        None => (particle == model.anti(particle)).then_some(0),
    };
    let mut values: Vec<_> = (0..model.particles.len()).map(value).collect();
    let mut learnt = values.contains(&None);
    while std::mem::take(&mut learnt) {
        for vertex in &model.vertices {
            let mut unknown = vertex.iter().filter(|&&particle| values[particle].is_none());
            if let (Some(&particle), None) = (unknown.next(), unknown.next()) {
                let others: i32 = vertex.iter().filter_map(|&other| values[other]).sum();
                (values[particle], values[model.anti(particle)], learnt) =
                    (Some(-others), Some(others), true);
            }
        }
    }
    values.iter().map(|value| value.unwrap_or(0)).collect()
}
