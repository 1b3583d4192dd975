//! p-adic numbers, power series, periodic digits and continued fractions.

use ringtower::Error;
use ringtower::algebraic::RealAlgebraic;
use ringtower::prelude::*;
use ringtower::series::{ContinuedFraction, Padic, PeriodicExpansion, PowerSeries, RuntimePrime};
use ringtower::text::Parser;
use serde_json::{Value, json};

use super::algebraic::{number, rational_polynomial, whole};
use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, read, text_of};
use crate::ring::Guess;
use crate::ring::dispatch::over;

const BASE: CommandOption =
    CommandOption { name: "base", value: "B", help: "the base; 10 by default" };
const TERMS: CommandOption = CommandOption {
    name: "terms",
    value: "N",
    help: "terms of a number above degree 2; 20 by default",
};
const APPLY: CommandOption =
    CommandOption { name: "apply", value: "F", help: "exp, log, sqrt or reversion" };

pub const COMMANDS: &[Command] = &[
    Command::new(
        ["padic", "Q P N", "The first N p-adic digits of a rational: its Hensel code", "-2/3 5 10"],
        padic,
    ),
    Command::new(
        ["padicsqrt", "Q P N", "A p-adic square root, from N digits", "2 7 10"],
        padicsqrt,
    ),
    Command::new(
        ["padicroots", "F P N", "The p-adic roots up to O(P^N)", "'x^2 + 1' 5 10"],
        padicroots,
    ),
    Command::new(
        ["series", "F N", "The power series up to O(x^N)", "--apply exp 'x/(1 - x)' 6"],
        series,
    )
    .with_options(&[APPLY]),
    Command::new(
        ["periodic", "Q", "The digits of a rational, with their period", "--base 2 1/10"],
        periodic,
    )
    .with_options(&[BASE]),
    Command::new(
        ["contfrac", "X", "The continued fraction of a real algebraic number", "'sqrt(7)'"],
        contfrac,
    )
    .with_options(&[TERMS]),
    Command::new(
        [
            "fraction",
            "EXPANSION",
            "The rational of periodic digits, a continued fraction or a Hensel code",
            "'0.1(6)'",
        ],
        fraction,
    )
    .with_options(&[BASE]),
];

fn rational(request: &Request, arg: &Value) -> Outcome<Rational> {
    read(&Parser::new(&()).with_limits(request.limits), &text_of(arg)?)
}

fn hensel_code(request: &Request) -> Outcome<Padic> {
    let [value, p, length] = request.exactly::<3>()?;
    let (value, length) = (rational(request, value)?, request.count(length)?);
    let prime = RuntimePrime::new(request.integer(p)?)?;
    Ok(request.timed(|| Padic::hensel_code(&value, length, &prime))?)
}

fn shown(x: &Padic) -> Answer {
    let digits: Value = x.digits().iter().map(|digit| whole(digit).json).collect();
    let json = json!({ "valuation": x.valuation(), "digits": digits, "precision": x.precision() });
    Answer::new(json, x.to_string())
}

fn padic(request: &Request) -> Outcome<Answer> {
    Ok(shown(&hensel_code(request)?))
}

fn padicsqrt(request: &Request) -> Outcome<Answer> {
    let x = hensel_code(request)?;
    Ok(shown(&request.timed(|| x.sqrt())?))
}

fn padicroots(request: &Request) -> Outcome<Answer> {
    let [f, p, precision] = request.exactly::<3>()?;
    let (f, precision) = (rational_polynomial(request, f)?.0, request.count(precision)? as i64);
    let prime = RuntimePrime::new(request.integer(p)?)?;
    let roots = request.timed(|| Padic::roots(&f, precision, &prime))?;
    Ok(Answer::several(roots.iter().map(|(root, _)| shown(root))))
}

fn series(request: &Request) -> Outcome<Answer> {
    let [f, order] = request.exactly::<2>()?;
    let (text, order, apply) = (text_of(f)?, request.count(order)?, request.option(APPLY.name)?);
    let ring = request.ring_of(&[&text], Guess::Rationals)?.univariate()?;
    over!([Integers Rationals Prime], "Z, Q or GF(p) for a prime below 2^64", ring, |R, context| {
        let parser = ring.parser::<PowerSeries<R>>(&(order, *context))?;
        let f = read(&parser, &text)?;
        let function = match apply.as_deref() {
            None => |f: &PowerSeries<R>| Ok(f.clone()),
            Some("exp") => PowerSeries::exp,
            Some("log") => PowerSeries::log,
            Some("sqrt") => PowerSeries::sqrt,
            Some("reversion") => PowerSeries::reversion,
            Some(other) => return Err(Failure::Usage(format!("cannot apply {other}; there are {}", APPLY.help))),
        };
        Ok(Answer::element(parser.print(&request.timed(|| function(&f))?)))
    })
}

fn base(request: &Request) -> Outcome<u64> {
    let base =
        request.option(BASE.name)?.map_or(Ok(10.into()), |text| request.integer(&text.into()))?;
    base.to_u64().ok_or_else(|| Failure::new("the base must be from 2 to 2^64 - 1"))
}

fn periodic(request: &Request) -> Outcome<Answer> {
    let (value, base) = (rational(request, &request.exactly::<1>()?[0])?, base(request)?);
    Ok(Answer::element(request.timed(|| PeriodicExpansion::new(&value, base))?.to_string()))
}

fn contfrac(request: &Request) -> Outcome<Answer> {
    let x = RealAlgebraic::try_from(number(request, &request.exactly::<1>()?[0])?)?;
    let count = request.option(TERMS.name)?.map_or(Ok(20), |text| request.count(&text.into()))?;
    let f = x.minimal_polynomial();
    let expansion = request.timed(|| match (x.to_rational(), f.coefficients()) {
        (Some(value), _) => Ok(ContinuedFraction::from(&value)),
        (_, [_, b, a]) => {
            let sign = Integer::from(x.cmp(&Rational::new(-b, a << 1)?.into()) as i8);
            ContinuedFraction::quadratic(&(-b * &sign), &f.discriminant(), &((a << 1) * sign))
        }
        _ => ContinuedFraction::new(x.continued_fraction().take(count).collect(), Vec::new()),
    })?;
    let answer = Answer::element(expansion.to_string());
    Ok(if x.degree() > 2 { answer.with_note("these are only the first terms") } else { answer })
}

fn fraction(request: &Request) -> Outcome<Answer> {
    let (text, base) = (text_of(&request.exactly::<1>()?[0])?, base(request)?);
    let value = request.timed(|| match () {
        () if text.contains("O(") && text.contains('+') => text
            .parse::<Padic>()?
            .to_rational()
            .ok_or(Error::Undefined("no small fraction has these digits")),
        () if text.trim_start().starts_with('[') => text
            .parse::<ContinuedFraction>()?
            .to_rational()
            .ok_or(Error::Undefined("the number is irrational")),
        () => Ok(PeriodicExpansion::parse(&text, base)?.value().clone()),
    });
    Ok(Answer::element(value.map_err(|error| Failure::in_text(error, &text))?.to_string()))
}
