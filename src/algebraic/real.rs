//! The ordered field of real algebraic numbers.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::ops::Deref;
use core::str::FromStr;

use super::{Algebraic, roots};
use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences};
use crate::structure::specialize::Task;
use crate::structure::{Characteristic, CommutativeRing, DifferentialRing, Field, Ring};

/// An [`Algebraic`] number that is real. The order is decided exactly.
///
/// ```
/// use ringtower::{algebraic::RealAlgebraic, prelude::*};
///
/// let x: RealAlgebraic = "sqrt(2) + sqrt(3)".parse()?;
/// assert!(x < "sqrt(10)".parse()? && x.floor() == Integer::from(3));
/// assert_eq!("cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))".parse(), Ok(RealAlgebraic::one()));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias = "AA")]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct RealAlgebraic(Algebraic);

impl RealAlgebraic {
    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.cmp(&0.into()) as i32
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.signum() < 0 { -self } else { self.clone() }
    }

    /// The greatest integer that is not above this.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::RealAlgebraic;
    /// let root = RealAlgebraic::from(2).sqrt()?;
    /// assert_eq!((100 * root).floor(), Integer::from(141));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn floor(&self) -> Integer {
        let nearest = self.to_places(0).midpoint().0.round();
        if *self < nearest.clone().into() { nearest - Integer::ONE } else { nearest }
    }

    /// An `f64` within two units in the last place; infinite past its range.
    pub fn to_f64(&self) -> f64 {
        self.enclosure(64).midpoint().0.to_f64()
    }

    /// The real `n`-th root that has the same sign; [`Error::Undefined`] if there is none.
    pub fn nth_root(&self, n: usize) -> Result<Self> {
        match self.signum() {
            0.. => self.0.nth_root(n).map(Self),
            _ if n % 2 == 1 => Ok(-(-self).nth_root(n)?),
            _ => Err(Error::Undefined("a negative number has no real root of even order")),
        }
    }

    /// The square root of a number that is not negative.
    pub fn sqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }

    /// The terms of the continued fraction, which are endless unless this is rational.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::RealAlgebraic;
    /// let root = RealAlgebraic::from(2).sqrt()?;
    /// assert!(root.continued_fraction().take(3).eq([1, 2, 2].map(Integer::from)));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn continued_fraction(&self) -> impl Iterator<Item = Integer> + use<> {
        let mut rest = Some(self.clone());
        core::iter::from_fn(move || {
            let x = rest.take()?;
            let term = x.floor();
            rest = (x - Self::from(term.clone())).inverse();
            Some(term)
        })
    }
}

impl Algebraic {
    /// The real part.
    pub fn re(&self) -> RealAlgebraic {
        let half = Self::from(Rational::from_coprime(1.into(), 2.into()));
        RealAlgebraic(if self.is_real() { self.clone() } else { (self + self.conjugate()) * half })
    }

    /// The imaginary part.
    pub fn im(&self) -> RealAlgebraic {
        RealAlgebraic(if self.is_real() {
            0.into()
        } else {
            (self - self.conjugate()) / (Self::i() * Self::from(2))
        })
    }

    /// The absolute value.
    pub fn abs(&self) -> Result<RealAlgebraic> {
        if self.is_real() {
            Ok(self.re().abs())
        } else {
            RealAlgebraic(self * self.conjugate()).sqrt()
        }
    }
}

impl Poly<Integer> {
    /// The distinct real roots in ascending order, with their multiplicities.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let roots = "x^3 - 7*x + 7".parse::<Poly<Integer>>()?.real_roots()?;
    /// assert_eq!(format!("{:.12}", roots[1].0.to_places(12)), "1.356895867892");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn real_roots(&self) -> Result<Vec<(RealAlgebraic, usize)>> {
        self.real_roots_with(&Monitor::new())
    }

    /// [`real_roots`](Self::real_roots) under a monitor.
    pub fn real_roots_with(&self, monitor: &Monitor) -> Result<Vec<(RealAlgebraic, usize)>> {
        let roots = self.algebraic_roots(roots::real, monitor)?.into_iter();
        Ok(roots.map(|(root, multiplicity)| (RealAlgebraic(root), multiplicity)).collect())
    }
}

ring_ops! {
    impl[] RealAlgebraic;
    add_assign(a, b) { a.0 += &b.0 }
    sub_assign(a, b) { a.0 -= &b.0 }
    mul(a, b) { RealAlgebraic(&a.0 * &b.0) }
    neg(a) { RealAlgebraic(-&a.0) }
    field
}
constants!([] RealAlgebraic);
conveniences!([] RealAlgebraic);

impl Ring for RealAlgebraic {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Self {
        0.into()
    }

    fn one_in(_: &()) -> Self {
        1.into()
    }

    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }

    fn from_integer_in(n: &Integer, _: &()) -> Self {
        n.clone().into()
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        Self(self.0.pow_vartime(exponent))
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.field()
    }
}

impl CommutativeRing for RealAlgebraic {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.0.checked_div(&divisor.0).map(Self)
    }
}

impl Field for RealAlgebraic {}

impl DifferentialRing for RealAlgebraic {}

impl Ord for RealAlgebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp_real(&other.0)
    }
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Deref for RealAlgebraic {
    type Target = Algebraic;

    fn deref(&self) -> &Algebraic {
        &self.0
    }
}

impl<T: Into<Rational>> From<T> for RealAlgebraic {
    fn from(value: T) -> Self {
        Self(value.into().into())
    }
}

impl From<RealAlgebraic> for Algebraic {
    fn from(x: RealAlgebraic) -> Self {
        x.0
    }
}

impl TryFrom<Algebraic> for RealAlgebraic {
    type Error = Error;

    fn try_from(x: Algebraic) -> Result<Self> {
        x.is_real().then_some(Self(x)).ok_or(Error::Undefined("the number is not real"))
    }
}

impl FromStr for RealAlgebraic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Algebraic>()?.try_into()
    }
}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
