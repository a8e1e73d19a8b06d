//! Automatic layout, through whole documents.

mod messages;
mod processes;
mod second_copies;
