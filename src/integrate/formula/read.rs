//! Formulas from text, and their derivatives.

use super::{Formula, Shape, call, int, product, sum};
use crate::domain::Rational;
use crate::integrate::functions::{function, outer_derivative, tree};
use crate::text::syntax::{Expr, Link, Node};

/// A formula of this crate's own, with values in the place of its names.
pub(in crate::integrate) fn filled(text: &str, values: &[(&str, &Formula)]) -> Formula {
    Formula::of(&tree(text).expect("the text is a formula"), values)
}

impl Formula {
    fn of(expr: &Expr<'_>, values: &[(&str, &Self)]) -> Self {
        let inner = |expr| Self::of(expr, values);
        match &expr.node {
            Node::Integer(n) => Rational::from(n).into(),
            Node::Name(name)
                if let Some((_, value)) = values.iter().find(|(own, _)| own == name) =>
            {
                (*value).clone()
            }
            Node::Name("pi" | "Pi" | "π") => Self::new(Shape::Pi),
            Node::Name(name) => Self::name(name),
            Node::Sum(terms) => sum(terms
                .iter()
                .map(|(minus, term)| if *minus { -inner(term) } else { inner(term) })
                .collect()),
            Node::Product(factors) => product(
                factors
                    .iter()
                    .map(|(link, f)| inner(f).powi(if *link == Link::Over { -1 } else { 1 }))
                    .collect(),
            ),
            Node::Power(base, exponent) => inner(base).pow(&inner(exponent)),
            Node::Call("rootsum", parts) => {
                // A name that no text can have keeps the root apart from every parameter.
                let (Node::Name(name), root) = (&parts[1].node, Self::name("#root")) else {
                    unreachable!("it is checked")
                };
                let values = [&[(*name, &root)], values].concat();
                Self::new(Shape::RootSum([0, 1, 2].map(|k| Self::of(&parts[k], &values))))
            }
            Node::Call(name, parts) => {
                call(function(name).expect("the functions are checked"), &inner(&parts[0]))
            }
        }
    }

    /// Needs sums over roots that do not move.
    pub(in crate::integrate) fn derivative(&self, x: &Self) -> Self {
        match self.shape() {
            _ if self == x => int(1),
            _ if !self.has(x) => int(0),
            Shape::Sum(terms) => sum(terms.iter().map(|term| term.derivative(x)).collect()),
            Shape::Product(powers, _) => {
                let term = |(base, e): &(Self, Self)| {
                    let along_base = product(
                        [self.clone(), base.powi(-1), e.clone(), base.derivative(x)].into(),
                    );
                    if e.has(x) {
                        along_base + self * call("log", base) * e.derivative(x)
                    } else {
                        along_base
                    }
                };
                sum(powers.iter().map(term).collect())
            }
            Shape::Call(name, u) => {
                let [top, bottom] = outer_derivative(name).map(|text| filled(text, &[("u", u)]));
                top / bottom * u.derivative(x)
            }
            Shape::RootSum([p, root, body]) => {
                Self::new(Shape::RootSum([p.clone(), root.clone(), body.derivative(x)]))
            }
            _ => unreachable!("an atom has no parts"),
        }
    }
}
