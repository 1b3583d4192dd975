//! p-adic numbers, power series, periodic digits and continued fractions.

use crate::Error;
use crate::algebraic::RealAlgebraic;
use crate::prelude::*;
use crate::series::{ContinuedFraction, Padic, PeriodicExpansion, PowerSeries, RuntimePrime};
use crate::text::Parser;
use serde_json::{Value, json};

use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::polynomials::VARIABLE;
use crate::command::request::{Request, text_of};
use crate::dynamic::over;

const BASE: CommandOption =
    CommandOption { name: "base", value: "B", help: "The base; 10 by default" };
const TERMS: CommandOption = CommandOption {
    name: "terms",
    value: "N",
    help: "Terms of a number above degree 2; 20 by default",
};
const APPLY: CommandOption =
    CommandOption { name: "apply", value: "F", help: "exp, log, sqrt or reversion" };

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for expansions",
    commands: &[PADIC, PADICSQRT, PADICROOTS, SERIES, PERIODIC, CONTFRAC, FRACTION],
};

fn hensel_code(request: &Request) -> Outcome<Padic> {
    let [value, p, length] = request.exactly::<3>()?;
    let (value, length) = (request.rational(value)?, request.count(length)?);
    let prime = RuntimePrime::new(request.integer(p)?)?;
    Ok(request.timed(|| Padic::hensel_code(&value, length, &prime))?)
}

fn shown(x: &Padic) -> Answer {
    let digits: Value = x.digits().iter().map(|digit| Answer::whole(digit).json).collect();
    let json = json!({ "valuation": x.valuation(), "digits": digits, "precision": x.precision() });
    Answer::new(json, x.to_string())
}

const PADIC: Command = Command::new(
    ["padic", "Q P N", "The first N p-adic digits of a rational: its Hensel code", "-2/3 5 10"],
    padic,
);

fn padic(request: &Request) -> Outcome<Answer> {
    Ok(shown(&hensel_code(request)?))
}

const PADICSQRT: Command = Command::new(
    ["padicsqrt", "Q P N", "A p-adic square root, from N digits", "2 7 10"],
    padicsqrt,
);

fn padicsqrt(request: &Request) -> Outcome<Answer> {
    let x = hensel_code(request)?;
    Ok(shown(&request.timed(|| x.sqrt())?))
}

const PADICROOTS: Command = Command::new(
    ["padicroots", "F P N", "The p-adic roots up to O(P^N)", "'x^2 + 1' 5 10"],
    padicroots,
);

fn padicroots(request: &Request) -> Outcome<Answer> {
    let [f, p, precision] = request.exactly::<3>()?;
    let (f, precision) = (request.rational_polynomial(f)?.0, request.count(precision)? as i64);
    let prime = RuntimePrime::new(request.integer(p)?)?;
    let roots = request.timed(|| Padic::roots(&f, precision, &prime))?;
    Ok(Answer::several(roots.iter().map(|(root, _)| shown(root))))
}

const SERIES: Command = Command::new(
    ["series", "F N", "The power series up to O(x^N)", "--apply exp 'x/(1 - x)' 6"],
    series,
)
.with_options(&[APPLY, VARIABLE]);

fn series(request: &Request) -> Outcome<Answer> {
    let [f, order] = request.exactly::<2>()?;
    let (text, order, apply) = (text_of(f)?, request.count(order)?, request.option(APPLY.name)?);
    let scope =
        request.univariate_over_parameters(request.scope_of(&[&text], Guess::Rationals)?)?;
    let base = scope.ring.coefficients();
    over!([Integer Rational Fp Element], base, |R| {
        let parser = Parser::<PowerSeries<R>>::new(&(order, base.context::<R>())).with_limits(request.limits);
        let parser = parser.with_spellings(scope.ring.names())?;
        let f = parser.parse(&text).map_err(|error| Failure::in_text(error, &text))?;
        request.echo.record(&text, &"the power series", &|| parser.print(&f));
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

const PERIODIC: Command = Command::new(
    ["periodic", "Q", "The digits of a rational, with their period", "--base 2 1/10"],
    periodic,
)
.with_options(&[BASE]);

fn periodic(request: &Request) -> Outcome<Answer> {
    let (value, base) = (request.rational(&request.exactly::<1>()?[0])?, base(request)?);
    Ok(Answer::element(request.timed(|| PeriodicExpansion::new(&value, base))?.to_string()))
}

const CONTFRAC: Command = Command::new(
    ["contfrac", "X", "The continued fraction of a real algebraic number", "'sqrt(7)'"],
    contfrac,
)
.with_options(&[TERMS]);

fn contfrac(request: &Request) -> Outcome<Answer> {
    let x = RealAlgebraic::try_from(request.algebraic_number(&request.exactly::<1>()?[0])?)?;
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

const FRACTION: Command = Command::new(
    [
        "fraction",
        "EXPANSION",
        "The rational of periodic digits, a continued fraction or a Hensel code",
        "'0.1(6)'",
    ],
    fraction,
)
.with_options(&[BASE]);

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
