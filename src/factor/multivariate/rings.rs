//! `MPoly` as a factorial ring, and polynomial rings as coefficients that can be factored over.

use alloc::vec::Vec;

use super::split::separable_parts;
use crate::base::{Monitor, Result};
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::Poly;
use crate::structure::{FactorialRing, Factorization, GcdDomain};

impl<R: GcdDomain, V: VariableSet> MPoly<R, V> {
    /// The content times powers of coprime squarefree primitive polynomials, one for each
    /// multiplicity. The content takes the place of the unit.
    ///
    /// Over an infinite ring of positive characteristic, a factor all of whose derivatives vanish is
    /// [`Error::Unsupported`](crate::Error::Unsupported); factoring handles those.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x + y).pow(2).squarefree()?.to_string(), "(x + y)^2");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn squarefree(&self) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        let parts = separable_parts(&self.primitive_part().retyped(), &Monitor::new())?;
        Ok(self
            .factorization(parts.into_iter().map(|(part, multiplicity, _)| (part, multiplicity)))
            .gathered())
    }

    /// Normalizes factors whose product is this up to a constant, and finds that constant.
    fn factorization(
        &self,
        factors: impl IntoIterator<Item = (MPoly<R>, usize)>,
    ) -> Factorization<Self> {
        let factors: Vec<(Self, _)> =
            factors.into_iter().map(|(f, k)| (f.normalized().retyped(), k)).collect();
        let constant = factors
            .iter()
            .fold(self.lead().clone(), |c, (f, k)| c.exact_div(&f.lead().pow(*k as u64)));
        Factorization::new(self.constant(constant), factors)
    }
}

impl<R: FactorsPolynomials, V: VariableSet> MPoly<R, V> {
    /// The factorization that leaves the content whole, in the place of the unit.
    ///
    /// ```
    /// use ringtower::{mpoly::Vars, prelude::*};
    ///
    /// let f: MPoly<Integer, Vars<2>> = "6*y^2 - 6*x^2".parse()?;
    /// assert_eq!(f.factor_up_to_content()?.to_string(), "-6*(x - y)*(x + y)");
    /// assert_eq!(f.factor()?.to_string(), "-2*3*(x - y)*(x + y)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn factor_up_to_content(&self) -> Result<Factorization<Self>> {
        self.factor_up_to_content_with(&Monitor::new())
    }

    /// [`factor_up_to_content`](Self::factor_up_to_content) under a monitor.
    pub fn factor_up_to_content_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        Ok(self.factorization(R::factor_sparse(&self.primitive_part().retyped(), monitor)?))
    }
}

#[diagnostic::do_not_recommend]
impl<R: FactorsPolynomials, V: VariableSet> FactorialRing for MPoly<R, V> {
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        let (content, factors) = self.factor_up_to_content_with(monitor)?.into_parts();
        let (unit, primes) = content.lead().factor_with(monitor)?.into_parts();
        let primes = primes.into_iter().map(|(prime, k)| (self.constant(prime), k));
        Ok(Factorization::new(self.constant(unit), primes.chain(factors).collect()))
    }
}

/// Factors over a ring of polynomials, whose elements `open` and `close` convert, with all the
/// variables side by side.
fn flattened<R: FactorsPolynomials, S: GcdDomain>(
    f: &MPoly<S>,
    (open, close): (impl Fn(&S) -> MPoly<R>, impl Fn(&MPoly<R>) -> S),
    monitor: &Monitor,
) -> Result<Vec<(MPoly<S>, usize)>> {
    let factors = R::factor_sparse(&MPoly::flatten(f, open), monitor)?;
    Ok(factors.into_iter().map(|(g, k)| (g.nest(f, &close), k)).collect())
}

pub(crate) fn through_sparse<S: FactorsPolynomials>(
    f: &Poly<S>,
    monitor: &Monitor,
) -> Result<Vec<(Poly<S>, usize)>> {
    let factors = S::factor_sparse(&MPoly::from_dense(f), monitor)?;
    Ok(factors.into_iter().map(|(g, k)| (g.collapsed(0).normalized(), k)).collect())
}

#[diagnostic::do_not_recommend]
impl<R: FactorsPolynomials> FactorsPolynomials for Poly<R> {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        through_sparse(f, monitor)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        flattened(f, (MPoly::from_dense, |g| g.collapsed(0)), monitor)
    }
}

#[diagnostic::do_not_recommend]
impl<R: FactorsPolynomials, V: VariableSet> FactorsPolynomials for MPoly<R, V> {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        through_sparse(f, monitor)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        flattened(f, (Self::erased, |g| g.moved_to(f.lead().variables())), monitor)
    }
}
