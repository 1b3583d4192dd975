//! Euclid's algorithm on polynomials modulo a word prime, without the inversion for each step on which
//! short remainder sequences would spend their time.

use alloc::vec;
use alloc::vec::Vec;

use super::cell::{Cell, cells_of, read_cells};
use super::matmul::sum_of_products;
use super::modulus::{Modulus, runtime};
use super::simd::{self, Kernel, Pinned, Simd};
use super::slices;
use super::word::{inverse_mod, inverse_mod_radix};
use crate::base::checkpoint;
use crate::thresholds::kernel::{STACK_GCD, VECTOR_STEP, without_inversions_up_to};

/// The length up to which this is the fastest way, modulo `n`.
pub(crate) fn longest(n: u64) -> usize {
    without_inversions_up_to(n, Pinned::current().has_ifma())
}

#[derive(Clone, Copy)]
struct Steps<'a> {
    m: &'a Modulus,
    n_inverse: u64,
}

impl<'a> Steps<'a> {
    fn new(m: &'a Modulus) -> Self {
        Self { m, n_inverse: inverse_mod_radix(m.n | 1) }
    }

    fn fits_half_words(self) -> bool {
        (3..1 << 31).contains(&self.m.n)
    }

    /// A dot product times a constant, so that Montgomery's reduction serves for residues in any form.
    #[inline(always)]
    fn dot(self, x: [u64; 3], y: [u64; 3]) -> u64 {
        let n = self.m.n;
        let difference = if self.fits_half_words() {
            let sum = x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
            let multiple = u64::from(sum.wrapping_mul(self.n_inverse) as u32) * n;
            (sum >> 32).min((sum >> 32).wrapping_sub(n)).wrapping_sub(multiple >> 32)
        } else if (3..1 << 62).contains(&n) {
            let product = |i: usize| u128::from(x[i]) * u128::from(y[i]);
            let sum = product(0) + product(1) + product(2);
            let multiple = (sum as u64).wrapping_mul(self.n_inverse).carrying_mul(n, 0).1;
            ((sum >> 64) as u64).wrapping_sub(multiple)
        } else {
            return long_dot(self.m, x, y);
        };
        difference.min(difference.wrapping_add(n))
    }

    /// Cancels the top two places of `a` by a shorter `b` of positive degree, and leaves them stale. The
    /// rest is multiplied by a unit, as [`dot`](Self::dot) multiplies by the result.
    #[inline(always)]
    fn cancel_two(self, a: &mut [u64], b: &[u64]) -> u64 {
        let (top, degree) = (a.len() - 1, b.len() - 1);
        let (lead, opposite) = (b[degree], self.m.n - b[degree]);
        let factors = [
            self.dot([lead, 0, 0], [lead, 0, 0]),
            self.dot([opposite, 0, 0], [a[top], 0, 0]),
            self.dot([opposite, a[top], 0], [a[top - 1], b[degree - 1], 0]),
        ];
        let (below, overlap) = a[..top - 1].split_at_mut(top - 1 - degree);
        below.iter_mut().for_each(|x| *x = self.dot(factors, [*x, 0, 0]));
        overlap[0] = self.dot(factors, [overlap[0], 0, b[0]]);
        let mut done = 0;
        if degree > VECTOR_STEP && self.fits_half_words() {
            done = simd::run(Combine(self, factors, &mut overlap[1..], b));
        }
        for (x, b) in overlap[1 + done..].iter_mut().zip(b[done..].windows(2)) {
            *x = self.dot(factors, [*x, b[0], b[1]]);
        }
        factors[0]
    }
}

#[inline(never)]
fn long_dot(m: &Modulus, x: [u64; 3], y: [u64; 3]) -> u64 {
    sum_of_products(m, x.into_iter().zip(y))
}

/// Sets `x[i]` to the [`dot`](Steps::dot) of the factors with it, `b[i]` and `b[i + 1]`, for whole vectors.
/// Returns how many that were.
struct Combine<'a>(Steps<'a>, [u64; 3], &'a mut [u64], &'a [u64]);

impl Kernel for Combine<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> usize {
        let Self(steps, [own, low, high], x, b) = self;
        let (n, n_inverse) = (s.splat64(steps.m.n), s.splat64(steps.n_inverse));
        let (own, low, high) = (s.splat64(own), s.splat64(low), s.splat64(high));
        let pairs = b.chunks_exact(S::LANES).zip(b[1..].chunks_exact(S::LANES));
        for (x, (first, second)) in x.chunks_exact_mut(S::LANES).zip(pairs) {
            let sum = s.add64(s.mul_halves(low, s.load(first)), s.mul_halves(high, s.load(second)));
            let sum = s.add64(sum, s.mul_halves(own, s.load(x)));
            let multiple = s.mul_halves(s.mul_halves(sum, n_inverse), n);
            let top = s.reduce_once32(s.shr64(sum, 32), n);
            s.store(x, s.lift32(s.sub32(top, s.shr64(multiple, 32)), n));
        }
        x.len() / S::LANES * S::LANES
    }
}

