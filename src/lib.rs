#![doc = include_str!("overview.md")]
#![cfg_attr(not(feature = "hosted"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
// A layer has helpers for the layers above it, which a smaller build leaves out.
#![cfg_attr(all(feature = "polynomials", not(feature = "cli")), allow(dead_code, unused_imports))]
// Fields check their moduli at compile time, which takes longer than this lint allows.
#![allow(long_running_const_eval)]

#[cfg(any(feature = "hosted", feature = "polynomials"))]
extern crate alloc;

// The layers, lowest first. Imports point up this list only.
mod base;
mod thresholds;

#[allow(unsafe_code)]
pub mod kernel;

#[cfg(feature = "polynomials")]
mod integer;

pub mod structure;

#[cfg(feature = "polynomials")]
pub mod text;

pub mod domain;

#[cfg(feature = "polynomials")]
pub mod poly;

pub mod matrix;

#[cfg(feature = "matrices")]
pub mod lattice;

#[cfg(feature = "multivariate")]
pub mod mpoly;

#[cfg(feature = "groups")]
pub mod group;

#[cfg(feature = "polynomials")]
mod gcd;

#[cfg(feature = "factoring")]
pub mod factor;

#[cfg(feature = "ideals")]
pub mod ideal;

#[cfg(feature = "numbers")]
pub mod series;

#[cfg(feature = "numbers")]
pub mod algebraic;

#[cfg(feature = "calculus")]
pub mod differential;

#[cfg(feature = "calculus")]
pub mod integrate;

#[cfg(feature = "teaching")]
pub mod textbook;

mod interop;

#[cfg(feature = "serde")]
mod stored;

#[cfg(all(feature = "teaching", feature = "hosted"))]
pub mod guide;

#[cfg(feature = "cli")]
mod dynamic;

#[cfg(feature = "cli")]
mod command;

pub mod prelude;

#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

pub use base::{Error, Result};
#[cfg(feature = "polynomials")]
pub use base::{Limits, Monitor, Progress};
pub use structure::laws;

/// What the exported macros expand to, and what the command calls. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crypto_bigint;

    pub use crate::domain::fixed::{Literal, Prime};
    #[cfg(feature = "cli")]
    pub use crate::{command::run_command, kernel::allocator::Metered};
}
