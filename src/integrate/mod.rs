//! Elementary functions: derivatives, and integration by the transcendental Risch algorithm.
//!
//! An expression becomes a rational function in a tower of logarithms and exponentials, which the
//! structure theorem keeps free of dependent generators. Trigonometric functions enter as imaginary
//! exponentials and leave in real form. `design/integration.md` has the methods and the limits.
//!
//! Feature: `calculus`.

mod build;
mod derivative;
mod expression;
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

use crate::base::Error;

/// Why a computation in a tower stops early.
enum Stop {
    Failed(Error),
    /// The tower must be built again, under a plan that has just been improved.
    Replanned,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Attempt<T> = Result<T, Stop>;

fn unsupported<T>(why: &'static str) -> Attempt<T> {
    Err(Error::Unsupported(why).into())
}
