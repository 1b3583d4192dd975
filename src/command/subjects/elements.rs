//! Arithmetic in any ring, and what follows from gcds, from division and from factoring.

use crate::Error;
use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::numbers::PROBABLE_PRIME;
use crate::command::reading::polynomials::VARIABLE;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{Element, Structure, over};
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands",
    commands: &[EXPAND, GCD, LCM, XGCD, DIVREM, INVMOD, CRT, FACTOR, SQUAREFREE, IRREDUCIBLE],
};

const EXPAND: Command =
    Command::new(["expand", "F", "Multiply out and collect", "'(x + 1)^3'"], |request| {
        let scope = request.scope(Guess::Integers)?;
        let [f] = request.timed(|| request.elements(&scope))?;
        Ok(scope.element(&f))
    });

const GCD: Command = Command::new(
    ["gcd", "F G...", "The greatest common divisor", "'x^2 - 1' 'x^2 + 2x + 1'"],
    |request| fold(request, Element::gcd),
)
.with_algorithms(classroom::gcds::GCD);

const LCM: Command =
    Command::new(["lcm", "F G...", "The least common multiple", "4 6 10"], |request| {
        fold(request, Element::lcm)
    });

fn fold(request: &Request, combine: fn(&Element, &Element) -> Element) -> Outcome<Answer> {
    let scope = request.scope(Guess::Integers)?;
    let mut elements = match request.exactly::<2>() {
        Ok(_) => request.elements::<2>(&scope)?.into(),
        Err(_) => scope.read_all(&request.texts()?)?,
    };
    if elements.len() < 2 {
        return Err(request.wrong_arguments());
    }
    // The ideals of R/(m) are those of the divisors of m.
    match scope.ring.euclidean_cover() {
        Some((cover, modulus)) => {
            elements = elements
                .iter()
                .map(|x| Ok(cover.image(x)?.gcd(&modulus)))
                .collect::<Outcome<_>>()?;
        }
        None => _ = scope.ring.require(Structure::GcdDomain)?,
    }
    let result = request
        .timed(|| elements.into_iter().reduce(|a, b| combine(&a, &b)))
        .expect("there are two");
    Ok(scope.element(&if *result.ring() == scope.ring {
        result
    } else {
        scope.ring.image(&result)?
    }))
}

const XGCD: Command =
    Command::new(["xgcd", "F G", "The gcd g with s*F + t*G = g", "13 11"], |request| {
        let scope = request.euclidean_domain()?;
        let [a, b] = request.elements(&scope)?;
        let (g, s, t) = request.timed(|| a.xgcd(&b));
        Ok(scope.record(&[("g", &g), ("s", &s), ("t", &t)]))
    })
    .with_options(&[VARIABLE])
    .with_algorithms(classroom::gcds::XGCD);

const DIVREM: Command =
    Command::new(["divrem", "F G", "The quotient and the remainder", "'x^3 + 1' '2x - 1'"], divrem)
        .with_options(&[VARIABLE])
        .with_algorithms(classroom::division::DIVREM);

fn divrem(request: &Request) -> Outcome<Answer> {
    let scope = request.scope(Guess::Euclidean)?;
    let variables = scope.ring.variables();
    if request.has_several_variables(&scope) {
        request.main_variable(scope.ring.unnested().1)?;
        return divide_by_list(request, &request.sparse_by_layers(scope)?);
    }
    let [a, b] = request.elements(&scope)?;
    if variables.is_empty() || scope.ring.structure() >= Structure::Euclidean {
        scope.ring.require(Structure::Euclidean)?;
        let (q, r) = request.timed(|| a.checked_div_rem(&b))?;
        return Ok(scope.record(&[("q", &q), ("r", &r)]));
    }
    over!([Integer Element], scope.ring.coefficients(), |R| {
        let (a, b) = (a.into_dense::<R>(), b.into_dense());
        match request.timed(|| a.try_div_rem(&b)) {
            Err(Error::NotInvertible) => {
                Err(Failure::new("the divisor's leading coefficient is not a unit; use a field, or pseudodivrem"))
            }
            parts => parts.map(|(q, r)| scope.record(&[("q", &q), ("r", &r)])).map_err(Failure::from),
        }
    })
}

