//! Factoring of integers and of polynomials, and the roots and irreducibility tests that go with it.
//!
//! The randomised algorithms are seeded inside, so every answer is the same each time.
//!
//! Feature: `factoring`.

mod field_theory;
pub(crate) mod finite;
mod fixed_extension;
mod gaussian;
mod index_calculus;
pub(crate) mod integer;
pub(crate) mod integer_poly;
mod logarithm;
#[cfg(feature = "multivariate")]
pub(crate) mod multivariate;
#[cfg(feature = "numbers")]
mod number_field;
mod polynomial;
mod squarefree;
#[cfg(feature = "numbers")]
pub(crate) mod trager;

pub use field_theory::{Embedding, FieldTheory};
#[cfg(feature = "multivariate")]
pub use multivariate::PartialFractions;
pub use polynomial::FactorsPolynomials;
