//! Long polynomials over GF(2), 64 coefficients to a word.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::cell::Cell;
use super::simd::{self, Kernel, MAX_LANES, Pinned, Simd};
use crate::base::checkpoint;
use crate::thresholds::kernel::{BINARY_KARATSUBA, BINARY_VECTORS};

#[inline(always)]
pub(crate) fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// Residues modulo 2 as bits.
pub(crate) fn pack<C: Cell>(cells: &[C]) -> Vec<u64> {
    let word =
        |cells: &[C]| cells.iter().enumerate().fold(0, |word, (i, cell)| word | cell.get(2) << i);
    cells.chunks(64).map(word).collect()
}

/// The first `length` bits as residues modulo 2.
pub(crate) fn unpack<C: Cell>(words: &[u64], length: usize) -> Vec<C> {
    (0..length).map(|i| C::of(words[i / 64] >> (i % 64) & 1, 2)).collect()
}

/// The `a.len() + b.len()` words of the product.
pub(crate) fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    add_product_part(&mut product, a, b, 0..a.len() + b.len());
    product
}

/// Adds the wanted words of the product to those of `sum`, and spoils its others.
pub(crate) fn add_product_part(sum: &mut [u64], a: &[u64], b: &[u64], wanted: Range<usize>) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let length = a.len() + b.len();
    let wanted = wanted.start..wanted.end.min(length);
    if wanted.is_empty() {
        return;
    }
    if short.len() <= BINARY_KARATSUBA {
        return by_pieces(sum, short, long, wanted);
    }
    if 3 * wanted.len() > 2 * length {
        return add_product(sum, a, b, &mut vec![0; 4 * long.len() + 256]);
    }
    // Of the four products of halves, a half of the whole needs one, and a half of two more.
    let halves = |f: &[u64]| [0..f.len() / 2, f.len() / 2..f.len()];
    for (i, j) in halves(a).into_iter().flat_map(|i| halves(b).map(|j| (i.clone(), j))) {
        let place = i.start + j.start;
        let wanted = wanted.start.saturating_sub(place)..wanted.end.saturating_sub(place);
        add_product_part(&mut sum[place..], &a[i], &b[j], wanted);
    }
}

fn by_pieces(sum: &mut [u64], short: &[u64], long: &[u64], wanted: Range<usize>) {
    for (i, piece) in long.chunks(2 * BINARY_KARATSUBA).enumerate() {
        let place = 2 * BINARY_KARATSUBA * i;
        let wanted = wanted.start.saturating_sub(place)..wanted.end.saturating_sub(place);
        Pinned::current().run_carryless(Schoolbook(&mut sum[place..], short, piece, wanted));
    }
}

fn add_product(sum: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    checkpoint();
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.len() <= BINARY_KARATSUBA {
        return by_pieces(sum, short, long, 0..a.len() + b.len());
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product(sum, short, long_low, scratch);
        return add_product(&mut sum[half..], short, long_high, scratch);
    }
    let (short_low, short_high) = short.split_at(half);
    let (buffer, scratch) = scratch.split_at_mut(2 * half);
    for (start, a, b) in [(0, short_low, long_low), (half, short_high, long_high)] {
        let part = &mut buffer[..a.len() + b.len()];
        part.fill(0);
        add_product(part, a, b, scratch);
        add(&mut sum[start..], part);
        add(&mut sum[start + half..], part);
    }
    let (short_folded, long_folded) = buffer.split_at_mut(half);
    for (folded, low, high) in
        [(&mut *short_folded, short_low, short_high), (&mut *long_folded, long_low, long_high)]
    {
        folded.copy_from_slice(low);
        add(folded, high);
    }
    add_product(&mut sum[half..], short_folded, long_folded, scratch);
}

/// The arguments of [`add_product_part`]. The longer factor has at most `2 * BINARY_KARATSUBA` words.
struct Schoolbook<'a>(&'a mut [u64], &'a [u64], &'a [u64], Range<usize>);

impl Kernel for Schoolbook<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(sum, short, long, wanted) = self;
        let few = BINARY_VECTORS[usize::from(S::LEVEL != super::Level::Avx2 || S::WIDE_CARRYLESS)];
        if S::LEVEL == super::Level::Portable || short.len() * long.len() < few {
            return super::carryless::add_short_product(s, sum, short, long);
        }
        let (mut padded, length) =
            ([0; 2 * BINARY_KARATSUBA + 2 * MAX_LANES], short.len() + long.len());
        padded[S::LANES..][..long.len()].copy_from_slice(long);
        // A product of words fills two, so those at even and at odd places are summed apart.
        let mut columns = [[0; 3 * BINARY_KARATSUBA + MAX_LANES]; 2];
        for start in (wanted.start.saturating_sub(1)..wanted.end.min(length - 1)).step_by(S::LANES)
        {
            let (first, end) =
                ((start + 1).saturating_sub(long.len()), short.len().min(start + S::LANES));
            let windows =
                padded[S::LANES + start + 1 - end..2 * S::LANES + start - first].windows(S::LANES);
            let (mut even, mut odd) = (s.splat64(0), s.splat64(0));
            for (&word, window) in short[first..end].iter().rev().zip(windows) {
                let products = s.carryless_lanes(word, s.load(window));
                (even, odd) = (s.xor(even, products.0), s.xor(odd, products.1));
            }
            s.store(&mut columns[0][start..], even);
            s.store(&mut columns[1][start..], odd);
        }
        add(&mut sum[..length], &columns[0]);
        add(&mut sum[1..length], &columns[1]);
    }
}

/// The square, which only spreads the bits.
pub(crate) fn square(a: &[u64]) -> Vec<u64> {
    struct Square<'a>(&'a [u64]);
    impl Kernel for Square<'_> {
        type Output = Vec<u64>;

        #[inline(always)]
        fn run<S: Simd>(self, s: S) -> Vec<u64> {
            let mut square = vec![[0; 2]; self.0.len()];
            for (pair, &word) in square.iter_mut().zip(self.0) {
                let wide = s.carryless_word(word, word);
                *pair = [wide as u64, (wide >> 64) as u64];
            }
            square.into_flattened()
        }
    }
    simd::run(Square(a))
}

/// `y += x << shift`; bits past the end of `y` must be zero.
#[inline(always)]
pub(crate) fn add_shifted(y: &mut [u64], x: &[u64], shift: usize) {
    let (y, bits) = (&mut y[shift / 64..], shift as u32 % 64);
    y[0] ^= x[0] << bits;
    for (y, (low, high)) in y[1..].iter_mut().zip(x.iter().zip(&x[1..])) {
        *y ^= high << bits | low >> 1 >> (63 - bits);
    }
    if let Some(top) = y.get_mut(x.len()) {
        *top ^= x[x.len() - 1] >> 1 >> (63 - bits);
    }
}

/// The number of coefficients up to the leading one.
#[inline(always)]
pub(crate) fn length(f: &[u64]) -> usize {
    f.iter().rposition(|&word| word != 0).map_or(0, |top| 64 * top + f[top].ilog2() as usize + 1)
}
