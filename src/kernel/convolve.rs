//! Products of polynomials with word coefficients.

use alloc::vec;
use alloc::vec::Vec;

use super::accumulate::{self, Accumulating, Accumulator, Finisher, MAX_TERMS};
use super::binary_poly;
use super::cell::Cell;
use super::modulus::Modulus;
use super::ntt::Plan;
use super::short_poly;
use super::simd::{self, Kernel, MAX_LANES, Simd};
use crate::thresholds::kernel::{BINARY_NTT, NTT_IMBALANCE, transform_from, vector_product_from};

/// The product of two non-empty polynomials; `None` where the caller should split the longer one.
pub(crate) fn convolve<C: Cell>(m: &Modulus, a: &[C], b: &[C]) -> Option<Vec<C>> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let length = a.len() + b.len() - 1;
    let has_ifma = super::level() == super::Level::Avx512;
    if length <= short_poly::ROOM && short.len() * long.len() < vector_product_from(m.n, has_ifma) {
        return Some(short_poly::multiply(m, short, long));
    }
    if m.n == 2 && short.len() < BINARY_NTT {
        return Some(binary_poly::unpack(
            &binary_poly::multiply(&binary_poly::pack(a), &binary_poly::pack(b)),
            length,
        ));
    }
    // The harmonic mean weighs the quadratic cost against the linear one.
    let mean = short.len().saturating_mul(long.len()).saturating_mul(2) / (length + 1);
    if mean < crossover(m, length) && short.len() <= MAX_TERMS {
        return Some(simd::run(Schoolbook(m, short, long)));
    }
    if long.len() > NTT_IMBALANCE * short.len() {
        return None;
    }
    Some(Plan::modular(m, length, short.len())?.product(a, b))
}

/// The pairs whose products add up to coefficient `k` of a product.
#[inline(always)]
pub(crate) fn antidiagonal<'a, T>(
    a: &'a [T],
    b: &'a [T],
    k: usize,
) -> impl Iterator<Item = (&'a T, &'a T)> {
    let (first, last) = ((k + 1).saturating_sub(b.len()), k.min(a.len() - 1));
    a[first..last + 1].iter().zip(b[k - last..k + 1 - first].iter().rev())
}

/// The operand length from which transforms pay, for results of this length.
pub(crate) fn crossover(m: &Modulus, length: usize) -> usize {
    transform_from(m.n, Plan::is_direct(m.n, length), super::level() == super::Level::Avx512)
}

struct Schoolbook<'a, C>(&'a Modulus, &'a [C], &'a [C]);

impl<C: Cell> Kernel for Schoolbook<'_, C> {
    type Output = Vec<C>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<C> {
        accumulate::for_residues(s, self.0.n, self)
    }
}

impl<S: Simd, C: Cell> Accumulating<S> for Schoolbook<'_, C> {
    type Output = Vec<C>;

    /// Each block of the product stays in registers while the short operand passes by.
    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) -> Vec<C> {
        const PAD: usize = 2 * MAX_LANES;
        let Self(m, short, long) = self;
        let width = if S::IFMA { 2 } else { 4 / A::LIMBS };
        let (block, length) = (width * S::LANES, short.len() + long.len() - 1);
        let mut padded = Vec::with_capacity(long.len() + 2 * PAD);
        padded.extend([0; PAD]);
        padded.extend(long.iter().map(|cell| cell.get(m.n)));
        padded.extend([0; PAD]);
        let finisher = Finisher::new::<A>(s, m);
        let mut product = vec![C::of(0, m.n); length.next_multiple_of(block)];
        for (index, out) in product.chunks_exact_mut(block).enumerate() {
            let start = index * block;
            let (first, end) =
                ((start + 1).saturating_sub(long.len()), short.len().min(start + block));
            let windows = padded[PAD + start + 1 - end..PAD + start + block - first].windows(block);
            let mut sums = [A::zero(s); 4];
            for (c, window) in short[first..end].iter().rev().zip(windows) {
                let c = s.splat64(c.get(m.n));
                for (i, sum) in sums[..width].iter_mut().enumerate() {
                    sum.add_product(s, c, s.load(&window[i * S::LANES..]));
                }
            }
            for (i, sum) in sums[..width].iter().enumerate() {
                s.store_cells(&mut out[i * S::LANES..], finisher.finish::<A>(s, sum.limbs(s)), m.n);
            }
        }
        product.truncate(length);
        product
    }
}

/// The product of non-empty polynomials, which is exact if its sums fit the floats.
pub(crate) fn convolve_floats(
    a: impl ExactSizeIterator<Item = f64>,
    b: impl ExactSizeIterator<Item = f64>,
) -> Vec<f64> {
    let (lengths, length) = ([a.len(), b.len()], a.len() + b.len() - 1);
    let mut floats = Vec::with_capacity(2 * length + 3 * FLOATS + 1);
    floats.resize(length + FLOATS - 1, 0.0);
    floats.extend(a);
    floats.extend([0.0; FLOATS]);
    floats.extend(b);
    floats.extend([0.0; FLOATS]);
    let (product, factors) = floats.split_at_mut(length + FLOATS - 1);
    let (a, padded) = factors.split_at(lengths[0]);
    simd::run(FloatSchoolbook(product, a, padded));
    floats.truncate(length);
    floats
}

/// The coefficients that are summed at once.
const FLOATS: usize = 16;

/// Room for the product, one factor, and the other between zeros.
struct FloatSchoolbook<'a>(&'a mut [f64], &'a [f64], &'a [f64]);

impl Kernel for FloatSchoolbook<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(product, a, padded) = self;
        for (index, out) in product.as_chunks_mut::<FLOATS>().0.iter_mut().enumerate() {
            let (start, mut sums) = (index * FLOATS, [0.0; FLOATS]);
            let end = a.len().min(start + FLOATS);
            let first = (start + 2 * FLOATS).saturating_sub(padded.len()).min(end);
            let windows = padded[FLOATS + start + 1 - end..].array_windows::<FLOATS>();
            for (c, window) in a[first..end].iter().rev().zip(windows) {
                for lane in 0..FLOATS {
                    sums[lane] += c * window[lane];
                }
            }
            *out = sums;
        }
    }
}
