//! Expansions: p-adic numbers, truncated power series, periodic digits and continued fractions.
//!
//! Feature: `numbers`.

mod continued;
mod padic;
mod padic_roots;
mod periodic;
mod power;
mod prime;
mod rational;

pub use continued::ContinuedFraction;
pub use padic::{Padic, PadicInteger, Qp, Zp};
pub use periodic::PeriodicExpansion;
pub use power::PowerSeries;
pub use prime::{ConstPrime, Prime, RuntimePrime};
