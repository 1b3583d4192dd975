//! The two kinds of number in which resolvents are evaluated: discs in floating point, which settle
//! most questions, and balls of any precision.

use core::ops::{Add, Mul, Neg, Sub};

use num_traits::Float;

use crate::algebraic::Ball;
use crate::algebraic::magnitude::Magnitude;
use crate::integer::Integer;
use crate::integer::dyadic::scale_float;

/// A set of complex numbers. The result of an operation holds those for all its operands' numbers.
pub(super) trait Enclosure:
    Clone
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + Neg<Output = Self>
{
    fn exactly(n: i32) -> Self;
    /// The bits that its operations keep.
    fn bits(&self) -> usize;
    /// The radius is below two to this power.
    fn width(&self) -> i64;
    /// The integer that a set of negative width may hold, as a set and as itself.
    fn held_integer(&self) -> Option<(Self, Integer)>;
    fn may_equal(&self, other: &Self) -> bool;
    fn size_bound(&self) -> Magnitude;
}

impl Enclosure for Ball {
    fn exactly(n: i32) -> Self {
        Self::integer(&n.into(), 0)
    }

    fn bits(&self) -> usize {
        self.precision()
    }

    fn width(&self) -> i64 {
        self.radius.exponent + 1
    }

    fn held_integer(&self) -> Option<(Self, Integer)> {
        let n = self.parts()[0].round();
        Some((Self::integer(&n, 0), n)).filter(|(nearest, _)| self.overlaps(nearest))
    }

    fn may_equal(&self, other: &Self) -> bool {
        self.overlaps(other)
    }

    fn size_bound(&self) -> Magnitude {
        self.greatest_size()
    }
}

/// Twice the relative error of one rounding.
const EPSILON: f64 = f64::EPSILON;
/// Outweighs the roundings in computing a bound.
const UP: f64 = 1.0 + 8.0 * EPSILON;
/// Outweighs whatever underflows, and its root.
const TINY: f64 = 1e-100;

/// Its radius is never below the error of rounding the centre, and so is not finite after an overflow.
#[derive(Clone, Copy)]
pub(super) struct Disc {
    re: f64,
    im: f64,
    radius: f64,
}

impl Disc {
    pub(super) fn around(ball: &Ball) -> Self {
        let z = ball.rough();
        let [re, im] = [z.re, z.im].map(|part| scale_float(part, z.exponent));
        let radius = scale_float(2.0, ball.radius.exponent) + TINY;
        Self { re, im, radius: radius + 3.0 * EPSILON * (re.abs() + im.abs()) }
    }

    /// A little above the absolute value of the centre.
    fn distance(&self) -> f64 {
        Float::sqrt(self.re * self.re + self.im * self.im) * UP + TINY
    }
}

impl Add<&Self> for Disc {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        let (re, im) = (self.re + other.re, self.im + other.im);
        let rounding = EPSILON / 2.0 * (re.abs() + im.abs());
        Self { re, im, radius: (self.radius + other.radius + rounding) * UP + TINY }
    }
}

impl Neg for Disc {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub<&Self> for Disc {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        self.add(&-*other)
    }
}

impl Mul<&Self> for Disc {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        let (a, b) = (self.distance(), other.distance());
        // The rounding of a complex product is within sqrt(5) / 2 epsilons of its size.
        let spread = a * other.radius + (b + other.radius) * self.radius + 1.5 * EPSILON * a * b;
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
            radius: spread * UP + TINY,
        }
    }
}

impl Enclosure for Disc {
    fn exactly(n: i32) -> Self {
        Self { re: n.into(), im: 0.0, radius: 0.0 }
    }

    fn bits(&self) -> usize {
        f64::MANTISSA_DIGITS as usize
    }

    fn width(&self) -> i64 {
        if self.radius < 1.0 { Magnitude::new(self.radius, 1).exponent } else { 1 }
    }

    fn held_integer(&self) -> Option<(Self, Integer)> {
        let nearest = Self { re: Float::round(self.re), ..Self::exactly(0) };
        self.may_equal(&nearest).then(|| (nearest, (nearest.re as i64).into()))
    }

    fn may_equal(&self, other: &Self) -> bool {
        let gap = *self - other;
        gap.re.abs().max(gap.im.abs()) <= gap.radius
    }

    fn size_bound(&self) -> Magnitude {
        Magnitude::new((self.distance() + self.radius) * UP, 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::domain::Rational;

    #[test]
    fn discs_hold_what_long_balls_compute() {
        let mut rng = Rng::new(1);
        let mut part = || Rational::from(rng.below(2001) as i64 - 1000) / Rational::from(333);
        for _ in 0..200 {
            let [a, b, c] = [(); 3].map(|()| Ball::complex(&part(), &part(), 200));
            let [x, y, z] = [&a, &b, &c].map(Disc::around);
            let (ball, disc) = ((&a * &b - &c) * &a + &b, (x * &y - &z) * &x + &y);
            let gap = disc - &Disc::around(&ball);
            assert!(gap.distance() <= disc.radius && disc.width() < -40);
        }
        let huge = Disc::around(&Ball::integer(&(Integer::ONE << 600), 64));
        assert_eq!((huge * &huge - &(huge * &huge)).width(), 1);
    }
}
