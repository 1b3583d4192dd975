//! Operators, linear systems and dimension polynomials.

#[path = "../common/mod.rs"]
mod common;
mod dimension;
mod operators;
