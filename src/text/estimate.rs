//! Bounds the size of an expression's value before it is computed.

use num_traits::Float;

use super::syntax::{Expr, Node};
use crate::base::{Limits, Result};

/// What the estimate needs to know about the ring.
pub(super) struct Estimator<'a> {
    pub(super) limits: &'a Limits,
    /// The total degree of a name.
    pub(super) degree_of: &'a dyn Fn(&str) -> u64,
    pub(super) variables: usize,
    /// Whether a function's value is one more variable, or is computed from its arguments.
    pub(super) calls_are_variables: bool,
    /// The most bits that a coefficient can have; infinite in characteristic zero.
    pub(super) height_cap: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    degree: f64,
    terms: f64,
    /// The binary logarithm of the sum of the coefficients' absolute values.
    height: f64,
    bits: f64,
}

/// Refuses an expression over Q that is too large when every name and every function is a variable.
pub(crate) fn check_size(expr: &Expr<'_>, variables: usize, limits: &Limits) -> Result<()> {
    Estimator {
        limits,
        degree_of: &|_| 1,
        variables,
        calls_are_variables: true,
        height_cap: f64::INFINITY,
    }
    .size(expr)
    .map(drop)
}

/// C(n + k, k), or something past every limit.
fn monomials(n: f64, k: f64) -> f64 {
    let steps = n.min(k).min(70.0) as u32;
    (1..=steps).fold(1.0, |count, i| count * (n.max(k) + f64::from(i)) / f64::from(i))
}

impl Estimator<'_> {
    pub(super) fn size(&self, expr: &Expr<'_>) -> Result<Size> {
        let mut size = Size { terms: 1.0, ..Size::default() };
        let mut summed_bits = None;
        match &expr.node {
            Node::Integer(n) => size.height = n.log2().max(0.0),
            Node::Name(name) => {
                size.degree = (self.degree_of)(name) as f64;
                // An algebraic number grows under powers; a variable does not.
                size.height = if size.degree == 0.0 { 1.0 } else { 0.0 };
            }
            Node::Sum(terms) => {
                size.terms = 0.0;
                for (_, term) in terms {
                    let term = self.size(term)?;
                    size.degree = size.degree.max(term.degree);
                    size.height = size.height.max(term.height);
                    size.terms += term.terms;
                    *summed_bits.get_or_insert(0.0) += term.bits;
                }
                size.height += Float::log2(terms.len() as f64);
            }
            Node::Product(factors) => {
                factors.iter().try_for_each(|(_, factor)| self.multiply(&mut size, factor))?;
            }
            Node::Call(_, arguments) if self.calls_are_variables => {
                arguments.iter().try_for_each(|argument| self.size(argument).map(drop))?;
                size.degree = 1.0;
            }
            Node::Call(_, arguments) => {
                arguments.iter().try_for_each(|argument| self.multiply(&mut size, argument))?;
            }
            Node::Power(base, exponent) => {
                size = self.size(base)?;
                if let Node::Integer(exponent) = &exponent.node {
                    let exponent = exponent.abs().to_f64().min(1e30);
                    size.degree *= exponent;
                    size.height *= exponent;
                    size.terms = monomials(exponent, size.terms - 1.0);
                }
            }
        }
        if size.terms > 1.0 {
            size.terms = size.terms.min(monomials(size.degree, self.variables as f64));
        }
        size.height = size.height.min(self.height_cap);
        size.bits = summed_bits.unwrap_or(f64::INFINITY).min(size.terms * size.height);
        Limits::require("the degree", size.degree as u64, self.limits.degree)?;
        Limits::require("the number of terms", size.terms as u64, self.limits.terms)?;
        let integer_bits = self.limits.integer_bits;
        Limits::require("the size of an integer in bits", size.height as u64, integer_bits)?;
        Limits::require("the size of the value in bits", size.bits as u64, self.limits.total_bits)?;
        Ok(size)
    }

    fn multiply(&self, product: &mut Size, factor: &Expr<'_>) -> Result<()> {
        let factor = self.size(factor)?;
        product.degree += factor.degree;
        product.height += factor.height;
        product.terms *= factor.terms;
        Ok(())
    }
}
