//! Hermite forms and kernels over Z from linear systems, after Pauderis and Storjohann.
//!
//! The solution `v / d` of `a * x = b` shows that the rows of `a` satisfy `w * v = 0 (mod d)`. That
//! lattice is easy to write down, and for a random `b` it is seldom much larger than theirs.

use alloc::vec::Vec;

use super::blocked::complement;
use super::dixon::{self, Profile};
use super::triangular::Triangular;
use super::{Hermite, Matrix, multimodular};
use crate::base::{Monitor, Result, Rng};
use crate::integer::Integer;
use crate::structure::{IntegralDomain, Ring};
use crate::thresholds::matrix::{HERMITE_BATCH, MANY_INVARIANTS};

/// The Hermite form of a square matrix that is not singular.
fn of_square(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Triangular> {
    let (mut rng, mut basis, mut coordinates) =
        (Rng::new(0), Triangular::identity(a.rows), a.clone());
    let mut project = |a: &Matrix<Integer>| {
        let side = (0..a.rows).map(|_| rng.below(1 << 16).into()).collect();
        dixon::solve_regular(a, Matrix::from_flat(1, a.rows, side, &()), monitor)
    };
    let first = project(a)?;
    // The index of the rows in the lattice so far.
    let mut index = multimodular::determinant_from_divisor(a, &first.1, monitor)?.abs();
    let (total, mut solution) = (index.bits(), Some(first));
    while !index.is_one() {
        monitor.report("Hermite form", total - index.bits(), Some(total))?;
        let inner = match solution.take() {
            None if index.bits() <= 64 => Triangular::modulo(&coordinates, &index),
            known => {
                let (v, d) = known.map_or_else(|| project(&coordinates), Ok)?;
                // Elimination takes all the invariant factors at once, as far as they divide `d`.
                if !d.is_one() && d.bits() <= 64.max(index.bits() / MANY_INVARIANTS) {
                    Triangular::modulo(&coordinates, &d)
                } else {
                    Triangular::of_congruence(&v, &d)
                }
            }
        };
        index = index.exact_div(&inner.determinant());
        if !index.is_one() {
            inner.divide(&mut coordinates);
        }
        basis.restrict(&inner);
    }
    basis.reduce();
    Ok(basis)
}

/// The Hermite form, whose row operations are applied to `carried` too.
pub(super) fn hermite(
    a: &Matrix<Integer>,
    carried: &Matrix<Integer>,
    monitor: &Monitor,
) -> Result<Hermite<Integer>> {
    let Profile { rows, pivots, free, numerators, denominator } = dixon::profile(a, monitor)?;
    let (others, all): (_, Vec<_>) = (complement(&rows, a.rows), (0..carried.columns).collect());
    let square = a.select(&rows, &pivots);
    let mut form = of_square(&square, monitor)?.to_matrix();
    let mut transform = carried.select(&rows, &all);
    if carried.columns > 0 {
        transform = multimodular::hermite_transform(&square, &form, monitor)?.times(&transform);
    }
    if !others.is_empty() {
        let rows = [a.select(&others, &pivots), carried.select(&others, &all)];
        Hermite { form, transform } = with_rows(Hermite { form, transform }, rows, monitor)?;
    }
    // The columns without a pivot are the same combinations of the others in every basis.
    let rest = form.block(0..rows.len(), 0..rows.len()).times(&numerators);
    let mut whole = Matrix::zeros(a.rows, a.columns, &());
    for i in 0..rows.len() {
        pivots.iter().zip(form.row(i)).for_each(|(&j, x)| whole[(i, j)] = x.clone());
        free.iter().zip(rest.row(i)).for_each(|(&j, x)| whole[(i, j)] = x.exact_div(&denominator));
    }
    Ok(Hermite { form: whole, transform })
}

/// Enters more rows, and what they carry, into a form that stays square. A few soon give the whole
/// lattice, and the relations of the others are then one product.
fn with_rows(
    Hermite { mut form, mut transform }: Hermite<Integer>,
    [rows, carried]: [Matrix<Integer>; 2],
    monitor: &Monitor,
) -> Result<Hermite<Integer>> {
    let (n, width, mut relations) = (form.rows, carried.columns, Vec::new());
    let (mut done, mut batch) = (0, if width == 0 { rows.rows } else { HERMITE_BATCH });
    while done < rows.rows {
        let next = done..rows.rows.min(done + batch);
        let both = transform.above(&carried.block(next.clone(), 0..width))?;
        let found = form.above(&rows.block(next.clone(), 0..n))?.hermite_by_rows(&both, monitor)?;
        relations.extend_from_slice(&found.transform.entries[n * width..]);
        (form, transform) = (found.form.truncated(n), found.transform.truncated(n));
        let mut coordinates = Matrix::zeros(0, n, &());
        for mut row in rows.rows().skip(next.end).map(<[_]>::to_vec) {
            let multiples = form.reduce_vector(&mut row);
            if !row.iter().all(Integer::is_zero) {
                break;
            }
            coordinates.entries.extend(multiples);
            coordinates.rows += 1;
        }
        (done, batch) = (next.end + coordinates.rows, 2 * batch);
        let members = carried.block(next.end..done, 0..width);
        relations.extend((members - coordinates.times(&transform)).entries);
    }
    Ok(Hermite {
        form,
        transform: transform.above(&Matrix::from_flat(rows.rows, width, relations, &()))?,
    })
}

impl Matrix<Integer> {
    /// The product, quickly if a factor is mostly zeros.
    fn times(&self, other: &Self) -> Self {
        let count = |a: &Self| a.entries.iter().filter(|x| !x.is_zero()).count();
        if 8 * count(other) < other.entries.len() && count(other) < count(self) {
            return other.transpose().times(&self.transpose()).transpose();
        }
        if 8 * count(self) >= self.entries.len()
            && 8 * self.total_bits() > self.entry_bits() * self.entries.len()
        {
            return self * other;
        }
        let mut product = Self::zeros(self.rows, other.columns, &());
        for (i, row) in self.rows().enumerate() {
            let terms = row.iter().zip(other.rows()).filter(|(x, _)| !x.is_zero());
            terms.for_each(|(x, source)| Integer::axpy(product.row_mut(i), x, source));
        }
        product
    }

    fn total_bits(&self) -> usize {
        self.entries.iter().map(Integer::bits).sum()
    }
}

/// The Hermite basis of the integer vectors in the kernel over Q. Each dependent unknown is an
/// integer if the free ones satisfy a congruence.
pub(super) fn kernel(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Matrix<Integer>> {
    // Elimination from the right makes each free unknown the first entry of its vector.
    let mut mirrored = a.clone();
    mirrored.entries.reverse();
    let Profile { pivots, free, mut numerators, denominator, .. } =
        dixon::profile(&mirrored, monitor)?;
    (0..pivots.len()).for_each(|i| numerators.row_mut(i).reverse());
    let mut basis = Triangular::identity(free.len());
    for row in numerators.rows() {
        let image: Vec<_> = basis.apply(row).into_iter().map(|x| x % &denominator).collect();
        if image.iter().any(|x| !x.is_zero()) {
            basis.restrict(&Triangular::of_congruence(&image, &denominator));
        }
    }
    basis.reduce();
    let (mut kernel, last) = (Matrix::zeros(free.len(), a.columns, &()), a.columns - 1);
    for (k, row) in basis.to_matrix().rows().enumerate() {
        free.iter().rev().zip(row).for_each(|(j, x)| kernel[(k, last - j)] = x.clone());
    }
    for (j, row) in pivots.iter().zip(numerators.rows()) {
        for (k, sum) in basis.apply(row).into_iter().enumerate() {
            kernel[(k, last - j)] = -sum.exact_div(&denominator);
        }
    }
    Ok(kernel)
}
