//! Linear algebra on sparse matrices: the choice of algorithm for each kind of ring. In general the
//! units are eliminated, and the dense algorithm takes the core that they leave.

use alloc::vec::Vec;

use super::elimination::{Elimination, Row, Then};
use super::{SparseMatrix, integers, mapped, words};
use crate::base::{Error, Monitor, Result};
use crate::domain::Rational;
use crate::domain::fraction::common_denominator;
use crate::integer::Integer;
use crate::kernel::cell::Cell;
use crate::matrix::blocked::Elements;
use crate::matrix::solve::INCONSISTENT;
use crate::matrix::words::{InCells, Words};
use crate::matrix::{Matrix, Solutions};
use crate::poly::Poly;
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{CommutativeRing, Field, FiniteField, IntegralDomain, Ring, bulk};
use crate::thresholds::matrix::DENSE_GAIN;

impl<R: Ring> SparseMatrix<R> {
    fn words(&self) -> (Words, Vec<Row<u64>>)
    where
        R: WordRing,
    {
        let m = R::word_modulus(&self.context);
        (Words(m), mapped(&self.rows, |x| Some(R::peel(&[*x])[0].get(m.n))))
    }

    /// Each row times its least common denominator, and those denominators.
    fn clear_rows(&self) -> (SparseMatrix<R::Base>, Vec<R::Base>)
    where
        R: FractionField,
    {
        let clear = |row: &Row<R>| {
            let (columns, values): (Vec<_>, Vec<_>) = row.iter().cloned().unzip();
            let (numerators, scale) = common_denominator(&values, &self.context);
            (columns.into_iter().zip(numerators).collect(), scale)
        };
        let (rows, scales) = self.rows.iter().map(clear).unzip();
        (SparseMatrix { rows, columns: self.columns, context: self.context.clone() }, scales)
    }
}

impl<R: CommutativeRing> SparseMatrix<R> {
    /// The elimination of the units, and its core.
    pub(super) fn without_units(&self) -> (Elimination<R>, Self) {
        let ring = Elements(&self.context);
        let mut found =
            Elimination::new(&ring, self.rows.clone(), self.columns, Then::Dense(DENSE_GAIN));
        let core = self.with_rows(core::mem::take(&mut found.core), found.core_columns.len());
        (found, core)
    }

    /// How many ones the Smith form starts with, and a matrix that has the rest of it.
    pub(in crate::matrix) fn smith_core(&self) -> (usize, Matrix<R>) {
        let (found, core) = self.without_units();
        (found.pivots.len(), core.dense())
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<R> {
        self.determinant_with(&Monitor::new())
    }

    /// [`determinant`](Self::determinant) under a monitor.
    pub fn determinant_with(&self, monitor: &Monitor) -> Result<R> {
        self.size()?;
        monitor.check()?;
        let Some(blocks) = self.pattern().blocks() else { return Ok(R::zero_in(&self.context)) };
        let of_block = |[rows, columns]: &[Vec<usize>; 2]| {
            let mut block = self.select(rows, columns);
            if rows.len() == 1 {
                Ok(block.rows[0].remove(0).1)
            } else {
                R::specialize(Determinant(&block, monitor))
            }
        };
        let parts = blocks.parts.iter().map(of_block).collect::<Result<Vec<_>>>()?;
        let product = bulk::product(parts, &self.context);
        Ok(if blocks.is_odd { -product } else { product })
    }

    /// `det(x - self)` for a square matrix.
    pub fn characteristic_polynomial(&self) -> Result<Poly<R>> {
        self.characteristic_polynomial_with(&Monitor::new())
    }

    /// [`characteristic_polynomial`](Self::characteristic_polynomial) under a monitor.
    pub fn characteristic_polynomial_with(&self, monitor: &Monitor) -> Result<Poly<R>> {
        self.size()?;
        let of_block = |places: &Vec<usize>| {
            monitor.check()?;
            let block = self.select(places, places);
            let task = Characteristic(&block, monitor);
            let coefficients = if block.is_sparse() { R::specialize(task) } else { task.general() };
            Ok(Poly::from_vec(coefficients?, &self.context))
        };
        let parts =
            self.pattern().principal_blocks().iter().map(of_block).collect::<Result<Vec<_>>>()?;
        Ok(bulk::product(parts, &self.context))
    }
}

impl<R: IntegralDomain> SparseMatrix<R> {
    /// The rank, which is that over the field of fractions.
    #[must_use]
    pub fn rank(&self) -> usize {
        R::specialize(Rank(self))
    }
}

impl<F: Field> SparseMatrix<F> {
    /// The basis of the vectors `x` with `self * x = 0` that is in reduced echelon form. It is dense.
    pub fn kernel(&self) -> Matrix<F> {
        self.kernel_with(&Monitor::new()).expect("nobody cancels")
    }

    /// [`kernel`](Self::kernel) under a monitor.
    pub fn kernel_with(&self, monitor: &Monitor) -> Result<Matrix<F>> {
        monitor.check()?;
        F::specialize(Kernel(self, monitor))
    }

    /// All solutions of `self * x = b`, as [`Matrix::solve`] gives them.
    ///
    /// ```
    /// use ringtower::{matrix::SparseMatrix, prelude::*};
    ///
    /// let a: SparseMatrix<Rational> = "2 3 M\n1 1 2\n2 2 1\n2 3 1\n0 0 0".parse()?;
    /// let solutions = a.solve(&[4, 5].map(Rational::from))?;
    /// assert_eq!(solutions.particular(), [2, 5, 0].map(Rational::from));
    /// assert_eq!(solutions.kernel().to_string(), "[[0, -1, 1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn solve(&self, b: &[F]) -> Result<Solutions<F>> {
        self.solve_with(b, &Monitor::new())
    }

