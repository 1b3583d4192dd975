//! The table of commands. Each is also an `op` of `batch`.

mod algebraic;
mod calculus;
mod differential;
mod euclid;
mod expansions;
mod factor;
mod groups;
mod ideals;
mod matrices;
mod multivariate;
mod numbers;
mod pictures;
pub mod textbook;
mod univariate;

use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::Request;

const TABLES: &[&[Command]] = &[
    euclid::COMMANDS,
    factor::COMMANDS,
    univariate::COMMANDS,
    numbers::COMMANDS,
    multivariate::COMMANDS,
    ideals::COMMANDS,
    differential::COMMANDS,
    matrices::COMMANDS,
    algebraic::COMMANDS,
    expansions::COMMANDS,
    groups::COMMANDS,
    calculus::COMMANDS,
    pictures::COMMANDS,
];

pub struct Command {
    pub name: &'static str,
    /// The arguments, for the usage line.
    pub arguments: &'static str,
    pub about: &'static str,
    /// Arguments as a shell takes them, in single quotes where needed. The tests run each.
    pub example: &'static str,
    pub options: &'static [CommandOption],
    pub run: fn(&Request) -> Outcome<Answer>,
}

/// An option of one command, and a key of its requests.
pub struct CommandOption {
    pub name: &'static str,
    /// What the help calls its value; empty for a flag.
    pub value: &'static str,
    pub help: &'static str,
}

impl Command {
    /// `[name, arguments, about, example]`, without options.
    const fn new(
        [name, arguments, about, example]: [&'static str; 4],
        run: fn(&Request) -> Outcome<Answer>,
    ) -> Self {
        Self { name, arguments, about, example, options: &[], run }
    }

    const fn with_options(self, options: &'static [CommandOption]) -> Self {
        Self { options, ..self }
    }
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    TABLES.iter().copied().flatten()
}

pub fn find(name: &str) -> Outcome<&'static Command> {
    all()
        .find(|command| command.name == name)
        .ok_or_else(|| Failure::new(format!("unknown op {name}")))
}
