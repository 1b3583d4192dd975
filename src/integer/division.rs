//! Division of long integers by Newton's reciprocal, so that it runs on the transforms.

use super::Integer;
use crate::thresholds::integer::KEPT_RECIPROCAL;
use crate::thresholds::kernel::INTEGER_NEWTON;

/// Bits that absorb the errors of truncation.
const GUARD: usize = 16;

/// About `2^(bits + precision) / b`, for a positive `b` of that many bits.
fn reciprocal(b: &Integer, precision: usize) -> Integer {
    let bits = precision + GUARD;
    let top = if b.bits() > bits { b >> (b.bits() - bits) } else { b << (bits - b.bits()) };
    if precision < 32 * INTEGER_NEWTON {
        return (Integer::ONE << (bits + precision)).backend_div_rem(&top).0;
    }
    let half = precision / 2 + GUARD;
    let rough = reciprocal(&top, half);
    let error = ((Integer::ONE << (bits + half)) - top * &rough) >> half;
    (&rough << (precision - half)) + ((rough * error) >> (half + GUARD))
}

/// Euclidean division by a positive `b`, with its reciprocal to this precision.
fn divide(a: Integer, b: &Integer, inverse: &Integer, precision: usize) -> (Integer, Integer) {
    let length = a.bits().saturating_sub(b.bits());
    if length + GUARD <= precision {
        let guess = ((&a >> (b.bits() - GUARD)) * inverse) >> (precision + GUARD);
        // The result is right however good the guess is.
        let (rest, remainder) = (a - &guess * b).backend_div_rem(b);
        return (guess + rest, remainder);
    }
    let (shift, high) = (length / 2, &a >> (length / 2));
    let low = a - (&high << shift);
    let (upper, carried) = divide(high, b, inverse, precision);
    let (lower, remainder) = divide((carried << shift) + low, b, inverse, precision);
    ((upper << shift) + lower, remainder)
}

/// The quotient, and the remainder in `0..|b|`.
#[inline(never)]
pub(super) fn by_reciprocal(a: &Integer, b: &Integer) -> (Integer, Integer) {
    let (magnitude, length) = (b.abs(), a.bits() - b.bits());
    let precision =
        if 2 * length < b.bits() { length } else { b.bits().min(length / 2) } + 2 * GUARD;
    let inverse = reciprocal(&magnitude, precision);
    let (quotient, remainder) = divide(a.clone(), &magnitude, &inverse, precision);
    (if b.is_negative() { -quotient } else { quotient }, remainder)
}

/// A positive divisor that is used many times, on numbers of up to twice its length.
pub(super) struct Divisor {
    value: Integer,
    /// Only a long divisor has its reciprocal.
    inverse: Option<Integer>,
}

impl Divisor {
    pub(super) fn new(value: Integer) -> Self {
        let is_long = value.words().len() >= KEPT_RECIPROCAL;
        Self { inverse: is_long.then(|| reciprocal(&value, value.bits() + 2 * GUARD)), value }
    }

    pub(super) fn div_rem(&self, a: Integer) -> (Integer, Integer) {
        match &self.inverse {
            Some(inverse) => divide(a, &self.value, inverse, self.value.bits() + 2 * GUARD),
            None => a.euclidean_div_rem(&self.value),
        }
    }
}
