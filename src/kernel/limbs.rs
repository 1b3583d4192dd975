//! Montgomery arithmetic on a fixed number of words, free of branches on the operands.

#[cfg(target_arch = "x86_64")]
use super::adx;
use super::carry::{
    Carry, LIMBS_PER_WORD, Limb, add_words, carry_of, limbs_of, mul_add, sub_borrow, word_of,
};
use super::select::select;
use super::word::inverse_mod_radix;

/// An odd modulus of `L` words, least first. A residue `x` is stored as `x * 2^(64 L)`.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<const L: usize> {
    pub(crate) n: [u64; L],
    /// -1/n mod 2^64.
    pub(super) factor: u64,
}

/// A number in the target's own words; `as_flattened` lists them, least first.
pub(super) type Limbs<const L: usize> = [[Limb; LIMBS_PER_WORD]; L];

#[inline(always)]
pub(super) fn split<const L: usize>(words: &[u64; L]) -> Limbs<L> {
    let mut limbs = [[0; LIMBS_PER_WORD]; L];
    for i in 0..L {
        limbs[i] = limbs_of(words[i]);
    }
    limbs
}

#[inline(always)]
pub(super) fn join<const L: usize>(limbs: &Limbs<L>) -> [u64; L] {
    let mut words = [0; L];
    for i in 0..L {
        words[i] = word_of(limbs[i]);
    }
    words
}

#[inline(always)]
pub(crate) fn sub_words<const L: usize>(a: &[u64; L], b: &[u64; L]) -> ([u64; L], Carry) {
    let (mut difference, mut borrow) = ([0; L], Carry::default());
    for i in 0..L {
        (difference[i], borrow) = sub_borrow(a[i], b[i], borrow);
    }
    (difference, borrow)
}

#[inline(always)]
pub(super) fn select_words<const L: usize>(
    condition: Carry,
    yes: &[u64; L],
    no: &[u64; L],
) -> [u64; L] {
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
    pub(super) fn reduce_once(&self, x: &[u64; L], carry: Carry) -> [u64; L] {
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
        #[cfg(target_arch = "x86_64")]
        if let (Some(a), Some(n), false) = (a.as_array(), self.n.as_array(), is_full)
            && super::level::has_extension()
        {
            // SAFETY: the processor has the instructions, as just checked.
            let lazy = b.iter().fold([0; 4], |t, &digit| unsafe {
                adx::round_of_four(t, a, digit, n, self.factor)
            });
            let mut t = [0; L];
            t.copy_from_slice(&adx::reduce_four(lazy, n));
            return t;
        }
        #[cfg(target_arch = "x86_64")]
        if let (Some(a), Some(b), Some(n), false) =
            (a.as_array(), b.as_array(), self.n.as_array(), is_full)
            && super::level::has_extension()
        {
            let mut t = [0; L];
            // SAFETY: the processor has the instructions, as just checked.
            t.copy_from_slice(&adx::reduce_six(
                unsafe { adx::product_of_six(a, b, n, self.factor) },
                n,
            ));
            return t;
        }
        let (a, b, n, mut sum) = (split(a), split(b), split(&self.n), split(&[0; L]));
        let (a, n, t) = (a.as_flattened(), n.as_flattened(), sum.as_flattened_mut());
        let (last, mut overflow) = (L * LIMBS_PER_WORD - 1, 0);
        for &digit in b.as_flattened() {
            let (low, mut product_carry) = mul_add(a[0], digit, t[0], 0);
            let q = low.wrapping_mul(self.factor as Limb);
            let (_, mut reduction_carry) = mul_add(q, n[0], low, 0);
            for j in 1..last + 1 {
                let limb;
                (limb, product_carry) = mul_add(a[j], digit, t[j], product_carry);
                (t[j - 1], reduction_carry) = mul_add(q, n[j], limb, reduction_carry);
            }
            (t[last], overflow) = match is_full {
                true => mul_add(overflow, 1, product_carry, reduction_carry),
                false => (product_carry.wrapping_add(reduction_carry), 0),
            };
        }
        self.reduce_once(&join(&sum), carry_of(overflow))
    }

    /// The product of `a < n` with itself, taken `count` times over.
    #[inline(always)]
    pub(crate) fn squares(&self, mut a: [u64; L], count: usize) -> [u64; L] {
        #[cfg(target_arch = "x86_64")]
        if let (Some(&x), Some(n), 3..) =
            (a.as_array(), self.n.as_array(), self.n[L - 1].leading_zeros())
            && super::level::has_extension()
        {
            // SAFETY: the processor has the instructions, as just checked.
            let lazy = (0..count).fold(x, |x, _| unsafe { adx::square_of_six(x, n, self.factor) });
            a.copy_from_slice(&adx::reduce_six(lazy, n));
            return a;
        }
        for _ in 0..count {
            a = self.mul(&a, &a);
        }
        a
    }
}
