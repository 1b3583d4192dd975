//! Questions about single numbers.

use crate::Error;
use crate::base::small::Arrange;
use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::Outcome;
use crate::command::guess::Guess;
use crate::command::reading::numbers::PROBABLE_PRIME;
use crate::command::request::Request;
use crate::dynamic::{AnyRing, Element, Lane, Structure, over};
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for numbers", commands: &[SQRT, DLOG, ISPRIME, RECONSTRUCT] };

const SQRT: Command =
    Command::new(["sqrt", "A", "The square roots in the ring", "--ring 'GF(13)' 10"], sqrt);

fn sqrt(request: &Request) -> Outcome<Answer> {
    let scope = request.scope(Guess::Integers)?;
    let ([a], ring) = (request.elements(&scope)?, &scope.ring);
    let both = |root: Option<Element>| Ok(root.into_iter().flat_map(|r| [-&r, r]).collect());
    let mut roots: Vec<Element> =
        request.timed(|| match (a.get::<Integer>(), a.get::<Rational>()) {
            (Some(n), _) => both(n.exact_sqrt().map(|root| ring.element(root))),
            (_, Some(x)) => {
                let parts = x.numerator().exact_sqrt().zip(x.denominator().exact_sqrt());
                both(parts.map(|(top, bottom)| ring.element(Rational::from_coprime(top, bottom))))
            }
            _ if ring.structure() == Structure::FiniteField => {
                over!([Fp BigFp AnyFinite], ring, |F| {
                    both(F::from_element(a.clone()).sqrt().map(|root| root.into_element(ring)))
                })
            }
            _ => {
                let line = ring.univariate(ring.unused_name(&["x"]));
                let f = line.sum_of_terms(vec![(vec![2], Element::one_in(ring)), (vec![0], -&a)]);
                f.roots(&request.monitor)
                    .map(|roots| roots.into_iter().map(|(root, _)| root).collect())
            }
        })?;
    roots.arrange_by(Element::listing_order);
    roots.dedup();
    Ok(scope.list(&roots))
}

const DLOG: Command = Command::new(
    [
        "dlog",
        "A BASE",
        "The least k with BASE^k = A, in a finite field or Z/n",
        "--ring 'GF(101)' 37 2",
    ],
    dlog,
);

fn dlog(request: &Request) -> Outcome<Answer> {
    let scope = request.scope(Guess::Integers)?;
    let ([a, base], monitor) = (request.elements(&scope)?, &*request.monitor);
    if !scope.ring.is::<Quotient<Integer>>() {
        scope.ring.require(Structure::FiniteField)?;
    }
    let log = request.timed(|| match (a.get::<Quotient<Integer>>(), base.get()) {
        (Some(a), Some(base)) => a.discrete_log_with(base, monitor),
        _ if a.is_one() => Ok(Integer::ZERO),
        _ if base.is_zero() && a.is_zero() => Ok(Integer::ONE),
        _ if base.is_zero() => Err(Error::Undefined("the element is no power of the base")),
        _ => over!([Fp AnyFinite], &scope.ring, |F| {
            F::from_element(a.clone()).discrete_log_with(&F::from_element(base.clone()), monitor)
        }),
    });
    Ok(Answer::element(log?.to_string()))
}

const ISPRIME: Command =
    Command::new(["isprime", "N", "Whether N is prime", "'2^61 - 1'"], |request| {
        let n = request.integer(&request.exactly::<1>()?[0])?;
        if request.has("ring") && !request.scope(Guess::Integers)?.ring.unnested().0.is::<Integer>()
        {
            request.note("this is primality in Z; irreducible asks it in the ring given");
        }
        let is_prime = request.timed(|| n.is_prime());
        let answer = Answer::plain(is_prime);
        Ok(if is_prime && n.bits() > 64 { answer.with_note(PROBABLE_PRIME) } else { answer })
    });

const RECONSTRUCT: Command = Command::new(
    ["reconstruct", "R M", "The small fraction congruent to R modulo M", "68 101"],
    |request| {
        let [residue, modulus] =
            request.elements(&request.scope_in(AnyRing::integers())?)?.map(Element::into_typed);
        let fraction = request.timed(|| Rational::reconstruct(&residue, &modulus));
        Ok(Answer::element(
            fraction.ok_or(Error::Undefined("no small fraction has this residue"))?.to_string(),
        ))
    },
);
