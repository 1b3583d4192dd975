//! The tables of algorithms by which a quotient works on its representatives.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use crate::integer::Integer;
use crate::structure::specialize::{Same, Task, Univariate};
use crate::structure::{EuclideanDomain, Ring, Symbol};
use crate::thresholds::integer::WINDOWED_POWER;

/// A normalized modulus.
#[derive(Debug)]
pub(super) struct Reducer<R> {
    pub(super) modulus: R,
    /// The inverse of its reversal, where division by that pays.
    pub(super) series: Option<R>,
}

/// Makes the [`Reducer`] of a normalized modulus.
pub(super) struct Prepare<R>(pub(super) R);

impl<R> Task<R> for Prepare<R> {
    type Output = Reducer<R>;

    fn general(self) -> Reducer<R> {
        Reducer { modulus: self.0, series: None }
    }

    fn univariate(self) -> Reducer<R>
    where
        R: Univariate,
    {
        Reducer { series: self.0.reducing_series(), modulus: self.0 }
    }
}

/// The remainder of a value.
pub(super) struct Reduce<'a, R>(pub(super) &'a Reducer<R>, pub(super) R);

impl<R: EuclideanDomain> Task<R> for Reduce<'_, R> {
    type Output = R;

    fn general(self) -> R {
        self.1.remainder(&self.0.modulus)
    }

    fn integers(self, same: Same<R>) -> R {
        same.back(near_remainder(same.back(self.1), same.view(&self.0.modulus)))
    }

    fn univariate(self) -> R
    where
        R: Univariate,
    {
        self.1.reduced_by(&self.0.modulus, self.0.series.as_ref())
    }
}

/// The remainder, which is quick for a sum or a difference of two.
fn near_remainder(n: Integer, modulus: &Integer) -> Integer {
    if !n.is_negative() && n.bits() > modulus.bits() + 1 {
        return modulus.sum_modulo(&n, core::iter::empty());
    }
    let near = match (n.is_negative(), n >= *modulus) {
        (true, _) => n + modulus,
        (_, true) => n - modulus,
        _ => return n,
    };
    if near.is_negative() || near >= *modulus { near % modulus } else { near }
}

/// The remainder of a start plus products, all of remainders.
pub(super) struct Sum<'a, R, I>(pub(super) &'a Reducer<R>, pub(super) Option<&'a R>, pub(super) I);

impl<'a, R: Ring, I: Iterator<Item = (&'a R, &'a R)>> Sum<'_, R, I> {
    fn unreduced(self) -> R {
        let Self(reducer, start, mut terms) = self;
        let first = terms.next().map(|(a, b)| a.mul_ref(b));
        let mut sum = first.unwrap_or_else(|| R::zero_in(&reducer.modulus.context()));
        terms.for_each(|(a, b)| sum.add_mul(a, b));
        start.into_iter().for_each(|start| sum += start);
        sum
    }
}

impl<'a, R: EuclideanDomain, I: Iterator<Item = (&'a R, &'a R)>> Task<R> for Sum<'_, R, I> {
    type Output = R;

    fn general(self) -> R {
        Reduce(self.0, self.unreduced()).general()
    }

    fn integers(self, same: Same<R>) -> R {
        let Self(reducer, start, terms) = self;
        let start = start.map(|start| same.view(start));
        let terms = terms.map(|(a, b)| (same.view(a), same.view(b)));
        same.back(Integer::sum_modulo(
            same.view(&reducer.modulus),
            start.unwrap_or(&Integer::ZERO),
            terms,
        ))
    }

    fn univariate(mut self) -> R
    where
        R: Univariate,
    {
        let short = self.0.modulus.short_sum(self.1, &mut self.2);
        short.unwrap_or_else(|| Reduce(self.0, self.unreduced()).univariate())
    }
}

/// For a modulus, the remainder of a power, where there is a faster way than by the quotient's products.
pub(super) struct Power<'a, R>(pub(super) &'a R, pub(super) &'a R, pub(super) &'a [u64]);

impl<R: Ring> Task<R> for Power<'_, R> {
    type Output = Option<R>;

    fn general(self) -> Option<R> {
        None
    }

    fn integers(self, same: Same<R>) -> Option<R> {
        let [modulus, base]: [&Integer; 2] = [same.view(self.0), same.view(self.1)];
        let exponent = Integer::from_words(false, self.2);
        (exponent.bits() >= WINDOWED_POWER && !modulus.is_zero())
            .then(|| same.back(base.clone().power_modulo(&exponent, modulus)))
    }
}

/// The remainders of a product of two polynomials, by this modulus, where there is a faster way than
/// one by one.
pub(super) struct Convolution<'a, R, I>(pub(super) &'a R, pub(super) [I; 2]);

impl<'a, R: Ring, I: ExactSizeIterator<Item = &'a R>> Task<R> for Convolution<'_, R, I> {
    type Output = Option<Vec<R>>;

    fn general(self) -> Option<Vec<R>> {
        None
    }

    fn univariate(self) -> Option<Vec<R>>
    where
        R: Univariate,
    {
        let Self(modulus, factors) = self;
        let shorter = factors[0].len().min(factors[1].len());
        modulus.repays_matrices(shorter).then(|| modulus.convolve_residues(factors))
    }
}

/// For a modulus, a factor and pairs: adds the factor times each second remainder to each first.
/// `false`, with nothing done, unless there is a faster way than one by one.
pub(super) struct Multiples<'a, R, I>(pub(super) &'a R, pub(super) &'a R, pub(super) I);

impl<'a, R: Ring, I: ExactSizeIterator<Item = (&'a mut R, &'a R)>> Task<R> for Multiples<'_, R, I> {
    type Output = bool;

    fn general(self) -> bool {
        false
    }

    fn univariate(self) -> bool
    where
        R: Univariate,
    {
        let Self(modulus, factor, pairs) = self;
        let repays = modulus.repays_matrices(pairs.len());
        if repays {
            modulus.add_multiples(pairs, factor);
        }
        repays
    }
}

/// The symbols under the names that they take in a quotient.
pub(super) struct Symbols<R: Ring>(pub(super) R::Context);

impl<R: Ring> Task<R> for Symbols<R> {
    type Output = Vec<Symbol<R>>;

    fn general(self) -> Self::Output {
        R::symbols(&self.0)
    }

    fn univariate(self) -> Self::Output
    where
        R: Univariate,
    {
        R::generator_symbols(&self.0)
    }
}

/// Writes a representative in those symbols.
pub(super) struct Write<'a, 'b, R>(pub(super) &'a R, pub(super) &'a mut fmt::Formatter<'b>);

impl<R: Ring> Task<R> for Write<'_, '_, R> {
    type Output = fmt::Result;

    fn general(self) -> fmt::Result {
        self.1.write_str(&self.0.to_string())
    }

    fn univariate(self) -> fmt::Result
    where
        R: Univariate,
    {
        self.0.fmt_in_generator(self.1)
    }
}
