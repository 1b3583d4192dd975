//! Division by a list, and Gröbner and involutive bases, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::guess::Guess;
use crate::command::reading::systems::{System, division};
use crate::dynamic::{AnyField, Structure};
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

pub(in crate::command) const INVOLUTIVE: Algorithms = &[("completion", |request| {
    let (division, system) =
        (division(request)?, System::new(request, &request.args)?.over_field()?);
    let ideal = system.ideal::<AnyField>()?;
    recorded(request, &system.scope, &|steps| {
        system.basis(&textbook::involutive_basis(&ideal, division, steps)?, ideal.certainty())
    })
})];