    /// [`solve`](Self::solve) under a monitor.
    pub fn solve_with(&self, b: &[F], monitor: &Monitor) -> Result<Solutions<F>> {
        if b.len() != self.rows.len() {
            return Err(Error::Shape("the right side must have one entry for each row"));
        }
        if b.iter().any(|entry| entry.context() != self.context) {
            return Err(Error::ContextMismatch);
        }
        // In the kernel of the mirror image of `[self | -b]`, the free unknowns lead their vectors.
        let n = self.columns;
        let mirrored = |(row, b): (&Row<F>, &F)| {
            let rest = row.iter().rev().map(|(j, x)| (n as u32 - j, x.clone()));
            (!b.is_zero()).then(|| (0, -b.clone())).into_iter().chain(rest).collect()
        };
        let mut all = self
            .with_rows(self.rows.iter().zip(b).map(mirrored).collect(), n + 1)
            .kernel_with(monitor)?;
        if !all.get(0, 0).is_some_and(F::is_one) {
            return Err(INCONSISTENT);
        }
        all.entries.reverse();
        let last = all.rows - 1;
        Ok(Solutions { particular: all.row(last)[..n].to_vec(), kernel: all.block(0..last, 0..n) })
    }
}

struct Determinant<'a, R: Ring>(&'a SparseMatrix<R>, &'a Monitor);

impl<R: CommutativeRing> Task<R> for Determinant<'_, R> {
    type Output = Result<R>;

    fn general(self) -> Result<R> {
        let (found, core) = self.0.without_units();
        match found.determinant_factor(&Elements(&self.0.context)) {
            Some(factor) => Ok(factor * core.to_dense()?.determinant_with(self.1)?),
            None => Ok(R::zero_in(&self.0.context)),
        }
    }

    fn integers(self, same: Same<R>) -> Result<R> {
        same.back(integers::determinant(same.view(self.0), self.1))
    }

    fn fractions(self) -> Result<R>
    where
        R: FractionField,
    {
        let (cleared, scales) = self.0.clear_rows();
        let numerator = R::Base::specialize(Determinant(&cleared, self.1))?;
        Ok(R::from_parts(numerator, bulk::product(scales, &self.0.context)))
    }

    fn word_field(self) -> Result<R>
    where
        R: WordRing + FiniteField,
    {
        let (field, rows) = self.0.words();
        Ok(field.element(words::determinant(&field, &rows)))
    }
}

/// The coefficients of the characteristic polynomial.
struct Characteristic<'a, R: Ring>(&'a SparseMatrix<R>, &'a Monitor);

impl<R: CommutativeRing> Task<R> for Characteristic<'_, R> {
    type Output = Result<Vec<R>>;

    fn general(self) -> Self::Output {
        self.0.to_dense()?.dense_characteristic(self.1)
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        same.back(integers::characteristic(same.view(self.0), self.1))
    }

    fn rationals(self, same: Same<R>) -> Self::Output {
        let a: &SparseMatrix<Rational> = same.view(self.0);
        let values: Vec<_> = a.entries().map(|(_, _, x)| x.clone()).collect();
        let scale: Integer = common_denominator(&values, &()).1;
        let cleared = a.map(&(), |x| x.numerator() * scale.exact_div(x.denominator()));
        let coefficients = integers::characteristic(&cleared, self.1)?.into_iter().enumerate();
        let scaled = coefficients.map(|(i, c)| Rational::from_parts(c, scale.power(a.columns - i)));
        Ok(same.back(scaled.collect::<Vec<_>>()))
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        let (field, rows) = self.0.words();
        Ok(field.elements(words::characteristic(&field, &rows)))
    }
}

struct Rank<'a, R: Ring>(&'a SparseMatrix<R>);

impl<R: IntegralDomain> Task<R> for Rank<'_, R> {
    type Output = usize;

    fn general(self) -> usize {
        let (found, core) = self.0.without_units();
        found.pivots.len() + core.dense().rank()
    }

    fn integers(self, same: Same<R>) -> usize {
        integers::rank(same.view(self.0))
    }

    fn fractions(self) -> usize
    where
        R: FractionField,
    {
        self.0.clear_rows().0.rank()
    }

    fn word_field(self) -> usize
    where
        R: WordRing + FiniteField,
    {
        let (field, rows) = self.0.words();
        words::rank(&field, &rows, self.0.columns)
    }
}

struct Kernel<'a, F: Ring>(&'a SparseMatrix<F>, &'a Monitor);

impl<F: Field> Task<F> for Kernel<'_, F> {
    type Output = Result<Matrix<F>>;

    fn general(self) -> Self::Output {
        let SparseMatrix { columns, ref context, .. } = *self.0;
        let (found, core) = self.0.without_units();
        let of_core = core.dense().dense_kernel(self.1)?.rows().map(<[F]>::to_vec).collect();
        let basis = found.kernel(&Elements(context), of_core);
        Ok(Matrix::from_flat(basis.len(), columns, basis.concat(), context)
            .echelon_with(self.1)?
            .into_basis())
    }

    fn rationals(self, same: Same<F>) -> Self::Output {
        let a: &SparseMatrix<Rational> = same.view(self.0);
        let (numerators, denominator) = integers::kernel(&a.clear_rows().0, self.1)?;
        let entries = Rational::all_over(&numerators.entries, &denominator);
        Ok(same.back(Matrix::from_flat(numerators.rows, a.columns, entries, &())))
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing + FiniteField,
    {
        let (field, rows) = self.0.words();
        let (basis, free) = words::kernel(&field, &rows, self.0.columns);
        Ok(Matrix::from_flat(free.len(), self.0.columns, field.elements(basis), &self.0.context))
    }
}
