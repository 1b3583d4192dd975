//! Matrices over GF(2) with one bit for each entry.

use alloc::vec::Vec;
use core::fmt;

use super::Matrix;
use crate::base::{Error, Result};
use crate::domain::Z;
use crate::kernel::bit_matrix::{BitMatrix as Packed, add};
use crate::kernel::cell::Transparent;
use crate::ring_ops;

/// A matrix over GF(2) with one bit for each entry.
///
/// `Matrix<Z<2>>` runs the same code and gives the same answers, but takes 64 times the memory and
/// packs its entries for each operation. The operators panic on shapes that do not fit, and the `try_`
/// methods return an error. With `std`, [`Monitor::run`](crate::Monitor) cancels long work.
///
/// ```
/// use ringtower::matrix::BitMatrix;
///
/// // The parity checks of Hamming's code of length 7.
/// let checks = BitMatrix::from_fn(3, 7, |i, j| (j + 1) >> i & 1 == 1);
/// let code = checks.kernel();
/// assert_eq!((checks.rank(), code.row_count()), (3, 4));
/// assert!((&checks * code.transpose()).is_zero());
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BitMatrix(Packed);

impl BitMatrix {
    /// The matrix of zeros.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self(Packed::zeros(rows, columns))
    }

    /// The identity.
    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zeros(size, size);
        (0..size).for_each(|i| matrix.set(i, i, true));
        matrix
    }

    /// The matrix whose entry in row `i` and column `j` is `entry(i, j)`.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let mut matrix = Packed::zeros(rows, columns);
        for i in 0..rows {
            let row = matrix.row_mut(i);
            (0..columns).for_each(|j| row[j / 64] |= u64::from(entry(i, j)) << (j % 64));
        }
        Self(matrix)
    }

    /// The matrix with these rows, each of `columns.div_ceil(64)` words with its first entry in the
    /// lowest bit. Bits past the last column are cleared.
    ///
    /// # Errors
    /// `Shape` for another number of words.
    pub fn from_words(rows: usize, columns: usize, mut words: Vec<u64>) -> Result<Self> {
        let width = columns.div_ceil(64);
        if rows.checked_mul(width) != Some(words.len()) {
            return Err(Error::Shape("the number of words is not rows times the words of a row"));
        }
        if !columns.is_multiple_of(64) {
            words
                .chunks_exact_mut(width)
                .for_each(|row| row[width - 1] &= (1 << (columns % 64)) - 1);
        }
        Ok(Self(Packed { words, rows, columns }))
    }

    /// The rows, as [`from_words`](Self::from_words) takes them.
    pub fn words(&self) -> &[u64] {
        &self.0.words
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.0.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.0.columns
    }

    /// The entry, if the matrix has this place.
    pub fn get(&self, row: usize, column: usize) -> Option<bool> {
        (row < self.0.rows && column < self.0.columns).then(|| self.0.get(row, column))
    }

    /// Sets an entry.
    ///
    /// # Panics
    /// If the matrix has no such place, for which [`get`](Self::get) gives `None`.
    #[track_caller]
    pub fn set(&mut self, row: usize, column: usize, value: bool) {
        let old = self.get(row, column).expect("the place is outside the matrix");
        self.0.row_mut(row)[column / 64] ^= u64::from(old != value) << (column % 64);
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.0.words.iter().all(|&word| word == 0)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self(self.0.transpose())
    }

    /// The sum, or [`Error::Shape`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.same_shape(other).map(|()| self + other)
    }

    /// The product, or [`Error::Shape`].
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.0.columns != other.0.rows {
            return Err(Error::Shape(
                "the left factor needs a column for each row of the right one",
            ));
        }
        Ok(Self(self.0.product(&other.0)))
    }

    /// The rank.
    #[must_use]
    pub fn rank(&self) -> usize {
        self.0.clone().eliminate(false).len()
    }

    /// The reduced echelon form, with its rows of zeros, and the columns of its pivots.
    #[must_use]
    pub fn echelon(&self) -> (Self, Vec<usize>) {
        let mut form = self.0.clone();
        let pivots = form.eliminate(true);
        (Self(form), pivots)
    }

    /// The matrix `x` with `self * x = b` whose free unknowns are zero.
    ///
    /// ```
    /// use ringtower::matrix::BitMatrix;
    ///
    /// let a = BitMatrix::from_fn(3, 3, |i, j| i <= j);
    /// let b = BitMatrix::from_fn(3, 1, |_, _| true);
    /// assert_eq!(a.solve_matrix(&b)?.to_string(), "[[0], [0], [1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Undefined` if there is none; `Shape` unless both have as many rows.
    pub fn solve_matrix(&self, b: &Self) -> Result<Self> {
        let (a, b) = (&self.0, &b.0);
        if a.rows != b.rows {
            return Err(Error::Shape("the right side needs a row for each equation"));
        }
        // Columns of zeros let the right side start on a word.
        let words = (0..a.rows).flat_map(|i| a.row(i).iter().chain(b.row(i))).copied().collect();
        let mut both = Packed { words, rows: a.rows, columns: 64 * a.width() + b.columns };
        let mut x = Packed::zeros(a.columns, b.columns);
        for (i, pivot) in both.eliminate(true).into_iter().enumerate() {
            if pivot >= a.columns {
                return Err(Error::Undefined("the system has no solution"));
            }
            x.row_mut(pivot).copy_from_slice(&both.row(i)[a.width()..]);
        }
        Ok(Self(x))
    }

    /// The inverse; [`Error::Singular`] if there is none, and [`Error::Shape`] unless it is square.
    pub fn inverse(&self) -> Result<Self> {
        if self.0.rows != self.0.columns {
            return Err(Error::Shape("the matrix is not square"));
        }
        self.solve_matrix(&Self::identity(self.0.rows)).map_err(|_| Error::Singular)
    }

    /// The basis of the vectors `x` with `self * x = 0` that is in reduced echelon form, as rows.
    #[must_use]
    pub fn kernel(&self) -> Self {
        let (Self(form), pivots) = self.echelon();
        let free: Vec<_> = (0..form.columns).filter(|j| pivots.binary_search(j).is_err()).collect();
        let mut columns = Self::zeros(form.columns, free.len());
        if !free.is_empty() {
            let entries = form.entries_at(0..pivots.len(), 0, &free);
            for (&pivot, row) in pivots.iter().zip(entries.chunks_exact(columns.0.width())) {
                columns.0.row_mut(pivot).copy_from_slice(row);
            }
        }
        free.iter().enumerate().for_each(|(k, &j)| columns.set(j, k, true));
        let mut basis = columns.transpose();
        basis.0.eliminate(true);
        basis
    }

    /// The same matrix with a `Z<2>` for each entry.
    pub fn to_matrix(&self) -> Matrix<Z<2>> {
        let entries = (0..self.0.rows).flat_map(|i| self.0.unpack_row(i)).map(Z::from_stored);
        Matrix::from_flat(self.0.rows, self.0.columns, entries.collect(), &())
    }

    fn same_shape(&self, other: &Self) -> Result<()> {
        match (self.0.rows, self.0.columns) == (other.0.rows, other.0.columns) {
            true => Ok(()),
            false => Err(Error::Shape("the terms of a sum need one shape")),
        }
    }
}

ring_ops! {
    impl[] BitMatrix;
    add_assign(a, b) { a.same_shape(b).expect("the shapes do not fit"); add(&mut a.0.words, &b.0.words) }
    sub_assign(a, b) { core::ops::AddAssign::add_assign(a, b) }
    mul(a, b) { a.try_mul(b).expect("the shapes do not fit") }
    neg(a) { a.clone() }
}

impl From<&Matrix<Z<2>>> for BitMatrix {
    fn from(matrix: &Matrix<Z<2>>) -> Self {
        let columns = matrix.column_count();
        Self(Packed::pack(Z::peel(matrix.entries()), matrix.row_count(), columns, columns))
    }
}

/// As `Matrix<Z<2>>` prints.
impl fmt::Display for BitMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_matrix(), f)
    }
}

impl fmt::Debug for BitMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
