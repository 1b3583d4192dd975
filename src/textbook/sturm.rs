//! Counting real roots by Sturm's theorem.

use alloc::vec;
use alloc::vec::Vec;

use super::record::{Board, Steps, Value, formula, note, phrase};
use crate::base::{Error, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;

/// The multiple by a positive number that has coprime integer coefficients.
fn tidied(f: &Poly<Rational>) -> Poly<Integer> {
    let cleared = f.clear_denominators().0.primitive_part();
    if cleared.lead().is_negative() == f.lead().numerator().is_negative() {
        cleared
    } else {
        -cleared
    }
}

/// Sturm's sequence, and the number of distinct real roots above `low` and up to `high`.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, sturm}};
///
/// let (sequence, count) = sturm(&"x^3 - 7x + 7".parse()?, Some(&1.into()), None, &mut Steps::new())?;
/// assert_eq!((sequence.len(), count), (4, 2));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn sturm(
    f: &Poly<Integer>,
    low: Option<&Rational>,
    high: Option<&Rational>,
    steps: &mut Steps,
) -> Result<(Vec<Poly<Integer>>, usize)> {
    if f.is_zero() {
        return Err(Error::Undefined("every number is a root of zero"));
    }
    if low.zip(high).is_some_and(|(low, high)| low > high) {
        return Err(Error::InvalidInput("the lower bound is above the upper one"));
    }
    let (over_q, gcd) =
        (|f: &Poly<Integer>| f.map(&(), |c| Rational::from(c)), f.gcd(&f.derivative()));
    let mut sequence = vec![f.exact_div(&gcd).primitive_part()];
    let template = match gcd.deg() {
        0 => {
            "Start with $p_0 = {p}$. Only signs matter, so each later term may be scaled by a \
            positive number."
        }
        _ => {
            "The gcd with the derivative is ${gcd}$. Dividing by it makes each root simple: $p_0 = \
            {p}$."
        }
    };
    note!(steps, Build, p = sequence[0]; template, gcd);
    let mut next = over_q(&sequence[0].derivative());
    let mut sentence = phrase!("Take the derivative, ${next}$.", next);
    while !next.is_zero() {
        let (k, p) = (sequence.len(), tidied(&next));
        steps.record(super::StepKind::Divide, phrase!("", p).values, sentence)?;
        steps.add(phrase!(
            if k == 1 {
                "Without its content it is $p_{k} = {p}$."
            } else {
                "Negate and scale the remainder: $p_{k} = {p}$."
            },
            k
        ));
        let (q, r) = over_q(&sequence[k - 1]).div_rem(&over_q(&p));
        sentence = phrase!("Divide: $p_{before} = {(q)}*p_{k} + {(r)}$.", before = k - 1, k, q, r);
        next = -r;
        sequence.push(p);
    }
    let names = (0..sequence.len()).map(|k| formula!("p_{k}", k));
    let mut table = vec![[formula!("")].into_iter().chain(names).chain([formula!("V")]).collect()];
    let [before, after] = [(low, -1i32, "-∞"), (high, 1, "+∞")].map(|(point, side, infinity)| {
        let sign = |p: &Poly<Integer>| match point {
            Some(x) => over_q(p).evaluate(x).numerator().signum(),
            None => p.lead().signum() * side.pow(p.deg() as u32),
        };
        let mut signs: Vec<i32> = sequence.iter().map(sign).collect();
        let mut row = vec![point.map_or(formula!(infinity), Value::of)];
        row.extend(signs.iter().map(|sign| formula!(["-", "0", "+"][(sign + 1) as usize])));
        signs.retain(|&sign| sign != 0);
        let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        row.push(Value::of(&changes));
        table.push(row);
        changes
    });
    note!(steps, Combine, count = before - after;
        "Count the changes of sign $V$ at both ends, skipping zeros. One is lost at each root, so \
        there are ${before} - {after} = {count}$.", before, after);
    steps.show(Board::table(table, Some(1)));
    Ok((sequence, before - after))
}
