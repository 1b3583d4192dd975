//! Long division of polynomials with word coefficients, a vector of digits at a time.
//!
//! What the higher digits leave of a block of the dividend is summed without reduction. The block's
//! digits are that times the first few terms of the divisor's inverse series.

use alloc::vec;
use alloc::vec::Vec;

use super::accumulate::{self, Accumulating, Accumulator, Finisher, MAX_TERMS};
use super::cell::{Cell, cells_of};
use super::lanes::sub_mod;
use super::matmul::sum_of_products;
use super::modulus::{Modulus, runtime};
use super::simd::{self, Kernel, MAX_LANES, Simd};
use crate::thresholds::kernel::long_division_up_to;

/// The quotient and the remainder of `a` by a `b` that is no longer, given the inverse of its leading
/// coefficient. `None` where Newton's iteration is faster.
pub(crate) fn divide<C: Cell>(m: &Modulus, a: &[C], b: &[C], inverse: C) -> Option<[Vec<C>; 2]> {
    let terms = b.len().min(a.len() + 1 - b.len());
    let limit = long_division_up_to(m.n, super::convolve::crossover(m, 2 * terms));
    (terms + MAX_LANES <= limit.min(MAX_TERMS)).then_some(())?;
    let mut words = Vec::with_capacity(a.len() + b.len() + 3 * MAX_LANES);
    words.extend(a.iter().map(|cell| cell.get(m.n)));
    words.extend([0; 2 * MAX_LANES]);
    words.extend(b[..b.len() - 1].iter().map(|cell| cell.get(m.n)));
    words.extend([0; MAX_LANES]);
    let (dividend, tail) = words.split_at_mut(a.len() + MAX_LANES);
    simd::run(Division { m, dividend, tail, inverse: inverse.get(m.n) });
    let (remainder, quotient) = words[..a.len()].split_at(b.len() - 1);
    Some([quotient, remainder].map(|part| cells_of(part, m.n)))
}

struct Division<'a> {
    m: &'a Modulus,
    /// Ends in a vector of zeros. Becomes the remainder, then the quotient.
    dividend: &'a mut [u64],
    /// The divisor below its leading term, between two vectors of zeros.
    tail: &'a [u64],
    inverse: u64,
}

impl Division<'_> {
    /// The first `lanes` terms of the inverse of the reversed divisor, falling, then zeros.
    fn series(&self, lanes: usize) -> [u64; 2 * MAX_LANES] {
        let Self { m, tail, inverse, .. } = *self;
        let (mut monic, mut series) = ([0; MAX_LANES], [0; 2 * MAX_LANES]);
        for (slot, &c) in monic[..lanes - 1].iter_mut().zip(tail.iter().rev().skip(MAX_LANES)) {
            *slot = runtime::mul(m, runtime::sub(m, 0, c), inverse);
        }
        series[lanes - 1] = inverse;
        for k in (0..lanes - 1).rev() {
            series[k] = sum_of_products(m, series[k + 1..lanes].iter().copied().zip(monic));
        }
        series
    }
}

impl Kernel for Division<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        accumulate::for_residues(s, self.m.n, self);
    }
}

/// The sum of each digit times a window of `row`: the first digit takes the last window.
#[inline(always)]
fn sliding_sum<S: Simd, A: Accumulator<S>>(s: S, digits: &[u64], row: &[u64]) -> [S::V; 4] {
    let (mut even, mut odd) = (A::zero(s), A::zero(s));
    let (pairs, last) = digits.as_chunks::<2>();
    let row = &row[..digits.len() + S::LANES - 1];
    for (k, pair) in pairs.iter().enumerate() {
        let window = &row[digits.len() - 2 - 2 * k..][..S::LANES + 1];
        even.add_product(s, s.splat64(pair[0]), s.load(&window[1..]));
        odd.add_product(s, s.splat64(pair[1]), s.load(window));
    }
    if let [digit] = last {
        even.add_product(s, s.splat64(*digit), s.load(row));
    }
    let (mut limbs, others) = (even.limbs(s), odd.limbs(s));
    for j in 0..A::LIMBS {
        limbs[j] = s.add64(limbs[j], others[j]);
    }
    limbs
}

impl<S: Simd> Accumulating<S> for Division<'_> {
    type Output = ();

    #[inline(always)]
    fn with<A: Accumulator<S>>(self, s: S) {
        let series = self.series(S::LANES);
        let Self { m, dividend, tail, .. } = self;
        let (finisher, n) = (Finisher::new::<A>(s, m), s.splat64(m.n));
        let degree = tail.len() - 2 * MAX_LANES;
        let length = dividend.len() - MAX_LANES - degree;
        let mut digits = vec![0; length.next_multiple_of(S::LANES)];
        // The blocks of the quotient from the top down, then those of the remainder.
        let blocks = (degree..degree + length).step_by(S::LANES).rev();
        for start in blocks.chain((0..degree).step_by(S::LANES)) {
            let own = start.checked_sub(degree);
            let end = length.min(start + S::LANES);
            let known = &digits[own.map_or(0, |own| end.min(own + S::LANES))..end];
            let owed = sliding_sum::<S, A>(s, known, &tail[MAX_LANES + start + 1 - end..]);
            let left = sub_mod(s, s.load(&dividend[start..]), finisher.finish::<A>(s, owed), n);
            match own {
                Some(own) => {
                    let block = sliding_sum::<S, A>(s, &s.to_words(left)[..S::LANES], &series);
                    s.store(&mut digits[own..], finisher.finish::<A>(s, block));
                }
                None => s.store(&mut dividend[start..], left),
            }
        }
        dividend[degree..][..length].copy_from_slice(&digits[..length]);
    }
}
