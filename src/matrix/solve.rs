//! Linear systems, kernels, images and inverses.

use alloc::vec;
use alloc::vec::Vec;

use super::blocked::complement;
use super::in_place::{self, Clear};
use super::{Echelon, Matrix};
use crate::base::{Error, Monitor, Result};
use crate::integer::Integer;
use crate::structure::specialize::{Same, Task};
use crate::structure::{CommutativeRing, Field, Module, Ring};

pub(crate) const INCONSISTENT: Error = Error::Undefined("the system has no solution");

/// All the solutions of a linear system: a particular one plus the combinations of a basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions<R: Ring> {
    pub(crate) particular: Vec<R>,
    pub(crate) kernel: Matrix<R>,
}

impl<R: Ring> Solutions<R> {
    /// One solution.
    pub fn particular(&self) -> &[R] {
        &self.particular
    }

    /// A basis of the solutions of the homogeneous system, as rows.
    pub fn kernel(&self) -> &Matrix<R> {
        &self.kernel
    }

    /// Whether there is no other solution than the particular one.
    pub fn is_unique(&self) -> bool {
        self.kernel.rows == 0
    }
}

impl<F: Field> Echelon<F> {
    /// The kernel of the first `columns` columns: a vector for each of them without a pivot.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Rational>::from([[1, 2], [2, 4]]).kernel().to_string(), "[[1, -1/2]]");
    /// ```
    #[doc(alias("nullspace", "right_kernel"))]
    fn kernel(&self, columns: usize) -> Matrix<F> {
        let free = complement(&self.pivots, columns);
        let mut basis = Matrix::zeros(free.len(), columns, &self.form.context);
        for (k, &j) in free.iter().enumerate() {
            basis[(k, j)] = F::one_in(&self.form.context);
            for (row, &pivot) in self.form.rows().zip(&self.pivots) {
                basis[(k, pivot)] = -row[j].clone();
            }
        }
        basis
    }

    /// Reads a solution off the form of `[a | b]`, where `a` has this many columns.
    fn solution(&self, columns: usize) -> Result<Matrix<F>> {
        if self.pivots.last().is_some_and(|&pivot| pivot >= columns) {
            return Err(INCONSISTENT);
        }
        let mut x = Matrix::zeros(columns, self.form.columns - columns, &self.form.context);
        for (row, &pivot) in self.form.rows().zip(&self.pivots) {
            x.row_mut(pivot).clone_from_slice(&row[columns..]);
        }
        Ok(x)
    }
}

impl<R: Ring> Matrix<R> {
    /// The right side of a system as a column.
    pub(crate) fn right_side(&self, b: &[R]) -> Result<Self> {
        if b.len() != self.rows {
            return Err(Error::Shape("the right side must have one entry for each row"));
        }
        Self::new_in(b.len(), 1, b.to_vec(), &self.context)
    }
}

impl<F: Ring> Matrix<F> {
    /// All solutions of `self * x = b`; [`Error::Undefined`] if there is none. In the particular
    /// solution the free unknowns are zero.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let a: Matrix<Rational> = "[[1, 1, 0], [0, 2, 2]]".parse()?;
    /// let solutions = a.solve(&[3, 4].map(Rational::from))?;
    /// assert_eq!(solutions.particular(), [1, 2, 0].map(Rational::from));
    /// assert_eq!(solutions.kernel().to_string(), "[[1, -1, 1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "solve_right")]
    pub fn solve(&self, b: &[F]) -> Result<Solutions<F>>
    where
        F: Field,
    {
        self.solve_with(b, &Monitor::new())
    }

    /// The basis of the vectors `x` with `self * x = 0` that is in reduced echelon form.
    pub fn kernel(&self) -> Self
    where
        F: Field,
    {
        self.kernel_with(&Monitor::new()).expect("nobody cancels")
    }

    /// The basis of the space of the columns that is in reduced echelon form.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Rational>::from([[1, 2], [2, 4]]).image().to_string(), "[[1, 2]]");
    /// ```
    pub fn image(&self) -> Self
    where
        F: Field,
    {
        self.transpose().echelon().into_basis()
    }
}

impl<F: Field> Matrix<F> {
    /// [`solve`](Self::solve) under a monitor.
    pub fn solve_with(&self, b: &[F], monitor: &Monitor) -> Result<Solutions<F>> {
        if let Some(sparse) = self.mostly_zeros() {
            return sparse.solve_with(b, monitor);
        }
        let echelon = self.beside(&self.right_side(b)?)?.echelon_with(monitor)?;
        let particular = echelon.solution(self.columns)?.entries;
        Ok(Solutions { particular, kernel: echelon.kernel(self.columns) })
    }

