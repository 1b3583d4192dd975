//! The record of an algorithm's steps, and its forms as text, LaTeX and JSON.

mod board;
mod steps;
mod value;

pub(super) use board::Board;
pub(super) use steps::note;
pub use steps::{Step, StepKind, Steps};
pub use value::Value;
pub(super) use value::{Phrase, formula, phrase};
