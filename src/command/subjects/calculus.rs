//! Derivatives and integrals.

use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::{self, Guess};
use crate::command::reading::polynomials;
use crate::command::request::{Request, text_of};
use crate::command::scope::{Scope, position};
use crate::dynamic::{AnyRing, Shape, types};
use crate::integrate::{Expression, Integral};
use crate::prelude::*;
use crate::textbook;

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for calculus", commands: &[INTEGRATE, DIFF] };

const VARIABLE: CommandOption = CommandOption {
    help: "The variable; by default that of a closing dx, x, or the only name",
    ..polynomials::VARIABLE
};

/// Whether a ring is made of Z by variables and fractions alone, so that its elements are formulas.
fn is_over_q(ring: &AnyRing) -> bool {
    match ring.shape() {
        Shape::Polynomials { base: inner, .. } | Shape::Fractions { of: inner } => is_over_q(inner),
        _ => ring.is::<Integer>(),
    }
}

/// The ring, if one is given.
fn given_ring(request: &Request) -> Outcome<Option<Scope>> {
    request.has("ring").then(|| request.scope(Guess::Rationals)).transpose()
}

/// The formula and its variable.
fn function(request: &Request, ring: Option<&AnyRing>) -> Outcome<(Expression, String)> {
    let source = text_of(&request.exactly::<1>()?[0])?;
    let (chosen, declared) = (request.option(VARIABLE.name)?, ring.map_or(&[][..], AnyRing::names));
    let whole: Vec<&str> = declared.iter().chain(&chosen).map(String::as_str).collect();
    let f = Expression::parse_among(&source, &whole, &request.limits)
        .map_err(|error| Failure::in_text(error, &source))?;
    let mut names = declared.to_vec();
    if ring.is_none() {
        let notes;
        (names, notes) = guess::variables(&[&f.to_string()])?;
        names.retain(|name| !["e", "pi", "Pi", "π"].contains(&&**name));
        notes.into_iter().for_each(|note| request.note(note));
    }
    let variable =
        chosen.or(f.differential().map(String::from)).unwrap_or_else(|| match &names[..] {
            _ if names.is_empty() || names.iter().any(|name| name == "x") => "x".into(),
            [first, ..] if ring.is_some() => first.clone(),
            [only] => only.clone(),
            _ => {
                request.note(
                    "the variable is taken to be x, which does not occur; --variable changes it",
                );
                "x".into()
            }
        });
    request.echo.record(&source, &format!("the functions of {variable}"), &|| f.to_string());
    Ok((f, variable))
}

const INTEGRATE: Command = Command::new(
    ["integrate", "F", "An antiderivative, non-elementary, or unsupported", "'x*log(x)'"],
    integrate,
)
.with_options(&[VARIABLE])
.with_algorithms(&[("rules", integrate_by_rules), ("hermite", hermite)]);

fn integrand(request: &Request) -> Outcome<(Expression, String)> {
    let ring = given_ring(request)?.map(|scope| scope.ring);
    if let Some(ring) = ring.as_ref().filter(|ring| !is_over_q(ring)) {
        return Err(Failure::new(format!(
            "elementary functions are defined over Q, not over {ring}; write surds in the formula"
        )));
    }
    function(request, ring.as_ref())
}

fn integrate(request: &Request) -> Outcome<Answer> {
    let (f, variable) = integrand(request)?;
    Ok(antiderivative(request.timed(|| f.integrate_with(&variable, &request.monitor))?))
}

fn integrate_by_rules(request: &Request) -> Outcome<Answer> {
    let (f, variable) = integrand(request)?;
    classroom::recorded_as(request, &str::to_owned, &|steps| {
        Ok(antiderivative(textbook::integrate(&f, &variable, steps)?))
    })
}

fn hermite(request: &Request) -> Outcome<Answer> {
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
    classroom::recorded(request, &scope, &|steps| {
        let (integral, rest) = textbook::hermite_reduction(&f, steps)?;
        Ok(scope.record(&[("integral", &integral), ("rest", &rest)]))
    })
}

fn antiderivative(integral: Integral) -> Answer {
    let mut answer = Answer::element(integral.to_string());
    if let Integral::Antiderivative(found) = &integral {
        answer.extra.insert("proved".into(), found.is_proved().into());
        if !found.is_proved() {
            answer.notes.push(
                "its derivative was checked numerically, at points of each real branch".into(),
            );
        }
        if !found.assumptions().is_empty() {
            answer.notes.push(format!("this assumes {}", found.assumptions().join(" and ")));
        }
    } else {
        let words = format!("\\text{{{integral}}}");
        answer.latex = Some(Box::new(move || words.clone()));
    }
    if let Integral::Unsupported(why) = integral { answer.with_note(why) } else { answer }
}

const DIFF: Command = Command::new(
    ["diff", "F", "The derivative of a function, or of a polynomial over any ring", "'x^x'"],
    diff,
)
.with_options(&[VARIABLE]);

fn diff(request: &Request) -> Outcome<Answer> {
    match given_ring(request)? {
        Some(scope) if !is_over_q(&scope.ring) => formal_derivative(request, &scope),
        scope => {
            let (f, variable) = function(request, scope.as_ref().map(|scope| &scope.ring))?;
            if f.differential().is_some() {
                return Err(Failure::new(
                    "a differential belongs to an integral; for a product write d*x",
                ));
            }
            Ok(Answer::element(request.timed(|| f.derivative(&variable)).to_string()))
        }
    }
}

fn formal_derivative(request: &Request, scope: &Scope) -> Outcome<Answer> {
    let (ring, [f]) = (&scope.ring, request.elements(scope)?);
    let places: Vec<usize> = ring.free_variables();
    let place = match request.option(VARIABLE.name)? {
        Some(name) => position(ring.names(), &name)?,
        None => places
            .iter()
            .find(|&&k| ring.names()[k] == "x")
            .or(places.first())
            .copied()
            .unwrap_or(usize::MAX),
    };
    Ok(scope.element(&request.timed(|| f.derivative(place))?))
}
