//! Modular products inside one vector.

use super::modulus::{GOLDILOCKS, Modulus};
use super::simd::Simd;
use super::word::div_wide;

/// `(a - b) mod n` in 64-bit lanes, for any modulus.
#[inline(always)]
pub(crate) fn sub_mod<S: Simd>(s: S, a: S::V, b: S::V, n: S::V) -> S::V {
    s.add_if_less64(s.sub64(a, b), n, a, b)
}

/// Shoup's product by a fixed `c < n` in 64-bit lanes. `BITS` is 32, 52 or 64; the other factor must
/// be below `2^BITS`, and `n` below `2^32`, `2^51` or `2^63`. With 65 it is Montgomery's product
/// instead, for any odd `n`. Preparing it takes one division.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier<S: Simd, const BITS: u32> {
    c: S::V,
    quotient: S::V,
    n: S::V,
}

impl<S: Simd, const BITS: u32> Multiplier<S, BITS> {
    #[inline(always)]
    pub(crate) fn new(s: S, c: u64, n: u64) -> Self {
        let (quotient, scaled) = div_wide(c, 0, n);
        let (c, quotient) = match 64u32.checked_sub(BITS) {
            Some(shift) => (c, quotient >> shift),
            None => (scaled, scaled.wrapping_mul(super::word::inverse_mod_radix(n))),
        };
        Self { c: s.splat64(c), quotient: s.splat64(quotient), n: s.splat64(n) }
    }

    /// `c * x mod n`.
    #[inline(always)]
    pub(crate) fn times(self, s: S, x: S::V) -> S::V {
        if BITS > 64 {
            let multiple = s.mul_wide64(s.mul_low64(x, self.quotient), self.n).1;
            return sub_mod(s, s.mul_wide64(x, self.c).1, multiple, self.n);
        }
        let zero = s.splat64(0);
        let lazy = match BITS {
            32 => {
                let q = s.shr64(s.mul_halves(x, self.quotient), 32);
                s.sub64(s.mul_halves(x, self.c), s.mul_halves(q, self.n))
            }
            52 => {
                let q = s.add_product_high52(zero, x, self.quotient);
                let sum = s.add_product_low52(
                    s.add_product_low52(zero, x, self.c),
                    q,
                    s.sub64(zero, self.n),
                );
                s.and(sum, s.splat64((1 << 52) - 1))
            }
            _ => {
                let q = s.mul_wide64(x, self.quotient).1;
                s.sub64(s.mul_low64(x, self.c), s.mul_low64(q, self.n))
            }
        };
        s.reduce_once64(lazy, self.n)
    }
}

/// The product of stored residues in 64-bit lanes, for the form `Montgomery32`.
#[inline(always)]
pub(crate) fn mul_montgomery_narrow<S: Simd>(s: S, a: S::V, b: S::V, m: &Modulus) -> S::V {
    let (n, product) = (s.splat64(m.n), s.mul_halves(a, b));
    let multiple = s.mul_halves(s.mul_halves(product, s.splat64(m.n_inverse)), n);
    sub_mod(s, s.shr64(product, 32), s.shr64(multiple, 32), n)
}

/// The product of stored residues in 64-bit lanes, for the form `Montgomery64`.
#[inline(always)]
pub(crate) fn mul_montgomery_wide<S: Simd>(s: S, a: S::V, b: S::V, m: &Modulus) -> S::V {
    let (n, (low, high)) = (s.splat64(m.n), s.mul_wide64(a, b));
    sub_mod(s, high, s.mul_wide64(s.mul_low64(low, s.splat64(m.n_inverse)), n).1, n)
}

/// The product of stored residues in 64-bit lanes, for the form `Goldilocks`. Dividing a half word by
/// 2^32 multiplies it by `1 - 2^32`, so each of the two low halves is folded in as it appears.
#[inline(always)]
pub(crate) fn mul_goldilocks<S: Simd>(s: S, a: S::V, b: S::V) -> S::V {
    let (a_high, b_high, mask) = (s.odd32(a), s.odd32(b), s.splat64(0xffff_ffff));
    let bottom = s.mul_halves(a, b);
    let lowest = s.and(bottom, mask);
    let first = s.add64(s.mul_halves(a_high, b), s.add64(s.shr64(bottom, 32), lowest));
    let second = s.add64(s.mul_halves(a, b_high), s.and(first, mask));
    let top =
        s.add64(s.mul_halves(a_high, b_high), s.add64(s.shr64(first, 32), s.shr64(second, 32)));
    sub_mod(s, top, s.add64(s.mul_halves(second, mask), lowest), s.splat64(GOLDILOCKS))
}
