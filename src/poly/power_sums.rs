//! Symmetric functions of the roots: power sums, and the norms from number fields that they give.

use alloc::vec;
use alloc::vec::Vec;

use super::rational::Recurrence;
use super::{Extension, Poly};
use crate::domain::Rational;
use crate::domain::fraction::common_denominator;
use crate::structure::{CommutativeRing, IntegralDomain, Ring};

impl<R: CommutativeRing> Poly<R> {
    /// The polynomial with the same leading coefficient whose roots are `c` times these.
    pub(crate) fn with_roots_times(&self, c: &R) -> Self {
        let (mut coefficients, mut power) = (self.coefficients.clone(), R::one_in(&self.context));
        for coefficient in coefficients.iter_mut().rev().skip(1) {
            power *= c;
            *coefficient *= &power;
        }
        Self::from_vec(coefficients, &self.context)
    }

    /// The sums of the powers 0 to `last` of the roots of a monic polynomial, by Newton's identities.
    pub(crate) fn power_sums(&self, last: usize) -> Vec<R> {
        let (n, context) = (self.deg(), &self.context);
        let mut sums = vec![R::from_u64_in(n as u64, context)];
        for k in 1..=last {
            let terms = n.min(k - 1);
            let mut sum = R::dot(&self.coefficients[n - terms..n], &sums[k - terms..], context);
            if k <= n {
                sum.add_mul(&self.coefficients[n - k], &R::from_u64_in(k as u64, context));
            }
            sums.push(-sum);
        }
        sums
    }

    /// The sum of the values of `f` at the roots of a monic polynomial.
    pub(crate) fn trace_of(&self, f: &Self) -> R {
        R::dot(&f.coefficients, &self.power_sums(f.deg())[..f.len()], &self.context)
    }
}

impl<R: IntegralDomain> Poly<R> {
    /// The monic polynomial with the power sums 0 to its degree, in characteristic zero.
    pub(crate) fn from_power_sums(sums: &[R]) -> Self {
        let (n, context) = (sums.len() - 1, &sums[0].context());
        let mut coefficients = vec![R::one_in(context); n + 1];
        for k in 1..=n {
            let sum = R::dot(&coefficients[n - k + 1..], &sums[1..=k], context);
            coefficients[n - k] = -sum.exact_div(&R::from_u64_in(k as u64, context));
        }
        Self::from_vec(coefficients, context)
    }
}

impl Poly<Rational> {
    /// [`from_power_sums`](Self::from_power_sums) on integers.
    pub(crate) fn from_rational_power_sums(sums: &[Rational]) -> Self {
        let (weights, denominator) = common_denominator(&sums[1..], &());
        // The coefficients from the top are the exponential of the series with these as its slope.
        let terms = Recurrence::exponential(&weights, &-denominator, sums.len());
        terms.into_iter().rev().collect()
    }
}

impl Poly<Extension<Rational>> {
    /// The product of the conjugates of a monic polynomial over a number field.
    pub(crate) fn monic_norm(&self) -> Poly<Rational> {
        let modulus = self.context.modulus();
        let traces = modulus.power_sums(modulus.deg());
        let trace = |x: &Extension<Rational>| {
            Rational::dot(&x.value().coefficients, &traces[..x.value().len()], &())
        };
        let sums = self.power_sums(self.deg() * modulus.deg());
        Poly::from_rational_power_sums(&sums.iter().map(trace).collect::<Vec<_>>())
    }
}
