//! Crossovers for Gröbner bases.

/// Pairs that Buchberger's algorithm may reduce over Q before the modular one takes over.
pub(crate) const DIRECT_PAIRS: usize = 64;
/// Bits of all the coefficients of one new element, likewise.
pub(crate) const DIRECT_BITS: usize = 1024;
/// Dimension of a quotient up to which its linear algebra runs over Q itself.
pub(crate) const DIRECT_DIMENSION: usize = 12;
/// Dimension of a quotient past which its dense linear algebra is not tried.
pub(crate) const DENSE_DIMENSION: u64 = 1 << 13;
/// Percentage of a shared list of monomials that a polynomial must fill to be stored along it.
pub(crate) const SHARED_SUPPORT: usize = 80;
/// Entries of the rows to reduce, zeros too, from which their blocks go to several threads.
pub(crate) const PARALLEL_ENTRIES: usize = 50_000;
/// Coefficients of a basis over Q from which its images and fractions are shared among threads.
pub(crate) const PARALLEL_LIFTING: usize = 1000;
