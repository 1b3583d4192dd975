//! The search for the first of many monomials that divides another, 64 of them at a time.

use alloc::vec;
use alloc::vec::Vec;

use crate::ideal::pairs;

/// Exponents that are told apart. The last stands for all the higher ones.
const LEVELS: usize = 16;

pub(super) struct Divisors<'a> {
    monomials: Vec<&'a [u32]>,
    /// For each 64 monomials, each variable and each exponent, those in which it is no higher.
    within: Vec<[u64; LEVELS]>,
}

fn level(exponent: u32) -> usize {
    (exponent as usize).min(LEVELS - 1)
}

impl<'a> Divisors<'a> {
    pub(super) fn new(monomials: Vec<&'a [u32]>, variables: usize) -> Self {
        let mut within = vec![[0; LEVELS]; monomials.len().div_ceil(64) * variables];
        for (index, monomial) in monomials.iter().enumerate() {
            for (sets, &e) in within[index / 64 * variables..].iter_mut().zip(*monomial) {
                sets[level(e)] |= 1 << (index % 64);
            }
        }
        for sets in &mut within {
            (1..LEVELS).for_each(|e| sets[e] |= sets[e - 1]);
        }
        Self { monomials, within }
    }

    pub(super) fn first(&self, multiple: &[u32]) -> Option<usize> {
        for (word, monomials) in self.monomials.chunks(64).enumerate() {
            let sets = self.within[word * multiple.len()..].iter().zip(multiple);
            let mut left = sets.fold(u64::MAX, |left, (sets, &e)| left & sets[level(e)]);
            while left != 0 {
                let index = left.trailing_zeros() as usize;
                if pairs::divides(monomials[index], multiple) {
                    return Some(64 * word + index);
                }
                left &= left - 1;
            }
        }
        None
    }
}
