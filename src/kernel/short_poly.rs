//! Division, gcds and residues of polynomials that are too short for vectors, without temporaries on
//! the heap.

use alloc::vec::Vec;

use super::cell::Cell;
use super::convolve::antidiagonal;
use super::matmul::{reduce_short_sum, sum_of_products};
use super::modulus::{Modulus, runtime};
use super::word::inverse_mod_radix;
use crate::thresholds::kernel::SHORT_GCD;
use crate::thresholds::poly::STACK_RESIDUE;

/// The quotient and the remainder of `a` by a `b` that is no longer, given the inverse of its leading
/// coefficient.
pub(crate) fn divide<C: Cell>(m: &Modulus, a: &[C], b: &[C], inverse: C) -> [Vec<C>; 2] {
    let (n, degree) = (m.n, b.len() - 1);
    let (mut digits, is_monic) = (a[degree..].to_vec(), runtime::decode(m, inverse.get(n)) == 1);
    for k in (0..digits.len()).rev() {
        let terms = digits[k + 1..].iter().zip(b[..degree].iter().rev());
        let owed = sum_of_products(m, terms.map(|(x, y)| (x.get(n), y.get(n))));
        let left = runtime::sub(m, digits[k].get(n), owed);
        digits[k] = C::of(if is_monic { left } else { runtime::mul(m, left, inverse.get(n)) }, n);
    }
    let left = |(k, own): (usize, &C)| {
        let terms = antidiagonal(&digits, b, k).map(|(x, y)| (x.get(n), y.get(n)));
        C::of(runtime::sub(m, own.get(n), sum_of_products(m, terms)), n)
    };
    let remainder = a[..degree].iter().enumerate().map(left).collect();
    [digits, remainder]
}

/// `start` and the products, modulo a monic polynomial of up to `STACK_RESIDUE` terms and its lead.
/// They are all shorter than that, and `n` is at most 2^32.
pub(crate) fn residue_sum<C: Cell>(
    m: &Modulus,
    start: &[C],
    terms: &mut dyn Iterator<Item = [&[C]; 2]>,
    modulus: &[C],
) -> Vec<C> {
    let (n, degree, mut sums) = (m.n, modulus.len() - 1, [0u128; 2 * STACK_RESIDUE]);
    let add = |sums: &mut [u128], c: u64, cells: &[C]| {
        sums.iter_mut().zip(cells).for_each(|(sum, x)| *sum += u128::from(c * x.get(n)));
    };
    add(&mut sums, if m.is_montgomery() { runtime::encode(m, 1) } else { 1 }, start);
    let mut length = start.len();
    for [a, b] in terms {
        length = length.max((a.len() + b.len()).saturating_sub(1));
        for (i, c) in a.iter().enumerate() {
            add(&mut sums[i..], c.get(n), b);
        }
    }
    for k in (degree..length).rev() {
        let top = reduce_short_sum(m, 0, sums[k]);
        add(&mut sums[k - degree..], n - top, &modulus[..degree]);
    }
    sums[..length.min(degree)].iter().map(|&sum| C::of(reduce_short_sum(m, 0, sum), n)).collect()
}

/// A multiple of the gcd modulo an odd prime of non-zero polynomials, the longer one first. `None` if
/// they are too long.
pub(crate) fn gcd<C: Cell>(m: &Modulus, a: &[C], b: &[C]) -> Option<Vec<C>> {
    (a.len() <= SHORT_GCD && m.n > 2).then_some(())?;
    let mut rows = [[0; SHORT_GCD + 2]; 2];
    for (row, cells) in rows.iter_mut().zip([a, b]) {
        row[1..].iter_mut().zip(cells).for_each(|(word, cell)| *word = cell.get(m.n));
    }
    Some(
        last_remainder(m, &mut rows, [a.len(), b.len()])
            .iter()
            .map(|&word| C::of(word, m.n))
            .collect(),
    )
}

/// A dot product times a constant, so that Montgomery's reduction serves for residues in any form.
#[inline(always)]
fn scaled_dot(m: &Modulus, n_inverse: u64, x: [u64; 3], y: [u64; 3]) -> u64 {
    if m.n >= 1 << 62 {
        return long_dot(m, x, y);
    }
    let product = |i: usize| u128::from(x[i]) * u128::from(y[i]);
    let sum = product(0) + product(1) + product(2);
    let multiple = (sum as u64).wrapping_mul(n_inverse).carrying_mul(m.n, 0).1;
    let difference = ((sum >> 64) as u64).wrapping_sub(multiple);
    difference.min(difference.wrapping_add(m.n))
}

#[inline(never)]
fn long_dot(m: &Modulus, x: [u64; 3], y: [u64; 3]) -> u64 {
    sum_of_products(m, x.into_iter().zip(y))
}

/// Euclid's algorithm without inversions, on rows that start with a zero.
fn last_remainder<'a>(
    m: &Modulus,
    rows: &'a mut [[u64; SHORT_GCD + 2]; 2],
    lengths: [usize; 2],
) -> &'a [u64] {
    let (n, n_inverse) = (m.n, inverse_mod_radix(m.n));
    let dot = |x, y| scaled_dot(m, n_inverse, x, y);
    let ([mut a, mut b], [mut long, mut short]) = (rows.each_mut(), lengths);
    while short > 1 {
        // One step cancels the top two places. With equal lengths the first holds a zero.
        let (top, lead) = (long.max(short + 1), b[short]);
        let shift = top - 1 - short;
        let factors = [
            dot([lead, 0, 0], [lead, 0, 0]),
            dot([n - lead, 0, 0], [a[top], 0, 0]),
            dot([n - lead, a[top], 0], [a[top - 1], b[short - 1], 0]),
        ];
        let (below, overlap) = a[1..top - 1].split_at_mut(shift);
        below.iter_mut().for_each(|x| *x = dot(factors, [*x, 0, 0]));
        overlap.iter_mut().zip(b.windows(2)).for_each(|(x, b)| *x = dot(factors, [*x, b[0], b[1]]));
        (a[top - 1], a[top]) = (0, 0);
        long = a[..top - 1].iter().rposition(|&x| x != 0).unwrap_or(0);
        if long < short {
            (a, b, long, short) = (b, a, short, long);
        }
    }
    if short == 0 { &a[1..=long] } else { &b[1..=1] }
}
