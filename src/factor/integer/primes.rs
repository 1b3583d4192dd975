//! The sieve of Eratosthenes.

use alloc::vec;
use alloc::vec::Vec;

pub(in crate::factor) struct Primes {
    /// One bit for each odd number, set for the composites.
    composites: Vec<u64>,
    end: usize,
}

impl Primes {
    /// Needs `end > 2`.
    pub(in crate::factor) fn below(end: usize) -> Self {
        let mut primes = Self { composites: vec![0; end / 128 + 1], end };
        for p in (3..=end.isqrt()).step_by(2) {
            if primes.has(p) {
                let multiples = (p * p..end).step_by(2 * p);
                multiples.for_each(|k| primes.composites[k / 128] |= 1 << (k / 2 % 64));
            }
        }
        primes
    }

    /// Whether an odd `n > 1` is one of them.
    pub(super) fn has(&self, n: usize) -> bool {
        n < self.end && self.composites[n / 128] >> (n / 2 % 64) & 1 == 0
    }

    pub(in crate::factor) fn iter(&self) -> impl Iterator<Item = usize> {
        core::iter::once(2).chain((3..self.end).step_by(2).filter(|&n| self.has(n)))
    }
}
