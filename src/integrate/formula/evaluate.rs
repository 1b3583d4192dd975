//! The value of a formula: roughly in floats, which only choose among points and forms, and as a ball.

use alloc::vec::Vec;

use num_traits::Float;

use super::{Formula, Shape, filled};
use crate::algebraic::Ball;
use crate::domain::{Integer, Rational};

/// Values for names.
pub(in crate::integrate) type Point<T> = Vec<(Formula, T)>;

/// The highest degree of a sum over roots that is evaluated.
const MOST_ROOTS: usize = 16;

/// The inverse functions that are others of the reciprocal.
const OF_RECIPROCAL: [(&str, &str); 6] = [
    ("acot", "atan"),
    ("asec", "acos"),
    ("acsc", "asin"),
    ("acoth", "atanh"),
    ("asech", "acosh"),
    ("acsch", "asinh"),
];

fn real_function(name: &str, u: f64) -> f64 {
    match name {
        "log" => Float::ln(u),
        "sin" => Float::sin(u),
        "cos" => Float::cos(u),
        "sinh" => Float::sinh(u),
        "cosh" => Float::cosh(u),
        "asin" => Float::asin(u),
        "acos" => Float::acos(u),
        "atan" => Float::atan(u),
        "asinh" => Float::asinh(u),
        "acosh" => Float::acosh(u),
        "atanh" => Float::atanh(u),
        _ => OF_RECIPROCAL
            .iter()
            .find(|(own, _)| *own == name)
            .map_or(f64::NAN, |(_, other)| real_function(other, 1.0 / u)),
    }
}

fn ball_function(name: &str, u: &Ball) -> Option<Ball> {
    let number = |re: i64, im: i64| Ball::complex(&re.into(), &im.into(), u.precision());
    let (one, i, half) = (number(1, 0), number(0, 1), number(2, 0).inverse()?);
    let root = |z: Ball| (z.log()? * &half).exp();
    let value = match name {
        "log" => u.log()?,
        "sinh" => (u.exp()? - (-u).exp()?) * half,
        "cosh" => (u.exp()? + (-u).exp()?) * half,
        "sin" => -ball_function("sinh", &(u * &i))? * i,
        "cos" => ball_function("cosh", &(u * i))?,
        "asinh" => (root(u * u + one)? + u).log()?,
        "acosh" => (root(u + &one)? * root(u - one)? + u).log()?,
        "atanh" => ((&one + u).log()? - (one - u).log()?) * half,
        "asin" => -(root(one - u * u)? + u * &i).log()? * i,
        "acos" => -(root(one - u * u)? * &i + u).log()? * i,
        "atan" => -ball_function("atanh", &(u * &i))? * i,
        _ => ball_function(OF_RECIPROCAL.iter().find(|(own, _)| *own == name)?.1, &u.inverse()?)?,
    };
    let (low, high) = u.real_bounds();
    let is_real =
        u.is_real() && [low, high].iter().all(|end| !real_function(name, end.to_f64()).is_nan());
    Some(if is_real { value.re() } else { value })
}

