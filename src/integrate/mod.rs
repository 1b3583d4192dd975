//! Elementary functions: derivatives, and integration by the transcendental Risch algorithm.
//!
//! An expression becomes a rational function in a tower of logarithms and exponentials, which the
//! structure theorem keeps free of dependent generators. Trigonometric functions enter as imaginary
//! exponentials and leave in real form. [The manual](crate::manual::integration) has the methods and the limits.
//!
//! Feature: `calculus`.

mod attempt;
mod build;
mod derivative;
mod expression;
mod formula;
mod hermite;
mod linear;
mod logarithms;
mod print;
mod radicals;
mod real;
mod risch;
mod risch_equation;
mod term;
mod tower;

pub use expression::{Expression, Integral};
