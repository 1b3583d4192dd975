//! Counting real roots by Sturm's theorem.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Error, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;

impl Poly<Integer> {
    /// This polynomial without its repeated roots, its derivative, and the negated remainders, each
    /// made primitive by a positive factor.
    pub fn sturm_sequence(&self) -> Result<Vec<Self>> {
        let first = self.without_repeated_roots()?;
        let (mut next, mut sequence) = (first.derivative(), vec![first]);
        while !next.is_zero() {
            let last = next.exact_div_scalar(&next.content());
            // A positive leading coefficient keeps the sign of the pseudo-remainder.
            next = -sequence[sequence.len() - 1].pseudo_div_rem(&last.primitive_part())?.1;
            sequence.push(last);
        }
        Ok(sequence)
    }

    /// The number of distinct real roots above `low` and up to `high`; `None` is no bound.
    /// [`isolate_real_roots`](Self::isolate_real_roots) is far faster at high degrees.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([-2, 0, 1]).sturm_count(Some(&0.into()), None)?, 1);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn sturm_count(&self, low: Option<&Rational>, high: Option<&Rational>) -> Result<usize> {
        if low.zip(high).is_some_and(|(low, high)| low > high) {
            return Err(Error::InvalidInput("the lower bound is above the upper one"));
        }
        let sequence = self.sturm_sequence()?;
        let variations = |point: Option<&Rational>, side: i32| {
            let sign = |f: &Self| match point {
                Some(x) => f.with_roots_times(x.denominator()).evaluate(x.numerator()).signum(),
                None => f.lead().signum() * side.pow(f.deg() as u32),
            };
            super::descartes::variations(sequence.iter().map(sign))
        };
        Ok(variations(low, -1) - variations(high, 1))
    }
}
