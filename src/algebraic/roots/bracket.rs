//! Intervals around one real root, and their refinement by Abbott's quadratic method.

use core::cmp::Ordering;

use crate::algebraic::Ball;
use crate::domain::Integer;
use crate::integer::dyadic::Dyadic;
use crate::poly::Poly;

/// `f(x)` with `bits` of relative accuracy; zero only if it is. `lost` guesses how many bits cancel,
/// and is left at what was found.
///
/// This is Horner's rule in fixed point. With `|x| < 2^size`, step `i` counts in units of
/// `2^(unit - i * size)`, so that each of its two roundings adds less than `2^unit` to the error.
fn value(f: &Poly<Integer>, x: &Dyadic, bits: usize, lost: &mut usize) -> Dyadic {
    let Some(twos) = x.mantissa.trailing_zeros() else { return f.coefficient(0).into() };
    let (mantissa, size, n) = (&x.mantissa >> twos, x.magnitude(), f.deg() as i64);
    let terms = || f.coefficients().iter().enumerate().map(|(i, c)| (c, i as i64 * size));
    let top = terms().filter(|(c, _)| !c.is_zero()).map(|(c, scale)| c.bits() as i64 + scale).max();
    let exact_unit = n * (x.exponent + twos as i64).min(0);
    let needed = bits + f.len().ilog2() as usize + 3;
    loop {
        let unit = (top.unwrap_or(0) - (*lost + needed + 16) as i64).max(exact_unit);
        let mut sum = Integer::ZERO;
        if mantissa.bits() <= 64 {
            let width = (top.unwrap_or(0) - unit).max(0) as usize + f.len().ilog2() as usize + 4;
            sum = horner_in_words(
                terms().rev().map(|(c, scale)| (c, scale - unit)),
                &mantissa,
                width,
            );
        } else {
            for (c, scale) in terms().rev() {
                sum = (sum * &mantissa) >> mantissa.bits();
                if !c.is_zero() {
                    sum += c.shifted(scale - unit);
                }
            }
        }
        if sum.bits() >= needed || unit == exact_unit {
            let value = Dyadic::new(sum, unit);
            if !value.is_zero() {
                *lost = (top.unwrap_or(0) - value.magnitude()).max(0) as usize;
            }
            return value;
        }
        *lost =
            if sum.bits() + bits > needed { *lost + needed + 32 } else { 2 * *lost + needed + 128 };
    }
}

/// Those steps for a mantissa of one word, in place in the two's complement of `width` bits. Each
/// coefficient comes with its shift.
fn horner_in_words<'a>(
    terms: impl ExactSizeIterator<Item = (&'a Integer, i64)>,
    mantissa: &Integer,
    width: usize,
) -> Integer {
    let (mut sum, count) = (alloc::vec![0u64; width.div_ceil(64)], terms.len());
    let (factor, last) = (mantissa.words()[0] << (64 - mantissa.bits()), sum.len() - 1);
    for (power, (c, shift)) in (0..count).rev().zip(terms) {
        let excess = if sum[last] >> 63 == 1 { factor } else { 0 };
        let mut carry = sum[0].carrying_mul(factor, 0).1;
        for k in 0..last {
            (sum[k], carry) = sum[k + 1].carrying_mul(factor, carry);
        }
        sum[last] = carry.wrapping_sub(excess);
        let is_negative = c.is_negative() != (mantissa.is_negative() && power % 2 == 1);
        let (words, mask) = (c.words(), if is_negative { u64::MAX } else { 0 });
        let word = |k: i64| words.get(k as usize).copied().unwrap_or(0);
        let (start, bit) = ((-shift).div_euclid(64), (-shift).rem_euclid(64));
        let (mut low, mut carry) = (word(start), is_negative);
        for (slot, k) in sum.iter_mut().zip(start + 1..) {
            let high = word(k);
            let part = ((u128::from(high) << 64 | u128::from(low)) >> bit) as u64;
            ((*slot, carry), low) = (slot.carrying_add(part ^ mask, carry), high);
        }
    }
    let wrap = Integer::from(sum[last] >> 63) << (64 * sum.len());
    Integer::from_words(false, &sum) - wrap
}

