//! Into and out of the residues modulo up to three primes of 48 bits, on IFMA.

use alloc::vec::Vec;

use super::crt::{Gather, Lifting, Rows, Scatter, Weights, cofactor_inverses, limb_weights};
use super::limb_sums::LimbSums;
use crate::kernel::cell::Cell;
use crate::kernel::fourier::arithmetic::Arithmetic;
use crate::kernel::fourier::roomy::Roomy;
use crate::kernel::simd::{Kernel, MAX_LANES, Simd};

/// The greatest primes below 2^48 with roots of unity of order 2^23. They lie so close to it that a
/// shift estimates a quotient.
pub(super) const ALL_PRIMES: [u64; 80] = {
    let (mut primes, mut i) = (
        [
            57, 77, 80, 90, 92, 122, 168, 176, 198, 206, 213, 218, 258, 260, 285, 318, 323, 338,
            345, 348, 351, 356, 372, 387, 422, 426, 443, 465, 476, 506, 513, 518, 528, 546, 551,
            581, 593, 603, 621, 630, 657, 660, 668, 702, 708, 716, 717, 723, 762, 783, 791, 845,
            846, 881, 882, 885, 896, 915, 920, 926, 957, 983, 1022, 1112, 1115, 1136, 1146, 1151,
            1167, 1181, 1190, 1217, 1218, 1247, 1268, 1311, 1322, 1323, 1325, 1335,
        ],
        0,
    );
    while i < primes.len() {
        (primes[i], i) = ((1 << BITS) - (primes[i] << 23) + 1, i + 1);
    }
    primes
};
/// Those that words need.
pub(super) const PRIMES: [u64; 3] = *ALL_PRIMES.first_chunk().unwrap();
pub(super) const COFACTOR_INVERSES: [[u64; 3]; 3] = cofactor_inverses(PRIMES);
pub(super) const BITS: u32 = Roomy::BITS;

/// Leaves them below `4q`, modulo one of the first primes, or below 2^56 to begin with.
pub(super) struct Residues<'a, C>(pub(super) Scatter<'a, C, u64>);

impl<C: Cell> Kernel for Residues<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Scatter { cells, n, q, row, adds } = self.0;
        let (mut last, rest) = ([C::of(0, n); MAX_LANES], cells.chunks_exact(S::LANES).remainder());
        last[..rest.len()].copy_from_slice(rest);
        let (mask, radix) = (s.splat64((1 << BITS) - 1), s.splat64((1 << BITS) - q));
        for (i, out) in
            row[..cells.len().next_multiple_of(S::LANES)].chunks_exact_mut(S::LANES).enumerate()
        {
            let word =
                s.load_cells(cells.get(i * S::LANES..(i + 1) * S::LANES).unwrap_or(&last), n);
            let x = s.add_product_low52(s.and(word, mask), s.shr64(word, BITS), radix);
            s.store(out, if adds { s.add64(x, Roomy::new(q).shrink(s, s.load(out))) } else { x });
        }
    }
}

impl Rows<'_, u64> {
    /// The `y_i` of a vector of columns, with zeros for the primes that are not used, and last `k`.
    #[inline(always)]
    fn digits<S: Simd>(self, s: S, column: usize) -> [S::V; 4] {
        let (mut digits, mut sum) = ([s.splat64(0); 4], s.splat64(0));
        for (i, y) in digits[..3].iter_mut().enumerate() {
            if i < self.count {
                *y = s.load(&self.cells[i * self.stride + column..]);
                sum = s.add64(sum, *y);
            }
        }
        digits[3] = Roomy::multiple(s, sum);
        digits
    }
}

