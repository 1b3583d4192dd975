//! Sparse matrices: construction, access and products.

pub(crate) mod elimination;
mod integers;
mod solve;
pub(crate) mod text;
mod wiedemann;
mod words;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::Matrix;
use super::pattern::Pattern;
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Result, checkpoint};
use crate::structure::Ring;
use crate::thresholds::matrix::{SPARSE_DENSITY, SPARSE_SIZE};
use elimination::Row;

/// A matrix that stores only its non-zero entries.
///
/// Its operations eliminate the lightest columns first, and give the same proved answers as those of
/// [`Matrix`]. It prints in the SMS format, and reads that and Matrix Market's.
///
/// ```
/// use ringtower::{matrix::SparseMatrix, prelude::*};
///
/// // One more than a cyclic shift of 1001 places.
/// let entries = (0..1001).flat_map(|i| [(i, i), (i, (i + 1) % 1001)]);
/// let a = SparseMatrix::new_in(1001, 1001, entries.map(|(i, j)| (i, j, Integer::ONE)), &())?;
/// assert_eq!(a.determinant()?, Integer::from(2));
/// assert_eq!(a.map(&(), |x| Z::<2>::from_integer_in(x, &())).rank(), 1000);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct SparseMatrix<R: Ring> {
    rows: Vec<Row<R>>,
    columns: usize,
    context: R::Context,
}

/// Sorts a row, adds up what shares a column, and drops the zeros.
fn tidied<R: Ring>(mut row: Row<R>) -> Row<R> {
    row.arrange_by_key(|(j, _)| *j);
    row.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 += &later.1;
        }
        is_same
    });
    row.retain(|(_, x)| !x.is_zero());
    row.shrink_to_fit();
    row
}

fn transposed<E: Clone>(rows: &[Row<E>], columns: usize) -> Vec<Row<E>> {
    let mut transpose = vec![Vec::new(); columns];
    for (row, i) in rows.iter().zip(0..) {
        row.iter().for_each(|(j, x)| transpose[*j as usize].push((i, x.clone())));
    }
    transpose
}

/// The images of the entries; `None` stands for zero.
fn mapped<E, F>(rows: &[Row<E>], mut f: impl FnMut(&E) -> Option<F>) -> Vec<Row<F>> {
    rows.iter().map(|row| row.iter().filter_map(|(j, x)| Some((*j, f(x)?))).collect()).collect()
}

