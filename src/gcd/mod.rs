//! Greatest common divisors and resultants of polynomials: the choice of algorithm for each kind of
//! coefficient, and the modular algorithms.

mod integer;
#[cfg(feature = "multivariate")]
pub(crate) mod multivariate;
#[cfg(feature = "numbers")]
mod number_field;
mod resultant;
mod univariate;
