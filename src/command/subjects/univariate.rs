//! Polynomials in a main variable, whose coefficients may have others.

use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::polynomials::VARIABLE;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{Element, Structure, over};
use crate::mpoly::Order;
use crate::poly::RemainderSequence;
use crate::prelude::*;
use crate::{Error, Limits};

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for polynomials",
    commands: &[
        CONTENT,
        RESULTANT,
        DISCRIMINANT,
        PSEUDODIVREM,
        PRS,
        COMPOSE,
        EVALUATE,
        INTERPOLATE,
        ROOTS,
        DDF,
        HENSEL,
        BOUNDS,
    ],
};

fn polynomials(request: &Request, guess: Guess, over: Structure) -> Outcome<Scope> {
    request.univariate(request.scope(guess)?)?.over(over)
}

const CONTENT: Command =
    Command::new(["content", "F", "The gcd of the coefficients", "'6x^2 + 4'"], content)
        .with_options(&[CommandOption {
            help: "The main variable; by default the coefficients of all the variables count",
            ..VARIABLE
        }]);

fn content(request: &Request) -> Outcome<Answer> {
    let mut scope = request.scope(Guess::Integers)?;
    if request.has_variable() || scope.ring.variables().is_empty() {
        scope = request.univariate(scope)?;
    }
    let [f] = request.elements(&scope)?;
    if scope.ring.coefficients().require(Structure::GcdDomain)?.is::<Rational>() {
        // The positive number that leaves coprime integers, as other systems have it.
        let coefficients = f.terms().into_iter().map(|(_, c)| c.into_typed::<Rational>());
        let fold = |(top, bottom): (Integer, Integer), c: Rational| {
            (top.gcd(c.numerator()), bottom.lcm(c.denominator()))
        };
        let (top, bottom) =
            request.timed(|| coefficients.fold((Integer::ZERO, Integer::ONE), fold));
        return Ok(scope.element(&Rational::new(top, bottom)?));
    }
    Ok(scope.element(&request.timed(|| f.content())))
}

const RESULTANT: Command =
    Command::new(["resultant", "F G", "The resultant", "'x^2 - 1' 'x^3 - 4x'"], |request| {
        let scope = polynomials(request, Guess::Integers, Structure::Commutative)?;
        let [f, g] = request.elements(&scope)?;
        Ok(scope.element(&request.timed(|| f.resultant(g))?))
    })
    .with_options(&[VARIABLE])
    .with_algorithms(classroom::gcds::RESULTANT);

const DISCRIMINANT: Command =
    Command::new(["discriminant", "F", "The discriminant", "'x^3 - 7x + 7'"], |request| {
        let scope = polynomials(request, Guess::Integers, Structure::Commutative)?;
        let [f] = request.elements(&scope)?;
        Ok(scope.element(&request.timed(|| f.discriminant())?))
    })
    .with_options(&[VARIABLE]);

const PSEUDODIVREM: Command = Command::new(
    [
        "pseudodivrem",
        "F G",
        "The pseudo-quotient and the pseudo-remainder",
        "'x^4 - 7x + 7' '3x^2 - 7'",
    ],
    |request| {
        let scope = polynomials(request, Guess::Integers, Structure::Commutative)?;
        over!([Integer Fp Element], scope.ring.coefficients(), |R| {
            let [f, g] = request.dense::<R, 2>(&scope)?;
            let (q, r) = request.timed(|| f.pseudo_div_rem(&g))?;
            Ok(scope.record(&[("q", &q), ("r", &r)]))
        })
    },
)
.with_options(&[VARIABLE]);

const SEQUENCE: CommandOption = CommandOption {
    name: "sequence",
    value: "KIND",
    help: "euclid, monic, pseudo, primitive, or by default subresultant",
};

const PRS: Command = Command::new(
    [
        "prs",
        "F G",
        "A polynomial remainder sequence",
        "--sequence primitive 'x^3 - 7x + 7' '3x^2 - 7'",
    ],
    prs,
)
.with_options(&[SEQUENCE, VARIABLE]);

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
    let scope = polynomials(request, guess, Structure::GcdDomain)?;
    over!([Integer Fp Element], scope.ring.coefficients(), |R| {
        let [f, g] = request.dense::<R, 2>(&scope)?;
        Ok(scope.list(&request.timed(|| f.remainder_sequence(&g, kind))?))
    })
}

const COMPOSE: Command = Command::new(["compose", "F G", "F(G)", "'x^2 + 1' 'x - 3'"], |request| {
    let scope = polynomials(request, Guess::Integers, Structure::Commutative)?;
    over!([Integer Fp Element], scope.ring.coefficients(), |R| {
        let [f, g] = request.dense::<R, 2>(&scope)?;
        Limits::require("the degree", (f.deg() as u64).saturating_mul(g.deg() as u64), request.limits.degree)?;
        Ok(scope.element(&request.timed(|| f.compose(&g))))
    })
})
.with_options(&[VARIABLE]);