/// A multiple of the gcd of non-zero polynomials, the longer one first.
pub(crate) fn gcd<C: Cell>(m: &Modulus, a: &[C], b: &[C]) -> Vec<C> {
    // Each row has room for one more place.
    let (mut stack, mut heap, length) = ([0; 2 * STACK_GCD + 2], Vec::new(), 2 * a.len() + 2);
    if length > stack.len() {
        heap = vec![0; length];
    }
    let rows = stack.get_mut(..length).unwrap_or(&mut heap).split_at_mut(length / 2);
    read_cells(rows.0, a, m.n);
    read_cells(rows.1, b, m.n);
    let [earlier, last] = remainders(m, rows, [a.len(), b.len()], 1);
    cells_of(if last.is_empty() { earlier } else { last }, m.n)
}

/// The multipliers of `a` and of a `b` that is no longer, in the last remainder whose degree is within
/// `budget` of that of `a` and in the next, each pair up to a unit. `None` modulo 2 and from 2^31.
pub(crate) fn cofactors<C: Cell>(
    m: &Modulus,
    [a, b]: [&[C]; 2],
    budget: usize,
) -> Option<[[Vec<C>; 2]; 2]> {
    Steps::new(m).fits_half_words().then_some(())?;
    // The two multipliers are the lowest terms of each row, so that the divisions carry them along.
    let (room, start) = (budget + 1, 2 * (budget + 1));
    let mut words = vec![0; 2 * (start + a.len() + 1)];
    let rows = words.split_at_mut(start + a.len() + 1);
    (rows.0[0], rows.1[room]) = (1, 1);
    read_cells(&mut rows.0[start..], a, m.n);
    read_cells(&mut rows.1[start..], b, m.n);
    let floor = start + a.len().saturating_sub(room);
    let rows = remainders(m, rows, [start + a.len(), start + b.len()], floor);
    let multiplier = |row: &[u64], i: usize| {
        cells_of(&row[(i * room).min(row.len())..((i + 1) * room).min(row.len())], m.n)
    };
    Some(rows.map(|row| [0, 1].map(|i| multiplier(row, i))))
}

/// Multiples of two consecutive remainders, of which only the first is longer than a positive `floor`.
fn remainders<'a>(
    m: &Modulus,
    (mut a, mut b): (&'a mut [u64], &'a mut [u64]),
    [mut long, mut short]: [usize; 2],
    floor: usize,
) -> [&'a [u64]; 2] {
    let steps = Steps::new(m);
    checkpoint();
    while short > floor {
        // With equal lengths, the first of the two places holds a zero.
        let top = long.max(short + 1);
        steps.cancel_two(&mut a[..top], &b[..short]);
        a[top - 2..top].fill(0);
        long = a[..top - 2].iter().rposition(|&x| x != 0).map_or(0, |last| last + 1);
        if long < short {
            (a, b, long, short) = (b, a, short, long);
        }
    }
    [&a[..long], &b[..short]]
}

/// Sylvester's determinant of these stored residues of a prime, of which the leading ones may vanish.
pub(crate) fn resultant<'a>(m: &Modulus, mut a: &'a mut [u64], mut b: &'a mut [u64]) -> u64 {
    let (one, steps, short) = (runtime::encode(m, 1), Steps::new(m), longest(m.n));
    let (product, negated) = (|x, y| runtime::mul(m, x, y), |x| runtime::sub(m, 0, x));
    let (mut top, mut bottom, mut is_odd) = (one, one, false);
    // The units that the dividends were multiplied by. One under a divisor of degree `n` is owed `n`
    // times, once for that and for each later degree.
    let (mut units, mut owing) = (one, usize::MAX);
    loop {
        if a.len() < b.len() {
            is_odd ^= (a.len() - 1) * (b.len() - 1) % 2 == 1;
            core::mem::swap(&mut a, &mut b);
        }
        let (high, low) = (a.len() - 1, b.len() - 1);
        let (lead, first) = (b[low], a[high]);
        if low < owing {
            (bottom, owing) = (product(bottom, units), low);
        }
        if low == 0 {
            let inverse = inverse_mod(runtime::decode(m, bottom), m.n).expect("it is a unit");
            let top = product(top, runtime::pow(m, lead, high as u64));
            let value = product(top, runtime::encode(m, inverse));
            return if is_odd { negated(value) } else { value };
        }
        if lead == 0 {
            (top, b) = (product(top, first), &mut b[..low]);
            continue;
        }
        if high > low && low < short {
            units = steps.dot([steps.cancel_two(a, b), 0, 0], [units, 0, 0]);
            (top, a) = (product(top, product(lead, lead)), &mut a[..high - 1]);
        } else {
            a = &mut a[..high];
            slices::scale(m, a, lead);
            slices::axpy(m, &mut a[high - low..], negated(first), &b[..low]);
            (top, units, is_odd) =
                (product(top, lead), product(units, lead), is_odd ^ (low % 2 == 1));
        }
    }
}
