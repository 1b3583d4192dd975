//! Products of short binary polynomials and their reduction, free of branches on the operands.

use super::simd::Simd;

/// The carry-less product without the instruction: with the bits spread five apart, the carries of
/// integer products cannot reach the next bit that counts.
#[inline(always)]
pub(crate) fn by_integer_products(a: u64, b: u64) -> u128 {
    const COMB: u128 = {
        let (mut comb, mut bit) = (0, 0);
        while bit < 128 {
            (comb, bit) = (comb | 1 << bit, bit + 5);
        }
        comb
    };
    let part = |x: u64, i: usize| u128::from(x & (COMB << i) as u64);
    (0..5).fold(0, |product, k| {
        product
            | (0..5).fold(0, |sum, i| sum ^ part(a, i).wrapping_mul(part(b, (5 + k - i) % 5)))
                & COMB << k
    })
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
        for (i, word) in high[..self.degree.div_ceil(64)].iter_mut().enumerate() {
            *word = wide[start + i] >> shift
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
