//! Rings with derivations and shifts, their operator algebras, and the dimension polynomials of
//! linear systems. Systems are [`Submodule`](crate::ideal::Submodule)s over [`Ore`].
//!
//! Feature: `calculus`.

mod dimension;
mod division;
mod integer_valued;
mod ore;
mod rings;
mod text;

pub use dimension::{Method, Staircase};
pub use integer_valued::IntegerValued;
pub use ore::{Operator, Ore, OreRing};
