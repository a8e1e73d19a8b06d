//! Reads the Standard Model from `tex/feynmf-lua-particles.def`.

use super::model::{Model, Name, Particle};
use super::refusal::Outcome;
use super::syntax::{parts, words};
use crate::error::Result;

const TABLE: &str = include_str!("../../tex/feynmf-lua-particles.def");

/// The cells of the rows that start with this word.
fn rows(kind: &str) -> Vec<Vec<&'static str>> {
    parts(TABLE, b'\n').iter().filter(|row| row.starts_with(kind)).map(|row| parts(row, b'|')).collect()
}

impl Model {
    /// The Standard Model in unitary gauge with the ghost of QCD, under MadGraph's names. The quarks do not mix,
    /// and of the fermions the Higgs boson couples to t, b and tau.
    pub fn standard() -> Self {
        let mut model = Model { particles: Vec::new(), names: Vec::new(), vertices: Vec::new() };
        let particles = rows("particle");
        for (index, row) in particles.iter().enumerate() {
            let family = words(row[4]);
            model.particles.push(Particle {
                name: row[1].into(),
                anti: particles.iter().position(|other| other[1] == row[2]).expect("an antiparticle"),
                coloured: Some(!matches!(family[0], "boson" | "lepton")),
                standard: Some((row[3].parse().expect("a charge"), row[4])),
            });
            model.name(row[1], row[7], &[index]);
        }
        for row in rows("group") {
            let members: Vec<_> =
                words(row[2]).iter().map(|name| model.find(name).expect("a member")[0]).collect();
            model.name(row[1], row[5], &members);
        }
        model.add_rows("vertex").expect("sound vertices");
        model
    }

    /// Lets the W join any quark of the up type to any of the down type.
    pub fn mix_quarks(&mut self) -> Result<()> {
        self.all_or_nothing(|model| model.add_rows("mixing"))
    }

    fn name(&mut self, name: &str, others: &str, members: &[usize]) {
        for text in words(others).into_iter().chain([name]) {
            self.names.push(Name { text: text.into(), members: members.into() });
        }
    }

    pub(super) fn add_rows(&mut self, kind: &str) -> Outcome<()> {
        rows(kind).iter().try_for_each(|row| self.declare_vertices(row[1]))
    }
}
