//! Operations on polynomials in one variable.

use ringtower::Error;
use ringtower::poly::RemainderSequence;
use ringtower::prelude::*;
use ringtower::text::Parser;

use super::multivariate::VARIABLE;
use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, read, read_all, text_of};
use crate::ring::dispatch::{over, polynomials};
use crate::ring::{Coefficients, Guess};

const SEQUENCE: CommandOption = CommandOption {
    name: "sequence",
    value: "KIND",
    help: "euclid, monic, pseudo, primitive, or by default subresultant",
};

pub const COMMANDS: &[Command] = &[
    Command::new(["content", "F", "The gcd of the coefficients", "'6x^2 + 4'"], content),
    Command::new(["resultant", "F G", "The resultant", "'x^2 - 1' 'x^3 - 4x'"], resultant)
        .with_options(&[VARIABLE]),
    Command::new(["discriminant", "F", "The discriminant", "'x^3 - 7x + 7'"], discriminant)
        .with_options(&[VARIABLE]),
    Command::new(
        [
            "pseudodivrem",
            "F G",
            "The pseudo-quotient and the pseudo-remainder",
            "'x^4 - 7x + 7' '3x^2 - 7'",
        ],
        pseudodivrem,
    ),
    Command::new(
        [
            "prs",
            "F G",
            "A polynomial remainder sequence",
            "--sequence primitive 'x^3 - 7x + 7' '3x^2 - 7'",
        ],
        prs,
    )
    .with_options(&[SEQUENCE]),
    Command::new(["compose", "F G", "F(G)", "'x^2 + 1' 'x - 3'"], compose),
    Command::new(["evaluate", "F POINT...", "The values of F", "'x^2 + 1' 0 1 1/2"], evaluate),
    Command::new(
        [
            "interpolate",
            "[X,Y]...",
            "The polynomial of least degree through the points",
            "0,1 1,2 2,5",
        ],
        interpolate,
    ),
    Command::new(
        [
            "bounds",
            "F",
            "Cauchy's bound on the roots, and Landau and Mignotte's on the factors",
            "'x^4 - 10x^2 + 1'",
        ],
        bounds,
    ),
];

pub(super) fn integer_parser(request: &Request) -> Outcome<Parser<Poly<Integer>>> {
    let ring = request.ring(Guess::Integers)?.univariate()?;
    match ring.coefficients {
        Coefficients::Integers(()) => ring.parser(&()),
        _ => Err(Failure::new("this needs coefficients in Z")),
    }
}

fn content(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 {
        return super::multivariate::content(request, &ring);
    }
    let ring = ring.univariate()?;
    if let Coefficients::Rationals(()) = ring.coefficients {
        let [f] = request.elements(&ring.parser::<Poly<Rational>>(&())?)?;
        return Ok(Answer::element(
            request.timed(|| rational_content(f.coefficients()))?.to_string(),
        ));
    }
    polynomials!(domain, ring, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::element(parser.print(&request.timed(|| f.content()))))
    })
}

/// Over Q, the positive number that leaves coprime integers, as other systems have it.
pub(super) fn rational_content<'a>(
    coefficients: impl IntoIterator<Item = &'a Rational>,
) -> Result<Rational, Error> {
    let (top, bottom) =
        coefficients.into_iter().fold((Integer::ZERO, Integer::ONE), |(top, bottom), c| {
            (top.gcd(c.numerator()), bottom.lcm(c.denominator()))
        });
    Rational::new(top, bottom)
}

fn resultant(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 || request.option(VARIABLE.name)?.is_some() {
        return super::multivariate::resultant(request, &ring, true);
    }
    polynomials!(domain, ring, |parser| {
        let [f, g] = request.elements(parser)?;
        Ok(Answer::element(parser.print(&request.timed(|| f.resultant(&g)))))
    })
}

