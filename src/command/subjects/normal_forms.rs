//! Normal forms of matrices, modules and lattices.

use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::matrices::{Matrices, record};
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::modules::Module;
use crate::lattice::Lll;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for modules and lattices",
    commands: &[HERMITE, SMITH, MODULE, LLL],
};

const TRANSFORM: CommandOption =
    CommandOption { name: "transform", value: "", help: "Also give the transforms" };

fn rows(request: &Request) -> Outcome<(Module, Scope)> {
    let input = Matrices::new(request, 1, Guess::Euclidean)?;
    // Over a field every form is trivial, which is not what `2.0` for 2 should bring about.
    if input.scope.ring.is_field() && !request.has("ring") {
        return Err(Failure::new(
            "the entries suggest a field; name a Euclidean domain, such as --ring Z",
        ));
    }
    Ok((Module::new(input.elements(0)?)?, input.scope))
}

const HERMITE: Command = Command::new(
    [
        "hermite",
        "A",
        "The Hermite form; modulo n, the Howell form",
        "--transform '[[2, 4], [3, 5]]'",
    ],
    |request| {
        let (a, scope) = rows(request)?;
        if !request.flag(TRANSFORM.name) {
            return Ok(scope.matrix(&request.timed(|| a.hermite_form())?));
        }
        let [form, transform] = request.timed(|| a.hermite(&request.monitor))?;
        Ok(record(vec![("form", scope.matrix(&form)), ("transform", scope.matrix(&transform))]))
    },
)
.with_options(&[TRANSFORM])
.with_algorithms(classroom::matrices::HERMITE);

const SMITH: Command =
    Command::new(["smith", "A", "The Smith form", "'[[x - 2, 1], [0, x - 2]]'"], |request| {
        let (a, scope) = rows(request)?;
        if !request.flag(TRANSFORM.name) {
            return Ok(scope.matrix(&request.timed(|| a.smith_form())?));
        }
        let [form, left, right] =
            request.timed(|| a.smith(&request.monitor))?.map(|part| scope.matrix(&part));
        Ok(record(vec![("form", form), ("left", left), ("right", right)]))
    })
    .with_options(&[TRANSFORM])
    .with_algorithms(classroom::matrices::SMITH);

const MODULE: Command = Command::new(
    ["module", "A", "The structure of the module with these relations", "'[[4, 0], [0, 6]]'"],
    |request| {
        let (a, scope) = rows(request)?;
        let (rank, torsion) = request.timed(|| a.cokernel());
        Ok(Answer::record([("rank", Answer::plain(rank)), ("torsion", scope.list(&torsion))]))
    },
);

const DELTA: CommandOption =
    CommandOption { name: "delta", value: "Q", help: "Lovász's constant; 0.99 by default" };
const EXACT: CommandOption =
    CommandOption { name: "exact", value: "", help: "Use no floating point" };

const LLL: Command = Command::new(
    ["lll", "A", "An LLL-reduced basis of the lattice of the rows", "'[[12, 2], [13, 4]]'"],
    lll,
)
.with_options(&[TRANSFORM, DELTA, EXACT])
.with_algorithms(classroom::matrices::LLL);

fn lll(request: &Request) -> Outcome<Answer> {
    let ((rows, scope), mut settings) = (Matrices::of_integers(request)?, Lll::new());
    if let Some(delta) = request.option(DELTA.name)? {
        settings =
            settings.with_delta(delta.parse().map_err(|error| Failure::in_text(error, &delta))?)?;
    }
    if request.flag(EXACT.name) {
        settings = settings.exact();
    }
    if request.flag(TRANSFORM.name) {
        settings = settings.with_transform();
    }
    let reduced = request.timed(|| settings.reduce_with(&rows, &request.monitor))?;
    let basis = scope.matrix(reduced.basis());
    Ok(match reduced.transform() {
        Some(transform) => record(vec![("basis", basis), ("transform", scope.matrix(transform))]),
        None => basis,
    })
}
