//! Products of long natural numbers, and of polynomials in words.

use alloc::vec::Vec;

use super::crt::{BATCH, Lifting};
use super::family::{Family, Kind, in_family};
use super::{Pinned, Plan, Residues};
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
    // Each column lies one digit above the last.
    let (mut low, mut middle) = (0u128, 0u64);
    let mut product = plan.naturals(&residues, m + n - 1, bits, |digits| {
        let sum = low + u128::from(digits[0]);
        (low, middle) = ((sum >> bits) + u128::from(digits[1]) + u128::from(middle), digits[2]);
        sum as u64 & u64::MAX >> (64 - bits)
    });
    product.push(low as u64);
    if bits < 64 {
        join(&mut product, bits);
        product.truncate(a.len() + b.len());
    }
    Some(product)
}

/// The product of polynomials whose coefficients are at most `largest`, which has 60 bits or more.
/// `each` is given the three words of each coefficient in turn. `None` past the longest transform.
pub(crate) fn multiply_exactly<T>(
    [a, b]: [&[u64]; 2],
    largest: u64,
    each: impl FnMut([u64; 3]) -> T,
) -> Option<Vec<T>> {
    let length = a.len() + b.len() - 1;
    let plan = Plan::exact(largest as f64, length, a.len().min(b.len()))?;
    Some(plan.naturals(&plan.product_residues(a, b), length, 64, each))
}

impl Plan {
    /// Maps each column as three digits of so many bits. The result has room for one more value.
    #[inline(always)]
    fn naturals<T>(
        &self,
        residues: &Residues,
        count: usize,
        bits: u32,
        mut each: impl FnMut([u64; 3]) -> T,
    ) -> Vec<T> {
        let (mut values, mut digits) = (Vec::with_capacity(count + 1), [[0; BATCH]; 3]);
        for start in (0..count).step_by(BATCH) {
            let length = BATCH.min(count - start);
            in_family!(self.kind, |A| {
                let rows = self.rows(residues, start);
                A::naturals(self.level, Lifting { rows, length, bits, digits: &mut digits });
            });
            values.extend((0..length).map(|j| each([digits[0][j], digits[1][j], digits[2][j]])));
        }
        values
    }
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