    /// A matrix `x` with `self * x = b`; [`Error::Undefined`] if there is none.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.solve_matrix(&Matrix::from([[3], [7]]))?.to_string(), "[[1], [1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn solve_matrix(&self, b: &Self) -> Result<Self> {
        self.solve_matrix_with(b, &Monitor::new())
    }

    /// [`solve_matrix`](Self::solve_matrix) under a monitor.
    pub fn solve_matrix_with(&self, b: &Self, monitor: &Monitor) -> Result<Self> {
        self.beside(b)?.echelon_with(monitor)?.solution(self.columns)
    }

    /// [`kernel`](Self::kernel) under a monitor.
    pub fn kernel_with(&self, monitor: &Monitor) -> Result<Self> {
        match self.mostly_zeros() {
            Some(sparse) => sparse.kernel_with(monitor),
            None => self.dense_kernel(monitor),
        }
    }

    pub(super) fn dense_kernel(&self, monitor: &Monitor) -> Result<Self> {
        // Elimination from the right makes each free unknown the first entry of its vector.
        let mut mirrored = self.clone();
        mirrored.entries.reverse();
        let mut basis = mirrored.echelon_with(monitor)?.kernel(self.columns);
        basis.entries.reverse();
        Ok(basis)
    }
}

impl<R: CommutativeRing> Matrix<R> {
    /// The inverse; [`Error::Singular`] for a zero determinant, and [`Error::NotInvertible`] for
    /// any other that is no unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.inverse()?.to_string(), "[[-2, 1], [3/2, -1/2]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "inv")]
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_with(&Monitor::new())
    }

    /// [`inverse`](Self::inverse) under a monitor.
    pub fn inverse_with(&self, monitor: &Monitor) -> Result<Self> {
        self.size()?;
        monitor.check()?;
        R::specialize(Invert(self, monitor))
    }

    /// The transposed matrix of cofactors, without a division.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.adjugate()?.to_string(), "[[4, -2], [-3, 1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn adjugate(&self) -> Result<Self> {
        let mut coefficients = self.characteristic_polynomial()?.into_coefficients();
        coefficients.resize(self.rows, R::zero_in(&self.context));
        let mut output = self.clone();
        let mut scratch = vec![R::zero_in(&self.context); self.entries.len()];
        let slices = [&mut output.entries[..], &mut scratch];
        in_place::adjugate(&self.entries, &coefficients, slices, &self.context);
        Ok(output)
    }

    fn with_identity(&self) -> Result<Self> {
        self.beside(&Self::identity(self.rows, &self.context))
    }
}

/// The right half of the form of `[a | 1]`, and its denominator.
fn scaled_inverse<R: Ring>(echelon: Echelon<R>) -> Result<(Matrix<R>, R)> {
    let n = echelon.form.rows;
    if echelon.pivots.last().is_some_and(|&pivot| pivot >= n) {
        return Err(Error::Singular);
    }
    Ok((echelon.form.block(0..n, n..2 * n), echelon.denominator()))
}

fn divided<R: CommutativeRing>((multiple, scale): (Matrix<R>, R)) -> Result<Matrix<R>> {
    let why = if scale.is_zero() { Error::Singular } else { Error::NotInvertible };
    Ok(multiple.scaled(&scale.inverse_vartime().ok_or(why)?))
}

struct Invert<'a, R: Ring>(&'a Matrix<R>, &'a Monitor);

impl<R: CommutativeRing> Task<R> for Invert<'_, R> {
    type Output = Result<Matrix<R>>;

    fn general(self) -> Self::Output {
        let Matrix { rows, ref context, .. } = *self.0;
        let (mut work, mut right) = (self.0.entries.clone(), Matrix::identity(rows, context));
        match in_place::eliminate(&mut work, &mut right.entries, rows, Clear::All, context) {
            Some(found) if found.rank < rows => Err(Error::Singular),
            Some(found) => divided((right, found.pivot)),
            None => divided((self.0.adjugate()?, self.0.determinant()?)),
        }
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        let a: &Matrix<Integer> = same.view(self.0);
        if !a.is_large() {
            return self.general();
        }
        same.back(divided(scaled_inverse(a.with_identity()?.fraction_free_with(self.1)?)?))
    }

    fn field(self) -> Self::Output
    where
        R: Field,
    {
        Ok(scaled_inverse(self.0.with_identity()?.echelon_with(self.1)?)?.0)
    }
}
