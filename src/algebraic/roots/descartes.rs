//! Isolation of real roots by bisection with Descartes' rule of signs.
//!
//! Two things spare most of the bisection. Where samples show as many changes of sign as the rule
//! allows, they isolate the roots. Where a few roots stay together, those of the derivative separate
//! them (Rolle), at a cost logarithmic in that of bisecting down to their distance.

use alloc::vec;
use alloc::vec::Vec;

use super::bracket::{Bracket, sign};
use crate::algebraic::number::integral;
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::integer::dyadic::Dyadic;
use crate::poly::Poly;

/// Bisections that fail to separate up to `CLUSTER` roots before the derivative is asked.
const PATIENCE: usize = 6;
const CLUSTER: usize = 12;

pub(super) fn variations(signs: impl Iterator<Item = i32>) -> usize {
    let mut last = 0;
    signs.filter(|&sign| sign != 0 && core::mem::replace(&mut last, sign) == -sign).count()
}

/// `f(x + 1)`, by additions alone.
fn shifted(f: &Poly<Integer>) -> Poly<Integer> {
    let mut c = f.coefficients().to_vec();
    for end in 1..c.len() {
        for j in (end..c.len()).rev() {
            let (lower, upper) = c.split_at_mut(j);
            lower[j - 1] += &upper[0];
        }
    }
    Poly::new(c)
}

/// `f(2^places * x)`, times a power of two that leaves it integral and not even.
fn stretched(f: &Poly<Integer>, places: i64) -> Poly<Integer> {
    let terms = || f.coefficients().iter().zip(0..);
    let twos = terms().filter_map(|(c, i)| Some(c.trailing_zeros()? as i64 + i * places)).min();
    terms().map(|(c, i)| c.shifted(i * places - twos.unwrap_or(0))).collect()
}

/// An interval, and a polynomial whose roots between 0 and 1 correspond to those in it.
struct Node {
    span: Bracket,
    local: Poly<Integer>,
    /// Descartes' bound on the roots, and for how many generations it has been the same.
    bound: usize,
    age: usize,
}

impl Node {
    fn new(span: Bracket, local: Poly<Integer>, (earlier, age): (usize, usize)) -> Self {
        let mapped = shifted(&local.reversed(local.len()));
        let bound = variations(mapped.coefficients().iter().map(Integer::signum));
        Self { span, local, bound, age: if bound == earlier { age + 1 } else { 0 } }
    }
}

