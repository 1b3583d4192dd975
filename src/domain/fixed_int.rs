//! Integers of a fixed size, whose overflow is reported.

use core::cmp::Ordering;
use core::fmt;

use crypto_bigint::{CtOption, Int, Limb, Uint};

use super::fixed::big::{to_words, write_decimal};
use crate::base::{Error, Result, overflow};
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences, euclidean_ops};
use crate::structure::{
    Characteristic, CommutativeRing, DifferenceRing, DifferentialRing, EuclideanDomain, GcdDomain,
    IntegralDomain, Ring, euclid,
};

/// crypto-bigint's [`Int`] as a Euclidean domain on the stack. Variable-time.
///
/// Nothing wraps. The operators, and so the generic algorithms, panic on overflow; `try_add`,
/// `try_sub` and `try_mul` return [`Error::Overflow`]. The range is symmetric, so negation, division
/// and gcds never overflow; an extended gcd needs room for the product of its operands.
/// Parsing and deserialising a polynomial or a fraction over it return `Overflow` too, provided that
/// panics unwind; without `std`, or under `panic = "abort"`, read it over `Integer` and convert.
///
/// ```
/// use ringtower::{Error, domain::FixedInt, prelude::*};
///
/// type I = FixedInt<4>;
/// assert_eq!(I::from(-12).gcd(&I::from(18)), I::from(6));
/// let large = I::from(10).pow(38);
/// assert_eq!(large.try_mul(&large).and_then(|x| x.try_mul(&large)), Err(Error::Overflow));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct FixedInt<const LIMBS: usize>(Int<LIMBS>);

impl<const LIMBS: usize> FixedInt<LIMBS> {
    /// Refuses the least `Int`, which has no negative.
    pub fn new(value: Int<LIMBS>) -> Result<Self> {
        if value == Int::MIN { Err(Error::Overflow) } else { Ok(Self(value)) }
    }

    /// The value.
    pub const fn get(self) -> Int<LIMBS> {
        self.0
    }

    fn fitted(value: CtOption<Int<LIMBS>>) -> Result<Self> {
        value.into_option().map_or(Err(Error::Overflow), Self::new)
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative().to_bool()
    }

    /// The image of the natural number with these words.
    pub(crate) fn from_words(words: &[u64]) -> Result<Self> {
        let (mut limbs, per_word) = ([0; LIMBS], 64 / Limb::BITS as usize);
        for i in 0..words.len() * per_word {
            let limb = (words[i / per_word] >> (i % per_word * Limb::BITS as usize))
                as crypto_bigint::Word;
            if limb != 0 {
                *limbs.get_mut(i).ok_or(Error::Overflow)? = limb;
            }
        }
        Self::fitted(Int::new_from_abs_sign(Uint::from_words(limbs), crypto_bigint::Choice::FALSE))
    }
}

ring_ops! {
    impl[const LIMBS: usize] FixedInt<LIMBS>;
    add_assign(a, b) { *a = a.try_add(b).unwrap_or_else(|_| overflow()) }
    sub_assign(a, b) { *a = a.try_sub(b).unwrap_or_else(|_| overflow()) }
    mul(a, b) { a.try_mul(b).unwrap_or_else(|_| overflow()) }
    neg(a) { FixedInt(a.0.wrapping_neg()) }
}
euclidean_ops!([const LIMBS: usize] FixedInt<LIMBS>);
constants!([const LIMBS: usize] FixedInt<LIMBS>);
conveniences!([const LIMBS: usize] FixedInt<LIMBS>);

impl<const LIMBS: usize> Ring for FixedInt<LIMBS> {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Self {
        Self(Int::ZERO)
    }

    fn one_in(_: &()) -> Self {
        Self(Int::ONE)
    }

    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }

    fn from_u64_in(n: u64, _: &()) -> Self {
        Self::from_words(&[n]).unwrap_or_else(|_| overflow())
    }

    fn try_add(&self, other: &Self) -> Result<Self> {
        Self::fitted(self.0.checked_add(&other.0))
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        Self::fitted(self.0.checked_mul(&other.0))
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}

impl<const LIMBS: usize> CommutativeRing for FixedInt<LIMBS> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.checked_div_rem(divisor).ok()?;
        remainder.is_zero().then_some(quotient)
    }
}

impl<const LIMBS: usize> IntegralDomain for FixedInt<LIMBS> {}

impl<const LIMBS: usize> GcdDomain for FixedInt<LIMBS> {
    fn gcd(&self, other: &Self) -> Self {
        euclid::gcd(self, other)
    }

    fn unit_part(&self) -> Self {
        Self(if self.is_negative() { Int::MINUS_ONE } else { Int::ONE })
    }
}

impl<const LIMBS: usize> EuclideanDomain for FixedInt<LIMBS> {
    /// The remainder is never negative.
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let magnitude = divisor.0.abs().to_nz().into_option().expect("division by zero");
        let (quotient, remainder) = self.0.div_rem_floor_unsigned_vartime(&magnitude);
        (Self(quotient) * divisor.unit_part(), Self(*remainder.as_int()))
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.0.abs().cmp(&other.0.abs())
    }
}

impl<const LIMBS: usize> DifferentialRing for FixedInt<LIMBS> {}
impl<const LIMBS: usize> DifferenceRing for FixedInt<LIMBS> {}

impl<const LIMBS: usize> From<i32> for FixedInt<LIMBS> {
    fn from(value: i32) -> Self {
        Self::from_i64_in(value.into(), &())
    }
}

#[cfg(feature = "polynomials")]
impl<const LIMBS: usize> TryFrom<&crate::integer::Integer> for FixedInt<LIMBS> {
    type Error = Error;

    fn try_from(n: &crate::integer::Integer) -> Result<Self> {
        Self::from_words(&n.words())
            .map(|magnitude| if n.is_negative() { -magnitude } else { magnitude })
    }
}

#[cfg(feature = "polynomials")]
impl<const LIMBS: usize> core::str::FromStr for FixedInt<LIMBS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        (&text.parse::<crate::integer::Integer>()?).try_into()
    }
}

impl<const LIMBS: usize> fmt::Display for FixedInt<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            f.write_str(if self.is_negative() { "-" } else { "" })?;
            write_decimal(&mut to_words::<LIMBS, LIMBS>(&self.0.abs()), f)
        })
    }
}
