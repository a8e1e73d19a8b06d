//! Finds places for labels and momentum arrows that clear all other ink.

mod choose;
mod costs;
mod ranking;
pub(crate) mod scene;
pub(crate) mod search;
mod shapes;
mod spots;
#[cfg(test)]
mod tests;

use ranking::Ranking;
use scene::{Placement, Scene};
use shapes::Stroke;
use spots::Finder;

/// One placement for each of the scene's labels.
pub(crate) fn place(scene: &Scene) -> Vec<Placement> {
    let strokes: Vec<Stroke> = scene.ink.iter().map(Stroke::of_ink).collect();
    choose::choose(
        scene.labels.iter().map(|label| Ranking::new(Finder::new(scene, &strokes, label))).collect(),
    )
}
