//! Squarefree decomposition in every characteristic.

use alloc::vec::Vec;

use crate::base::{Error, Result};
use crate::poly::Poly;
use crate::structure::specialize::{FractionField, Task};
use crate::structure::{Factorization, FiniteField, GcdDomain, Ring};

impl<R: GcdDomain> Poly<R> {
    /// The content times powers of coprime squarefree primitive polynomials, one for each
    /// multiplicity. The content takes the place of the unit.
    ///
    /// Over an infinite ring of positive characteristic, a factor whose derivative vanishes is
    /// [`Error::Unsupported`]; factoring handles those.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let f: Poly<Z<5>> = "x^6 + x^5 + x + 1".parse()?;
    /// assert_eq!(f.squarefree()?.to_string(), "(x + 1)^6");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn squarefree(&self) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        Ok(self.factorization(R::specialize_domain(Decomposition(&self.primitive_part()))?))
    }
}

type Parts<R> = Vec<(Poly<R>, usize)>;

/// Yun's algorithm on a primitive polynomial. In characteristic `p`, part `i < p` gathers the
/// separable factors whose multiplicity is `i` modulo `p`.
fn yun<R: GcdDomain>(f: &Poly<R>) -> Parts<R> {
    let derivative = f.derivative();
    let common = f.gcd(&derivative);
    if common.deg() == 0 && f.deg() > 0 {
        return alloc::vec![(f.normalized(), 1)];
    }
    let (mut rest, mut slope) = (f.exact_div(&common), derivative.exact_div(&common));
    let mut parts = Vec::new();
    for multiplicity in 1.. {
        if rest.deg() == 0 {
            break;
        }
        slope -= rest.derivative();
        let part = rest.gcd(&slope);
        if part.deg() > 0 {
            (rest, slope) = (rest.exact_div(&part), slope.exact_div(&part));
            parts.push((part, multiplicity));
        }
    }
    parts
}

fn degree_of<R: GcdDomain>(parts: &Parts<R>) -> usize {
    parts.iter().map(|(part, multiplicity)| part.deg() * multiplicity).sum()
}

/// The decomposition of a monic polynomial over a finite field.
pub(super) fn over_finite_field<F: FiniteField>(f: &Poly<F>) -> Parts<F> {
    let mut low = yun(f);
    if degree_of(&low) == f.deg() {
        return low;
    }
    // What is left is a p-th power, so p is at most the degree.
    let context = f.context();
    let p = F::characteristic(&context).to_u64().expect("p is small") as usize;
    let power = f.exact_div(&Factorization::new(Poly::one_in(&context), low.clone()).product());
    let mut parts = Vec::new();
    for (mut high, j) in over_finite_field(&power.deflated(p).map(&context, F::frobenius_inverse)) {
        for (part, i) in &mut low {
            let common = part.gcd(&high);
            if common.deg() > 0 {
                (*part, high) = (part.exact_div(&common), high.exact_div(&common));
                parts.push((common, j * p + *i));
            }
        }
        parts.push((high, j * p));
    }
    parts.into_iter().chain(low).filter(|(part, _)| part.deg() > 0).collect()
}

struct Decomposition<'a, R: Ring>(&'a Poly<R>);

impl<R: GcdDomain> Task<R> for Decomposition<'_, R> {
    type Output = Result<Parts<R>>;

    fn general(self) -> Self::Output {
        let parts = yun(self.0);
        if degree_of(&parts) < self.0.deg() {
            return Err(Error::Unsupported("an inseparable factor over an infinite ring"));
        }
        Ok(parts)
    }

    fn fractions(self) -> Self::Output
    where
        R: FractionField,
    {
        let parts = Decomposition(&self.0.clear_denominators().0.primitive_part()).general()?;
        Ok(parts.into_iter().map(|(part, k)| (Poly::over(&part, part.lead()), k)).collect())
    }

    fn finite_field(self) -> Self::Output
    where
        R: FiniteField,
    {
        Ok(over_finite_field(self.0))
    }
}
