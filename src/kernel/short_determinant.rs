//! The determinant of a matrix so short that all the updates of an entry fit a word unreduced.

use alloc::vec;

use super::modulus::Modulus;
use super::simd::{self, Kernel, MAX_LANES, Simd};
use super::word::inverse_mod;

/// For `size` rows of plain residues modulo a prime; `None` if a sum could overflow.
pub(crate) fn determinant(m: &Modulus, words: &[u64], size: usize) -> Option<u64> {
    m.n.checked_mul(m.n)?.checked_mul(size as u64)?;
    Some(simd::run(Eliminate { m, words, size }))
}

struct Eliminate<'a> {
    m: &'a Modulus,
    words: &'a [u64],
    size: usize,
}

impl Kernel for Eliminate<'_> {
    type Output = u64;

    /// From the last row and column back, so that what is left always begins a vector.
    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> u64 {
        let Self { m, words, size } = self;
        let stride = size.next_multiple_of(MAX_LANES);
        let (mut rows, mut determinant) = (vec![0; size * stride], 1);
        for i in 0..size {
            rows[i * stride..][..size].copy_from_slice(&words[i * size..][..size]);
        }
        for k in (0..size).rev() {
            let is_pivot = |i: &usize| m.word_remainder(rows[i * stride + k]) != 0;
            let Some(found) = (0..=k).rev().find(is_pivot) else { return 0 };
            let (others, last) = rows.split_at_mut(k * stride);
            if found < k {
                others[found * stride..][..=k].swap_with_slice(&mut last[..=k]);
                determinant = m.n - determinant;
            }
            let (pivot, width) = (m.word_remainder(last[k]), k.next_multiple_of(S::LANES));
            determinant = m.word_remainder(determinant * pivot);
            if k == 0 {
                break;
            }
            let factor = m.n - inverse_mod(pivot, m.n).expect("the modulus is prime");
            for word in &mut last[..width] {
                *word = m.word_remainder(m.word_remainder(*word) * factor);
            }
            for row in others.chunks_exact_mut(stride) {
                let c = s.splat64(m.word_remainder(row[k]));
                for (y, x) in
                    row[..width].chunks_exact_mut(S::LANES).zip(last.chunks_exact(S::LANES))
                {
                    s.store(y, s.add64(s.load(y), s.mul_halves(c, s.load(x))));
                }
            }
        }
        determinant
    }
}
