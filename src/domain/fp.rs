//! The prime field of a run-time word.

use core::cmp::Ordering;
use core::fmt;

use super::word_bulk::{self, word_bulk};
use crate::base::{Error, Result};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;
use crate::kernel::cell::Transparent;
use crate::kernel::cell::{Cell, Tagged, transparent};
use crate::kernel::modulus::Modulus;
use crate::kernel::slices;
use crate::kernel::word;
use crate::ring_ops;
use crate::structure::operators::conveniences;
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{
    Characteristic, CommutativeRing, DifferenceRing, DifferentialRing, Field, FiniteField, Ring,
    assert_basis_index,
};

transparent! {
    /// A residue modulo a prime below 2^64 that is chosen at run time. Variable-time.
    ///
    /// Each element carries its prime, so mixing two fields panics rather than giving a wrong
    /// value. For larger primes there is `BigFp`.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let field = Fp::field(101)?;
    /// assert_eq!((Fp::new(50, &field) * Fp::new(2, &field)).value(), 100);
    /// assert!(Fp::field(100).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "nmod")]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct Fp[](Tagged);
    impl[] for Fp
}

/// The context of [`Fp`]: a word known to be prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeModulus(pub(super) u64);

impl PrimeModulus {
    /// A modulus that need not be prime, for private work that divides by units only.
    #[cfg(feature = "polynomials")]
    pub(crate) const fn for_ring_operations(n: u64) -> Self {
        Self(n)
    }

    /// The prime.
    #[inline]
    pub const fn get(self) -> u64 {
        self.0
    }
}

impl Fp {
    /// The field of `p` elements, or [`Error::NotPrime`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let field = Fp::field(13)?;
    /// assert_eq!(1 / Fp::new(2, &field), Fp::new(7, &field));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub const fn field(p: u64) -> Result<PrimeModulus> {
        if word::is_prime(p) { Ok(PrimeModulus(p)) } else { Err(Error::NotPrime) }
    }

    /// The residue of `value`.
    #[inline]
    pub const fn new(value: u64, field: &PrimeModulus) -> Self {
        let word = if value < field.0 { value } else { value % field.0 };
        Self(Tagged { word, modulus: field.0 })
    }

    /// The least non-negative representative.
    #[inline]
    pub const fn value(self) -> u64 {
        self.0.word
    }

    /// The representative in `(-p/2, p/2]`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Fp::new(12, &Fp::field(13)?).symmetric_value(), -1);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[inline]
    pub const fn symmetric_value(self) -> i64 {
        let Tagged { word, modulus } = self.0;
        if word > modulus / 2 { word.wrapping_sub(modulus) as i64 } else { word as i64 }
    }

    #[inline(always)]
    fn subtract(&mut self, word: u64) {
        let (difference, borrow) = self.0.word.overflowing_sub(word);
        let wrapped = difference.wrapping_add(self.0.modulus);
        self.0.word = core::hint::select_unpredictable(borrow, wrapped, difference);
    }
}

ring_ops! {
    impl[] Fp;
    add_assign(a, b) { a.subtract(a.0.modulus.wrapping_sub(b.0.get(a.0.modulus))) }
    sub_assign(a, b) { a.subtract(b.0.get(a.0.modulus)) }
    mul(a, b) {
        let p = a.0.modulus;
        Fp(Tagged::of(word::mul_mod(a.0.word, b.0.get(p), p), p))
    }
    neg(a) { Fp::zero_in(&a.context()) - a }
    field
}
conveniences!([] Fp);

impl Ring for Fp {
    type Context = PrimeModulus;

    #[inline]
    fn context(&self) -> PrimeModulus {
        PrimeModulus(self.0.modulus)
    }

    #[inline]
    fn zero_in(field: &PrimeModulus) -> Self {
        Self(Tagged::of(0, field.0))
    }

    #[inline]
    fn one_in(field: &PrimeModulus) -> Self {
        Self(Tagged::of(1, field.0))
    }

    fn characteristic(field: &PrimeModulus) -> Characteristic {
        field.0.into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.word == 0
    }

    #[inline]
    fn from_u64_in(n: u64, field: &PrimeModulus) -> Self {
        Self::new(n, field)
    }

    #[cfg(feature = "polynomials")]
    #[inline]
    fn from_integer_in(n: &Integer, field: &PrimeModulus) -> Self {
        Self::new(n.rem_word(field.0), field)
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.value().cmp(&other.value())
    }

    word_bulk!();

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.word_field()
    }
}

impl WordRing for Fp {
    #[inline(always)]
    fn word_modulus(field: &PrimeModulus) -> Modulus {
        Modulus::plain(field.0)
    }

    #[inline(always)]
    fn from_cell(cell: Tagged) -> Self {
        Self(cell)
    }
}

impl CommutativeRing for Fp {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    fn inverse(&self) -> Option<Self> {
        word::inverse_mod(self.0.word, self.0.modulus).map(|word| Self(Tagged { word, ..self.0 }))
    }

    fn is_unit(&self) -> bool {
        !self.is_zero()
    }
}

impl Field for Fp {}

impl FiniteField for Fp {
    fn degree(_: &PrimeModulus) -> usize {
        1
    }

    fn basis(index: usize, field: &PrimeModulus) -> Self {
        assert_basis_index(index, 1);
        Self::one_in(field)
    }

    fn sample(field: &PrimeModulus, random: &mut dyn FnMut() -> u64) -> Self {
        Self::new(word::div_wide(random() % field.0, random(), field.0).1, field)
    }
}

crate::structure::prime_coordinates!([] Fp);

impl DifferentialRing for Fp {}
impl DifferenceRing for Fp {}

impl fmt::Display for Fp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Display for PrimeModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
