//! Expression trees. Sums and products are flat, so depth comes from brackets alone.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::integer::Integer;

/// An expression, and the byte offset at which it starts.
#[derive(Clone, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) offset: usize,
    pub(crate) node: Node<'a>,
}

#[derive(Clone, Debug)]
pub(crate) enum Node<'a> {
    Integer(Integer),
    Name(&'a str),
    /// The terms, each with whether it is subtracted.
    Sum(Vec<(bool, Expr<'a>)>),
    Product(Vec<(Link, Expr<'a>)>),
    /// An exponent whose value is an integer is always a `Node::Integer`.
    Power(Box<Expr<'a>>, Box<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
}

/// How a factor joins the product before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Times,
    Over,
    /// The `x` of `1/2x`, which people mean either way. Valid only where dividing is not.
    Unclear,
}

pub(crate) const UNCLEAR: &str = "ambiguous: write (a/b)*c or a/(b*c)";

/// The function that stands for `dx`. Like [`BITS`], it is a name that no text can call.
pub(crate) const DIFFERENTIAL: &str = "d";
/// The function that marks a number with a radix prefix, where that is a string of bits.
pub(super) const BITS: &str = "0x";

impl<'a> Expr<'a> {
    pub(super) fn integer(offset: usize, n: Integer) -> Self {
        Self { offset, node: Node::Integer(n) }
    }

    pub(super) fn call(offset: usize, function: &'a str, argument: Self) -> Self {
        Self { offset, node: Node::Call(function, alloc::vec![argument]) }
    }

    pub(super) fn over(self, divisor: Self) -> Self {
        let offset = self.offset;
        Self {
            offset,
            node: Node::Product(alloc::vec![(Link::Times, self), (Link::Over, divisor)]),
        }
    }

    pub(super) fn raised(self, exponent: Self) -> Self {
        Self { offset: self.offset, node: Node::Power(Box::new(self), Box::new(exponent)) }
    }

    /// Needs a factor at least.
    pub(super) fn product(mut factors: Vec<(Link, Self)>) -> Self {
        match factors.len() {
            1 => factors.swap_remove(0).1,
            _ => Self { offset: factors[0].1.offset, node: Node::Product(factors) },
        }
    }

    /// Calls `visit` on this and on every expression inside it.
    pub(crate) fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        visit(self);
        match &self.node {
            Node::Integer(_) | Node::Name(_) => {}
            Node::Sum(terms) => terms.iter().for_each(|(_, term)| term.walk(visit)),
            Node::Product(factors) => factors.iter().for_each(|(_, factor)| factor.walk(visit)),
            Node::Power(base, exponent) => [base, exponent].iter().for_each(|e| e.walk(visit)),
            Node::Call(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
        }
    }
}
