//! What the ways into and out of the residues modulo the transform primes have in common.
//!
//! The way out is the explicit Chinese remainder theorem: with `y_i = v / (M / q_i) mod q_i`, the
//! value is `v = sum(y_i * M / q_i) - k * M`, where `k` is the integer nearest to `sum(y_i / q_i)`.

use core::marker::PhantomData;

use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::word::{div_wide, inverse_mod, mul_mod};

/// The most primes of a family.
const MOST: usize = 6;

/// For each count of these primes, from one on, the inverses of `M / q_i` modulo `q_i`.
pub(super) const fn cofactor_inverses<const N: usize>(primes: [u64; N]) -> [[u64; N]; N] {
    let (mut table, mut cell) = ([[1; N]; N], 0);
    while cell < N * N * N {
        let (last, i, j) = (cell / N / N, cell / N % N, cell % N);
        if i != j && j <= last {
            let inverse = inverse_mod(primes[j] % primes[i], primes[i]).unwrap();
            table[last][i] = (table[last][i] as u128 * inverse as u128 % primes[i] as u128) as u64;
        }
        cell += 1;
    }
    table
}

/// The multiples of the `y_i`, and last that of `k`, in `L` limbs of this many bits.
pub(super) const fn limb_weights<const L: usize>(
    primes: &[u64],
    bits: u32,
) -> [[u64; L]; MOST + 1] {
    let (mut table, mask, mut i) = ([[0; L]; MOST + 1], (1 << bits) - 1, 0);
    while i <= primes.len() {
        // That of `k` is `-M`.
        let (mut weight, mut step, mut carry) =
            ([if i == primes.len() { mask } else { 0 }; L], 0, 0);
        weight[0] |= 1;
        while step < L * primes.len() {
            let (prime, limb) = (step / L, step % L);
            let factor = if prime == i { 1 } else { primes[prime] };
            let product = weight[limb] as u128 * factor as u128 + carry;
            weight[limb] = product as u64 & mask;
            (carry, step) = (if limb + 1 < L { product >> bits } else { 0 }, step + 1);
        }
        (table[i], i) = (weight, i + 1);
    }
    table
}

/// The same modulo `n` and divided by Montgomery's radix, with their quotients `weight * 2^64 / n`.
#[derive(Clone, Copy)]
pub(super) struct Weights(pub(super) [u64; MOST + 1], pub(super) [u64; MOST + 1]);

impl Weights {
    pub(super) fn new(m: &Modulus, primes: &[u64]) -> Self {
        let (mut weights, count) =
            ([runtime::decode(m, u64::from(m.n > 1)); MOST + 1], primes.len());
        for (j, &q) in primes.iter().enumerate() {
            for (_, weight) in weights[..=count].iter_mut().enumerate().filter(|(i, _)| *i != j) {
                *weight = mul_mod(*weight, q, m.n);
            }
        }
        weights[count] = runtime::sub(m, 0, weights[count]);
        Self(weights, weights.map(|weight| div_wide(weight, 0, m.n).0))
    }

    /// The residue of a column's `y_i` and `k`, for a modulus that is too long for the lanes.
    #[inline(always)]
    pub(super) fn combine(&self, m: &Modulus, digits: &[u64]) -> u64 {
        let sum: u128 =
            digits.iter().zip(self.0).map(|(&y, w)| u128::from(y) * u128::from(w)).sum();
        runtime::remainder(m, (sum >> 64) as u64, sum as u64)
    }
}

/// Cells on their way into a row, which goes on to a whole vector.
pub(super) struct Scatter<'a, C, R> {
    pub(super) cells: &'a [C],
    /// The cells' modulus; zero for full words.
    pub(super) n: u64,
    pub(super) q: u64,
    pub(super) row: &'a mut [R],
    /// Whether the row already holds values, to which these are added.
    pub(super) adds: bool,
}

/// The `y_i`, a row for each prime. The rows go on to a whole vector.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, R> {
    pub(super) cells: &'a [R],
    pub(super) stride: usize,
    pub(super) count: usize,
}

/// Columns on their way to stored residues. The length is a multiple of the lanes.
pub(super) struct Gather<'a, C, R> {
    pub(super) modulus: &'a Modulus,
    /// `None` where the modulus is itself the only prime.
    pub(super) weights: Option<&'a Weights>,
    pub(super) rows: Rows<'a, R>,
    pub(super) length: usize,
    pub(super) cells: PhantomData<C>,
}

/// The columns that are turned into natural numbers at a time.
pub(super) const BATCH: usize = 64;

/// A batch of columns on its way to natural numbers of three digits, a plane for each digit.
pub(super) struct Lifting<'a, R> {
    pub(super) rows: Rows<'a, R>,
    pub(super) length: usize,
    /// Those of a digit: 64 for narrow primes, and from 53 on for wide ones.
    pub(super) bits: u32,
    pub(super) digits: &'a mut [[u64; BATCH]; 3],
}
