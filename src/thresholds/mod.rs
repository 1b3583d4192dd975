//! Every crossover between two algorithms, by subject. Measured on Zen 4.

pub(crate) mod kernel;
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod poly;
