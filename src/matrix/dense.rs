//! The heap matrix: construction, access and arithmetic.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Index, IndexMut, Range};

use super::{FixedMatrix, in_place};
use crate::base::{Error, Result};
use crate::ring_ops;
use crate::structure::{Module, ProductShape, Ring};

/// A dense matrix whose dimensions are chosen at run time.
///
/// `+`, `-` and `*` panic on shapes or contexts that do not fit; the `try_` methods return an
/// error. For a square matrix as an element of a [`Ring`], see
/// [`SquareMatrix`](super::SquareMatrix).
///
/// ```
/// use ringtower::prelude::*;
///
/// let a: Matrix<Rational> = "[[1, 2], [3, 4]]".parse()?;
/// assert_eq!(a.determinant()?, Rational::from(-2));
/// assert_eq!(a.inverse()?.to_string(), "[[-2, 1], [3/2, -1/2]]");
/// assert_eq!(a.characteristic_polynomial()?.to_string(), "x^2 - 5*x - 2");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("fmpz_mat", "nmod_mat"))]
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Matrix<R: Ring> {
    /// Row after row.
    pub(super) entries: Vec<R>,
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) context: R::Context,
}

impl<R: Ring<Context = ()>> Matrix<R> {
    /// The matrix with these rows; [`Error::Shape`] if they differ in length.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::from_rows(vec![vec![Z::<7>::ONE; 2]])?.to_string(), "[[1, 1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn from_rows(rows: Vec<Vec<R>>) -> Result<Self> {
        Self::from_rows_in(rows, &())
    }
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these entries, row after row.
    pub fn new_in(
        rows: usize,
        columns: usize,
        entries: Vec<R>,
        context: &R::Context,
    ) -> Result<Self> {
        if rows.checked_mul(columns) != Some(entries.len()) {
            return Err(Error::Shape("the number of entries is not rows times columns"));
        }
        if entries.iter().any(|entry| entry.context() != *context) {
            return Err(Error::ContextMismatch);
        }
        Ok(Self::from_flat(rows, columns, entries, context))
    }

    /// Needs `rows * columns` entries of this context.
    pub(crate) fn from_flat(
        rows: usize,
        columns: usize,
        entries: Vec<R>,
        context: &R::Context,
    ) -> Self {
        debug_assert_eq!(entries.len(), rows * columns);
        Self { entries, rows, columns, context: context.clone() }
    }

    /// The matrix with these rows; [`Error::Shape`] if they differ in length.
    pub fn from_rows_in(rows: Vec<Vec<R>>, context: &R::Context) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(Error::Shape("the rows differ in length"));
        }
        Self::new_in(rows.len(), columns, rows.into_iter().flatten().collect(), context)
    }

    /// The matrix of the `entry(row, column)`. Panics if one is not of the given context.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let hilbert = Matrix::from_fn(2, 2, &(), |i, j| Rational::from((1, i + j + 1)));
    /// assert_eq!(hilbert.to_string(), "[[1, 1/2], [1/2, 1/3]]");
    /// ```
    #[track_caller]
    pub fn from_fn(
        rows: usize,
        columns: usize,
        context: &R::Context,
        mut entry: impl FnMut(usize, usize) -> R,
    ) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        (0..rows).for_each(|i| entries.extend((0..columns).map(|j| entry(i, j))));
        Self::new_in(rows, columns, entries, context).expect("the entries belong to the given ring")
    }

    /// The zero matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::zeros(1, 2, &()).to_string(), "[[0, 0]]");
    /// ```
    pub fn zeros(rows: usize, columns: usize, context: &R::Context) -> Self {
        let zeros = core::iter::repeat_n(R::zero_in(context), rows * columns);
        Self::from_flat(rows, columns, crate::kernel::pages::collect(zeros), context)
    }

    /// The identity matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::identity(2, &()).to_string(), "[[1, 0], [0, 1]]");
    /// ```
    pub fn identity(size: usize, context: &R::Context) -> Self {
        Self::zeros(size, size, context).plus_scalar(&R::one_in(context))
    }

    /// The number of rows.
    #[doc(alias = "nrows")]
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[doc(alias = "ncols")]
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The ring of the entries.
    pub fn entry_context(&self) -> &R::Context {
        &self.context
    }

    /// The entries, row after row.
    pub fn entries(&self) -> &[R] {
        &self.entries
    }

    /// The entries, row after row.
    pub fn into_entries(self) -> Vec<R> {
        self.entries
    }

    /// The entry at this place, if there is one. Indexing by `(row, column)` panics instead.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.get(1, 0), Some(&a[(1, 0)]));
    /// assert_eq!(a.get(2, 0), None);
    /// ```
    pub fn get(&self, row: usize, column: usize) -> Option<&R> {
        (row < self.rows && column < self.columns).then(|| &self[(row, column)])
    }

    /// One row. Panics past the last.
    #[track_caller]
    pub fn row(&self, index: usize) -> &[R] {
        assert!(index < self.rows, "the matrix has no such row");
        &self.entries[index * self.columns..][..self.columns]
    }

    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [R] {
        &mut self.entries[index * self.columns..][..self.columns]
    }

    /// The rows.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[R]> + DoubleEndedIterator {
        (0..self.rows).map(|i| self.row(i))
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(R::is_zero)
    }

    /// The transpose.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.transpose().to_string(), "[[1, 3], [2, 4]]");
    /// ```
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, &self.context, |i, j| self[(j, i)].clone())
    }

    /// Applies `f` to each entry. Panics if an image is not of the given context.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.map(&(), |n| n % 2).to_string(), "[[1, 0], [1, 0]]");
    /// ```
    #[track_caller]
    pub fn map<S: Ring>(&self, context: &S::Context, f: impl FnMut(&R) -> S) -> Matrix<S> {
        Matrix::new_in(self.rows, self.columns, self.entries.iter().map(f).collect(), context)
            .expect("the images belong to the given ring")
    }

    /// The entries in these rows and columns, in this order.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.submatrix(&[1], &[1, 0])?.to_string(), "[[4, 3]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        if rows.iter().any(|&i| i >= self.rows) || columns.iter().any(|&j| j >= self.columns) {
            return Err(Error::Shape("the matrix has no such row or column"));
        }
        Ok(self.select(rows, columns))
    }

    pub(super) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let entry = |i: usize, j: usize| self[(rows[i], columns[j])].clone();
        Self::from_fn(rows.len(), columns.len(), &self.context, entry)
    }

    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        self.select(&rows.collect::<Vec<_>>(), &columns.collect::<Vec<_>>())
    }

    /// This matrix with `other` to its right.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.beside(&a)?.column_count(), 4);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("augment", "concat_horizontal"))]
    pub fn beside(&self, other: &Self) -> Result<Self> {
        self.require(other, self.rows == other.rows, "the numbers of rows differ")?;
        let rows = self.rows().zip(other.rows()).flat_map(|(a, b)| a.iter().chain(b).cloned());
        Ok(Self::from_flat(self.rows, self.columns + other.columns, rows.collect(), &self.context))
    }

    /// This matrix with `other` below it.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.above(&a)?.row_count(), 4);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("stack", "concat_vertical"))]
    pub fn above(&self, other: &Self) -> Result<Self> {
        self.require(other, self.columns == other.columns, "the numbers of columns differ")?;
        let entries = [&self.entries[..], &other.entries].concat();
        Ok(Self::from_flat(self.rows + other.rows, self.columns, entries, &self.context))
    }

    /// `self + other`, or why there is no sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.require_same_shape(other).map(|()| self + other)
    }

    /// `self - other`, or why there is no difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.require_same_shape(other).map(|()| self - other)
    }

    /// `self * other`, or why there is no product.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.try_mul(&a)?, &a * &a);
    /// assert!(a.try_mul(&Matrix::from([[1, 2]])).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let why = "the left factor must have as many columns as the right one has rows";
        self.require(other, self.columns == other.rows, why)?;
        let mut product = Self::zeros(self.rows, other.columns, &self.context);
        let shape = ProductShape::new(self.rows, self.columns, other.columns);
        R::add_matrix_product(&mut product.entries, &self.entries, &other.entries, shape);
        Ok(product)
    }

    /// The product with a column vector.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.apply(&[1.into(), 1.into()])?, [3, 7].map(Integer::from));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn apply(&self, vector: &[R]) -> Result<Vec<R>> {
        if vector.len() != self.columns {
            return Err(Error::Shape("the vector must have one entry for each column"));
        }
        if vector.iter().any(|entry| entry.context() != self.context) {
            return Err(Error::ContextMismatch);
        }
        Ok(self.rows().map(|row| R::dot(row, vector, &self.context)).collect())
    }

    /// The sum of the diagonal of a square matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.trace()?, Integer::from(5));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn trace(&self) -> Result<R> {
        Ok(in_place::trace(&self.entries, self.size()?, &self.context))
    }

    /// A power of a square matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::from([[1, 1], [1, 0]]).pow(10)?[(0, 1)], Integer::from(55));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Ok(super::SquareMatrix::try_from(self.clone())?.pow(exponent).into())
    }

    /// The number of rows of a square matrix.
    pub(super) fn size(&self) -> Result<usize> {
        let is_square = self.rows == self.columns;
        is_square.then_some(self.rows).ok_or(Error::Shape("the matrix is not square"))
    }

    /// Adds `c` to the diagonal of a square matrix.
    pub(super) fn plus_scalar(mut self, c: &R) -> Self {
        self.entries.iter_mut().step_by(self.rows + 1).for_each(|entry| *entry += c);
        self
    }

    /// The first `rows` rows.
    pub(crate) fn truncated(mut self, rows: usize) -> Self {
        self.entries.truncate(rows * self.columns);
        Self { rows, ..self }
    }

    fn require(&self, other: &Self, fits: bool, why: &'static str) -> Result<()> {
        if self.context != other.context {
            return Err(Error::ContextMismatch);
        }
        if fits { Ok(()) } else { Err(Error::Shape(why)) }
    }

    fn require_same_shape(&self, other: &Self) -> Result<()> {
        let fits = (self.rows, self.columns) == (other.rows, other.columns);
        self.require(other, fits, "the matrices differ in size")
    }

    fn combine(&mut self, other: &Self, slices: fn(&mut [R], &[R])) {
        self.require_same_shape(other).unwrap_or_else(|error| panic!("{error}"));
        slices(&mut self.entries, &other.entries);
    }

    #[inline]
    #[track_caller]
    fn offset(&self, (row, column): (usize, usize)) -> usize {
        assert!(row < self.rows && column < self.columns, "the matrix has no such entry");
        row * self.columns + column
    }
}

