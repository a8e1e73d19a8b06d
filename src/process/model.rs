//! Particles, their names, and the vertices between them.

use super::refusal::{Outcome, Refusal, invalid};
use super::syntax::{parts, words};
use crate::error::Result;

/// The gluon's place in the table.
pub(super) const GLUON: usize = 0;
const MOST_PARTICLES: usize = 200;
const MOST_VERTICES: usize = 2000;

/// The particles and vertices from which diagrams are made.
#[derive(Clone, Debug)]
pub struct Model {
    /// A particle comes just before its antiparticle.
    pub(super) particles: Vec<Particle>,
    pub(super) names: Vec<Name>,
    /// The particles that flow into each vertex, in rising order. A vertex and its conjugate are both here.
    pub(super) vertices: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
pub(super) struct Particle {
    pub name: String,
    pub anti: usize,
    /// Unknown for an added particle, until it is declared or a vertex shows it.
    pub coloured: Option<bool>,
    /// The charge in thirds and the family, as the table gives them.
    pub standard: Option<(i32, &'static str)>,
}

/// A word for one particle, or for a group of them.
#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub members: Vec<usize>,
}

impl Model {
    /// Adds a particle with its antiparticle, which may have the same name.
    pub fn add_particle(&mut self, name: &str, antiparticle: &str) -> Result<()> {
        Ok(self.declare_particle(name, antiparticle).map(drop)?)
    }

    /// Adds a vertex of three or four particles, such as `Z' > e+ e-`, and its conjugate. Commas part several.
    /// With no `>`, all the particles flow in.
    pub fn add_vertex(&mut self, particles: &str) -> Result<()> {
        self.all_or_nothing(|model| model.declare_vertices(particles))
    }

    pub(super) fn all_or_nothing(&mut self, change: impl FnOnce(&mut Self) -> Outcome<()>) -> Result<()> {
        let mut changed = self.clone();
        change(&mut changed)?;
        *self = changed;
        Ok(())
    }

    pub(super) fn anti(&self, particle: usize) -> usize {
        self.particles[particle].anti
    }

    pub(super) fn is_coloured(&self, particle: usize) -> bool {
        self.particles[particle].coloured == Some(true)
    }

    /// What a word stands for. The case of its letters matters only where two names differ in nothing else.
    pub(super) fn find(&self, word: &str) -> Outcome<&[usize]> {
        let exact = self.names.iter().find(|name| name.text == word);
        let found = exact.or_else(|| self.names.iter().find(|name| name.text.eq_ignore_ascii_case(word)));
        found.map(|name| &name.members[..]).ok_or_else(|| Refusal::Unknown(word.into()))
    }

    /// The powers of the electroweak coupling in a vertex. One of coloured particles alone is strong, and in any
    /// other each gluon brings a power of the strong coupling.
    pub(super) fn electroweak_order(&self, vertex: &[usize]) -> usize {
        if vertex.iter().all(|&particle| self.is_coloured(particle)) {
            return 0;
        }
        let gluons = vertex.iter().filter(|&&particle| particle == GLUON).count();
        (vertex.len() - 2).saturating_sub(gluons).max(1)
    }

    pub(super) fn declare_name(&mut self, word: &str, members: &[usize]) -> Outcome<()> {
        if words(word) != [word] || super::syntax::is_sign(word) {
            let message = ["`", word, "' cannot be the name of a particle"].concat();
            return invalid(&message, "A name is one word, without any of > , ( ) [ ] / $ | =");
        }
        if self.names.iter().any(|name| name.text == word) {
            return invalid(&["the name `", word, "' is taken"].concat(), "Choose another one.");
        }
        self.names.push(Name { text: word.into(), members: members.into() });
        Ok(())
    }

    /// Returns the particle's number.
    pub(super) fn declare_particle(&mut self, name: &str, antiparticle: &str) -> Outcome<usize> {
        let (first, names) = (self.particles.len(), self.names.len());
        let pair = if name == antiparticle { &[name][..] } else { &[name, antiparticle] };
        if first + pair.len() > MOST_PARTICLES {
            return Err(Refusal::TooMany("particles", MOST_PARTICLES));
        }
        for (k, word) in pair.iter().enumerate() {
            self.declare_name(word, &[first + k]).inspect_err(|_| self.names.truncate(names))?;
        }
        for (k, &word) in pair.iter().enumerate() {
            let anti = first + pair.len() - 1 - k;
            self.particles.push(Particle { name: word.into(), anti, coloured: None, standard: None });
        }
        Ok(first)
    }

    pub(super) fn declare_vertices(&mut self, list: &str) -> Outcome<()> {
        for text in parts(list, b',') {
            let (mut slots, mut outgoing) = (Vec::new(), false);
            for word in words(text) {
                if word == ">" && !outgoing {
                    outgoing = true;
                } else {
                    let turned = |&particle: &usize| if outgoing { self.anti(particle) } else { particle };
                    slots.push(self.find(word)?.iter().map(turned).collect::<Vec<_>>());
                }
            }
            if !(3..=4).contains(&slots.len()) {
                let message = ["the vertex `", text, "' does not have three or four particles"].concat();
                return invalid(&message, "Write it as Z' > e+ e-, and put commas between vertices.");
            }
            self.expand(&slots, &mut Vec::new())?;
        }
        Ok(())
    }

    /// Adds a vertex for each member of each group. A group and its antiparticles keep the same flavour.
    fn expand(&mut self, slots: &[Vec<usize>], chosen: &mut Vec<usize>) -> Outcome<()> {
        let Some(slot) = slots.get(chosen.len()) else { return self.insert(chosen) };
        let mirrors = |other: &Vec<usize>| {
            other.len() == slot.len() && other.iter().all(|&particle| slot.contains(&self.anti(particle)))
        };
        let partner =
            slots[..chosen.len()].iter().position(mirrors).map(|earlier| self.anti(chosen[earlier]));
        for &particle in slot.iter().filter(|&&particle| partner.is_none_or(|only| only == particle)) {
            chosen.push(particle);
            self.expand(slots, chosen)?;
            chosen.pop();
        }
        Ok(())
    }

    pub(super) fn insert(&mut self, vertex: &[usize]) -> Outcome<()> {
        self.infer_colour(vertex);
        for mut particles in [vertex.to_vec(), vertex.iter().map(|&particle| self.anti(particle)).collect()] {
            super::diagram::sort_few(&mut particles);
            if !self.vertices.contains(&particles) {
                self.vertices.push(particles);
            }
        }
        if self.vertices.len() > MOST_VERTICES {
            return Err(Refusal::TooMany("vertices in a model", MOST_VERTICES));
        }
        Ok(())
    }

    pub(super) fn set_coloured(&mut self, particle: usize) {
        for one in [particle, self.anti(particle)] {
            self.particles[one].coloured = Some(true);
        }
    }

    /// The colour of a lone coloured particle must go somewhere: to the one added particle beside it.
    fn infer_colour(&mut self, vertex: &[usize]) {
        let mut unknown =
            vertex.iter().copied().filter(|&particle| self.particles[particle].coloured.is_none());
        let Some(first) = unknown.next() else { return };
        let alone = unknown.all(|other| other == first || other == self.anti(first));
        if alone && vertex.iter().filter(|&&particle| self.is_coloured(particle)).count() == 1 {
            self.set_coloured(first);
        }
    }
}
