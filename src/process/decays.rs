//! Joins the diagrams of a process to those of its decays.

use super::conservation::{self, Law};
use super::currents::{Joins, Rules};
use super::diagram::{Drawing, Line};
use super::model::Model;
use super::refusal::{Outcome, Refusal, invalid};
use super::scattering::{self, Subprocess};
use super::syntax::Process;
use super::tally::MOST_FOUND;
use super::{Loops, Orders};

const MOST_LEGS_WITH_DECAYS: usize = 20;

/// A process and its decays, counted and not yet listed.
pub(super) struct Chain {
    /// The process, and then the decays that it was written with.
    parts: Vec<Part>,
    /// One for each choice of the first process's legs.
    roots: Vec<Branch>,
}

struct Part {
    text: String,
    subprocesses: Vec<Subprocess>,
    /// The parts that are written as its decays.
    decays: Vec<usize>,
    used: bool,
}

/// A subprocess, with the decays that each of its outgoing legs can take.
struct Branch {
    part: usize,
    subprocess: usize,
    decays: Vec<Vec<Branch>>,
    count: usize,
}

fn total(branches: &[Branch]) -> usize {
    branches.iter().map(|branch| branch.count).sum()
}

impl Chain {
    pub fn find(model: &Model, process: &Process, loops: Loops, orders: Orders) -> Outcome<Self> {
        let mut chain = Self { parts: Vec::new(), roots: Vec::new() };
        let (joins, laws) = (Joins::new(model), conservation::laws(model));
        chain.add(&Rules { model, joins: &joins, process }, &laws, loops, orders)?;
        chain.roots = chain.branches(model, 0, None, &[], &mut 0)?;
        if let Some(idle) = chain.parts.iter().find(|part| !part.used) {
            let message = ["no outgoing particle can take the decay `", &idle.text, "'"].concat();
            return invalid(&message, "A particle and its antiparticle each need their own decay.");
        }
        Ok(chain)
    }

    pub fn count(&self) -> usize {
        total(&self.roots)
    }

    fn add(&mut self, rules: &Rules, laws: &[Law], loops: Loops, orders: Orders) -> Outcome<usize> {
        let (own, subprocesses) = (self.parts.len(), scattering::find(rules, laws, loops, orders)?);
        self.parts.push(Part {
            text: rules.process.text.clone(),
            subprocesses,
            decays: Vec::new(),
            used: false,
        });
        for process in &rules.process.decays {
            let decay = self.add(&Rules { process, ..*rules }, laws, Loops::Fewest, orders)?;
            self.parts[own].decays.push(decay);
        }
        Ok(own)
    }

    fn starts_with(&self, part: usize, particle: usize) -> bool {
        self.parts[part].subprocesses.iter().any(|subprocess| subprocess.inflowing[0] == particle)
    }

    /// The subprocesses of a part that start with `parent`. A decay that none of their legs can take is `offered`
    /// to the decays of those legs, so that brackets are needed only where a particle occurs at two levels.
    fn branches(
        &mut self,
        model: &Model,
        part: usize,
        parent: Option<usize>,
        offered: &[usize],
        made: &mut usize,
    ) -> Outcome<Vec<Branch>> {
        self.parts[part].used = true;
        let open = [&self.parts[part].decays, offered].concat();
        let mut branches = Vec::new();
        for subprocess in 0..self.parts[part].subprocesses.len() {
            let Subprocess { incoming, ref inflowing, mut count, .. } =
                self.parts[part].subprocesses[subprocess];
            if parent.is_some_and(|particle| particle != inflowing[0]) {
                continue;
            }
            let legs: Vec<_> = inflowing[incoming..].iter().map(|&particle| model.anti(particle)).collect();
            let mut passed_on = open.clone();
            passed_on.retain(|&decay| !legs.iter().any(|&particle| self.starts_with(decay, particle)));
            let mut decays = Vec::new();
            for (leg, &particle) in legs.iter().enumerate() {
                let mut fitting = open.clone();
                fitting.retain(|&decay| self.starts_with(decay, particle));
                // As many decays as particles go one to each, as in Z Z, Z > e+ e-, Z > mu+ mu-.
                let alike = |legs: &[usize]| legs.iter().filter(|&&other| other == particle).count();
                if fitting.len() == alike(&legs) {
                    fitting = vec![fitting[alike(&legs[..leg])]];
                }
                let mut ways = Vec::new();
                for decay in fitting {
                    ways.extend(self.branches(model, decay, Some(particle), &passed_on, made)?);
                }
                count = (count * total(&ways).max(1)).min(MOST_FOUND + 1);
                decays.push(ways);
            }
            branches.push(Branch { part, subprocess, decays, count });
            *made += 1;
            if total(&branches) > MOST_FOUND || *made > MOST_FOUND {
                return Err(Refusal::TooMany("diagrams", MOST_FOUND));
            }
        }
        Ok(branches)
    }

    /// The diagrams in their order: that of the process, and for each of its diagrams that of the decays, leg by leg.
    pub fn list(&self, model: &Model) -> Outcome<Vec<Drawing>> {
        self.list_branches(model, &self.roots)
    }

    fn list_branches(&self, model: &Model, branches: &[Branch]) -> Outcome<Vec<Drawing>> {
        let mut all = Vec::new();
        for branch in branches {
            let mut diagrams = self.parts[branch.part].subprocesses[branch.subprocess].list(model);
            for (leg, ways) in branch.decays.iter().enumerate().filter(|(_, ways)| !ways.is_empty()) {
                let decays = self.list_branches(model, ways)?;
                let mut joined = Vec::new();
                for diagram in &diagrams {
                    for decay in &decays {
                        joined.push(graft(diagram, diagram.legs - branch.decays.len() + leg, decay)?);
                    }
                }
                diagrams = joined;
            }
            all.extend(diagrams);
        }
        Ok(all)
    }
}

/// Puts a decay in the place of an outgoing leg, which becomes an inner line.
fn graft(diagram: &Drawing, leg: usize, decay: &Drawing) -> Outcome<Drawing> {
    let more = decay.legs - 2;
    if diagram.legs + more > MOST_LEGS_WITH_DECAYS {
        return Err(Refusal::TooMany("legs after the decays", MOST_LEGS_WITH_DECAYS));
    }
    let outer = |vertex: usize| if vertex < leg { vertex } else { vertex + more };
    let inner =
        |vertex: usize| if vertex < decay.legs { leg + vertex - 1 } else { diagram.vertices + vertex - 2 };
    let of_diagram = |line: &Line| Line { from: outer(line.from), to: outer(line.to), ..*line };
    let of_decay = |line: &Line| Line { from: inner(line.from), to: inner(line.to), ..*line };
    let mut lines: Vec<_> = diagram.lines[..leg].iter().map(of_diagram).collect();
    lines.extend(decay.lines[1..decay.legs].iter().map(of_decay));
    lines.extend(diagram.lines[leg + 1..].iter().map(of_diagram));
    lines.push(Line { to: inner(decay.lines[0].to), ..of_diagram(&diagram.lines[leg]) });
    lines.extend(decay.lines[decay.legs..].iter().map(of_decay));
    let vertices = diagram.vertices + decay.vertices - 2;
    Ok(Drawing { incoming: diagram.incoming, legs: diagram.legs + more, vertices, lines })
}
