//! Polynomials as a ring, a module and a differential ring.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Poly;
use super::dense::VARIABLES;
use crate::base::checkpoint;
use crate::base::small::both;
use crate::integer::Integer;
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, constants, conveniences};
use crate::structure::{
    Characteristic, CommutativeRing, DifferentialRing, IntegralDomain, Module, Ring, Symbol, bulk,
};
use crate::text::from_str;
use crate::thresholds::poly::KRONECKER_NESTED;

impl<R: CommutativeRing> Poly<R> {
    /// Applies `step` to the coefficients from `x^shift` up and those of `other`.
    #[inline]
    pub(crate) fn combine(
        &mut self,
        other: &Self,
        shift: usize,
        step: impl FnOnce(&mut [R], &[R]),
    ) {
        assert_same_ring(&self.context, &other.context);
        if self.len() < shift + other.len() {
            self.coefficients.resize(shift + other.len(), R::zero_in(&self.context));
        }
        step(&mut self.coefficients[shift..shift + other.len()], &other.coefficients);
        self.trim();
    }

    /// `self * c`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, 2]).scale(&3.into()).to_string(), "6*x + 3");
    /// ```
    pub fn scale(mut self, c: &R) -> Self {
        assert_same_ring(&self.context, &c.context());
        R::scale_slice(&mut self.coefficients, c);
        self.trim();
        self
    }

    /// The product modulo `x^length`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let f = Poly::<Integer>::from([1, 1]);
    /// assert_eq!(f.mul_truncated(&f, 2).to_string(), "2*x + 1");
    /// ```
    #[doc(alias = "mullow")]
    pub fn mul_truncated(&self, other: &Self, length: usize) -> Self {
        assert_same_ring(&self.context, &other.context);
        let [a, b] = both([self, other], |f| &f.coefficients[..length.min(f.len())]);
        let mut product = R::convolve(a, b);
        product.truncate(length);
        Self::from_vec(product, &self.context)
    }

    /// The derivative in this polynomial's own variable.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::x().pow(3).derivative().to_string(), "3*x^2");
    /// ```
    #[doc(alias = "diff")]
    pub fn derivative(&self) -> Self {
        let term = |(i, c): (usize, &R)| R::from_u64_in(i as u64, &self.context) * c;
        Self::from_vec(
            self.coefficients.iter().enumerate().skip(1).map(term).collect(),
            &self.context,
        )
    }

    /// A product in two variables as one long product in the inner variable.
    fn kronecker(a: &[Self], b: &[Self]) -> Option<Vec<Self>> {
        let context = &a.first()?.context;
        let longest = |f: &[Self]| f.iter().map(Self::len).max().unwrap_or(0);
        let stride = (longest(a) + longest(b)).checked_sub(1)?;
        let filled = |f: &[Self]| f.iter().map(Self::len).sum::<usize>();
        // Padding would swamp a sparse operand.
        if filled(a) * filled(b) <= 2 * stride * (a.len() + b.len()) {
            return None;
        }
        let packed = |f: &[Self]| {
            let mut flat = vec![R::zero_in(context); (f.len() - 1) * stride + longest(f)];
            for (slot, inner) in flat.chunks_mut(stride).zip(f) {
                assert_same_ring(context, &inner.context);
                slot[..inner.len()].clone_from_slice(&inner.coefficients);
            }
            flat
        };
        let flat_a = packed(a);
        let flat_b = if core::ptr::eq(a, b) { &flat_a } else { &packed(b) };
        let mut flat = R::convolve(&flat_a, flat_b).into_iter();
        let inner = |_| Self::from_vec(flat.by_ref().take(stride).collect(), context);
        Some((1..a.len() + b.len()).map(inner).collect())
    }
}

ring_ops! {
    impl[R: CommutativeRing] Poly<R>;
    add_assign(a, b) { a.combine(b, 0, R::add_slices) }
    sub_assign(a, b) { a.combine(b, 0, R::sub_slices) }
    mul(a, b) {
        checkpoint();
        assert_same_ring(&a.context, &b.context);
        Poly::from_vec(R::convolve(&a.coefficients, &b.coefficients), &a.context)
    }
    neg(a) { Poly::zero_in(&a.context) - a }
}
constants!([R: CommutativeRing<Context = ()>] Poly<R>);
conveniences!([R: CommutativeRing] Poly<R>);
from_str!([R: CommutativeRing<Context = ()>] Poly<R>);

