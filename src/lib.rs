#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
// Fields check their moduli at compile time, which takes longer than this lint allows.
#![allow(long_running_const_eval)]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, lowest first. Imports point up this list only.
mod base;
mod thresholds;

#[allow(unsafe_code)]
pub mod kernel;

#[cfg(feature = "alloc")]
mod integer;

pub mod structure;

#[cfg(feature = "alloc")]
pub mod text;

pub mod domain;

#[cfg(feature = "alloc")]
pub mod poly;

pub mod matrix;

#[cfg(feature = "alloc")]
pub mod lattice;

#[cfg(feature = "alloc")]
pub mod mpoly;

#[cfg(feature = "alloc")]
pub mod group;

#[cfg(feature = "alloc")]
mod gcd;

#[cfg(feature = "alloc")]
pub mod factor;

#[cfg(feature = "alloc")]
pub mod ideal;

#[cfg(feature = "alloc")]
pub mod series;

#[cfg(feature = "alloc")]
pub mod algebraic;

#[cfg(feature = "alloc")]
pub mod differential;

#[cfg(feature = "alloc")]
pub mod integrate;

#[cfg(feature = "alloc")]
pub mod textbook;

#[cfg(feature = "serde")]
mod stored;

#[cfg(feature = "std")]
pub mod guide;

pub mod prelude;

pub use base::{Error, Result};
#[cfg(feature = "alloc")]
pub use base::{Limits, Monitor, Progress};
pub use structure::laws;

/// What the exported macros expand to. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crypto_bigint;

    pub use crate::domain::fixed::{Literal, Prime};
}
