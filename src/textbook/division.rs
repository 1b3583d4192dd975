//! Long division, of integers and of polynomials.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::record::{Board, Steps, Value, formula, note};
use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, EuclideanDomain, Ring};

/// A wider layout would fit no page.
const BOARD_COLUMNS: usize = 40;
/// Each step holds all that is left.
const LENGTH: u64 = 2000;

const SUMMARY: &str = "Altogether ${a} = {(q)}*{(b)} + {(r)}$.";

type Line = Vec<(usize, Value)>;

/// The terms, each in the column of its power, from `top` down.
fn terms<R: CommutativeRing>(f: &Poly<R>, top: usize) -> Line {
    let powers = (0..f.len()).rev().filter(|&k| !f.coefficients()[k].is_zero());
    let cell = |k: usize| {
        let term = Poly::monomial(f.coefficient(k), k);
        (top - k, formula!(if k == f.deg() { "{term}" } else { "{+term}" }, term))
    };
    if f.is_zero() { vec![(top, formula!("0"))] } else { powers.map(cell).collect() }
}

/// The quotient and the remainder, one leading term at a time. [`Error::NotInvertible`] if a leading
/// coefficient cannot be divided.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, long_division}};
///
/// let (x, mut steps) = (Poly::<Rational>::x(), Steps::new());
/// assert_eq!(long_division(&(x.pow(2) + 1), &(&x - 1), &mut steps)?, (&x + 1, Poly::int(2)));
/// assert!(steps.to_string().contains("x - 1 ) x^2"));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn long_division<R: CommutativeRing>(
    a: &Poly<R>,
    b: &Poly<R>,
    steps: &mut Steps,
) -> Result<(Poly<R>, Poly<R>)> {
    let lead =
        Poly::monomial(b.leading_coefficient().ok_or(Error::DivisionByZero)?.clone(), b.deg());
    Limits::require("the degree", a.try_add(b)?.deg().max(a.deg()) as u64, LENGTH)?;
    let (mut q, mut r) = (Poly::zero_in(&a.context()), a.clone());
    let (top, is_laid_out) = (a.deg(), a.len() <= BOARD_COLUMNS);
    let mut lines = vec![Vec::new(), terms(a, top)];
    while r.len() >= b.len() {
        let first = Poly::monomial(r.lead().clone(), r.deg());
        let c = r.lead().checked_div(b.lead()).ok_or(Error::NotInvertible)?;
        let term = Poly::monomial(c, r.deg() - b.deg());
        let product = &term * b;
        (q, r) = (q + &term, r - &product);
        note!(steps, Reduce, term, rest = r;
            "The leading term ${first}$ is ${term}$ times ${lead}$. Subtract ${(term)}*{(b)} = \
            {product}$, which leaves ${rest}$.",
            first, lead, b = *b, product);
        if is_laid_out {
            lines.extend([terms(&product, top), terms(&r, top)]);
        }
    }
    note!(steps, Divide, q, r;
        "What is left is of lower degree than the divisor, so stop: ${a} = {(q)}*{(b)} + {(r)}$.",
        a = *a, b = *b);
    if is_laid_out {
        lines[0] = terms(&q, top);
        steps.show(Board::division(Value::of(b), lines, " "));
    }
    Ok((q, r))
}

/// The digits, of which the last stands in the column `last`.
fn digits(n: &Integer, last: usize) -> Line {
    let text = n.to_string();
    (last + 1 - text.len()..).zip(text.chars().map(|digit| Value::of(&digit))).collect()
}

/// The quotient and the remainder, one decimal digit at a time. The remainder is never negative.
///
/// ```
/// use ringtower::textbook::{Steps, integer_division};
///
/// assert_eq!(integer_division(&1234.into(), &7.into(), &mut Steps::new())?, (176.into(), 2.into()));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn integer_division(a: &Integer, b: &Integer, steps: &mut Steps) -> Result<(Integer, Integer)> {
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    Limits::require("the number of digits", a.bits() as u64 * 3 / 10, LENGTH)?;
    let (text, divisor) = (a.abs().to_string(), b.abs());
    let (mut q, mut r, last) = (Integer::ZERO, Integer::ZERO, text.len() - 1);
    let mut lines = vec![Vec::new(), digits(&a.abs(), last)];
    for (column, next) in text.bytes().map(|byte| i64::from(byte - b'0')).enumerate() {
        let part = r.mul_int(10).add_int(next);
        let digit;
        (digit, r) = part.div_rem(&divisor);
        let is_first = q.is_zero();
        q = q.mul_int(10) + &digit;
        if q.is_zero() && column < last {
            continue;
        }
        let template = match is_first {
            true => "Start with ${part} = {digit}*{divisor} + {rest}$, and write down ${digit}$.",
            false => {
                "Bring down ${next}$: ${part} = {digit}*{divisor} + {rest}$, so the next digit is \
                ${digit}$."
            }
        };
        note!(steps, Reduce, digit, rest = r; template, next, part, divisor);
        if !digit.is_zero() {
            lines.extend((!is_first).then(|| digits(&part, column)));
            lines.push(digits(&(&part - &r), column));
        }
    }
    note!(steps, Divide, q, r; SUMMARY, a = a.abs(), b = divisor);
    if text.len() <= BOARD_COLUMNS {
        lines[0] = digits(&q, last);
        lines.extend((!q.is_zero()).then(|| digits(&r, last)));
        steps.show(Board::division(Value::of(&divisor), lines, ""));
    }
    if a.is_negative() {
        (q, r) = if r.is_zero() { (-q, r) } else { (-q.add_int(1), divisor - r) };
    }
    if b.is_negative() {
        q = -q;
    }
    if a.is_negative() || b.is_negative() {
        note!(steps, Scale, q, r;
            "Put the signs back, keeping the remainder from being negative: ${a} = {(q)}*{(b)} + \
            {r}$.", a = *a, b = *b);
    }
    Ok((q, r))
}

/// One division in any Euclidean domain, such as the Gaussian integers.
pub(crate) fn euclidean_division<R: EuclideanDomain>(
    a: &R,
    b: &R,
    steps: &mut Steps,
) -> Result<(R, R)> {
    let (q, r) = a.checked_div_rem(b)?;
    note!(steps, Choose, q;
        "The multiple of ${b}$ that comes nearest to ${a}$ is ${(q)}*{(b)} = {product}$.",
        a = *a, b = *b, product = q.mul_ref(b));
    note!(steps, Divide, q, r; SUMMARY, a = *a, b = *b);
    Ok((q, r))
}
