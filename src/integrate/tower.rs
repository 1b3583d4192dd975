//! A differential field: rational functions in generators, each with its derivative.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::radicals::{Number, Radicals};
use crate::base::Result;
use crate::domain::{Fraction, Integer, Rational};
use crate::mpoly::{MPoly, Order, Variables};
use crate::poly::Poly;
use crate::structure::specialize::FractionField;
use crate::structure::{CommutativeRing, Ring};

pub(super) type Polynomial = MPoly<Number>;
pub(super) type Element = Fraction<Polynomial>;

/// The variable that stands for a root in a sum over roots.
pub(super) const ROOT: usize = 0;

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Parameter(String),
    Variable(String),
    Exp(Element),
    Log(Element),
    /// `exp(i u)` for a real `u`; in the real form of the tower, `tan(u / 2)`.
    Turn(Element),
    Atan(Element),
    Pi,
    /// A real constant, at least locally, whose relations to the others are not known.
    Opaque {
        text: String,
        is_nonzero: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Generator {
    /// Its index in the polynomials.
    pub(super) variable: usize,
    pub(super) kind: Kind,
    pub(super) derivative: Element,
}

impl Generator {
    pub(super) fn is_constant(&self) -> bool {
        self.derivative.is_zero()
    }

    pub(super) fn is_exponential(&self) -> bool {
        matches!(self.kind, Kind::Exp(_) | Kind::Turn(_))
    }
}

/// The generators in the order of their making. Each is transcendental over those before it, and
/// the derivation has no constants but the generators that are. Level `n` is the field of all the
/// constants and the first `n` generators.
#[derive(Clone)]
pub(super) struct Tower {
    pub(super) radicals: Radicals,
    pub(super) generators: Vec<Generator>,
    pub(super) context: <Element as Ring>::Context,
}

impl Tower {
    pub(super) fn new(radicals: Radicals, slots: usize) -> Result<Self> {
        let context = (radicals.field.clone(), Variables::new(slots, Order::LEX)?);
        Ok(Self { radicals, generators: Vec::new(), context })
    }

    pub(super) fn zero(&self) -> Element {
        Element::zero_in(&self.context)
    }

    pub(super) fn integer(&self, n: i64) -> Element {
        self.rational(n.into())
    }

    pub(super) fn rational(&self, c: Rational) -> Element {
        self.number(self.radicals.rational(c))
    }

    pub(super) fn number(&self, c: Number) -> Element {
        Polynomial::constant_in(c, &self.context).into()
    }

    pub(super) fn variable(&self, index: usize) -> Element {
        Polynomial::variable_in(index, &self.context).into()
    }

    pub(super) fn is_constant(&self, e: &Element) -> bool {
        self.generators.iter().all(|g| g.is_constant() || !involves(e, g.variable))
    }

    /// The last generator of this level that is no constant, and the level below it.
    pub(super) fn top(&self, level: usize) -> Option<(&Generator, usize)> {
        let below = self.generators[..level].iter().rposition(|g| !g.is_constant())?;
        Some((&self.generators[below], below))
    }

    pub(super) fn derive(&self, e: &Element) -> Element {
        let polynomial = |p: &Polynomial| {
            let moving = self
                .generators
                .iter()
                .filter(|g| !g.is_constant() && p.degree_in(g.variable) > Some(0));
            moving.fold(self.zero(), |sum, g| {
                sum + Element::from(p.derivative(g.variable)) * &g.derivative
            })
        };
        let (top, bottom) = e.parts();
        (polynomial(top) - e * polynomial(bottom)) / Element::from(bottom.clone())
    }

    /// The derivative of a polynomial in one generator.
    pub(super) fn derive_poly(&self, p: &Poly<Element>, g: &Generator) -> Poly<Element> {
        p.map(&self.context, |c| self.derive(c))
            + p.derivative() * self.polynomial(&g.derivative, g.variable)
    }

    /// An element whose denominator is free of `variable`, as a polynomial in it.
    pub(super) fn polynomial(&self, e: &Element, variable: usize) -> Poly<Element> {
        let (top, bottom) = e.parts();
        top.univariate(variable)
            .map(&self.context, |c| Element::from_parts(c.clone(), bottom.clone()))
    }

    /// The numerator and the denominator as coprime polynomials in `variable`.
    pub(super) fn split(&self, e: &Element, variable: usize) -> [Poly<Element>; 2] {
        [e.numerator(), e.denominator()].map(|p| self.univariate(p, variable))
    }

    pub(super) fn univariate(&self, p: &Polynomial, variable: usize) -> Poly<Element> {
        p.univariate(variable).map(&self.context, |c| c.clone().into())
    }

    /// The value of a polynomial at `variable`.
    pub(super) fn join(&self, p: &Poly<Element>, variable: usize) -> Element {
        let (top, bottom) = p.clear_denominators();
        Element::from_parts(Polynomial::from_univariate(&top, variable), bottom)
    }

    /// The irreducible factors that involve `variable`, with their multiplicities.
    pub(super) fn factors(
        &self,
        p: &Polynomial,
        variable: usize,
    ) -> Result<Vec<(Polynomial, usize)>> {
        match p.degree_in(variable) {
            None | Some(0) => return Ok(vec![]),
            Some(_) if p.total_degree() == Some(1) => return Ok(vec![(p.monic(), 1)]),
            _ => {}
        }
        let mut factors = p.factor_up_to_content()?.into_parts().1;
        factors.retain(|(factor, _)| factor.degree_in(variable) > Some(0));
        Ok(factors)
    }

    /// Whether a polynomial is non-zero whatever the opaque constants are. Exponentials of constants,
    /// pi and logarithms of primes count as independent, as Schanuel's conjecture has it.
    pub(super) fn is_surely_nonzero(&self, p: &Polynomial) -> bool {
        let is_safe = |c: &Polynomial| {
            self.generators.iter().all(|g| match g.kind {
                Kind::Opaque { is_nonzero, .. } => {
                    let (low, high) = (c.column(g.variable).min(), c.degree_in(g.variable));
                    low == high && (is_nonzero || high == Some(0))
                }
                _ => true,
            })
        };
        self.by_monomial(p).values().any(is_safe)
    }

    /// Whether the constants are proved algebraically independent: one transcendental number beside
    /// the parameters, or exponentials of algebraic numbers (Lindemann and Weierstrass).
    pub(super) fn has_independent_constants(&self) -> bool {
        let constants = || {
            self.generators
                .iter()
                .filter(|g| g.is_constant() && !matches!(g.kind, Kind::Parameter(_)))
        };
        let is_algebraic = |u: &Element| self.generators.iter().all(|g| !involves(u, g.variable));
        constants().all(|g| matches!(&g.kind, Kind::Exp(u) | Kind::Turn(u) if is_algebraic(u)))
            || constants().count() == 1
                && constants().all(|g| !matches!(g.kind, Kind::Opaque { .. }))
    }
}

pub(super) fn involves(e: &Element, variable: usize) -> bool {
    e.numerator().degree_in(variable) > Some(0) || e.denominator().degree_in(variable) > Some(0)
}

pub(super) fn to_rational(e: &Element) -> Option<Rational> {
    let c =
        e.numerator().to_constant().filter(|c| e.denominator().is_one() && c.value().deg() == 0)?;
    Some(c.value().coefficient(0))
}

pub(super) fn to_integer(e: &Element) -> Option<Integer> {
    to_rational(e).filter(|c| c.denominator().is_one()).map(|c| c.into_parts().0)
}

/// The highest power of a generator, and the highest degree of a solution, that is worked with.
const MAX_EXPONENT: u64 = 1 << 16;

pub(super) fn exponent(n: &Integer) -> Result<i64> {
    let small = n.to_i64().filter(|n| n.unsigned_abs() <= MAX_EXPONENT);
    small.ok_or(crate::base::Error::LimitExceeded {
        what: "an exponent in the integrand's field",
        limit: MAX_EXPONENT,
    })
}

/// `base^n`; [`Error::DivisionByZero`](crate::base::Error) for a negative power of zero.
pub(super) fn power(base: &Element, n: &Integer) -> Result<Element> {
    base.pow_integer(&exponent(n)?.into()).ok_or(crate::base::Error::DivisionByZero)
}
