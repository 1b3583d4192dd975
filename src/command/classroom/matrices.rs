//! Determinants and lattice reduction, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::Outcome;
use crate::command::reading::matrices::Matrices;
use crate::command::request::Request;
use crate::prelude::*;
use crate::textbook::{self, Steps};

pub(in crate::command) const DET: Algorithms = &[
    ("small-primes", |r| determinant(r, textbook::determinant_small_primes)),
    ("big-prime", |r| determinant(r, textbook::determinant_big_prime)),
];

pub(in crate::command) const LLL: Algorithms = &[("classical", |request| {
    let (a, scope) = Matrices::of_integers(request)?;
    recorded(request, &scope, &|steps| Ok(scope.matrix(&textbook::lll(&a, steps)?)))
})];

fn determinant(
    request: &Request,
    run: fn(&Matrix<Integer>, &mut Steps) -> crate::Result<Integer>,
) -> Outcome<Answer> {
    let (a, scope) = Matrices::of_integers(request)?;
    recorded(request, &scope, &|steps| Ok(scope.element(&run(&a, steps)?)))
}
