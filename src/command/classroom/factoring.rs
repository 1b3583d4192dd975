//! Factoring, lifting and roots, step by step.

use super::steps::{Algorithms, recorded};
use crate::command::answer::Answer;
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{AnyFinite, Element, Lane, Structure};
use crate::mpoly::Order;
use crate::prelude::*;
use crate::textbook::{self, Steps};

const UNASKED_SUBSETS: u64 = 1 << 10;

type Factoring<R> = fn(&R, &mut Steps) -> crate::Result<Factorization<R>>;

pub(in crate::command) const FACTOR: Algorithms = &[
    ("zassenhaus", |r| over_z(r, textbook::zassenhaus)),
    ("berlekamp", |r| {
        dense::<AnyFinite>(r, polynomials(r)?.over(Structure::FiniteField)?, textbook::berlekamp)
    }),
    ("big-prime", |r| over_z(r, textbook::zassenhaus_big_prime)),
    ("search", |r| over_z(r, textbook::bounded_search)),
    ("kronecker", kronecker),
    ("real-roots", |r| over_z(r, textbook::recombine_real_factors)),
    ("complex-roots", |r| over_z(r, textbook::recombine_complex_roots)),
    ("lll-padic", |r| over_z(r, textbook::factor_lll_padic)),
    ("lll-archimedean", |r| over_z(r, textbook::factor_lll_archimedean)),
    ("cantor-zassenhaus", |r| {
        dense::<AnyFinite>(
            r,
            polynomials(r)?.over(Structure::FiniteField)?,
            textbook::cantor_zassenhaus,
        )
    }),
    ("trial-division", |request| {
        let scope = request.scope(Guess::Integers)?;
        let [n] = request.elements(&scope)?;
        let n = n.get().ok_or_else(|| Failure::new("trial division is for integers"))?;
        recorded(request, &scope, &|steps| {
            Ok(scope.factorization(&textbook::trial_division(n, steps)?))
        })
    }),
];

pub(in crate::command) const SQUAREFREE: Algorithms = &[("derivative", |request| {
    let scope = polynomials(request)?.over(Structure::GcdDomain)?;
    match scope.ring.coefficients().structure() {
        Structure::FiniteField => dense::<AnyFinite>(request, scope, textbook::squarefree_finite),
        _ => dense::<Element>(request, scope, textbook::squarefree),
    }
})];

pub(in crate::command) const ROOTS: Algorithms = &[("rational", rational_roots)];

pub(in crate::command) const IRREDUCIBLE: Algorithms = &[("eisenstein", |request| {
    let scope = request.integer_polynomials()?;
    let [f] = request.dense::<Integer, 1>(&scope)?;
    recorded(request, &scope, &|steps| match textbook::eisenstein(&f, steps)? {
        Some(_) => Ok(Answer::plain(f.content().is_one())),
        None => Err(Failure::new("Eisenstein's criterion holds at no prime, which proves nothing")),
    })
})];

pub(in crate::command) const HENSEL: Algorithms = &[
    ("quadratic", |r| hensel(r, textbook::hensel_quadratic)),
    ("linear", |r| hensel(r, textbook::hensel_linear)),
];

fn polynomials(request: &Request) -> Outcome<Scope> {
    let scope = request.scope(Guess::Integers)?;
    // A number is no constant polynomial, unless the request insists on an algorithm for those.
    let is_number = scope.ring.variables().is_empty() && !request.has("algorithm");
    if scope.ring.unnested().1.len() > 1 || is_number {
        return Err(Failure::new("this algorithm is for polynomials in one variable"));
    }
    request.univariate(scope)
}

fn dense<R: Lane>(request: &Request, scope: Scope, factor: Factoring<Poly<R>>) -> Outcome<Answer> {
    let [f] = request.dense(&scope)?;
    recorded(request, &scope, &|steps| Ok(scope.factorization(&factor(&f, steps)?)))
}

fn over_z(request: &Request, factor: Factoring<Poly<Integer>>) -> Outcome<Answer> {
    let scope = polynomials(request)?;
    if !scope.ring.is::<Poly<Rational>>() {
        return dense(request, request.integer_polynomials()?, factor);
    }
    let [f] = request.dense(&scope)?;
    recorded(request, &scope, &|steps| {
        Ok(scope.factorization(&textbook::factor_over_q(&f, factor, steps)?))
    })
}

fn kronecker(request: &Request) -> Outcome<Answer> {
    let scope = request.sparse(request.scope(Guess::Integers)?, Order::LEX)?;
    if scope.ring.variables().len() < 2 || !scope.ring.is::<MPoly<Integer>>() {
        return over_z(request, textbook::kronecker);
    }
    let [f] = request.elements(&scope)?.map(Element::into_sparse);
    // Whoever did not ask for this search does not expect to wait for it.
    let subsets = if request.has("algorithm") { u64::MAX } else { UNASKED_SUBSETS };
    recorded(request, &scope, &|steps| {
        Ok(scope.factorization(&textbook::kronecker_within(&f, subsets, steps)?))
    })
}

fn rational_roots(request: &Request) -> Outcome<Answer> {
    let (over_q, scope) = request.rational_polynomial(&request.exactly::<1>()?[0])?;
    let is_integral = request.scope(Guess::Rationals)?.ring.coefficients().is::<Integer>();
    recorded(request, &scope, &|steps| {
        let mut roots = textbook::rational_roots(&over_q.clear_denominators().0, steps)?;
        roots.retain(|x| !is_integral || x.denominator().is_one());
        Ok(Answer::roots(
            roots.iter().map(|x| (x.to_string(), over_q.taylor_shift(x).valuation())).collect(),
        ))
    })
}

type Lifting =
    fn(&Poly<Integer>, &[Poly<Fp>], usize, &mut Steps) -> crate::Result<Vec<Poly<Integer>>>;

fn hensel(request: &Request, lift: Lifting) -> Outcome<Answer> {
    let (scope, f, factors, exponent) = request.lifting()?;
    recorded(request, &scope, &|steps| Ok(scope.list(&lift(&f, &factors, exponent, steps)?)))
}
