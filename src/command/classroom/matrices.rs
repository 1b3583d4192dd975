//! Elimination, determinants and normal forms, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::matrices::{Matrices, record};
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{AnyField, Element, Structure};
use crate::prelude::*;
use crate::textbook::{self, Steps};

pub(in crate::command) const DET: Algorithms = &[
    ("small-primes", |r| determinant(r, textbook::determinant_small_primes)),
    ("big-prime", |r| determinant(r, textbook::determinant_big_prime)),
    ("elimination", |request| {
        let (a, Matrices { scope, .. }) = over_field(request, 1)?;
        recorded(request, &scope, &|steps| {
            Ok(scope.element(&textbook::determinant_by_elimination(&a, steps)?))
        })
    }),
    ("cofactors", |request| {
        let input = Matrices::new(request, 1, Guess::Integers)?;
        let (a, scope) = (input.elements(0)?, input.scope);
        recorded(request, &scope, &|steps| {
            Ok(scope.element(&textbook::determinant_by_cofactors(&a, steps)?))
        })
    }),
];

fn over_field(request: &Request, count: usize) -> Outcome<(Matrix<AnyField>, Matrices)> {
    first_over_field(Matrices::new(request, count, Guess::Rationals)?)
}

fn over_parameters(request: &Request, count: usize) -> Outcome<(Matrix<AnyField>, Matrices)> {
    first_over_field(Matrices::new(request, count, Guess::Rationals)?.over_parameters(request)?)
}

fn first_over_field(input: Matrices) -> Outcome<(Matrix<AnyField>, Matrices)> {
    input.scope.ring.require(Structure::Field)?;
    Ok((input.get(0)?, input))
}

pub(in crate::command) const RREF: Algorithms = &[("gauss-jordan", |request| {
    let (a, Matrices { scope, .. }) = over_parameters(request, 1)?;
    recorded(request, &scope, &|steps| Ok(scope.matrix(&textbook::row_reduce(&a, steps)?)))
})];

pub(in crate::command) const INVERSE: Algorithms = &[
    ("gauss-jordan", |request| {
        let (a, Matrices { scope, .. }) = over_field(request, 1)?;
        recorded(request, &scope, &|steps| {
            Ok(scope.matrix(&textbook::inverse_by_elimination(&a, steps)?))
        })
    }),
    ("cofactors", |request| {
        let input = Matrices::new(request, 1, Guess::Rationals)?;
        let (a, scope) = (input.elements(0)?, input.scope);
        recorded(request, &scope, &|steps| {
            Ok(scope.matrix(&textbook::inverse_by_cofactors(&a, steps)?))
        })
    }),
];

pub(in crate::command) const LINSOLVE: Algorithms = &[
    ("gauss-jordan", |request| {
        let (a, input) = over_parameters(request, 2)?;
        let (b, scope) = (input.vector(1)?, input.scope);
        recorded(request, &scope, &|steps| {
            let found = textbook::solve_by_elimination(&a, &b, steps)?;
            Ok(scope.solutions(found.particular(), found.kernel()))
        })
    }),
    ("smith", |request| {
        let (a, input) = euclidean(request, 2)?;
        let (b, scope) = (input.vector(1)?, input.scope);
        recorded(request, &scope, &|steps| {
            let found = textbook::solve_by_smith_form(&a, &b, steps)?;
            Ok(scope.solutions(found.particular(), found.kernel()))
        })
    }),
];

fn euclidean(request: &Request, count: usize) -> Outcome<(Matrix<Element>, Matrices)> {
    let input = Matrices::new(request, count, Guess::Euclidean)?;
    input.scope.ring.require(Structure::Euclidean)?;
    Ok((input.elements(0)?, input))
}

pub(in crate::command) const HERMITE: Algorithms = &[("euclid", |request| {
    let (a, Matrices { scope, .. }) = euclidean(request, 1)?;
    recorded(request, &scope, &|steps| {
        let found = textbook::hermite_form(&a, steps)?;
        Ok(with_transforms(request, &scope, found.form(), &[("transform", found.transform())]))
    })
})];

pub(in crate::command) const SMITH: Algorithms = &[("euclid", |request| {
    let (a, Matrices { scope, .. }) = euclidean(request, 1)?;
    recorded(request, &scope, &|steps| {
        let found = textbook::smith_form(&a, steps)?;
        Ok(with_transforms(
            request,
            &scope,
            found.form(),
            &[("left", found.left()), ("right", found.right())],
        ))
    })
})];

fn with_transforms(
    request: &Request,
    scope: &Scope,
    form: &Matrix<Element>,
    transforms: &[(&str, &Matrix<Element>)],
) -> Answer {
    let parts = [("form", form)].into_iter().chain(transforms.iter().copied());
    match request.flag("transform") {
        true => record(parts.map(|(name, part)| (name, scope.matrix(part))).collect()),
        false => scope.matrix(form),
    }
}

pub(in crate::command) const LLL: Algorithms = &[("classical", |request| {
    if request.has("delta") && !request.has("algorithm") {
        return Err(Failure::new("the classical algorithm has delta = 3/4"));
    }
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
