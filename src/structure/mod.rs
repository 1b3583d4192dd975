//! The tower of traits, their laws, and the algorithms that need nothing but a trait.
//!
//! ```text
//! Ring > CommutativeRing > IntegralDomain > GcdDomain > EuclideanDomain > Field > FiniteField
//!                                           GcdDomain > FactorialRing
//! ```
//!
//! A type that implements [`Field`] gets the four traits between it and [`CommutativeRing`] from
//! that theorem, and must not implement them itself.

mod beside;
pub(crate) mod bulk;
mod characteristic;
#[cfg(feature = "polynomials")]
mod crt;
mod domains;
pub mod euclid;
#[cfg(feature = "polynomials")]
mod factorial;
mod field;
pub(crate) mod format;
pub mod hom;
pub mod laws;
pub(crate) mod operators;
mod ring;
#[cfg(feature = "polynomials")]
mod scalar;
pub(crate) mod specialize;
pub(crate) mod sqrt;
#[cfg(feature = "polynomials")]
mod symbol;

pub use beside::{DifferenceRing, DifferentialRing, Group, Module};
pub use bulk::ProductShape;
pub use characteristic::Characteristic;
#[cfg(feature = "polynomials")]
pub(crate) use crt::ProductTree;
#[cfg(feature = "polynomials")]
pub use crt::{CrtTree, crt};
pub use domains::{EuclideanDomain, GcdDomain, IntegralDomain};
pub use euclid::xgcd;
#[cfg(feature = "polynomials")]
pub use factorial::{FactorialRing, Factorization};
pub use field::{Coordinates, Field, FiniteField};
pub(crate) use field::{assert_basis_index, prime_coordinates};
#[cfg(feature = "polynomials")]
pub(crate) use format::is_sum;
pub use hom::Homomorphism;
pub use ring::{CommutativeRing, Ring};
#[cfg(feature = "polynomials")]
pub use scalar::Scalar;
#[cfg(feature = "polynomials")]
pub use symbol::Symbol;
