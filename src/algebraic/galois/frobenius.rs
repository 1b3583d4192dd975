//! What primes tell of a Galois group: the degrees of the factors modulo one are the cycle type of an
//! element (Dedekind).

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result};
use crate::domain::{Integer, PrimeModulus};
use crate::factor::finite::DegreeSplit;
use crate::poly::Poly;

/// The lengths above one of the cycles, in ascending order; `None` for a prime that tells nothing.
pub(super) fn cycle_type(
    f: &Poly<Integer>,
    field: &PrimeModulus,
    monitor: &Monitor,
) -> Result<Option<Vec<usize>>> {
    let image = f.reduce_mod(field);
    if image.deg() < f.deg() || !image.gcd(&image.derivative()).is_one() {
        return Ok(None);
    }
    let parts = DegreeSplit::new(&image.monic(), monitor)?.parts.into_iter();
    let mut lengths: Vec<_> =
        parts.flat_map(|(part, d)| vec![d; part.deg() / d]).filter(|&d| d > 1).collect();
    lengths.sort_unstable();
    Ok(Some(lengths))
}

/// The cycle types at the primes in ascending order.
pub(super) fn cycle_types(
    f: &Poly<Integer>,
    monitor: &Monitor,
) -> impl Iterator<Item = Result<Vec<usize>>> {
    let fields = crate::domain::primes::ascending_from(2);
    fields.filter_map(|field| cycle_type(f, &field, monitor).transpose())
}

pub(super) fn is_odd(lengths: &[usize]) -> bool {
    lengths.iter().filter(|&length| length % 2 == 0).count() % 2 == 1
}
