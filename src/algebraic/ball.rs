//! Interval arithmetic in the form of midpoint and radius.

use super::magnitude::{Magnitude, Rough};
use crate::domain::{Integer, Rational};
use crate::integer::dyadic::{Dyadic, scale_float};
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::Ring;

/// A disc in the complex plane, or an interval of the real line, that is known to hold a number.
///
/// The result of an operation holds the result for any numbers in the operands. It is rounded to
/// the higher of their precisions. `==` compares the balls, not the numbers in them.
///
/// `{}` prints a midpoint and a radius that hold the ball, and `{:.n}` the midpoint to `n` places.
///
/// ```
/// use ringtower::{algebraic::{Algebraic, Ball}, prelude::*};
///
/// let root: Ball = "sqrt(2)".parse::<Algebraic>()?.enclosure(100);
/// assert_eq!(format!("{root:.20}"), "1.41421356237309504880");
/// assert!((&root * &root - Ball::new(&2.into(), 100)).contains_zero());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("arb", "acb"))]
#[derive(Clone, PartialEq)]
#[must_use]
pub struct Ball {
    /// The midpoint is `(re + im * i) * 2^exponent`.
    re: Integer,
    im: Integer,
    exponent: i64,
    pub(super) radius: Magnitude,
    precision: usize,
    is_real: bool,
}

impl Dyadic {
    pub(super) fn to_rational(&self) -> Rational {
        let Some(twos) = self.mantissa.trailing_zeros() else { return 0.into() };
        let places = self.exponent.max(-(twos as i64));
        let denominator = Integer::ONE.shifted(places - self.exponent);
        Rational::from_coprime(self.mantissa.shifted(places), denominator)
    }

    pub(super) fn size_bounds(&self) -> [Magnitude; 2] {
        Rough::from_parts(&self.mantissa, &Integer::ZERO, self.exponent).size_bounds()
    }
}

impl Ball {
    /// An interval around `value`, which computes with `precision` bits.
    pub fn new(value: &Rational, precision: usize) -> Self {
        if value.denominator().is_one() {
            return Self::integer(value.numerator(), precision);
        }
        let [top, bottom] =
            [value.numerator(), value.denominator()].map(|n| Dyadic::from(n.clone()));
        let quotient = top.quotient(&bottom, precision);
        let radius = Magnitude::new(1.0, quotient.exponent);
        Self::exact(quotient, precision).widened(radius)
    }

    /// A disc around `re + im * i`, which computes with `precision` bits.
    pub fn complex(re: &Rational, im: &Rational, precision: usize) -> Self {
        let Self { re: part, exponent, radius, .. } = Self::new(im, precision);
        let is_real = im.is_zero();
        Self::new(re, precision)
            + Self { re: Integer::ZERO, im: part, exponent, radius, precision, is_real }
    }

    pub(super) fn exact(value: Dyadic, precision: usize) -> Self {
        let Dyadic { mantissa: re, exponent } = value;
        Self { re, im: Integer::ZERO, exponent, radius: Magnitude::ZERO, precision, is_real: true }
    }

    pub(super) fn integer(n: &Integer, precision: usize) -> Self {
        Self::exact(n.clone().into(), precision)
    }

    pub(super) fn from_rough(z: Rough, precision: usize) -> Self {
        let [re, im] = [z.re, z.im].map(|x| Integer::from(scale_float(x, 56) as i64));
        let exponent = if re.is_zero() && im.is_zero() { 0 } else { z.exponent - 56 };
        Self { re, im, exponent, radius: Magnitude::ZERO, precision, is_real: false }
    }

    /// The interval between two numbers.
    pub(super) fn spanning(low: &Dyadic, high: &Dyadic, precision: usize) -> Self {
        let [middle, half] =
            [low + high, high - low].map(|x| Dyadic::new(x.mantissa, x.exponent - 1));
        Self::exact(middle, precision).widened(half.size_bounds()[1])
    }

    /// The same ball, which computes with `precision` bits.
    pub fn with_precision(self, precision: usize) -> Self {
        Self { precision, ..self }
    }

    /// A ball around this one that has no more bits than it computes with.
    pub(super) fn rounded(mut self, precision: usize) -> Self {
        self.precision = precision;
        if self.last_place() > self.exponent {
            self.align(self.last_place());
        }
        self
    }

