//! Finite fields of prime-power order whose modulus is fixed at compile time.

pub(crate) mod rule;
