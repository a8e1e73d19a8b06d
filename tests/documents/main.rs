//! Documents through real lualatex, pdflatex and xelatex.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod cores;
mod export;
mod faults;
mod features;
mod feynmp;
mod input;
mod long;
mod mutation;
mod places;
mod store;
