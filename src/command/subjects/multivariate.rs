//! Polynomials in many variables, and rational functions.

use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::polynomials::VARIABLE;
use crate::command::request::{Request, text_of};
use crate::dynamic::{Element, Shape, over, types};
use crate::mpoly::Order;
use crate::prelude::*;
use crate::textbook;

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for several variables", commands: &[REDUCE, SUBSTITUTE, APART] };

const REDUCE: Command = Command::new(
    [
        "reduce",
        "F [G...]",
        "The remainder of F by an ordered list",
        "'x*y^2 - x' '[x*y + 1, y^2 - 1]'",
    ],
    |request| {
        let scope = request.sparse_by_layers(request.scope(Guess::Rationals)?)?;
        request.note_the_order(scope.ring.variables());
        Ok(Answer::element(request.division_by_list(&scope)?.1))
    },
)
.with_options(&[CommandOption { help: "The largest variable; by default the first", ..VARIABLE }])
.with_algorithms(classroom::systems::REDUCE);

const SUBSTITUTE: Command = Command::new(
    ["substitute", "F X G", "F with G in place of the variable X", "'x^2 + y' x 'y - 1'"],
    |request| {
        let ([f, name, g], scope) =
            (request.exactly()?, request.sparse(request.scope(Guess::Integers)?, Order::LEX)?);
        let variable = scope.variable(&text_of(name)?)?;
        over!([Integer Rational Fp Element], scope.ring.coefficients(), |R| {
            let (f, g) = (scope.read(&text_of(f)?)?.into_sparse::<R>(), scope.read(&text_of(g)?)?.into_sparse());
            // Reading the highest power that is needed holds it to the limits.
            scope.read(&format!("({})^{}", scope.print(&g), f.degree_in(variable).unwrap_or(0)))?;
            Ok(scope.element(&request.timed(|| f.substitute(variable, &g))))
        })
    },
);

const APART: Command =
    Command::new(["apart", "F", "Partial fractions", "'x^3/(x^2 - y^2)'"], |request| {
        apart(request, false)
    })
    .with_options(&[VARIABLE])
    .with_algorithms(&[("coefficients", |request| apart(request, true))]);

fn apart(request: &Request, is_by_hand: bool) -> Outcome<Answer> {
    let scope = request.scope(Guess::Integers)?;
    // The variables of the ring come first, and then those of its rational functions.
    let (mut base, mut names) = (scope.ring.clone(), Vec::new());
    while let Shape::Polynomials { base: inner, .. } | Shape::Fractions { of: inner } = base.shape()
        && !base.is::<Rational>()
    {
        names.extend_from_slice(base.variables());
        base = inner.clone();
    }
    if names.is_empty() && is_by_hand {
        return Err(Failure::new("comparing coefficients needs a variable"));
    } else if names.is_empty() {
        let scope = scope.of(base.fractions()?)?;
        let [x] = request.elements(&scope)?;
        let Some(x) = x.get::<Rational>() else { return Ok(scope.element(&x)) };
        return Ok(scope.element(&request.timed(|| x.partial_fractions_with(&request.monitor))?));
    }
    let variable = request.main_variable(&names)?;
    let base = if base.is::<Integer>() { base } else { base.fractions()? };
    let ring =
        base.polynomials(&names, crate::dynamic::Layout::Sparse(request.order(Order::LEX)?))?;
    let scope = scope.of(ring.fractions_in_place())?;
    let [f] = request.elements(&scope)?;
    let (top, bottom) = f.into_typed::<types::Function>().into_parts();
    if is_by_hand {
        type Function = Fraction<MPoly<Element>>;
        let f = Function::from_coprime(top.into_sparse(), bottom.into_sparse());
        return classroom::recorded_as(request, &str::to_owned, &|steps| {
            let ([top, bottom], factors) = f.dense_parts(variable, &request.monitor)?;
            let print = |f: &Poly<Function>| scope.print(&Function::of_dense(f, variable));
            let (whole, terms) =
                textbook::undetermined_coefficients([&top, &bottom], &factors, &print, steps)?;
            Ok(scope.element(&Function::gathered(&whole, &terms, variable)))
        });
    }
    over!([Integer Element], &base, |R| {
        let f = Fraction::from_coprime(top.into_sparse::<R>(), Element::into_sparse(bottom));
        Ok(scope.element(&request.timed(|| f.partial_fractions_in_with(variable, &request.monitor))?))
    })
}
