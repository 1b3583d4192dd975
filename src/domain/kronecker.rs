//! Kronecker substitution: integer polynomials as their values at a power of two.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::small::both;
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::kernel::convolve::{antidiagonal, convolve, convolve_floats};
use crate::kernel::modulus::Modulus;
use crate::kernel::{naturals, ntt};
use crate::structure::{CommutativeRing, bulk};
use crate::thresholds::kernel::{LONG_KRONECKER, many_primes_from};
use crate::thresholds::poly::{
    FLOAT_PRODUCT, RESIDUE_PRODUCT, STACK_PRODUCT, WORD_SCHOOLBOOK, kronecker_pays,
};

fn height_bits(f: &[Integer]) -> usize {
    f.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The number of terms, and the mean words of their coefficients.
fn bulkiness(f: &[Integer]) -> (usize, usize) {
    let terms = f.iter().filter(|c| !c.is_zero()).count();
    (terms, f.iter().map(|c| c.words().len()).sum::<usize>().div_ceil(terms.max(1)))
}

/// A width in which the product's coefficients fit, with their signs.
fn product_width(a: &[Integer], b: &[Integer]) -> usize {
    height_bits(a) + height_bits(b) + a.len().min(b.len()).ilog2() as usize + 2
}

pub(super) fn multiply(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let shorter = a.len().min(b.len());
    if shorter < 2 {
        return bulk::schoolbook(a, b);
    }
    if let Some(product) = multiply_words(a, b) {
        return product;
    }
    let (width, length) = (product_width(a, b), a.len() + b.len() - 1);
    let ((a_terms, a_words), (b_terms, b_words)) = (bulkiness(a), bulkiness(b));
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

/// The product in machine words, where the coefficients fit them and that is faster.
fn multiply_words(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    // Long coefficients mostly show at once, which saves measuring them twice.
    a[0].to_i64().and(b[0].to_i64())?;
    let shorter = a.len().min(b.len());
    if let Some(product) = multiply_on_the_stack(a, b) {
        return Some(product);
    }
    let width = (shorter >= RESIDUE_PRODUCT.start).then(|| product_width(a, b));
    if width.is_some_and(|width| width <= 53) && shorter < FLOAT_PRODUCT {
        let float = |c: &Integer| c.to_i64().unwrap_or(0) as f64;
        let product = convolve_floats(a.iter().map(float), b.iter().map(float));
        return Some(product.iter().map(|&c| (c as i64).into()).collect());
    }
    // Only the transform prime gets by with one transform.
    let modulus = match width {
        Some(..30) => Some(u64::from(ntt::FIRST_PRIME)),
        Some(width @ 30..63) if shorter < RESIDUE_PRODUCT.end => Some(1 << width),
        _ => None,
    };
    if let Some(n) = modulus {
        let residue = |c: &Integer| {
            let c = c.to_i64().expect("the width is less than a word");
            (c + (c >> 63 & n as i64)) as u64
        };
        let [a, b] = both([a, b], |f| f.iter().map(residue).collect::<Vec<_>>());
        let signed = |r: u64| Integer::from(r as i64 - if r > n / 2 { n as i64 } else { 0 });
        return Some(convolve(&Modulus::plain(n), &a, &b)?.into_iter().map(signed).collect());
    }
    (shorter < WORD_SCHOOLBOOK).then_some(())?;
    let mut words = Vec::with_capacity(a.len() + b.len());
    for c in a.iter().chain(b) {
        words.push(c.to_i64()?);
    }
    let (a, b) = words.split_at(a.len());
    let coefficient = |k: usize| {
        let (mut sum, mut overflows) = (0i128, 0i64);
        for (&x, &y) in antidiagonal(a, b, k) {
            let wrapped;
            (sum, wrapped) = sum.overflowing_add(i128::from(x) * i128::from(y));
            if wrapped {
                overflows += if sum < 0 { 1 } else { -1 };
            }
        }
        if overflows == 0 {
            sum.into()
        } else {
            (Integer::from(overflows) << 128) + Integer::from(sum)
        }
    };
    Some((0..words.len() - 1).map(coefficient).collect())
}

/// The product of short polynomials, if its coefficients fit two words.
fn multiply_on_the_stack(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    (a.len().max(b.len()) <= STACK_PRODUCT).then_some(())?;
    let (mut words, mut bits) = ([[0i64; STACK_PRODUCT]; 2], 0);
    for (words, f) in words.iter_mut().zip([a, b]) {
        let mut height = 0;
        for (word, c) in words.iter_mut().zip(f) {
            *word = c.to_i64()?;
            height |= word.unsigned_abs();
        }
        bits += u64::BITS - height.leading_zeros();
    }
    let (a, b, length) = (&words[0][..a.len()], &words[1][..b.len()], a.len() + b.len() - 1);
    match bits + STACK_PRODUCT.ilog2() {
        ..64 => {
            let sum = |k| antidiagonal(a, b, k).map(|(x, y)| x * y).sum::<i64>();
            Some((0..length).map(|k| sum(k).into()).collect())
        }
        64..128 => {
            let product = |(&x, &y): (&i64, &i64)| i128::from(x) * i128::from(y);
            Some(
                (0..length)
                    .map(|k| antidiagonal(a, b, k).map(product).sum::<i128>().into())
                    .collect(),
            )
        }
        _ => None,
    }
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
        // Polynomials that fit the width are equal if their values are.
        if quotient[length].is_zero() && product_width(&quotient, b) <= width {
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
