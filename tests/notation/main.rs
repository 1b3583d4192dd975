//! Nothing is misread in silence: notation is read as it is meant, or refused with its place.

#[path = "../common/mod.rs"]
mod common;
mod formulas;
mod samples;
mod styles;
