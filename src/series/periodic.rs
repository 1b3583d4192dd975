//! The digits of rationals in any base.

use alloc::vec::Vec;
use core::fmt;

use crate::base::{Error, Limits, Result};
use crate::domain::{Integer, Rational};
use crate::structure::{EuclideanDomain, GcdDomain, IntegralDomain};
use crate::text::fault;

const LONGEST_PERIOD: u64 = 1 << 22;

/// The first `count` digits of a natural number, the least significant first.
pub(super) fn digits_of(n: &Integer, base: &Integer, count: usize) -> Vec<Integer> {
    if count <= 1 {
        return alloc::vec![n % base; count];
    }
    let (high, low) = n.div_rem(&base.power(count / 2));
    let mut digits = digits_of(&low, base, count / 2);
    digits.extend(digits_of(&high, base, count - count / 2));
    digits
}

/// The number with these digits, the least significant first.
pub(super) fn from_digits(digits: &[Integer], base: &Integer) -> Integer {
    if digits.len() <= 1 {
        return digits.iter().sum();
    }
    let (low, high) = digits.split_at(digits.len() / 2);
    from_digits(high, base) * base.power(low.len()) + from_digits(low, base)
}

/// The digits of a rational in some base, with the shortest period and the shortest part before it.
///
/// It prints the period in brackets. Bases up to 36 use letters as digits; larger ones write each
/// digit in decimal, with colons between them.
///
/// ```
/// use ringtower::series::PeriodicExpansion;
///
/// assert_eq!(PeriodicExpansion::new(&"-7/6".parse()?, 10)?.to_string(), "-1.1(6)");
/// assert_eq!(PeriodicExpansion::parse("0.(01)", 2)?.value().to_string(), "1/3");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PeriodicExpansion {
    value: Rational,
    base: u64,
    parts: [Vec<u64>; 3],
}

fn radix(base: u64) -> Result<Integer> {
    (base >= 2).then(|| base.into()).ok_or(Error::InvalidInput("the base must be at least 2"))
}

impl PeriodicExpansion {
    /// The expansion of `value`, if its period has at most 2^22 digits.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PeriodicExpansion;
    /// assert_eq!(PeriodicExpansion::new(&(1, 6).into(), 10)?.to_string(), "0.1(6)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn new(value: &Rational, base: u64) -> Result<Self> {
        let (radix, denominator) = (radix(base)?, value.denominator());
        let (whole, mut rest) = value.numerator().abs().div_rem(denominator);
        let word = |digit: &Integer| digit.to_u64().expect("it is below the base");
        let digits = digits_of(&whole, &radix, whole.bits() / base.ilog2() as usize + 1);
        let whole = digits.iter().rev().map(word).skip_while(|&digit| digit == 0).collect();
        let next = |rest: &mut Integer| {
            let digit;
            (digit, *rest) = (&*rest * &radix).div_rem(denominator);
            word(&digit)
        };
        // The period starts once the denominator has lost the primes of the base.
        let (mut before, mut period, mut left) = (Vec::new(), Vec::new(), denominator.clone());
        while let Some(common) = Some(left.gcd(&radix)).filter(|common| !common.is_one()) {
            left = left.exact_div(&common);
            before.push(next(&mut rest));
        }
        let start = rest.clone();
        while !rest.is_zero() && (period.is_empty() || rest != start) {
            period.push(next(&mut rest));
            Limits::require("the length of the period", period.len() as u64, LONGEST_PERIOD)?;
        }
        Ok(Self { value: value.clone(), base, parts: [whole, before, period] })
    }

    /// Reads what `Display` prints.
    pub fn parse(text: &str, base: u64) -> Result<Self> {
        let (radix, body) = (radix(base)?, text.trim());
        let (sign, body) = body.strip_prefix('-').map_or((1, body), |rest| (-1, rest));
        let (whole, fraction) = body.split_once('.').unwrap_or((body, ""));
        let bracketed = fraction.strip_suffix(')').and_then(|rest| rest.split_once('('));
        let (before, period) = bracketed.unwrap_or((fraction, ""));
        // A part's value, and the base to the power of its length.
        let read = |part: &str| {
            let digits: Option<Vec<u64>> = match base {
                ..=36 => part.chars().map(|c| c.to_digit(36).map(u64::from)).collect(),
                _ => part.split_terminator(':').map(|digit| digit.parse().ok()).collect(),
            };
            let digits = digits.filter(|d| d.iter().all(|&digit| digit < base));
            let offset = text.find(part).unwrap_or(0);
            let digits = digits.ok_or(fault(offset, "these are not digits in that base"))?;
            let digits: Vec<_> = digits.into_iter().rev().map(Integer::from).collect();
            Ok([from_digits(&digits, &radix), radix.power(digits.len())].map(Rational::from))
        };
        if [whole, before, period] == [""; 3] {
            return Err(fault(0, "expected digits"));
        }
        let ([whole, _], [before, scale], [period, cycle]) =
            (read(whole)?, read(before)?, read(period)?);
        let tail = if period.is_zero() { period } else { period / (cycle - Rational::from(1)) };
        Self::new(&((whole + (before + tail) / scale) * Rational::from(sign)), base)
    }

    /// The rational.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// The digits before the point, without leading zeros.
    pub fn whole_digits(&self) -> &[u64] {
        &self.parts[0]
    }

    /// The digits between the point and the period.
    pub fn preperiod(&self) -> &[u64] {
        &self.parts[1]
    }

    /// The digits that repeat; none if the expansion ends.
    pub fn period(&self) -> &[u64] {
        &self.parts[2]
    }
}

impl fmt::Display for PeriodicExpansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = |f: &mut fmt::Formatter<'_>, opening: &str, digits: &[u64]| {
            f.write_str(opening)?;
            digits.iter().enumerate().try_for_each(|(place, &digit)| match self.base {
                ..=36 => write!(f, "{}", char::from_digit(digit as u32, 36).ok_or(fmt::Error)?),
                _ => write!(f, "{}{digit}", if place > 0 { ":" } else { "" }),
            })
        };
        let [whole, before, period] = &self.parts;
        write(
            f,
            if self.value.signum() < 0 { "-" } else { "" },
            if whole.is_empty() { &[0] } else { whole },
        )?;
        write(f, if self.value.denominator().is_one() { "" } else { "." }, before)?;
        if period.is_empty() {
            Ok(())
        } else {
            write(f, "(", period).and_then(|()| f.write_str(")"))
        }
    }
}
