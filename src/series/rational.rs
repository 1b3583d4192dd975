//! Functions of power series over Q, on integers. Newton's iteration would multiply long coefficients
//! by long ones, where the recurrence from a differential equation has those of a short input.

use alloc::vec;
use alloc::vec::Vec;

use crate::domain::{Integer, Rational};
use crate::poly::{Poly, Recurrence};
use crate::structure::specialize::{FractionField, Same, Task};
use crate::structure::{GcdDomain, Ring};

pub(super) enum Function<'a, R: Ring> {
    /// The quotient of this by the series.
    Divide(&'a Poly<R>),
    Exp,
    Sqrt,
    Reversion,
}

/// A function of a series that starts as it should, up to a positive order. `None` over other rings.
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
        Some(same.back(Poly::new(evaluate(function, same.view(self.1), self.2))))
    }
}

fn evaluate(function: Function<'_, Rational>, f: &Poly<Rational>, order: usize) -> Vec<Rational> {
    let (numerator, denominator) = f.clear_denominators();
    match function {
        Function::Reversion => reversion(f, order),
        Function::Divide(top) => {
            let (top, below) = top.clear_denominators();
            let scale = Rational::from_parts(denominator, below);
            Recurrence::quotient(top.coefficients(), numerator.coefficients(), scale, order).terms
        }
        Function::Exp => {
            Recurrence::exponential(numerator.derivative().coefficients(), &denominator, order)
        }
        // 2 f y' = f' y
        Function::Sqrt => {
            let rule = |n: usize, [first, second]: [Integer; 2], _: &Integer| match n as i64 {
                0 => [Integer::ONE; 2],
                n => [first.mul_int(3) - second.mul_int(2 * n), denominator.mul_int(2 * n)],
            };
            let (slope, later) = (numerator.derivative(), numerator.shifted_down(1));
            Recurrence::run([slope.coefficients(), later.coefficients()], &rule, 1.into(), order)
                .terms
        }
    }
}

/// By Lagrange, term `n` is the coefficient of `x^(n - 1)` in `(x / f)^n`, over `n`. That power is the
/// product of a baby and a giant step, of which one coefficient is enough (Johansson).
fn reversion(f: &Poly<Rational>, order: usize) -> Vec<Rational> {
    let (length, one) = (order - 1, Poly::one_in(&()));
    let ratio = Poly::new(evaluate(Function::Divide(&one), &f.shifted_down(1), length));
    let ratio = ratio.clear_denominators();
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
