//! Long polynomials over GF(2), 64 coefficients to a word.

use alloc::vec;
use alloc::vec::Vec;

use super::cell::Cell;
use super::simd::{self, Kernel, MAX_LANES, Simd};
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
    let scratch =
        if a.len().min(b.len()) > BINARY_KARATSUBA { 4 * a.len().max(b.len()) + 256 } else { 0 };
    add_product(&mut product, a, b, &mut vec![0; scratch]);
    product
}

fn add_product(sum: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    checkpoint();
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.len() <= BINARY_KARATSUBA {
        for (i, piece) in long.chunks(2 * BINARY_KARATSUBA).enumerate() {
            simd::run(Schoolbook(&mut sum[2 * BINARY_KARATSUBA * i..], short, piece));
        }
        return;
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

/// Adds the product to the first slice. The last has at most `2 * BINARY_KARATSUBA` words.
struct Schoolbook<'a>(&'a mut [u64], &'a [u64], &'a [u64]);

impl Kernel for Schoolbook<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(sum, short, long) = self;
        let few = BINARY_VECTORS[usize::from(S::LEVEL != super::Level::Avx2)];
        if S::LEVEL == super::Level::Portable || short.len() * long.len() < few {
            return super::carryless::add_short_product(s, sum, short, long);
        }
        let (mut padded, length) =
            ([0; 2 * BINARY_KARATSUBA + 2 * MAX_LANES], short.len() + long.len());
        padded[S::LANES..][..long.len()].copy_from_slice(long);
        // A product of words fills two, so those at even and at odd places are summed apart.
        let mut columns = [[0; 3 * BINARY_KARATSUBA + MAX_LANES]; 2];
        for start in (0..length - 1).step_by(S::LANES) {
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
fn add_shifted(y: &mut [u64], x: &[u64], shift: usize) {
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

/// Long division, a bit at a time.
pub(crate) enum Euclid<'a> {
    /// Leaves the remainder in the first, and sets the bits of the quotient in the last.
    Divide(&'a mut [u64], &'a [u64], &'a mut [u64]),
    /// Leaves the gcd in one of the two, and zero in the other.
    Gcd(&'a mut [u64], &'a mut [u64]),
}

impl Kernel for Euclid<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        /// Returns the length of the remainder.
        #[inline(always)]
        fn divide(
            a: &mut [u64],
            mut a_length: usize,
            b: &[u64],
            b_length: usize,
            quotient: &mut [u64],
        ) -> usize {
            while let Some(shift) = a_length.checked_sub(b_length) {
                add_shifted(a, &b[..b_length.div_ceil(64)], shift);
                if let Some(word) = quotient.get_mut(shift / 64) {
                    *word |= 1 << (shift % 64);
                }
                a_length = length(&a[..a_length.div_ceil(64)]);
            }
            a_length
        }
        match self {
            Self::Divide(a, b, quotient) => _ = divide(a, length(a), b, length(b), quotient),
            Self::Gcd(mut a, mut b) => {
                let (mut a_length, mut b_length) = (length(a), length(b));
                while b_length > 0 {
                    (a_length, b_length) = (b_length, divide(a, a_length, b, b_length, &mut []));
                    (a, b) = (b, a);
                }
            }
        }
    }
}
