//! Wiedemann's method, which only multiplies by vectors. Each answer is proved, or else missing.

use alloc::vec;
use alloc::vec::Vec;

use super::elimination::Row;
use super::transposed;
use crate::base::{Rng, checkpoint};
use crate::kernel::matmul::sum_of_products;
use crate::matrix::blocked::Scalars;
use crate::matrix::words::Words;
use crate::thresholds::matrix::WIEDEMANN_NULLITY;

/// A matrix in two flat arrays.
struct Operator<'a> {
    field: &'a Words,
    columns: Vec<u32>,
    values: Vec<u64>,
    ends: Vec<usize>,
}

impl<'a> Operator<'a> {
    /// Each row is multiplied by its scale.
    fn new(field: &'a Words, rows: &[Row<u64>], scales: &[u64]) -> Self {
        let mut flat = Self { field, columns: Vec::new(), values: Vec::new(), ends: vec![0] };
        for (row, scale) in rows.iter().zip(scales) {
            flat.columns.extend(row.iter().map(|(j, _)| j));
            flat.values.extend(row.iter().map(|(_, x)| field.product(x, scale)));
            flat.ends.push(flat.columns.len());
        }
        flat
    }

    fn apply(&self, x: &[u64]) -> Vec<u64> {
        checkpoint();
        let row = |&[start, end]: &[usize; 2]| {
            let terms = self.values[start..end].iter().zip(&self.columns[start..end]);
            sum_of_products(&self.field.0, terms.map(|(&c, &j)| (c, x[j as usize])))
        };
        self.ends.array_windows().map(row).collect()
    }
}

fn units(field: &Words, count: usize, rng: &mut Rng) -> Vec<u64> {
    (0..count).map(|_| 1 + rng.below(field.0.n - 1)).collect()
}

fn vector(field: &Words, count: usize, rng: &mut Rng) -> Vec<u64> {
    (0..count).map(|_| rng.below(field.0.n)).collect()
}

/// The seeds of the attempts. Bad luck is likelier in a small field.
fn attempts(field: &Words) -> impl Iterator<Item = Rng> + use<> {
    (0..1 + 16 / u64::from(field.0.n.ilog2() + 1)).map(Rng::new)
}

/// Berlekamp and Massey's monic polynomial of least degree that annihilates a sequence.
fn recurrence(field: &Words, sequence: &[u64]) -> Vec<u64> {
    let one = field.constant(1);
    let (mut current, mut previous, mut gap, mut inverse) = (vec![one], vec![one], 1, one);
    for (k, _) in sequence.iter().enumerate() {
        checkpoint();
        let degree = current.len() - 1;
        let error = field.dot(&current, &sequence[k - degree..=k]);
        if error != 0 {
            let factor = field.negated(&field.product(&error, &inverse));
            if 2 * degree <= k {
                let mut longer = [&vec![0; k + 1 - 2 * degree][..], &current].concat();
                field.axpy(&mut longer[..previous.len()], &factor, &previous);
                (previous, current, gap, inverse) = (current, longer, 0, field.inverse(&error));
            } else {
                let end = current.len() - gap;
                field.axpy(&mut current[end - previous.len()..end], &factor, &previous);
            }
        }
        gap += 1;
    }
    current
}

/// A divisor of the minimal polynomial of a map on `n` coordinates; probably all of it.
fn minimal(field: &Words, n: usize, map: &dyn Fn(&[u64]) -> Vec<u64>, rng: &mut Rng) -> Vec<u64> {
    let (u, v) = (vector(field, n, rng), vector(field, n, rng));
    let krylov = core::iter::successors(Some(v), |v| Some(map(v))).take(2 * n);
    recurrence(field, &krylov.map(|v| field.dot(&u, &v)).collect::<Vec<_>>())
}

/// A few such divisors for a square matrix.
pub(super) fn minimal_polynomials(
    field: &Words,
    rows: &[Row<u64>],
) -> impl Iterator<Item = Vec<u64>> {
    let (n, a) = (rows.len(), Operator::new(field, rows, &vec![field.constant(1); rows.len()]));
    attempts(field).map(move |mut rng| minimal(field, n, &|x| a.apply(x), &mut rng))
}

/// With its rows scaled at random, a regular matrix has its characteristic polynomial for minimal.
pub(super) fn determinant(field: &Words, rows: &[Row<u64>]) -> Option<u64> {
    attempts(field).find_map(|mut rng| {
        let (n, scales) = (rows.len(), units(field, rows.len(), &mut rng));
        let a = Operator::new(field, rows, &scales);
        let f = minimal(field, n, &|x| a.apply(x), &mut rng);
        let scale = scales
            .iter()
            .fold(field.constant(1), |product, x| field.product(&product, &field.negated(x)));
        (f.len() == n + 1 || f[0] == 0).then(|| field.product(&f[0], &field.inverse(&scale)))
    })
}

/// A basis of a small kernel. The rank is at least the degree of the part prime to `x` of the minimal
/// polynomial of `D a^T E a`, for diagonal `D` and `E`, and that part projects on the kernel.
pub(super) fn kernel(field: &Words, rows: &[Row<u64>], columns: usize) -> Option<Vec<Vec<u64>>> {
    (columns <= rows.len() + WIEDEMANN_NULLITY).then_some(())?;
    attempts(field).find_map(|mut rng| {
        let right = Operator::new(field, rows, &units(field, rows.len(), &mut rng));
        let left =
            Operator::new(field, &transposed(rows, columns), &units(field, columns, &mut rng));
        let map = |x: &[u64]| left.apply(&right.apply(x));
        let f = minimal(field, columns, &map, &mut rng);
        let g = &f[f.iter().position(|&c| c != 0)?..];
        let nullity =
            Some(columns + 1 - g.len()).filter(|&nullity| nullity <= WIEDEMANN_NULLITY)?;
        let project = |_| {
            let start = vector(field, columns, &mut rng);
            let image = g.iter().rev().skip(1).fold(start.clone(), |sum, c| {
                let mut sum = map(&sum);
                field.axpy(&mut sum, c, &start);
                sum
            });
            right.apply(&image).iter().all(|&x| x == 0).then_some(image)
        };
        let basis = (0..nullity).map(project).collect::<Option<Vec<_>>>()?;
        (field.pivots(basis.concat(), nullity, columns).len() == nullity).then_some(basis)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::modulus::Modulus;

    /// The matrices that reach this method are too large for a quick test.
    #[test]
    fn agrees_with_dense_elimination() {
        let (n, mut rng) = (40, Rng::new(1));
        for (p, repeats) in [65_521, u64::MAX - 58].into_iter().flat_map(|p| [(p, 0), (p, 3)]) {
            let field = Words(Modulus::tuned(p));
            let row =
                |i: u32| [i, (i + 1) % 40, (7 * i + 3) % 40].map(|j| (j, rng.below(p))).to_vec();
            let mut rows: Vec<_> = (0..40).map(row).collect();
            (0..repeats).for_each(|i| rows[i] = rows[20 + i].clone());
            let mut dense = vec![0; n * n];
            for (i, &(j, x)) in
                rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |term| (i, term)))
            {
                field.add_multiple(&mut dense[i * n + j as usize], &field.constant(1), &x);
            }
            assert_eq!(determinant(&field, &rows), Some(field.determinant(dense.clone(), n)));
            let basis = kernel(&field, &rows, n).unwrap();
            assert_eq!(basis.len(), n - field.pivots(dense.clone(), n, n).len());
            assert!(basis.iter().all(|x| dense.chunks(n).all(|row| field.dot(row, x) == 0)));
        }
    }
}