/// Brackets for the real roots of a squarefree polynomial, in ascending order.
pub(super) fn isolate(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Bracket>> {
    let (above, mirrored) = (positive(f, monitor)?, f.with_roots_times(&-Integer::ONE));
    let below = if mirrored == *f { &above } else { &positive(&mirrored, monitor)? };
    let mut roots: Vec<_> = below.iter().rev().map(Bracket::mirrored).collect();
    roots.extend(f.coefficient(0).is_zero().then(|| Bracket::point(&Dyadic::default())));
    roots.extend(above);
    Ok(roots)
}

fn ascending(a: &Bracket, b: &Bracket) -> core::cmp::Ordering {
    a.low.cmp(&b.low).then_with(|| a.high.cmp(&b.high))
}

/// The exponent of a power of two that is just above the roots if they are all real, from the sum of
/// their powers.
fn guessed_reach(f: &Poly<Integer>) -> Option<i64> {
    const POWER: usize = 16;
    let top = f.shifted_down(f.deg().checked_sub(POWER)?);
    let sum = integral(&top, top.lead()).power_sums(POWER).pop().filter(Integer::is_positive)?;
    Some(num_traits::Float::floor(sum.log2() / POWER as f64 - top.lead().log2()) as i64 + 1)
}

fn positive(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Bracket>> {
    // Twice the largest (|c_i| / |c_n|)^(1 / (n - i)) over the opposing signs is above every root.
    let opposing =
        f.coefficients().iter().rev().zip(0..).filter(|(c, _)| c.signum() == -f.lead().signum());
    let size =
        |(c, k): (&Integer, i64)| (c.bits() as i64 - f.lead().bits() as i64 + k).div_euclid(k);
    let Some(mut places) = opposing.map(size).max().map(|size| size + 1) else {
        return Ok(Vec::new());
    };
    let up_to = |places| Bracket { low: Dyadic::default(), high: Dyadic::new(1, places) };
    let bound = variations(f.coefficients().iter().map(Integer::signum));
    if bound == 1 {
        return Ok(vec![up_to(places)]);
    }
    if let Some(guess) = guessed_reach(f).filter(|&guess| bound > CLUSTER && guess + 1 < places) {
        if let Some(mut roots) = by_sampling(f, &up_to(guess), bound) {
            roots.arrange_by(ascending);
            return Ok(roots);
        }
        let beyond = shifted(&stretched(f, guess));
        if beyond.valuation() == 0
            && variations(beyond.coefficients().iter().map(Integer::signum)) == 0
        {
            places = guess;
        }
    }
    let mut roots = within(f, up_to(places), stretched(f, places), monitor)?;
    roots.arrange_by(ascending);
    Ok(roots)
}

/// The roots strictly inside `span`, in any order.
fn within(
    f: &Poly<Integer>,
    span: Bracket,
    local: Poly<Integer>,
    monitor: &Monitor,
) -> Result<Vec<Bracket>> {
    let (mut roots, mut pending) = (Vec::new(), vec![Node::new(span, local, (0, 0))]);
    while let Some(Node { span, local, bound, age }) = pending.pop() {
        monitor.report("isolating real roots", roots.len(), None)?;
        if bound <= 1 {
            roots.extend((bound == 1).then_some(span));
        } else if let Some(found) = by_sampling(f, &span, bound) {
            roots.extend(found);
        } else if age >= PATIENCE && bound <= CLUSTER {
            roots.extend(by_critical_points(f, &span, &local, monitor)?);
        } else {
            let (middle, history) = (span.at(1, 1), (bound, age));
            let left =
                Node::new(Bracket::new(span.low, middle.clone()), stretched(&local, -1), history);
            // The bounds of the halves and a root between them add up to at most that of the whole.
            if left.bound < bound {
                let right = shifted(&left.local);
                roots.extend(right.coefficient(0).is_zero().then(|| Bracket::point(&middle)));
                pending.push(Node::new(Bracket::new(middle, span.high), right, history));
            }
            pending.push(left);
        }
    }
    Ok(roots)
}

/// The zeros and the changes of sign in a list of points with signs. The ends do not count as zeros.
fn witnessed(samples: &[(Dyadic, i32)]) -> Vec<Bracket> {
    let zeros = samples[1..samples.len() - 1].iter().filter(|(_, sign)| *sign == 0);
    let changes = samples.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0);
    let changes = changes.map(|pair| Bracket { low: pair[0].0.clone(), high: pair[1].0.clone() });
    zeros.map(|(x, _)| Bracket::point(x)).chain(changes).collect()
}

/// Halves a grid as long as that keeps revealing roots, until it shows all `bound` of them.
fn by_sampling(f: &Poly<Integer>, span: &Bracket, bound: usize) -> Option<Vec<Bracket>> {
    let mut lost = 0;
    let mut sample = |x: Dyadic| {
        let sign = sign(f, &x, &mut lost);
        (x, sign)
    };
    // The first cut is off centre, or evenly spaced roots would hide between the samples in pairs.
    let mut samples = [0, 30011, 65536].map(|k| sample(span.at(k, 16))).to_vec();
    loop {
        let found = witnessed(&samples);
        if found.len() == bound {
            return Some(found);
        }
        if samples.len() > (16 * found.len()).min(4 * bound).max(8) {
            return None;
        }
        for known in core::mem::take(&mut samples) {
            let middle =
                samples.last().map(|(x, _)| Bracket::new(x.clone(), known.0.clone()).at(1, 1));
            samples.extend(middle.map(&mut sample).into_iter().chain([known]));
        }
    }
}

/// Between neighbouring roots of its derivative, `f` is monotonic.
fn by_critical_points(
    f: &Poly<Integer>,
    span: &Bracket,
    local: &Poly<Integer>,
    monitor: &Monitor,
) -> Result<Vec<Bracket>> {
    let (derivative, lost) = (f.derivative(), &mut 0);
    let slope = derivative.without_repeated_roots()?;
    let local = match slope.deg() == derivative.deg() {
        true => local.derivative(),
        false => local.derivative().without_repeated_roots()?,
    };
    let mut critical = within(&slope, span.clone(), local, monitor)?;
    critical.arrange_by(ascending);
    let mut samples = vec![(span.low.clone(), sign(f, &span.low, lost))];
    for mut bracket in critical {
        // As `f` is squarefree, it keeps one sign near each critical point. The mean value form
        // shows that at half the bits which plain evaluation would need.
        let mut bits = 32;
        let ball = loop {
            monitor.check()?;
            bracket.refine(&slope, bits);
            let ball = bracket.ball(2 * bits + 32);
            let spread = ball.evaluate(&derivative).greatest_size() * ball.radius;
            if !ball.center().evaluate(f).widened(spread).contains_zero() {
                break ball;
            }
            bits *= 2;
        };
        let [center, _] = ball.parts();
        let side = sign(f, &center, lost);
        samples.push((center, side));
    }
    samples.push((span.high.clone(), sign(f, &span.high, lost)));
    Ok(witnessed(&samples))
}