impl<R: Ring> SparseMatrix<R> {
    /// The sum of the entries `(row, column, value)`, in any order. Each dimension is below 2^32.
    pub fn new_in(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, R)>,
        context: &R::Context,
    ) -> Result<Self> {
        Limits::require("a dimension of the matrix", rows.max(columns) as u64, u32::MAX.into())?;
        let mut all = vec![Vec::new(); rows];
        for (i, j, value) in entries {
            if i >= rows || j >= columns {
                return Err(Error::Shape("an entry lies outside the matrix"));
            }
            if value.context() != *context {
                return Err(Error::ContextMismatch);
            }
            all[i].push((j as u32, value));
        }
        Ok(Self { rows: all.into_iter().map(tidied).collect(), columns, context: context.clone() })
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The ring of the entries.
    pub fn entry_context(&self) -> &R::Context {
        &self.context
    }

    /// The non-zero entries as `(row, column, value)`, row after row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &R)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(j, x)| (i, *j as usize, x)))
    }

    /// The dense matrix; refused if it has more entries than the default [`Limits`] allow.
    pub fn to_dense(&self) -> Result<Matrix<R>> {
        self.dense_within(&Limits::default())
    }

    pub(super) fn dense_within(&self, limits: &Limits) -> Result<Matrix<R>> {
        let count = self.rows.len() as u64 * self.columns as u64;
        Limits::require("the number of entries of the dense matrix", count, limits.terms)?;
        Ok(self.dense())
    }

    fn dense(&self) -> Matrix<R> {
        let mut dense = Matrix::zeros(self.rows.len(), self.columns, &self.context);
        self.entries().for_each(|(i, j, x)| dense[(i, j)] = x.clone());
        dense
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        self.with_rows(transposed(&self.rows, self.columns), self.rows.len())
    }

    /// Applies `f` to each non-zero entry. Panics if an image is not of the given context.
    #[track_caller]
    pub fn map<S: Ring>(
        &self,
        context: &S::Context,
        mut f: impl FnMut(&R) -> S,
    ) -> SparseMatrix<S> {
        let rows = mapped(&self.rows, |x| Some(f(x)).filter(|image| !image.is_zero()));
        let belongs = rows.iter().flatten().all(|(_, x)| x.context() == *context);
        assert!(belongs, "the images belong to the given ring");
        SparseMatrix { rows, columns: self.columns, context: context.clone() }
    }

    /// `self * other`, or why there is no product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.context != other.context {
            return Err(Error::ContextMismatch);
        }
        if self.columns != other.rows.len() {
            return Err(Error::Shape(
                "the left factor must have as many columns as the right one has rows",
            ));
        }
        // Where each column stands in the row at hand, if it does.
        let mut places = vec![0; other.columns];
        let product = |row: &Row<R>| {
            checkpoint();
            let mut sums = Row::<R>::new();
            for (k, x) in row {
                for (j, y) in &other.rows[*k as usize] {
                    match sums.get_mut(places[*j as usize]).filter(|(column, _)| column == j) {
                        Some((_, sum)) => sum.add_mul(x, y),
                        None => {
                            places[*j as usize] = sums.len();
                            sums.push((*j, x.mul_ref(y)));
                        }
                    }
                }
            }
            tidied(sums)
        };
        Ok(self.with_rows(self.rows.iter().map(product).collect(), other.columns))
    }

    /// The product with a column vector.
    pub fn apply(&self, vector: &[R]) -> Result<Vec<R>> {
        if vector.len() != self.columns {
            return Err(Error::Shape("the vector must have one entry for each column"));
        }
        if vector.iter().any(|entry| entry.context() != self.context) {
            return Err(Error::ContextMismatch);
        }
        let mut image = vec![R::zero_in(&self.context); self.rows.len()];
        self.entries().for_each(|(i, j, x)| image[i].add_mul(x, &vector[j]));
        Ok(image)
    }

    fn with_rows(&self, rows: Vec<Row<R>>, columns: usize) -> Self {
        Self { rows, columns, context: self.context.clone() }
    }

    fn pattern(&self) -> Pattern {
        let rows = self.rows.iter().map(|row| row.iter().map(|(j, _)| *j).collect()).collect();
        Pattern { rows, columns: self.columns }
    }

    /// The entries in these rows and these rising columns.
    fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let kept = |(j, x): &(u32, R)| {
            Some((columns.binary_search(&(*j as usize)).ok()? as u32, x.clone()))
        };
        let rows = rows.iter().map(|&i| self.rows[i].iter().filter_map(kept).collect());
        self.with_rows(rows.collect(), columns.len())
    }

    fn size(&self) -> Result<usize> {
        let is_square = self.rows.len() == self.columns;
        is_square.then_some(self.columns).ok_or(Error::Shape("the matrix is not square"))
    }

    /// Whether dense algorithms would waste their time on it.
    fn is_sparse(&self) -> bool {
        let count = self.rows.iter().map(Vec::len).sum::<usize>();
        self.rows.len().min(self.columns) >= SPARSE_SIZE
            && count <= self.rows.len().saturating_mul(self.columns) / SPARSE_DENSITY
    }
}

impl<R: Ring> Matrix<R> {
    /// This as a sparse matrix, if it is large and mostly zeros.
    pub(super) fn mostly_zeros(&self) -> Option<SparseMatrix<R>> {
        let mut nonzero = self.entries.iter().filter(|x| !x.is_zero());
        let is_sparse = self.rows.min(self.columns) >= SPARSE_SIZE
            && nonzero.nth(self.entries.len() / SPARSE_DENSITY).is_none();
        is_sparse.then(|| self.into())
    }
}

impl<R: Ring> From<&Matrix<R>> for SparseMatrix<R> {
    fn from(a: &Matrix<R>) -> Self {
        let row = |row: &[R]| {
            (0..).zip(row).filter(|(_, x)| !x.is_zero()).map(|(j, x)| (j, x.clone())).collect()
        };
        Self { rows: a.rows().map(row).collect(), columns: a.columns, context: a.context.clone() }
    }
}

impl<R: Ring> fmt::Display for SparseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {} M", self.rows.len(), self.columns)?;
        self.entries().try_for_each(|(i, j, x)| writeln!(f, "{} {} {x}", i + 1, j + 1))?;
        f.write_str("0 0 0")
    }
}

impl<R: Ring> fmt::Debug for SparseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
