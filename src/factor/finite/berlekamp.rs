//! Berlekamp's algorithm: the polynomials fixed by the Frobenius map are those that are constant
//! modulo each irreducible factor.

use alloc::vec;
use alloc::vec::Vec;

use super::{FrobeniusMap, equal_degree, squarefree};
use crate::base::{Error, Monitor, Result, Rng};
use crate::matrix::Matrix;
use crate::poly::{Poly, PolyModulus};
use crate::structure::{Factorization, FiniteField, Ring};

impl<F: FiniteField> Poly<F> {
    /// The matrix whose row `k` holds the coefficients of `x^(q k)` modulo this polynomial, from the
    /// constant term up. Less the identity, its nullity is the number of distinct irreducible factors.
    pub fn berlekamp_matrix(&self) -> Result<Matrix<F>> {
        if self.deg() == 0 {
            return Err(Error::InvalidInput("a constant has no Berlekamp matrix"));
        }
        let (n, context, modulus) = (self.deg(), self.context(), PolyModulus::new(self.monic()));
        let step = modulus.multiplier(&FrobeniusMap::image_of_x(&modulus));
        let powers = core::iter::successors(Some(Self::one_in(&context)), |g| {
            Some(modulus.mul_prepared(g, &step))
        });
        let rows: Vec<_> = powers.take(n).collect();
        Ok(Matrix::from_fn(n, n, &context, |i, j| rows[i].coefficient(j)))
    }

    /// The same answer as `factor`, by Berlekamp's linear algebra, in cubic time and quadratic space.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!((Poly::<Z<7>>::x().pow(2) - 2).factor_berlekamp()?.to_string(), "(x + 3)*(x + 4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn factor_berlekamp(&self) -> Result<Factorization<Self>> {
        self.factor_berlekamp_with(&Monitor::new())
    }

    /// [`factor_berlekamp`](Self::factor_berlekamp) under a monitor.
    pub fn factor_berlekamp_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        let mut factors = Vec::new();
        for (part, multiplicity) in squarefree::over_finite_field(&self.monic()) {
            factors.extend(split(part, monitor)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(self.factorization(factors))
    }
}

fn split<F: FiniteField>(f: Poly<F>, monitor: &Monitor) -> Result<Vec<Poly<F>>> {
    let (context, rng) = (f.context(), &mut Rng::new(0));
    let fixed =
        f.berlekamp_matrix()?.try_sub(&Matrix::identity(f.deg(), &context))?.transpose().kernel();
    let (count, fixed, mut pieces) = (fixed.row_count(), fixed.transpose(), vec![f]);
    while pieces.len() < count {
        monitor.report("splitting", pieces.len(), Some(count))?;
        let weights: Vec<F> =
            (0..count).map(|_| F::sample(&context, &mut || rng.next_word())).collect();
        let constants = Poly::from_vec(fixed.apply(&weights)?, &context);
        for piece in core::mem::take(&mut pieces) {
            let constants = constants.remainder(&piece);
            if constants.deg() == 0 {
                pieces.push(piece);
                continue;
            }
            let part = piece.gcd(&equal_degree::separator(
                &constants,
                &PolyModulus::new(piece.clone()),
                rng,
            ));
            pieces
                .extend([piece.exact_div(&part), part].into_iter().filter(|piece| piece.deg() > 0));
        }
    }
    Ok(pieces)
}
