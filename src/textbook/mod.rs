//! The algorithms of a first course in computer algebra, written to be read, and recording their
//! steps. They give the same answers as the rest of the library, more slowly; the exponential ones
//! refuse sizes that they cannot finish.
//!
//! ```
//! use ringtower::{prelude::*, textbook::{self, Steps}};
//!
//! let mut steps = Steps::new();
//! assert_eq!(textbook::euclid(&Integer::from(28), &Integer::from(8), &mut steps)?, 4.into());
//! assert_eq!(steps.to_string(), "1. divide: a = 28, b = 8, q = 3, r = 4\n2. divide: a = 8, b = 4, q = 2, r = 0");
//! assert_eq!(steps.steps()[0].get("r"), Some(&Integer::from(4)));
//! # Ok::<(), ringtower::Error>(())
//! ```
//!
//! Feature: `teaching`.

mod gcd;
mod hermite;
mod ideals;
mod lattices;
mod lifting;
mod modular;
#[cfg(feature = "hosted")]
mod notebook;
pub mod pictures;
mod searching;
mod splitting;
mod steps;

pub(crate) use gcd::gcd_from_monic;
pub use gcd::{
    binary_gcd, euclid, extended_euclid, recursive_gcd, remainder_sequence, sylvester_matrix,
    sylvester_resultant,
};
pub use hermite::hermite_reduction;
pub use ideals::{buchberger, divide, s_polynomial};
pub use lattices::{factor_lll_archimedean, factor_lll_padic, lll};
pub use lifting::{
    hensel_linear, hensel_quadratic, recombine_complex_roots, recombine_real_factors, zassenhaus,
    zassenhaus_big_prime,
};
pub use modular::{
    are_coprime, chinese_remainder, determinant_big_prime, determinant_small_primes, gcd_big_prime,
    gcd_small_primes, unlucky_prime_bound,
};
#[cfg(feature = "hosted")]
pub use notebook::Notebook;
pub use searching::{
    bounded_search, eisenstein, kronecker, kronecker_multivariate, rational_roots,
};
pub use splitting::{berlekamp, squarefree, squarefree_finite};
pub use steps::{Step, StepKind, Steps, Value};
