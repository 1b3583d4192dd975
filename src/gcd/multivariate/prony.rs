//! Interpolation in a variable of high degree of which few powers occur (Prony; Ben-Or and Tiwari).
//!
//! The values at the powers of a ratio obey a recurrence, whose roots are the ratio to those powers.

use alloc::vec;
use alloc::vec::Vec;

use super::Cells;
use super::lanes::lagrange;
use crate::base::Rng;
use crate::poly::Euclid;
use crate::structure::Ring;

/// The values of many polynomials at some points: all of the first polynomial, and so on.
pub(super) type Evaluate<'a, C> = &'a dyn Fn(&[C]) -> Option<Vec<C>>;

/// The coefficients of all the polynomials, by powers up to `degree`, from `count` values of each.
/// `None` if about half as many powers occur, or more, and after an unlucky choice.
pub(super) fn interpolate<K: Cells>(
    k: &K,
    rng: &mut Rng,
    [degree, count]: [usize; 2],
    evaluate: Evaluate<'_, K::Cell>,
) -> Option<Vec<K::Cell>> {
    let powers = k.powers(&k.random(rng), degree.max(count));
    (!powers[1..].contains(&powers[0])).then_some(())?;
    let values = evaluate(&powers[..count])?;
    let rows = values.len() / count;
    let weights: Vec<_> = (0..rows).map(|_| k.random(rng)).collect();
    let series = k.poly(k.matrix_product(&weights, &values, count).iter().rev());
    (!series.is_zero()).then_some(())?;
    let recurrence = Euclid::recurrence(&series, count);
    let is_root = |&e: &usize| recurrence.evaluate(&k.decode(&powers[e])).is_zero();
    let exponents: Vec<_> = (0..=degree).filter(is_root).collect();
    let terms = exponents.len();
    (terms == recurrence.deg() && (1..count / 2).contains(&terms)).then_some(())?;
    let basis = lagrange(k, &exponents.iter().map(|&e| powers[e].clone()).collect::<Vec<_>>())?;
    let first: Vec<_> = values.chunks(count).flat_map(|row| &row[..terms]).cloned().collect();
    let mut coefficients = vec![k.zero(); (degree + 1) * rows];
    for (index, c) in k.matrix_product(&first, &basis, terms).into_iter().enumerate() {
        coefficients[exponents[index % terms] * rows + index / terms] = c;
    }
    Some(coefficients)
}
