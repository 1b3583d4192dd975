//! Real and complex roots, algebraic numbers, number fields and Galois groups.

use ringtower::Error;
use ringtower::algebraic::{Algebraic, ApproximateFactorization, Ball, NumberField, RealAlgebraic};
use ringtower::ideal::UnivariateRepresentation;
use ringtower::prelude::*;
use ringtower::text::Parser;
use serde_json::{Value, json};

use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, read, text_of};
use crate::ring::{Coefficients, Guess, RingSpec};

pub(super) const DIGITS: CommandOption =
    CommandOption { name: "digits", value: "N", help: "decimal places; 20 by default" };
pub(super) const REAL: CommandOption =
    CommandOption { name: "real", value: "", help: "over the real numbers" };
pub(super) const COMPLEX: CommandOption =
    CommandOption { name: "complex", value: "", help: "over the complex numbers" };
const MOST_DIGITS: usize = 1 << 20;

pub const COMMANDS: &[Command] = &[
    Command::new(
        ["realroots", "F", "The number of distinct real roots", "'x^5 - 4x + 2'"],
        realroots,
    ),
    Command::new(["isolate", "F", "An interval for each real root", "'x^3 - 7x + 7'"], isolate),
    Command::new(
        [
            "sturm",
            "F [A B]",
            "Sturm's sequence, and the count of roots in (A, B]",
            "'x^3 - 7x + 7' 1 2",
        ],
        sturm,
    ),
    Command::new(
        [
            "nroots",
            "F",
            "The complex or the real roots, to any number of places",
            "--digits 30 'x^3 - 2'",
        ],
        nroots,
    )
    .with_options(&[DIGITS, REAL]),
    Command::new(
        ["nfactor", "F", "The factors over C or R, to any number of places", "--real 'x^4 + 1'"],
        nfactor,
    )
    .with_options(&[DIGITS, REAL]),
    Command::new(
        ["minpoly", "X", "The minimal polynomial of an algebraic number", "'sqrt(2) + sqrt(3)'"],
        minpoly,
    ),
    Command::new(
        [
            "algebraic",
            "X",
            "An algebraic number in its simplest form, and its digits",
            "'sqrt(3 + 2*sqrt(2))'",
        ],
        algebraic,
    )
    .with_options(&[DIGITS]),
    Command::new(
        ["compare", "X Y", "The sign of X - Y, decided exactly", "'sqrt(2) + sqrt(3)' 'sqrt(10)'"],
        compare,
    ),
    Command::new(
        [
            "algdep",
            "DIGITS DEGREE",
            "A minimal polynomial guessed from digits",
            "1.25992104989487 4",
        ],
        algdep,
    ),
    Command::new(
        ["norm", "X", "The norm from a number field", "--ring 'Q[a]/(a^3-2)' '1 + a'"],
        |r| in_number_field(r, NumberField::norm),
    ),
    Command::new(
        ["trace", "X", "The trace from a number field", "--ring 'Q[a]/(a^3-2)' '1 + a'"],
        |r| in_number_field(r, NumberField::trace),
    ),
    Command::new(
        [
            "primitive",
            "X...",
            "One generator for the field of these numbers",
            "'sqrt(2)' 'sqrt(3)'",
        ],
        primitive,
    ),
    Command::new(
        ["splitting", "F", "The splitting field, and the roots in it", "'x^3 - 2'"],
        splitting,
    ),
    Command::new(
        ["galois", "F", "The Galois group of an irreducible polynomial over Q", "'x^5 - 4x + 2'"],
        galois,
    ),
];

pub(super) fn digits(request: &Request) -> Outcome<usize> {
    let places = request.option(DIGITS.name)?.map_or(Ok(20), |text| request.count(&text.into()))?;
    if places > MOST_DIGITS {
        return Err(Failure::new(format!(
            "the number of places exceeds the limit of {MOST_DIGITS}"
        )));
    }
    Ok(places)
}

/// A polynomial with rational coefficients, and the parser that prints its like.
pub(super) fn rational_polynomial(
    request: &Request,
    arg: &Value,
) -> Outcome<(Poly<Rational>, Parser<Poly<Rational>>)> {
    let text = text_of(arg)?;
    let parser = rational_parser(request.ring_of(&[&text], Guess::Rationals)?)?;
    Ok((read(&parser, &text)?, parser))
}

fn rational_parser(ring: RingSpec) -> Outcome<Parser<Poly<Rational>>> {
    match ring.coefficients {
        Coefficients::Integers(()) | Coefficients::Rationals(()) => ring.univariate()?.parser(&()),
        _ => Err(Failure::new("this needs coefficients in Z or Q")),
    }
}

