//! Printing and differentiating expression trees as they stand, algebraic functions included.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::functions::{function, outer_derivative};
use super::print::{product, quotient, sum};
use crate::integer::Integer;
use crate::text::syntax::{Expr, Link, Node};

fn negated(text: String) -> String {
    product(["-1".into(), text])
}

fn atom(expr: &Expr<'_>) -> String {
    match &expr.node {
        Node::Integer(n) if !n.is_negative() => n.to_string(),
        Node::Name(_) | Node::Call(..) => print(expr),
        _ => format!("({})", print(expr)),
    }
}

fn power(base: &Expr<'_>, n: Integer) -> String {
    match n.to_i64() {
        Some(0) => "1".into(),
        Some(1) => print(base),
        _ if n.is_negative() => format!("{}^({n})", atom(base)),
        _ => format!("{}^{n}", atom(base)),
    }
}

/// The product of the factors, with `first` before them and the one at `skipped` left out.
fn rest_of_product(
    first: String,
    factors: &[(Link, Expr<'_>)],
    skipped: usize,
    divisor: String,
) -> String {
    let side = |is_over| {
        factors
            .iter()
            .enumerate()
            .filter(move |(i, (link, _))| *i != skipped && (*link == Link::Over) == is_over)
            .map(|(_, (_, factor))| print(factor))
    };
    // A quotient among the factors may stand as it is, since products are read from the left.
    quotient(product([first].into_iter().chain(side(false))), product(side(true).chain([divisor])))
}

pub(super) fn print(expr: &Expr<'_>) -> String {
    match &expr.node {
        Node::Integer(n) => n.to_string(),
        Node::Name(name) => crate::text::name::plain(name).into(),
        Node::Sum(terms) => sum(terms
            .iter()
            .map(|(negative, term)| if *negative { negated(print(term)) } else { print(term) })),
        Node::Product(factors) => rest_of_product("1".into(), factors, usize::MAX, "1".into()),
        Node::Power(base, exponent) => format!("{}^{}", atom(base), atom(exponent)),
        Node::Call(name, arguments) => {
            format!(
                "{}({})",
                function(name).unwrap_or(name),
                arguments.iter().map(print).collect::<Vec<_>>().join(", ")
            )
        }
    }
}

pub(super) fn derivative(expr: &Expr<'_>, x: &str) -> String {
    match &expr.node {
        Node::Integer(_) => "0".into(),
        Node::Name(name) => u8::from(*name == x).to_string(),
        Node::Sum(terms) => sum(terms.iter().map(|(negative, term)| {
            if *negative { negated(derivative(term, x)) } else { derivative(term, x) }
        })),
        Node::Product(factors) => {
            sum(factors.iter().enumerate().map(|(i, (link, factor))| match link {
                Link::Over => rest_of_product(
                    negated(derivative(factor, x)),
                    factors,
                    i,
                    power(factor, 2.into()),
                ),
                _ => rest_of_product(derivative(factor, x), factors, i, "1".into()),
            }))
        }
        Node::Power(base, exponent) => match &exponent.node {
            Node::Integer(n) => {
                product([n.to_string(), derivative(base, x), power(base, n - Integer::ONE)])
            }
            _ => {
                let logarithm = if matches!(base.node, Node::Name("e")) && x != "e" {
                    "1".into()
                } else {
                    format!("log({})", print(base))
                };
                let rate = quotient(product([print(exponent), derivative(base, x)]), print(base));
                product([sum([product([derivative(exponent, x), logarithm]), rate]), print(expr)])
            }
        },
        Node::Call("rootsum", arguments) if matches!(arguments[1].node, Node::Name(root) if root == x) => {
            "0".into()
        }
        Node::Call("rootsum", arguments) => {
            // The roots move too if the polynomial has the variable in it.
            let ([p, t, body], root) = ([0, 1, 2].map(|i| &arguments[i]), print(&arguments[1]));
            let drift = quotient(
                negated(product([derivative(p, x), derivative(body, &root)])),
                derivative(p, &root),
            );
            format!("rootsum({}, {}, {})", print(p), print(t), sum([derivative(body, x), drift]))
        }
        Node::Call(name, arguments) => {
            let (u, square) = (print(&arguments[0]), power(&arguments[0], 2.into()));
            let filled = |text: &str| {
                text.split("u^2")
                    .map(|part| part.replace("u*", "(u)*").replace('u', &u))
                    .collect::<Vec<_>>()
                    .join(&square)
            };
            let [factor, divisor] = outer_derivative(name).map(filled);
            quotient(product([derivative(&arguments[0], x), factor]), divisor)
        }
    }
}
