//! Finds places for labels and momentum arrows that clear all other ink.

pub(crate) mod scene;
