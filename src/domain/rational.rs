//! What the rationals have beyond other fractions: order, rounding and reconstruction.

use core::cmp::Ordering;

use super::Fraction;
use crate::integer::{Integer, half_gcd};
use crate::structure::specialize::FractionField;
use crate::structure::{EuclideanDomain, GcdDomain, Ring};
use crate::thresholds::poly::SHARED_GCD_BITS;

/// The field Q. `%` leaves a value from zero up to the divisor's size, as it does for [`Integer`].
///
/// ```
/// use ringtower::prelude::*;
///
/// let x: Rational = "1/2 + 0.25".parse()?;
/// assert_eq!(x.to_string(), "3/4");
/// assert!(x < Rational::from(1));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("fmpq", "BigRational", "QQ"))]
pub type Rational = Fraction<Integer>;

impl Rational {
    /// The greatest integer that is not above this.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::from((-7, 2)).floor(), Integer::from(-4));
    /// ```
    pub fn floor(&self) -> Integer {
        self.numerator() / self.denominator()
    }

    /// The least integer that is not below this.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::from((-7, 2)).ceil(), Integer::from(-3));
    /// ```
    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// The nearest integer; halves go up.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::from((-7, 2)).round(), Integer::from(-3));
    /// ```
    pub fn round(&self) -> Integer {
        self.numerator().rounded_div(self.denominator())
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self::from_coprime(self.numerator().abs(), self.denominator().clone())
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numerator().signum()
    }

    /// An `f64` within one unit in the last place; infinite past its range.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::from((3, 8)).to_f64(), 0.375);
    /// ```
    pub fn to_f64(&self) -> f64 {
        let (top, bottom) = (self.numerator(), self.denominator());
        let scale = 66 + bottom.bits() as i64 - top.bits() as i64;
        let shift = scale.unsigned_abs() as usize;
        let quotient = if scale > 0 { (top << shift) / bottom } else { top / (bottom << shift) };
        // Two steps, since the power alone may leave the range.
        let half = -(scale.clamp(-1200, 1200) as i32) / 2;
        let power = |n| num_traits::Float::powi(2.0, n);
        quotient.to_f64() * power(half) * power(-(scale.clamp(-1200, 1200) as i32) - half)
    }

    /// Many fractions with one positive denominator. What any numerator shares with it, their
    /// product does, so one long gcd serves them all.
    pub(crate) fn all_over(numerators: &[Integer], denominator: &Integer) -> alloc::vec::Vec<Self> {
        if denominator.bits() < SHARED_GCD_BITS || numerators.len() < 3 {
            return numerators
                .iter()
                .map(|x| Self::from_parts(x.clone(), denominator.clone()))
                .collect();
        }
        let is_whole = |x: &Integer| x.is_zero() || x == denominator;
        let factors = numerators.iter().filter(|x| !is_whole(x));
        let shared =
            factors.fold(Integer::ONE, |product, x| product * x % denominator).gcd(denominator);
        let fraction = |x: &Integer| match is_whole(x) {
            true => Self::from(x.signum()),
            false => {
                let gcd = x.gcd(&shared);
                Self::from_coprime(x / &gcd, denominator / gcd)
            }
        };
        numerators.iter().map(fraction).collect()
    }

    /// A fraction whose denominator divides a power of `primes`, without a gcd of two long numbers.
    pub(crate) fn over_powers(
        mut numerator: Integer,
        denominator: &Integer,
        primes: &Integer,
    ) -> Self {
        if denominator.bits() < 64 + 2 * primes.bits() || numerator.is_zero() {
            return Self::from_parts(numerator, denominator.clone());
        }
        let (mut denominator, mut suspects) = (denominator.clone(), primes.clone());
        loop {
            let common = numerator.gcd(&suspects).gcd(&denominator);
            if common.is_one() {
                return Self::from_coprime(numerator, denominator);
            }
            (numerator, denominator) = (numerator / &common, denominator / &common);
            suspects = common.square();
        }
    }

    /// The only fraction congruent to `residue` whose numerator and denominator are at most
    /// `sqrt((modulus - 1) / 2)` in size, if there is one.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let x = Rational::reconstruct(&Integer::from(68), &Integer::from(101));
    /// assert_eq!(x.unwrap().to_string(), "2/3");
    /// ```
    #[doc(alias("rational_reconstruction", "reconstruct_fmpz"))]
    pub fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Self> {
        let bound = ((modulus - Integer::ONE) >> 1).isqrt()?;
        Self::reconstruct_within(residue, modulus, &bound, &bound)
    }

    /// [`reconstruct`](Self::reconstruct) with separate bounds. The answer is unique, and always
    /// found, if twice their product is below the modulus.
    pub fn reconstruct_within(
        residue: &Integer,
        modulus: &Integer,
        numerator_bound: &Integer,
        denominator_bound: &Integer,
    ) -> Option<Self> {
        if !modulus.is_positive() || numerator_bound.is_negative() {
            return None;
        }
        let (mut pair, mut cofactors) =
            ([modulus.clone(), residue % modulus], [[Integer::ONE, Integer::ZERO]]);
        half_gcd::reduce(&mut pair, numerator_bound.bits(), &mut cofactors);
        let ([r0, r1], [[t1, t0]]) = (pair, cofactors);
        let mut rows = [[r0, -t0], [r1, t1]];
        if rows[0][0] < rows[1][0] {
            rows.swap(0, 1);
        }
        while rows[1][0] > *numerator_bound {
            let [[r0, t0], [r1, t1]] = &mut rows;
            let (quotient, remainder) = r0.div_rem(r1);
            *r0 = remainder;
            t0.sub_mul(&quotient, t1);
            rows.swap(0, 1);
        }
        let [_, [numerator, denominator]] = rows;
        (denominator.abs() <= *denominator_bound && numerator.gcd(&denominator).is_one())
            .then(|| Self::from_coprime(numerator, denominator))
    }
}

impl Integer {
    /// The integer nearest to `self / divisor` for a positive divisor; halves go up.
    pub(crate) fn rounded_div(&self, divisor: &Self) -> Self {
        ((self << 1) + divisor) / (divisor << 1)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        self.listing_order(other)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_primitive {
    ($($type:ty)*) => {$(
        impl From<$type> for Rational {
            fn from(value: $type) -> Self {
                Integer::from(value).into()
            }
        }
    )*};
}
from_primitive!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
