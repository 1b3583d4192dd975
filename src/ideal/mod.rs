//! Ideals of polynomial rings and submodules of free modules: Gröbner bases by Buchberger's
//! algorithm, by F4 and by many primes; change of order; involutive bases; Hilbert series; solving;
//! radicals and primary decomposition.
//!
//! Feature: `ideals`.

mod basis;
mod block_krylov;
mod buchberger;
mod completion;
mod coset;
mod decomposition;
mod engines;
mod f4;
mod finite;
#[allow(clippy::module_inception)]
mod ideal;
mod interpolation;
pub mod involutive;
mod krylov;
mod linear;
mod modular;
mod monomial;
mod multiplication;
mod number_field;
mod operations;
mod pairs;
mod parameters;
mod plan;
mod proof;
mod query;
mod solve;
mod strategy;
mod submodule;

pub use basis::{
    basis_with_cofactors, buchberger, is_groebner_basis, minimal_basis, s_polynomial, syzygies,
};
pub use coset::Coset;
pub use decomposition::Component;
use ideal::Found;
pub use ideal::{Certainty, Ideal};
pub(crate) use monomial::minimal_rows;
pub use monomial::{HilbertSeries, MonomialIdeal};
pub(crate) use pairs::{degree, divides, lcm, quotient};
pub use solve::{Solutions, UnivariateRepresentation};
pub(crate) use submodule::sealed::Sealed;
pub use submodule::{PolynomialAlgebra, Ranking, Submodule};
