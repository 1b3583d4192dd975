//! Every crossover between two algorithms, by subject. Measured on Zen 4.

#[cfg(feature = "alloc")]
pub(crate) mod poly;
