//! Pollard's rho with Brent's cycle search, for factors of up to about seven digits.

use super::Residues;
use crate::integer::Integer;

const LONGEST_CYCLE: usize = 1 << 11;
/// Steps between two gcds.
const BATCH: usize = 128;

pub(super) fn divisor<R: Residues>(ring: &R) -> Option<Integer> {
    // A walk that finds the whole number met all its primes at once; another one will not.
    let mut gcds = (1..).map_while(|c: u64| walk(ring, &ring.element(&c.into())));
    gcds.find(|gcd| gcd != ring.modulus())
}

/// The first gcd other than one along the walk `x -> x^2 + c`.
fn walk<R: Residues>(ring: &R, c: &R::Element) -> Option<Integer> {
    let next = |x: &R::Element| ring.add(&ring.mul(x, x), c);
    let mut x = next(c);
    for doublings in 0..=LONGEST_CYCLE.ilog2() {
        let (anchor, length) = (x.clone(), 1usize << doublings);
        for _ in 0..length.div_ceil(BATCH) {
            let (start, mut product) = (x.clone(), ring.element(&Integer::ONE));
            for _ in 0..length.min(BATCH) {
                x = next(&x);
                product = ring.mul(&product, &ring.sub(&x, &anchor));
            }
            if !ring.gcd(&product).is_one() {
                let steps = core::iter::successors(Some(next(&start)), |x| Some(next(x)));
                return steps.map(|x| ring.gcd(&ring.sub(&x, &anchor))).find(|gcd| !gcd.is_one());
            }
        }
    }
    None
}
