//! Polynomials over GF(2) packed in words, to which `Poly` hands its heavy work.

use alloc::vec;
use alloc::vec::Vec;

use super::Poly;
use crate::kernel::binary_euclid::{Divide, Gcd};
use crate::kernel::naturals::window;
use crate::kernel::{binary_poly, simd};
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
        simd::run(Divide(&mut self.0, &divisor.0, &mut quotient));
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
        let (mut other, words) = (other.clone(), self.0.len().max(other.0.len()));
        [&mut self, &mut other].into_iter().for_each(|f| f.0.resize(words, 0));
        simd::run(Gcd(&mut self.0, &mut other.0));
        self.plus(&other)
    }

    /// The product of two polynomials over the residues of this, by Kronecker substitution.
    pub(super) fn convolve_residues(&self, factors: [Vec<Self>; 2]) -> Vec<Self> {
        let (stride, length) = (2 * self.deg() - 1, factors[0].len() + factors[1].len() - 1);
        let [a, b] = factors.map(|f| {
            let mut words = vec![0; (f.len() * stride).div_ceil(64)];
            for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.0.is_empty()) {
                binary_poly::add_shifted(&mut words, &c.0, i * stride);
            }
            Self::new(words)
        });
        let product = if a == b { a.square() } else { a.times(&b) };
        let residue = |i: usize| {
            let word = |done: usize| {
                let mask = u64::MAX >> 64usize.saturating_sub(stride - done);
                window(&product.0, i * stride + done) as u64 & mask
            };
            Self::new((0..stride).step_by(64).map(word).collect()).div_rem(self).1
        };
        (0..length).map(residue).collect()
    }
}

/// A fixed modulus of positive degree. Its residues are taken modulo the multiple of it by a power of
/// `x` whose degree is a whole number of words, so that Barrett's reduction needs no shifts.
pub(crate) struct BinaryModulus {
    pub(crate) f: BinaryPoly,
    /// That multiple and its reciprocal, without their leading terms.
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
}

impl BinaryModulus {
    pub(crate) fn new(f: BinaryPoly) -> Self {
        let words = f.deg().div_ceil(64);
        let (mut tail, mut reciprocal) = (vec![0; words + 1], f.reciprocal(64 * words).0);
        binary_poly::add_shifted(&mut tail, &f.0, 64 * words - f.deg());
        tail.truncate(words);
        reciprocal.truncate(words);
        Self { f, tail, reciprocal }
    }

    /// The residue of a product of two residues.
    pub(crate) fn reduce(&self, mut c: BinaryPoly) -> BinaryPoly {
        let words = self.tail.len();
        if c.0.len() > words {
            c.0.resize(2 * words, 0);
            let (low, quotient) = c.0.split_at_mut(words);
            let mut part = vec![0; 2 * words];
            binary_poly::add_product_part(&mut part, quotient, &self.reciprocal, words..2 * words);
            binary_poly::add(quotient, &part[words..]);
            part[..words].copy_from_slice(low);
            binary_poly::add_product_part(&mut part, quotient, &self.tail, 0..words);
            part.truncate(words);
            c.0 = part;
        }
        BinaryPoly::new(c.0)
    }
}
