//! The exponential and the logarithm of a ball.

use num_traits::Float;

use super::Ball;
use super::magnitude::Rough;
use crate::domain::Rational;
use crate::integer::dyadic::Dyadic;

impl Ball {
    /// `None` if the result would be too large to hold.
    pub(crate) fn exp(&self) -> Option<Self> {
        let size = self.greatest_size().to_dyadic();
        let halvings = if size.is_zero() { 0 } else { (size.magnitude() + 8).max(0) };
        if halvings > 24 {
            return None;
        }
        let z = self * Self::exact(Dyadic::new(1, -halvings), self.precision());
        let (mut sum, mut term) = (self.fraction(0, 1), self.fraction(1, 1));
        for k in 1..self.precision() as i64 / 8 + 2 {
            sum += &term;
            term = term * &z * self.fraction(1, k);
        }
        // Each further term is less than half of the one before it.
        let sum = sum.widened(term.greatest_size().times(2.0));
        Some((0..halvings).fold(sum, |power, _| &power * &power))
    }

    /// The principal value; `None` if the ball comes near zero or lies across the cut.
    pub(crate) fn log(&self) -> Option<Self> {
        let rough = self.rough();
        if self.contains_zero() || !self.is_real() && rough.re < 0.0 && self.im().contains_zero() {
            return None;
        }
        let size = Float::ln(Float::hypot(rough.re, rough.im))
            + rough.exponent as f64 * core::f64::consts::LN_2;
        let angle = Float::atan2(if self.is_real() { 0.0 } else { rough.im }, rough.re);
        let guess = Self::from_rough(Rough::new(size, angle, 0), self.precision());
        let guess = if self.is_real() && rough.re > 0.0 { guess.re() } else { guess };
        // The series of log(1 - w) corrects the guess.
        let w = self.fraction(1, 1) - self * (-&guess).exp()?;
        let is_small = w.greatest_size().to_dyadic().to_rational() < Rational::from((1, 2));
        let (mut sum, mut power) = (guess, w.clone());
        for k in 1..self.precision() as i64 / 40 + 2 {
            sum -= &power * self.fraction(1, k);
            power *= &w;
        }
        is_small.then(|| sum.widened(power.greatest_size().times(2.0)))
    }

    /// The disc that reaches further by the size of `extra`.
    pub(crate) fn widened_by(&self, extra: &Self) -> Self {
        self.clone().into_disc().widened(extra.greatest_size())
    }

    fn fraction(&self, top: i64, bottom: i64) -> Self {
        Self::new(&(top, bottom).into(), self.precision())
    }
}