ring_ops! {
    impl[R: Ring] Matrix<R>;
    add_assign(a, b) { a.combine(b, R::add_slices) }
    sub_assign(a, b) { a.combine(b, R::sub_slices) }
    mul(a, b) { a.try_mul(b).unwrap_or_else(|error| panic!("{error}")) }
    neg(a) { a.map(&a.context, |entry| -entry.clone()) }
}

impl<R: Ring> Module for Matrix<R> {
    type Scalar = R;

    fn scaled(&self, scalar: &R) -> Self {
        self.map(&self.context, |entry| scalar.mul_ref(entry))
    }
}

impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = R;
    #[inline]
    #[track_caller]
    fn index(&self, place: (usize, usize)) -> &R {
        &self.entries[self.offset(place)]
    }
}

impl<R: Ring> IndexMut<(usize, usize)> for Matrix<R> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, place: (usize, usize)) -> &mut R {
        let offset = self.offset(place);
        &mut self.entries[offset]
    }
}

impl<R: Ring, const M: usize, const N: usize> From<FixedMatrix<R, M, N>> for Matrix<R> {
    fn from(matrix: FixedMatrix<R, M, N>) -> Self {
        let context = matrix.entry_context().clone();
        Self::from_flat(M, N, matrix.into_rows().into_iter().flatten().collect(), &context)
    }
}

impl<R: Ring, const M: usize, const N: usize> TryFrom<&Matrix<R>> for FixedMatrix<R, M, N> {
    type Error = Error;

    fn try_from(matrix: &Matrix<R>) -> Result<Self> {
        if (matrix.rows, matrix.columns) != (M, N) {
            return Err(Error::Shape("the dimensions are not those of the type"));
        }
        Ok(Self::from_fn(&matrix.context, |i, j| matrix[(i, j)].clone()))
    }
}

impl<R: Ring + Hash> Hash for Matrix<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.rows, &self.entries).hash(state);
    }
}

impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_block(f, &|f| in_place::write_rows(f, self.rows()))
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
