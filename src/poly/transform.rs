//! Sums of products whose operands are transformed once and used many times.

use alloc::vec::Vec;
use core::ops::Range;

use super::Poly;
use crate::kernel::ntt::{Plan, Spectrum};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{CommutativeRing, FiniteField, Ring};

/// Computes sums of products of a bounded length. Word-size rings keep number-theoretic transforms
/// of the operands; other rings keep the operands.
pub(crate) struct Transform<R: Ring> {
    words: Option<WordTransform<R>>,
    length: usize,
    context: R::Context,
}

type SpectrumPairs<'a> = [(&'a Spectrum, &'a Spectrum)];

struct WordTransform<R> {
    plan: Plan,
    forward: fn(&Plan, &[R]) -> Spectrum,
    sum: fn(&Plan, &SpectrumPairs<'_>, Range<usize>) -> Vec<R>,
}

/// A polynomial as one [`Transform`] wants it.
pub(crate) enum Operand<R> {
    Spectrum(Spectrum),
    Coefficients(Vec<R>),
}

struct Planning<'a, R: Ring> {
    length: usize,
    /// That of the products before they wrap around.
    longest: usize,
    terms: usize,
    context: &'a R::Context,
}

impl<R: Ring> Task<R> for Planning<'_, R> {
    type Output = Option<WordTransform<R>>;

    fn general(self) -> Self::Output {
        None
    }

    fn word_ring(self) -> Self::Output
    where
        R: WordRing,
    {
        let m = R::word_modulus(self.context);
        // Shared transforms pay from about half the length at which single products do. Modulo 2,
        // packed products beat them.
        if m.n == 2 || self.longest < crate::kernel::convolve::crossover(&m, self.length) {
            return None;
        }
        Some(WordTransform {
            plan: Plan::modular(&m, self.length, self.terms)?,
            forward: |plan, coefficients| plan.forward(R::peel(coefficients)),
            sum: |plan, pairs, range| R::wrap_vec(plan.sum_of_products(pairs, range)),
        })
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        self.word_ring()
    }
}

impl<R: CommutativeRing> Transform<R> {
    /// For products of at most `length` coefficients. `terms` bounds the lengths of the shorter
    /// factors of one sum, added up.
    pub(crate) fn new(length: usize, terms: usize, context: &R::Context) -> Self {
        let words = R::specialize(Planning { length, longest: length, terms, context });
        Self { words, length, context: context.clone() }
    }

    /// For sums that cancel down to `length` coefficients from products of up to `longest`. The
    /// cancellation does not happen modulo the transform primes, so the products wrap around a
    /// whole transform.
    pub(crate) fn cancelling(
        length: usize,
        longest: usize,
        terms: usize,
        context: &R::Context,
    ) -> Self {
        let terms = terms * longest.div_ceil(length);
        let planning = Planning { length: length.next_power_of_two(), longest, terms, context };
        Self { words: R::specialize(planning), length, context: context.clone() }
    }

    /// `f` as a further term of a cancelling sum.
    pub(crate) fn wrapped(&self, f: &Poly<R>) -> Poly<R> {
        let mut low = f.truncated(self.length);
        if let Some(words) = &self.words {
            for turn in f.coefficients.chunks(words.plan.size()).skip(1) {
                low += Poly::from_vec(turn[..turn.len().min(self.length)].to_vec(), &self.context);
            }
        }
        low
    }

    pub(crate) fn forward(&self, f: &[R]) -> Operand<R> {
        match &self.words {
            Some(words) => Operand::Spectrum((words.forward)(&words.plan, f)),
            None => Operand::Coefficients(f[..f.len().min(self.length)].to_vec()),
        }
    }

    /// The sum of the products, divided by `x^start`.
    pub(crate) fn sum(&self, pairs: &[(&Operand<R>, &Operand<R>)], start: usize) -> Poly<R> {
        let (mut sum, mut spectra) = (Poly::zero_in(&self.context), Vec::new());
        for pair in pairs {
            match pair {
                (Operand::Spectrum(a), Operand::Spectrum(b)) => spectra.push((a, b)),
                (Operand::Coefficients(a), Operand::Coefficients(b)) => {
                    let mut product = R::convolve(a, b);
                    product.truncate(self.length);
                    product.drain(..start.min(product.len()));
                    let product = Poly::from_vec(product, &self.context);
                    sum = if sum.is_zero() { product } else { sum + product };
                }
                _ => unreachable!("the operands come from this transform"),
            }
        }
        let Some(words) = &self.words else { return sum };
        let coefficients = (words.sum)(&words.plan, &spectra, start..self.length);
        Poly::from_vec(coefficients, &self.context)
    }
}
