//! `Poly` as a factorial ring.

use alloc::vec::Vec;

use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::domain::Fraction;
#[cfg(feature = "multivariate")]
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, FactorialRing, Factorization, GcdDomain};

/// A factorial ring over which polynomials can be factored.
///
/// Every finite field is one, and so are the integers. By Gauss's lemma, the fractions of one are
/// too. Implement it to make `Poly<Self>` a [`FactorialRing`].
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` cannot be factored",
    note = "no algorithm factors over every field; finite fields, Z, Q and number fields have one"
)]
pub trait FactorsPolynomials: FactorialRing {
    /// The irreducible factors, with their multiplicities, of a normalized primitive polynomial of
    /// positive degree.
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>>;

    /// Whether such a polynomial is irreducible.
    fn is_primitive_irreducible(f: &Poly<Self>) -> Result<bool> {
        Ok(matches!(Self::factor_primitive(f, &Monitor::new())?[..], [(_, 1)]))
    }

    /// The irreducible factors up to units, with their multiplicities, of a primitive polynomial in
    /// many variables. The default finds those that contents, derivatives and factoring in one
    /// variable reveal, and is [`Error::Unsupported`] where more is needed.
    #[cfg(feature = "multivariate")]
    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        let refusal = Error::Unsupported("factoring in several variables over this ring");
        super::multivariate::factor_by(f, monitor, &|_| Some(Err(refusal.clone())))
    }
}

impl<R: CommutativeRing> Poly<R> {
    /// The distinct roots in the coefficient ring, with their multiplicities, in listing order.
    /// Those of zero are [`Error::Undefined`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Rational>::from([1, -4, 4]).roots()?, [((1, 2).into(), 2)]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(R, usize)>>
    where
        R: FactorsPolynomials,
    {
        if self.is_zero() {
            return Err(Error::Undefined("every element is a root of zero"));
        }
        let splitting = super::finite::part_with_roots(self);
        let (_, factors) = splitting.as_ref().unwrap_or(self).factor_up_to_content()?.into_parts();
        let linear = factors.into_iter().filter(|(f, _)| f.deg() == 1);
        let root = |(f, k): (Self, usize)| Some((-f.coefficient(0).checked_div(f.lead())?, k));
        let mut roots: Vec<_> = linear.filter_map(root).collect();
        roots.arrange_by(|(a, _), (b, _)| a.listing_order(b));
        Ok(roots)
    }
}

impl<R: FactorsPolynomials> Poly<R> {
    /// The factorization that leaves the content whole, in the place of the unit. Factoring a large
    /// content can be far harder than factoring the polynomial.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([-12, 0, 12]).factor_up_to_content()?.to_string(), "12*(x - 1)*(x + 1)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn factor_up_to_content(&self) -> Result<Factorization<Self>> {
        self.factor_up_to_content_with(&Monitor::new())
    }

    /// [`factor_up_to_content`](Self::factor_up_to_content) under a monitor.
    pub fn factor_up_to_content_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        let primitive = self.primitive_part();
        let factors =
            if self.deg() > 0 { R::factor_primitive(&primitive, monitor)? } else { Vec::new() };
        Ok(self.factorization(factors))
    }
}

impl<R: GcdDomain> Poly<R> {
    /// Normalizes factors whose product is this up to a constant, and finds that constant.
    pub(crate) fn factorization(&self, mut factors: Vec<(Self, usize)>) -> Factorization<Self> {
        let mut constant = self.lead().clone();
        for (factor, multiplicity) in &mut factors {
            *factor = factor.normalized();
            constant = constant.exact_div(&factor.lead().pow(*multiplicity as u64));
        }
        Factorization::new(Self::constant(constant), factors)
    }
}

#[diagnostic::do_not_recommend]
impl<R: FactorsPolynomials> FactorialRing for Poly<R> {
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        let (content, factors) = self.factor_up_to_content_with(monitor)?.into_parts();
        let (unit, primes) = content.lead().factor_with(monitor)?.into_parts();
        let primes = primes.into_iter().map(|(prime, k)| (Self::constant(prime), k));
        Ok(Factorization::new(Self::constant(unit), primes.chain(factors).collect()))
    }

    fn is_irreducible(&self) -> Result<bool> {
        if self.deg() == 0 {
            return self.coefficient(0).is_irreducible();
        }
        Ok(self.content().is_one() && R::is_primitive_irreducible(&self.normalized())?)
    }
}

impl<R: FactorsPolynomials> FactorsPolynomials for Fraction<R> {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        let factors = R::factor_primitive(&f.clear_denominators().0.primitive_part(), monitor)?;
        Ok(factors.into_iter().map(|(g, k)| (Poly::over(&g, g.lead()), k)).collect())
    }

    #[cfg(feature = "multivariate")]
    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        let factors = R::factor_sparse(&f.clear_denominators().0.primitive_part(), monitor)?;
        Ok(factors.into_iter().map(|(g, k)| (MPoly::over(&g, g.lead()), k)).collect())
    }
}
