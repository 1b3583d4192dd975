//! The unbounded integer: its arithmetic and conversions, with the backend hidden. Its place in the
//! tower of traits is in `domain`.

mod convert;
mod division;
pub(crate) mod dyadic;
pub(crate) mod half_gcd;
pub(crate) mod modular;
mod ops;
pub(crate) mod packed;
mod powers;
mod radix;
pub(crate) mod sums;

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;

use dashu_base::{AbsOrd, BitTest, ExtendedGcd, Gcd, Sign, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::base::checkpoint;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::word;
use crate::thresholds::integer::{NEWTON_SQUARE_ROOT, OWN_GCD, SPLIT_DIGITS};

/// An integer of any size.
///
/// `/` and `%` are Euclidean, as everywhere in this crate: the remainder is never negative. They
/// panic on a zero divisor; [`checked_div_rem`](crate::structure::EuclideanDomain::checked_div_rem)
/// does not. `>>` rounds down.
///
/// ```
/// use ringtower::prelude::*;
///
/// let n = Integer::from(2).pow(64) + Integer::from(1);
/// assert_eq!(n.factor()?.to_string(), "274177*67280421310721");
/// assert_eq!(Integer::from(-7) % Integer::from(3), Integer::from(2));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("fmpz", "BigInt", "ZZ"))]
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct Integer(IBig);

impl Integer {
    /// The integer 0.
    pub const ZERO: Self = Self(IBig::ZERO);
    /// The integer 1.
    pub const ONE: Self = Self(IBig::ONE);

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// Whether 2 divides this.
    pub fn is_even(&self) -> bool {
        self.trailing_zeros() != Some(0)
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        i32::from(self.is_positive()) - i32::from(self.is_negative())
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self(self.magnitude().into())
    }

    /// Compares the absolute values.
    pub fn cmp_abs(&self, other: &Self) -> Ordering {
        self.0.abs_cmp(&other.0)
    }

    /// The number of bits of the absolute value; 0 for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-255).bits(), 8);
    /// ```
    #[doc(alias("nbits", "num_bits"))]
    #[inline]
    pub fn bits(&self) -> usize {
        let words = self.words();
        words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
    }

    /// Bit `index` in two's complement.
    pub fn bit(&self, index: usize) -> bool {
        self.0.bit(index)
    }

    /// The exponent of 2 in this integer; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(48).trailing_zeros(), Some(4));
    /// ```
    pub fn trailing_zeros(&self) -> Option<usize> {
        self.0.trailing_zeros()
    }

    /// The square root, rounded down; `None` for a negative integer.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(99).isqrt(), Some(9.into()));
    /// ```
    pub fn isqrt(&self) -> Option<Self> {
        (!self.is_negative()).then(|| self.natural_root(2))
    }

    /// The `n`-th root, rounded toward zero; `None` if `n` is zero, or even with a negative integer.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-30).nth_root(3), Some((-3).into()));
    /// ```
    #[doc(alias = "root")]
    pub fn nth_root(&self, n: usize) -> Option<Self> {
        let exists = n != 0 && (n % 2 == 1 || !self.is_negative());
        exists.then(|| self.abs().natural_root(n) * Self::from(self.signum()))
    }

    /// The square root, where this is a square.
    pub(crate) fn exact_sqrt(&self) -> Option<Self> {
        if self.is_negative() || self.words().len() >= NEWTON_SQUARE_ROOT {
            return self.isqrt().filter(|root| root * root == *self);
        }
        let (root, rest) = self.magnitude().sqrt_rem();
        rest.is_zero().then(|| Self(root.into()))
    }

    /// The absolute value in base 2^64, least word first, without leading zeros.
    #[inline]
    pub(crate) fn words(&self) -> Cow<'_, [u64]> {
        convert::backend_words(self.0.as_sign_words().1)
    }

    /// The integer with this sign and these words.
    #[inline]
    pub(crate) fn from_words(negative: bool, words: &[u64]) -> Self {
        let sign = if negative { Sign::Negative } else { Sign::Positive };
        let length = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        // The backend would allocate for any slice.
        let magnitude = match words[..length] {
            [] => UBig::ZERO,
            [low] => low.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ => convert::backend_magnitude(&words[..length]),
        };
        Self(IBig::from_parts(sign, magnitude))
    }

    /// The least non-negative residue.
    #[inline]
    pub(crate) fn residue(&self, m: &Modulus) -> u64 {
        let r = self.words().iter().rev().fold(0, |r, &word| runtime::remainder(m, r, word));
        if self.is_negative() { runtime::sub(m, 0, r) } else { r }
    }

    /// The least non-negative residue modulo `n > 0`.
    pub(crate) fn rem_word(&self, n: u64) -> u64 {
        self.residue(&Modulus::plain(n))
    }

    /// The residue modulo `m > 0` in `(-m/2, m/2]`.
    pub(crate) fn symmetric_rem(&self, m: &Self) -> Self {
        let r = self % m;
        let lower = &r - m;
        if lower.cmp_abs(&r).is_lt() { lower } else { r }
    }

    /// The binary logarithm of the absolute value; minus infinity for zero.
    pub(crate) fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        num_traits::Float::log2((self.abs() >> shift).to_f64()) + shift as f64
    }

    pub(crate) fn backend_gcd(&self, other: &Self) -> Self {
        checkpoint();
        if let (&[a], &[b]) = (&*self.words(), &*other.words()) {
            // The binary method is slow on operands of unlike size.
            return word::gcd(a.min(b), a.max(b) % a.min(b)).into();
        }
        #[cfg(feature = "gmp")]
        if self.words().len().min(other.words().len()) >= crate::thresholds::kernel::GMP_DIVISION {
            return Self::from_words(
                false,
                &crate::kernel::gmp::gcd(&self.words(), &other.words()),
            );
        }
        if self.words().len().min(other.words().len()) >= OWN_GCD {
            let mut pair = [self.abs(), other.abs()];
            half_gcd::reduce(&mut pair, 128, &mut []);
            // They differ by two words at most.
            return (&pair[0] - &pair[1]).backend_gcd(&pair[1]);
        }
        if self.is_zero() { other.abs() } else { Self((&self.0).gcd(&other.0).into()) }
    }

    /// The gcd, and a cofactor of `self` in it. Needs a non-zero operand.
    pub(crate) fn backend_xgcd(&self, other: &Self) -> (Self, Self) {
        if self.words().len().min(other.words().len()) < OWN_GCD {
            let (g, s, _) = (&self.0).gcd_ext(&other.0);
            return (Self(g.into()), Self(s));
        }
        let (mut pair, mut rows) = ([self.abs(), other.abs()], [[Self::ZERO, Self::ONE]]);
        half_gcd::reduce(&mut pair, 0, &mut rows);
        let ([g, _], [[_, s]]) = (pair, rows);
        (g, if self.is_negative() { -s } else { s })
    }

    fn magnitude(&self) -> UBig {
        (&self.0).unsigned_abs()
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.bits() <= 8 * SPLIT_DIGITS {
            return fmt::Display::fmt(&self.0, f);
        }
        f.pad_integral(!self.is_negative(), "", &radix::decimal(self))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::LowerHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.0, f)
    }
}
