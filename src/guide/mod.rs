//! A guide that teaches algebraic structure through types, in eleven short chapters. Every program in
//! it is tested, and so is every program that must not compile.
//!
//! The command and the [playground](crate::manual::teaching#the-playground) have examples for each chapter, with their steps.
//!
//! An arrow points from a structure to a weaker one: every field is a Euclidean domain.
//!
//! ```text
//!   FiniteField        Z<7>, GF<3, 4>
//!        |
//!        v
//!      Field           Rational, Fraction<R>
//!        |    \
//!        v     `-----------------------------.
//!  EuclideanDomain     Integer, Poly<F>      |
//!        |                                   v
//!        |      .-------------------- FactorialRing    Poly<Integer>, MPoly<F>
//!        v     v
//!    GcdDomain
//!        |
//!        v
//!  IntegralDomain      Quadratic<Integer, -5>
//!        |
//!        v
//!  CommutativeRing     Zn<12>, Quotient<R>
//!        |
//!        v
//!      Ring            square matrices, differential operators
//! ```
//!
//! Feature: `teaching`.

macro_rules! chapters {
    ($($name:ident)*) => {$(
        #[doc = include_str!(concat!(stringify!($name), ".md"))]
        pub mod $name {}
    )*};
}

chapters!(ch01_rings ch02_domains ch03_euclid ch04_fields ch05_polynomials ch06_factoring ch07_contexts ch08_matrices ch09_ideals ch10_your_own_ring ch11_adjoining_roots);
