//! Gcds and factors of polynomials whose coefficients are run-time elements. They are handed to the
//! polynomial ring that has code for them, with nested variables side by side.

use super::element::{AnyField, Element};
use super::lanes::Lane;
use super::ring::{AnyRing, Shape};
use super::typed::Factors;
use crate::base::{Error, Monitor, Result};
use crate::domain::Gaussian;
use crate::factor::FactorsPolynomials;
use crate::factor::trager::{self, SimpleExtension};
use crate::mpoly::{MPoly, Variables};
use crate::poly::Poly;
use crate::structure::specialize::{PolynomialRing, Terms};
use crate::structure::{CommutativeRing, FactorialRing, Factorization, GcdDomain, Ring};

/// Polynomials in `count` variables over `ring`, as elements of a ring whose coefficients have none.
struct Flat {
    ring: AnyRing,
    nested: AnyRing,
    count: usize,
}

impl Flat {
    fn new(ring: &AnyRing, count: usize) -> Self {
        Self {
            ring: ring.coefficients().scratch(count + ring.variables().len()),
            nested: ring.clone(),
            count,
        }
    }

    fn is_nested(&self) -> bool {
        matches!(self.nested.shape(), Shape::Polynomials { .. })
    }

    /// Whether the polynomials have come any nearer to an algorithm.
    fn is_progress(&self) -> bool {
        self.is_nested() || !self.ring.is::<Poly<Element>>() && !self.ring.is::<MPoly<Element>>()
    }

    fn open(&self, terms: Terms<Element>) -> Element {
        if !self.is_nested() {
            return self.ring.sum_of_terms(terms);
        }
        let mut flat = Vec::new();
        for (outer, c) in terms {
            flat.extend(c.terms().into_iter().map(|(inner, c)| ([&outer[..], &inner].concat(), c)));
        }
        self.ring.sum_of_terms(flat)
    }

    fn close(&self, f: &Element) -> Terms<Element> {
        if !self.is_nested() {
            return f.terms();
        }
        let mut groups: Terms<Terms<Element>> = Vec::new();
        for (mut outer, c) in f.terms() {
            let term = (outer.split_off(self.count), c);
            match groups.last_mut() {
                Some((last, terms)) if *last == outer => terms.push(term),
                _ => groups.push((outer, vec![term])),
            }
        }
        groups.into_iter().map(|(outer, terms)| (outer, self.nested.sum_of_terms(terms))).collect()
    }

    fn factors(
        &self,
        f: &MPoly<Element>,
        monitor: &Monitor,
    ) -> Result<Vec<(MPoly<Element>, usize)>> {
        let (_, factors) = self.open(f.to_terms()).factor_up_to_content(monitor)?.into_parts();
        Ok(factors.into_iter().map(|(g, k)| (f.with_terms(self.close(&g)), k)).collect())
    }
}

impl PolynomialRing for Element {
    fn flattened_gcd([a, b]: [Terms<Self>; 2]) -> Option<Terms<Self>> {
        let ring = &a[0].1.ring.clone();
        if ring.is::<Gaussian>() {
            let model = MPoly::<Gaussian>::empty(&(), &Variables::lex(a[0].0.len()));
            let [a, b] = [a, b].map(|terms| {
                model.with_terms(terms.into_iter().map(|(m, c)| (m, c.into_typed())).collect())
            });
            let terms = crate::gcd::gaussian::gcd(&a, &b).to_terms().into_iter();
            return Some(terms.map(|(m, c)| (m, ring.element(c))).collect());
        }
        let flat = Some(Flat::new(ring, a[0].0.len())).filter(Flat::is_progress)?;
        Some(flat.close(&flat.open(a).gcd(&flat.open(b))))
    }
}

impl Element {
    fn factorization(&self, (unit, factors): Factors) -> Factorization<Self> {
        Factorization::new(
            self.ring.wrap(unit),
            factors.into_iter().map(|(f, k)| (self.ring.wrap(f), k)).collect(),
        )
    }

    /// The content of a polynomial stays whole, in the place of the unit.
    fn factor_up_to_content(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        match &self.ring.0.abilities.factoring {
            Some(code) => Ok(self.factorization(code.factor(&self.value, monitor)?)),
            None => Factorization::require_nonzero(self)
                .map(|()| Factorization::new(self.clone(), Vec::new())),
        }
    }

