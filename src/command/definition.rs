//! What a command consists of.

use super::answer::Answer;
use super::failure::Outcome;
use super::request::Request;

pub(super) type Run = fn(&Request) -> Outcome<Answer>;

/// The commands under one heading of the help.
pub(super) struct Subject {
    pub(super) title: &'static str,
    pub(super) commands: &'static [Command],
}

/// A command, which is also an `op` of `batch`.
pub(super) struct Command {
    pub(super) name: &'static str,
    /// The arguments, for the usage line.
    pub(super) arguments: &'static str,
    pub(super) about: &'static str,
    /// Arguments as a shell takes them, in single quotes where needed. The tests run each.
    pub(super) example: &'static str,
    pub(super) options: &'static [CommandOption],
    /// The classroom algorithms by name. `--steps` alone takes the first that suits the input.
    pub(super) algorithms: &'static [(&'static str, Run)],
    pub(super) run: Run,
}

/// An option of one command, and a key of its requests.
pub(super) struct CommandOption {
    pub(super) name: &'static str,
    /// What the help calls its value; empty for a flag.
    pub(super) value: &'static str,
    pub(super) help: &'static str,
}

impl Command {
    /// `[name, arguments, about, example]`, without options.
    pub(super) const fn new(
        [name, arguments, about, example]: [&'static str; 4],
        run: Run,
    ) -> Self {
        Self { name, arguments, about, example, options: &[], algorithms: &[], run }
    }

    pub(super) const fn with_options(self, options: &'static [CommandOption]) -> Self {
        Self { options, ..self }
    }

    pub(super) const fn with_algorithms(self, algorithms: &'static [(&'static str, Run)]) -> Self {
        Self { algorithms, ..self }
    }

    pub(super) fn usage(&self) -> String {
        let Self { name, arguments, example, .. } = self;
        format!("{name} takes {arguments}, as in: ringtower {name} {example}")
    }

    pub(super) fn algorithm_names(&self) -> String {
        self.algorithms.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
    }
}
