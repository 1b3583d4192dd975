//! Polynomials over GF(2) packed in words, to which `Poly` hands its heavy work.

use alloc::vec;
use alloc::vec::Vec;

use super::Poly;
use crate::kernel::binary_poly::{self, Euclid};
use crate::kernel::simd;
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{CommutativeRing, FiniteField, Ring};
use crate::thresholds::poly::BINARY_NEWTON;

/// Without leading zero words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct BinaryPoly(Vec<u64>);

impl BinaryPoly {
    pub(crate) fn new(mut words: Vec<u64>) -> Self {
        words.truncate(binary_poly::length(&words).div_ceil(64));
        Self(words)
    }

    /// `f`, if its coefficients are words modulo 2.
    #[inline]
    pub(crate) fn pack<R: CommutativeRing>(f: &Poly<R>) -> Option<Self> {
        struct Packing<'a, R: Ring>(&'a Poly<R>);
        impl<R: Ring> Task<R> for Packing<'_, R> {
            type Output = Option<BinaryPoly>;

            fn general(self) -> Self::Output {
                None
            }

            fn word_field(self) -> Self::Output
            where
                R: WordRing + FiniteField,
            {
                let is_binary = R::characteristic(&self.0.context).to_u64() == Some(2);
                is_binary.then(|| BinaryPoly(binary_poly::pack(R::peel(&self.0.coefficients))))
            }
        }
        R::specialize(Packing(f))
    }

    pub(crate) fn unpack<R: CommutativeRing>(&self, context: &R::Context) -> Poly<R> {
        let digits = [R::zero_in(context), R::one_in(context)];
        Poly::from_vec(
            (0..self.len())
                .map(|i| digits[(self.0[i / 64] >> (i % 64) & 1) as usize].clone())
                .collect(),
            context,
        )
    }

    pub(crate) fn len(&self) -> usize {
        binary_poly::length(&self.0)
    }

    pub(crate) fn deg(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        binary_poly::add(&mut self.0, &other.0);
        Self::new(self.0)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(binary_poly::multiply(&self.0, &other.0))
    }

    pub(crate) fn square(&self) -> Self {
        Self::new(binary_poly::square(&self.0))
    }

    fn shifted_down(&self, places: usize) -> Self {
        let (words, bits) = (self.0.get(places / 64..).unwrap_or(&[]), places as u32 % 64);
        let mut shifted: Vec<u64> = words.iter().map(|word| word >> bits).collect();
        shifted
            .iter_mut()
            .zip(words.iter().skip(1))
            .for_each(|(low, high)| *low |= high << 1 << (63 - bits));
        Self::new(shifted)
    }

    /// Needs a non-zero divisor.
    pub(crate) fn div_rem(mut self, divisor: &Self) -> (Self, Self) {
        let length = (self.len() + 1).saturating_sub(divisor.len());
        if length.min(divisor.len()) < BINARY_NEWTON {
            return self.long_division(divisor);
        }
        let block = length.min(divisor.len()).next_multiple_of(64);
        let (reciprocal, mut quotient) = (divisor.reciprocal(block), vec![0; length.div_ceil(64)]);
        // Each round cancels up to `block` coefficients, from a word boundary up.
        while let Some(excess) = self.len().checked_sub(divisor.len()) {
            let start = excess.saturating_sub(block).div_ceil(64);
            let part = self
                .shifted_down(divisor.deg() + 64 * start)
                .times(&reciprocal)
                .shifted_down(block);
            binary_poly::add(&mut quotient[start..], &part.0);
            binary_poly::add(&mut self.0[start..], &part.times(divisor).0);
            self = Self::new(self.0);
        }
        (Self::new(quotient), self)
    }

    fn long_division(mut self, divisor: &Self) -> (Self, Self) {
        let mut quotient = vec![0; (self.0.len() + 1).saturating_sub(divisor.0.len())];
        simd::run(Euclid::Divide(&mut self.0, &divisor.0, &mut quotient));
        (Self::new(quotient), Self::new(self.0))
    }

    /// The quotient of `x^(degree + precision)` by this. Newton's step is `g -> f * g^2`.
    fn reciprocal(&self, precision: usize) -> Self {
        let top = self.shifted_down(self.deg().saturating_sub(precision));
        if precision <= 128 {
            let mut power = vec![0; (top.deg() + precision) / 64 + 1];
            power[(top.deg() + precision) / 64] = 1 << ((top.deg() + precision) % 64);
            return Self(power).long_division(&top).0;
        }
        let half = precision / 2 + 1;
        top.reciprocal(half).square().times(&top).shifted_down(top.deg() + 2 * half - precision)
    }

    pub(crate) fn gcd(mut self, other: &Self) -> Self {
        let mut other = other.clone();
        simd::run(Euclid::Gcd(&mut self.0, &mut other.0));
        self.plus(&other)
    }
}

/// A fixed modulus of positive degree, with Barrett's reciprocal.
pub(crate) struct BinaryModulus {
    pub(crate) f: BinaryPoly,
    reciprocal: BinaryPoly,
}

impl BinaryModulus {
    pub(crate) fn new(f: BinaryPoly) -> Self {
        Self { reciprocal: f.reciprocal(f.deg()), f }
    }

    /// The remainder of a product of two remainders.
    pub(crate) fn reduce(&self, c: BinaryPoly) -> BinaryPoly {
        let n = self.f.deg();
        let quotient = c.shifted_down(n).times(&self.reciprocal).shifted_down(n);
        c.plus(&quotient.times(&self.f))
    }
}