/// The integer polynomial `f * scale`, and that scale.
fn cleared(f: &Poly<Rational>) -> (Poly<Integer>, Rational) {
    let scale =
        f.coefficients().iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator())).into();
    (f.map(&(), |c| (c * &scale).floor()), scale)
}

fn integer_polynomial(request: &Request) -> Outcome<Poly<Integer>> {
    Ok(cleared(&rational_polynomial(request, &request.exactly::<1>()?[0])?.0).0)
}

pub(super) fn number(request: &Request, arg: &Value) -> Outcome<Algebraic> {
    let text = text_of(arg)?;
    let value = request.timed(|| Algebraic::parse_with(&text, &request.limits, &request.monitor));
    value.map_err(|error| Failure::in_text(error, &text))
}

fn realroots(request: &Request) -> Outcome<Answer> {
    let f = integer_polynomial(request)?;
    Ok(Answer::plain(request.timed(|| f.isolate_real_roots_with(&request.monitor))?.len()))
}

fn isolate(request: &Request) -> Outcome<Answer> {
    let f = integer_polynomial(request)?;
    let intervals = request.timed(|| f.isolate_real_roots_with(&request.monitor))?;
    Ok(Answer::several(intervals.iter().map(|(low, high)| {
        let text = if low == high { low.to_string() } else { format!("({low}, {high})") };
        Answer::new([low, high].map(ToString::to_string).to_vec(), text)
    })))
}

fn sturm(request: &Request) -> Outcome<Answer> {
    let bound = |arg| {
        read(&Parser::<Rational>::new(&()).with_limits(request.limits), &text_of(arg)?).map(Some)
    };
    let (f, low, high) = match &request.args[..] {
        [f] => (f, None, None),
        [f, low, high] => (f, bound(low)?, bound(high)?),
        _ => return Err(request.wrong_arguments()),
    };
    let (f, parser) = rational_polynomial(request, f)?;
    let f = cleared(&f).0;
    let count = request.timed(|| f.sturm_count(low.as_ref(), high.as_ref()))?;
    let sequence = Answer::list(f.sturm_sequence()?.iter().map(|g| parser.print(g)));
    Ok(Answer::record([("sequence", sequence), ("count", Answer::plain(count))]))
}

/// The digits, whose error is below one unit of the last place.
pub(super) fn decimal(ball: &Ball, places: usize) -> Answer {
    let [re, im] = [ball.re(), ball.im()].map(|part| format!("{part:.places$}"));
    let json =
        json!({ "re": re, "im": im, "real": ball.is_real(), "error": format!("1.0e-{places}") });
    Answer::new(json, format!("{ball:.places$}"))
}

fn nroots(request: &Request) -> Outcome<Answer> {
    let (f, places, monitor) = (integer_polynomial(request)?, digits(request)?, &*request.monitor);
    let roots = request.timed(|| match request.flag(REAL.name) {
        true => Ok(f.real_roots_with(monitor)?.into_iter().map(|(x, k)| (x.into(), k)).collect()),
        false => f.complex_roots_with(monitor),
    })?;
    Ok(Answer::several(roots.iter().map(|(root, multiplicity)| {
        let mut answer = decimal(&request.timed(|| root.to_places(places)), places);
        answer.json["multiplicity"] = (*multiplicity).into();
        if *multiplicity > 1 {
            answer.text += &format!("  ({multiplicity} times)");
        }
        answer
    })))
}

/// What `solve` answers with `--real` or `--complex`.
pub(super) fn enclosed_solutions(
    request: &Request,
    variables: &[String],
    system: &UnivariateRepresentation<Rational>,
) -> Outcome<Answer> {
    let (places, is_real) = (digits(request)?, !request.flag(COMPLEX.name));
    let points = request.timed(|| match is_real {
        true => system.real_points(&request.monitor),
        false => system.complex_points(&request.monitor),
    })?;
    let rows = Answer::several(points.iter().map(|point| {
        let balls = request.timed(|| point.to_places(places));
        let row = Answer::several(balls.iter().map(|ball| decimal(ball, places)));
        Answer::new(row.json, format!("[{}]", row.text.replace('\n', ", ")))
    }));
    let kind = if is_real { "real" } else { "complex" };
    let text = format!("# {} {kind} [{}]:\n{}", points.len(), variables.join(", "), rows.text);
    Ok(Answer::new(json!({ "solutions": "finite", "variables": variables, kind: rows.json }), text))
}

