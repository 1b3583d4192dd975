//! Minimal polynomials, eigenvalues and eigenspaces.

use alloc::vec;
use alloc::vec::Vec;

use super::{Matrix, multimodular};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::domain::Rational;
use crate::domain::fraction::common_denominator;
use crate::poly::Poly;
use crate::structure::specialize::{Same, Task};
use crate::structure::{CommutativeRing, FactorialRing, Field, Ring};

/// An eigenvalue with its eigenvectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eigenspace<F: Ring> {
    value: F,
    multiplicity: usize,
    basis: Matrix<F>,
}

impl<F: Ring> Eigenspace<F> {
    /// The eigenvalue.
    pub fn value(&self) -> &F {
        &self.value
    }

    /// Its multiplicity as a root of the characteristic polynomial.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// A basis of the vectors `x` with `a * x = value * x`, as rows in reduced echelon form.
    pub fn basis(&self) -> &Matrix<F> {
        &self.basis
    }
}

impl<R: CommutativeRing> Matrix<R> {
    /// `f(self)` for a square matrix, in about `2 * sqrt(deg f)` products.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[2, 1], [1, 2]]);
    /// assert!(a.evaluate(&a.characteristic_polynomial()?)?.is_zero());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn evaluate(&self, f: &Poly<R>) -> Result<Self> {
        let (n, step) = (self.size()?, f.len().isqrt().max(1));
        if f.context() != self.context {
            return Err(crate::Error::ContextMismatch);
        }
        let mut powers = vec![Self::identity(n, &self.context), self.clone()];
        (1..step).for_each(|k| powers.push(&powers[k] * self));
        let mut value = Self::zeros(n, n, &self.context);
        for block in f.coefficients().chunks(step).rev() {
            if !value.is_zero() {
                value *= &powers[step];
            }
            for (c, power) in block.iter().zip(&powers) {
                R::axpy(&mut value.entries, c, &power.entries);
            }
        }
        Ok(value)
    }
}

impl<F: Ring> Matrix<F> {
    /// The monic polynomial of least degree that vanishes at this square matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[2, 1], [1, 2]]);
    /// assert_eq!(a.minimal_polynomial()?.to_string(), "x^2 - 4*x + 3");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> Result<Poly<F>>
    where
        F: Field,
    {
        self.size()?;
        F::specialize(Minimal(self))
    }
}

struct Minimal<'a, F: Ring>(&'a Matrix<F>);

impl<F: Field> Task<F> for Minimal<'_, F> {
    type Output = Result<Poly<F>>;

    fn general(self) -> Self::Output {
        self.0.minimal_by_krylov()
    }

    fn rationals(self, same: Same<F>) -> Self::Output {
        let a: &Matrix<Rational> = same.view(self.0);
        let (numerators, scale) = common_denominator(&a.entries, &());
        let cleared = Matrix::from_flat(a.rows, a.rows, numerators, &());
        let coefficients = multimodular::minimal(&cleared, &Monitor::new())?;
        let powers = (0..coefficients.len()).rev().map(|k| scale.power(k));
        let scaled = coefficients.into_iter().zip(powers).map(|(c, power)| Rational::new(c, power));
        Ok(same.back(Poly::new(scaled.collect::<Result<_>>()?)))
    }
}

impl<F: Field> Matrix<F>
where
    Poly<F>: FactorialRing,
{
    /// The eigenvalues that lie in the field, with their algebraic multiplicities.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[2, 1], [1, 2]]);
    /// assert_eq!(a.eigenvalues()?, [(1.into(), 1), (3.into(), 1)]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn eigenvalues(&self) -> Result<Vec<(F, usize)>> {
        let factors = self.characteristic_polynomial()?.factor()?.into_parts().1.into_iter();
        let linear = factors.filter(|(factor, _)| factor.deg() == 1);
        let mut values: Vec<_> = linear.map(|(f, count)| (-f.coefficient(0), count)).collect();
        values.arrange_by(|(a, _), (b, _)| a.listing_order(b));
        Ok(values)
    }

    /// The eigenspaces of the eigenvalues that lie in the field.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[2, 1], [1, 2]]);
    /// assert_eq!(a.eigenspaces()?[1].basis().to_string(), "[[1, 1]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn eigenspaces(&self) -> Result<Vec<Eigenspace<F>>> {
        let space = |(value, multiplicity): (F, usize)| {
            let basis = self.clone().plus_scalar(&-value.clone()).kernel();
            Eigenspace { value, multiplicity, basis }
        };
        Ok(self.eigenvalues()?.into_iter().map(space).collect())
    }
}
