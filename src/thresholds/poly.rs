//! Crossovers for integers and for polynomials in one variable, in coefficients.

/// Shorter operand from which a generic product uses Karatsuba's method.
pub(crate) const KARATSUBA: usize = 24;
/// Shorter operand from which a product of nested polynomials uses Kronecker substitution.
pub(crate) const KRONECKER_NESTED: usize = 4;
/// Quotient and divisor length from which division uses Newton's iteration.
pub(crate) const NEWTON_DIVISION: usize = 96;
/// Length up to which a series inverse uses the recurrence.
pub(crate) const SERIES_RECURRENCE: usize = 16;
/// Degree drop up to which the half-gcd takes Euclidean steps.
pub(crate) const HALF_GCD_BASE: usize = 64;
/// Points up to which evaluation uses Horner's rule for each.
pub(crate) const MULTIPOINT: usize = 16;
/// Outer length up to which composition uses Horner's rule.
pub(crate) const COMPOSE_HORNER: usize = 8;
