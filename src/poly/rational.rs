//! Quotients of polynomials and of series over Q, on integers with one running denominator.

use alloc::vec::Vec;

use super::Poly;
use crate::base::checkpoint;
use crate::domain::{Integer, Rational};
use crate::structure::specialize::FractionField;
use crate::structure::{GcdDomain, IntegralDomain, Ring};
use crate::thresholds::poly::SHARED_GCD_BITS;

/// Terms that each follow from the last few. Those share a denominator, which grows only as it must.
pub(crate) struct Recurrence {
    /// The numerators of the terms. Only the last `reach` are kept current.
    numerators: Vec<Integer>,
    denominator: Integer,
    /// A short multiple of the primes of the denominator.
    primes: Integer,
    reach: usize,
    /// The terms times `scale`.
    pub(crate) terms: Vec<Rational>,
    scale: Rational,
}

impl Recurrence {
    pub(crate) fn new(reach: usize, scale: Rational) -> Self {
        Self {
            numerators: Vec::new(),
            denominator: Integer::ONE,
            primes: Integer::ONE,
            reach,
            terms: Vec::new(),
            scale,
        }
    }

    /// The sum of the last numerators times the last weights.
    pub(crate) fn dot(&self, weights: &[Integer]) -> Integer {
        let (known, count) = (&self.numerators, self.numerators.len().min(weights.len()));
        Integer::dot(&known[known.len() - count..], &weights[weights.len() - count..], &())
    }

    /// Appends the term whose numerator is `sum / divisor`.
    pub(crate) fn push(&mut self, sum: Integer, divisor: &Integer) {
        checkpoint();
        let common = sum.gcd(divisor) * divisor.unit_part();
        let (numerator, growth) = (sum.exact_div(&common), divisor.exact_div(&common));
        if !growth.is_one() {
            let start = (self.numerators.len() + 1).saturating_sub(self.reach.max(1));
            Integer::scale_slice(&mut self.numerators[start..], &growth);
            self.primes = self.primes.lcm(&growth);
            self.denominator *= growth;
        }
        let term = self.fraction(numerator.clone());
        self.terms.push(if self.scale.is_one() { term } else { term * &self.scale });
        self.numerators.push(numerator);
    }

    /// The numerator over the denominator, without a gcd of two long numbers.
    fn fraction(&self, mut numerator: Integer) -> Rational {
        if self.denominator.bits() < SHARED_GCD_BITS + 2 * self.primes.bits() || numerator.is_zero()
        {
            return Rational::from_parts(numerator, self.denominator.clone());
        }
        let (mut denominator, mut suspects) = (self.denominator.clone(), self.primes.clone());
        loop {
            let common = numerator.gcd(&suspects).gcd(&denominator);
            if common.is_one() {
                return Rational::from_coprime(numerator, denominator);
            }
            (numerator, denominator) = (numerator / &common, denominator / &common);
            suspects = common.square();
        }
    }

    /// The first terms of the series `scale * top / bottom`, whose coefficients are listed from the
    /// constant one on and down to it, in that order.
    pub(crate) fn quotient(
        top: &[Integer],
        bottom: &[Integer],
        scale: Rational,
        length: usize,
    ) -> Self {
        let (first, later) = bottom.split_last().expect("the divisor is not zero");
        let mut quotient = Self::new(later.len(), scale);
        for k in 0..length {
            let own = top.get(k).map_or(Integer::ZERO, |c| c * &quotient.denominator);
            quotient.push(own - quotient.dot(later), first);
        }
        quotient
    }
}

/// For a dividend of no lower degree than the divisor.
pub(super) fn div_rem(a: &Poly<Rational>, b: &Poly<Rational>) -> [Vec<Rational>; 2] {
    let ((a, a_scale), (b, b_scale)) = (a.clear_denominators(), b.clear_denominators());
    let (degree, length) = (b.deg(), a.len() - b.deg());
    let top: Vec<_> = a.coefficients[degree..].iter().rev().cloned().collect();
    let scale = Rational::from_parts(b_scale, a_scale.clone());
    let Recurrence { numerators, denominator, mut terms, .. } =
        Recurrence::quotient(&top, &b.coefficients, scale, length);
    let low = Poly::new(numerators.into_iter().rev().take(degree).collect());
    let remainder = a.truncated(degree).scale(&denominator) - low.mul_truncated(&b, degree);
    terms.reverse();
    [terms, Rational::all_over(&remainder.coefficients, &(denominator * a_scale))]
}
