//! Documents through real lualatex, pdflatex and xelatex.

mod cases;
mod collisions;
#[path = "../common/mod.rs"]
mod common;
mod cores;
mod export;
mod fallback;
mod faults;
mod features;
mod feynmp;
mod files;
mod input;
mod layout;
mod limits;
mod long;
mod mutation;
mod natural;
mod notation;
mod places;
mod processes;
mod searches;
mod store;
mod surroundings;