fn discriminant(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 || request.option(VARIABLE.name)?.is_some() {
        return super::multivariate::resultant(request, &ring, false);
    }
    polynomials!(domain, ring, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::element(parser.print(&request.timed(|| f.discriminant()))))
    })
}

fn pseudodivrem(request: &Request) -> Outcome<Answer> {
    polynomials!(any, request.ring(Guess::Integers)?, |parser| {
        let [f, g] = request.elements(parser)?;
        let (q, r) = request.timed(|| f.pseudo_div_rem(&g))?;
        Ok(Answer::elements(parser, [("q", q), ("r", r)]))
    })
}

fn prs(request: &Request) -> Outcome<Answer> {
    let (kind, guess) = match request.option(SEQUENCE.name)?.as_deref() {
        Some("euclid") => (RemainderSequence::Euclidean, Guess::Rationals),
        Some("monic") => (RemainderSequence::Monic, Guess::Rationals),
        Some("pseudo") => (RemainderSequence::Pseudo, Guess::Integers),
        Some("primitive") => (RemainderSequence::Primitive, Guess::Integers),
        Some("subresultant") | None => (RemainderSequence::Subresultant, Guess::Integers),
        Some(other) => {
            return Err(Failure::Usage(format!(
                "unknown sequence {other}; there are {}",
                SEQUENCE.help
            )));
        }
    };
    polynomials!(domain, request.ring(guess)?, |parser| {
        let [f, g] = request.elements(parser)?;
        Ok(Answer::list(
            request.timed(|| f.remainder_sequence(&g, kind))?.iter().map(|r| parser.print(r)),
        ))
    })
}

fn compose(request: &Request) -> Outcome<Answer> {
    polynomials!(any, request.ring(Guess::Integers)?, |parser| {
        let [f, g] = request.elements(parser)?;
        let [m, n] = [&f, &g].map(|h| h.degree().unwrap_or(0) as u64);
        if m.saturating_mul(n) > request.limits.degree {
            return Err(Failure::new(format!(
                "the degree exceeds the limit of {}",
                request.limits.degree
            )));
        }
        Ok(Answer::element(parser.print(&request.timed(|| f.compose(&g)))))
    })
}

fn evaluate(request: &Request) -> Outcome<Answer> {
    let [f, points @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    let points = points.iter().map(items_of).collect::<Outcome<Vec<_>>>()?.concat();
    if points.is_empty() {
        return Err(request.wrong_arguments());
    }
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 {
        return super::multivariate::evaluate(request, &ring);
    }
    let ring = ring.univariate()?;
    over!(any, ring, |R, context| {
        let parser = ring.scalar_parser::<R>(context)?;
        let (f, points) =
            (read(&ring.parser::<Poly<R>>(context)?, &text_of(f)?)?, read_all(&parser, &points)?);
        Ok(Answer::list(
            request.timed(|| f.evaluate_many(&points)).iter().map(|value| parser.print(value)),
        ))
    })
}

fn interpolate(request: &Request) -> Outcome<Answer> {
    let (texts, ring) =
        (super::euclid::pairs(request)?, request.ring(Guess::Rationals)?.univariate()?);
    over!(field, ring, |R, context| {
        let (xs, ys): (Vec<_>, Vec<_>) =
            super::euclid::read_pairs(&ring.scalar_parser::<R>(context)?, &texts)?
                .into_iter()
                .unzip();
        let f = request.timed(|| Poly::interpolate(&xs, &ys))?;
        Ok(Answer::element(ring.parser::<Poly<R>>(context)?.print(&f)))
    })
}

fn bounds(request: &Request) -> Outcome<Answer> {
    let [f] = request.elements(&integer_parser(request)?)?;
    let cauchy = f.cauchy_bound().ok_or(Error::Undefined("every number is a root of zero"))?;
    let mignotte = request.timed(|| f.landau_mignotte_bound(usize::MAX));
    Ok(Answer::elements(&Parser::new(&()), [("cauchy", cauchy), ("mignotte", mignotte)]))
}
