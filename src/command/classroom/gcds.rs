//! Gcds, congruences and resultants, step by step.

use std::cell::RefCell;

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::Outcome;
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{AnyRing, Element, Structure};
use crate::mpoly::Order;
use crate::poly::RemainderSequence;
use crate::prelude::*;
use crate::textbook::{self, Steps};

pub(in crate::command) const GCD: Algorithms = &[
    ("euclid", |r| over_fractions(r, &textbook::euclid)),
    ("binary", binary),
    ("monic", |r| {
        over_fractions(r, &|f, g, steps| {
            let ring = f.ring().clone();
            let [f, g] = [f, g].map(|h| h.clone().into_dense::<Element>());
            Ok(ring.sum_of_terms(
                MPoly::from_dense(&textbook::remainder_sequence(
                    &f,
                    &g,
                    RemainderSequence::Monic,
                    steps,
                )?)
                .to_terms(),
            ))
        })
    }),
    ("pseudo", |r| sequence(r, RemainderSequence::Pseudo)),
    ("primitive", |r| sequence(r, RemainderSequence::Primitive)),
    ("subresultant", |r| sequence(r, RemainderSequence::Subresultant)),
    ("big-prime", |r| modular(r, textbook::gcd_big_prime)),
    ("small-primes", |r| modular(r, textbook::gcd_small_primes)),
    ("coprimality", coprimality),
    ("recursive", recursive),
];

pub(in crate::command) const XGCD: Algorithms = &[("euclid", |request| {
    let scope = request.euclidean_domain()?;
    let [a, b] = request.elements(&scope)?;
    recorded(request, &scope, &|steps| {
        let (g, s, t) = textbook::extended_euclid(&a, &b, steps)?;
        Ok(scope.record(&[("g", &g), ("s", &s), ("t", &t)]))
    })
})];

pub(in crate::command) const CRT: Algorithms = &[("incremental", |request| {
    let scope = request.scope(Guess::Euclidean)?;
    recorded(request, &scope, &|steps| {
        let steps = RefCell::new(steps);
        request.congruences(&|congruences| {
            textbook::chinese_remainder(congruences, &mut steps.borrow_mut())
        })
    })
})];

pub(in crate::command) const RESULTANT: Algorithms = &[("sylvester", |request| {
    let scope = request.univariate(request.scope(Guess::Integers)?)?;
    let [f, g] = request.dense::<Element, 2>(&scope)?;
    recorded(request, &scope, &|steps| {
        Ok(scope.element(&textbook::sylvester_resultant(&f, &g, steps)?))
    })
})];

/// Division needs Q\[x\] for Z\[x\]. By Gauss's lemma a last step leads back.
fn over_fractions(
    request: &Request,
    gcd: &dyn Fn(&Element, &Element, &mut Steps) -> crate::Result<Element>,
) -> Outcome<Answer> {
    let own = request.scope(Guess::Integers)?;
    let is_integral = own.ring.is::<Poly<Integer>>();
    let ring = match own.ring.variables() {
        [name] if is_integral => AnyRing::rationals().univariate(name.clone()),
        [] if request.option("algorithm")?.is_some_and(|name| name == "monic") => {
            own.ring.fractions()?.univariate(own.ring.unused_name(&["x"]))
        }
        _ => own.ring.clone(),
    };
    let scope = own.of(ring)?.requiring(Structure::Euclidean)?;
    let [a, b] = request.elements(&scope)?;
    recorded(request, &scope, &|steps| {
        let found = gcd(&a, &b, steps)?;
        if !is_integral {
            return Ok(scope.element(&found));
        }
        let [f, g] = request.dense(&own)?;
        Ok(own.element(&textbook::gcd_from_monic(&found.into_dense(), [&f, &g], steps)?))
    })
}

fn binary(request: &Request) -> Outcome<Answer> {
    let scope = request.scope(Guess::Integers)?;
    if !scope.ring.is::<Integer>() {
        return Err(crate::command::failure::Failure::new(format!(
            "halving is defined in Z, not in {}",
            scope.ring
        )));
    }
    let [a, b] = request.elements(&scope)?.map(Element::into_typed);
    recorded(request, &scope, &|steps| Ok(scope.element(&textbook::binary_gcd(&a, &b, steps)?)))
}

fn sequence(request: &Request, kind: RemainderSequence) -> Outcome<Answer> {
    let scope = request.univariate(request.scope(Guess::Integers)?)?.over(Structure::GcdDomain)?;
    let [f, g] = request.dense::<Element, 2>(&scope)?;
    recorded(request, &scope, &|steps| {
        Ok(scope.element(&textbook::remainder_sequence(&f, &g, kind, steps)?))
    })
}

fn pair_over_z(request: &Request) -> Outcome<([Poly<Integer>; 2], Scope)> {
    let scope = request.integer_polynomials()?;
    Ok((request.dense(&scope)?, scope))
}

type Modular = fn(&Poly<Integer>, &Poly<Integer>, &mut Steps) -> crate::Result<Poly<Integer>>;

fn modular(request: &Request, gcd: Modular) -> Outcome<Answer> {
    let ([f, g], scope) = pair_over_z(request)?;
    recorded(request, &scope, &|steps| Ok(scope.element(&gcd(&f, &g, steps)?)))
}

fn coprimality(request: &Request) -> Outcome<Answer> {
    let ([f, g], scope) = pair_over_z(request)?;
    recorded(request, &scope, &|steps| {
        Ok(Answer::record([("coprime", Answer::plain(textbook::are_coprime(&f, &g, steps)?))]))
    })
}

fn recursive(request: &Request) -> Outcome<Answer> {
    let scope =
        request.sparse(request.scope(Guess::Integers)?, Order::LEX)?.over(Structure::GcdDomain)?;
    let [f, g] = request.elements(&scope)?.map(Element::into_sparse::<Element>);
    recorded(request, &scope, &|steps| Ok(scope.element(&textbook::recursive_gcd(&f, &g, steps)?)))
}