impl<C: Cell> Kernel for Gather<'_, C, u64> {
    type Output = Vec<C>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<C> {
        let Self { modulus: m, rows, length, .. } = self;
        let &Weights(mut weights, mut quotients) =
            self.weights.expect("no modulus is such a prime");
        (weights[3], quotients[3]) = (weights[rows.count], quotients[rows.count]);
        let (mut out, n) = (Vec::with_capacity(length), s.splat64(m.n));
        for column in (0..length).step_by(S::LANES) {
            let digits = rows.digits(s, column);
            if m.n >= 1 << 63 {
                let words = [
                    s.to_words(digits[0]),
                    s.to_words(digits[1]),
                    s.to_words(digits[2]),
                    s.to_words(digits[3]),
                ];
                let (mut columns, weights) = ([[0; 4]; MAX_LANES], Weights(weights, quotients));
                for (i, words) in words.into_iter().enumerate() {
                    columns.iter_mut().zip(words).for_each(|(column, word)| column[i] = word);
                }
                for column in &columns[..S::LANES] {
                    out.push(C::of(weights.combine(m, column), m.n));
                }
                continue;
            }
            let (mut sum, mut estimate) = (s.splat64(0), s.splat64(0));
            for (i, y) in digits.into_iter().enumerate() {
                sum = s.add64(sum, s.mul_low64(y, s.splat64(weights[i])));
                estimate =
                    s.add_product_high52(estimate, s.shl64(y, 4), s.splat64(quotients[i] >> 12));
            }
            // With four bits after the point, the estimate is short of the quotient by less than two.
            let lazy = s.sub64(sum, s.mul_low64(s.shr64(estimate, 4), n));
            s.push_cells(&mut out, s.reduce_once64(lazy, n), m.n);
        }
        out
    }
}

/// For all three primes.
pub(super) struct Naturals<'a>(pub(super) Lifting<'a, u64>);

impl Kernel for Naturals<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Lifting { rows, length, bits, digits } = self.0;
        let weights = const { limb_weights::<3>(&PRIMES, 52) };
        let (limb_mask, mask) = (s.splat64((1 << 52) - 1), s.splat64(u64::MAX >> (64 - bits)));
        for lane in (0..length).step_by(S::LANES) {
            let mut limbs = [s.splat64(0); 4];
            for (y, weight) in rows.digits(s, lane).into_iter().zip(weights) {
                for j in (0..3).filter(|&j| weight[j] > 0) {
                    limbs[j] = s.add_product_low52(limbs[j], y, s.splat64(weight[j]));
                    limbs[j + 1] = s.add_product_high52(limbs[j + 1], y, s.splat64(weight[j]));
                }
            }
            for j in 0..3 {
                limbs[j + 1] = s.add64(limbs[j + 1], s.shr64(limbs[j], 52));
                limbs[j] = s.and(limbs[j], limb_mask);
            }
            let low = s.xor(limbs[0], s.shl64(limbs[1], 52));
            let middle = s.xor(s.shr64(limbs[1], bits - 52), s.shl64(limbs[2], 104 - bits));
            s.store(&mut digits[0][lane..], s.and(low, mask));
            s.store(&mut digits[1][lane..], s.and(middle, mask));
            s.store(&mut digits[2][lane..], s.shr64(limbs[2], 2 * bits - 104));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::simd;

    /// Any level can imitate IFMA.
    #[test]
    fn three_residues_give_their_digits() {
        let words = [u64::MAX, 0x0123_4567_89ab_cdef, 0x1fff];
        let mut rows = [0; 3 * 2 * MAX_LANES];
        for (i, q) in PRIMES.map(u128::from).into_iter().enumerate() {
            let residue = words.iter().rev().fold(0, |r, &word| (r << 64 | u128::from(word)) % q);
            let y = residue * u128::from(COFACTOR_INVERSES[2][i]) % q;
            rows[(2 * i + 1) * MAX_LANES] = y as u64;
        }
        let (rows, mut digits) =
            (Rows { cells: &rows, stride: 2 * MAX_LANES, count: 3 }, [[0; _]; 3]);
        simd::run(Naturals(Lifting { rows, length: MAX_LANES + 1, bits: 64, digits: &mut digits }));
        assert_eq!(digits.map(|plane| plane[MAX_LANES]), words);
    }

    #[test]
    fn the_primes_are_distinct_primes() {
        assert!(ALL_PRIMES.is_sorted_by(|a, b| a > b));
        assert!(ALL_PRIMES.into_iter().all(crate::kernel::word::is_prime));
    }
}
