//! Division by a list, Buchberger's algorithm and Hermite's reduction, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::Failure;
use crate::command::guess::Guess;
use crate::command::reading::systems::System;
use crate::dynamic::{AnyField, Shape, Structure, types};
use crate::prelude::*;
use crate::textbook;

pub(in crate::command) const REDUCE: Algorithms = &[("division", |request| {
    let (f, divisors) = request.head_and_list()?;
    let scope =
        request.sparse_by_layers(request.scope(Guess::Rationals)?)?.over(Structure::Field)?;
    let (f, divisors) = (scope.read(&f)?.into_sparse::<AnyField>(), scope.read_sparse(&divisors)?);
    recorded(
        request,
        &scope,
        &|steps| Ok(scope.element(&textbook::divide(&f, &divisors, steps)?.1)),
    )
})];

pub(in crate::command) const GROEBNER: Algorithms = &[("buchberger", |request| {
    let system = System::new(request, &request.args)?.over_field()?;
    let generators = system.generators::<AnyField>(&system.texts)?;
    recorded(request, &system.scope, &|steps| {
        Ok(Answer::list(system.members(&textbook::buchberger(&generators, steps)?)?))
    })
})];

pub(in crate::command) const INTEGRATE: Algorithms = &[("hermite", |request| {
    let given = request.scope(Guess::Rationals)?;
    let given = if given.ring.names().is_empty() { given.polynomials(&["x"])? } else { given };
    let scope = given.of(given.ring.fractions()?)?;
    if !matches!(scope.ring.shape(), Shape::Fractions { of } if of.is::<MPoly<Integer>>() && of.names().len() == 1)
    {
        return Err(Failure::new("this takes a rational function of one variable over Q"));
    }
    let [f] = request.elements(&scope)?;
    let (top, bottom) = f.into_typed::<types::Function>().into_parts();
    let [top, bottom] =
        [top, bottom].map(|part| Poly::<Rational>::over(&part.into_dense(), &Integer::ONE));
    let f = Fraction::from_coprime(top, bottom);
    recorded(request, &scope, &|steps| {
        let (integral, rest) = textbook::hermite_reduction(&f, steps)?;
        Ok(scope.record(&[("integral", &integral), ("rest", &rest)]))
    })
})];
