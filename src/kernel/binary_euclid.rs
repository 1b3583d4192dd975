//! Long division and gcds of packed polynomials over GF(2). The leading words decide many steps, which
//! carry-less products then apply to the whole.

use super::binary_poly::{add_shifted, length};
use super::naturals::window;
use super::simd::{Kernel, Simd};
use crate::thresholds::kernel::BINARY_DIGITS;

/// Leaves the remainder of the first by the second, and sets the bits of the quotient in the last.
pub(crate) struct Divide<'a>(
    pub(crate) &'a mut [u64],
    pub(crate) &'a [u64],
    pub(crate) &'a mut [u64],
);

impl Kernel for Divide<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        divide(s, self.0, self.1, self.2);
    }
}

/// Words of the quotient past the end of its slice are dropped.
#[inline(always)]
fn divide<S: Simd>(s: S, a: &mut [u64], b: &[u64], quotient: &mut [u64]) {
    let (mut a_length, b_length) = (length(a), length(b));
    let (b, mut record) = (&b[..b_length.div_ceil(64)], |place: usize, bits: u64| {
        quotient.get_mut(place).into_iter().for_each(|word| *word |= bits);
    });
    if a_length >= b_length + BINARY_DIGITS {
        let lead = match b_length.checked_sub(64) {
            Some(below) => window(b, below) as u64,
            None => b[0] << (64 - b_length),
        };
        let inverse = reciprocal(s, lead);
        for place in (0..=(a_length - b_length) / 64).rev() {
            let top = window(a, 64 * place + b_length - 1) as u64;
            let (digit, mut carry) = ((s.carryless_word(top, inverse) >> 63) as u64, 0);
            for (a, &b) in a[place..].iter_mut().zip(b) {
                carry = s.carryless_word(digit, b) ^ carry >> 64;
                *a ^= carry as u64;
            }
            a.get_mut(place + b.len()).into_iter().for_each(|a| *a ^= (carry >> 64) as u64);
            record(place, digit);
        }
        return;
    }
    while let Some(shift) = a_length.checked_sub(b_length) {
        add_shifted(a, b, shift);
        record(0, 1 << shift);
        a_length = length(&a[..a_length.div_ceil(64)]);
    }
}

/// The quotient of `x^126` by a polynomial of degree 63. Newton's step for the reversals is `g -> f * g^2`.
#[inline(always)]
fn reciprocal<S: Simd>(s: S, f: u64) -> u64 {
    let (f, mut g) = (f.reverse_bits(), 1);
    for _ in 0..6 {
        g = s.carryless_word(f, s.carryless_word(g, g) as u64) as u64;
    }
    g.reverse_bits()
}

/// For slices of one length. Leaves the gcd in one of the two, and zero in the other.
pub(crate) struct Gcd<'a>(pub(crate) &'a mut [u64], pub(crate) &'a mut [u64]);

impl Kernel for Gcd<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(mut a, mut b) = self;
        loop {
            let (a_length, b_length) = (length(a), length(b));
            if a_length < b_length {
                (a, b) = (b, a);
            }
            let (long, short) = (a_length.max(b_length), a_length.min(b_length));
            (a, b) = (&mut a[..long.div_ceil(64)], &mut b[..long.div_ceil(64)]);
            if short == 0 {
                return;
            }
            if long - short >= BINARY_DIGITS {
                divide(s, a, b, &mut []);
                continue;
            }
            // The cofactors spoil the lower half of the leading words, unless those are all there is.
            let below = long.saturating_sub(64);
            let least = if below == 0 { 1 } else { 1 << 32 };
            let [[p, q], [r, t]] = steps(window(a, below) as u64, window(b, below) as u64, least);
            let (mut first, mut second) = (0, 0);
            for (a, b) in a.iter_mut().zip(b.iter_mut()) {
                first = s.carryless_word(p, *a) ^ s.carryless_word(q, *b) ^ first >> 64;
                second = s.carryless_word(r, *a) ^ s.carryless_word(t, *b) ^ second >> 64;
                (*a, *b) = (first as u64, second as u64);
            }
        }
    }
}

/// The invertible matrix of Euclid's steps on two words, until one is below `least`.
#[inline(always)]
fn steps(a: u64, b: u64, least: u64) -> [[u64; 2]; 2] {
    // Each row is a remainder and its two cofactors.
    let (mut x, mut y) = ([a, 1, 0], [b, 0, 1]);
    while x[0] >= least && y[0] >= least {
        (x, y) = core::hint::select_unpredictable(x[0] < y[0], (y, x), (x, y));
        let shift = y[0].leading_zeros() - x[0].leading_zeros();
        x = [x[0] ^ y[0] << shift, x[1] ^ y[1] << shift, x[2] ^ y[2] << shift];
    }
    [[x[1], x[2]], [y[1], y[2]]]
}
