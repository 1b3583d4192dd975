//! The product of matrices of residues, with the reduction delayed to the end of long sums.

#[cfg(feature = "polynomials")]
mod doubles;
#[cfg(feature = "polynomials")]
mod narrow;
#[cfg(feature = "polynomials")]
mod packed;
#[cfg(feature = "polynomials")]
mod strassen;
#[cfg(feature = "polynomials")]
mod wide;

#[cfg(feature = "polynomials")]
pub(crate) use doubles::in_doubles;

use super::accumulate::reduce_sum;
use super::cell::Cell;
use super::modulus::{Modulus, runtime};
use super::slices;
use crate::thresholds::matrix::AXPY_PRODUCT;

/// The sizes in `c += a * b`, for matrices that lie by rows in slices. A stride is the distance
/// between the starts of two rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ProductShape {
    /// Rows of `a` and of `c`.
    pub rows: usize,
    /// Columns of `a`, and rows of `b`.
    pub inner: usize,
    /// Columns of `b` and of `c`.
    pub columns: usize,
    /// The stride of `a`.
    pub a_stride: usize,
    /// The stride of `b`.
    pub b_stride: usize,
    /// The stride of `c`.
    pub c_stride: usize,
}

impl ProductShape {
    /// The shape for matrices without gaps between their rows.
    pub const fn new(rows: usize, inner: usize, columns: usize) -> Self {
        Self { rows, inner, columns, a_stride: inner, b_stride: columns, c_stride: columns }
    }
}

/// The stored residue of a sum of products of any words, with one reduction. Variable-time.
#[inline(always)]
pub(crate) fn sum_of_products(m: &Modulus, terms: impl Iterator<Item = (u64, u64)>) -> u64 {
    let (mut high, mut low) = (0u64, 0u128);
    for (a, b) in terms {
        let (sum, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (high, low) = (high + u64::from(carry), sum);
    }
    reduce_short_sum(m, high, low)
}

/// [`reduce_sum`], which is quicker the fewer words the sum has. Variable-time.
#[inline(always)]
pub(crate) fn reduce_short_sum(m: &Modulus, high: u64, low: u128) -> u64 {
    if high == 0 && low >> 64 == 0 {
        return runtime::decode(m, m.word_remainder(low as u64));
    }
    if high >= m.n {
        return reduce_sum(m, high, low);
    }
    let middle = (low >> 64) as u64;
    let top = if high == 0 && middle < m.n { middle } else { runtime::remainder(m, high, middle) };
    runtime::decode(m, runtime::remainder(m, top, low as u64))
}

/// `c += a * b`.
pub(crate) fn add_product<C: Cell>(
    m: &Modulus,
    c: &mut [C],
    a: &[C],
    b: &[C],
    shape: ProductShape,
) {
    let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
    if rows == 0 || inner == 0 || columns == 0 {
        return;
    }
    #[cfg(feature = "polynomials")]
    if packed::repays(m, shape) {
        return packed::add_product(m, c, a, b, shape);
    }
    let sums_fit = m.sums_fit_a_word(inner as u64);
    for i in 0..rows {
        let (c, a) = (&mut c[i * c_stride..][..columns], &a[i * a_stride..][..inner]);
        if columns >= AXPY_PRODUCT {
            (0..inner).for_each(|k| slices::axpy(m, c, a[k], &b[k * b_stride..][..columns]));
            continue;
        }
        if sums_fit {
            let mut sums = [0; AXPY_PRODUCT];
            for (k, a) in a.iter().map(|a| a.get(m.n)).enumerate() {
                let row = &b[k * b_stride..][..columns];
                sums.iter_mut().zip(row).for_each(|(sum, b)| *sum += a * b.get(m.n));
            }
            for (c, sum) in c.iter_mut().zip(sums) {
                *c = C::of(runtime::add(m, c.get(m.n), reduce_short_sum(m, 0, sum.into())), m.n);
            }
            continue;
        }
        for (j, c) in c.iter_mut().enumerate() {
            let terms =
                a.iter().enumerate().map(|(k, a)| (a.get(m.n), b[k * b_stride + j].get(m.n)));
            *c = C::of(runtime::add(m, c.get(m.n), sum_of_products(m, terms)), m.n);
        }
    }
}

/// The length of the primes with which a multi-modular algorithm gains bits the fastest.
#[cfg(feature = "polynomials")]
pub(crate) fn best_prime_bits() -> u32 {
    if super::level() == super::Level::Avx512 { 51 } else { 29 }
}
