//! Polynomials that take integers to integers.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::base::{Error, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences};
use crate::structure::{Characteristic, CommutativeRing, IntegralDomain, Ring};
use crate::text::Parser;

/// A rational polynomial in `t` with integer values, held as its integer coefficients in the basis
/// `C(t + i, i)`. Two compare as their values do for large `t`.
///
/// ```
/// use ringtower::{differential::IntegerValued, prelude::*};
///
/// let squares: IntegerValued = "t^2".parse()?;
/// assert_eq!(squares.coefficients(), [1, -3, 2].map(Integer::from));
/// assert_eq!(squares.sum_after(&Integer::ZERO).to_string(), "1/3*t^3 + 1/2*t^2 + 1/6*t");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct IntegerValued(Poly<Integer>);

/// The first coefficients of `(1 - u)^power`. With `u` the backward difference, that moves `t` back
/// by `power`.
pub(super) fn delay(power: &Integer, length: usize) -> Vec<Integer> {
    let next = |(j, c): &(usize, Integer)| {
        Some((j + 1, c * (Integer::from(*j) - power) / Integer::from(j + 1)))
    };
    core::iter::successors(Some((0, Integer::ONE)), next).take(length).map(|(_, c)| c).collect()
}

impl IntegerValued {
    /// The sum of the `coefficients[i] * C(t + i, i)`.
    pub fn new(coefficients: Vec<Integer>) -> Self {
        Self(Poly::new(coefficients))
    }

    /// The number of points of `Z^dimension` whose coordinates have absolute values that sum to at
    /// most `t`.
    pub fn l1_ball(dimension: usize) -> Self {
        // Each coordinate multiplies the generating series by (1 + z) / (1 - z) = 2/u - 1.
        Self(Poly::new(vec![-Integer::ONE, 2.into()]).pow(dimension as u64))
    }

    /// The coefficients in the basis `C(t + i, i)`, from `i = 0` to the degree.
    pub fn coefficients(&self) -> &[Integer] {
        self.0.coefficients()
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    /// The same polynomial in powers of the variable.
    pub fn to_poly(&self) -> Poly<Rational> {
        // Horner's rule, with C(t + i, i) = C(t + i - 1, i - 1) * (t + i) / i.
        let (mut sum, mut scale) = (Poly::<Integer>::default(), Integer::ONE);
        for (i, c) in self.coefficients().iter().enumerate().rev() {
            scale *= Integer::from(i + 1);
            sum = sum * Poly::linear(&-Integer::from(i + 1)) + Poly::constant(c * &scale);
        }
        Poly::over(&sum, &scale)
    }

    /// The value at an integer.
    pub fn evaluate(&self, t: &Integer) -> Integer {
        Integer::dot(self.coefficients(), &delay(&(-t - Integer::ONE), self.0.len()), &())
    }

    /// `self(t + steps)`.
    pub fn shifted(&self, steps: &Integer) -> Self {
        let (own, series) = (self.coefficients(), delay(&-steps, self.0.len()));
        Self::new(
            (0..own.len())
                .map(|i| Integer::dot(&own[i..], &series[..own.len() - i], &()))
                .collect(),
        )
    }

    /// `self(t) - self(t - 1)`.
    pub fn difference(&self) -> Self {
        Self(self.0.shifted_down(1))
    }

    /// `self(start + 1) + ... + self(t)`.
    pub fn sum_after(&self, start: &Integer) -> Self {
        let sum = Self(self.0.shifted_up(1));
        Self::from_integer_in(&-sum.evaluate(start), &()) + sum
    }
}

impl TryFrom<&Poly<Rational>> for IntegerValued {
    type Error = Error;

    /// The coefficients are the backward differences at -1.
    fn try_from(f: &Poly<Rational>) -> Result<Self> {
        let value = |i: usize| {
            let (top, bottom) = f.evaluate(&(-Integer::from(i + 1)).into()).into_parts();
            bottom.is_one().then_some(top).ok_or(Error::InvalidInput("a value is not an integer"))
        };
        let mut values: Vec<_> = (0..f.len()).map(value).collect::<Result<_>>()?;
        for order in 1..values.len() {
            (order..values.len()).rev().for_each(|i| values[i] = &values[i - 1] - &values[i]);
        }
        Ok(Self::new(values))
    }
}

ring_ops! {
    impl[] IntegerValued;
    add_assign(a, b) { a.0 += &b.0 }
    sub_assign(a, b) { a.0 -= &b.0 }
    mul(a, b) { (&(a.to_poly() * b.to_poly())).try_into().expect("the values are integers") }
    neg(a) { IntegerValued(-&a.0) }
}
constants!([] IntegerValued);
conveniences!([] IntegerValued);

impl Ring for IntegerValued {
    type Context = ();

    fn context(&self) {}

    fn zero_in((): &()) -> Self {
        Self::default()
    }

    fn one_in((): &()) -> Self {
        Self(Poly::one_in(&()))
    }

    fn characteristic((): &()) -> Characteristic {
        Characteristic::ZERO
    }

    fn from_integer_in(n: &Integer, (): &()) -> Self {
        Self(Poly::constant(n.clone()))
    }
}

impl CommutativeRing for IntegerValued {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (&self.to_poly().checked_div(&divisor.to_poly())?).try_into().ok()
    }
}

impl IntegralDomain for IntegerValued {}

impl Ord for IntegerValued {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.0 - &other.0)
            .leading_coefficient()
            .map_or(Ordering::Equal, |c| c.cmp(&Integer::ZERO))
    }
}

impl PartialOrd for IntegerValued {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl core::str::FromStr for IntegerValued {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        (&Parser::<Poly<Rational>>::new(&()).with_names(&["t"])?.parse(text)?).try_into()
    }
}

impl fmt::Display for IntegerValued {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            f.write_str(&self.to_poly().to_string().replace('x', "t"))
        })
    }
}
