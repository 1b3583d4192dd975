//! What every layer shares: the error type, limits, cancellation, threads and seeded randomness.

mod error;
#[cfg(all(feature = "hosted", feature = "polynomials"))]
mod interrupt;
#[cfg(feature = "polynomials")]
mod limits;
#[cfg(feature = "polynomials")]
mod monitor;
mod overflow;
#[cfg(feature = "polynomials")]
pub(crate) mod parallel;
mod rng;
#[cfg(feature = "polynomials")]
pub(crate) mod small;

pub use error::{Error, Result};
#[cfg(all(feature = "hosted", feature = "polynomials"))]
pub(crate) use interrupt::checkpoint;
#[cfg(feature = "polynomials")]
pub use limits::Limits;
#[cfg(feature = "polynomials")]
pub use monitor::{Monitor, Progress};
#[cfg(feature = "polynomials")]
pub(crate) use overflow::catch_overflow;
pub(crate) use overflow::overflow;
pub(crate) use rng::Rng;

/// Without `hosted` and a monitor nothing unwinds.
#[cfg(not(all(feature = "hosted", feature = "polynomials")))]
#[inline]
pub(crate) fn checkpoint() {}
