//! From the spelling of a ring to the type that computes in it.

pub mod dispatch;
mod guess;
mod spelling;

use ringtower::Limits;
use ringtower::domain::PrimeModulus;
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::Parser;

use crate::failure::{Failure, Outcome};
pub use guess::Guess;

type Context<R> = <R as Ring>::Context;

/// A coefficient ring and its context. [`types`] has the type of each under the same name.
#[derive(Clone)]
pub enum Coefficients {
    Integers(()),
    Rationals(()),
    Gaussians(()),
    Residues(Context<types::Residues>),
    Prime(PrimeModulus),
    BigPrime(Context<types::BigPrime>),
    PrimePower(Context<types::PrimePower>),
    BigPrimePower(Context<types::BigPrimePower>),
    NumberField(Context<types::NumberField>),
    RationalFunctions(Context<types::RationalFunctions>),
}

pub mod types {
    use ringtower::prelude::*;

    pub type Integers = Integer;
    pub type Rationals = Rational;
    pub type Gaussians = Gaussian;
    pub type Residues = Quotient<Integer>;
    pub type Prime = Fp;
    pub type BigPrime = BigFp;
    pub type PrimePower = Extension<Fp>;
    pub type BigPrimePower = Extension<BigFp>;
    pub type NumberField = Extension<Rational>;
    pub type RationalFunctions = Fraction<MPoly<Integer>>;
}

#[derive(Clone)]
pub struct RingSpec {
    pub coefficients: Coefficients,
    /// The names inside the coefficients: a generator, or the variables of rational functions.
    pub generators: Vec<String>,
    /// The polynomial variables, the largest first.
    pub variables: Vec<String>,
    /// The monomial order, if one was given.
    pub order: Option<Order>,
    limits: Limits,
}

impl RingSpec {
    /// The parser for the coefficients alone.
    pub fn scalar_parser<R: CommutativeRing>(&self, context: &R::Context) -> Outcome<Parser<R>> {
        Ok(Parser::new(context).with_names(&self.generators)?.with_limits(self.limits))
    }

    /// The parser for a type that has all the ring's names.
    pub fn parser<R: CommutativeRing>(&self, context: &R::Context) -> Outcome<Parser<R>> {
        let names = [&self.generators[..], &self.variables].concat();
        Ok(Parser::new(context).with_names(&names)?.with_limits(self.limits))
    }

    pub fn ordered(self, name: Option<String>) -> Outcome<Self> {
        let order = |name: String| match &*name {
            "lex" => Ok(Order::LEX),
            "grlex" => Ok(Order::GRLEX),
            "grevlex" => Ok(Order::GREVLEX),
            _ => Err(Failure::Usage(format!(
                "unknown order {name}; there are lex, grlex and grevlex"
            ))),
        };
        Ok(Self { order: name.map(order).transpose()?, ..self })
    }

    /// The variables under the order given, or else under `default`.
    pub fn monomials(&self, default: Order) -> Outcome<Variables> {
        Ok(Variables::new(self.variables.len(), self.order.clone().unwrap_or(default))?)
    }

    /// The number of a variable.
    pub fn variable(&self, name: &str) -> Outcome<usize> {
        let position = self.variables.iter().position(|own| own == name.trim());
        position.ok_or_else(|| Failure::new(format!("the ring has no variable {name}")))
    }

    /// The ring with exactly one variable, which is supplied if it has none.
    pub fn univariate(mut self) -> Outcome<Self> {
        if self.variables.len() > 1 {
            return Err(Failure::new("this command takes polynomials in one variable"));
        }
        if self.variables.is_empty() {
            let mut names = ["x".to_owned()].into_iter().chain((1..).map(|k| format!("x{k}")));
            self.variables.extend(names.find(|name| !self.generators.contains(name)));
        }
        Ok(self)
    }
}
