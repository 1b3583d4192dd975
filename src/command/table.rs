//! All the commands, in the order of the help.

use super::definition::{Command, Subject};
use super::failure::{Failure, Outcome};
use super::subjects::*;

pub(super) const SUBJECTS: &[Subject] = &[
    elements::SUBJECT,
    numbers::SUBJECT,
    univariate::SUBJECT,
    multivariate::SUBJECT,
    matrices::SUBJECT,
    normal_forms::SUBJECT,
    ideals::SUBJECT,
    decomposition::SUBJECT,
    solving::SUBJECT,
    roots::SUBJECT,
    algebraic::SUBJECT,
    expansions::SUBJECT,
    groups::SUBJECT,
    finite::SUBJECT,
    calculus::SUBJECT,
    differential::SUBJECT,
    pictures::SUBJECT,
];

pub(super) fn all() -> impl Iterator<Item = &'static Command> {
    SUBJECTS.iter().flat_map(|subject| subject.commands)
}

pub(super) fn find(name: &str) -> Outcome<&'static Command> {
    all()
        .find(|command| command.name == name)
        .ok_or_else(|| Failure::new(format!("unknown op {name}")))
}
