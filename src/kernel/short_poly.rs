//! Division and residues of polynomials that are too short for vectors, without temporaries on
//! the heap.

use alloc::vec::Vec;

use super::cell::Cell;
use super::convolve::antidiagonal;
use super::matmul::{reduce_short_sum, sum_of_products};
use super::modulus::{Modulus, runtime};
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
