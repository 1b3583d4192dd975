//! Into and out of the residues modulo up to six primes of 30 bits.

use alloc::vec::Vec;

use super::crt::{Gather, Lifting, Rows, Scatter, Weights, cofactor_inverses, limb_weights};
use crate::kernel::cell::Cell;
use crate::kernel::fourier::widths::{Lane, Lane32};
use crate::kernel::simd::{Kernel, MAX_LANES, Simd};

/// The greatest primes below 2^30 with roots of unity of order 2^23.
pub(super) const PRIMES: [u64; 6] =
    [998244353, 897581057, 880803841, 754974721, 645922817, 595591169];
pub(super) const COFACTOR_INVERSES: [[u64; 6]; 6] = cofactor_inverses(PRIMES);

/// Leaves them below `4q`.
pub(super) struct Residues<'a, C>(pub(super) Scatter<'a, C, u32>);

impl<C: Cell> Kernel for Residues<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Scatter { cells, n, q, row, adds }, width) = (self.0, 2 * S::LANES);
        let mut last = [C::of(0, n); 2 * MAX_LANES];
        let rest = cells.chunks_exact(width).remainder();
        last[..rest.len()].copy_from_slice(rest);
        let (is_small, radix) = (n.wrapping_sub(1) < 4 * q, (1 << 32) % q);
        let (twice, quotient) = (Lane32::splat(s, 2 * q), Lane32::splat(s, (radix << 32) / q));
        let (radix, q) = ([Lane32::splat(s, radix), quotient, quotient], Lane32::splat(s, q));
        for (i, out) in
            row[..cells.len().next_multiple_of(width)].chunks_exact_mut(width).enumerate()
        {
            let cells = cells.get(i * width..(i + 1) * width).unwrap_or(&last);
            let (mut x, mut high) =
                s.unzip32(s.load_cells(cells, n), s.load_cells(&cells[S::LANES..], n));
            if cfg!(target_endian = "big") {
                (x, high) = (high, x);
            }
            if !is_small {
                // The fixed primes are above 2^29, so a half word is below 8q.
                x = s.reduce_once32(s.min32(x, s.sub32(x, s.add32(twice, twice))), twice);
                x = s.add32(x, Lane32::shoup(s, high, radix, q));
            }
            if adds {
                x = s.add32(s.reduce_once32(x, twice), s.reduce_once32(s.load(out), twice));
            }
            s.store(out, x);
        }
    }
}

/// 2^59 / q, which makes `k` a sum of products.
const RECIPROCALS: [u64; 6] = {
    let (mut table, mut i) = ([0; 6], 0);
    while i < 6 {
        (table[i], i) = ((1 << 59) / PRIMES[i], i + 1);
    }
    table
};

impl<C: Cell> Kernel for Gather<'_, C, u32> {
    type Output = Vec<C>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<C> {
        let Self { modulus: m, rows: Rows { cells: rows, stride, count }, length, .. } = self;
        let mut out = Vec::with_capacity(length);
        let Some(all @ Weights(weights, quotients)) = self.weights else {
            for row in rows[..length].chunks_exact(S::LANES) {
                s.push_cells(&mut out, s.load_widened(row), m.n);
            }
            return out;
        };
        if m.n >= 1 << 62 {
            for column in 0..length {
                let (mut digits, mut k) = ([0; 7], 1 << 58);
                for i in 0..count {
                    digits[i] = rows[i * stride + column].into();
                    k += digits[i] * RECIPROCALS[i];
                }
                digits[count] = k >> 59;
                out.push(C::of(all.combine(m, &digits[..=count]), m.n));
            }
            return out;
        }
        let (n, quotients) = (s.splat64(m.n), quotients.map(|quotient| quotient >> 33));
        for column in 0..length / S::LANES {
            let (mut k, mut sum, mut estimate) = (s.splat64(1 << 58), s.splat64(0), s.splat64(0));
            for i in 0..=count.min(PRIMES.len()) {
                let y = if i < count {
                    let y = s.load_widened(&rows[i * stride + column * S::LANES..]);
                    k = s.add64(k, s.mul_halves(y, s.splat64(RECIPROCALS[i])));
                    y
                } else {
                    s.shr64(k, 59)
                };
                sum = s.add64(sum, s.mul_low64(y, s.splat64(weights[i])));
                estimate = s.add64(estimate, s.mul_halves(y, s.splat64(quotients[i])));
            }
            // The estimate is short of the quotient by less than four.
            let lazy = s.sub64(sum, s.mul_low64(s.shr64(estimate, 31), n));
            s.push_cells(&mut out, s.reduce_once64(s.reduce_once64(lazy, s.add64(n, n)), n), m.n);
        }
        out
    }
}

/// For five or six primes, and numbers below 2^160.
pub(super) struct Naturals<'a>(pub(super) Lifting<'a, u32>);

/// For five and for six primes.
const LIMB_WEIGHTS: [[[u64; 5]; 7]; 2] =
    [limb_weights(PRIMES.split_at(5).0, 32), limb_weights(&PRIMES, 32)];

/// Leaves 32 bits in each limb but the last.
#[inline(always)]
fn carry<S: Simd>(s: S, limbs: &mut [S::V; 5]) {
    for j in 1..5 {
        limbs[j] = s.add64(limbs[j], s.shr64(limbs[j - 1], 32));
        limbs[j - 1] = s.and(limbs[j - 1], s.splat64(0xffff_ffff));
    }
}

impl Kernel for Naturals<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Lifting { rows: Rows { cells: rows, stride, count }, length, digits: words, .. } =
            self.0;
        let (weights, mask) = (&LIMB_WEIGHTS[count - 5], s.splat64(0xffff_ffff));
        for lane in (0..length).step_by(S::LANES) {
            let (mut k, mut limbs) = (s.splat64(1 << 58), [s.splat64(0); 5]);
            for (i, weight) in weights[..=count].iter().enumerate() {
                // Five of the primes add up to less than 2^32, so a lane has room for their terms.
                if i == 5 && count > 5 {
                    carry(s, &mut limbs);
                }
                let y = if i < count {
                    let y = s.load_widened(&rows[i * stride + lane..]);
                    k = s.add64(k, s.mul_halves(y, s.splat64(RECIPROCALS[i])));
                    y
                } else {
                    s.shr64(k, 59)
                };
                for j in 0..5 {
                    limbs[j] = s.add64(limbs[j], s.mul_halves(y, s.splat64(weight[j])));
                }
            }
            carry(s, &mut limbs);
            for j in 0..2 {
                s.store(&mut words[j][lane..], s.xor(limbs[2 * j], s.shl64(limbs[2 * j + 1], 32)));
            }
            s.store(&mut words[2][lane..], s.and(limbs[4], mask));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::simd;

    /// A product that needs six primes has millions of words.
    #[test]
    fn six_residues_give_their_words() {
        let words = [u64::MAX, 0x0123_4567_89ab_cdef, 0x7f_ffff];
        let mut rows = [0; 6 * MAX_LANES];
        for (i, q) in PRIMES.map(u128::from).into_iter().enumerate() {
            let residue = words.iter().rev().fold(0, |r, &word| (r << 64 | u128::from(word)) % q);
            rows[i * MAX_LANES] = (residue * u128::from(COFACTOR_INVERSES[5][i]) % q) as u32;
        }
        let (rows, mut digits) = (Rows { cells: &rows, stride: MAX_LANES, count: 6 }, [[0; _]; 3]);
        simd::run(Naturals(Lifting { rows, length: 1, bits: 64, digits: &mut digits }));
        assert_eq!(digits.map(|plane| plane[0]), words);
    }
}
