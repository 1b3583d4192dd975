//! Products of long natural numbers.

use alloc::vec;
use alloc::vec::Vec;

use super::family::{Family, Kind, in_family};
use super::{Pinned, Plan};
use crate::kernel::naturals::window;

/// The product of two natural numbers in words; `None` past the longest transform.
pub(crate) fn multiply_words(a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
    // Three wide primes hold sums of up to 2^14 products of words. Longer sums take shorter digits.
    let bits = (141 - a.len().min(b.len()).ilog2()) / 2;
    let level = Pinned::current();
    let has_wide_primes = level.has_ifma() || level.prefers_doubles();
    let shortened = (bits < 64 && has_wide_primes).then(|| in_digits(a, b, bits));
    shortened.flatten().or_else(|| in_digits(a, b, 64))
}

fn in_digits(a: &[u64], b: &[u64], bits: u32) -> Option<Vec<u64>> {
    let [m, n] = [a, b].map(|words| (64 * words.len() as u64).div_ceil(bits.into()) as usize);
    let plan = Plan::exact((u64::MAX >> (64 - bits)) as f64, m + n - 1, m.min(n))?;
    let residues = if bits == 64 {
        plan.product_residues(a, b)
    } else {
        (plan.kind != Kind::Narrow).then_some(())?;
        let digits = regrouped(a, bits);
        let others = if core::ptr::eq(a, b) { &digits } else { &regrouped(b, bits) };
        plan.product_residues(&digits, others)
    };
    let mut product = vec![0; m + n];
    let out = &mut product[..m + n - 1];
    product[m + n - 1] =
        in_family!(plan.kind, |A| A::naturals(plan.level, plan.rows(&residues, 0), out, bits));
    if bits < 64 {
        join(&mut product, bits);
        product.truncate(a.len() + b.len());
    }
    Some(product)
}

/// The same number in digits of fewer bits than a word.
fn regrouped(words: &[u64], bits: u32) -> Vec<u64> {
    let (mask, bits) = (u64::MAX >> (64 - bits), bits as usize);
    (0..(64 * words.len()).div_ceil(bits)).map(|i| window(words, i * bits) as u64 & mask).collect()
}

/// Undoes [`regrouped`] in place, as far as whole words go.
fn join(digits: &mut [u64], bits: u32) {
    let (mut word, mut filled, mut count) = (0, 0, 0);
    for i in 0..digits.len() {
        let digit = digits[i];
        word |= digit << filled;
        filled += bits;
        if filled >= 64 {
            filled -= 64;
            (digits[count], word, count) = (word, digit >> (bits - filled), count + 1);
        }
    }
}
