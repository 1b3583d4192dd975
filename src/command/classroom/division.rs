//! Division, modular inverses and interpolation, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::Outcome;
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{AnyField, Element, Structure};
use crate::prelude::*;
use crate::textbook::{self, Steps};

pub(in crate::command) const DIVREM: Algorithms = &[("long", |request| {
    let scope = request.scope(Guess::Euclidean)?;
    if request.has_several_variables(&scope) {
        return by_list(request, |scope, quotients, remainder| {
            Answer::division(scope.print_all(quotients), scope.print(remainder))
        });
    }
    let [a, b] = request.elements(&scope)?;
    let both =
        |q: &dyn std::fmt::Display, r: &dyn std::fmt::Display| scope.record(&[("q", q), ("r", r)]);
    recorded(request, &scope, &|steps| {
        Ok(if let (Some(a), Some(b)) = (a.get(), b.get()) {
            textbook::integer_division(a, b, steps).map(|(q, r)| both(&q, &r))?
        } else if scope.ring.variables().is_empty() {
            scope.ring.require(Structure::Euclidean)?;
            textbook::euclidean_division(&a, &b, steps).map(|(q, r)| both(&q, &r))?
        } else {
            let [a, b] = [&a, &b].map(|f| f.clone().into_dense::<Element>());
            textbook::long_division(&a, &b, steps).map(|(q, r)| both(&q, &r))?
        })
    })
})];

/// Divides by a list; `answer` gets the quotients and the remainder.
pub(super) fn by_list(
    request: &Request,
    answer: fn(&Scope, &[MPoly<AnyField>], &MPoly<AnyField>) -> Answer,
) -> Outcome<Answer> {
    let (f, divisors) = request.head_and_list()?;
    let scope =
        request.sparse_by_layers(request.scope(Guess::Rationals)?)?.over(Structure::Field)?;
    let (f, divisors) = (scope.read(&f)?.into_sparse::<AnyField>(), scope.read_sparse(&divisors)?);
    recorded(request, &scope, &|steps| {
        let (quotients, remainder) = textbook::divide(&f, &divisors, steps)?;
        Ok(answer(&scope, &quotients, &remainder))
    })
}

pub(in crate::command) const INVMOD: Algorithms = &[("euclid", |request| {
    let scope = request.euclidean_domain()?;
    let [a, m] = request.elements(&scope)?;
    recorded(request, &scope, &|steps| Ok(scope.element(&textbook::inverse_mod(&a, &m, steps)?)))
})];

pub(in crate::command) const INTERPOLATE: Algorithms = &[
    ("lagrange", |r| interpolate(r, textbook::interpolate_lagrange)),
    ("newton", |r| interpolate(r, textbook::interpolate_newton)),
];

type Interpolation = fn(&[Element], &[Element], &mut Steps) -> crate::Result<Poly<Element>>;

fn interpolate(request: &Request, method: Interpolation) -> Outcome<Answer> {
    let ([xs, ys], scope) = (request.pairs()?, request.interpolants()?);
    let scalars = scope.coefficients()?;
    let (xs, ys) = (scalars.read_all(&xs)?, scalars.read_all(&ys)?);
    recorded(request, &scope, &|steps| Ok(scope.element(&method(&xs, &ys, steps)?)))
}
