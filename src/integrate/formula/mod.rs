//! Formulas in a light normal form, on which substitutions are made.
//!
//! Like terms and like bases are collected and nothing is multiplied out. The circular and
//! hyperbolic functions are products of powers of two of each. The constructors use only rules
//! that hold on every branch.

mod build;
mod evaluate;
mod expand;
mod fractions;
mod read;
mod show;
mod walk;

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

pub(super) use build::{call, product, sum};
pub(super) use evaluate::Point;
pub(super) use fractions::{Kernels, Polynomial};
pub(super) use read::filled;

use crate::domain::Rational;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Formula(Rc<Shape>);

/// A base and its exponent.
pub(super) type Power = (Formula, Formula);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    Name(String),
    Pi,
    Euler,
    /// Two or more terms, none of them a sum.
    Sum(Vec<Formula>),
    /// The bases ascend. A sum among them has coprime integer coefficients.
    Product(Vec<Power>, Rational),
    Call(&'static str, Formula),
    /// A polynomial, the name of its root, and the summand.
    RootSum([Formula; 3]),
    Number(Rational),
}

impl Formula {
    pub(super) fn new(shape: Shape) -> Self {
        Self(Rc::new(shape))
    }

    pub(super) fn name(name: &str) -> Self {
        Self::new(Shape::Name(name.into()))
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.0
    }

    pub(super) fn number(&self) -> Option<&Rational> {
        if let Shape::Number(c) = self.shape() { Some(c) } else { None }
    }

    pub(super) fn integer(&self) -> Option<i64> {
        self.number().filter(|c| c.denominator().is_one())?.numerator().to_i64()
    }

    pub(super) fn is(&self, n: i64) -> bool {
        self.integer() == Some(n)
    }

    pub(super) fn is_sum(&self) -> bool {
        matches!(self.shape(), Shape::Sum(_))
    }

    pub(super) fn terms(&self) -> &[Self] {
        if let Shape::Sum(terms) = self.shape() { terms } else { core::slice::from_ref(self) }
    }

    /// The argument, if this is a call of that function.
    pub(super) fn argument_of(&self, function: &str) -> Option<&Self> {
        match self.shape() {
            Shape::Call(name, u) if *name == function => Some(u),
            _ => None,
        }
    }
}

/// A whole number as a formula.
pub(super) fn int(n: i64) -> Formula {
    Rational::from(n).into()
}

impl From<Rational> for Formula {
    fn from(c: Rational) -> Self {
        Self::new(Shape::Number(c))
    }
}