impl<R: CommutativeRing> Ring for Poly<R> {
    type Context = R::Context;

    #[inline]
    fn context(&self) -> R::Context {
        self.context.clone()
    }

    #[inline]
    fn zero_in(context: &R::Context) -> Self {
        Self { coefficients: Vec::new(), context: context.clone() }
    }

    fn one_in(context: &R::Context) -> Self {
        Self::constant(R::one_in(context))
    }

    fn characteristic(context: &R::Context) -> Characteristic {
        R::characteristic(context)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn is_one(&self) -> bool {
        self.len() <= 1 && self.coefficient(0).is_one()
    }

    fn from_u64_in(n: u64, context: &R::Context) -> Self {
        Self::constant(R::from_u64_in(n, context))
    }

    fn from_integer_in(n: &Integer, context: &R::Context) -> Self {
        Self::constant(R::from_integer_in(n, context))
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn specialize<T: crate::structure::specialize::Task<Self>>(task: T) -> T::Output {
        task.expandable()
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        let places = self.valuation();
        match exponent {
            [k] if places > 0 => {
                let shift = usize::try_from(*k).ok().and_then(|k| k.checked_mul(places));
                self.shifted_down(places).pow(*k).shifted_up(shift.expect("the degree overflows"))
            }
            _ if self.len() <= 1 => Self::constant(self.coefficient(0).pow_vartime(exponent)),
            _ => bulk::power(self, exponent, 0, Self::square, Self::mul_ref)
                .unwrap_or_else(|| Self::one_in(&self.context)),
        }
    }

    /// By degree, then by the coefficients from the top.
    fn listing_order(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| {
            let pairs = self.coefficients.iter().zip(&other.coefficients).rev();
            pairs.map(|(a, b)| a.listing_order(b)).find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
        })
    }

    fn symbols(context: &R::Context) -> Vec<Symbol<Self>> {
        let mut symbols = Self::symbols_named(context, VARIABLES);
        symbols.last_mut().expect("there is a variable").add_shifted = Some(|sum, term, shift| {
            if !term.is_zero() {
                sum.combine(&term, shift, R::add_slices);
            }
        });
        symbols
    }

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        let is_long = a.len().min(b.len()) >= KRONECKER_NESTED;
        is_long.then(|| Self::kronecker(a, b)).flatten().unwrap_or_else(|| bulk::karatsuba(a, b))
    }
}

impl<R: CommutativeRing> CommutativeRing for Poly<R> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        assert_same_ring(&self.context, &divisor.context);
        if divisor.len() != 1 && divisor.is_unit() {
            return Some(self * divisor.inverse()?);
        }
        self.exact_quotient(divisor)
    }

    /// A unit is `u * (1 - n)` with `n` nilpotent, whose inverse is `(1 + n)(1 + n^2)... / u`.
    fn inverse(&self) -> Option<Self> {
        if !self.is_unit() {
            return None;
        }
        let mut inverse = Self::constant(self.coefficient(0).inverse_vartime()?);
        let mut nilpotent = Self::one_in(&self.context) - self * &inverse;
        while !nilpotent.is_zero() {
            inverse += &inverse * &nilpotent;
            nilpotent = nilpotent.square();
        }
        Some(inverse)
    }

    fn is_unit(&self) -> bool {
        self.coefficients.iter().skip(1).rev().all(R::is_nilpotent) && self.coefficient(0).is_unit()
    }

    fn is_nilpotent(&self) -> bool {
        self.coefficients.iter().all(R::is_nilpotent)
    }
}

#[diagnostic::do_not_recommend]
impl<R: IntegralDomain> IntegralDomain for Poly<R> {}

impl<R: CommutativeRing> Module for Poly<R> {
    type Scalar = R;

    fn scaled(&self, scalar: &R) -> Self {
        self.clone().scale(scalar)
    }
}

impl<R: DifferentialRing> DifferentialRing for Poly<R> {
    fn derivations(context: &R::Context) -> usize {
        R::derivations(context) + 1
    }

    fn derive(&self, index: usize) -> Self {
        if index == R::derivations(&self.context) {
            self.derivative()
        } else {
            self.map(&self.context, |c| c.derive(index))
        }
    }
}
