//! Montgomery arithmetic on a fixed number of words, free of branches on the operands.

use core::hint::select_unpredictable as select;

use super::word::inverse_mod_radix;

/// An odd modulus of `L` words, least first. A residue `x` is stored as `x * 2^(64 L)`.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<const L: usize> {
    pub(crate) n: [u64; L],
    /// -1/n mod 2^64.
    factor: u64,
}

#[inline(always)]
pub(crate) fn add_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let (mut sum, mut carry) = ([0; L], false);
    for i in 0..L {
        (sum[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (sum, carry)
}

#[inline(always)]
pub(crate) fn sub_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], bool) {
    let (mut difference, mut borrow) = ([0; L], false);
    for i in 0..L {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

#[inline(always)]
fn select_words<const L: usize>(condition: bool, yes: &[u64; L], no: &[u64; L]) -> [u64; L] {
    let mut chosen = [0; L];
    for i in 0..L {
        chosen[i] = select(condition, yes[i], no[i]);
    }
    chosen
}

impl<const L: usize> Montgomery<L> {
    pub(crate) const fn new(n: [u64; L]) -> Self {
        Self { n, factor: inverse_mod_radix(n[0]).wrapping_neg() }
    }

    /// `x + carry * 2^(64 L)` modulo `n`, for a value below `2n`.
    #[inline(always)]
    fn reduce_once(&self, x: &[u64; L], carry: bool) -> [u64; L] {
        let (lower, borrow) = sub_words(x, &self.n);
        select_words(borrow & !carry, x, &lower)
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let (sum, carry) = add_words(a, b);
        self.reduce_once(&sum, carry)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        let (difference, borrow) = sub_words(a, b);
        add_words(&difference, &select_words(borrow, &self.n, &[0; L])).0
    }

    /// `a * b / 2^(64 L) mod n` for `a < n` and any `b`, reducing after each word of `b`.
    #[inline(always)]
    pub(crate) fn mul(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        // With a spare top bit, the running value never needs another word.
        let is_full = self.n[L - 1] >> 63 == 1;
        let (mut t, mut overflow) = ([0u64; L], false);
        for &digit in b {
            let (low, mut product_carry) = a[0].carrying_mul(digit, t[0]);
            let q = low.wrapping_mul(self.factor);
            let (_, mut reduction_carry) = q.carrying_mul(self.n[0], low);
            for j in 1..L {
                let word;
                (word, product_carry) = a[j].carrying_mul_add(digit, t[j], product_carry);
                (t[j - 1], reduction_carry) = q.carrying_mul_add(self.n[j], word, reduction_carry);
            }
            (t[L - 1], overflow) = product_carry.carrying_add(reduction_carry, is_full & overflow);
        }
        self.reduce_once(&t, is_full & overflow)
    }
}
