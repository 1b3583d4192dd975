//! Algebraic numbers: number fields, certified real and complex roots on ball arithmetic, exact real
//! and complex algebraic numbers, and Galois groups.
//!
//! Feature: `numbers`.

mod approximate_factors;
mod ball;
mod circle;
mod closure;
mod decimal;
mod elementary;
mod expression;
mod formula;
mod galois;
mod magnitude;
mod number;
mod number_field;
mod real;
mod recognize;
mod roots;
mod slope;
mod splitting;
#[cfg(feature = "ideals")]
mod system;

pub use approximate_factors::ApproximateFactorization;
pub use ball::Ball;
pub use galois::GaloisGroup;
pub use number::Algebraic;
pub use number_field::{Embedding, NumberField};
pub use real::RealAlgebraic;
#[cfg(feature = "ideals")]
pub use system::AlgebraicPoint;
