//! Into and out of the residues modulo the transform primes.
//!
//! The way out is the explicit Chinese remainder theorem: with `y_i = v / (M / q_i) mod q_i`, the
//! value is `v = sum(y_i * M / q_i) - k * M`, where `k` is the integer nearest to `sum(y_i / q_i)`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::factors::Lanes;
use super::table::Factor;
use crate::kernel::cell::Cell;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::simd::{Kernel, MAX_LANES, Simd};
use crate::kernel::word::{div_wide, inverse_mod, mul_mod};

/// The greatest primes below 2^30 with roots of unity of order 2^23.
pub(super) const PRIMES: [u32; 6] =
    [998244353, 897581057, 880803841, 754974721, 645922817, 595591169];

/// `COFACTOR_INVERSES[count - 1][i]` is the inverse of `M / q_i` modulo `q_i`, for `count` primes.
pub(super) const COFACTOR_INVERSES: [[u64; 6]; 6] = {
    let mut table = [[1; 6]; 6];
    let mut cell = 6;
    while cell < 36 {
        let (last, i) = (cell / 6, cell % 6);
        let q = PRIMES[i] as u64;
        let inverse = match inverse_mod(PRIMES[last] as u64 % q, q) {
            Some(inverse) => inverse,
            None => 1,
        };
        let first =
            if last == 1 && i > 0 { inverse_mod(PRIMES[0] as u64 % q, q).unwrap() } else { 1 };
        table[last][i] = table[last - 1][i] * inverse % q * first % q;
        cell += 1;
    }
    table
};

/// The multiples of the `y_i`, and last that of `k`, under any product.
fn weights<T: Copy>(count: usize, one: T, times: impl Fn(T, u64) -> T) -> [T; 7] {
    let mut weights = [one; 7];
    for (j, &q) in PRIMES[..count].iter().enumerate() {
        for (_, weight) in weights[..=count].iter_mut().enumerate().filter(|(i, _)| *i != j) {
            *weight = times(*weight, q.into());
        }
    }
    weights
}

/// Writes words, reduced below `4q`, into a row.
pub(super) struct Scatter<'a, C> {
    pub(super) cells: &'a [C],
    /// The cells' modulus; zero for full words.
    pub(super) n: u64,
    pub(super) q: u32,
    pub(super) row: &'a mut [u32],
    /// Whether the row already holds values, to which these are added.
    pub(super) adds: bool,
}

impl<C: Cell> Kernel for Scatter<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (width, n) = (2 * S::LANES, self.n);
        let mut last = [C::of(0, n); 2 * MAX_LANES];
        let rest = self.cells.chunks_exact(width).remainder();
        last[..rest.len()].copy_from_slice(rest);
        let (row, q) = (self.row, self.q);
        let lanes = Lanes::new(s, q);
        let is_small = n.wrapping_sub(1) < 4 * u64::from(q);
        let radix = lanes.splat(Factor::new((1 << 32) % u64::from(q), q));
        for (i, out) in
            row[..self.cells.len().next_multiple_of(width)].chunks_exact_mut(width).enumerate()
        {
            let cells = self.cells.get(i * width..(i + 1) * width).unwrap_or(&last);
            let (mut x, mut high) =
                s.unzip32(s.load_cells(cells, n), s.load_cells(&cells[S::LANES..], n));
            if cfg!(target_endian = "big") {
                (x, high) = (high, x);
            }
            if !is_small {
                // The fixed primes are above 2^29, so a half word is below 8q.
                x = s.reduce_once32(
                    s.min32(x, s.sub32(x, s.add32(lanes.twice, lanes.twice))),
                    lanes.twice,
                );
                x = s.add32(x, lanes.mul(high, radix));
            }
            if self.adds {
                x = s.add32(
                    s.reduce_once32(x, lanes.twice),
                    s.reduce_once32(s.load(out), lanes.twice),
                );
            }
            s.store(out, x);
        }
    }
}

/// `row = row * factor mod q`, fully reduced.
pub(super) struct Normalize<'a>(pub(super) &'a mut [u32], pub(super) Factor, pub(super) u32);

impl Kernel for Normalize<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let lanes = Lanes::new(s, self.2);
        let factor = lanes.splat(self.1);
        for x in self.0.chunks_exact_mut(2 * S::LANES) {
            s.store(x, s.reduce_once32(lanes.mul(s.load(x), factor), lanes.q));
        }
    }
}

/// 2^59 / q, which makes `k` a sum of products.
fn reciprocal(i: usize) -> u64 {
    const RECIPROCALS: [u64; 6] = {
        let (mut table, mut i) = ([0; 6], 0);
        while i < 6 {
            table[i] = (1 << 59) / PRIMES[i] as u64;
            i += 1;
        }
        table
    };
    RECIPROCALS[i]
}

/// The `y_i` of one column, and last its `k`.
#[inline(always)]
fn digits(rows: &[u32], stride: usize, count: usize, mut each: impl FnMut(usize, u64)) {
    let mut sum = 1 << 58;
    for i in 0..count {
        let y = u64::from(rows[i * stride]);
        sum += y * reciprocal(i);
        each(i, y);
    }
    each(count, sum >> 59);
}

/// The weights modulo `n`, divided by Montgomery's radix, with 31-bit Shoup quotients.
#[derive(Clone, Copy)]
pub(super) struct ModularWeights([u64; 7], [u64; 7]);

impl ModularWeights {
    pub(super) fn new(m: &Modulus, count: usize) -> Self {
        let one = runtime::decode(m, u64::from(m.n > 1));
        let mut weights = weights(count, one, |weight, q| mul_mod(weight, q, m.n));
        weights[count] = runtime::sub(m, 0, weights[count]);
        Self(weights, weights.map(|weight| div_wide(weight, 0, m.n).0 >> 33))
    }
}

