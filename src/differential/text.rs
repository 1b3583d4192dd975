//! Reading and printing operators.

use core::fmt;

use super::{Ore, OreRing};
use crate::base::{Limits, Result};
use crate::mpoly::MPoly;
use crate::structure::{DifferenceRing, DifferentialRing, Ring};
use crate::text::syntax::{Expr, Link, Node};
use crate::text::{Parser, fault};

impl<R: DifferentialRing + DifferenceRing> OreRing<R> {
    /// The value of an expression. Products compose in the order written, and `a/b` is `a` times
    /// the inverse of the coefficient `b`.
    pub fn parse(&self, text: &str) -> Result<Ore<R>> {
        self.parse_within(text, Limits::default())
    }

    /// [`parse`](Self::parse) under other limits.
    pub fn parse_within(&self, text: &str, limits: Limits) -> Result<Ore<R>> {
        let parser = Parser::new(&self.symbols).with_limits(limits);
        let expr = parser.tree(text)?;
        // Reading it as a commutative polynomial first checks the names and the sizes.
        _ = parser.evaluate(&expr)?;
        self.value(&expr, &parser)
    }

    fn value(&self, expr: &Expr<'_>, parser: &Parser<MPoly<R>>) -> Result<Ore<R>> {
        let zero = Ore::zero_in(self);
        let inverse = |f: Ore<R>, offset| {
            let inverse =
                f.symbol.to_constant().and_then(|c| c.inverse()).map(|c| self.constant(c));
            inverse.ok_or(fault(offset, "only a unit among the coefficients has an inverse"))
        };
        match &expr.node {
            Node::Sum(terms) => terms.iter().try_fold(zero, |sum, (is_negative, term)| {
                self.value(term, parser)
                    .map(|term| if *is_negative { sum - term } else { sum + term })
            }),
            Node::Product(factors) => {
                factors.iter().try_fold(Ore::one_in(self), |product, (link, factor)| {
                    let value = self.value(factor, parser)?;
                    product.try_mul(&if *link == Link::Over {
                        inverse(value, factor.offset)?
                    } else {
                        value
                    })
                })
            }
            Node::Power(base, exponent) => {
                let (Node::Integer(power), value) = (&exponent.node, self.value(base, parser)?)
                else {
                    return Err(fault(exponent.offset, "the exponent is not an integer"));
                };
                Ok(if power.is_negative() { inverse(value, expr.offset)? } else { value }
                    .pow_vartime(&power.words()))
            }
            _ => Ok(zero.of(parser.evaluate(expr)?)),
        }
    }
}

impl<R: DifferentialRing + DifferenceRing> fmt::Display for Ore<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.symbol, f)
    }
}
