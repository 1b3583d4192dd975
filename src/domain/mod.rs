//! The coefficient types: residues and finite fields with compile-time or run-time moduli, integers,
//! fractions, quotients and products.

pub(crate) mod fixed;
mod fixed_int;
mod fp;
#[cfg(feature = "alloc")]
pub(crate) mod fraction;
#[cfg(feature = "alloc")]
mod gaussian;
#[cfg(feature = "alloc")]
mod integer;
#[cfg(feature = "alloc")]
mod integer_matrix;
#[cfg(feature = "alloc")]
pub(crate) mod kronecker;
#[cfg(feature = "alloc")]
mod primality;
#[cfg(feature = "alloc")]
pub(crate) mod primes;
#[cfg(feature = "alloc")]
mod product;
#[cfg(feature = "alloc")]
pub(crate) mod quotient;
#[cfg(feature = "alloc")]
mod rational;
mod residue;
pub(crate) mod word_bulk;

pub use fixed::{
    BigZ, Bits, Conway, DefaultModulus, FieldModulus, FixedField, GF, GF2, Tower, TowerBase, Width,
};
pub use fixed_int::FixedInt;
pub use fp::{Fp, PrimeModulus};
pub use residue::{Z, Z32, Zn};
#[cfg(feature = "alloc")]
pub use {
    crate::integer::Integer,
    fraction::Fraction,
    gaussian::Gaussian,
    product::DirectProduct,
    quotient::{BigFp, Quotient, QuotientContext, ResidueField, Residues},
    rational::Rational,
};
