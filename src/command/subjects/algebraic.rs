//! Algebraic numbers, extensions of fields, and Galois groups.

use crate::Error;
use crate::algebraic::{Algebraic, Ball, NumberField, RealAlgebraic};
use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::numbers::{DIGITS, decimal};
use crate::command::request::{Request, text_of};
use crate::command::scope::Scope;
use crate::dynamic::{Element, Refusal};
use crate::prelude::*;
use crate::text::Parser;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for algebraic numbers",
    commands: &[MINPOLY, ALGEBRAIC, COMPARE, ALGDEP, NORM, TRACE, PRIMITIVE, SPLITTING, GALOIS],
};

const NORM: Command = Command::new(
    [
        "norm",
        "X",
        "The norm from an extension down to its ground ring",
        "--ring 'Q[a]/(a^3-2)' '1 + a'",
    ],
    |request| in_extension(request, Element::norm),
);

const TRACE: Command = Command::new(
    [
        "trace",
        "X",
        "The trace from an extension down to its ground ring",
        "--ring 'Q[a]/(a^3-2)' '1 + a'",
    ],
    |request| in_extension(request, Element::trace),
);

const MINPOLY: Command = Command::new(
    [
        "minpoly",
        "X",
        "The minimal polynomial of an algebraic number, or of an element of --ring",
        "'sqrt(2) + sqrt(3)'",
    ],
    minpoly,
);

fn minpoly(request: &Request) -> Outcome<Answer> {
    let scope = request.scope_of(&[], Guess::Rationals)?;
    let (base, variables) = scope.ring.unnested();
    let line = |ground: &crate::dynamic::AnyRing| {
        scope.of(ground
            .univariate(variables.first().cloned().unwrap_or_else(|| base.unused_name(&["x"]))))
    };
    if base.is::<Integer>() || base.is::<Rational>() {
        let x = request.algebraic_number(&request.exactly::<1>()?[0])?;
        return Ok(line(base)?.element(x.minimal_polynomial()));
    }
    let [x] = request.elements(&scope.of(base.clone())?)?;
    let f = request.timed(|| x.minimal_polynomial())?;
    Ok(line(&f.context())?.element(&f))
}

const ALGEBRAIC: Command = Command::new(
    [
        "algebraic",
        "X",
        "An algebraic number in its simplest form, and its digits",
        "'sqrt(3 + 2*sqrt(2))'",
    ],
    algebraic,
)
.with_options(&[DIGITS]);

fn algebraic(request: &Request) -> Outcome<Answer> {
    let (x, places) = (request.algebraic_number(&request.exactly::<1>()?[0])?, request.digits()?);
    Ok(Answer::record([
        ("exact", Answer::element(x.to_string())),
        ("minpoly", Answer::element(x.minimal_polynomial().to_string())),
        ("digits", decimal(&request.timed(|| x.to_places(places)), places)),
    ]))
}

const COMPARE: Command = Command::new(
    ["compare", "X Y", "The sign of X - Y, decided exactly", "'sqrt(2) + sqrt(3)' 'sqrt(10)'"],
    compare,
);

fn compare(request: &Request) -> Outcome<Answer> {
    let [x, y] = request.exactly::<2>()?;
    let (x, y) = (request.algebraic_number(x)?, request.algebraic_number(y)?);
    if x == y {
        return Ok(Answer::plain(0));
    }
    let unordered = |_| Error::Undefined("the numbers differ, and one is not real");
    let [x, y] = [x, y].map(|x| RealAlgebraic::try_from(x).map_err(unordered));
    Ok(Answer::plain(x?.cmp(&y?) as i8))
}

const ALGDEP: Command = Command::new(
    ["algdep", "DIGITS DEGREE", "A minimal polynomial guessed from digits", "1.25992104989487 4"],
    algdep,
);

fn algdep(request: &Request) -> Outcome<Answer> {
    let [digits, degree] = request.exactly::<2>()?;
    let (text, degree) = (text_of(digits)?, request.count(degree)?);
    let ball: Ball = text.parse().map_err(|error| Failure::in_text(error, &text))?;
    let f = request.timed(|| ball.guess_minimal_polynomial_with(degree, &request.monitor))?;
    Ok(Answer::element(f.to_string()).with_note("this fits the digits, which cannot prove it"))
}

/// A field Q(a) by the polynomial of `a`.
fn modulus(field: &<NumberField as Ring>::Context) -> Outcome<Answer> {
    Ok(Answer::element(
        Parser::<Poly<Rational>>::new(&()).with_names(&["a"])?.print(field.modulus()),
    ))
}

const PRIMITIVE: Command = Command::new(
    ["primitive", "X...", "One generator for the field of these numbers", "'sqrt(2)' 'sqrt(3)'"],
    primitive,
);

fn primitive(request: &Request) -> Outcome<Answer> {
    let numbers = request.texts()?.into_iter().map(|text| request.algebraic_number(&text.into()));
    let numbers = numbers.collect::<Outcome<Vec<_>>>()?;
    let (generator, elements) = request.timed(|| Algebraic::common_field(&numbers))?;
    Ok(Answer::record([
        (
            "modulus",
            modulus(&elements.first().ok_or_else(|| request.wrong_arguments())?.context())?,
        ),
        ("a", Answer::element(generator.to_string())),
        ("numbers", Answer::list(elements.iter().map(ToString::to_string))),
    ]))
}

const SPLITTING: Command = Command::new(
    ["splitting", "F", "The splitting field, and the roots in it", "'x^3 - 2'"],
    splitting,
);

fn splitting(request: &Request) -> Outcome<Answer> {
    let (f, _) = request.rational_polynomial(&request.exactly::<1>()?[0])?;
    let (field, roots) =
        request.timed(|| NumberField::splitting_field_with(&f, &request.monitor))?;
    Ok(Answer::record([
        ("degree", Answer::plain(field.modulus().degree())),
        ("modulus", modulus(&field)?),
        ("roots", Answer::list(roots.iter().map(ToString::to_string))),
    ]))
}

const GALOIS: Command = Command::new(
    ["galois", "F", "The Galois group of a polynomial over Q", "'x^5 - 4x + 2'"],
    galois,
);

fn galois(request: &Request) -> Outcome<Answer> {
    let f = request.cleared_polynomial()?;
    let group = request.timed(|| f.galois_group_with(&request.monitor))?;
    let label = group
        .transitive_number()
        .map(|k| ("label", Answer::element(format!("{}T{k}", group.degree()))));
    let parts = [
        ("name", Answer::element(group.name().into())),
        ("order", Answer::whole(group.order())),
        ("solvable", Answer::plain(group.is_solvable())),
    ];
    let generators =
        ("generators", Answer::list(group.generators().iter().map(ToString::to_string)));
    Ok(Answer::record(parts.into_iter().chain(label).chain([generators])))
}

fn in_extension(
    request: &Request,
    map: fn(&Element) -> Result<Element, Refusal>,
) -> Outcome<Answer> {
    let given = request.scope(Guess::Rationals)?;
    let scope: Scope = given.of(given.ring.unnested().0.clone())?;
    if scope.ring.names().is_empty() && !request.has("ring") {
        return Err(Failure::new("this needs an extension, such as --ring 'Q[a]/(a^2-2)'"));
    }
    let [x] = request.elements(&scope)?;
    Ok(scope.element(&request.timed(|| map(&x))?))
}
