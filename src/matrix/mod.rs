//! Matrices on the heap and on the stack, linear systems, normal forms and finitely generated
//! modules. Each operation asks for the weakest structure that defines it, and picks its algorithm
//! by what the ring really is. Nothing here runs in constant time.
//!
//! A basis is always returned as the rows of a matrix.

mod fixed;
mod in_place;

pub use fixed::FixedMatrix;

#[cfg(feature = "alloc")]
mod blocked;
#[cfg(feature = "alloc")]
mod dense;
#[cfg(feature = "alloc")]
mod determinant;
#[cfg(feature = "alloc")]
mod dixon;
#[cfg(feature = "alloc")]
mod echelon;
#[cfg(feature = "alloc")]
mod hermite;
#[cfg(feature = "alloc")]
mod module;
#[cfg(feature = "alloc")]
mod multimodular;
#[cfg(feature = "alloc")]
mod smith;
#[cfg(feature = "alloc")]
mod solve;
#[cfg(feature = "alloc")]
mod spectrum;
#[cfg(feature = "alloc")]
mod square;
#[cfg(feature = "alloc")]
mod text;
#[cfg(feature = "alloc")]
mod words;

#[cfg(feature = "alloc")]
pub use {
    dense::Matrix,
    echelon::{Echelon, Pluq},
    hermite::Hermite,
    module::{ModuleElement, ModuleMap, PresentedModule},
    smith::Smith,
    solve::Solutions,
    spectrum::Eigenspace,
    square::SquareMatrix,
    text::split_rows,
};
