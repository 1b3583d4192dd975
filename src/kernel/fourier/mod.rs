//! The passes of every transform in the crate, free of branches on the values and of the heap.
//!
//! A block with index `k` is a remainder by `x^(2m) - w[k]^2`. A level of butterflies splits it into
//! those by `x^m - w[k]` and `x^m + w[k]`, the blocks `2k` and `2k + 1`. Starting from block 0, with
//! `w[0] = 1`, gives a cyclic transform, and starting from block 1 one on a coset. Stopping at blocks
//! of `width` cells transforms the columns of a matrix, or the coordinates of an extension.

pub(crate) mod arithmetic;
pub(crate) mod binomial;
#[cfg(feature = "polynomials")]
pub(crate) mod doubles;
pub(crate) mod layout;
pub(crate) mod negacyclic;
pub(crate) mod passes;
#[cfg(feature = "polynomials")]
pub(crate) mod roomy;
pub(crate) mod widths;
pub(crate) mod words;
