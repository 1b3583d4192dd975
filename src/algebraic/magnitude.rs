//! Short floats with an exponent of any size: upper bounds for radii, and rough complex numbers.

use core::ops::{Add, Mul, Sub};

use num_traits::Float;

use crate::integer::Integer;
use crate::integer::dyadic::{Dyadic, scale_float};

/// The exponent of zero: below any other, and safe to add to.
const NOTHING: i64 = i64::MIN / 8;
/// Outweighs the rounding errors of a few operations on `f64`.
const UP: f64 = 1.0 + 16.0 * f64::EPSILON;

fn exponent_of(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1023
}

/// `n / 2^shift`, within 2^-52 of it and one unit, for a quotient below 2^63.
fn leading(n: &Integer, shift: usize) -> f64 {
    let words = n.words();
    let word = |k: usize| u128::from(words.get(shift / 64 + k).copied().unwrap_or(0));
    f64::from(n.signum()) * ((word(1) << 64 | word(0)) >> (shift % 64)) as u64 as f64
}

/// A non-negative `mantissa * 2^exponent`. Operations round up unless they say otherwise.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Magnitude {
    pub(super) exponent: i64,
    /// From 1 to 2, or zero.
    mantissa: f64,
}

impl Magnitude {
    pub(super) const ZERO: Self = Self { exponent: NOTHING, mantissa: 0.0 };

    pub(super) fn new(mantissa: f64, exponent: i64) -> Self {
        if mantissa <= 0.0 {
            return Self::ZERO;
        }
        let excess = exponent_of(mantissa);
        Self { exponent: exponent + excess, mantissa: scale_float(mantissa, -excess) }
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self::new(self.mantissa * factor * UP, self.exponent)
    }

    /// `self - other` rounded down, or zero if that is less.
    pub(super) fn less(self, other: Self) -> Self {
        let other = scale_float(other.mantissa * UP, other.exponent - self.exponent);
        Self::new((self.mantissa / UP - other) / UP, self.exponent)
    }

    /// Needs a non-zero divisor.
    pub(super) fn over(self, divisor: Self) -> Self {
        Self::new(self.mantissa / divisor.mantissa * UP, self.exponent - divisor.exponent)
    }

    /// A little above this, in a short dyadic.
    pub(super) fn to_dyadic(self) -> Dyadic {
        if self.is_zero() {
            return Dyadic::default();
        }
        Dyadic::new(scale_float(self.mantissa, 30) as u64 + 1, self.exponent - 30)
    }
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        let small = scale_float(small.mantissa, small.exponent - large.exponent);
        Self::new((large.mantissa + small) * UP, large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * UP, self.exponent + other.exponent)
    }
}

/// `(re + im * i) * 2^exponent`, without a bound on its error.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rough {
    pub(super) re: f64,
    pub(super) im: f64,
    pub(super) exponent: i64,
}

impl Rough {
    pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: NOTHING };
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    pub(super) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let larger = re.abs().max(im.abs());
        if !larger.is_normal() {
            return Self::ZERO;
        }
        let excess = exponent_of(larger);
        Self {
            re: scale_float(re, -excess),
            im: scale_float(im, -excess),
            exponent: exponent + excess,
        }
    }

    /// Within 2^-51 of the absolute value of the exact number.
    pub(super) fn from_parts(re: &Integer, im: &Integer, exponent: i64) -> Self {
        let shift = re.bits().max(im.bits()).saturating_sub(62);
        Self::new(leading(re, shift), leading(im, shift), exponent + shift as i64)
    }

    /// `2^log_size * e^(i * angle)`.
    pub(super) fn polar(log_size: f64, angle: f64) -> Self {
        let whole = Float::floor(log_size);
        let size = Float::exp2(log_size - whole);
        Self::new(size * Float::cos(angle), size * Float::sin(angle), whole as i64)
    }

    pub(super) fn log_size(self) -> f64 {
        Float::log2(self.re * self.re + self.im * self.im) / 2.0 + self.exponent as f64
    }

    /// Bounds on the absolute value of a number from `from_parts`.
    pub(super) fn size_bounds(self) -> [Magnitude; 2] {
        let size = Float::sqrt(self.re * self.re + self.im * self.im);
        [size / UP, size * UP].map(|size| Magnitude::new(size, self.exponent))
    }

    /// Zero for zero.
    pub(super) fn inverse(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        Self::new(self.re / norm, -self.im / norm, -self.exponent)
    }
}

impl Add for Rough {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (a, b) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let scale = scale_float(1.0, (b.exponent - a.exponent).max(-200));
        Self::new(a.re + b.re * scale, a.im + b.im * scale, a.exponent)
    }
}

impl Sub for Rough {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + Self { re: -other.re, im: -other.im, ..other }
    }
}

impl Mul for Rough {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent + other.exponent)
    }
}
