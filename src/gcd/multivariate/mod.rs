//! Gcds and resultants of sparse polynomials. `reduce` strips what is easy and picks a main
//! variable; `modular` finds the rest by Brown's or Zippel's algorithm, with subresultants for the
//! rings that have no finite images. Factoring shares the interpolation.

mod brown;
mod cells;
pub(crate) mod fields;
mod lanes;
mod logarithms;
mod modular;
pub(super) mod nested;
mod prony;
mod reduce;
mod remaindered;
mod resultant;
pub(crate) mod shape;
pub(crate) mod zippel;

pub(crate) use brown::Dense;
pub(crate) use cells::{Cells, Packed};
pub(crate) use lanes::{Lanes, transposed};
pub(crate) use reduce::content_in;
pub(crate) use remaindered::Remaindered;
pub(crate) use zippel::{Image, Support, Terms};
