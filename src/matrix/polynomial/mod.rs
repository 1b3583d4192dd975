//! Matrices of polynomials. The shape decides: minors for many variables, values at points for few.
//! Where neither is within reach the answer is `None`, and fraction-free elimination takes over.

mod grid;
mod minors;
pub(crate) mod resultant;
mod shape;
mod values;
mod zech;

use alloc::vec::Vec;

use super::Matrix;
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::structure::specialize::{Expandable, Terms};
use crate::structure::{CommutativeRing, IntegralDomain, Ring};
use crate::thresholds::matrix::CANCELLATION_PROBE;
use minors::Minors;
use shape::Shape;

/// The size of the minor that stands for the others.
const CORNER: usize = 5;

impl<R: Expandable + CommutativeRing> Matrix<R> {
    fn shape(&self) -> Option<Shape> {
        let entries = self.entries.iter().map(R::expanded).collect::<Option<_>>()?;
        Shape::new(entries, self.columns, R::characteristic(&self.context).to_integer())
    }

    fn assembled(&self, terms: Terms<Integer>, denominator: &Integer) -> R {
        let numerator = R::from_expanded(terms, &self.context);
        if denominator.is_one() {
            return numerator;
        }
        numerator
            .checked_div(&R::from_integer_in(denominator, &self.context))
            .expect("it is a unit")
    }

    /// Whether a corner without zeros has a minor of few terms, as where the matrix is nearly of low
    /// rank. No bound sees such cancellation, and elimination gains the most by it.
    fn has_short_minors(&self, shape: &Shape, monitor: &Monitor) -> Result<bool> {
        let corner = self.block(0..CORNER, 0..CORNER);
        if corner.entries.iter().any(R::is_zero) || shape.term_count() > CORNER * self.entries.len()
        {
            return Ok(false);
        }
        let terms = corner.determinant_with(monitor)?.expanded();
        Ok(terms.is_some_and(|terms| terms.len() <= CORNER * CORNER))
    }

    pub(super) fn polynomial_determinant(&self, monitor: &Monitor) -> Result<Option<R>> {
        let Some(shape) = self.shape() else { return Ok(None) };
        let by_values = values::determinant_cost(&shape);
        if by_values > CANCELLATION_PROBE
            && self.rows > 2 * CORNER
            && self.has_short_minors(&shape, monitor)?
        {
            return Ok(None);
        }
        if let Some(minors) =
            Minors::within(&shape, by_values.min(shape.elimination_cost(self.rows)))
        {
            return minors.determinant(self, monitor).map(Some);
        }
        if by_values > shape.elimination_cost(self.rows) {
            return Ok(None);
        }
        let (terms, denominator) = values::determinant(shape, monitor)?;
        Ok(Some(self.assembled(terms, &denominator)))
    }

    /// The coefficients of the characteristic polynomial.
    pub(super) fn polynomial_characteristic(&self, monitor: &Monitor) -> Result<Option<Vec<R>>> {
        let Some(shape) = self.shape().filter(values::suits_characteristic) else {
            return Ok(None);
        };
        let (coefficients, scale) = values::characteristic(shape, monitor)?;
        let powers = (0..=self.rows).rev().map(|k| scale.pow(k as u64));
        Ok(Some(
            coefficients
                .into_iter()
                .zip(powers)
                .map(|(c, power)| self.assembled(c, &power))
                .collect(),
        ))
    }

    pub(super) fn polynomial_rank(&self) -> Option<usize>
    where
        R: IntegralDomain,
    {
        let rank_of = |rows: &[usize], columns: &[usize]| self.select(rows, columns).rank();
        values::rank(self.shape()?, self.pattern().rank(), &rank_of)
    }
}
