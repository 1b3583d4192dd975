//! Factoring over finite fields: squarefree, distinct-degree, then equal-degree.

mod berlekamp;
mod binary;
mod default_modulus;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod irreducibles;
mod subfield;

use alloc::vec::Vec;

use super::{FactorsPolynomials, squarefree};
use crate::base::{Monitor, Result, Rng, parallel};
#[cfg(feature = "multivariate")]
use crate::factor::multivariate;
#[cfg(feature = "multivariate")]
use crate::mpoly::MPoly;
use crate::poly::{BinaryPoly, Poly, PolyModulus};
use crate::structure::specialize::Task;
use crate::structure::{Factorization, FiniteField, GcdDomain, Ring};
pub(crate) use distinct_degree::DegreeSplit;
use frobenius::FrobeniusMap;

#[diagnostic::do_not_recommend]
impl<F: FiniteField> FactorsPolynomials for F {
    fn factor_primitive(f: &Poly<F>, monitor: &Monitor) -> Result<Vec<(Poly<F>, usize)>> {
        let mut factors = Vec::new();
        for (part, multiplicity) in squarefree::over_finite_field(f) {
            let irreducibles = match BinaryPoly::pack(&part) {
                Some(packed) => binary::factor(packed, monitor)?
                    .iter()
                    .map(|g| g.unpack(&f.context()))
                    .collect(),
                None => match subfield::factor(&part, monitor) {
                    Some(factors) => factors?,
                    None => DegreeSplit::new(&part, monitor)?.into_irreducibles(monitor)?,
                },
            };
            factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(factors)
    }

    #[cfg(feature = "multivariate")]
    fn factor_sparse(f: &MPoly<F>, monitor: &Monitor) -> Result<Vec<(MPoly<F>, usize)>> {
        multivariate::factor_by(f, monitor, &multivariate::lifting::over_finite_field)
    }

    fn is_primitive_irreducible(f: &Poly<F>) -> Result<bool> {
        if f.gcd(&f.derivative()).deg() > 0 {
            return Ok(false);
        }
        BinaryPoly::pack(f).map_or_else(|| DegreeSplit::is_irreducible(f), binary::is_irreducible)
    }
}

impl<F: FiniteField> DegreeSplit<F> {
    /// Finishes the factorization.
    pub(crate) fn into_irreducibles(self, monitor: &Monitor) -> Result<Vec<Poly<F>>> {
        let is_large = self.frobenius.len() > crate::thresholds::poly::PARALLEL_FACTOR;
        let split = |(f, degree): (Poly<F>, usize)| {
            equal_degree::split(f, degree, &self.frobenius, monitor)
        };
        let lists = parallel::map_if(is_large, self.parts, split);
        Ok(lists.into_iter().collect::<Result<Vec<_>>>()?.concat())
    }
}

impl<F: FiniteField> Poly<F> {
    /// For each degree that occurs, in rising order, the monic product of the distinct irreducible
    /// factors of that degree, and the degree.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let f: Poly<Z<3>> = "x^9 - x".parse()?;
    /// let parts = f.distinct_degree_parts()?;
    /// assert_eq!(parts[0], ("x^3 - x".parse()?, 1));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn distinct_degree_parts(&self) -> Result<Vec<(Self, usize)>> {
        Factorization::require_nonzero(self)?;
        let parts = squarefree::over_finite_field(&self.monic()).into_iter().map(|(part, _)| part);
        let radical = crate::structure::bulk::product(parts, &self.context());
        Ok(DegreeSplit::new(&radical, &Monitor::new())?.parts)
    }

    /// The monic irreducible polynomial of this positive degree that a seeded search finds first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!(Poly::<Z<7>>::random_irreducible(5, 1, &())?.is_irreducible()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn random_irreducible(degree: usize, seed: u64, context: &F::Context) -> Result<Self> {
        if degree == 0 {
            return Err(crate::base::Error::InvalidInput("an irreducible has positive degree"));
        }
        let rng = &mut Rng::new(seed);
        loop {
            let f = random_poly(degree, context, rng) + Self::monomial(F::one_in(context), degree);
            if F::is_primitive_irreducible(&f)? {
                return Ok(f);
            }
        }
    }
}

pub(crate) fn random_poly<F: FiniteField>(
    length: usize,
    context: &F::Context,
    rng: &mut Rng,
) -> Poly<F> {
    Poly::from_vec(
        (0..length).map(|_| F::sample(context, &mut || rng.next_word())).collect(),
        context,
    )
}

/// Over a finite field, the product of the linear factors of a non-zero `f`, which is far cheaper
/// than factoring it.
pub(super) fn part_with_roots<R: GcdDomain>(f: &Poly<R>) -> Option<Poly<R>> {
    struct Linear<'a, R: Ring>(&'a Poly<R>);
    impl<R: GcdDomain> Task<R> for Linear<'_, R> {
        type Output = Option<Poly<R>>;

        fn general(self) -> Self::Output {
            None
        }

        fn finite_field(self) -> Self::Output
        where
            R: FiniteField,
        {
            let (f, x) = (self.0.monic(), Poly::x_in(&self.0.context()));
            let mut common = f.gcd(&(FrobeniusMap::image_of_x(&PolyModulus::new(f.clone())) - x));
            let mut rest = f.exact_div(&common);
            while common.deg() > 0 {
                common = rest.gcd(&common.square());
                rest = rest.exact_div(&common);
            }
            Some(f.exact_div(&rest))
        }
    }
    (f.deg() > 1).then(|| R::specialize(Linear(f))).flatten()
}
