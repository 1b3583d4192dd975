//! Factoring of sparse polynomials, of nested ones and of rational functions. `split` reduces to
//! separable polynomials, and `lifting` factors those from their images.

mod hensel;
pub(crate) mod lifting;
mod partial_fractions;
mod planes;
mod polygon;
mod rings;
mod split;

pub use partial_fractions::PartialFractions;
pub(crate) use rings::through_sparse;
pub(crate) use split::factor_by;
