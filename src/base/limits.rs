//! Bounds on what the parsers accept.

use super::{Error, Result};

/// Bounds on the values that text may describe, checked before anything is expanded.
///
/// ```
/// use ringtower::{Error, Limits, prelude::*, text::Parser};
///
/// let mut limits = Limits::default();
/// limits.degree = 10;
/// let parser = Parser::<Poly<Integer>>::new(&()).with_limits(limits);
/// assert!(matches!(parser.parse("(x + 1)^11"), Err(Error::LimitExceeded { .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// Depth of brackets and of stacked exponents; 256 by default.
    pub nesting: u64,
    /// Degree in any one variable; 2^24 by default.
    pub degree: u64,
    /// Terms of an expanded polynomial, and entries of a matrix; 2^26 by default.
    pub terms: u64,
    /// Bits of one integer; 2^28 by default.
    pub integer_bits: u64,
    /// Bits of all the coefficients of one value together; 2^33 by default.
    pub total_bits: u64,
    /// Rows or columns of a matrix, and the number of variables; 2^16 by default.
    pub dimension: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 256,
            degree: 1 << 24,
            terms: 1 << 26,
            integer_bits: 1 << 28,
            total_bits: 1 << 33,
            dimension: 1 << 16,
        }
    }
}

impl Limits {
    pub(crate) fn require(what: &'static str, value: u64, limit: u64) -> Result<()> {
        if value > limit { Err(Error::LimitExceeded { what, limit }) } else { Ok(()) }
    }
}