/// Combines the columns of `rows` into stored residues. The length is a multiple of the lanes.
pub(super) struct Gather<'a, C> {
    pub(super) modulus: &'a Modulus,
    /// `None` where the modulus is itself the only prime.
    pub(super) weights: Option<&'a ModularWeights>,
    pub(super) rows: &'a [u32],
    pub(super) stride: usize,
    pub(super) count: usize,
    pub(super) length: usize,
    pub(super) cells: PhantomData<C>,
}

impl<C: Cell> Kernel for Gather<'_, C> {
    type Output = Vec<C>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<C> {
        let Self { modulus: m, rows, stride, count, length, .. } = self;
        let mut out = Vec::with_capacity(length);
        let Some(ModularWeights(weights, quotients)) = self.weights else {
            for row in rows[..length].chunks_exact(S::LANES) {
                s.push_cells(&mut out, s.load_widened(row), m.n);
            }
            return out;
        };
        if m.n >= 1 << 62 {
            for column in 0..length {
                let mut sum = 0u128;
                digits(&rows[column..], stride, count, |i, y| {
                    sum += u128::from(y) * u128::from(weights[i])
                });
                out.push(C::of(runtime::remainder(m, (sum >> 64) as u64, sum as u64), m.n));
            }
            return out;
        }
        let n = s.splat64(m.n);
        for column in 0..length / S::LANES {
            let (mut k, mut sum, mut estimate) = (s.splat64(1 << 58), s.splat64(0), s.splat64(0));
            for i in 0..=count.min(PRIMES.len()) {
                let y = if i < count {
                    let y = s.load_widened(&rows[i * stride + column * S::LANES..]);
                    k = s.add64(k, s.mul_halves(y, s.splat64(reciprocal(i))));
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

/// Combines the columns of `rows` into natural numbers below 2^160 and adds them up, column `j` at
/// word `j`. Returns the next word. The rows go on to a whole vector.
pub(super) struct GatherWords<'a> {
    pub(super) rows: &'a [u32],
    pub(super) stride: usize,
    pub(super) count: usize,
    pub(super) out: &'a mut [u64],
}

/// For five and for six primes, the multiples of the `y_i` and of `k`, modulo 2^160 in 32-bit limbs.
const WORD_WEIGHTS: [[[u32; 5]; 7]; 2] = [word_weights(5), word_weights(6)];

const fn word_weights(count: usize) -> [[u32; 5]; 7] {
    let (mut table, mut i) = ([[0; 5]; 7], 0);
    while i <= count {
        // That of `k` is `-M`.
        let (mut weight, mut step) = (if i == count { [u32::MAX; 5] } else { [1, 0, 0, 0, 0] }, 0);
        let mut carry = 0;
        while step < 5 * count {
            let (prime, limb) = (step / 5, step % 5);
            let product =
                weight[limb] as u64 * if prime == i { 1 } else { PRIMES[prime] as u64 } + carry;
            (weight[limb], carry, step) =
                (product as u32, if limb < 4 { product >> 32 } else { 0 }, step + 1);
        }
        (table[i], i) = (weight, i + 1);
    }
    table
}

/// Leaves 32 bits in each limb but the last.
#[inline(always)]
fn carry<S: Simd>(s: S, limbs: &mut [S::V; 5]) {
    for j in 1..5 {
        limbs[j] = s.add64(limbs[j], s.shr64(limbs[j - 1], 32));
        limbs[j - 1] = s.and(limbs[j - 1], s.splat64(0xffff_ffff));
    }
}

impl Kernel for GatherWords<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> u64 {
        const BATCH: usize = 64;
        let Self { rows, stride, count, out } = self;
        let (weights, mask) = (&WORD_WEIGHTS[count - 5], s.splat64(0xffff_ffff));
        let (mut words, mut low, mut middle) = ([[0u64; BATCH]; 3], 0u128, 0u64);
        for (batch, out) in out.chunks_mut(BATCH).enumerate() {
            for lane in (0..out.len()).step_by(S::LANES) {
                let (mut k, mut limbs) = (s.splat64(1 << 58), [s.splat64(0); 5]);
                for (i, weight) in weights[..=count].iter().enumerate() {
                    // Five of the primes add up to less than 2^32, so a lane has room for their terms.
                    if i == 5 && count > 5 {
                        carry(s, &mut limbs);
                    }
                    let y = if i < count {
                        let y = s.load_widened(&rows[i * stride + batch * BATCH + lane..]);
                        k = s.add64(k, s.mul_halves(y, s.splat32(reciprocal(i) as u32)));
                        y
                    } else {
                        s.shr64(k, 59)
                    };
                    for j in 0..5 {
                        limbs[j] = s.add64(limbs[j], s.mul_halves(y, s.splat32(weight[j])));
                    }
                }
                carry(s, &mut limbs);
                for j in 0..2 {
                    s.store(
                        &mut words[j][lane..],
                        s.xor(limbs[2 * j], s.shl64(limbs[2 * j + 1], 32)),
                    );
                }
                s.store(&mut words[2][lane..], s.and(limbs[4], mask));
            }
            for (j, out) in out.iter_mut().enumerate() {
                low += u128::from(words[0][j]);
                *out = low as u64;
                (low, middle) =
                    ((low >> 64) + u128::from(words[1][j]) + u128::from(middle), words[2][j]);
            }
        }
        low as u64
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
        let mut out = [0; 2];
        let top =
            simd::run(GatherWords { rows: &rows, stride: MAX_LANES, count: 6, out: &mut out });
        assert_eq!([out[0], out[1], top], words);
    }
}
