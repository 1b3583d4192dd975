//! LLL in floating point of any precision, on exact inner products (Nguyen and Stehlé's L²).

use alloc::vec::Vec;

use super::Lattice;
use crate::base::{Monitor, Result};
use crate::integer::dyadic::{Dyadic, scale_float};

/// What is known of one row against the orthogonal directions before it.
#[derive(Clone, Default)]
struct Projection {
    products: Vec<Dyadic>,
    coefficients: Vec<Dyadic>,
}

struct Reduction {
    rows: Vec<Projection>,
    /// The squared lengths of the orthogonal directions.
    lengths: Vec<Dyadic>,
    precision: usize,
}

impl Reduction {
    fn project(&mut self, lattice: &Lattice, k: usize) {
        let (earlier, later) = self.rows.split_at_mut(k);
        let row = &mut later[0];
        for (j, other) in earlier.iter().enumerate().skip(row.products.len()) {
            let terms = other.coefficients.iter().zip(&row.products);
            let start = Dyadic::from(lattice.dot(k, j)).rounded(2 * self.precision);
            let product = terms.fold(start, |sum, (a, b)| &sum - &(a * b)).rounded(self.precision);
            row.coefficients.push(product.quotient(&self.lengths[j], self.precision));
            row.products.push(product);
        }
    }

    /// Returns whether the coefficients became small.
    fn size_reduce(&mut self, lattice: &mut Lattice, k: usize) -> bool {
        let (limit, mut record, mut stalls) = (Dyadic::new((1 << 29) + 1, -30), i64::MAX, 0);
        while stalls < 4 {
            self.project(lattice, k);
            let largest = self.rows[k].coefficients.iter().map(Dyadic::abs).max();
            let Some(largest) = largest.filter(|largest| *largest > limit) else { return true };
            stalls += usize::from(largest.magnitude() >= record);
            record = record.min(largest.magnitude());
            let mut coefficients = core::mem::take(&mut self.rows[k]).coefficients;
            for j in (0..k).rev() {
                let multiple = Dyadic::from(coefficients[j].round());
                if !multiple.is_zero() {
                    lattice.subtract(k, &multiple.mantissa, j);
                    for (c, other) in coefficients.iter_mut().zip(&self.rows[j].coefficients) {
                        *c = (&*c - &(&multiple * other)).rounded(2 * self.precision);
                    }
                }
            }
        }
        false
    }
}

/// Returns whether the precision was enough.
pub(super) fn reduce(
    lattice: &mut Lattice,
    delta: f64,
    precision: usize,
    monitor: &Monitor,
) -> Result<bool> {
    let rows = alloc::vec![Projection::default(); lattice.rows.len()];
    let mut state = Reduction { rows, lengths: Vec::new(), precision };
    let (limit, delta) =
        (lattice.step_limit(delta), Dyadic::new(scale_float(delta, 60) as u64, -60));
    for _ in 0..limit as u64 {
        let k = state.lengths.len();
        if k == lattice.rows.len() {
            return Ok(true);
        }
        monitor.report("LLL in higher precision", k, Some(lattice.rows.len()))?;
        if !state.size_reduce(lattice, k) {
            break;
        }
        if lattice.remove_if_zero(k) {
            state.rows.remove(k);
            continue;
        }
        // `rests[j]` is the squared length that the row would have at place `j`.
        let mut rests = alloc::vec![Dyadic::from(lattice.dot(k, k)).rounded(precision)];
        let Projection { products, coefficients } = &state.rows[k];
        (0..k).for_each(|j| rests.push(&rests[j] - &(&products[j] * &coefficients[j])));
        let stays = |&j: &usize| rests[j] >= &delta * &state.lengths[j];
        let place = (0..k).rev().find(stays).map_or(0, |j| j + 1);
        if !rests[place].mantissa.is_positive() {
            break;
        }
        lattice.rows[place..=k].rotate_right(1);
        state.rows[place..=k].rotate_right(1);
        for row in &mut state.rows[place..] {
            row.products.truncate(place);
            row.coefficients.truncate(place);
        }
        state.lengths.truncate(place);
        state.lengths.push(rests.swap_remove(place).rounded(precision));
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::Integer;
    use crate::lattice::exact;

    /// Ordinary inputs never leave double precision, so this stage is called by itself.
    #[test]
    fn reduces_dependent_rows() {
        let row = |i: usize| {
            let unit = (0..8).map(|j| Integer::from(u8::from(i % 8 == j)));
            unit.chain([Integer::from(3 + i % 8).power(200) >> (i % 8 * 30)]).collect()
        };
        let mut lattice = Lattice::new((0..10).map(row).collect(), 9);
        assert_eq!(reduce(&mut lattice, 0.99, 120, &Monitor::new()), Ok(true));
        assert!(lattice.rows.len() == 8 && exact::is_reduced(&lattice, &"0.98".parse().unwrap()));
    }
}
