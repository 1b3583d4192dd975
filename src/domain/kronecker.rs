//! Kronecker substitution: integer polynomials as their values at a power of two.

use alloc::vec;
use alloc::vec::Vec;

use super::word_poly::{self, width_for};
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::kernel::convolve::antidiagonal;
use crate::kernel::{naturals, ntt};
use crate::structure::{CommutativeRing, bulk};
use crate::thresholds::kernel::{LONG_KRONECKER, many_primes_from};
use crate::thresholds::poly::kronecker_pays;

/// The number of terms, the mean words of their coefficients, and the bits of the longest.
fn bulkiness(f: &[Integer]) -> [usize; 3] {
    let (mut terms, mut total, mut longest) = (0, 0, (0, 0));
    for words in f.iter().map(Integer::words) {
        let Some(&top) = words.last() else { continue };
        (terms, total, longest) = (terms + 1, total + words.len(), longest.max((words.len(), top)));
    }
    let bits = (64 * longest.0).saturating_sub(longest.1.leading_zeros() as usize);
    [terms, total.div_ceil(terms.max(1)), bits]
}

fn height_bits(f: &[Integer]) -> usize {
    bulkiness(f)[2]
}

pub(super) fn multiply(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let shorter = a.len().min(b.len());
    if shorter < 2 {
        return bulk::schoolbook(a, b);
    }
    if let Some(product) = word_poly::multiply(a, b) {
        return product;
    }
    let ([a_terms, a_words, a_bits], [b_terms, b_words, b_bits]) = (bulkiness(a), bulkiness(b));
    let (width, length) = (width_for(a_bits + b_bits, shorter), a.len() + b.len() - 1);
    let is_a_sparser = a_terms as f64 / (a.len() as f64) < b_terms as f64 / b.len() as f64;
    let (sparse, terms, dense) = if is_a_sparser { (a, a_terms, b) } else { (b, b_terms, a) };
    if !kronecker_pays(terms.saturating_mul(dense.len()), [a_words, b_words], length, width) {
        if 2 * terms < sparse.len() {
            return bulk::schoolbook(sparse, dense);
        }
        let mut sums = Sums::default();
        return (0..length).map(|k| sums.of_products(antidiagonal(a, b, k))).collect();
    }
    if shorter >= many_primes_from(width)
        && let Some(product) = multiply_by_primes(a, b, width)
    {
        return product;
    }
    let x = Substituted::new(a, width);
    let y = if core::ptr::eq(a, b) { &x } else { &Substituted::new(b, width) };
    // Long values go to the transforms as they are, which saves copying them in and out.
    if x.words.len().min(y.words.len()) >= LONG_KRONECKER
        && let Some(words) = ntt::multiply_words(&x.words, &y.words)
    {
        return unpack(x.is_negative != y.is_negative, &words, width, length);
    }
    let product = x.value() * y.value();
    unpack(product.is_negative(), &product.words(), width, length)
}

fn multiply_by_primes(a: &[Integer], b: &[Integer], width: usize) -> Option<Vec<Integer>> {
    let [first, second] = [a, b].map(|f| move |i: usize| (f[i].is_negative(), f[i].words()));
    let x = ntt::Coefficients { length: a.len(), bits: height_bits(a), get: &first };
    let y = ntt::Coefficients { length: b.len(), bits: height_bits(b), get: &second };
    let mut product = Vec::with_capacity(a.len() + b.len() - 1);
    let mut push =
        |is_negative: bool, words: &[u64]| product.push(Integer::from_words(is_negative, words));
    ntt::multiply_coefficients(&x, (!core::ptr::eq(a, b)).then_some(&y), width, &mut push)?;
    Some(product)
}

/// The exact quotient of `a` by a `b` that is no longer, if there is one.
pub(crate) fn divide(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let length = a.len() + 1 - b.len();
    _ = a[a.len() - 1].checked_div(&b[b.len() - 1])?;
    let mut width = height_bits(a).max(height_bits(b)) + a.len().ilog2() as usize + 8;
    // A true quotient obeys Mignotte's bound, and so passes the test below at this width.
    let sufficient = 2 * width + length;
    loop {
        let value =
            Substituted::new(a, width).value().checked_div(&Substituted::new(b, width).value())?;
        let quotient = unpack(value.is_negative(), &value.words(), width, length + 1);
        let bits = height_bits(&quotient) + height_bits(b);
        // Polynomials that fit the width are equal if their values are.
        if quotient[length].is_zero() && width_for(bits, b.len().min(length + 1)) <= width {
            return Some(quotient.into_iter().take(length).collect());
        }
        if width >= sufficient {
            return None;
        }
        width *= 2;
    }
}

/// `f(2^width)`, for coefficients that fit the width.
struct Substituted {
    is_negative: bool,
    words: Vec<u64>,
}

impl Substituted {
    fn new(f: &[Integer], width: usize) -> Self {
        let length = (f.len() * width).div_ceil(64) + 2;
        let is_negative = f.iter().rfind(|c| !c.is_zero()).is_some_and(Integer::is_negative);
        // The terms with the sign of the leading one, and the others.
        let mut parts = [vec![0u64; length], Vec::new()];
        for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let part = &mut parts[usize::from(c.is_negative() != is_negative)];
            part.resize(length, 0);
            let (start, shift) = (i * width / 64, (i * width % 64) as u32);
            for (j, &word) in c.words().iter().enumerate() {
                part[start + j] |= word << shift;
                part[start + j + 1] = word.unbounded_shr(64 - shift);
            }
        }
        let [mut words, others] = parts;
        naturals::subtract(&mut words, &others);
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
        Self { is_negative, words }
    }

    fn value(&self) -> Integer {
        Integer::from_words(self.is_negative, &self.words)
    }
}

/// The first `count` digits of an integer in base `2^width`, each in the symmetric range.
fn unpack(is_opposite: bool, words: &[u64], width: usize, count: usize) -> Vec<Integer> {
    let word = |index: usize| words.get(index).copied().unwrap_or(0);
    let mut digit = vec![0u64; width / 64 + 1];
    let (top, mask) = (width / 64, (1u64 << (width % 64)) - 1);
    let mut borrowed = false;
    let next = |i: usize| {
        let (start, shift) = (i * width / 64, (i * width % 64) as u32);
        for (j, slot) in digit.iter_mut().enumerate() {
            *slot = word(start + j) >> shift | word(start + j + 1).unbounded_shl(64 - shift);
        }
        let is_negative = digit[(width - 1) / 64] >> ((width - 1) % 64) & 1 == 1;
        if is_negative {
            digit.iter_mut().for_each(|slot| *slot = !*slot);
        }
        digit[top] &= mask;
        // A negative digit is -(complement + 1); a borrow from the digit below adds one.
        let mut carry = is_negative != borrowed;
        for slot in &mut digit {
            (*slot, carry) = slot.overflowing_add(carry.into());
        }
        borrowed = is_negative;
        Integer::from_words(is_negative != is_opposite, &digit)
    };
    (0..count).map(next).collect()
}
