//! Square heap matrices as a ring.

use core::fmt;
use core::ops::Deref;

use super::Matrix;
use crate::base::{Error, Result};
use crate::ring_ops;
use crate::structure::{Characteristic, Ring};

/// A square [`Matrix`], as an element of a non-commutative [`Ring`] whose context is the size and
/// the context of the entries.
///
/// ```
/// use ringtower::{matrix::SquareMatrix, prelude::*};
///
/// let step = SquareMatrix::try_from("[[1, 1], [1, 0]]".parse::<Matrix<Integer>>()?)?;
/// assert_eq!(step.square(), &step + SquareMatrix::one_in(&step.context()));
/// assert_eq!(step.pow(10)[(0, 1)], Integer::from(55));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct SquareMatrix<R: Ring>(Matrix<R>);

impl<R: Ring> SquareMatrix<R> {
    /// `c` times the identity of this size.
    pub fn scalar(size: usize, c: &R) -> Self {
        Self(Matrix::zeros(size, size, &c.context()).plus_scalar(c))
    }
}

ring_ops! {
    impl[R: Ring] SquareMatrix<R>;
    add_assign(a, b) { a.0 += &b.0 }
    sub_assign(a, b) { a.0 -= &b.0 }
    mul(a, b) { SquareMatrix(&a.0 * &b.0) }
    neg(a) { SquareMatrix(-&a.0) }
}

impl<R: Ring> Ring for SquareMatrix<R> {
    type Context = (usize, R::Context);

    fn context(&self) -> Self::Context {
        (self.0.rows, self.0.context.clone())
    }

    fn zero_in(context: &Self::Context) -> Self {
        Self::from_u64_in(0, context)
    }

    fn one_in(context: &Self::Context) -> Self {
        Self::from_u64_in(1, context)
    }

    fn characteristic((size, context): &Self::Context) -> Characteristic {
        if *size == 0 { 1.into() } else { R::characteristic(context) }
    }

    fn from_u64_in(n: u64, (size, context): &Self::Context) -> Self {
        Self::scalar(*size, &R::from_u64_in(n, context))
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }
}

impl<R: Ring> Deref for SquareMatrix<R> {
    type Target = Matrix<R>;

    fn deref(&self) -> &Matrix<R> {
        &self.0
    }
}

impl<R: Ring> TryFrom<Matrix<R>> for SquareMatrix<R> {
    type Error = Error;

    fn try_from(matrix: Matrix<R>) -> Result<Self> {
        matrix.size().map(|_| Self(matrix))
    }
}

impl<R: Ring> From<SquareMatrix<R>> for Matrix<R> {
    fn from(matrix: SquareMatrix<R>) -> Self {
        matrix.0
    }
}

impl<R: Ring> fmt::Display for SquareMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
