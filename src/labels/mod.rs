//! Finds places for labels and momentum arrows that clear all other ink.

mod choose;
mod costs;
mod ranking;
pub(crate) mod request;
pub(crate) mod scene;
mod shapes;
mod spots;
#[cfg(test)]
mod tests;

use ranking::Ranking;
use scene::{Outside, Placement, Scene};
use shapes::Stroke;
use spots::Finder;

/// One placement for each of the scene's requests.
pub(crate) fn place(scene: &Scene) -> Vec<Placement> {
    place_outside_loops(scene, &[])
}

/// The same, given the way out of its loop for each request.
fn place_outside_loops(scene: &Scene, outside: &[Outside]) -> Vec<Placement> {
    let strokes: Vec<Stroke> = scene.ink.iter().map(Stroke::of_ink).collect();
    let ranking = |(index, request)| {
        Ranking::new(Finder::new(scene, &strokes, request, outside.get(index).copied().unwrap_or_default()))
    };
    choose::choose(scene.requests.iter().enumerate().map(ranking).collect())
}
