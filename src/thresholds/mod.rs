//! Every crossover between two algorithms, by subject. Measured on Zen 4.

#[cfg(feature = "polynomials")]
pub(crate) mod ideal;
#[cfg(feature = "polynomials")]
pub(crate) mod integer;
pub(crate) mod kernel;
pub(crate) mod matrix;
#[cfg(feature = "polynomials")]
pub(crate) mod multivariate;
#[cfg(feature = "polynomials")]
pub(crate) mod poly;
