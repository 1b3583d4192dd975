//! Binary fractions of any length. Sums and products are exact; rounding is asked for.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use super::Integer;

/// `mantissa * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(crate) mantissa: Integer,
    pub(crate) exponent: i64,
}

/// `x * 2^power`, with an exponent that may leave the range of an `f64`.
#[inline(always)]
pub(crate) fn scale_float(x: f64, power: i64) -> f64 {
    let two_to = |power: i64| f64::from_bits(((power + 1023) as u64) << 52);
    let power = power.clamp(-2044, 2046);
    x * two_to(power / 2) * two_to(power - power / 2)
}

impl Integer {
    /// `self * 2^places`, rounded down.
    pub(crate) fn shifted(&self, places: i64) -> Self {
        if places < 0 { self >> places.unsigned_abs() as usize } else { self << places as usize }
    }
}

impl Dyadic {
    pub(crate) fn new(mantissa: impl Into<Integer>, exponent: i64) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// The least `k` with `|self| < 2^k`; very small for zero.
    pub(crate) fn magnitude(&self) -> i64 {
        if self.is_zero() { i64::MIN / 4 } else { self.mantissa.bits() as i64 + self.exponent }
    }

    pub(crate) fn abs(&self) -> Self {
        Self::new(self.mantissa.abs(), self.exponent)
    }

    /// Rounded down to `precision` significant bits.
    pub(crate) fn rounded(mut self, precision: usize) -> Self {
        let excess = self.mantissa.bits().saturating_sub(precision);
        self.mantissa >>= excess;
        self.exponent += excess as i64;
        self
    }

    /// The quotient by a non-zero divisor, to a relative error below `2^-precision`.
    pub(crate) fn quotient(&self, divisor: &Self, precision: usize) -> Self {
        let shift = (precision + 1 + divisor.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let mantissa = (&self.mantissa << shift).euclidean_div_rem(&divisor.mantissa).0;
        Self::new(mantissa, self.exponent - divisor.exponent - shift as i64)
    }

    /// The nearest integer.
    pub(crate) fn round(&self) -> Integer {
        (self.mantissa.shifted(self.exponent + 1) + Integer::ONE) >> 1
    }

    fn combine(&self, other: &Self, operation: fn(&Integer, &Integer) -> Integer) -> Self {
        let gap = self.exponent - other.exponent;
        let (a, b) = (&self.mantissa, &other.mantissa);
        if b.is_zero() {
            self.clone()
        } else if a.is_zero() || gap >= 0 {
            Self::new(operation(&a.shifted(gap.max(0)), b), other.exponent)
        } else {
            Self::new(operation(a, &b.shifted(-gap)), self.exponent)
        }
    }
}

impl From<Integer> for Dyadic {
    fn from(n: Integer) -> Self {
        Self::new(n, 0)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: Self) -> Dyadic {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: Self) -> Dyadic {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = self.mantissa.signum();
        let sizes = self.magnitude().cmp(&other.magnitude());
        (sign.cmp(&other.mantissa.signum()))
            .then(if sign < 0 { sizes.reverse() } else { sizes })
            .then_with(|| (self - other).mantissa.signum().cmp(&0))
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}
