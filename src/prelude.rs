//! The traits and the main types, for `use ringtower::prelude::*`.

pub use num_traits::{One, Zero};

pub use crate::domain::{FixedField, Fp, GF, GF2, Z, Z32, Zn};
pub use crate::matrix::FixedMatrix;
pub use crate::structure::{
    CommutativeRing, Coordinates, DifferenceRing, DifferentialRing, EuclideanDomain, Field,
    FiniteField, GcdDomain, Group, Homomorphism, IntegralDomain, Module, Ring,
};

#[cfg(feature = "polynomials")]
pub use crate::{
    domain::{BigFp, Fraction, Gaussian, Integer, Quotient, Rational, ResidueField},
    poly::{Extension, Poly},
    structure::{FactorialRing, Factorization},
};

#[cfg(feature = "factoring")]
pub use crate::factor::{FactorsPolynomials, FieldTheory};
#[cfg(feature = "matrices")]
pub use crate::matrix::Matrix;
#[cfg(feature = "multivariate")]
pub use crate::mpoly::MPoly;
#[cfg(all(feature = "teaching", feature = "hosted"))]
pub use crate::textbook::Notebook;
