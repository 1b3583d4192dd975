//! The finite fields that are fixed at compile time. They need no heap, derive every constant from
//! their declaration, and compute in constant time.

pub(crate) mod big;
mod binary;
pub(crate) mod binary_defaults;
mod binary_modulus;
mod butterflies;
mod coefficients;
mod const_number;
pub(crate) mod conway;
mod extension;
#[cfg(feature = "ff")]
mod ff_traits;
mod field;
mod impls;
mod modulus;
mod negacyclic;
mod odd_modulus;
mod over;
pub(crate) mod rule;
mod slices;
mod tower;
mod transform;
mod word;

pub use big::{BigZ, Prime};
pub use binary::{Bits, GF2, Width};
pub use const_number::Literal;
pub use extension::GF;
pub use field::FixedField;
pub(crate) use modulus::integer_coefficients;
pub use modulus::{Conway, DefaultModulus, FieldModulus};
pub use negacyclic::Negacyclic;
pub use over::Over;
pub use tower::{Tower, TowerBase};
pub use transform::{Points, Transform};
