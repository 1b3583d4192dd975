//! Dense polynomials in one variable over any commutative ring: arithmetic, division, evaluation,
//! remainder sequences, and the extension fields built from them. Nothing here runs in constant
//! time.
//!
//! Feature: `polynomials`.

mod arithmetic;
mod binary;
mod bounds;
mod composer;
mod content;
mod dense;
mod division;
mod evaluate;
mod expand;
mod extension;
mod half_gcd;
mod modulus;
mod power_sums;
mod rational;
mod residues;
mod sequence;
mod transform;

pub(crate) use binary::{BinaryModulus, BinaryPoly};
pub(crate) use composer::Composer;
pub use dense::Poly;
pub use evaluate::{Evaluation, MapCoefficients};
pub(crate) use expand::as_fraction;
pub use extension::Extension;
pub(crate) use half_gcd::Euclid;
pub(crate) use modulus::PolyModulus;
#[cfg(feature = "numbers")]
pub(crate) use rational::Recurrence;
pub use sequence::RemainderSequence;
pub(crate) use sequence::Subresultants;
