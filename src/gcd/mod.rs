//! Greatest common divisors and resultants of polynomials: the choice of algorithm for each kind of
//! coefficient, and the modular algorithms.

#[cfg(feature = "numbers")]
pub(crate) mod gaussian;
mod integer;
#[cfg(feature = "multivariate")]
pub(crate) mod multivariate;
#[cfg(feature = "numbers")]
pub(crate) mod number_field;
mod resultant;
mod univariate;
