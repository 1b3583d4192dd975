//! From a run-time ring to a static type, for algorithms that are generic in the coefficients.

use super::element::{Element, InField, Kind};
use super::ring::{AnyRing, Structure};
use crate::mpoly::{MPoly, Variables};
use crate::poly::Poly;
use crate::structure::CommutativeRing;

/// The types that generic code is compiled for. The first eight are rings with algorithms of their
/// own; the last three take every other ring.
pub(crate) mod types {
    pub(crate) use crate::domain::{BigFp, Fp, Integer, Rational};
    pub(crate) type Residue = crate::domain::Quotient<Integer>;
    pub(crate) type Galois = crate::poly::Extension<Fp>;
    pub(crate) type Number = crate::poly::Extension<Rational>;
    pub(crate) type Function = crate::domain::Fraction<Element>;
    pub(crate) use super::super::element::{AnyField, AnyFinite, Element};
}

/// A type that can stand for the elements of some run-time rings.
pub(crate) trait Lane: CommutativeRing {
    /// The context under this type, if the ring can have it.
    fn context_of(ring: &AnyRing) -> Option<Self::Context>;
    fn from_element(element: Element) -> Self;
    fn into_element(self, ring: &AnyRing) -> Element;
}

macro_rules! typed_lanes {
    ($($lane:ident)*) => {$(
        impl Lane for types::$lane {
            fn context_of(ring: &AnyRing) -> Option<Self::Context> {
                ring.context_as::<Self>().map(Clone::clone)
            }

            fn from_element(element: Element) -> Self {
                element.into_typed()
            }

            fn into_element(self, ring: &AnyRing) -> Element {
                ring.element(self)
            }
        }
    )*};
}
typed_lanes!(Integer Rational Fp BigFp Residue Galois Number Function);

impl Lane for Element {
    fn context_of(ring: &AnyRing) -> Option<AnyRing> {
        Some(ring.clone())
    }

    fn from_element(element: Element) -> Self {
        element
    }

    fn into_element(self, _: &AnyRing) -> Element {
        self
    }
}

impl<const IS_FINITE: bool> Lane for Element<InField<IS_FINITE>>
where
    InField<IS_FINITE>: Kind,
{
    fn context_of(ring: &AnyRing) -> Option<AnyRing> {
        let needed = if IS_FINITE { Structure::FiniteField } else { Structure::Field };
        (ring.structure() >= needed).then(|| ring.clone())
    }

    fn from_element(element: Element) -> Self {
        element.marked()
    }

    fn into_element(self, _: &AnyRing) -> Element {
        self.marked()
    }
}

/// `over!([Integer Fp Element], ring, |R| body)` evaluates `body` with `R` the first of these
/// [`types`] that the ring can have. One must fit, so require the structure of the last.
macro_rules! over {
    ([$($lane:ident)*], $ring:expr, |$type:ident| $body:expr) => {
        $(if <$crate::dynamic::types::$lane as $crate::dynamic::Lane>::context_of($ring).is_some() {
            type $type = $crate::dynamic::types::$lane;
            $body
        } else)* {
            unreachable!("the ring's structure was not checked")
        }
    };
}
pub(crate) use over;

impl AnyRing {
    /// The context under a type that the ring can have.
    pub(crate) fn context<R: Lane>(&self) -> R::Context {
        R::context_of(self).expect("the ring can have this type")
    }
}

impl Element {
    /// A polynomial in one variable, over any type that its coefficients can have.
    pub(crate) fn into_dense<R: Lane>(self) -> Poly<R> {
        if self.ring.is::<Poly<R>>() {
            return self.into_typed();
        }
        let terms = self
            .terms()
            .into_iter()
            .map(|(monomial, c)| (monomial[0] as usize, R::from_element(c)));
        dense(terms.collect(), &self.ring.beneath().context::<R>())
    }

    /// A sparse polynomial, over any type that its coefficients can have.
    pub(crate) fn into_sparse<R: Lane>(self) -> MPoly<R> {
        if self.ring.is::<MPoly<R>>() {
            return self.into_typed();
        }
        let terms =
            self.terms().into_iter().map(|(monomial, c)| (monomial, R::from_element(c))).collect();
        MPoly::empty(&self.ring.coefficients().context::<R>(), &self.ring.monomials())
            .with_terms(terms)
    }
}

impl AnyRing {
    /// The outermost variables under their order.
    pub(super) fn monomials(&self) -> Variables {
        match self.shape() {
            super::ring::Shape::Polynomials { count, order: Some(order), .. } => {
                Variables::unnamed(*count, order.clone())
            }
            _ => Variables::lex(self.variables().len()),
        }
    }
}

/// The polynomial with these coefficients at these distinct powers.
pub(super) fn dense<R: CommutativeRing>(terms: Vec<(usize, R)>, context: &R::Context) -> Poly<R> {
    let length = terms.iter().map(|(power, _)| power + 1).max().unwrap_or(0);
    let mut coefficients = vec![R::zero_in(context); length];
    for (power, c) in terms {
        coefficients[power] = c;
    }
    Poly::from_vec(coefficients, context)
}
