//! The search for labels' places, as `lua/drawing/label-search.lua` asks for it.

use super::scene::{MAX_LABELS, Owner, Placement, Scene};
use crate::error::{Error, MAX_LENGTH, Result, at_most, bounded};
use crate::geometry::Point;
use crate::search::Search;

pub(crate) struct Labels;

impl Search for Labels {
    const NAME: &str = "labels";
    type Question = Scene;
    type Answer = Vec<Placement>;

    fn answer(scene: Scene) -> Result<Vec<Placement>> {
        at_most("labels", scene.labels.len(), MAX_LABELS)?;
        scene.ink.iter().flat_map(|ink| &ink.points.0).try_for_each(on_a_page)?;
        for label in &scene.labels {
            match &label.owner {
                Owner::Vertex(vertex) => on_a_page(&vertex.at)?,
                Owner::Line(line) if line.ink < scene.ink.len() => {}
                Owner::Line(_) => return Err(Error::Invalid("a label's line is not in the scene".into())),
            }
        }
        Ok(super::place(&scene))
    }
}

fn on_a_page(point: &Point) -> Result<()> {
    bounded("coordinate", point.x, 4.0 * MAX_LENGTH)?;
    bounded("coordinate", point.y, 4.0 * MAX_LENGTH).map(drop)
}
