//! Functions of power series over Q, on integers. Newton's iteration would multiply long coefficients
//! by long ones, where the recurrence from a differential equation has those of a short input.

use alloc::vec;
use alloc::vec::Vec;

use crate::domain::{Integer, Rational};
use crate::poly::{Poly, Recurrence};
use crate::structure::specialize::{FractionField, Same, Task};
use crate::structure::{GcdDomain, Ring};
use crate::thresholds::poly::RECURRENCE_WORDS;

pub(super) enum Function<'a, R: Ring> {
    /// The quotient of this by the series.
    Divide(&'a Poly<R>),
    Exp,
    Sqrt,
    Reversion,
}

/// A function of a series that starts as it should, up to a positive order. `None` over other rings,
/// and where Newton's iteration is the better.
pub(super) struct OverRationals<'a, R: Ring>(
    pub(super) Function<'a, R>,
    pub(super) &'a Poly<R>,
    pub(super) usize,
);

impl<R: Ring> Task<R> for OverRationals<'_, R> {
    type Output = Option<Poly<R>>;

    fn general(self) -> Self::Output {
        None
    }

    fn rationals(self, same: Same<R>) -> Self::Output
    where
        R: FractionField,
    {
        let function = match self.0 {
            Function::Divide(top) => Function::Divide(same.view(top)),
            Function::Exp => Function::Exp,
            Function::Sqrt => Function::Sqrt,
            Function::Reversion => Function::Reversion,
        };
        evaluate(function, same.view(self.1), self.2).map(|terms| same.back(Poly::new(terms)))
    }
}

fn evaluate(
    function: Function<'_, Rational>,
    f: &Poly<Rational>,
    order: usize,
) -> Option<Vec<Rational>> {
    let (numerator, denominator) = f.clear_denominators();
    let words: usize = numerator.coefficients().iter().map(|c| c.bits() / 64 + 1).sum();
    let falling = |g: Poly<Integer>| g.into_coefficients().into_iter().rev().collect::<Vec<_>>();
    // The terms from one on, as `y[n] = sum / (n * divisor)`. Where the denominator grows, it also
    // takes the divisors of the terms `ahead`, which saves as many passes over the numerators.
    let run = |sum: &dyn Fn(&Recurrence, usize) -> Integer, divisor: Integer, ahead: usize| {
        let (mut y, divisor) =
            (Recurrence::new(f.deg(), 1.into()), |n| &divisor * Integer::from(n));
        y.push(Integer::ONE, &Integer::ONE);
        for n in 1..order {
            if y.push(sum(&y, n), &divisor(n)) && ahead > 0 {
                y.grow((n + 1..=n + ahead).map(divisor).product());
            }
        }
        y.terms
    };
    Some(match function {
        Function::Reversion => reversion(f, order),
        _ if words > RECURRENCE_WORDS => return None,
        Function::Divide(top) => {
            let (top, below) = top.clear_denominators();
            let scale = Rational::from_parts(denominator, below);
            Recurrence::quotient(top.coefficients(), &falling(numerator), scale, order).terms
        }
        // y' = f' y
        Function::Exp => {
            let slope = falling(numerator.derivative());
            run(&|y, _| y.dot(&slope), denominator, (f.deg() / 16).min(12))
        }
        // 2 f y' = f' y
        Function::Sqrt => {
            let [slope, later] = [numerator.derivative(), numerator.shifted_down(1)].map(falling);
            let sum = |y: &Recurrence, n: usize| {
                y.dot(&slope).mul_int(3) - y.dot(&later).mul_int(2 * n as i64)
            };
            run(&sum, denominator << 1, 0)
        }
    })
}

/// By Lagrange, term `n` is the coefficient of `x^(n - 1)` in `(x / f)^n`, over `n`. That power is the
/// product of a baby and a giant step, of which one coefficient is enough (Johansson).
fn reversion(f: &Poly<Rational>, order: usize) -> Vec<Rational> {
    let (length, one) = (order - 1, Poly::one_in(&()));
    let ratio = evaluate(Function::Divide(&one), &f.shifted_down(1), length).map(Poly::new);
    let ratio = ratio.or_else(|| f.shifted_down(1).inverse_series(length).ok());
    let ratio = ratio.expect("the slope is not zero").clear_denominators();
    let product = |(a, c): &(Poly<Integer>, Integer), (b, d): &(Poly<Integer>, Integer)| {
        let (numerator, denominator) = (a.mul_truncated(b, length), c * d);
        let common = numerator.coefficients().iter().fold(denominator.clone(), |gcd, x| gcd.gcd(x));
        (numerator.exact_div_scalar(&common), denominator / common)
    };
    let mut babies = vec![ratio];
    (1..length.isqrt()).for_each(|k| babies.push(product(&babies[k - 1], &babies[0])));
    let (mut giant, mut terms) = ((Poly::one_in(&()), Integer::ONE), vec![Rational::from(0)]);
    for n in 1..order {
        let step = (n - 1) % babies.len();
        if step == 0 && n > 1 {
            giant = product(&giant, &babies[babies.len() - 1]);
        }
        let (baby, below) = &babies[step];
        let (count, other) = (n.min(baby.len()), giant.0.reversed(n));
        let count = count.min(other.len());
        let sum = Integer::dot(&baby.coefficients()[..count], &other.coefficients()[..count], &());
        terms.push(Rational::from_parts(sum, below * &giant.1 * Integer::from(n)));
    }
    terms
}
