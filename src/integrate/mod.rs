//! Elementary functions: derivatives, and integration by substitutions, parts and Risch's algorithm.
//!
//! An expression becomes a rational function in a tower of logarithms and exponentials, which the
//! structure theorem keeps free of dependent generators. Trigonometric functions enter as imaginary
//! exponentials and leave in real form. [The manual](crate::manual::integration) has the methods and the limits.
//!
//! Feature: `calculus`.

mod answer;
mod attempt;
mod build;
mod decide;
mod derivation;
mod derivative;
mod expression;
mod formula;
mod functions;
mod hermite;
mod linear;
mod logarithms;
mod print;
mod radicals;
mod real;
mod risch;
mod risch_equation;
mod samples;
mod search;
mod term;
mod tidy;
mod tower;
mod verify;

pub(crate) use derivation::{Act, Line, Reason};
pub use expression::{Expression, Integral};
