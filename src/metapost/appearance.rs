//! The built-in styles, shapes and fills. Their names are read from the MetaPost files that define them.

use crate::error::{Error, Result};

const LINES: &str = include_str!("../../tex/feynmf-lua-lines.mp");
const SHAPES: &str = include_str!("../../tex/feynmf-lua-shapes.mp");

/// The word that follows `keyword` at the start of a line, and the rest of that line.
fn definitions(source: &'static str, keyword: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    source.lines().filter_map(move |line| line.strip_prefix(keyword)?.split_once([' ', '(']))
}

fn lookup(what: &str, name: &str, source: &'static str, keyword: &'static str) -> Result<&'static str> {
    let names = || definitions(source, keyword).map(|(name, _)| name);
    names().find(|known| *known == name).ok_or_else(|| {
        Error::Invalid(format!("unknown {what} {name:?}; choose from {}", names().collect::<Vec<_>>().join(", ")))
    })
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style(pub &'static str);

impl Style {
    pub fn named(name: &str) -> Result<Self> {
        // Large graphs ask many times, and the search through the source is slow.
        static NAMES: std::sync::OnceLock<Vec<&str>> = std::sync::OnceLock::new();
        let names = NAMES.get_or_init(|| definitions(LINES, "vardef draw_").map(|(name, _)| name).collect());
        let known = names.iter().copied().find(|known| *known == name);
        known.map_or_else(|| lookup("line style", name, LINES, "vardef draw_"), Ok).map(Self)
    }

    pub fn visible(self) -> bool {
        self.0 != "phantom"
    }

    pub fn flows(self) -> bool {
        flows(self.0)
    }

    /// How far the ink strays from the path at the default sizes, in bp.
    pub fn reach(self) -> f64 {
        let is = |parts: &[&str]| parts.iter().any(|part| self.0.contains(part));
        if is(&["curly", "glu", "zigzag", "heavy", "dbl_", "double"]) { 6.0 } else { 3.5 }
    }
}

/// Whether a style of this name stands for a line that carries a flow from vertex to vertex.
pub(crate) fn flows(style: &str) -> bool {
    matches!(style, "fermion" | "quark" | "electron" | "heavy" | "ghost" | "scalar" | "majorana")
        || style.ends_with("_arrow")
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Decoration {
    pub shape: &'static str,
    pub size: f64,
    pub fill: &'static str,
}

impl Decoration {
    pub fn new(shape: &str, size: f64, fill: &str) -> Result<Self> {
        let shape = lookup("shape", shape, SHAPES, "vardef fmf_shape_")?;
        Ok(Self { shape, size, fill: lookup("fill", fill, SHAPES, "def fmf_fill_")? })
    }
}
