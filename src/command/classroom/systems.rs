//! Division by a list, and Gröbner and involutive bases, step by step.

use super::division::by_list;
use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::reading::systems::{System, division};
use crate::dynamic::AnyField;
use crate::textbook;

pub(in crate::command) const REDUCE: Algorithms =
    &[("division", |request| by_list(request, |scope, _, remainder| scope.element(remainder)))];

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
