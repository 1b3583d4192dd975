//! Questions about single numbers.

use ringtower::Error;
use ringtower::prelude::*;
use ringtower::text::Parser;

use super::Command;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::Request;
use crate::ring::dispatch::over;
use crate::ring::{Coefficients, Guess};

pub const COMMANDS: &[Command] = &[
    Command::new(
        ["sqrt", "A", "The square roots in Z, Q or a finite field", "--ring 'GF(13)' 10"],
        sqrt,
    ),
    Command::new(["isprime", "N", "Whether N is prime", "'2^61 - 1'"], isprime),
    Command::new(
        ["reconstruct", "R M", "The small fraction congruent to R modulo M", "68 101"],
        reconstruct,
    ),
];

fn sqrt(request: &Request) -> Outcome<Answer> {
    fn run<R: CommutativeRing>(
        request: &Request,
        parser: &Parser<R>,
        root: fn(&R) -> Option<R>,
    ) -> Outcome<Answer> {
        let [a] = request.elements(parser)?;
        let mut roots: Vec<R> =
            request.timed(|| root(&a)).into_iter().flat_map(|r| [-r.clone(), r]).collect();
        roots.sort_by(R::listing_order);
        roots.dedup();
        Ok(Answer::list(roots.iter().map(|root| parser.print(root))))
    }
    fn integer_root(n: &Integer) -> Option<Integer> {
        n.isqrt().filter(|root| root.square() == *n)
    }
    let ring = request.ring(Guess::Integers)?;
    match ring.coefficients {
        _ if !ring.variables.is_empty() => {
            Err(Failure::new("sqrt takes a number; give a ring without variables"))
        }
        Coefficients::Integers(()) => run(request, &ring.parser(&())?, integer_root),
        Coefficients::Rationals(()) => run(request, &ring.parser(&())?, |x: &Rational| {
            Rational::new(integer_root(x.numerator())?, integer_root(x.denominator())?).ok()
        }),
        _ => over!(finite_field, ring, |F, context| run(request, &ring.parser(context)?, F::sqrt)),
    }
}

fn isprime(request: &Request) -> Outcome<Answer> {
    let n = request.integer(&request.exactly::<1>()?[0])?;
    let is_prime = request.timed(|| n.is_prime());
    let answer = Answer::plain(is_prime);
    Ok(if is_prime && n.bits() > 64 {
        answer.with_note(super::factor::PROBABLE_PRIME)
    } else {
        answer
    })
}

fn reconstruct(request: &Request) -> Outcome<Answer> {
    let [residue, modulus] = request.elements(&Parser::new(&()).with_limits(request.limits))?;
    let fraction = request.timed(|| Rational::reconstruct(&residue, &modulus));
    Ok(Answer::element(
        fraction.ok_or(Error::Undefined("no small fraction has this residue"))?.to_string(),
    ))
}
