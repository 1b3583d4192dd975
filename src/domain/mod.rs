//! The coefficient types: residues and finite fields with compile-time or run-time moduli, integers,
//! fractions, quotients and products.
//!
//! Feature: `polynomials` for the types on the heap, from `Integer` on; the others need none.

pub(crate) mod adjoined;
pub(crate) mod fixed;
mod fixed_int;
mod fp;
#[cfg(feature = "polynomials")]
pub(crate) mod fraction;
#[cfg(feature = "polynomials")]
mod gaussian;
#[cfg(feature = "polynomials")]
mod integer;
#[cfg(feature = "polynomials")]
mod integer_matrix;
#[cfg(feature = "polynomials")]
pub(crate) mod kronecker;
#[cfg(feature = "polynomials")]
mod primality;
#[cfg(feature = "polynomials")]
pub(crate) mod primes;
#[cfg(feature = "polynomials")]
mod product;
#[cfg(feature = "polynomials")]
pub(crate) mod quotient;
#[cfg(feature = "polynomials")]
mod rational;
#[cfg(feature = "polynomials")]
mod remainders;
#[cfg(feature = "polynomials")]
mod representatives;
mod residue;
pub(crate) mod word_bulk;
#[cfg(feature = "polynomials")]
pub(crate) mod word_poly;

pub use adjoined::{Claim, FixedExtension, FixedQuotient, Irreducible, Quadratic, Unchecked};
pub use fixed::{
    BigZ, Bits, Conway, DefaultModulus, FieldModulus, FixedField, GF, GF2, Negacyclic, Over,
    Points, Tower, TowerBase, Transform, Width,
};
pub use fixed_int::FixedInt;
pub use fp::{Fp, PrimeModulus};
pub use residue::{Z, Z32, Zn};
#[cfg(feature = "polynomials")]
pub use {
    crate::integer::Integer,
    fraction::Fraction,
    gaussian::Gaussian,
    product::DirectProduct,
    quotient::{BigFp, Quotient, QuotientContext, ResidueField, Residues},
    rational::Rational,
};
