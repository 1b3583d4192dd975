//! The crate's error type.

use core::fmt;

/// The result of an operation that can fail.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation has no answer.
///
/// [`Undefined`](Error::Undefined) says that no answer exists; [`Unsupported`](Error::Unsupported)
/// says that one may exist, but that this library cannot find it. The texts are for people and may
/// be reworded: match on the variant.
///
/// ```
/// use ringtower::{Error, prelude::*};
///
/// assert_eq!(Fp::field(91), Err(Error::NotPrime));
/// assert!(matches!("x +".parse::<Poly<Integer>>(), Err(Error::Parse { offset: 3, .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    DivisionByZero,
    /// The element has no inverse, or the division is not exact.
    NotInvertible,
    /// The operands belong to different rings, such as residues of two moduli.
    ContextMismatch,
    /// The modulus of a prime field is not prime.
    NotPrime,
    /// The modulus of a field is not irreducible.
    Reducible,
    /// The matrix is singular.
    Singular,
    /// The operands' sizes do not fit together.
    Shape(&'static str),
    /// An argument is outside the operation's domain.
    InvalidInput(&'static str),
    /// The mathematical object asked for does not exist.
    Undefined(&'static str),
    /// The library cannot decide this input.
    Unsupported(&'static str),
    /// The value does not fit a fixed-size type.
    Overflow,
    /// The input is past one of the stated limits.
    #[non_exhaustive]
    LimitExceeded {
        /// The quantity that is too large.
        what: &'static str,
        /// Its largest accepted value.
        limit: u64,
    },
    /// The text is not an element of the ring.
    #[non_exhaustive]
    Parse {
        /// The byte offset of the fault.
        offset: usize,
        /// What is wrong there.
        reason: &'static str,
    },
    /// The computation was cancelled through its monitor.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::NotInvertible => f.write_str("the divisor is not invertible in this ring"),
            Self::ContextMismatch => f.write_str("the operands belong to different rings"),
            Self::NotPrime => f.write_str("the modulus is not prime"),
            Self::Reducible => f.write_str("the modulus is reducible"),
            Self::Singular => f.write_str("the matrix is singular"),
            Self::Shape(why) => write!(f, "wrong shape: {why}"),
            Self::InvalidInput(why) => write!(f, "invalid input: {why}"),
            Self::Undefined(why) => write!(f, "undefined: {why}"),
            Self::Unsupported(why) => write!(f, "unsupported: {why}"),
            Self::Overflow => f.write_str("the value overflows its fixed-size type"),
            Self::LimitExceeded { what, limit } => write!(f, "{what} exceeds the limit of {limit}"),
            Self::Parse { offset, reason } => write!(f, "{reason} at byte {offset}"),
            Self::Cancelled => f.write_str("the computation was cancelled"),
        }
    }
}

impl core::error::Error for Error {}
