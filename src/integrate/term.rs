//! The terms of an antiderivative, and their derivatives.

use super::attempt::UNVERIFIED;
use super::tower::{Element, Polynomial, ROOT, Tower};
use crate::base::{Error, Result};
use crate::poly::Poly;
use crate::structure::Ring;

/// `Rational` is in the complex form of the tower, the others in the real form. `c` and `d` are
/// constants.
#[allow(clippy::large_enum_variant, reason = "an answer has few terms")]
pub(super) enum Term {
    Rational(Element),
    /// `c * log(argument)`
    Log {
        c: Element,
        argument: Element,
    },
    /// `c * sqrt(d) * atan(argument / sqrt(d))`
    Atan {
        c: Element,
        d: Element,
        argument: Element,
    },
    /// `c * sqrt(d) * log((u + v * sqrt(d)) / (u - v * sqrt(d)))`
    LogRatio {
        c: Element,
        d: Element,
        u: Element,
        v: Element,
    },
    RootSum(RootSum),
}

/// The sum of `weight * log(argument)` over the roots of `minimal`, which `ROOT` stands for.
pub(super) struct RootSum {
    /// Monic.
    pub(super) minimal: Poly<Element>,
    pub(super) weight: Element,
    /// Monic in `variable`.
    pub(super) argument: Poly<Element>,
    pub(super) variable: usize,
    /// The product of the argument over the roots.
    pub(super) norm: Poly<Element>,
}

impl RootSum {
    pub(super) fn reduce(&self, real: &Tower, e: &Element) -> Poly<Element> {
        real.polynomial(e, ROOT).remainder(&self.minimal)
    }

    /// The trace of `weight * argument' * (norm / argument)`, over the norm.
    fn derivative(&self, real: &Tower) -> Result<Element> {
        let (degree, mut rest) = (self.argument.deg(), self.norm.clone());
        let mut cofactor = Poly::zero_in(&real.context);
        for shift in (0..self.norm.len() - degree).rev() {
            let digit = Poly::monomial(
                real.join(&self.reduce(real, &rest.coefficient(shift + degree)), ROOT),
                shift,
            );
            rest = (rest - &digit * &self.argument).truncated(shift + degree);
            cofactor += digit;
        }
        if rest.coefficients().iter().any(|c| !self.reduce(real, c).is_zero()) {
            return Err(Error::Unsupported(UNVERIFIED));
        }
        let slope = real.derive(&real.join(&self.argument, self.variable));
        let summand =
            self.reduce(real, &(slope * real.join(&cofactor, self.variable) * &self.weight));
        // The power sums of the roots are the coefficients of minimal'/minimal at infinity.
        let n = self.minimal.deg();
        let sums = self
            .minimal
            .derivative()
            .reversed(n)
            .mul_truncated(&self.minimal.reversed(n + 1).inverse_series(n)?, n);
        let trace = (0..n)
            .fold(real.zero(), |trace, k| trace + summand.coefficient(k) * sums.coefficient(k));
        Ok(trace / real.join(&self.norm, self.variable))
    }
}

impl Term {
    /// The derivative, in the complex form.
    pub(super) fn derivative(&self, tower: &Tower, real: &Tower) -> Result<Element> {
        Ok(tower.to_complex_form(&match self {
            Self::Rational(e) => return Ok(tower.derive(e)),
            Self::Log { c, argument } => c * real.derive(argument) / argument,
            Self::Atan { c, d, argument } => {
                c * d * real.derive(argument) / (d + argument.square())
            }
            Self::LogRatio { c, d, u, v } => {
                c * (d + d) * (u * real.derive(v) - v * real.derive(u))
                    / (u.square() - d * v.square())
            }
            Self::RootSum(sum) => sum.derivative(real)?,
        }))
    }

    /// The polynomials that must not vanish for the term to be defined.
    pub(super) fn divisors(&self) -> alloc::vec::Vec<&Polynomial> {
        let (parts, nonzero): (alloc::vec::Vec<&Element>, _) = match self {
            Self::Rational(e) => ([e].into(), None),
            Self::Log { c, argument } => ([c, argument].into(), Some(argument)),
            Self::Atan { c, d, argument } => ([c, d, argument].into(), Some(d)),
            Self::LogRatio { c, d, u, v } => ([c, d, u, v].into(), Some(d)),
            Self::RootSum(sum) => (
                sum.minimal
                    .coefficients()
                    .iter()
                    .chain(sum.argument.coefficients())
                    .chain([&sum.weight])
                    .collect(),
                None,
            ),
        };
        parts.into_iter().map(Element::denominator).chain(nonzero.map(Element::numerator)).collect()
    }
}
