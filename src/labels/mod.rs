//! Finds places for labels and momentum arrows that clear all other ink.

mod choose;
pub(crate) mod request;
pub(crate) mod scene;
mod shapes;
mod spots;
#[cfg(test)]
mod tests;

use scene::{Placement, Scene};
use shapes::Stroke;

/// One placement for each of the scene's requests.
pub(crate) fn place(scene: &Scene) -> Vec<Placement> {
    let strokes: Vec<Stroke> = scene.ink.iter().map(Stroke::of_ink).collect();
    let spots: Vec<_> = scene.requests.iter().map(|request| spots::find(scene, &strokes, request)).collect();
    let chosen = choose::choose(&spots);
    spots.iter().zip(chosen).map(|(spots, index)| spots[index].placement).collect()
}
