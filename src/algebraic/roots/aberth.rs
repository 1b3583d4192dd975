//! The non-real roots, by the simultaneous iteration of Aberth and Ehrlich. Each approximation has
//! its own precision, which rises when rounding errors stop it short of a certificate.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use super::is_tight;
use crate::algebraic::Ball;
use crate::algebraic::magnitude::Rough;
use crate::base::{Monitor, Result, Rng};
use crate::domain::Integer;
use crate::poly::Poly;

/// Rounds in short floats at most.
const ROUGH_ROUNDS: usize = 200;

/// Points on the circles that the Newton polygon suggests (Bini).
fn starting_points(f: &Poly<Integer>) -> Vec<Rough> {
    let terms = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for point in terms.map(|(i, c)| (i, c.log2())) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let circle = |edge: &[(usize, f64)]| {
        let (count, log_size) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        let offset = 0.7 + 2.4 * edge[0].0 as f64;
        (0..count).map(move |k| Rough::polar(log_size, TAU * k as f64 / count as f64 + offset))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// Newton's step, bent away from the other approximations.
fn correction(newton: Rough, gaps: impl Iterator<Item = Rough>) -> Rough {
    let repulsion = gaps.fold(Rough::ZERO, |sum, gap| sum + gap.inverse());
    newton * (Rough::ONE - newton * repulsion).inverse()
}

fn approximate(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Rough>> {
    let coefficients: Vec<_> =
        f.coefficients().iter().map(|c| Rough::from_parts(c, &Integer::ZERO, 0)).collect();
    let mut points = starting_points(f);
    let mut moving: Vec<usize> = (0..points.len()).collect();
    for _ in 0..ROUGH_ROUNDS {
        monitor.check()?;
        moving.retain(|&i| {
            let (z, log_size) = (points[i], points[i].log_size());
            let (value, slope) = (coefficients.iter().rev())
                .fold((Rough::ZERO, Rough::ZERO), |(value, slope), &c| {
                    (value * z + c, slope * z + value)
                });
            let terms = coefficients
                .iter()
                .enumerate()
                .map(|(k, c)| c.exponent as f64 + k as f64 * log_size);
            let is_signal = value.exponent as f64 > terms.fold(f64::MIN, f64::max) - 44.0;
            if is_signal {
                points[i] = z - correction(value * slope.inverse(), points.iter().map(|&w| z - w));
            }
            is_signal
        });
    }
    Ok(points)
}

/// Tight discs for the non-real roots of an irreducible polynomial, given tight real ones.
pub(super) fn non_real(f: &Poly<Integer>, real: Vec<Ball>, monitor: &Monitor) -> Result<Vec<Ball>> {
    let (n, slope, mut rng) = (f.deg(), f.derivative(), Rng::new(0));
    let mut rough = approximate(f, monitor)?;
    let mut points: Vec<_> = rough.iter().map(|&z| Ball::from_rough(z, 128)).collect();
    let (mut is_settled, real_count, mut known) = (vec![false; n], real.len(), real);
    // The known roots take the places of the approximations nearest to them, and repel the others.
    let mut fresh = 0;
    for round in 0usize.. {
        for i in 0..n {
            for root in &known[fresh..] {
                let z = root.rough();
                let free = (0..n).filter(|&j| !is_settled[j]);
                let nearest = free.min_by(|&a, &b| {
                    (rough[a] - z).log_size().total_cmp(&(rough[b] - z).log_size())
                });
                let j = nearest.expect("there are as many points as roots");
                (points[j], rough[j], is_settled[j]) = (root.center(), z, true);
            }
            fresh = known.len();
            if fresh == n {
                return Ok(known.split_off(real_count));
            }
            if is_settled[i] {
                continue;
            }
            monitor.report("isolating complex roots", fresh, Some(n))?;
            let z = &points[i];
            let (value, derivative) = (z.evaluate(f), z.evaluate(&slope));
            let newton = value.rough() * derivative.rough().inverse();
            // A disc of n times Newton's step holds a root.
            if newton.exponent < rough[i].exponent - 48 && !derivative.contains_zero() {
                let radius = value.greatest_size().over(derivative.least_size()).times(n as f64);
                let ball = z.clone().widened(radius);
                if !ball.im().contains_zero()
                    && is_tight(&slope, &ball)
                    && known[real_count..].iter().all(|other| !other.overlaps(&ball))
                {
                    known.extend([ball.clone(), ball.conjugate()]);
                    continue;
                }
            }
            if value.accuracy() < 4
                || newton.exponent < rough[i].exponent - z.precision() as i64 + 8
            {
                points[i] = z.clone().with_precision(2 * z.precision());
                continue;
            }
            let gap = |j: usize| match rough[i] - rough[j] {
                gap if gap.exponent > rough[i].exponent - 24 => gap,
                _ => z.gap(&points[j]),
            };
            let mut step = correction(newton, (0..n).filter(|&j| j != i).map(gap));
            if round % 16 == 15 {
                // A symmetric position can trap the iteration.
                step = step * Rough::polar(0.0, rng.below(1000) as f64 / 1e3);
            }
            points[i] = (z - Ball::from_rough(step, 0)).center();
            rough[i] = points[i].rough();
        }
    }
    unreachable!("the rounds are endless")
}
