//! Factoring, and what is read off from it.

use ringtower::prelude::*;
use ringtower::text::Parser;
use serde_json::json;

use super::Command;
use crate::answer::Answer;
use crate::failure::Outcome;
use crate::request::{Request, items_of, read, read_all, text_of};
use crate::ring::dispatch::{elements, over, polynomials};
use crate::ring::{Coefficients, Guess};

pub const COMMANDS: &[Command] = &[
    Command::new(["factor", "F", "Factor into irreducibles", "'x^4 - 1'"], factor),
    Command::new(
        ["squarefree", "F", "Gather the factors by multiplicity", "'x^3 - 3x + 2'"],
        squarefree,
    ),
    Command::new(
        ["irreducible", "F", "Whether F is irreducible", "--ring 'GF(2)[x]' 'x^7 + x + 1'"],
        irreducible,
    ),
    Command::new(
        ["roots", "F", "The roots in the coefficient ring", "--ring 'GF(13)[x]' 'x^3 - 1'"],
        roots,
    ),
    Command::new(
        [
            "ddf",
            "F",
            "Split by the degrees of the factors, over a finite field",
            "--ring 'GF(2)[x]' 'x^16 - x'",
        ],
        ddf,
    ),
    Command::new(
        [
            "hensel",
            "F FACTORS P K",
            "Lift a factorization from modulo P to modulo P^K",
            "'x^4 + 1' '[x^2 + x + 2, x^2 + 2x + 2]' 3 5",
        ],
        hensel,
    ),
];

pub(super) const PROBABLE_PRIME: &str =
    "primes above 2^64 pass the Baillie-PSW test, which is not a proof";

fn factor(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 {
        return super::multivariate::factor(request, &ring);
    }
    if !ring.variables.is_empty() {
        return polynomials!(factorable, ring, |parser| {
            let [f] = request.elements(parser)?;
            Ok(Answer::factorization(
                parser,
                &request.timed(|| f.factor_up_to_content_with(&request.monitor))?,
            ))
        });
    }
    over!(domain, ring, |R, context| {
        let parser = &ring.parser::<R>(context)?;
        let [n] = request.elements(parser)?;
        let factorization = request.timed(|| n.factor_with(&request.monitor))?;
        let answer = Answer::factorization(parser, &factorization);
        Ok(if factorization.factors().iter().any(|(p, _)| is_large_number(p)) {
            answer.with_note(PROBABLE_PRIME)
        } else {
            answer
        })
    })
}

/// Whether the primality of an integer or a Gaussian integer rests on a number above 2^64.
fn is_large_number(p: &dyn std::any::Any) -> bool {
    let size =
        p.downcast_ref::<Integer>().cloned().or_else(|| p.downcast_ref().map(Gaussian::norm));
    size.is_some_and(|n| n.bits() > 64)
}

fn squarefree(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    if ring.variables.len() > 1 {
        return super::multivariate::squarefree(request, &ring);
    }
    if let (Coefficients::Integers(()), []) = (&ring.coefficients, &ring.variables[..]) {
        let parser = &ring.parser::<Integer>(&())?;
        let [n] = request.elements(parser)?;
        let (unit, primes) = request.timed(|| n.factor_with(&request.monitor))?.into_parts();
        let mut parts = std::collections::BTreeMap::new();
        primes.into_iter().for_each(|(p, k)| *parts.entry(k).or_insert(Integer::ONE) *= p);
        return Ok(Answer::factorization(
            parser,
            &Factorization::new(unit, parts.into_iter().map(|(k, n)| (n, k)).collect()),
        ));
    }
    polynomials!(domain, ring, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::factorization(parser, &request.timed(|| f.squarefree())?))
    })
}

fn irreducible(request: &Request) -> Outcome<Answer> {
    let ring = request.ring(Guess::Integers)?;
    elements!(domain, factorable, ring, |parser| {
        let [f] = request.elements(parser)?;
        let is_irreducible = request.timed(|| f.is_irreducible())?;
        let answer = Answer::plain(is_irreducible);
        Ok(if is_irreducible && is_large_number(&f) {
            answer.with_note(PROBABLE_PRIME)
        } else {
            answer
        })
    })
}

/// `[[element, count]]`, and a line for each.
fn counted<R: CommutativeRing>(
    parser: &Parser<R>,
    items: &[(impl std::fmt::Display, usize)],
    line: fn(String, usize) -> String,
) -> Answer {
    let text =
        Answer::list(items.iter().map(|(item, count)| line(parser.print(item), *count))).text;
    Answer::new(
        items.iter().map(|(item, count)| json!([parser.print(item), count])).collect::<Vec<_>>(),
        text,
    )
}

pub(super) fn root_list<R: CommutativeRing>(
    parser: &Parser<R>,
    roots: &[(impl std::fmt::Display, usize)],
) -> Answer {
    counted(
        parser,
        roots,
        |root, k| if k == 1 { root } else { format!("{root}  # multiplicity {k}") },
    )
}

fn roots(request: &Request) -> Outcome<Answer> {
    polynomials!(factorable, request.ring(Guess::Rationals)?, |parser| {
        let [f] = request.elements(parser)?;
        Ok(root_list(parser, &request.timed(|| f.roots())?))
    })
}

fn ddf(request: &Request) -> Outcome<Answer> {
    polynomials!(finite_field, request.ring(Guess::Integers)?, |parser| {
        let [f] = request.elements(parser)?;
        let parts = request.timed(|| f.distinct_degree_parts())?;
        Ok(counted(parser, &parts, |part, degree| format!("{part}  # degree {degree}")))
    })
}

fn hensel(request: &Request) -> Outcome<Answer> {
    let [f, factors, p, exponent] = request.exactly()?;
    let parser = &super::univariate::integer_parser(request)?;
    let field = Fp::field((&request.integer(p)?).try_into()?)?;
    let factors: Vec<_> =
        read_all(parser, &items_of(factors)?)?.iter().map(|g| g.reduce_mod(&field)).collect();
    let (f, exponent) = (read(parser, &text_of(f)?)?, request.count(exponent)?);
    let lifted = request.timed(|| f.hensel_lift_with(&factors, exponent, &request.monitor))?;
    Ok(Answer::list(lifted.iter().map(|g| parser.print(g))))
}
