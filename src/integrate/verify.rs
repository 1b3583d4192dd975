//! Whether the derivative of a formula is the integrand.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::build::{Builder, with_tower};
use super::formula::{Formula, Point, Shape, call, int};
use super::functions::tree;
use super::samples::{one_for_each_branch, parameters};
use crate::algebraic::Ball;
use crate::base::Monitor;
use crate::domain::Rational;

/// How an antiderivative was checked.
#[derive(Clone, Debug)]
pub(super) struct Check {
    pub(super) is_exact: bool,
    pub(super) assumptions: Vec<String>,
}

/// Multiplies out, with the square of each cosine written in its sine.
fn reduced(f: &Formula) -> Option<Formula> {
    let in_sines = f.expanded(40)?.rewritten(&mut |base, e| {
        let (Shape::Call(name @ ("cos" | "cosh"), u), Some(k @ 2..)) = (base.shape(), e.integer())
        else {
            return Some(base.pow(e)).filter(|_| !base.is_sum() || !e.is(1));
        };
        let square = if *name == "cos" { -call("sin", u).powi(2) } else { call("sinh", u).powi(2) };
        Some((int(1) + square).powi(k / 2) * base.powi(k % 2))
    });
    in_sines.expanded(40)
}

/// Whether a formula is zero by the algebra of fractions and roots, and Pythagoras's identities.
pub(super) fn is_identically_zero(f: &Formula) -> bool {
    f.is(0)
        || f.as_fraction().is_some_and(|[top, bottom]| {
            reduced(&top).is_some_and(|top| top.is(0))
                && reduced(&bottom).is_some_and(|bottom| !bottom.is(0))
        })
}

/// Whether a small formula in circular or hyperbolic functions is zero as one in exponentials.
fn vanishes_in_a_tower(f: &Formula, x: &Formula, monitor: &Monitor) -> bool {
    let is_call = |wanted: bool| {
        f.any(&mut |part| matches!(part.shape(), Shape::Call(name, _) if name.starts_with(['s', 'c']) == wanted))
    };
    let is_whole = f.powers().iter().all(|(base, e)| {
        e.integer().is_some() || *base.shape() == Shape::Euler || base.number().is_some()
    });
    if !(is_call(true) && !is_call(false) && is_whole && f.size() < 200) {
        return false;
    }
    let text = f.text(x);
    let is_zero = |builder: &mut Builder<'_>| Ok(builder.element(&tree(&text)?)?.is_zero());
    with_tower(&[&text], &x.text(x), monitor, is_zero) == Ok(true)
}

fn enclosure(f: &Formula, point: &Point<f64>, precision: usize) -> Option<Ball> {
    let ball = |(name, value): &(Formula, f64)| {
        Some((name.clone(), Ball::new(&Rational::try_from(*value).ok()?, precision)))
    };
    f.enclosure(&point.iter().map(ball).collect::<Option<_>>()?, precision)
}

/// Whether the two are certified to differ, or to agree to 80 bits; `None` if neither.
fn agree(a: &Formula, b: &Formula, point: &Point<f64>) -> Option<bool> {
    [160, 640].into_iter().find_map(|precision| {
        let (a, b) = (enclosure(a, point, precision)?, enclosure(b, point, precision)?);
        let (gap, (re, im)) = (&a - &b, b.midpoint());
        let is_tight = gap.radius() * Rational::from(1u128 << 80) <= re.abs() + im.abs();
        if gap.contains_zero() { is_tight.then_some(true) } else { Some(false) }
    })
}

pub(super) enum Verdict {
    Right(Check),
    /// Wrong on some branch; if right wherever the variable is positive, the check for there.
    Wrong(Option<Check>),
    Undecided,
}

/// `points` are real points of `f`.
pub(super) fn verify(
    antiderivative: &Formula,
    f: &Formula,
    x: &Formula,
    points: &[Point<f64>],
    monitor: &Monitor,
) -> Verdict {
    let is_divisor = |(base, e): &(Formula, Formula)| {
        e.has_minus() && !base.has(x) && !base.has(&Formula::name("#root"))
    };
    let may_vanish = |(base, _): (Formula, Formula)| {
        enclosure(&base, &points[0], 160).is_none_or(|value| value.contains_zero())
    };
    if antiderivative.is_undefined()
        || antiderivative.powers().into_iter().filter(is_divisor).any(may_vanish)
    {
        return Verdict::Wrong(None);
    }
    let slope = antiderivative.derivative(x);
    let error = &slope - f;
    if is_identically_zero(&error) || vanishes_in_a_tower(&error, x, monitor) {
        return Verdict::Right(Check { is_exact: true, assumptions: Vec::new() });
    }
    let mut points = one_for_each_branch(points, &[f, antiderivative], x);
    if antiderivative.has(&Formula::name("#root")) {
        points.truncate(4);
    }
    let results: Vec<_> =
        points.iter().filter_map(|point| Some((point, agree(&slope, f, point)?))).collect();
    if results.len() < points.len().min(3) {
        return Verdict::Undecided;
    }
    let needs_sign = |name: &Formula| {
        results.iter().filter(|(_, is_right)| *is_right).take(4).any(|(point, _)| {
            let mirrored: Point<f64> = point
                .iter()
                .map(|(own, value)| (own.clone(), if own == name { -value } else { *value }))
                .collect();
            agree(&slope, f, &mirrored) == Some(false)
        })
    };
    let check = |more: Option<Formula>| {
        let positive = parameters(f, x).into_iter().filter(needs_sign).chain(more);
        Check {
            is_exact: false,
            assumptions: positive.map(|name| format!("{} > 0", name.text(x))).collect(),
        }
    };
    if results.iter().all(|(_, is_right)| *is_right) {
        return Verdict::Right(check(None));
    }
    let positive: Vec<_> = results.iter().filter(|(point, _)| point[0].1 > 0.0).collect();
    Verdict::Wrong(
        (!positive.is_empty() && positive.iter().all(|(_, is_right)| *is_right))
            .then(|| check(Some(x.clone()))),
    )
}
