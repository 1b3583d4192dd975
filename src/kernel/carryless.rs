//! Products of short binary polynomials and their reduction, free of branches on the operands.

use super::carry::{Double, IS_NARROW, Limb, mul_limbs};
use super::simd::Simd;

/// The carry-less product without the instruction: with the bits spread apart, the carries of
/// integer products cannot reach the next bit that counts.
#[inline(always)]
fn limb_product(a: Limb, b: Limb) -> Double {
    const GAP: usize = if IS_NARROW { 4 } else { 5 };
    const COMB: Double = {
        let (mut comb, mut bit) = (0, 0);
        while bit < Double::BITS as usize {
            (comb, bit) = (comb | 1 << bit, bit + GAP);
        }
        comb
    };
    let part = |x: Limb, i: usize| x & (COMB << i) as Limb;
    (0..GAP).fold(0, |product, k| {
        let term = |i: usize| mul_limbs(part(a, i), part(b, (GAP + k - i) % GAP));
        product | (0..GAP).fold(0, |sum, i| sum ^ term(i)) & COMB << k
    })
}

/// The carry-less product of two words, by Karatsuba's identity where they are two limbs each.
#[inline(always)]
#[allow(clippy::useless_conversion, reason = "a limb has 32 bits on some targets")]
pub(crate) fn by_integer_products(a: u64, b: u64) -> u128 {
    let product = |a: u64, b: u64| u128::from(limb_product(a as Limb, b as Limb));
    if !IS_NARROW {
        return product(a, b);
    }
    let (low, high) = (product(a, b), product(a >> 32, b >> 32));
    low ^ (low ^ high ^ product(a ^ a >> 32, b ^ b >> 32)) << 32 ^ high << 64
}

/// `sum += a * b`.
#[inline(always)]
pub(crate) fn add_short_product<S: Simd>(s: S, sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            let product = s.carryless_word(a, b);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

/// Barrett's reduction modulo `x^degree + tail`.
#[derive(Clone, Copy)]
pub(crate) struct Reducer<'a> {
    pub(crate) degree: usize,
    pub(crate) tail: &'a [u64],
    /// floor(x^(2 degree) / modulus), without its leading term.
    pub(crate) quotient: &'a [u64],
}

impl Reducer<'_> {
    #[inline(always)]
    fn high<const W: usize>(self, wide: &[u64]) -> [u64; W] {
        let (start, shift, mut high) = (self.degree / 64, self.degree as u32 % 64, [0; W]);
        for i in 0..self.degree.div_ceil(64) {
            high[i] = wide[start + i] >> shift
                | if shift > 0 { wide[start + i + 1] << (64 - shift) } else { 0 };
        }
        high
    }

    /// The remainder of a polynomial of degree below `2 * degree`.
    #[inline(always)]
    pub(crate) fn reduce<S: Simd, const W: usize>(self, s: S, mut wide: [[u64; W]; 2]) -> [u64; W] {
        let (words, mut estimate) = (self.degree.div_ceil(64), [[0; W]; 2]);
        let mut quotient = self.high::<W>(wide.as_flattened());
        add_short_product(s, estimate.as_flattened_mut(), &quotient[..words], self.quotient);
        let correction = self.high::<W>(estimate.as_flattened());
        for i in 0..words {
            quotient[i] ^= correction[i];
        }
        add_short_product(s, wide.as_flattened_mut(), &quotient[..words], self.tail);
        wide[0][words - 1] &= u64::MAX >> (64 * words - self.degree);
        wide[0]
    }
}