const EVALUATE: Command =
    Command::new(["evaluate", "F POINT...", "The values of F", "'x^2 + 1' 0 1 1/2"], evaluate)
        .with_options(&[CommandOption {
            help: "The variable that the points are for; by default all, in turn",
            ..VARIABLE
        }]);

fn evaluate(request: &Request) -> Outcome<Answer> {
    let ((f, points), scope) = (request.head_and_list()?, request.scope(Guess::Integers)?);
    if points.is_empty() {
        return Err(request.wrong_arguments());
    }
    let count = scope.ring.unnested().1.len();
    if count > 1 && !request.has_variable() {
        let scope = request.sparse(scope, Order::LEX)?;
        request.note_the_order(scope.ring.variables());
        let (f, coordinates) =
            (scope.read(&f)?.into_sparse::<Element>(), scope.coefficients()?.read_all(&points)?);
        let values = request.timed(|| {
            coordinates.chunks(count).map(|point| f.evaluate(point)).collect::<Result<Vec<_>, _>>()
        });
        return Ok(scope.list(&values?));
    }
    let scope = request.univariate(scope)?;
    over!([Integer Fp Element], scope.ring.coefficients(), |R| {
        let (f, points) = (scope.read(&f)?.into_dense::<R>(), scope.coefficients()?.read_as(&points)?);
        Ok(scope.list(&request.timed(|| f.evaluate_many(&points))))
    })
}

const INTERPOLATE: Command = Command::new(
    ["interpolate", "[X,Y]...", "The polynomial of least degree through the points", "0,1 1,2 2,5"],
    |request| {
        let ([xs, ys], scope) = (request.pairs()?, request.interpolants()?);
        let scalars = scope.coefficients()?;
        over!([Fp Element], &scalars.ring, |R| {
            let (xs, ys) = (scalars.read_as::<R>(&xs)?, scalars.read_as(&ys)?);
            match request.timed(|| Poly::interpolate(&xs, &ys)) {
                Ok(f) => Ok(scope.element(&f)),
                Err(error) => Err(scalars.ring.require(Structure::Field).map_or_else(Failure::from, |_| error.into())),
            }
        })
    },
)
.with_options(&[VARIABLE]).with_algorithms(classroom::division::INTERPOLATE);

const ROOTS: Command = Command::new(
    ["roots", "F", "The roots in the coefficient ring", "--ring 'GF(13)[x]' 'x^3 - 1'"],
    |request| {
        let scope = request.scope(Guess::Rationals)?;
        let scope = if request.has("ring") {
            request.univariate(scope)?
        } else {
            request.univariate_over_parameters(scope)?
        };
        let [f] = request.elements(&scope)?;
        let roots = request.timed(|| f.roots(&request.monitor))?;
        Ok(Answer::roots(roots.iter().map(|(root, k)| (scope.print(root), *k)).collect()))
    },
)
.with_options(&[VARIABLE])
.with_algorithms(classroom::factoring::ROOTS);

const DDF: Command = Command::new(
    [
        "ddf",
        "F",
        "Split by the degrees of the factors, over a finite field",
        "--ring 'GF(2)[x]' 'x^16 - x'",
    ],
    |request| {
        let scope = polynomials(request, Guess::Integers, Structure::FiniteField)?;
        over!([Fp Galois AnyFinite], scope.ring.coefficients(), |F| {
            let [f] = request.dense::<F, 1>(&scope)?;
            let parts = request.timed(|| f.distinct_degree_parts())?;
            let parts = parts.iter().map(|(part, degree)| (scope.print(part), *degree)).collect();
            Ok(Answer::counted(parts, |part, degree| format!("{part}  # degree {degree}")))
        })
    },
);

const HENSEL: Command = Command::new(
    [
        "hensel",
        "F FACTORS P K",
        "Lift a factorization from modulo P to modulo P^K",
        "'x^4 + 1' '[x^2 + x + 2, x^2 + 2x + 2]' 3 5",
    ],
    |request| {
        let (scope, f, factors, exponent) = request.lifting()?;
        Ok(scope.list(&request.timed(|| f.hensel_lift_with(&factors, exponent, &request.monitor))?))
    },
)
.with_algorithms(classroom::factoring::HENSEL);

const BOUNDS: Command = Command::new(
    [
        "bounds",
        "F",
        "Cauchy's bound on the roots, and Landau and Mignotte's on the factors",
        "'x^4 - 10x^2 + 1'",
    ],
    |request| {
        let scope = request.integer_polynomials()?;
        let [f] = request.dense::<Integer, 1>(&scope)?;
        let cauchy = f.cauchy_bound().ok_or(Error::Undefined("every number is a root of zero"))?;
        let mignotte = request.timed(|| f.landau_mignotte_bound(usize::MAX));
        Ok(scope.record(&[("cauchy", &cauchy), ("mignotte", &mignotte)]))
    },
);
