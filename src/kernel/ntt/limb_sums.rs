//! Exact sums of products of a limb and a residue modulo a wide prime, each in two parts.

use super::family::{Doubles, Family, Wide};
use super::wide::BITS;
use crate::kernel::fourier::arithmetic::Arithmetic;
use crate::kernel::fourier::doubles::{ROUNDER, from_integers, splat, to_integers};
use crate::kernel::simd::Simd;
use crate::kernel::word::inverse_mod_radix;

/// The low and the high part of a sum.
pub(super) type Sum<S> = [<S as Simd>::V; 2];

/// A sum takes as many terms as there are primes, or limbs in their product.
pub(super) trait LimbSums: Family<Cell = u64> {
    /// The bits of a limb.
    const LIMB: usize;
    /// The sums that stay in registers.
    const ABREAST: usize;

    /// A limb as a factor.
    fn limb(limb: u64) -> u64;
    /// The same in each lane, from the low bits of a word.
    fn limbs<S: Simd>(s: S, words: S::V) -> S::V;
    fn zero<S: Simd>(s: S) -> Sum<S>;
    fn add_product<S: Simd>(s: S, sum: Sum<S>, x: S::V, y: S::V) -> Sum<S>;
    /// Integers of either sign, with `sum = low + high * 2^LIMB`.
    fn parts<S: Simd>(s: S, sum: Sum<S>) -> Sum<S>;
    /// A residue of the sum over the family's radix, positive and below 2^55.
    fn reduce<S: Simd>(s: S, sum: Sum<S>, q: u64) -> S::V;
    fn add_residues<S: Simd>(s: S, x: S::V, y: S::V) -> S::V;
    /// The integer nearest to the sum of the `y_i / q_i`, from that of the `y_i`.
    fn multiple<S: Simd>(s: S, sum: S::V) -> S::V;
}

impl LimbSums for Wide {
    const LIMB: usize = 52;
    const ABREAST: usize = 8;

    fn limb(limb: u64) -> u64 {
        limb
    }

    /// The products ignore the bits above.
    #[inline(always)]
    fn limbs<S: Simd>(_: S, words: S::V) -> S::V {
        words
    }

    #[inline(always)]
    fn zero<S: Simd>(s: S) -> Sum<S> {
        [s.splat64(0); 2]
    }

    #[inline(always)]
    fn add_product<S: Simd>(s: S, [low, high]: Sum<S>, x: S::V, y: S::V) -> Sum<S> {
        [s.add_product_low52(low, x, y), s.add_product_high52(high, x, y)]
    }

    #[inline(always)]
    fn parts<S: Simd>(_: S, sum: Sum<S>) -> Sum<S> {
        sum
    }

    #[inline(always)]
    fn reduce<S: Simd>(s: S, [low, high]: Sum<S>, q: u64) -> S::V {
        let (zero, n) = (s.splat64(0), s.splat64(q));
        let quotient = s.add_product_low52(zero, low, s.splat64(inverse_mod_radix(q)));
        let top = s.add64(s.add64(high, n), s.shr64(low, Self::LIMB as u32));
        s.sub64(top, s.add_product_high52(zero, quotient, n))
    }

    #[inline(always)]
    fn add_residues<S: Simd>(s: S, x: S::V, y: S::V) -> S::V {
        s.add64(x, y)
    }

    #[inline(always)]
    fn multiple<S: Simd>(s: S, sum: S::V) -> S::V {
        s.shr64(s.add64(sum, s.splat64(1 << (BITS - 1))), BITS)
    }
}

/// The high part of a sum of doubles is rounded to a multiple of this power of two. It stays below
/// 2^96, and the low one below 2^51.
const SPLIT: usize = 45;
const HIGH_ROUNDER: f64 = ROUNDER * (1u64 << SPLIT) as f64;

impl LimbSums for Doubles {
    const LIMB: usize = 42;
    const ABREAST: usize = 4;

    fn limb(limb: u64) -> u64 {
        (limb as f64).to_bits()
    }

    #[inline(always)]
    fn limbs<S: Simd>(s: S, words: S::V) -> S::V {
        from_integers(s, s.and(words, s.splat64((1 << Self::LIMB) - 1)))
    }

    #[inline(always)]
    fn zero<S: Simd>(s: S) -> Sum<S> {
        [splat(s, 0.0), splat(s, HIGH_ROUNDER)]
    }

    /// The low part gets what rounding took from the high one.
    #[inline(always)]
    fn add_product<S: Simd>(s: S, [low, high]: Sum<S>, x: S::V, y: S::V) -> Sum<S> {
        let rounded = s.fuse_doubles(x, y, high);
        [s.add_doubles(low, s.fuse_doubles(x, y, s.sub_doubles(high, rounded))), rounded]
    }

    #[inline(always)]
    fn parts<S: Simd>(s: S, [low, high]: Sum<S>) -> Sum<S> {
        let multiples = s.sub64(high, splat(s, HIGH_ROUNDER));
        [to_integers(s, low), s.shl64(multiples, (SPLIT - Self::LIMB) as u32)]
    }

    #[inline(always)]
    fn reduce<S: Simd>(s: S, [low, high]: Sum<S>, q: u64) -> S::V {
        let high = Self::new(q).shrink(s, s.sub_doubles(high, splat(s, HIGH_ROUNDER)));
        s.add64(to_integers(s, s.add_doubles(low, high)), s.splat64(8 * q))
    }

    /// The sum may round, but by far less than the primes differ from 2^48.
    #[inline(always)]
    fn add_residues<S: Simd>(s: S, x: S::V, y: S::V) -> S::V {
        s.add_doubles(x, y)
    }

    #[inline(always)]
    fn multiple<S: Simd>(s: S, sum: S::V) -> S::V {
        let (scale, rounder) = (splat(s, 1.0 / (1u64 << BITS) as f64), splat(s, ROUNDER));
        s.sub_doubles(s.fuse_doubles(sum, scale, rounder), rounder)
    }
}