fn divide_by_list(request: &Request, scope: &Scope) -> Outcome<Answer> {
    let (quotients, remainder) = request.division_by_list(scope)?;
    if scope.read_all(&request.head_and_list()?.1)?.iter().all(Element::is_zero) {
        return Err(Error::DivisionByZero.into());
    }
    Ok(Answer::division(quotients, remainder))
}

const INVMOD: Command =
    Command::new(["invmod", "F M", "The inverse of F modulo M", "'x' 'x^2 + 1'"], |request| {
        let scope = request.euclidean_domain()?;
        let [a, m] = request.elements(&scope)?;
        if m.is_unit() && !scope.ring.variables().is_empty() && !request.has("ring") {
            request.note(format!(
                "the modulus is a unit in {}; --ring 'Z/n[x]' reduces the coefficients",
                scope.ring
            ));
        }
        let inverse = request.timed(|| a.inverse_mod(&m));
        Ok(scope.element(&inverse.ok_or(Error::Undefined("the two share a factor"))?))
    })
    .with_options(&[VARIABLE])
    .with_algorithms(classroom::division::INVMOD);

const CRT: Command = Command::new(
    ["crt", "[RESIDUE,MODULUS]...", "Solve simultaneous congruences", "2,11 7,13"],
    |request| {
        request.congruences(&|congruences| request.timed(|| crate::structure::crt(congruences)))
    },
)
.with_options(&[VARIABLE])
.with_algorithms(classroom::gcds::CRT);

const FACTOR: Command =
    Command::new(["factor", "F", "Factor into irreducibles", "'x^4 - 1'"], |request| {
        let (f, scope) = factorable(request)?;
        let found = request.timed(|| f.factor_up_to_constant(&request.monitor))?;
        Ok(noting_large_primes(
            scope.factorization(&found),
            found.factors().iter().any(|(p, _)| is_large_number(p)),
        ))
    })
    .with_algorithms(classroom::factoring::FACTOR);

const SQUAREFREE: Command = Command::new(
    ["squarefree", "F", "Gather the factors by multiplicity", "'x^3 - 3x + 2'"],
    |request| {
        let (f, scope) = factorable(request)?;
        Ok(scope.factorization(&request.timed(|| f.squarefree(&request.monitor))?))
    },
)
.with_algorithms(classroom::factoring::SQUAREFREE);

const IRREDUCIBLE: Command = Command::new(
    ["irreducible", "F", "Whether F is irreducible", "--ring 'GF(2)[x]' 'x^7 + x + 1'"],
    |request| {
        let (f, scope) = factorable(request)?;
        let is_irreducible = request.timed(|| f.is_irreducible())?;
        let is_guessed = !request.has("ring") && !scope.ring.variables().is_empty();
        if is_guessed && !is_irreducible && !f.is_zero() && !f.content().is_unit() {
            request.note("over Z the content is a factor; --ring 'Q[x]' makes it a unit");
        }
        Ok(noting_large_primes(
            Answer::plain(is_irreducible),
            is_irreducible && is_large_number(&f),
        ))
    },
)
.with_algorithms(classroom::factoring::IRREDUCIBLE);

fn factorable(request: &Request) -> Outcome<(Element, Scope)> {
    let scope = request.scope(Guess::Integers)?.requiring(Structure::GcdDomain)?;
    let [f] = request.elements(&scope)?;
    Ok((f, scope))
}

/// Whether the primality of an integer or a Gaussian integer rests on a number above 2^64.
fn is_large_number(p: &Element) -> bool {
    p.get::<Integer>()
        .cloned()
        .or_else(|| p.get().map(Gaussian::norm))
        .is_some_and(|n| n.bits() > 64)
}

fn noting_large_primes(answer: Answer, has_them: bool) -> Answer {
    if has_them { answer.with_note(PROBABLE_PRIME) } else { answer }
}
