//! Arithmetic on words and on vectors of words, for a constant or a run-time modulus alike.
//!
//! All of the crate's `unsafe` is here. The widest instruction set that the processor has is chosen
//! at run time; without `std` it is chosen by target feature.

pub(crate) mod cell;
pub(crate) mod modulus;
pub(crate) mod word;
