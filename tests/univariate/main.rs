//! Polynomials in one variable: arithmetic, gcds and factoring.

mod arithmetic;
#[path = "../common/mod.rs"]
mod common;
mod factor;
mod gcd;
mod worked;