    /// The bits that operations keep.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// Whether this is an interval, so that its number is known to be real.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The real and the imaginary part of the midpoint.
    pub fn midpoint(&self) -> (Rational, Rational) {
        let [re, im] = self.parts();
        (re.to_rational(), im.to_rational())
    }

    /// A bound on the distance of the number from the midpoint.
    pub fn radius(&self) -> Rational {
        self.radius.to_dyadic().to_rational()
    }

    /// A lower and an upper bound on the real part.
    pub fn real_bounds(&self) -> (Rational, Rational) {
        let ((re, _), radius) = (self.midpoint(), self.radius());
        (&re - &radius, re + radius)
    }

    /// An interval that holds the real part.
    pub fn re(&self) -> Self {
        Self { im: Integer::ZERO, is_real: true, ..self.clone() }
    }

    /// An interval that holds the imaginary part.
    pub fn im(&self) -> Self {
        let radius = if self.is_real { Magnitude::ZERO } else { self.radius };
        Self { re: self.im.clone(), im: Integer::ZERO, radius, is_real: true, ..*self }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, ..*self }
    }

    /// False only if the number is not zero.
    pub fn contains_zero(&self) -> bool {
        self.least_size().is_zero()
    }

    /// False only if the two numbers differ.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.distance(other)[0] <= self.radius + other.radius
    }

    /// The inverse, unless the ball [contains zero](Self::contains_zero).
    pub fn inverse(&self) -> Option<Self> {
        let least = Some(self.least_size()).filter(|least| !least.is_zero())?;
        let norm = Dyadic::new(self.re.square() + self.im.square(), 2 * self.exponent);
        let Dyadic { mantissa, exponent } = Dyadic::new(1, 0).quotient(&norm, self.precision + 2);
        let reciprocal = Self::exact(Dyadic::new(mantissa, exponent), self.precision);
        let center = self.center().conjugate() * reciprocal.widened(Magnitude::new(1.0, exponent));
        Some(center.widened(self.radius.over(least).over(self.rough().size_bounds()[0])))
    }

    /// A power.
    pub fn pow(&self, exponent: u64) -> Self {
        crate::structure::bulk::power(self, &[exponent], 0, |x| x * x, |x, y| x * y)
            .unwrap_or_else(|| Self::integer(&Integer::ONE, self.precision))
    }

    /// The value of a polynomial at this ball.
    pub fn evaluate(&self, f: &Poly<Integer>) -> Self {
        let terms = f.coefficients().iter().enumerate().rev();
        let (mut value, mut above) = (Self::integer(&Integer::ZERO, self.precision), f.len());
        for (power, c) in terms.filter(|(power, c)| *power == 0 || !c.is_zero()) {
            value = match above - power {
                1 => value * self,
                gap => value * self.pow(gap as u64),
            }
            .plus(c, &Integer::ZERO, 0);
            above = power;
        }
        value
    }

    pub(super) fn evaluate_rational(&self, f: &Poly<Rational>) -> Self {
        let (numerator, denominator) = f.clear_denominators();
        let scale = Rational::from_coprime(Integer::ONE, denominator);
        self.evaluate(&numerator) * Self::new(&scale, self.precision)
    }

    pub(super) fn parts(&self) -> [Dyadic; 2] {
        [&self.re, &self.im].map(|part| Dyadic::new(part.clone(), self.exponent))
    }

    /// The number, for a ball that is known to hold an integer; `None` if it is too wide to tell.
    pub(super) fn to_integer(&self) -> Option<Integer> {
        (self.radius.exponent < -2).then(|| self.parts()[0].round())
    }

    pub(super) fn rough(&self) -> Rough {
        Rough::from_parts(&self.re, &self.im, self.exponent)
    }

    /// The midpoint alone.
    pub(crate) fn center(&self) -> Self {
        Self { radius: Magnitude::ZERO, ..self.clone() }
    }

    pub(super) fn widened(self, extra: Magnitude) -> Self {
        Self { radius: self.radius + extra, ..self }
    }

    /// The disc of an interval.
    pub(super) fn into_disc(self) -> Self {
        Self { is_real: false, ..self }
    }

    pub(super) fn least_size(&self) -> Magnitude {
        self.rough().size_bounds()[0].less(self.radius)
    }

    pub(super) fn greatest_size(&self) -> Magnitude {
        self.rough().size_bounds()[1] + self.radius
    }

    /// The exact difference of the midpoints, rounded afterwards.
    pub(super) fn gap(&self, other: &Self) -> Rough {
        let exponent = self.exponent.min(other.exponent);
        let part = |a: &Integer, b: &Integer| {
            a.shifted(self.exponent - exponent) - b.shifted(other.exponent - exponent)
        };
        Rough::from_parts(&part(&self.re, &other.re), &part(&self.im, &other.im), exponent)
    }

    /// Bounds on the distance of the midpoints.
    pub(super) fn distance(&self, other: &Self) -> [Magnitude; 2] {
        self.gap(other).size_bounds()
    }

    /// The leading bits that all the numbers share, or fewer.
    pub(super) fn accuracy(&self) -> i64 {
        self.rough().exponent.max(i64::MIN / 16) - self.radius.exponent - 1
    }

    /// The exponent below which the midpoint's bits are beyond the precision.
    fn last_place(&self) -> i64 {
        let bits = self.re.bits().max(self.im.bits());
        if bits == 0 { i64::MIN } else { self.exponent + bits as i64 - self.precision as i64 }
    }

    /// Drops the bits below `2^exponent`, or appends zeros down to there.
    fn align(&mut self, exponent: i64) {
        let places = self.exponent - exponent;
        if places == 0 {
            return;
        }
        let loses = |x: &Integer| x.trailing_zeros().is_some_and(|zeros| (zeros as i64) < -places);
        if loses(&self.re) || loses(&self.im) {
            self.radius = self.radius + Magnitude::new(1.5, exponent);
        }
        for part in [&mut self.re, &mut self.im].into_iter().filter(|part| !part.is_zero()) {
            if places < 0 { *part >>= -places as usize } else { *part <<= places as usize }
        }
        self.exponent = exponent;
    }

    /// Adds an exact number.
    fn plus(mut self, re: &Integer, im: &Integer, exponent: i64) -> Self {
        if re.is_zero() && im.is_zero() {
            return self;
        }
        let mut other =
            Self { re: re.clone(), im: im.clone(), exponent, radius: Magnitude::ZERO, ..self };
        let lowest =
            if self.last_place() == i64::MIN { exponent } else { exponent.min(self.exponent) };
        let common = lowest.max(self.last_place()).max(other.last_place());
        self.align(common);
        other.align(common);
        self.re += other.re;
        self.im += other.im;
        self.widened(other.radius)
    }

    fn add_ball(&mut self, other: &Self) {
        let (re, im) = (core::mem::take(&mut self.re), core::mem::take(&mut self.im));
        let (precision, is_real) =
            (self.precision.max(other.precision), self.is_real && other.is_real);
        let sum =
            Self { re, im, precision, is_real, ..*self }.plus(&other.re, &other.im, other.exponent);
        *self = sum.widened(other.radius);
    }

    fn product(&self, other: &Self) -> Self {
        let [(a, b), (c, d)] = [self, other].map(|x| (&x.re, &x.im));
        let (re, im) = match b.is_zero() && d.is_zero() {
            true => (a * c, Integer::ZERO),
            false => (a * c - b * d, a * d + b * c),
        };
        let spread = |radius: Magnitude, size: &dyn Fn() -> Magnitude| {
            if radius.is_zero() { radius } else { radius * size() }
        };
        let product = Self {
            re,
            im,
            exponent: self.exponent + other.exponent,
            radius: spread(self.radius, &|| other.greatest_size())
                + spread(other.radius, &|| self.rough().size_bounds()[1]),
            precision: 0,
            is_real: self.is_real && other.is_real,
        };
        product.rounded(self.precision.max(other.precision))
    }
}

ring_ops! {
    impl[] Ball;
    add_assign(a, b) { a.add_ball(b) }
    sub_assign(a, b) { a.add_ball(&-b) }
    mul(a, b) { a.product(b) }
    neg(a) { Ball { re: -&a.re, im: -&a.im, ..*a } }
}
