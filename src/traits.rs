//! The built-in styles, shapes and fills, as `tex/feynmf-lua-traits.def` lists them.

use std::sync::LazyLock;

use crate::error::{Error, Result};
use crate::layout::diagram::{Arrow, Ink, Particle};

const TABLE: &str = include_str!("../tex/feynmf-lua-traits.def");

/// The number in the row `\fmf@measure{NAME}{bp=NUMBER}`. It is read as the crate is compiled.
pub(crate) const fn measure(name: &str) -> f64 {
    let table = TABLE.as_bytes();
    let parts: [&[u8]; 3] = [b"\n\\fmf@measure{", name.as_bytes(), b"}{bp="];
    let (mut start, mut at, mut part, mut letter) = (0, 0, 0, 0);
    while part < parts.len() {
        if letter == parts[part].len() {
            (part, letter) = (part + 1, 0);
        } else if table[at] == parts[part][letter] {
            (at, letter) = (at + 1, letter + 1);
        } else {
            start += 1;
            (at, part, letter) = (start, 0, 0);
        }
    }
    let (mut digits, mut divisor, mut step) = (0.0, 1.0, 1.0);
    while table[at] != b'}' {
        match table[at] {
            b'.' => step = 10.0,
            digit => (digits, divisor) = (10.0 * digits + (digit - b'0') as f64, divisor * step),
        }
        at += 1;
    }
    digits / divisor
}

#[derive(Clone, Copy)]
struct Row {
    name: &'static str,
    traits: &'static str,
}

impl Row {
    /// Empty for a trait that has no value.
    fn get(self, wanted: &str) -> Option<&'static str> {
        let mut traits = self.traits.split(',').map(|one| one.split_once('=').unwrap_or((one, "")));
        traits.find(|(name, _)| name.trim() == wanted).map(|(_, value)| value)
    }
}

fn rows(kind: &'static str) -> impl Iterator<Item = Row> + Clone {
    TABLE.lines().filter_map(move |line| {
        let row = line.strip_prefix("\\fmf@")?.strip_prefix(kind)?.strip_prefix('{')?.strip_suffix('}')?;
        row.split_once("}{").map(|(name, traits)| Row { name, traits })
    })
}

/// A style that is a note, as the ellipsis is, needs LaTeX to place it.
fn styles() -> impl Iterator<Item = Row> + Clone {
    rows("linestyle").filter(|row| row.get("note").is_none())
}

fn lookup(what: &str, name: &str, rows: impl Iterator<Item = Row> + Clone) -> Result<Row> {
    rows.clone().find(|row| row.name == name).ok_or_else(|| {
        let names: Vec<_> = rows.map(|row| row.name).collect();
        Error::Invalid(format!("unknown {what} {name:?}; choose from {}", names.join(", ")))
    })
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub name: &'static str,
    pub ink: Ink,
    broad: bool,
}

impl Style {
    pub fn named(name: &str) -> Result<Self> {
        // Large graphs ask many times.
        static ALL: LazyLock<Vec<Style>> = LazyLock::new(|| styles().map(Style::of).collect());
        let known = ALL.iter().copied().find(|style| style.name == name);
        known.map_or_else(|| lookup("line style", name, styles()).map(Self::of), Ok)
    }

    fn of(own: Row) -> Self {
        let row = rows("linestyle").find(|row| Some(row.name) == own.get("is")).unwrap_or(own);
        let particle = match row.get("particle") {
            Some("ghost") => Particle::Ghost,
            Some("scalar") => Particle::Scalar,
            Some("vector") => Particle::Vector,
            _ => Particle::Matter,
        };
        let ink = Ink {
            visible: row.get("invisible").is_none(),
            arrow: row.get("arrows").map(|_| row.get("pair").map_or(Arrow::Forward, |_| Arrow::BothWays)),
            particle,
            reach: row.get("reach").and_then(|reach| reach.parse().ok()).unwrap_or(0.0),
            patterned: row.get("patterned").is_some(),
            marks: row.get("arrows").and_then(|count| count.parse().ok()).unwrap_or(0),
        };
        Self { name: own.name, ink, broad: row.get("broad").is_some() }
    }

    /// How far from the path a label stays, in bp: clear of the pattern, and of an arrowhead on it.
    pub fn label_clearance(self) -> f64 {
        if self.broad { 6.0 } else { 3.5 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Decoration {
    pub shape: &'static str,
    pub size: f64,
    pub fill: &'static str,
    /// Of the circle that holds it.
    pub radius: f64,
}

impl Decoration {
    /// Of the shapes that have a path of their own.
    pub fn new(shape: &str, size: f64, fill: &str) -> Result<Self> {
        let shape = lookup("shape", shape, rows("shape").filter(|row| row.get("base").is_none()))?;
        let radius = size * if shape.get("boxy").is_some() { const { measure("box_radius") } } else { 0.5 };
        Ok(Self { shape: shape.name, size, radius, fill: lookup("fill", fill, rows("fill"))?.name })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_measure_is_read_as_it_stands() {
        assert!(rows("measure").count() > 5);
        for row in rows("measure") {
            assert_eq!(Ok(measure(row.name)), row.get("bp").unwrap().parse(), "{}", row.name);
        }
    }
}
