//! Matrices on the heap and on the stack, linear systems, normal forms and finitely generated
//! modules. Each operation asks for the weakest structure that defines it, and picks its algorithm
//! by what the ring really is. Nothing here runs in constant time.
//!
//! A basis is always returned as the rows of a matrix.
//!
//! Feature: `matrices`; [`FixedMatrix`] needs none.

mod fixed;
mod in_place;
mod quotient;

pub use fixed::FixedMatrix;

#[cfg(feature = "matrices")]
mod bits;
#[cfg(feature = "matrices")]
pub(crate) mod blocked;
#[cfg(feature = "matrices")]
mod dense;
#[cfg(feature = "matrices")]
mod determinant;
#[cfg(feature = "matrices")]
mod dixon;
#[cfg(feature = "matrices")]
mod echelon;
#[cfg(feature = "matrices")]
mod hermite;
#[cfg(feature = "matrices")]
mod hermite_modular;
#[cfg(feature = "matrices")]
mod krylov;
#[cfg(feature = "matrices")]
mod module;
#[cfg(feature = "matrices")]
mod multimodular;
#[cfg(feature = "matrices")]
mod pattern;
#[cfg(feature = "matrices")]
pub(crate) mod polynomial;
#[cfg(feature = "matrices")]
mod smith;
#[cfg(feature = "matrices")]
pub(crate) mod solve;
#[cfg(feature = "matrices")]
pub(crate) mod sparse;
#[cfg(feature = "matrices")]
mod spectrum;
#[cfg(feature = "matrices")]
mod square;
#[cfg(feature = "matrices")]
mod text;
#[cfg(feature = "matrices")]
mod thin;
#[cfg(feature = "matrices")]
mod triangular;
#[cfg(feature = "matrices")]
pub(crate) mod words;

#[cfg(feature = "matrices")]
pub use {
    bits::BitMatrix,
    dense::Matrix,
    echelon::{Echelon, Pluq},
    hermite::Hermite,
    module::{ModuleElement, ModuleMap, PresentedModule},
    smith::Smith,
    solve::Solutions,
    sparse::SparseMatrix,
    spectrum::Eigenspace,
    square::SquareMatrix,
    text::split_rows,
};