/// Disjoint balls around the roots of a polynomial, by Durand and Kerner's iteration and Newton's bound.
fn roots(coefficients: &[Ball], precision: usize) -> Option<Vec<Ball>> {
    let (lead, degree) = (coefficients.last()?, coefficients.len() - 1);
    let value =
        |z: &Ball| coefficients.iter().rfold(Ball::new(&0.into(), precision), |sum, c| sum * z + c);
    let start = Ball::complex(&(2, 5).into(), &(19, 20).into(), precision);
    let tolerance = Ball::new(&(1, Integer::ONE << (precision - 20)).into(), precision);
    let mut roots: Vec<_> = (0..degree as u64).map(|k| start.pow(k)).collect();
    let step = |roots: &[Ball], k: usize| {
        let others = roots.iter().enumerate().filter(|(j, _)| *j != k);
        Some(
            value(&roots[k])
                * others
                    .fold(lead.clone(), |product, (_, z)| product * (&roots[k] - z))
                    .inverse()?,
        )
    };
    for _ in 0..20 * degree + 40 {
        let steps = (0..degree).map(|k| step(&roots, k)).collect::<Option<Vec<_>>>()?;
        let is_settled =
            |(step, z): (&Ball, &Ball)| step.widened_by(&(z * &tolerance)).contains_zero();
        if steps.iter().zip(&roots).all(is_settled) {
            let times = Ball::new(&degree.into(), precision);
            let balls: Vec<_> =
                roots.iter().zip(steps).map(|(z, step)| z.widened_by(&(step * &times))).collect();
            return (0..degree)
                .all(|k| balls[..k].iter().all(|other| !other.overlaps(&balls[k])))
                .then_some(balls);
        }
        roots.iter_mut().zip(steps).for_each(|(z, step)| *z = (&*z - step).center());
    }
    None
}

impl Formula {
    /// Not a number where this or a part of it is not real.
    pub(in crate::integrate) fn approximate(&self, at: &Point<f64>) -> f64 {
        let float = |c: &Rational| c.numerator().to_f64() / c.denominator().to_f64();
        match self.shape() {
            Shape::Name(_) => {
                at.iter().find(|(name, _)| name == self).map_or(f64::NAN, |(_, value)| *value)
            }
            Shape::Pi => core::f64::consts::PI,
            Shape::Euler => core::f64::consts::E,
            Shape::Number(c) => float(c),
            Shape::Sum(terms) => terms.iter().map(|term| term.approximate(at)).sum(),
            Shape::Product(powers, c) => powers.iter().fold(float(c), |value, (base, e)| {
                value * Float::powf(base.approximate(at), e.approximate(at))
            }),
            Shape::Call(name, u) => real_function(name, u.approximate(at)),
            Shape::RootSum(_) => f64::NAN,
        }
    }

    /// The principal value; `None` at a pole, on a cut, or for want of precision.
    pub(in crate::integrate) fn enclosure(
        &self,
        at: &Point<Ball>,
        precision: usize,
    ) -> Option<Ball> {
        let (number, inner) =
            (|c: &Rational| Ball::new(c, precision), |f: &Self| f.enclosure(at, precision));
        match self.shape() {
            Shape::Name(_) => {
                at.iter().find(|(name, _)| name == self).map(|(_, value)| value.clone())
            }
            Shape::Pi => inner(&filled("4*atan(1)", &[])),
            Shape::Euler => number(&1.into()).exp(),
            Shape::Number(c) => Some(number(c)),
            Shape::Sum(terms) => {
                terms.iter().try_fold(number(&0.into()), |sum, term| Some(sum + inner(term)?))
            }
            Shape::Product(powers, c) => powers.iter().try_fold(number(c), |value, (base, e)| {
                Some(
                    value
                        * match (base.shape(), e.integer()) {
                            (Shape::Euler, _) => inner(e)?.exp()?,
                            (_, Some(k @ 0..)) => inner(base)?.pow(k as u64),
                            (_, Some(k)) => inner(base)?.inverse()?.pow(k.unsigned_abs()),
                            _ => (inner(base)?.log()? * inner(e)?).exp()?,
                        },
                )
            }),
            Shape::Call(name, u) => ball_function(name, &inner(u)?),
            Shape::RootSum([p, root, body]) => {
                let coefficients = p
                    .coefficients(root, MOST_ROOTS)?
                    .iter()
                    .map(inner)
                    .collect::<Option<Vec<_>>>()?;
                roots(&coefficients, precision)?.into_iter().try_fold(
                    number(&0.into()),
                    |sum, z| {
                        Some(
                            sum + body
                                .enclosure(&[&[(root.clone(), z)], &at[..]].concat(), precision)?,
                        )
                    },
                )
            }
        }
    }
}