pub(super) fn sign(f: &Poly<Integer>, x: &Dyadic, lost: &mut usize) -> i32 {
    value(f, x, 1, lost).mantissa.signum()
}

/// A root itself, or an open interval that holds exactly one.
#[derive(Clone, Debug)]
pub(in crate::algebraic) struct Bracket {
    pub(super) low: Dyadic,
    pub(super) high: Dyadic,
}

impl Bracket {
    pub(super) fn new(low: Dyadic, high: Dyadic) -> Self {
        Self { low, high }
    }

    pub(super) fn point(x: &Dyadic) -> Self {
        Self::new(x.clone(), x.clone())
    }

    pub(super) fn mirrored(&self) -> Self {
        Self::new(-&self.high, -&self.low)
    }

    pub(in crate::algebraic) fn ball(&self, precision: usize) -> Ball {
        Ball::spanning(&self.low, &self.high, precision)
    }

    /// The point `index / 2^depth` of the way up.
    pub(super) fn at(&self, index: impl Into<Integer>, depth: usize) -> Dyadic {
        &self.low + &(&(&self.high - &self.low) * &Dyadic::new(index, -(depth as i64)))
    }

    /// The order of the roots in two open intervals, if these do not meet.
    pub(in crate::algebraic) fn compare(&self, other: &Self) -> Option<Ordering> {
        (self.high <= other.low || other.high <= self.low).then(|| self.low.cmp(&other.low))
    }

    /// Needs an `f` without rational roots.
    pub(super) fn shares_root(&self, other: &Self, f: &Poly<Integer>) -> bool {
        let (low, high, lost) =
            ((&self.low).max(&other.low), (&self.high).min(&other.high), &mut 0);
        low < high && sign(f, low, lost) != sign(f, high, lost)
    }

    /// Shrinks this to a relative width of `2^-bits`, around a simple root of `f`. The secant picks
    /// one of `2^depth` parts, and the depth doubles while it picks the right one.
    pub(super) fn refine(&mut self, f: &Poly<Integer>, bits: usize) {
        let missing = |bracket: &Self| bits as i64 - bracket.ball(64).accuracy();
        if missing(self) <= 0 {
            return;
        }
        let (mut depth, lost) = (2, &mut 0);
        let [mut below, mut above] = [&self.low, &self.high].map(|x| value(f, x, 8, lost));
        let before = match below.mantissa.signum() {
            0 => sign(&f.derivative(), &self.low, lost),
            sign => sign,
        };
        while let left @ 1.. = missing(self) {
            depth = depth.min(left as usize + 1);
            let (whole, parts) = (self.clone(), Integer::ONE << depth);
            let guess = match below.is_zero() || above.is_zero() {
                true => &parts >> 1,
                false => {
                    (&below.quotient(&(&below - &above), depth + 4) * &parts.clone().into()).round()
                }
            };
            let mut index = guess.clamp(Integer::ONE, parts - Integer::ONE);
            // The values serve the next secant too.
            let accuracy = (2 * depth).min(left as usize + 2 - depth) + 4;
            for _ in 0..2 {
                let x = whole.at(index.clone(), depth);
                if x <= self.low || x >= self.high {
                    break;
                }
                let y = value(f, &x, accuracy, lost);
                match y.mantissa.signum() {
                    0 => return *self = Self::point(&x),
                    side if side == before => {
                        (self.low, below, index) = (x, y, index + Integer::ONE)
                    }
                    _ => (self.high, above, index) = (x, y, index - Integer::ONE),
                }
            }
            let is_hit = &whole.low + &(&self.high - &self.low) == whole.at(1, depth);
            depth = if is_hit { 2 * depth } else { depth.div_ceil(2) };
        }
    }
}
