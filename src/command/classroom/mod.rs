//! `--algorithm` and `--steps`: the classroom algorithms behind the ordinary commands.

pub(super) mod division;
pub(super) mod factoring;
pub(super) mod gcds;
pub(super) mod matrices;
mod steps;
pub(super) mod systems;

pub(super) use steps::{answer, recorded, recorded_as};
