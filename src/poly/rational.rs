//! Quotients of polynomials and of series over Q and over number fields, on integers with one running
//! denominator.

use alloc::vec::Vec;

use super::{Extension, Poly};
use crate::base::checkpoint;
use crate::domain::fraction::common_denominator;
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

    /// Multiplies the denominator and the numerators by a positive factor.
    pub(crate) fn grow(&mut self, factor: Integer) {
        let start = self.numerators.len().saturating_sub(self.reach);
        Integer::scale_slice(&mut self.numerators[start..], &factor);
        self.primes = self.primes.lcm(&factor);
        self.denominator *= factor;
    }

    /// Appends the term whose numerator is the quotient of these. Returns whether the denominator grew.
    pub(crate) fn push(&mut self, mut numerator: Integer, divisor: &Integer) -> bool {
        checkpoint();
        let mut grows = false;
        if !divisor.is_one() {
            let common = numerator.gcd(divisor) * divisor.unit_part();
            (numerator, grows) = (numerator.exact_div(&common), common != *divisor);
            if grows {
                self.grow(divisor.exact_div(&common));
            }
        }
        let term = self.fraction(numerator.clone());
        self.terms.push(if self.scale.is_one() { term } else { term * &self.scale });
        self.numerators.push(numerator);
        grows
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

type Number = Extension<Rational>;

/// The numerators of the coefficients, each in `width` places, and their denominator.
fn rows(f: &Poly<Number>, width: usize) -> (Vec<Integer>, Integer) {
    let mut flat = alloc::vec![Rational::from(0); f.len() * width];
    for (row, c) in flat.chunks_mut(width).zip(&f.coefficients) {
        row[..c.value().len()].clone_from_slice(&c.value().coefficients);
    }
    common_denominator(&flat, &())
}

/// The same over a number field, for a monic divisor. A coefficient is reduced only once, when it is
/// complete. `None` unless the field's modulus is over Z.
pub(super) fn div_rem_numbers(a: &Poly<Number>, b: &Poly<Number>) -> Option<[Vec<Number>; 2]> {
    let (modulus, scale) = a.context.modulus().clear_denominators();
    scale.is_one().then_some(())?;
    let (n, width, degree) = (modulus.deg(), 2 * modulus.deg() - 1, b.deg());
    let ((mut rest, mut denominator), (divisor, lead)) = (rows(a, width), rows(b, n));
    let reduced = |row: Vec<Integer>| Poly::new(row).reduced_by_tail(&modulus, n);
    let number = |x: &Poly<Integer>, below: &Integer| Number::new(Poly::over(x, below), &a.context);
    // The places before `current` are still over the dividend's own denominator.
    let (mut quotient, mut current, mut grown) = (Vec::new(), rest.len(), Integer::ONE);
    for start in (0..a.len() - degree).rev().map(|power| power * width) {
        checkpoint();
        if !grown.is_one() {
            Integer::scale_slice(&mut rest[start..current], &grown);
        }
        current = start;
        let top = reduced(rest.split_off(start + degree * width));
        quotient.push(number(&top, &denominator));
        let common = top.coefficients.iter().fold(lead.clone(), |gcd, c| gcd.gcd(c));
        if common != lead {
            let growth = lead.exact_div(&common);
            Integer::scale_slice(&mut rest[start..], &growth);
            (denominator, grown) = (denominator * &growth, grown * growth);
        }
        let digit = -top.exact_div_scalar(&common);
        for (row, c) in rest[start..].chunks_mut(width).zip(divisor.chunks(n)) {
            for (shift, c) in c.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                Integer::axpy(&mut row[shift..][..digit.len()], c, &digit.coefficients);
            }
        }
    }
    quotient.reverse();
    Some([
        quotient,
        rest.chunks(width).map(|row| number(&reduced(row.to_vec()), &denominator)).collect(),
    ])
}
