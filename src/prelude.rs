//! The traits and the main types, for `use ringtower::prelude::*`.

pub use num_traits::{One, Zero};

pub use crate::domain::{FixedField, Fp, GF, GF2, Z, Z32, Zn};
pub use crate::matrix::FixedMatrix;
pub use crate::structure::{
    CommutativeRing, Coordinates, DifferenceRing, DifferentialRing, EuclideanDomain, Field,
    FiniteField, GcdDomain, Group, Homomorphism, IntegralDomain, Module, Ring,
};

#[cfg(feature = "alloc")]
pub use crate::{
    domain::{BigFp, Fraction, Gaussian, Integer, Quotient, Rational, ResidueField},
    factor::{FactorsPolynomials, FieldTheory},
    matrix::Matrix,
    mpoly::MPoly,
    poly::{Extension, Poly},
    structure::{FactorialRing, Factorization},
};

#[cfg(feature = "std")]
pub use crate::textbook::Notebook;
