//! Sparse linear algebra over Z, from that modulo primes.

use alloc::vec::Vec;

use super::elimination::{Elimination, Row};
use super::{SparseMatrix, mapped, words};
use crate::base::small::both;
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::matrix::blocked::{Elements, Scalars, complement};
use crate::matrix::multimodular::Cost;
use crate::matrix::words::Words;
use crate::matrix::{Matrix, dixon, multimodular};
use crate::structure::{CommutativeRing, Ring};

impl SparseMatrix<Integer> {
    fn residues(&self, field: &Words) -> Vec<Row<u64>> {
        mapped(&self.rows, |x| Some(x.residue(&field.0)).filter(|&x| x != 0))
    }

    fn row_norm_bits(&self) -> impl Iterator<Item = f64> {
        let norm =
            |row: &Row<Integer>| Sums::default().of_products(row.iter().map(|(_, x)| (x, x)));
        self.rows.iter().map(move |row| norm(row).log2().max(0.0) / 2.0)
    }

    /// Roughly the products of words for one image.
    fn image_cost(&self) -> usize {
        self.entries().count().saturating_mul(self.columns)
    }
}

pub(super) fn determinant(a: &SparseMatrix<Integer>, monitor: &Monitor) -> Result<Integer> {
    let (found, core) = a.without_units();
    let Some(factor) = found.determinant_factor(&Elements::<Integer>(&())) else {
        return Ok(Integer::ZERO);
    };
    if !core.is_sparse() {
        return Ok(factor * core.dense().determinant_with(monitor)?);
    }
    let [bits, others] = both([a, &core], |a| a.row_norm_bits().sum::<f64>() + 1.0);
    let image = |field: &Words| Some([words::determinant(field, &core.residues(field))].into());
    Ok(factor
        * &multimodular::reconstruct(
            Cost::on_vectors(core.image_cost()),
            bits.min(others),
            monitor,
            &image,
        )?[0])
}

pub(super) fn characteristic(a: &SparseMatrix<Integer>, monitor: &Monitor) -> Result<Vec<Integer>> {
    let bits = multimodular::principal_minor_bits(a.row_norm_bits());
    let image = |field: &Words| Some(words::characteristic(field, &a.residues(field)));
    multimodular::reconstruct(Cost::on_vectors(a.image_cost()), bits, monitor, &image)
}

pub(super) fn rank(a: &SparseMatrix<Integer>) -> usize {
    let field = multimodular::fields(multimodular::prime_bits()).next().expect("there is a prime");
    let at_least = words::rank(&field, &a.residues(&field), a.columns);
    if at_least == a.pattern().rank() {
        return at_least;
    }
    let (found, core) = a.without_units();
    if !core.is_sparse() {
        return found.pivots.len() + core.dense().rank();
    }
    let tall = if core.rows.len() < core.columns { core.transpose() } else { core };
    found.pivots.len() + tall.columns
        - kernel(&tall, &Monitor::new()).expect("nobody cancels").0.rows
}

/// Solves the consistent systems of a matrix whose columns are independent modulo a prime.
struct Solver<'a> {
    field: &'a Words,
    found: Elimination<u64>,
    /// A basis among the rows of the core, and its inverse.
    rows: Vec<usize>,
    inverse: Vec<u64>,
}

impl<'a> Solver<'a> {
    fn new(field: &'a Words, a: &SparseMatrix<Integer>) -> Self {
        let found = words::eliminate(field, &a.residues(field), a.columns);
        let (dense, n) = (found.dense_core(field), found.core_columns.len());
        let mut order: Vec<_> = (0..n).collect();
        if found.core.len() > n {
            order = field.factored(dense.clone(), found.core.len(), n).order;
        }
        let square: Vec<_> =
            order[..n].iter().flat_map(|i| &dense[i * n..][..n]).copied().collect();
        let inverse = field.inverse_matrix(&square, n).expect("the columns are independent");
        Self {
            field,
            rows: order[..n].iter().map(|&i| found.core_rows[i]).collect(),
            found,
            inverse,
        }
    }

    fn solve(&self, mut side: Vec<u64>) -> Vec<u64> {
        self.found.forward(self.field, &mut side);
        let own: Vec<_> = self.rows.iter().map(|&i| side[i]).collect();
        let core = self.inverse.chunks(own.len().max(1)).map(|row| self.field.dot(row, &own));
        let mut x = self.found.scattered(self.field, core.collect());
        self.found.backward(self.field, &mut x, Some(&side));
        x
    }
}

/// The reduced echelon basis of the kernel over Q, as numerators and a denominator. A prime proposes
/// its pivots, and Dixon's lifting finds the rest or shows that the prime was unlucky.
pub(super) fn kernel(
    a: &SparseMatrix<Integer>,
    monitor: &Monitor,
) -> Result<(Matrix<Integer>, Integer)> {
    let longest = a.rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let margin =
        a.entries().map(|(_, _, x)| x.bits()).max().unwrap_or(0) + longest.ilog2() as usize + 3;
    let all: Vec<_> = (0..a.rows.len()).collect();
    for field in multimodular::fields(multimodular::prime_bits()) {
        let free = words::kernel(&field, &a.residues(&field), a.columns).1;
        let mut basis = Matrix::zeros(free.len(), a.columns, &());
        if free.is_empty() {
            return Ok((basis, Integer::ONE));
        }
        let (bound, p) = (complement(&free, a.columns), Integer::from(field.0.n));
        let (system, mut sides) =
            (a.select(&all, &bound), -a.select(&all, &free).transpose().dense());
        let solver = Solver::new(&field, &system);
        let mut step = || {
            let mut digits = Vec::with_capacity(free.len() * bound.len());
            for k in 0..free.len() {
                let x = solver.solve(field.residues(sides.row(k)));
                for (rest, row) in sides.row_mut(k).iter_mut().zip(&system.rows) {
                    row.iter().for_each(|(j, c)| rest.sub_mul(c, &x[*j as usize].into()));
                    *rest = rest.checked_div(&p)?;
                }
                digits.extend(x);
            }
            Some(digits)
        };
        let Some((x, denominator)) = dixon::from_digits(field.0.n, margin, &mut step, monitor)?
        else {
            continue;
        };
        x.into_iter()
            .enumerate()
            .for_each(|(k, x)| basis[(k / bound.len(), bound[k % bound.len()])] = x);
        free.iter().enumerate().for_each(|(k, &j)| basis[(k, j)] = denominator.clone());
        if basis.rows().zip(&free).all(|(row, &j)| row[..j].iter().all(Integer::is_zero)) {
            return Ok((basis, denominator));
        }
    }
    unreachable!("only finitely many primes divide a minor")
}
