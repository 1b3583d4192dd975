//! Operations on polynomials in many variables and on rational functions, and the many-variable
//! halves of the commands for one.

use ringtower::mpoly::Order;
use ringtower::prelude::*;

use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, read, read_all, text_of};
use crate::ring::dispatch::{over, sparse};
use crate::ring::{Coefficients, Guess, RingSpec};

pub(super) const VARIABLE: CommandOption = CommandOption {
    name: "variable",
    value: "NAME",
    help: "The variable to work in; by default the first",
};

pub const COMMANDS: &[Command] = &[
    Command::new(
        [
            "reduce",
            "F [G...]",
            "The remainder of F by an ordered list",
            "'x*y^2 - x' '[x*y + 1, y^2 - 1]'",
        ],
        |request| divide(request, false),
    ),
    Command::new(
        ["substitute", "F X G", "F with G in place of the variable X", "'x^2 + y' x 'y - 1'"],
        substitute,
    ),
    Command::new(["apart", "F", "Partial fractions", "'x^3/(x^2 - y^2)'"], apart)
        .with_options(&[VARIABLE]),
];

fn chosen_variable(request: &Request, ring: &RingSpec) -> Outcome<usize> {
    request.option(VARIABLE.name)?.map_or(Ok(0), |name| ring.variable(&name))
}

/// The first argument, and the items of all the others.
pub(super) fn head_and_list(request: &Request) -> Outcome<(String, Vec<String>)> {
    match &request.args[..] {
        [head, rest @ ..] if !rest.is_empty() => {
            Ok((text_of(head)?, rest.iter().map(items_of).collect::<Outcome<Vec<_>>>()?.concat()))
        }
        _ => Err(request.wrong_arguments()),
    }
}

pub(super) fn divide(request: &Request, with_quotients: bool) -> Outcome<Answer> {
    let ((f, divisors), ring) = (head_and_list(request)?, request.ring(Guess::Rationals)?);
    sparse!(any, ring, Order::LEX, |parser| {
        let (f, divisors) = (read(parser, &f)?, read_all(parser, &divisors)?);
        if with_quotients && divisors.iter().all(MPoly::is_zero) {
            return Err(ringtower::Error::DivisionByZero.into());
        }
        let (quotients, remainder) = request.timed(|| f.div_rem_list(&divisors))?;
        let remainder = Answer::element(parser.print(&remainder));
        let quotients = match &quotients[..] {
            _ if !with_quotients => return Ok(remainder),
            [only] => Answer::element(parser.print(only)),
            _ => Answer::list(quotients.iter().map(|q| parser.print(q))),
        };
        Ok(Answer::record([("q", quotients), ("r", remainder)]))
    })
}

fn substitute(request: &Request) -> Outcome<Answer> {
    let ([f, name, g], ring) = (request.exactly()?, request.ring(Guess::Integers)?);
    let variable = ring.variable(&text_of(name)?)?;
    sparse!(any, ring, Order::LEX, |parser| {
        let (f, g) = (read(parser, &text_of(f)?)?, read(parser, &text_of(g)?)?);
        // Reading the highest power that is needed holds it to the limits.
        read(parser, &format!("({})^{}", parser.print(&g), f.degree_in(variable).unwrap_or(0)))?;
        Ok(Answer::element(parser.print(&request.timed(|| f.substitute(variable, &g)))))
    })
}

fn apart(request: &Request) -> Outcome<Answer> {
    let mut ring = request.ring(Guess::Integers)?;
    if let Coefficients::RationalFunctions(_) = ring.coefficients {
        ring.variables.append(&mut ring.generators);
        ring.coefficients = Coefficients::Integers(());
    }
    if ring.variables.is_empty() {
        let [x] = request
            .elements(&ring.parser::<Rational>(&())?)
            .map_err(|_| Failure::new("this needs a variable, or a rational number"))?;
        return Ok(Answer::element(
            request.timed(|| x.partial_fractions_with(&request.monitor))?.to_string(),
        ));
    }
    let variable = chosen_variable(request, &ring)?;
    over!([Integers Rationals Prime BigPrime PrimePower], "Z, Q, a prime field or an extension of a word-size one", ring, |R, context| {
        let parser = &ring.parser::<Fraction<MPoly<R>>>(&(Clone::clone(context), ring.monomials(Order::LEX)?))?;
        let [f] = request.elements(parser)?;
        Ok(Answer::element(parser.print(&request.timed(|| f.partial_fractions_in_with(variable, &request.monitor))?)))
    })
}

pub(super) fn factor(request: &Request, ring: &RingSpec) -> Outcome<Answer> {
    sparse!(factorable, ring, Order::LEX, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::factorization(
            parser,
            &request.timed(|| f.factor_up_to_content_with(&request.monitor))?,
        ))
    })
}

pub(super) fn squarefree(request: &Request, ring: &RingSpec) -> Outcome<Answer> {
    sparse!(domain, ring, Order::LEX, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::factorization(parser, &request.timed(|| f.squarefree())?))
    })
}

pub(super) fn content(request: &Request, ring: &RingSpec) -> Outcome<Answer> {
    if let Coefficients::Rationals(()) = ring.coefficients {
        let [f] = request
            .elements(&ring.parser::<MPoly<Rational>>(&((), ring.monomials(Order::LEX)?))?)?;
        return Ok(Answer::element(
            request.timed(|| super::univariate::rational_content(f.coefficients()))?.to_string(),
        ));
    }
    sparse!(domain, ring, Order::LEX, |parser| {
        let [f] = request.elements(parser)?;
        Ok(Answer::element(parser.print(&request.timed(|| f.content()))))
    })
}

/// The resultant of two polynomials, or the discriminant of one.
pub(super) fn resultant(request: &Request, ring: &RingSpec, is_pair: bool) -> Outcome<Answer> {
    let variable = chosen_variable(request, ring)?;
    sparse!(domain, ring, Order::LEX, |parser| {
        let result = if is_pair {
            let [f, g] = request.elements(parser)?;
            request.timed(|| f.resultant(&g, variable))
        } else {
            let [f] = request.elements(parser)?;
            request.timed(|| f.discriminant(variable))
        };
        Ok(Answer::element(parser.print(&result?)))
    })
}

/// The values at points whose coordinates follow each other.
pub(super) fn evaluate(request: &Request, ring: &RingSpec) -> Outcome<Answer> {
    let (f, coordinates) = head_and_list(request)?;
    sparse!(any, ring, Order::LEX, |parser| {
        let (f, scalars) = (read(parser, &f)?, ring.scalar_parser(&parser.context().0)?);
        let coordinates = read_all(&scalars, &coordinates)?;
        let values = coordinates
            .chunks(ring.variables.len())
            .map(|point| request.timed(|| f.evaluate(point)));
        Ok(Answer::list(
            values.collect::<Result<Vec<_>, _>>()?.iter().map(|value| scalars.print(value)),
        ))
    })
}
