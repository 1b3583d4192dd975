//! The integers as a Euclidean domain.

use core::cmp::Ordering;

use super::{BigFp, Residues};
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::structure::operators::{constants, euclidean_ops};
use crate::structure::specialize::{Same, Task};
use crate::structure::{
    Characteristic, CommutativeRing, DifferenceRing, DifferentialRing, EuclideanDomain, GcdDomain,
    IntegralDomain, ProductShape, Ring, euclid,
};
use crate::text::from_str;

euclidean_ops!([] Integer);
constants!([] Integer);
from_str!([] Integer);

impl Ring for Integer {
    type Context = ();

    fn context(&self) {}

    #[inline]
    fn zero_in(_: &()) -> Self {
        Self::ZERO
    }

    #[inline]
    fn one_in(_: &()) -> Self {
        Self::ONE
    }

    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    #[inline]
    fn from_u64_in(n: u64, _: &()) -> Self {
        n.into()
    }

    fn from_integer_in(n: &Self, _: &()) -> Self {
        n.clone()
    }

    #[inline]
    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn add_mul(&mut self, a: &Self, b: &Self) {
        match (self.to_i64(), a.word_product(b)) {
            (Some(own), Some(product)) => *self = (i128::from(own) + product).into(),
            _ => *self += a * b,
        }
    }

    #[inline]
    fn sub_mul(&mut self, a: &Self, b: &Self) {
        match (self.to_i64(), a.word_product(b)) {
            (Some(own), Some(product)) => *self = (i128::from(own) - product).into(),
            _ => *self -= a * b,
        }
    }

    fn dot(a: &[Self], b: &[Self], _: &()) -> Self {
        Sums::default().of_products(crate::structure::bulk::pairs(a, b))
    }

    fn add_matrix_product(c: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        super::integer_matrix::add_product(c, a, b, shape);
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn convolve(a: &[Self], b: &[Self]) -> alloc::vec::Vec<Self> {
        super::kronecker::multiply(a, b)
    }

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.integers(Same::PROOF)
    }
}

impl CommutativeRing for Integer {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_one() {
            return Some(self.clone());
        }
        if let (Some(a), Some(b)) = (self.to_i64(), divisor.to_i64())
            && let Some(rest) = a.checked_rem(b)
        {
            return (rest == 0).then(|| (a / b).into());
        }
        let (quotient, remainder) = self.checked_div_rem(divisor).ok()?;
        remainder.is_zero().then_some(quotient)
    }

    fn is_unit(&self) -> bool {
        self.bits() == 1
    }
}

impl IntegralDomain for Integer {}

impl GcdDomain for Integer {
    fn gcd(&self, other: &Self) -> Self {
        self.backend_gcd(other)
    }

    fn unit_part(&self) -> Self {
        if self.is_negative() { -Self::ONE } else { Self::ONE }
    }

    fn normalized(&self) -> Self {
        self.abs()
    }
}

impl EuclideanDomain for Integer {
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.euclidean_div_rem(divisor)
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.cmp_abs(other)
    }

    /// The cofactor `s` is the least in absolute value.
    fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        if self.is_zero() || other.is_zero() {
            return euclid::extended(self, other);
        }
        let (g, s) = self.backend_xgcd(other);
        let s = s.symmetric_rem(&other.exact_div(&g).abs());
        euclid::complete_bezout(self, other, g, s)
    }

    fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return self.inverse();
        }
        let (g, s) = (self % modulus).backend_xgcd(modulus);
        g.is_one().then(|| s % modulus)
    }
}

impl Residues for Integer {
    fn residue_characteristic(&self) -> Characteristic {
        self.into()
    }

    #[inline]
    fn specialize_residues<T: Task<Self>>(task: T) -> T::Output {
        Self::specialize(task)
    }

    #[inline]
    fn specialize_residue_field<T: Task<BigFp>>(task: T) -> T::Output {
        task.finite_field()
    }
}

impl DifferentialRing for Integer {}
impl DifferenceRing for Integer {}

impl Integer {
    /// `self^exponent` modulo `modulus`; `None` for a zero modulus, or a negative power of a
    /// residue without an inverse.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(3).pow_mod(&(-1).into(), &7.into()), Some(5.into()));
    /// ```
    #[doc(alias("powm", "power_mod", "modpow"))]
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return None;
        }
        let base = if exponent.is_negative() { self.inverse_mod(modulus)? } else { self % modulus };
        Some(base.power_modulo(exponent, &modulus.abs()))
    }
}
