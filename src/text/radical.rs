//! Roots of rational numbers, in each way of writing them.

use super::tree::{Expr, Link, Node};
use crate::base::Limits;
use crate::integer::Integer;

/// `(numerator/denominator)^(power/index)`, with a positive denominator and an index above one.
pub(crate) struct Radical {
    pub(crate) numerator: Integer,
    pub(crate) denominator: Integer,
    pub(crate) index: usize,
    pub(crate) power: Integer,
}

/// A signed product or quotient of integers, as a numerator and a positive denominator.
fn fraction(expr: &Expr<'_>) -> Option<(Integer, Integer)> {
    match &expr.node {
        Node::Integer(n) => Some((n.clone(), Integer::ONE)),
        Node::Sum(terms) => match &terms[..] {
            [(true, term)] => fraction(term).map(|(top, bottom)| (-top, bottom)),
            _ => None,
        },
        Node::Product(factors) => factors.iter().try_fold(
            (Integer::ONE, Integer::ONE),
            |(top, bottom), (link, factor)| {
                let (a, b) = fraction(factor)?;
                match link {
                    Link::Times => Some((top * a, bottom * b)),
                    Link::Over if a.is_negative() => Some((-top * b, bottom * a.abs())),
                    Link::Over if a.is_positive() => Some((top * b, bottom * a)),
                    _ => None,
                }
            },
        ),
        _ => None,
    }
}

impl Radical {
    /// Recognises `sqrt(2)`, `cbrt(2)`, `root(2, 5)` and `2^(3/5)`.
    pub(crate) fn of(expr: &Expr<'_>, limits: &Limits) -> Option<Self> {
        const LARGEST_INDEX: usize = 1 << 12;
        let (radicand, power, index) = match &expr.node {
            Node::Call(function, arguments) => match (*function, &arguments[..]) {
                ("sqrt", [x]) => (x, Integer::ONE, 2.into()),
                ("cbrt", [x]) => (x, Integer::ONE, 3.into()),
                ("root", [x, Expr { node: Node::Integer(n), .. }]) => (x, Integer::ONE, n.clone()),
                _ => return None,
            },
            Node::Power(base, exponent) => {
                let (power, index) = fraction(exponent)?;
                // The principal cube root of -8 is not the real one.
                let is_real = !fraction(base)?.0.is_negative() || index == 2.into();
                (Some(&**base).filter(|_| is_real)?, power, index)
            }
            _ => return None,
        };
        let index = usize::try_from(&index).ok().filter(|n| (2..=LARGEST_INDEX).contains(n))?;
        let (numerator, denominator) = fraction(radicand)?;
        let bits =
            (numerator.bits() + denominator.bits()) as f64 * (power.abs().to_f64() + index as f64);
        (bits <= limits.integer_bits as f64).then_some(Self {
            numerator,
            denominator,
            index,
            power,
        })
    }
}
