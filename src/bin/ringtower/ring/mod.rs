//! From the spelling of a ring to the type that computes in it.

pub mod dispatch;
mod guess;
mod spelling;

use ringtower::Limits;
use ringtower::domain::PrimeModulus;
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
    pub type RationalFunctions = Fraction<Poly<Integer>>;
}

#[derive(Clone)]
pub struct RingSpec {
    pub coefficients: Coefficients,
    /// The names inside the coefficients: a generator, or the variables of rational functions.
    pub generators: Vec<String>,
    /// The polynomial variables, the largest first.
    pub variables: Vec<String>,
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
