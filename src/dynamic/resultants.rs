//! Contents, resultants and discriminants of polynomials over any run-time ring.

use super::element::Element;
use super::lanes::{Lane, over};
use super::ring::Structure;
use crate::base::Result;
use crate::structure::{Ring, bulk};
use crate::textbook::sylvester_matrix;

/// The types that have a better way than subresultants, or much cheaper arithmetic.
macro_rules! over_domain {
    ($ring:expr, |$type:ident| $body:expr) => {
        over!([Integer Rational Fp Galois Function AnyFinite Element], $ring, |$type| $body.into_element($ring))
    };
}

impl Element {
    /// The gcd of the coefficients of a polynomial.
    pub(crate) fn content(&self) -> Self {
        bulk::common_divisor(
            Self::zero_in(self.ring.coefficients()),
            self.terms().iter().map(|(_, c)| c),
        )
    }

    /// For dense polynomials. Remainder sequences need a domain; Sylvester's determinant does not.
    pub(crate) fn resultant(self, other: Self) -> Result<Self> {
        let base = &self.ring.coefficients().clone();
        if base.structure() >= Structure::Domain {
            return Ok(over_domain!(base, |R| self
                .into_dense::<R>()
                .resultant(&other.into_dense())));
        }
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero_in(base));
        }
        sylvester_matrix::<Self>(&self.into_dense(), &other.into_dense())?.determinant()
    }

    /// For a dense polynomial.
    pub(crate) fn discriminant(self) -> Result<Self> {
        let base = &self.ring.coefficients().clone();
        if base.structure() >= Structure::Domain {
            return Ok(over_domain!(base, |R| self.into_dense::<R>().discriminant()));
        }
        // Sylvester's matrix of f and f', with the leading coefficient taken out of its first column.
        let f = self.into_dense::<Self>();
        let (n, slope) = (f.deg(), f.derivative());
        if n == 0 {
            return Ok(Self::zero_in(base));
        }
        let entry = |i: usize, j: usize| {
            let (g, degree, shift) =
                if i + 1 < n { (&f, n, i) } else { (&slope, n - 1, i + 1 - n) };
            match (j, (degree + shift).checked_sub(j)) {
                (0, _) if shift == 0 => {
                    Self::from_u64_in(if i + 1 < n { 1 } else { n as u64 }, base)
                }
                (_, Some(power)) if j >= shift => g.coefficient(power),
                _ => Self::zero_in(base),
            }
        };
        let magnitude =
            crate::matrix::Matrix::from_fn(2 * n - 1, 2 * n - 1, base, entry).determinant()?;
        Ok(if n % 4 >= 2 { -magnitude } else { magnitude })
    }
}
