//! Many residues of one monic polynomial at once. Multiplying by a fixed residue is linear, and so is
//! reducing, so both become matrix products over the base field.

use alloc::vec;
use alloc::vec::Vec;

use super::Poly;
use crate::structure::{Field, ProductShape};
use crate::thresholds::poly::{RESIDUE_BATCH, RESIDUE_DEGREES, is_on_heap};

impl<F: Field> Poly<F> {
    /// Whether so many residues repay a matrix. Coefficients on the heap never do.
    pub(super) fn repays_matrices(&self, count: usize) -> bool {
        !is_on_heap::<F>() && count >= RESIDUE_BATCH && RESIDUE_DEGREES.contains(&self.deg())
    }

    /// The residues of `first * x^i` for `i` below `count`, as the rows of a matrix.
    fn multiples(&self, first: &[F], count: usize) -> Vec<F> {
        let degree = self.deg();
        let mut rows = vec![F::zero_in(&self.context); count * degree];
        rows[..first.len()].clone_from_slice(first);
        for i in 1..count {
            let (last, next) = rows[(i - 1) * degree..][..2 * degree].split_at_mut(degree);
            next[1..].clone_from_slice(&last[..degree - 1]);
            if !last[degree - 1].is_zero() {
                F::axpy(next, &-last[degree - 1].clone(), &self.coefficients[..degree]);
            }
        }
        rows
    }

    /// The coefficients of each residue, `stride` apart. There is one residue at least.
    fn flattened<'a>(
        &self,
        residues: impl ExactSizeIterator<Item = &'a Self>,
        stride: usize,
    ) -> Vec<F> {
        let length = (residues.len() - 1) * stride + self.deg();
        let mut flat = vec![F::zero_in(&self.context); length];
        for (slot, residue) in flat.chunks_mut(stride).zip(residues) {
            slot[..residue.len()].clone_from_slice(&residue.coefficients);
        }
        flat
    }

    /// The product of two polynomials over the residues, by Kronecker substitution.
    pub(super) fn convolve_residues<'a>(
        &self,
        factors: [impl ExactSizeIterator<Item = &'a Self>; 2],
    ) -> Vec<Self> {
        let (degree, stride) = (self.deg(), 2 * self.deg() - 1);
        let product = {
            let [a, b] = factors.map(|f| self.flattened(f, stride));
            if a == b { F::convolve(&a, &a) } else { F::convolve(&a, &b) }
        };
        let minus_tail: Vec<_> = self.coefficients[..degree].iter().map(|c| -c.clone()).collect();
        let high_powers = self.multiples(&minus_tail, degree - 1);
        let (mut residues, mut low) = (Vec::with_capacity(product.len() / stride), Vec::new());
        // A few at a time stay in the cache.
        for part in product.chunks(64 * stride) {
            low.clear();
            part.chunks(stride).for_each(|slot| low.extend_from_slice(&slot[..degree]));
            let shape = ProductShape::new(part.len() / stride, degree - 1, degree);
            let shape = ProductShape { a_stride: stride, ..shape };
            F::add_matrix_product(&mut low, &part[degree..], &high_powers, shape);
            residues.extend(low.chunks(degree).map(|c| Self::from_vec(c.to_vec(), &self.context)));
        }
        residues
    }

    /// Adds `c` times each second residue to each first.
    pub(super) fn add_multiples<'a>(
        &self,
        pairs: impl ExactSizeIterator<Item = (&'a mut Self, &'a Self)>,
        c: &Self,
    ) {
        let (degree, count) = (self.deg(), pairs.len());
        let mut flat = vec![F::zero_in(&self.context); 2 * count * degree];
        let ((sums, sources), mut targets) =
            (flat.split_at_mut(count * degree), Vec::with_capacity(count));
        for (k, (target, source)) in pairs.enumerate() {
            sums[k * degree..][..target.len()].clone_from_slice(&target.coefficients);
            sources[k * degree..][..source.len()].clone_from_slice(&source.coefficients);
            targets.push(target);
        }
        let shape = ProductShape::new(count, degree, degree);
        F::add_matrix_product(sums, sources, &self.multiples(&c.coefficients, degree), shape);
        for (target, sum) in targets.into_iter().zip(sums.chunks(degree)) {
            target.coefficients.clear();
            target.coefficients.extend_from_slice(sum);
            target.trim();
        }
    }
}
