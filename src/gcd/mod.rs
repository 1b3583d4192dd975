//! Greatest common divisors and resultants of polynomials: the choice of algorithm for each kind of
//! coefficient, and the modular algorithms.

mod integer;
mod resultant;
mod univariate;
