//! The traits of the `ff` crate.

use subtle::{Choice, CtOption};

use super::big::{BigZ, LargePrime};
use super::const_number::{self, MAX_WORDS, Number, Residues, divide, resized, small, two_adicity};
use super::field::{Description, FixedField};
use super::{Bits, FieldModulus, GF, GF2, Tower, TowerBase, Width};
use crate::domain::Z;
use crate::kernel::cell::Word;
use crate::kernel::word;

macro_rules! ff_field {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> ff::Field for $type $(where $($bounds)*)? {
            const ZERO: Self = Self::IDENTITIES[0];
            const ONE: Self = Self::IDENTITIES[1];

            fn try_random<R: rand_core::TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                try_random(rng)
            }
            fn square(&self) -> Self { self * self }
            fn double(&self) -> Self { self + self }
            fn invert(&self) -> subtle::CtOption<Self> { self.ct_inverse() }
            fn sqrt(&self) -> subtle::CtOption<Self> { self.ct_sqrt() }
            fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (subtle::Choice, Self) {
                sqrt_ratio(numerator, denominator)
            }
        }
    };
}
ff_field!([const P: u64, W: Word] Z<P, W>);
ff_field!([M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>);
ff_field!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>);
ff_field!([const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width]);
ff_field!([F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>);

fn try_random<F: FixedField, R: rand_core::TryRng + ?Sized>(rng: &mut R) -> Result<F, R::Error> {
    let mut failure = None;
    let x = F::sample(&(), &mut || {
        rng.try_next_u64().map_err(|error| failure = Some(error)).unwrap_or(0)
    });
    failure.map_or(Ok(x), Err)
}

/// The root of the ratio if it is a square, else that of the ratio times a fixed non-square.
fn sqrt_ratio<F: FixedField>(numerator: &F, denominator: &F) -> (Choice, F) {
    let zero = F::IDENTITIES[0];
    let ratio = denominator.ct_inverse().unwrap_or(zero) * numerator;
    let non_square = if F::CHARACTERISTIC == [2] { zero } else { F::two_adic_root() };
    let (root, other) = (ratio.ct_sqrt(), (ratio * non_square).ct_sqrt());
    (
        root.is_some() & (numerator.ct_is_zero() | !denominator.ct_is_zero()),
        root.unwrap_or(other.unwrap_or(zero)),
    )
}

/// The bytes of an element's representative, least first, padded to whole words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Representation<const L: usize>([[u8; 8]; L]);

impl<const L: usize> Default for Representation<L> {
    fn default() -> Self {
        Self([[0; 8]; L])
    }
}

impl<const L: usize> AsRef<[u8]> for Representation<L> {
    fn as_ref(&self) -> &[u8] {
        self.0.as_flattened()
    }
}

impl<const L: usize> AsMut<[u8]> for Representation<L> {
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

/// A prime of a word without small factors, by Pollard's rho.
const fn some_prime_factor(mut n: u64) -> u64 {
    let mut c = 0;
    while !word::is_prime(n) {
        c += 1;
        let (m, mut x, mut anchor, mut product, mut step) = (n as u128, 2, 2, 1, 1u64);
        // Later attempts look at every step, in case a batch hid all the factors at once.
        while product != 0 && (step % 64 != 0 && c < 3 || word::gcd(product as u64, n) == 1) {
            anchor = if step.is_power_of_two() { x } else { anchor };
            x = (x * x + c) % m;
            (product, step) = (product * u128::abs_diff(x, anchor) % m, step + 1);
        }
        n = word::gcd(product as u64, n);
    }
    n
}

/// The least number that is no `r`-th power for the primes `r` of `p - 1` that can be found: those
/// below 2^12, and the rest where their product fits a word.
const fn generator(ring: &Residues) -> Number {
    let (mut rest, mut primes, mut count, mut r) = (ring.n, [0; 256], 0, 2);
    let length = const_number::trimmed(&ring.n).len();
    rest[0] -= 1;
    while const_number::bits(&rest) > 1 && (r < 1 << 12 || const_number::bits(&rest) <= 64) {
        let (divisor, mut quotient) =
            (if r < 1 << 12 { r } else { some_prime_factor(rest[0]) }, rest);
        if divide(quotient.split_at_mut(length).0, divisor) != 0 {
            r += 1 + r % 2;
            continue;
        }
        if count == 0 || primes[count - 1] != divisor {
            (primes[count], count) = (divisor, count + 1);
        }
        rest = quotient;
    }
    let (mut c, mut i) = (2, 0);
    while i < count {
        (c, i) = if ring.is_power(&ring.word(c), primes[i]) { (c + 1, 0) } else { (c, i + 1) };
    }
    ring.word(c)
}

/// The stored forms of 1/2, the generator, the root of unity, its inverse, and delta.
const fn constants(p: &[u64]) -> [Number; 5] {
    assert!(p[0] != 2, "`ff::PrimeField` needs the inverse of 2");
    let (ring, twos) = (Residues::new(p), two_adicity(p));
    let (g, mut half, mut power_of_two, mut below, mut i) =
        (generator(&ring), ring.n, [0; MAX_WORDS], [0; MAX_WORDS], 0);
    divide(&mut half, 2);
    power_of_two[twos / 64] = 1 << (twos % 64);
    while i < twos {
        below[i / 64] |= 1 << (i % 64);
        i += 1;
    }
    let root = ring.pow(&g, p, twos);
    [
        ring.mul(&ring.radix, &ring.add(&half, &small(1))),
        g,
        root,
        ring.pow(&root, &below, 0),
        ring.pow(&g, &power_of_two, 0),
    ]
}

const HEX_LENGTH: usize = 2 + 16 * MAX_WORDS;

const fn hexadecimal(p: &[u64]) -> [u8; HEX_LENGTH] {
    let (mut text, digits, mut i) = ([b' '; HEX_LENGTH], const_number::bits(p).div_ceil(4), 0);
    (text[0], text[1]) = (b'0', b'x');
    while i < digits {
        text[1 + digits - i] = b"0123456789abcdef"[(p[i / 16] >> (4 * (i % 16)) & 15) as usize];
        i += 1;
    }
    text
}

trait PrimeConstants: Description {
    const STORED: [Number; 5] = constants(Self::CHARACTERISTIC);
    const HEXADECIMAL: &'static [u8] = &hexadecimal(Self::CHARACTERISTIC);
}

macro_rules! ff_prime_field {
    ($(#[$meta:meta])* [$($generics:tt)*] $type:ty, $words:tt, $from_stored:expr) => {
        impl<$($generics)*> PrimeConstants for $type {}

        $(#[$meta])*
        impl<$($generics)*> ff::PrimeField for $type {
            type Repr = Representation<$words>;

            const MODULUS: &'static str = match core::str::from_utf8(Self::HEXADECIMAL.trim_ascii_end()) {
                Ok(text) => text,
                Err(_) => unreachable!(),
            };
            const NUM_BITS: u32 = const_number::bits(Self::CHARACTERISTIC) as u32;
            const CAPACITY: u32 = Self::NUM_BITS - 1;
            const S: u32 = two_adicity(Self::CHARACTERISTIC) as u32;
            const TWO_INV: Self = $from_stored(&Self::STORED[0]);
            const MULTIPLICATIVE_GENERATOR: Self = $from_stored(&Self::STORED[1]);
            const ROOT_OF_UNITY: Self = $from_stored(&Self::STORED[2]);
            const ROOT_OF_UNITY_INV: Self = $from_stored(&Self::STORED[3]);
            const DELTA: Self = $from_stored(&Self::STORED[4]);

            fn from_repr(representation: Self::Repr) -> CtOption<Self> {
                let (bytes, padding) = representation.as_ref().split_at(Self::BYTES);
                let (value, is_canonical) = Self::decode(bytes);
                let padding = padding.iter().fold(0, |bits, byte| bits | byte);
                CtOption::new(value, is_canonical & subtle::ConstantTimeEq::ct_eq(&padding, &0))
            }

            fn to_repr(&self) -> Self::Repr {
                let mut representation = Representation::default();
                self.encode(&mut representation.as_mut()[..Self::BYTES]);
                representation
            }

            fn is_odd(&self) -> Choice {
                (self.to_repr().0[0][0] & 1).into()
            }
        }
    };
}

const fn word_from_stored<const P: u64, W: Word>(stored: &Number) -> Z<P, W> {
    Z::new(Residues::new(&[P]).mul(stored, &resized(&[1]))[0])
}

ff_prime_field!([const P: u64, W: Word] Z<P, W>, 1, word_from_stored);
ff_prime_field! {
    /// `MULTIPLICATIVE_GENERATOR` is always a non-residue, which is all that the roots of unity need.
    /// Its order is proved to be `p - 1` only where that has no factors but small primes and one word;
    /// otherwise it is tested against the primes below 2^12 alone.
    [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>, L, Self::from_stored
}
