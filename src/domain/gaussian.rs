//! The Gaussian integers.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use super::Residues;
use crate::integer::Integer;
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences, euclidean_ops};
use crate::structure::specialize::{Same, Task};
use crate::structure::{
    Characteristic, CommutativeRing, DifferenceRing, DifferentialRing, EuclideanDomain, GcdDomain,
    IntegralDomain, Ring, Symbol, euclid,
};
use crate::text::{from_str, print};

/// An element of Z\[i\]. The canonical associate has a positive real part and a non-negative
/// imaginary one.
///
/// ```
/// use ringtower::prelude::*;
///
/// let (a, b): (Gaussian, Gaussian) = ("9 + 6i".parse()?, "-4 + 6i".parse()?);
/// assert_eq!(a.gcd(&b).to_string(), "3 + 2*i");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Gaussian {
    re: Integer,
    im: Integer,
}

impl Gaussian {
    /// `re + im * i`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Gaussian::new(3, -2).to_string(), "3 - 2*i");
    /// ```
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// The real part.
    pub fn re(&self) -> &Integer {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Integer {
        &self.im
    }

    /// The complex conjugate.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Gaussian::new(3, -2).conjugate(), Gaussian::new(3, 2));
    /// ```
    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// `re^2 + im^2`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Gaussian::new(3, -2).norm(), Integer::from(13));
    /// ```
    pub fn norm(&self) -> Integer {
        self.re.square() + self.im.square()
    }
}

ring_ops! {
    impl[] Gaussian;
    add_assign(a, b) { a.re += &b.re; a.im += &b.im }
    sub_assign(a, b) { a.re -= &b.re; a.im -= &b.im }
    mul(a, b) { Gaussian::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re) }
    neg(a) { Gaussian::new(-&a.re, -&a.im) }
}
euclidean_ops!([] Gaussian);
constants!([] Gaussian);
conveniences!([] Gaussian);
from_str!([] Gaussian);

impl Ring for Gaussian {
    type Context = ();

    fn context(&self) {}

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.gaussian_integers(Same::PROOF)
    }

    fn zero_in(_: &()) -> Self {
        Self::default()
    }

    fn one_in(_: &()) -> Self {
        Self::new(1, 0)
    }

    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }

    fn from_integer_in(n: &Integer, _: &()) -> Self {
        n.clone().into()
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.cmp_size(other).then_with(|| (&self.re, &self.im).cmp(&(&other.re, &other.im)))
    }

    fn symbols(_: &()) -> Vec<Symbol<Self>> {
        vec![Symbol::constant("i", Self::new(0, 1))]
    }
}

impl CommutativeRing for Gaussian {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (product, norm) = (self * divisor.conjugate(), divisor.norm());
        Some(Self::new(product.re.checked_div(&norm)?, product.im.checked_div(&norm)?))
    }
}

impl IntegralDomain for Gaussian {}

impl GcdDomain for Gaussian {
    fn gcd(&self, other: &Self) -> Self {
        euclid::gcd(self, other)
    }

    fn unit_part(&self) -> Self {
        match (self.re.signum(), self.im.signum()) {
            (..=0, 1) => Self::new(0, 1),
            (-1, ..=0) => Self::new(-1, 0),
            (0.., -1) => Self::new(0, -1),
            _ => Self::new(1, 0),
        }
    }
}

impl EuclideanDomain for Gaussian {
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (product, norm) = (self * divisor.conjugate(), divisor.norm());
        let quotient = Self::new(product.re.rounded_div(&norm), product.im.rounded_div(&norm));
        let remainder = self - &quotient * divisor;
        (quotient, remainder)
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.norm().cmp(&other.norm())
    }
}

impl Residues for Gaussian {
    fn residue_characteristic(&self) -> Characteristic {
        (&self.norm().exact_div(&self.re.gcd(&self.im))).into()
    }
}

impl DifferentialRing for Gaussian {}
impl DifferenceRing for Gaussian {}

impl From<Integer> for Gaussian {
    fn from(re: Integer) -> Self {
        Self::new(re, 0)
    }
}

impl fmt::Display for Gaussian {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            let terms = [(&self.re, "".into()), (&self.im, "i".into())];
            print::write_sum(f, terms.into_iter().filter(|(part, _)| !part.is_zero()))
        })
    }
}
