//! Prime fields of more than 64 bits.

use core::array::from_fn;
use core::hash::Hash;
use core::marker::PhantomData;
use core::{cmp, fmt};

use crypto_bigint::{Limb, Uint};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::butterflies::Job;
use super::const_number::{self, Literal, MAX_WORDS, Number, Residues, resized};
use super::field::{Description, FixedField};
use super::impls::{fixed_field, ring_basics};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;
use crate::kernel::cell::{Transparent, transparent};
use crate::kernel::limbs::{Montgomery, sub_words};
use crate::kernel::long_lanes::LongLanes;
use crate::kernel::select::is_zero;
use crate::kernel::simd::Pinned;
use crate::ring_ops;
use crate::structure::{FiniteField, Ring, assert_basis_index, bulk};
use crate::thresholds::kernel::VECTOR_LONG_ELEMENTS;

/// Declares a prime field of 65 to 2048 bits from its modulus, in decimal or in hexadecimal.
///
/// The result is an alias of [`BigZ`](crate::domain::BigZ). A composite modulus fails the build. The
/// test is Baillie-PSW, which no known composite passes.
///
/// ```
/// use ringtower::prelude::*;
///
/// ringtower::prime_field!(pub Fe = "0x7fffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffed");
///
/// const A: Fe = Fe::new(486662);
/// assert_eq!(A / Fe::new(2), Fe::new(243331));
/// assert_eq!((-Fe::ONE).sqrt().unwrap().square(), -Fe::ONE);
/// ```
///
/// ```compile_fail,E0080
/// ringtower::prime_field!(NoField = "18446744073709551617");
/// let one = NoField::ONE;
/// ```
#[macro_export]
macro_rules! prime_field {
    ($(#[$meta:meta])* $visibility:vis $name:ident = $modulus:literal) => {
        $crate::prime_field!(@parts $(#[$meta])* $visibility $name $modulus, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    };
    (@parts $(#[$meta:meta])* $visibility:vis $name:ident $modulus:literal, $($index:literal)*) => {
        $(#[$meta])*
        $visibility type $name = $crate::domain::BigZ<
            $crate::__private::Prime<$({ $crate::__private::Literal::new($modulus).part($index) }),*>,
            { $crate::__private::Literal::new($modulus).units(64) },
            { $crate::__private::Literal::new($modulus).units($crate::__private::crypto_bigint::Limb::BITS) },
        >;
    };
}

/// A number as a type. Sealed.
pub trait LargePrime: 'static + Copy + Eq + Hash + Send + Sync {
    const WORDS: &'static Number;
}

macro_rules! prime_type {
    ($($part:ident)*) => {
        /// The number with these digits in base 2^128, least first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Prime<$(const $part: u128 = 0),*> {}

        impl<$(const $part: u128),*> LargePrime for Prime<$($part),*> {
            const WORDS: &'static [u64; MAX_WORDS] = &[$($part as u64, ($part >> 64) as u64),*];
        }
    };
}
prime_type!(A B C D E F G H I J K L M N O P);

transparent! {
    /// A prime field of `L` words, or `K` of crypto-bigint's limbs. Declare one with
    /// [`prime_field!`](crate::prime_field); two declarations of one prime give one type.
    #[doc(alias("Fp256", "Fp384", "MontConfig"))]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct BigZ[M: LargePrime, const L: usize, const K: usize = L]([u64; L], PhantomData<M>);
    impl[M: LargePrime, const L: usize, const K: usize] for BigZ<M, L, K>
}

const LIMBS_PER_WORD: usize = 64 / Limb::BITS as usize;

#[allow(clippy::modulo_one, reason = "a limb has 32 bits on some targets")]
const fn to_limbs<const K: usize>(words: &[u64]) -> Uint<K> {
    let (mut limbs, mut i) = ([0; K], 0);
    while i < K {
        limbs[i] = (words[i / LIMBS_PER_WORD] >> (i % LIMBS_PER_WORD * Limb::BITS as usize))
            as crypto_bigint::Word;
        i += 1;
    }
    Uint::from_words(limbs)
}

#[allow(
    clippy::unnecessary_cast,
    clippy::modulo_one,
    reason = "a limb has 32 bits on some targets"
)]
pub(crate) const fn to_words<const L: usize, const K: usize>(value: &Uint<K>) -> [u64; L] {
    let (mut words, mut i) = ([0; L], 0);
    while i < K {
        words[i / LIMBS_PER_WORD] |=
            (value.as_words()[i] as u64) << (i % LIMBS_PER_WORD * Limb::BITS as usize);
        i += 1;
    }
    words
}

impl<M: LargePrime, const L: usize, const K: usize> BigZ<M, L, K> {
    /// The residue of 0.
    pub const ZERO: Self = Self::new(0);
    /// The residue of 1.
    pub const ONE: Self = Self::new(1);
    /// The prime.
    pub const MODULUS: Uint<K> = to_limbs(&Self::RING.n);

    pub(super) const RING: Residues = {
        assert!(
            Self::CHARACTERISTIC.len() == L && K == L * LIMBS_PER_WORD,
            "declare this field with `prime_field!`"
        );
        assert!(L > 1, "for a prime below 2^64 use `Z<P>`");
        assert!(M::WORDS[0] % 2 == 1, "the modulus of `prime_field!` must be prime");
        let ring = Residues::new(M::WORDS);
        assert!(ring.is_probable_prime(), "the modulus of `prime_field!` must be prime");
        ring
    };
    const ARITHMETIC: Montgomery<L> = Montgomery::new(resized(&Self::RING.n));
    const LANES: LongLanes<L> = LongLanes::new(&Self::ARITHMETIC);
    const BITS: usize = const_number::bits(M::WORDS);
    /// The stored form of 2^(64 L).
    const RADIX: Self = Self::from_stored(&Self::RING.radix);
    const TWO_ADIC_ROOT: Self = Self::from_stored(&Self::RING.two_adic_root());

    /// The residue of `value`, for constants and public values; `From` is constant time.
    pub const fn new(value: u64) -> Self {
        Self::from_stored(&Self::RING.word(value))
    }

    /// The residue of a number in decimal, or in hexadecimal after `0x`, for constants.
    ///
    /// # Panics
    /// If the text is no such number, or has more words than the prime; `parse` does not.
    #[track_caller]
    pub const fn from_literal(text: &str) -> Self {
        let Literal(value) = Literal::new(text);
        assert!(const_number::trimmed(&value).len() <= L, "the number is longer than the prime");
        Self::from_stored(&Self::RING.mul(&Self::RING.radix, &value))
    }

    /// The residue of `value`.
    pub fn from_uint(value: &Uint<K>) -> Self {
        Self::from_words(&to_words(value))
    }

    /// The least non-negative representative.
    pub fn to_uint(&self) -> Uint<K> {
        to_limbs(&self.words())
    }

    /// The least non-negative representative.
    #[cfg(feature = "polynomials")]
    pub fn to_integer(&self) -> Integer {
        Integer::from_words(false, &self.words())
    }

    pub(super) const fn from_stored(stored: &Number) -> Self {
        Self(resized(stored), PhantomData)
    }

    fn from_words(words: &[u64; L]) -> Self {
        Self::RADIX.times(words)
    }

    pub(crate) fn words(&self) -> [u64; L] {
        self.times(&resized(&[1])).0
    }

    /// The level, if it has vectors that repay on this many elements.
    #[inline(always)]
    fn vectors_for(length: usize) -> Option<Pinned> {
        (length >= VECTOR_LONG_ELEMENTS).then(Pinned::current).filter(|level| level.has_ifma())
    }

    #[inline(always)]
    fn times(&self, stored: &[u64; L]) -> Self {
        Self(const { &Self::ARITHMETIC }.mul(&self.0, stored), PhantomData)
    }
}

ring_ops! {
    impl[M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>;
    add_assign(a, b) { a.0 = BigZ::<M, L, K>::ARITHMETIC.add(&a.0, &b.0) }
    sub_assign(a, b) { a.0 = BigZ::<M, L, K>::ARITHMETIC.sub(&a.0, &b.0) }
    mul(a, b) { a.times(&b.0) }
    neg(a) { BigZ::ZERO - a }
    field
}
fixed_field!(all [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>);
crate::structure::prime_coordinates!([M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>);

impl<M: LargePrime, const L: usize, const K: usize> Ring for BigZ<M, L, K> {
    ring_basics!();

    #[inline]
    fn square(&self) -> Self {
        self.squared_times(1)
    }

    fn from_u64_in(n: u64, _: &()) -> Self {
        Self::from_words(&resized(&[n]))
    }

    #[cfg(feature = "polynomials")]
    fn from_integer_in(n: &Integer, _: &()) -> Self {
        let words = n.words();
        let digits = words.chunks(L).rev().map(|digit| Self::from_words(&resized(digit)));
        let magnitude =
            digits.reduce(|value, digit| value * Self::RADIX + digit).unwrap_or(Self::ZERO);
        if n.is_negative() { -magnitude } else { magnitude }
    }

    fn mul_slices(y: &mut [Self], x: &[Self]) {
        if const { LongLanes::<L>::FITS }
            && let Some(level) = Self::vectors_for(y.len())
        {
            return Self::LANES.mul_slices(level, Self::peel_mut(y), Self::peel(x));
        }
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y *= x);
    }

    fn scale_slice(y: &mut [Self], c: &Self) {
        if const { LongLanes::<L>::FITS }
            && let Some(level) = Self::vectors_for(y.len())
        {
            return Self::LANES.scale(level, Self::peel_mut(y), &c.0, None);
        }
        y.iter_mut().for_each(|y| *y *= c);
    }

    fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
        if const { LongLanes::<L>::FITS }
            && let Some(level) = Self::vectors_for(y.len())
        {
            return Self::LANES.scale(level, Self::peel_mut(y), &c.0, Some(Self::peel(x)));
        }
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y += c * x);
    }

    fn dot(a: &[Self], b: &[Self], _: &()) -> Self {
        let terms = bulk::pairs(a, b);
        if const { !LongLanes::<L>::FITS } || Self::vectors_for(a.len()).is_none() {
            return terms.map(|(a, b)| a * b).sum();
        }
        let mut buffer = [Self::ZERO; 16];
        a.chunks(buffer.len()).zip(b.chunks(buffer.len())).fold(Self::ZERO, |sum, (a, b)| {
            let products = &mut buffer[..a.len()];
            products.copy_from_slice(a);
            Self::mul_slices(products, b);
            sum + Self::sum_slice(products, &())
        })
    }

    fn listing_order(&self, other: &Self) -> cmp::Ordering {
        self.words().iter().rev().cmp(other.words().iter().rev())
    }

    /// Through the integers. Reading the stored forms as integers leaves one radix too many.
    #[cfg(feature = "polynomials")]
    fn convolve(a: &[Self], b: &[Self]) -> alloc::vec::Vec<Self> {
        if a.len().min(b.len()) < crate::thresholds::poly::KRONECKER_BIG_PRIME {
            return bulk::schoolbook(a, b);
        }
        let lifted = |f: &[Self]| {
            f.iter().map(|c| Integer::from_words(false, &c.0)).collect::<alloc::vec::Vec<_>>()
        };
        let lifted_a = lifted(a);
        let lifted_b = if core::ptr::eq(a, b) { &lifted_a } else { &lifted(b) };
        let weights = [Self(resized(&[1]), PhantomData), Self::ONE, Self::RADIX];
        let reduced = |n: Integer| {
            n.words().chunks(L).zip(&weights).map(|(digit, w)| w.times(&resized(digit))).sum()
        };
        Integer::convolve(&lifted_a, lifted_b).into_iter().map(reduced).collect()
    }
}

impl<M: LargePrime, const L: usize, const K: usize> FiniteField for BigZ<M, L, K> {
    fn degree(_: &()) -> usize {
        1
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, 1);
        Self::ONE
    }

    fn sample(_: &(), random: &mut dyn FnMut() -> u64) -> Self {
        Self::from(random()) * Self::RADIX + Self::from_words(&from_fn(|_| random()))
    }

    fn sqrt(&self) -> Option<Self> {
        self.ct_sqrt().into_option()
    }
}

impl<M: LargePrime, const L: usize, const K: usize> Description for BigZ<M, L, K> {
    const CHARACTERISTIC: &'static [u64] = const_number::trimmed(M::WORDS);
    const STEPS: [usize; 6] = [1; 6];
    const ORDER: &'static [u64] = Self::CHARACTERISTIC;
    const ENCODED_LENGTH: usize = const_number::bits(M::WORDS).div_ceil(8);
    const IDENTITIES: [Self; 2] = [Self::ZERO, Self::ONE];

    fn encode(&self, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.words().map(u64::to_le_bytes).as_flattened()[..Self::BYTES]);
    }

    fn decode(bytes: &[u8]) -> (Self, Choice) {
        let mut padded = [[0; 8]; L];
        padded.as_flattened_mut()[..Self::BYTES].copy_from_slice(bytes);
        let words = padded.map(u64::from_le_bytes);
        (Self::from_words(&words), (sub_words(&words, &Self::ARITHMETIC.n).1 as u8).into())
    }

    /// The stored inverse of `x R` is `R / x`, two radixes above the inverse of the words.
    fn invert(&self) -> Self {
        let correction = const {
            let ring = &Self::RING;
            let scale =
                ring.pow(&ring.word(4), &[crate::kernel::divsteps::batches(Self::BITS) as u64], 0);
            Self::from_stored(&ring.mul(&ring.mul(&ring.radix, &ring.radix), &scale))
        };
        correction.times(&Self::ARITHMETIC.scaled_inverse(&self.0, Self::BITS))
    }

    #[inline]
    fn squared_times(self, count: usize) -> Self {
        Self(const { &Self::ARITHMETIC }.squares(self.0, count), PhantomData)
    }

    fn transform(job: Job<'_, Self>) {
        if const { LongLanes::<L>::FITS } && job.level.has_ifma() {
            return job.on(Self::LANES, |w| [w.0; 2]);
        }
        job.on_scalars();
    }

    fn two_adic_root() -> Self {
        Self::TWO_ADIC_ROOT
    }
}

impl<M: LargePrime, const L: usize, const K: usize> From<u64> for BigZ<M, L, K> {
    fn from(value: u64) -> Self {
        Self::from_u64_in(value, &())
    }
}

impl<M: LargePrime, const L: usize, const K: usize> ConstantTimeEq for BigZ<M, L, K> {
    fn ct_eq(&self, other: &Self) -> Choice {
        is_zero((0..L).fold(0, |difference, i| difference | self.0[i] ^ other.0[i])).into()
    }
}

impl<M: LargePrime, const L: usize, const K: usize> ConditionallySelectable for BigZ<M, L, K> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(from_fn(|i| u64::conditional_select(&a.0[i], &b.0[i], choice)), PhantomData)
    }
}

impl<M: LargePrime, const L: usize, const K: usize> fmt::Display for BigZ<M, L, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| write_decimal(&mut self.words(), f))
    }
}

/// Prints a natural number, which it uses up.
pub(crate) fn write_decimal(words: &mut [u64], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let last_digits = const_number::divide(words, 10u64.pow(19));
    if const_number::trimmed(words).is_empty() {
        return write!(f, "{last_digits}");
    }
    write_decimal(words, f)?;
    write!(f, "{last_digits:019}")
}