fn nfactor(request: &Request) -> Outcome<Answer> {
    let (given, parser) = rational_polynomial(request, &request.exactly::<1>()?[0])?;
    let ((f, scale), places) = (cleared(&given), digits(request)?);
    let factor = match request.flag(REAL.name) {
        true => ApproximateFactorization::over_reals,
        false => ApproximateFactorization::over_complexes,
    };
    let found = request.timed(|| factor(&f, places, &request.monitor))?;
    let texts = found.printed_factors().into_iter().map(|text| parser.print(&text));
    let factors: Value =
        texts.zip(found.factors()).map(|(text, (_, k))| json!([text, k])).collect();
    let unit = Rational::from(found.leading_coefficient().clone()) / &scale;
    let text =
        parser.print(&found) + &if scale.is_one() { String::new() } else { format!("/{scale}") };
    Ok(Answer::new(json!({ "unit": unit.to_string(), "factors": factors }), text))
}

/// The element of the number field that `--ring` names, if it names one.
fn field_element(request: &Request) -> Outcome<Option<(NumberField, RingSpec)>> {
    let ring = request.ring_of(&[""; 0], Guess::Rationals)?;
    let Coefficients::NumberField(field) = &ring.coefficients else { return Ok(None) };
    let [x] = request.elements(&ring.scalar_parser::<NumberField>(field)?)?;
    Ok(Some((x, ring)))
}

fn in_number_field(request: &Request, map: fn(&NumberField) -> Rational) -> Outcome<Answer> {
    let needed = || Failure::new("this needs a number field, such as --ring 'Q[a]/(a^2-2)'");
    let (x, _) = field_element(request)?.ok_or_else(needed)?;
    Ok(Answer::element(request.timed(|| map(&x)).to_string()))
}

fn minpoly(request: &Request) -> Outcome<Answer> {
    if let Some((x, ring)) = field_element(request)? {
        let parser =
            Parser::<Poly<Rational>>::new(&()).with_names(&ring.univariate()?.variables)?;
        return Ok(Answer::element(parser.print(&request.timed(|| x.minimal_polynomial()))));
    }
    let parser = rational_parser(request.ring_of(&[""; 0], Guess::Rationals)?)?;
    let x = number(request, &request.exactly::<1>()?[0])?;
    Ok(Answer::element(parser.print(x.minimal_polynomial())))
}

fn algebraic(request: &Request) -> Outcome<Answer> {
    let (x, places) = (number(request, &request.exactly::<1>()?[0])?, digits(request)?);
    Ok(Answer::record([
        ("exact", Answer::element(x.to_string())),
        ("minpoly", Answer::element(x.minimal_polynomial().to_string())),
        ("digits", decimal(&request.timed(|| x.to_places(places)), places)),
    ]))
}

fn compare(request: &Request) -> Outcome<Answer> {
    let [x, y] = request.exactly::<2>()?;
    let (x, y) = (number(request, x)?, number(request, y)?);
    if x == y {
        return Ok(Answer::plain(0));
    }
    let unordered = |_| Error::Undefined("the numbers differ, and one is not real");
    let [x, y] = [x, y].map(|x| RealAlgebraic::try_from(x).map_err(unordered));
    Ok(Answer::plain(x?.cmp(&y?) as i8))
}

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

fn primitive(request: &Request) -> Outcome<Answer> {
    let numbers = request.texts()?.into_iter().map(|text| number(request, &text.into()));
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

fn splitting(request: &Request) -> Outcome<Answer> {
    let (f, _) = rational_polynomial(request, &request.exactly::<1>()?[0])?;
    let (field, roots) =
        request.timed(|| NumberField::splitting_field_with(&f, &request.monitor))?;
    Ok(Answer::record([
        ("degree", Answer::plain(field.modulus().degree())),
        ("modulus", modulus(&field)?),
        ("roots", Answer::list(roots.iter().map(ToString::to_string))),
    ]))
}

/// An integer of any length as a JSON number.
pub(super) fn whole(n: &Integer) -> Answer {
    Answer::plain(n.to_string().parse::<Value>().expect("digits are JSON"))
}

fn galois(request: &Request) -> Outcome<Answer> {
    let f = integer_polynomial(request)?;
    let group = request.timed(|| f.galois_group_with(&request.monitor))?;
    let label = group
        .transitive_number()
        .map(|k| ("label", Answer::element(format!("{}T{k}", group.degree()))));
    let parts = [
        ("name", Answer::element(group.name().into())),
        ("order", whole(group.order())),
        ("solvable", Answer::plain(group.is_solvable())),
    ];
    Ok(Answer::record(parts.into_iter().chain(label)))
}
