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
pub mod hom;
pub mod laws;
pub(crate) mod operators;
mod ring;
pub(crate) mod specialize;
mod sqrt;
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
pub use hom::Homomorphism;
pub use ring::{CommutativeRing, Ring};
#[cfg(feature = "polynomials")]
pub use symbol::Symbol;
#[cfg(feature = "polynomials")]
pub(crate) use symbol::is_sum;
