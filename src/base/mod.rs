//! What every layer shares: the error type, limits, cancellation, threads and seeded randomness.

mod error;
#[cfg(feature = "std")]
mod interrupt;
#[cfg(feature = "alloc")]
mod limits;
#[cfg(feature = "alloc")]
mod monitor;
mod overflow;
#[cfg(feature = "alloc")]
pub(crate) mod parallel;
mod rng;

pub use error::{Error, Result};
#[cfg(feature = "std")]
pub(crate) use interrupt::checkpoint;
#[cfg(feature = "alloc")]
pub use limits::Limits;
#[cfg(feature = "alloc")]
pub use monitor::{Monitor, Progress};
#[cfg(feature = "alloc")]
pub(crate) use overflow::catch_overflow;
pub(crate) use overflow::overflow;
pub(crate) use rng::Rng;

/// Without `std` nothing unwinds.
#[cfg(not(feature = "std"))]
#[inline]
pub(crate) fn checkpoint() {}
