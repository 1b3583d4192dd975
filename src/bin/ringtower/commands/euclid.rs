//! Arithmetic in any ring, and what follows from gcds and from division with remainder.

use ringtower::Error;
use ringtower::prelude::*;
use ringtower::structure;
use ringtower::text::Parser;

use super::Command;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, read_all};
use crate::ring::Guess;
use crate::ring::dispatch::{elements, over, polynomials};

pub const COMMANDS: &[Command] = &[
    Command::new(["expand", "F", "Multiply out and collect", "'(x + 1)^3'"], expand),
    Command::new(
        ["gcd", "F G...", "The greatest common divisor", "'x^2 - 1' 'x^2 + 2x + 1'"],
        |request| fold(request, false),
    ),
    Command::new(["lcm", "F G...", "The least common multiple", "4 6 10"], |request| {
        fold(request, true)
    }),
    Command::new(["xgcd", "F G", "The gcd g with s*F + t*G = g", "13 11"], xgcd),
    Command::new(["divrem", "F G", "The quotient and the remainder", "'x^3 + 1' '2x - 1'"], divrem),
    Command::new(["invmod", "F M", "The inverse of F modulo M", "'x' 'x^2 + 1'"], invmod),
    Command::new(
        ["crt", "[RESIDUE,MODULUS]...", "Solve simultaneous congruences", "2,11 7,13"],
        crt,
    ),
];

/// Evaluates `body` in a Euclidean domain.
macro_rules! euclidean {
    ($request:expr, |$parser:ident| $body:expr) => {{
        let ring = $request.ring(Guess::Euclidean)?;
        if ring.variables.is_empty() {
            over!(domain, ring, |R, context| {
                let $parser = &ring.parser::<R>(context)?;
                $body
            })
        } else {
            polynomials!(field, ring, |$parser| $body)
        }
    }};
}

fn expand(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    elements!(any, any, ring, |parser| {
        let [f] = request.timed(|| request.elements(parser))?;
        Ok(Answer::element(parser.print(&f)))
    })
}

fn fold(request: &Request, is_lcm: bool) -> Outcome<Answer> {
    fn run<R: GcdDomain>(request: &Request, is_lcm: bool, parser: &Parser<R>) -> Outcome<Answer> {
        let elements = match request.exactly::<2>() {
            Ok(_) => request.elements::<R, 2>(parser)?.into(),
            Err(_) => read_all(parser, &request.texts()?)?,
        };
        if elements.len() < 2 {
            return Err(request.wrong_arguments());
        }
        let result = request.timed(|| {
            elements.into_iter().reduce(|a, b| if is_lcm { a.lcm(&b) } else { a.gcd(&b) })
        });
        Ok(Answer::element(parser.print(&result.expect("there are two elements"))))
    }
    let ring = request.ring(Guess::Integers)?;
    elements!(domain, domain, ring, |parser| run(request, is_lcm, parser))
}

fn xgcd(request: &Request) -> Outcome<Answer> {
    euclidean!(request, |parser| {
        let [a, b] = request.elements(parser)?;
        let (g, s, t) = request.timed(|| a.xgcd(&b));
        Ok(Answer::elements(parser, [("g", g), ("s", s), ("t", t)]))
    })
}

type Divide<R> = fn(&R, &R) -> Result<(R, R), Error>;

fn divrem(request: &Request) -> Outcome<Answer> {
    fn run<R: CommutativeRing>(
        request: &Request,
        parser: &Parser<R>,
        divide: Divide<R>,
    ) -> Outcome<Answer> {
        let [a, b] = request.elements(parser)?;
        let (q, r) = request.timed(|| divide(&a, &b)).map_err(|error| match error {
            Error::NotInvertible => Failure::new(
                "the divisor's leading coefficient is not a unit; use a field, or pseudodivrem",
            ),
            other => other.into(),
        })?;
        Ok(Answer::elements(parser, [("q", q), ("r", r)]))
    }
    let ring = request.ring(Guess::Euclidean)?;
    if ring.variables.len() > 1 {
        return super::multivariate::divide(request, true);
    }
    if ring.variables.is_empty() {
        over!(domain, ring, |R, context| run(request, &ring.parser(context)?, R::checked_div_rem))
    } else {
        polynomials!(any, ring, |parser| run(request, parser, Poly::try_div_rem))
    }
}

fn invmod(request: &Request) -> Outcome<Answer> {
    euclidean!(request, |parser| {
        let [a, m] = request.elements(parser)?;
        let inverse = request.timed(|| a.inverse_mod(&m));
        Ok(Answer::element(
            parser.print(&inverse.ok_or(Error::Undefined("the two share a factor"))?),
        ))
    })
}

/// Pairs of texts, whether each is an argument, an item of a list, or two items in a row.
pub(super) fn pairs(request: &Request) -> Outcome<Vec<String>> {
    let items = request.texts()?;
    let texts =
        items.into_iter().map(|item| items_of(&item.into())).collect::<Outcome<Vec<_>>>()?;
    let is_ragged = |arg: &serde_json::Value| arg.as_array().is_some_and(|pair| pair.len() != 2);
    let flat = texts.concat();
    if flat.len() % 2 == 1
        || request.args.iter().any(is_ragged)
        || texts.iter().any(|t| t.len() > 2 || t.len() != texts[0].len())
    {
        return Err(request.wrong_arguments());
    }
    Ok(flat)
}

pub(super) fn read_pairs<R: CommutativeRing>(
    parser: &Parser<R>,
    texts: &[String],
) -> Outcome<Vec<(R, R)>> {
    Ok(read_all(parser, texts)?.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
}

fn crt(request: &Request) -> Outcome<Answer> {
    let texts = pairs(request)?;
    euclidean!(request, |parser| {
        let congruences = read_pairs(parser, &texts)?;
        Ok(Answer::element(parser.print(&request.timed(|| structure::crt(&congruences))?.0)))
    })
}
