//! Arithmetic on words and on vectors of words, for a constant or a run-time modulus alike.
//!
//! All of the crate's `unsafe` is here. The widest instruction set that the processor has is chosen
//! at run time; without `std` it is chosen by target feature. Every level gives the same answers.
//! [`limit_level`], or the environment variable `RINGTOWER_KERNEL` set to `portable` or `avx2`,
//! forces a lower one.

pub(crate) mod accumulate;
#[cfg(target_arch = "x86_64")]
mod adx;
#[cfg(feature = "cli")]
pub(crate) mod allocator;
#[cfg(feature = "polynomials")]
pub(crate) mod binary_euclid;
#[cfg(feature = "polynomials")]
pub(crate) mod binary_poly;
#[cfg(feature = "polynomials")]
pub(crate) mod bit_matrix;
pub(crate) mod bytes;
pub(crate) mod carry;
pub(crate) mod carryless;
pub(crate) mod cell;
#[cfg(feature = "polynomials")]
pub(crate) mod convolve;
#[cfg(feature = "polynomials")]
pub(crate) mod digit_sums;
#[cfg(feature = "polynomials")]
pub(crate) mod divide;
pub(crate) mod divsteps;
#[cfg(feature = "polynomials")]
pub(crate) mod euclid;
pub(crate) mod fourier;
#[cfg(feature = "gmp")]
pub(crate) mod gmp;
#[cfg(feature = "polynomials")]
pub(crate) mod images;
pub(crate) mod lanes;
mod level;
pub(crate) mod limbs;
pub(crate) mod long_lanes;
pub(crate) mod matmul;
pub(crate) mod modulus;
#[cfg(feature = "polynomials")]
pub(crate) mod natural_product;
#[cfg(feature = "polynomials")]
pub(crate) mod naturals;
#[cfg(feature = "polynomials")]
pub(crate) mod ntt;
#[cfg(feature = "polynomials")]
pub(crate) mod pages;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod quartic;
mod radix;
#[cfg(feature = "polynomials")]
pub(crate) mod runs;
#[cfg(feature = "polynomials")]
mod scratch;
pub(crate) mod select;
pub(crate) mod shards;
#[cfg(feature = "matrices")]
pub(crate) mod short_determinant;
#[cfg(feature = "polynomials")]
pub(crate) mod short_poly;
pub(crate) mod simd;
pub(crate) mod slices;
#[cfg(feature = "polynomials")]
pub(crate) mod sparse;
pub(crate) mod word;

pub use level::{Level, level, limit_level};
