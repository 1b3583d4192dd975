//! Factoring of integers and of polynomials.
