//! Rings with a root adjoined, as types. They need no heap unless their coefficients do.

mod claim;
mod fixed_quotient;
mod quadratic;
#[cfg(feature = "polynomials")]
mod quadratic_integers;

pub use claim::{Claim, Irreducible, Unchecked};
pub use fixed_quotient::{FixedExtension, FixedQuotient};
pub use quadratic::Quadratic;

#[cfg(feature = "factoring")]
pub(crate) use claim::Check;
