//! Certified roots of integer polynomials: Sturm's counts, real isolation by Descartes' rule,
//! complex isolation by Aberth's iteration, and refinement to any precision.

mod aberth;
mod bracket;
mod descartes;
mod sturm;

use alloc::vec::Vec;

use super::Ball;
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use bracket::Bracket;

/// One root of an irreducible polynomial of degree two or more.
#[derive(Clone, Debug)]
pub(super) enum Root {
    Real(Bracket),
    /// A [tight](is_tight) disc off the real axis.
    Complex(Ball),
}

/// Whether the derivative stays within an eighth of one value on four times the ball. Then there is
/// at most one root there, and Newton's iteration converges to it.
pub(super) fn is_tight(slope: &Poly<Integer>, ball: &Ball) -> bool {
    let slopes = ball.clone().widened(ball.radius.times(3.0)).evaluate(slope);
    slopes.radius.times(8.0) < slopes.least_size()
}

/// Newton's iteration on a tight ball, up to `bits` of relative accuracy.
pub(super) fn newton(f: &Poly<Integer>, mut ball: Ball, bits: usize) -> Ball {
    // What evaluation loses to cancellation.
    let mut guard = (ball.precision() as i64 - ball.accuracy()).clamp(32, 1 << 20) as usize;
    while ball.accuracy() < bits as i64 {
        let accuracy = ball.accuracy().max(0) as usize;
        ball = ball.with_precision((2 * accuracy).min(bits) + guard);
        let center = ball.center();
        let slopes = ball.clone().rounded(accuracy + guard).evaluate(&f.derivative());
        let next = slopes.inverse().map(|inverse| &center - center.evaluate(f) * inverse);
        match next.filter(|next| next.radius.times(2.0) < ball.radius) {
            Some(next) => ball = next,
            None => guard *= 2,
        }
    }
    let precision = ball.precision().max(bits + 16);
    ball.with_precision(precision)
}

impl Root {
    /// The root that `ball` holds, if the ball is small enough.
    pub(super) fn certify(slope: &Poly<Integer>, ball: &Ball) -> Option<Self> {
        let im = ball.im();
        if !im.contains_zero() {
            return is_tight(slope, ball).then(|| Self::Complex(ball.clone()));
        }
        // A disc centred on the axis holds the conjugate root too, which is then the same.
        let ball = ball.re().widened(im.greatest_size());
        let ([center, _], radius) = (ball.parts(), ball.radius.to_dyadic());
        is_tight(slope, &ball)
            .then(|| Self::Real(Bracket::new(&center - &radius, &center + &radius)))
    }

    pub(super) fn conjugate(&self) -> Self {
        match self {
            Self::Real(_) => self.clone(),
            Self::Complex(ball) => Self::Complex(ball.conjugate()),
        }
    }

    pub(super) fn negated(&self) -> Self {
        match self {
            Self::Real(bracket) => Self::Real(bracket.mirrored()),
            Self::Complex(ball) => Self::Complex(-ball),
        }
    }

    /// A ball with `bits` of relative accuracy.
    pub(super) fn refined(&self, f: &Poly<Integer>, bits: usize) -> Ball {
        let ball = match self {
            Self::Complex(ball) => ball.clone(),
            Self::Real(bracket) => {
                let mut bracket = bracket.clone();
                bracket.refine(f, bits);
                bracket.ball(bits + 16)
            }
        };
        newton(f, ball, bits)
    }

    /// Whether these are the same root of `f`.
    pub(super) fn is_same(&self, other: &Self, f: &Poly<Integer>) -> bool {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => a.shares_root(b, f),
            // If the discs meet, the smaller lies where the larger has only one root.
            (Self::Complex(a), Self::Complex(b)) => a.overlaps(b),
            _ => false,
        }
    }
}

/// The real roots of an irreducible polynomial of degree two or more, in ascending order.
pub(super) fn real(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Root>> {
    Ok(descartes::isolate(f, monitor)?.into_iter().map(Root::Real).collect())
}

/// All the roots of such a polynomial, in the order of [`sort`].
pub(super) fn complex(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Root>> {
    let (mut real, slope, mut others) =
        (descartes::isolate(f, monitor)?, f.derivative(), Vec::new());
    if real.len() < f.deg() {
        let tightened = |bracket: &mut Bracket| {
            let balls = (6..).map(|k| {
                bracket.refine(f, 1 << k);
                bracket.ball(32 + (1 << k))
            });
            let ball = { balls }.find(|ball| is_tight(&slope, ball));
            monitor.check().map(|()| ball.expect("the root is simple"))
        };
        others =
            aberth::non_real(f, real.iter_mut().map(tightened).collect::<Result<_>>()?, monitor)?;
        sort(&mut others, |ball| ball);
    }
    Ok(real.into_iter().map(Root::Real).chain(others.into_iter().map(Root::Complex)).collect())
}

/// Puts the real numbers first and leaves their order. The others go by their real parts, and by
/// their imaginary parts where the balls do not tell the real parts apart.
pub(super) fn sort<T>(items: &mut [T], ball: impl Fn(&T) -> &Ball) {
    items.arrange_by_key(|item| !ball(item).is_real());
    let count = items.partition_point(|item| ball(item).is_real());
    let others = &mut items[count..];
    others.arrange_by_key(|item| ball(item).parts());
    for ties in others.chunk_by_mut(|a, b| ball(a).re().overlaps(&ball(b).re())) {
        ties.arrange_by_key(|item| ball(item).im().parts());
    }
}

pub(super) const ZERO_POLYNOMIAL: Error = Error::Undefined("every number is a root of zero");

impl Poly<Integer> {
    fn without_repeated_roots(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(ZERO_POLYNOMIAL);
        }
        let f = self.primitive_part();
        Ok(f.exact_div(&f.gcd(&f.derivative())))
    }

    /// An interval for each distinct real root, in ascending order. An interval is a single point, or
    /// it is open and holds exactly one root. Nothing is factored.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let f: Poly<Integer> = "x^5 - 4*x + 2".parse()?;
    /// let intervals = f.isolate_real_roots()?;
    /// assert_eq!(intervals.len(), 3);
    /// assert_eq!(f.sturm_count(Some(&intervals[0].0), Some(&intervals[0].1))?, 1);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn isolate_real_roots(&self) -> Result<Vec<(Rational, Rational)>> {
        self.isolate_real_roots_with(&Monitor::new())
    }

    /// [`isolate_real_roots`](Self::isolate_real_roots) under a monitor.
    pub fn isolate_real_roots_with(&self, monitor: &Monitor) -> Result<Vec<(Rational, Rational)>> {
        let brackets = descartes::isolate(&self.without_repeated_roots()?, monitor)?;
        Ok(brackets.iter().map(|b| (b.low.to_rational(), b.high.to_rational())).collect())
    }
}
