//! Polynomials over a run-time ring.

use core::marker::PhantomData;
use std::sync::Arc;

use super::element::Element;
use super::lanes::{Lane, dense, over};
use super::ring::{Abilities, AnyRing, Facts, Refusal, Shape, Structure};
use super::typed::{
    Arithmetic, Expansion, Factoring, Factors, Typed, Value, boxed, boxed_factors, get,
};
use crate::base::{Monitor, Result};
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, Order, Variables};
use crate::poly::Poly;
use crate::structure::specialize::Terms;

/// How polynomials are stored.
#[derive(Clone)]
pub(crate) enum Layout {
    /// Dense in one variable, and otherwise sparse under this order.
    Natural(Order),
    Sparse(Order),
}

/// The code for polynomials of type `P` over `base`.
struct Over<P> {
    base: AnyRing,
    variables: Variables,
    kind: PhantomData<P>,
}

pub(super) fn dense_terms<R: Lane>(f: &Poly<R>, base: &AnyRing) -> Terms<Value> {
    let mut terms = Vec::new();
    for (power, c) in f.coefficients().iter().enumerate().rev() {
        if !c.is_zero() {
            terms.push((vec![power as u32], c.clone().into_element(base).value));
        }
    }
    terms
}

pub(super) fn dense_sum<R: Lane>(terms: Terms<Value>, base: &AnyRing) -> Poly<R> {
    let terms = terms
        .into_iter()
        .map(|(monomial, c)| (monomial[0] as usize, R::from_element(base.wrap(c))));
    dense(terms.collect(), &base.context::<R>())
}

impl<R: Lane> Expansion for Over<Poly<R>> {
    fn terms(&self, a: &Value) -> Terms<Value> {
        dense_terms::<R>(get(a), &self.base)
    }

    fn sum_of_terms(&self, terms: Terms<Value>) -> Value {
        boxed(dense_sum::<R>(terms, &self.base))
    }
}

impl<R: Lane> Expansion for Over<MPoly<R>> {
    fn terms(&self, a: &Value) -> Terms<Value> {
        let terms = get::<MPoly<R>>(a).to_terms().into_iter();
        terms.map(|(monomial, c)| (monomial, c.into_element(&self.base).value)).collect()
    }

    fn sum_of_terms(&self, terms: Terms<Value>) -> Value {
        let terms =
            terms.into_iter().map(|(monomial, c)| (monomial, R::from_element(self.base.wrap(c))));
        boxed(
            MPoly::<R>::empty(&self.base.context::<R>(), &self.variables)
                .with_terms(terms.collect()),
        )
    }
}

macro_rules! factoring {
    ($($type:ident)*) => {$(
        impl<R: FactorsPolynomials> Factoring for Over<$type<R>> {
            fn factor(&self, a: &Value, monitor: &Monitor) -> Result<Factors> {
                get::<$type<R>>(a).factor_up_to_content_with(monitor).map(boxed_factors)
            }

            fn squarefree(&self, a: &Value, _: &Monitor) -> Result<Factors> {
                get::<$type<R>>(a).squarefree().map(boxed_factors)
            }

            fn is_irreducible(&self, a: &Value) -> Result<bool> {
                get::<$type<R>>(a).is_irreducible()
            }
        }
    )*};
}
factoring!(Poly MPoly);

type Code = (Arc<dyn Arithmetic>, Abilities);

fn dense_code<R: Lane + FactorsPolynomials>(base: &AnyRing) -> (Arc<Typed<Poly<R>>>, Abilities) {
    let typed = Arc::new(Typed::<Poly<R>>::dense(base.context::<R>()));
    let over = Arc::new(Over::<Poly<R>> {
        base: base.clone(),
        variables: Variables::lex(1),
        kind: PhantomData,
    });
    let abilities = Abilities {
        gcds: Some(typed.clone()),
        factoring: Some(over.clone()),
        expansion: Some(over),
        ..Abilities::default()
    };
    (typed, abilities)
}

fn sparse_code<R: Lane + FactorsPolynomials>(base: &AnyRing, variables: Variables) -> Code {
    let typed = Arc::new(Typed::<MPoly<R>>::new((base.context::<R>(), variables.clone())));
    let over = Arc::new(Over::<MPoly<R>> { base: base.clone(), variables, kind: PhantomData });
    let abilities = Abilities {
        gcds: Some(typed.clone()),
        factoring: Some(over.clone()),
        expansion: Some(over),
        ..Abilities::default()
    };
    (typed, abilities)
}

/// The types that polynomials are compiled for.
fn code(base: &AnyRing, variables: Option<Variables>) -> Code {
    match variables {
        Some(variables) => {
            over!([Integer Rational Fp Galois Number Function AnyFinite AnyField Element], base, |R| {
                sparse_code::<R>(base, variables)
            })
        }
        None if base.is_field() => {
            over!([Rational Fp Galois Number Function AnyFinite AnyField], base, |F| {
                let (typed, abilities) = dense_code::<F>(base);
                (typed.clone(), Abilities { division: Some(typed), ..abilities })
            })
        }
        None => over!([Integer Element], base, |R| {
            let (typed, abilities) = dense_code::<R>(base);
            (typed, abilities)
        }),
    }
}

impl AnyRing {
    /// The polynomials in these variables, the first the largest.
    pub(crate) fn polynomials(&self, names: &[String], layout: Layout) -> Result<Self, Refusal> {
        let order = match layout {
            Layout::Natural(order) => (names.len() != 1).then_some(order),
            Layout::Sparse(order) => Some(order),
        };
        let variables =
            order.clone().map(|order| Variables::new(names.len(), order)).transpose()?;
        let (arithmetic, abilities) = code(self, variables);
        let facts = Facts {
            spelling: if names.is_empty() {
                self.to_string()
            } else {
                format!("{self}[{}]", names.join(","))
            },
            names: [self.names(), names].concat(),
            structure: if abilities.division.is_some() {
                Structure::Euclidean
            } else {
                self.structure().min(Structure::GcdDomain)
            },
            flaw: self.0.facts.flaw.clone(),
        };
        Ok(Self::new(
            facts,
            Shape::Polynomials { base: self.clone(), count: names.len(), order },
            arithmetic,
            abilities,
        ))
    }

    /// The dense polynomials in one variable.
    pub(crate) fn univariate(&self, name: String) -> Self {
        self.polynomials(&[name], Layout::Natural(Order::LEX))
            .expect("one variable is within the limit")
    }

    /// The polynomials in so many variables that nobody will see.
    pub(super) fn scratch(&self, count: usize) -> Self {
        self.polynomials(&vec![String::new(); count], Layout::Natural(Order::LEX))
            .expect("the variables exist already")
    }

    /// The innermost coefficients of nested polynomial rings, and all the variables above them.
    pub(crate) fn unnested(&self) -> (&Self, &[String]) {
        let mut base = self;
        while let Shape::Polynomials { base: inner, .. } = base.shape() {
            base = inner;
        }
        (base, &self.names()[base.names().len()..])
    }

    /// A coefficient as a polynomial, or as its class.
    pub(crate) fn constant(&self, c: Element) -> Element {
        self.sum_of_terms(vec![(vec![0; self.names().len() - self.beneath().names().len()], c)])
    }
}
