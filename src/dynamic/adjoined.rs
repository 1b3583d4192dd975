//! Quotients that the library has no type for: by a monic polynomial over any ring, and by any ideal
//! of polynomials over a Euclidean domain.

use core::cmp::Ordering;
use core::fmt;
use std::sync::Arc;

use super::element::Element;
use crate::ideal::Ideal;
use crate::integer::Integer;
use crate::matrix::Matrix;
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::{Characteristic, CommutativeRing, EuclideanDomain, Ring, Symbol};

/// What a ring is divided by.
pub(super) enum Relations {
    /// An element of a Euclidean domain.
    Principal(Element),
    /// A polynomial whose leading coefficient is one.
    Monic(Element),
    /// Sparse polynomials, of which one is given.
    Ideal(Element, Ideal<Element>),
}

/// The relations and the characteristic that they leave.
#[derive(Clone)]
pub(super) struct Modulo(pub(super) Arc<(Relations, Characteristic)>);

/// A residue class, by its canonical representative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Class {
    pub(super) value: Element,
    modulo: Modulo,
}

impl Modulo {
    fn model(&self) -> &Element {
        match &self.0.0 {
            Relations::Principal(f) | Relations::Monic(f) | Relations::Ideal(f, _) => f,
        }
    }

    fn sparse(&self, f: &MPoly<Element>) -> Element {
        self.model().ring.sum_of_terms(f.to_terms())
    }

    fn dense(&self, f: &Poly<Element>) -> Element {
        self.sparse(&MPoly::from_dense(f))
    }

    pub(super) fn class(&self, f: Element) -> Class {
        let value = match &self.0.0 {
            Relations::Principal(modulus) => f.remainder(modulus),
            Relations::Monic(modulus) => {
                let division = f.into_dense::<Element>().try_div_rem(&modulus.clone().into_dense());
                self.dense(&division.expect("the modulus is monic").1)
            }
            Relations::Ideal(_, ideal) => self.sparse(
                &ideal.normal_form(&f.into_sparse()).expect("an exponent overflows 32 bits"),
            ),
        };
        Class { value, modulo: self.clone() }
    }
}

impl Class {
    /// The characteristic polynomial of the multiplication by this, modulo a monic polynomial.
    fn characteristic_polynomial(&self, modulus: &Element) -> Poly<Element> {
        let (degree, base) = (modulus.terms()[0].0[0] as usize, modulus.ring.coefficients());
        let x = self.modulo.class(self.modulo.dense(&Poly::x_in(base)));
        let multiples = core::iter::successors(Some(self.clone()), |y| Some(y * &x));
        let rows: Vec<Poly<Element>> =
            multiples.take(degree).map(|y| y.value.into_dense()).collect();
        let matrix = Matrix::from_fn(degree, degree, base, |i, j| rows[i].coefficient(j));
        matrix.characteristic_polynomial().expect("the matrix is square")
    }

    /// By Cayley and Hamilton, the divisor times a polynomial in it is a coefficient.
    fn quotient_by_norm(&self, divisor: &Self, modulus: &Element) -> Option<Self> {
        let (polynomial, modulo) = (divisor.characteristic_polynomial(modulus), &self.modulo);
        let embed = |c: &Element| modulo.class(modulus.ring.constant(c.clone()));
        let (product, norm) = (
            polynomial.shifted_down(1).evaluate_in(divisor, embed) * self,
            -polynomial.coefficient(0),
        );
        let terms = product
            .value
            .terms()
            .into_iter()
            .map(|(monomial, c)| Some((monomial, c.checked_div(&norm)?)));
        let quotient = modulo.class(modulus.ring.sum_of_terms(terms.collect::<Option<_>>()?));
        (!norm.is_zero()).then_some(quotient)
    }
}

ring_ops! {
    impl[] Class;
    add_assign(a, b) { *a = a.modulo.class(&a.value + &b.value) }
    sub_assign(a, b) { *a = a.modulo.class(&a.value - &b.value) }
    mul(a, b) { a.modulo.class(&a.value * &b.value) }
    neg(a) { a.modulo.class(-&a.value) }
}

impl Ring for Class {
    type Context = Modulo;

    fn context(&self) -> Modulo {
        self.modulo.clone()
    }

    fn zero_in(modulo: &Modulo) -> Self {
        Self { value: Element::zero_in(&modulo.model().ring), modulo: modulo.clone() }
    }

    fn one_in(modulo: &Modulo) -> Self {
        Self::from_integer_in(&Integer::ONE, modulo)
    }

    fn characteristic(modulo: &Modulo) -> Characteristic {
        modulo.0.1.clone()
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn from_integer_in(n: &Integer, modulo: &Modulo) -> Self {
        modulo.class(Element::from_integer_in(n, &modulo.model().ring))
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.value.listing_order(&other.value)
    }

    fn symbols(modulo: &Modulo) -> Vec<Symbol<Self>> {
        let mut symbols =
            Symbol::lift(Element::symbols(&modulo.model().ring), |value| modulo.class(value));
        if let (Relations::Principal(_) | Relations::Monic(_), Some(root)) =
            (&modulo.0.0, symbols.last_mut())
        {
            root.is_variable = false;
        }
        symbols
    }
}

impl CommutativeRing for Class {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        match &self.modulo.0.0 {
            Relations::Principal(modulus) => {
                Some(self.modulo.class(divisor.value.inverse_mod(modulus)? * &self.value))
            }
            Relations::Monic(modulus) => self.quotient_by_norm(divisor, modulus),
            Relations::Ideal(_, ideal) => {
                let inverse = ideal.inverse_of(&divisor.value.clone().into_sparse())?;
                Some(self.modulo.class(self.modulo.sparse(&inverse) * &self.value))
            }
        }
    }

    fn is_nilpotent(&self) -> bool {
        match &self.modulo.0.0 {
            Relations::Principal(modulus) => {
                crate::domain::quotient::is_nilpotent_modulo(&self.value, modulus)
            }
            Relations::Monic(modulus) => self
                .characteristic_polynomial(modulus)
                .coefficients()
                .iter()
                .rev()
                .skip(1)
                .all(Element::is_nilpotent),
            Relations::Ideal(_, ideal) => ideal
                .radical_contains(&self.value.clone().into_sparse())
                .expect("an exponent overflows 32 bits"),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl PartialEq for Modulo {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Modulo {}

impl fmt::Debug for Modulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model().fmt(f)
    }
}
