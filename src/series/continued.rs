//! Simple continued fractions, finite or periodic.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::base::{Error, Limits, Result};
use crate::domain::{Integer, Rational};
use crate::structure::{EuclideanDomain, IntegralDomain, Ring};
use crate::text::{fault, split_list};

const LONGEST_PERIOD: u64 = 1 << 22;

/// The simple continued fraction of a rational or of a quadratic irrational. It prints as
/// `[a0; a1, a2]`, with a period in round brackets.
///
/// ```
/// use ringtower::{prelude::*, series::ContinuedFraction};
///
/// assert_eq!(ContinuedFraction::from(&"355/113".parse()?).to_string(), "[3; 7, 16]");
/// let root = ContinuedFraction::quadratic(&0.into(), &7.into(), &1.into())?;
/// assert_eq!(root.to_string(), "[2; (1, 1, 1, 4)]");
/// assert_eq!(root.convergents().nth(3), Some("8/3".parse()?));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ContinuedFraction {
    /// One term at least.
    start: Vec<Integer>,
    period: Vec<Integer>,
}

impl ContinuedFraction {
    /// The terms `start`, then `period` over and over. All but the first must be positive.
    pub fn new(start: Vec<Integer>, period: Vec<Integer>) -> Result<Self> {
        if start.is_empty() || !start[1..].iter().chain(&period).all(Integer::is_positive) {
            return Err(Error::InvalidInput(
                "there must be a first term, and positive ones after it",
            ));
        }
        Ok(Self { start, period })
    }

    /// The expansion of `(p + sqrt(d)) / q`, if its period has at most 2^22 terms.
    pub fn quadratic(p: &Integer, d: &Integer, q: &Integer) -> Result<Self> {
        let root = d.isqrt().ok_or(Error::Undefined("the number is not real"))?;
        let rational = Rational::new(p + &root, q.clone())?;
        if root.square() == *d {
            return Ok(Self::from(&rational));
        }
        // Scaled so that q divides d - p^2.
        let (d, mut p, mut q) = (d * q.square(), p * q.abs(), q * q.abs());
        let root = d.isqrt().expect("d is positive");
        let (mut terms, mut first_reduced) = (Vec::new(), None);
        loop {
            Limits::require("the length of the period", terms.len() as u64, LONGEST_PERIOD)?;
            let above = &p + &root;
            let term = if q.is_positive() { above / &q } else { (-above - Integer::ONE) / -&q };
            p = &term * &q - p;
            q = (&d - p.square()).exact_div(&q);
            terms.push(term);
            // The expansion is purely periodic exactly from a reduced number on (Galois).
            match &first_reduced {
                Some((at, state)) if *state == (p.clone(), q.clone()) => {
                    return Ok(Self { period: terms.split_off(*at), start: terms });
                }
                None if p <= root && q.is_positive() && &p + &q > root => {
                    first_reduced = Some((terms.len(), (p.clone(), q.clone())));
                }
                _ => {}
            }
        }
    }

    /// The terms before the period.
    pub fn start(&self) -> &[Integer] {
        &self.start
    }

    /// The terms that repeat; none for a rational.
    pub fn period(&self) -> &[Integer] {
        &self.period
    }

    /// The values of the first term, of the first two, and so on; endless if there is a period.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::ContinuedFraction;
    /// let fraction = ContinuedFraction::from(&Rational::from((355, 113)));
    /// assert_eq!(fraction.convergents().nth(1), Some((22, 7).into()));
    /// ```
    pub fn convergents(&self) -> impl Iterator<Item = Rational> {
        let first = [[Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]];
        self.start.iter().chain(self.period.iter().cycle()).scan(first, |[older, newer], term| {
            Integer::axpy(older, term, newer);
            core::mem::swap(older, newer);
            Some(Rational::from_coprime(newer[0].clone(), newer[1].clone()))
        })
    }

    /// The value of a finite continued fraction.
    pub fn to_rational(&self) -> Option<Rational> {
        self.period.is_empty().then(|| self.convergents().last())?
    }
}

impl From<&Rational> for ContinuedFraction {
    fn from(value: &Rational) -> Self {
        let ((mut top, mut bottom), mut start) = (value.clone().into_parts(), Vec::new());
        while !bottom.is_zero() {
            let (term, rest) = top.div_rem(&bottom);
            start.push(term);
            (top, bottom) = (bottom, rest);
        }
        Self { start, period: Vec::new() }
    }
}

impl fmt::Display for ContinuedFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, term) in self.start.iter().chain(&self.period).enumerate() {
            let opening = if place == self.start.len() { "(" } else { "" };
            write!(f, "{}{opening}{term}", ["[", "; ", ", "][place.min(2)])?;
        }
        f.write_str(if self.period.is_empty() { "]" } else { ")]" })
    }
}

impl FromStr for ContinuedFraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut start = split_list(text)?;
        let period = match start.pop_if(|last| last.starts_with('(')) {
            Some(last) => {
                last[1..].strip_suffix(')').ok_or(fault(0, "the period must come last"))?
            }
            None => "",
        };
        let terms = |items: Vec<&str>| items.into_iter().map(str::parse).collect::<Result<_>>();
        Self::new(terms(start)?, terms(split_list(period)?)?)
    }
}
