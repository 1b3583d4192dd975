//! Linear algebra over rings that are not Euclidean, such as Z\[t\] and Q\[s, t\], by Gröbner bases.

use super::element::Element;
use super::modules::images;
use super::ring::{AnyRing, Refusal};
use crate::base::Monitor;
use crate::ideal::{Ranking, Submodule};
use crate::matrix::Matrix;
use crate::matrix::solve::INCONSISTENT;
use crate::mpoly::{MPoly, Order};
use crate::structure::Ring;

type Polynomial = MPoly<Element>;

/// The pairs `(x, a * x)`, among polynomials over a Euclidean domain. The ring's relations belong too.
pub(super) struct Graph {
    pairs: Submodule<Polynomial>,
    unknowns: usize,
    free: AnyRing,
    ring: AnyRing,
}

impl Graph {
    pub(super) fn new(a: &Matrix<Element>, monitor: &Monitor) -> Result<Self, Refusal> {
        let (ring, unknowns) = (a.entry_context().clone(), a.column_count());
        let presentation = ring.presentation(Order::GREVLEX, false);
        let (free, relations) = presentation
            .ok_or_else(|| Refusal::Reason(format!("{ring} is not known to have Gröbner bases")))?;
        let rank = unknowns + a.row_count();
        let mut rows = Matrix::identity(unknowns, &free).beside(&images(a, &free)?.transpose())?;
        for relation in relations {
            rows = rows.above(
                &Matrix::identity(rank, &free).map(&free, |entry: &Element| entry * &relation),
            )?;
        }
        let rows: Vec<Vec<_>> = rows
            .rows()
            .map(|row| row.iter().cloned().map(Element::into_sparse).collect())
            .collect();
        Ok(Self {
            pairs: Submodule::new_with(&rows, Ranking::PositionFirst, monitor)?,
            unknowns,
            free,
            ring,
        })
    }

    fn in_ring(&self, vector: &[Polynomial]) -> Result<Vec<Element>, Refusal> {
        Ok(vector
            .iter()
            .map(|f| self.ring.image(&self.free.sum_of_terms(f.to_terms())))
            .collect::<Result<_, _>>()?)
    }

    /// Generators of the solutions of `a * x = 0`.
    pub(super) fn kernel(&self) -> Result<Matrix<Element>, Refusal> {
        self.generators(0..self.unknowns)
    }

    /// Generators of the span of the columns.
    pub(super) fn image(&self) -> Result<Matrix<Element>, Refusal> {
        self.generators(self.unknowns..self.pairs.components())
    }

    /// These components of the pairs that have no later ones.
    fn generators(&self, components: core::ops::Range<usize>) -> Result<Matrix<Element>, Refusal> {
        let mut rows = Vec::new();
        for pair in self
            .pairs
            .basis()
            .iter()
            .filter(|pair| pair[components.end..].iter().all(Ring::is_zero))
        {
            rows.extend(
                Some(self.in_ring(&pair[components.clone()])?)
                    .filter(|row| !row.iter().all(Ring::is_zero)),
            );
        }
        Ok(Matrix::new_in(rows.len(), components.len(), rows.concat(), &self.ring)?)
    }

    /// One solution of `a * x = b`.
    pub(super) fn preimage(&self, b: &[Element]) -> Result<Vec<Element>, Refusal> {
        let mut pair = vec![Element::zero_in(&self.free); self.unknowns];
        for entry in b {
            pair.push(-self.free.image(entry)?);
        }
        let rest = self
            .pairs
            .normal_form(&pair.into_iter().map(Element::into_sparse).collect::<Vec<_>>())?;
        let (x, image) = rest.split_at(self.unknowns);
        if image.iter().all(Ring::is_zero) { self.in_ring(x) } else { Err(INCONSISTENT.into()) }
    }
}
