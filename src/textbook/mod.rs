//! The algorithms of a first course in computer algebra, written to be read, and recording their
//! steps. They give the same answers as the rest of the library, more slowly; the exponential ones
//! refuse sizes that they cannot finish.
//!
//! ```
//! use ringtower::{prelude::*, textbook::{self, Steps}};
//!
//! let mut steps = Steps::new();
//! assert_eq!(textbook::euclid(&Integer::from(28), &Integer::from(8), &mut steps)?, 4.into());
//! assert!(steps.to_string().contains("28 = 3*8 + 4"));
//! assert_eq!(steps.steps()[0].get("r"), Some(&Integer::from(4)));
//! # Ok::<(), ringtower::Error>(())
//! ```
//!
//! Feature: `teaching`.

mod division;
mod elimination;
mod finite_ring;
mod gcd;
mod hermite;
mod ideals;
mod integration;
mod interpolation;
mod involutive;
mod lattices;
mod lifting;
mod modular;
mod normal_forms;
#[cfg(feature = "hosted")]
mod notebook;
mod partial_fractions;
pub mod pictures;
mod record;
mod searching;
mod splitting;
mod sturm;
mod worksheet;

pub use division::{integer_division, long_division};
pub use elimination::{inverse_by_elimination, row_reduce, solve_by_elimination};
pub use finite_ring::{FiniteIdeal, FiniteRing};
pub use gcd::{
    binary_gcd, euclid, extended_euclid, inverse_mod, recursive_gcd, remainder_sequence,
    sylvester_matrix, sylvester_resultant,
};
pub use hermite::hermite_reduction;
pub use ideals::{buchberger, divide, s_polynomial};
pub use integration::integrate;
pub use interpolation::{interpolate_lagrange, interpolate_newton};
pub use involutive::involutive_basis;
pub use lattices::{factor_lll_archimedean, factor_lll_padic, lll};
pub use lifting::{
    hensel_linear, hensel_quadratic, recombine_complex_roots, recombine_real_factors, zassenhaus,
    zassenhaus_big_prime,
};
pub use modular::{
    are_coprime, chinese_remainder, determinant_big_prime, determinant_small_primes, gcd_big_prime,
    gcd_small_primes, unlucky_prime_bound,
};
pub use normal_forms::{hermite_form, smith_form};
#[cfg(feature = "hosted")]
pub use notebook::Notebook;
pub use record::{Step, StepKind, Steps, Value};
pub use searching::{
    bounded_search, eisenstein, kronecker, kronecker_multivariate, rational_roots,
};
pub use splitting::{berlekamp, squarefree, squarefree_finite};
pub use sturm::sturm;

#[cfg(feature = "cli")]
pub(crate) use {
    division::euclidean_division,
    elimination::{determinant_by_cofactors, determinant_by_elimination, inverse_by_cofactors},
    gcd::gcd_from_monic,
    normal_forms::solve_by_smith_form,
    partial_fractions::undetermined_coefficients,
    searching::{kronecker_within, trial_division},
    splitting::{cantor_zassenhaus, factor_over_q},
};
