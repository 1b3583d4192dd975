//! Greatest common divisors and resultants of polynomials: the choice of algorithm for each kind of
//! coefficient, and the modular algorithms.

mod integer;
pub(crate) mod multivariate;
mod number_field;
mod resultant;
mod univariate;
