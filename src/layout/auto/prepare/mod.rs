//! Restates a diagram in the plain terms that the search takes. Each step that renumbers it also says how to restate
//! the drawing in the terms before that step.

mod canonical;
mod dots;
pub(super) mod extent;
mod notes;
mod open_ends;
mod renumber;
mod rows;
pub(super) mod wishes;

use crate::layout::diagram::Diagram;
use crate::layout::drawing::Drawing;

pub(super) struct Prepared {
    pub diagram: Diagram,
    pub undo: Undo,
}

pub(super) struct Undo(Vec<renumber::Restate>);

impl Prepared {
    pub fn new(given: &Diagram) -> Self {
        let mut diagram = given.clone();
        rows::tidy(&mut diagram);
        wishes::state(&mut diagram);
        let mut undo = Vec::new();
        undo.extend(notes::set_aside(&mut diagram));
        wishes::straighten(&mut diagram);
        undo.extend(open_ends::add_legs(&mut diagram));
        rows::part_without_crossing(&mut diagram);
        undo.extend(std::iter::from_fn(|| dots::merge_one(&mut diagram)));
        undo.push(canonical::renumber(&mut diagram));
        Self { diagram, undo: Undo(undo) }
    }
}

impl Undo {
    pub fn apply(self, drawing: Drawing) -> Drawing {
        self.0.into_iter().rev().fold(drawing, |drawing, restate| restate(drawing))
    }
}
