//! Modular composition as a matrix product (Brent and Kung).

use alloc::vec;
use alloc::vec::Vec;

use super::modulus::Multiplier;
use super::{Poly, PolyModulus};
use crate::structure::{CommutativeRing, ProductShape, Ring};
use crate::thresholds::poly::COMPOSER_BYTES;

/// The powers of `h` modulo `f`, for computing `g(h)` for many `g`.
pub(crate) struct Composer<R: Ring> {
    /// Row `i` holds the coefficients of `h^i`.
    powers: Vec<R>,
    rows: usize,
    /// `h^rows`.
    giant: Multiplier<R>,
}

impl<R: CommutativeRing> Composer<R> {
    /// `h` is reduced; `workload` is the expected total length of all the `g`.
    pub(crate) fn new(h: &Poly<R>, modulus: &PolyModulus<R>, workload: usize) -> Self {
        let n = modulus.poly().deg();
        let affordable = (COMPOSER_BYTES / (n * size_of::<R>().max(1))).max(n.isqrt());
        // Half the square saves 30% of the table for 6% more products.
        let rows = (workload / 2).isqrt().min(affordable).min(n).max(1);
        let step = modulus.multiplier(h);
        let (mut powers, mut power) = (Vec::with_capacity(rows * n), Poly::one_in(&h.context));
        for row in 1..=rows {
            powers.extend_from_slice(&power.coefficients);
            powers.resize(row * n, R::zero_in(&h.context));
            power = modulus.mul_prepared(&power, &step);
        }
        Self { powers, rows, giant: modulus.multiplier(&power) }
    }

    /// `g(h)`, under the modulus that this was made for.
    pub(crate) fn compose(&self, g: &Poly<R>, modulus: &PolyModulus<R>) -> Poly<R> {
        let (n, blocks, zero) =
            (modulus.poly().deg(), g.len().div_ceil(self.rows), R::zero_in(&g.context));
        let mut coefficients = g.coefficients.clone();
        coefficients.resize(blocks * self.rows, zero.clone());
        let mut values = vec![zero; blocks * n];
        R::add_matrix_product(
            &mut values,
            &coefficients,
            &self.powers,
            ProductShape::new(blocks, self.rows, n),
        );
        let values = values.chunks(n).rev().map(|value| Poly::from_vec(value.to_vec(), &g.context));
        values
            .reduce(|sum, value| modulus.mul_prepared(&sum, &self.giant) + value)
            .unwrap_or_else(|| g.clone())
    }
}
