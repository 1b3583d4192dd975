//! Quotients of polynomials and of series over Q and over number fields, on integers with one running
//! denominator.

use alloc::vec;
use alloc::vec::Vec;

use super::{Extension, Poly};
use crate::base::checkpoint;
use crate::domain::fraction::common_denominator;
use crate::domain::{Integer, Rational};
use crate::integer::sums::Sums;
use crate::structure::specialize::FractionField;
use crate::structure::{GcdDomain, IntegralDomain, Ring};
use crate::thresholds::poly::{RECURRENCE_TERMS, RECURRENCE_WORDS};

/// For a term's index and its sums of earlier numerators times weights, and their denominator: the
/// term's numerator as a dividend and a divisor.
type Rule<'a, const N: usize> = &'a dyn Fn(usize, [Integer; N], &Integer) -> [Integer; 2];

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
    /// The first terms. Each list of weights begins with that of the latest term.
    pub(crate) fn run<const N: usize>(
        weights: [&[Integer]; N],
        rule: Rule<N>,
        scale: Rational,
        length: usize,
    ) -> Self {
        let mut recurrence = Self {
            numerators: Vec::new(),
            denominator: Integer::ONE,
            primes: Integer::ONE,
            reach: weights.iter().map(|list| list.len()).max().unwrap_or(0),
            terms: Vec::new(),
            scale,
        };
        recurrence.extend(weights, rule, vec![[Integer::ZERO; N]; length]);
        recurrence
    }

    /// Appends a term for each of `sums`, which are what the terms so far give to it, and leaves only
    /// the new numerators. By halves, so that most of the sums come from products of polynomials.
    fn extend<const N: usize>(
        &mut self,
        weights: [&[Integer]; N],
        rule: Rule<N>,
        mut sums: Vec<[Integer; N]>,
    ) {
        let (start, count) = (self.denominator.clone(), sums.len());
        let weights = weights.map(|list| &list[..list.len().min(count)]);
        let words: usize = weights[0].iter().map(|c| c.words().len().max(1)).sum();
        if count.min(self.reach) <= RECURRENCE_TERMS || words <= RECURRENCE_WORDS {
            self.numerators.clear();
            let (mut room, mut growth) = (Sums::default(), Integer::ONE);
            for mut sums in sums {
                for (sum, list) in sums.iter_mut().zip(weights) {
                    *sum =
                        &*sum * &growth + room.of_products(self.numerators.iter().rev().zip(list));
                }
                let [dividend, divisor] = rule(self.terms.len(), sums, &self.denominator);
                // A recurrence that has not been halved has no sums to scale.
                if let Some(factor) = self
                    .push(dividend, &divisor)
                    .filter(|_| self.terms.len() > self.numerators.len())
                {
                    growth *= factor;
                }
            }
            return;
        }
        let mut later = sums.split_off(count / 2);
        self.extend(weights, rule, sums);
        let (mut known, middle) = (core::mem::take(&mut self.numerators), self.denominator.clone());
        let (current, growth) = (known.len().saturating_sub(self.reach), middle.exact_div(&start));
        Integer::scale_slice(later.as_flattened_mut(), &growth);
        for (j, list) in weights.into_iter().enumerate().filter(|(_, list)| !list.is_empty()) {
            let product = Integer::convolve(&known[current..], list);
            let shares = product.into_iter().skip(known.len() - current - 1);
            later.iter_mut().zip(shares).for_each(|(sums, share)| sums[j] += share);
        }
        self.extend(weights, rule, later);
        Integer::scale_slice(&mut known[current..], &self.denominator.exact_div(&middle));
        known.append(&mut self.numerators);
        self.numerators = known;
    }

    /// Appends the term whose numerator is the quotient of these. Returns the factor by which the
    /// denominator grew, if it did.
    fn push(&mut self, mut numerator: Integer, divisor: &Integer) -> Option<Integer> {
        checkpoint();
        let mut growth = None;
        if !divisor.is_one() {
            let common = numerator.gcd(divisor) * divisor.unit_part();
            numerator = numerator.exact_div(&common);
            growth = (common != *divisor).then(|| divisor.exact_div(&common));
        }
        if let Some(factor) = &growth {
            let start = self.numerators.len().saturating_sub(self.reach);
            Integer::scale_slice(&mut self.numerators[start..], factor);
            self.primes = self.primes.lcm(factor);
            self.denominator *= factor;
        }
        let term = Rational::over_powers(numerator.clone(), &self.denominator, &self.primes);
        self.terms.push(if self.scale.is_one() { term } else { term * &self.scale });
        self.numerators.push(numerator);
        growth
    }

    /// The first terms of the series that starts with one and has `y' / y = slope / divisor`.
    pub(crate) fn exponential(
        slope: &[Integer],
        divisor: &Integer,
        length: usize,
    ) -> Vec<Rational> {
        let rule = |n: usize, [sum]: [Integer; 1], _: &Integer| match n {
            0 => [Integer::ONE; 2],
            _ => [sum, divisor * Integer::from(n)],
        };
        Self::run([slope], &rule, 1.into(), length).terms
    }

    /// The first terms of the series `scale * top / bottom`.
    pub(crate) fn quotient(
        top: &[Integer],
        bottom: &[Integer],
        scale: Rational,
        length: usize,
    ) -> Self {
        let (first, later) = bottom.split_first().expect("the divisor is not zero");
        let rule = |k: usize, [sum]: [Integer; 1], denominator: &Integer| {
            [top.get(k).map_or(Integer::ZERO, |c| c * denominator) - sum, first.clone()]
        };
        Self::run([later], &rule, scale, length)
    }
}

/// For a dividend of no lower degree than the divisor.
pub(super) fn div_rem(a: &Poly<Rational>, b: &Poly<Rational>) -> [Vec<Rational>; 2] {
    let ((a, a_scale), (b, b_scale)) = (a.clear_denominators(), b.clear_denominators());
    let (degree, length) = (b.deg(), a.len() - b.deg());
    let top: Vec<_> = a.coefficients[degree..].iter().rev().cloned().collect();
    let scale = Rational::from_parts(b_scale, a_scale.clone());
    let Recurrence { numerators, denominator, mut terms, .. } =
        Recurrence::quotient(&top, &b.reversed(b.len()).coefficients, scale, length);
    let low = Poly::new(numerators.into_iter().rev().take(degree).collect());
    let remainder = a.truncated(degree).scale(&denominator) - low.mul_truncated(&b, degree);
    terms.reverse();
    [terms, Rational::all_over(&remainder.coefficients, &(denominator * a_scale))]
}

type Number = Extension<Rational>;

/// The numerators of the coefficients, each in `width` places, and their denominator.
fn rows(f: &Poly<Number>, width: usize) -> (Vec<Integer>, Integer) {
    let mut flat = vec![Rational::from(0); f.len() * width];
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