    /// Goes on with the content for as long as that has variables.
    fn split_through(
        &self,
        split: &dyn Fn(&Self) -> Result<Factorization<Self>>,
    ) -> Result<Factorization<Self>> {
        let found = split(self)?;
        if self.ring.coefficients().variables().is_empty() {
            return Ok(found);
        }
        let (content, mut factors) = found.into_parts();
        let (unit, inner) = content.terms()[0].1.split_through(split)?.into_parts();
        factors.extend(inner.into_iter().map(|(f, k)| (self.ring.constant(f), k)));
        Ok(Factorization::new(self.ring.constant(unit), factors))
    }

    /// The irreducible factors. Of a polynomial, a content without variables stays whole in the place
    /// of the unit, since it can be far harder to factor.
    pub(crate) fn factor_up_to_constant(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        self.split_through(&|f| f.factor_up_to_content(monitor))
    }

    /// Coprime squarefree parts, one for each multiplicity, with the content as above.
    pub(crate) fn squarefree(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        let parts = self.split_through(&|f| match f
            .ring
            .0
            .abilities
            .factoring
            .as_ref()
            .map(|code| code.squarefree(&f.value, monitor))
        {
            Some(Ok(parts)) => Ok(f.factorization(parts)),
            // Factoring copes with inseparable factors.
            None | Some(Err(Error::Unsupported(_))) => f.factor_up_to_content(monitor),
            Some(Err(error)) => Err(error),
        });
        parts.map(Factorization::gathered)
    }
}

impl FactorialRing for Element {
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        let found = self.factor_up_to_content(monitor)?;
        if !matches!(self.ring.shape(), Shape::Polynomials { .. }) {
            return Ok(found);
        }
        let (content, mut factors) = found.into_parts();
        let (unit, primes) = content.terms()[0].1.factor_with(monitor)?.into_parts();
        factors.extend(primes.into_iter().map(|(prime, k)| (self.ring.constant(prime), k)));
        Ok(Factorization::new(self.ring.constant(unit), factors))
    }

    fn is_irreducible(&self) -> Result<bool> {
        self.ring
            .0
            .abilities
            .factoring
            .as_ref()
            .map_or(Ok(false), |code| code.is_irreducible(&self.value))
    }
}

/// `f` over another type.
fn converted<R: CommutativeRing, S: CommutativeRing>(
    f: &MPoly<R>,
    context: &S::Context,
    convert: &dyn Fn(R) -> S,
) -> MPoly<S> {
    f.map(context, |c| convert(c.clone()))
}

impl FactorsPolynomials for Element {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        crate::factor::multivariate::through_sparse(f, monitor)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        let (ring, flat) = (f.base(), Flat::new(f.base(), f.variables().count()));
        if flat.is_progress() {
            return flat.factors(f, monitor);
        }
        assert!(ring.is::<Gaussian>(), "no other ring with gcds is left");
        let factors = Gaussian::factor_sparse(&converted(f, &(), &Self::into_typed), monitor)?;
        Ok(factors.iter().map(|(g, k)| (converted(g, ring, &|c| ring.element(c)), *k)).collect())
    }
}

impl AnyField {
    /// Whether the field is an extension that only Trager's algorithm can factor over.
    fn is_untyped_extension(ring: &AnyRing) -> bool {
        ring.is::<crate::poly::Extension<Self>>()
    }
}

impl FactorsPolynomials for AnyField {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        if Self::is_untyped_extension(&f.context()) {
            return trager::factor_dense_by_norms(f, monitor);
        }
        crate::factor::multivariate::through_sparse(f, monitor)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        let ring = f.base();
        if Self::is_untyped_extension(ring) {
            return trager::factor_sparse(f, monitor);
        }
        let factors = Flat::new(ring, f.variables().count())
            .factors(&converted(f, ring, &Self::marked), monitor)?;
        Ok(factors.iter().map(|(g, k)| (converted(g, ring, &Element::marked), *k)).collect())
    }
}

impl SimpleExtension for AnyField {
    type Base = Element;

    fn generator(ring: &AnyRing) -> Self {
        Self::symbols(ring).pop().expect("an extension has a generator").value
    }

    fn minimal_polynomial(ring: &AnyRing) -> Poly<Element> {
        ring.moduli().swap_remove(0).into_dense()
    }

    fn representative(&self) -> Poly<Element> {
        self.clone().into_element(&self.ring).into_dense()
    }

    fn embed(c: Element, ring: &AnyRing) -> Self {
        ring.constant(c).marked()
    }
}
