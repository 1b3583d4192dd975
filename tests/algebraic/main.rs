//! Expansions, number fields, roots, algebraic numbers and Galois groups, against identities and
//! values from PARI/GP.

#[path = "../common/mod.rs"]
mod common;
mod expansions;
mod galois;
mod number_fields;
mod numbers;
mod roots;

/// The value that a text spells, for a type that the caller knows.
fn read<T: std::str::FromStr<Err = ringtower::Error>>(text: &str) -> T {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
