//! Quadratic Hensel lifting on a tree of factors.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::base::{Error, Monitor, Result};
use crate::domain::{Fp, Integer, Quotient, QuotientContext};
use crate::poly::{Poly, PolyModulus};
use crate::structure::{EuclideanDomain, Ring, bulk};

/// A monic factor modulo the current power of the prime, and its split.
struct Node {
    value: Poly<Integer>,
    split: Option<Box<Split>>,
}

/// `cofactors[0] * parts[0] + cofactors[1] * parts[1] = 1`.
struct Split {
    parts: [Node; 2],
    cofactors: [Poly<Integer>; 2],
}

fn lift(f: &Poly<Fp>) -> Poly<Integer> {
    f.map(&(), |c| c.value().into())
}

impl Node {
    /// `None` unless the factors are pairwise coprime.
    fn new(factors: &[Poly<Fp>]) -> Option<(Self, Poly<Fp>)> {
        if let [factor] = factors {
            return Some((Self { value: lift(factor), split: None }, factor.clone()));
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let ((left, g), (right, h)) = (Self::new(left)?, Self::new(right)?);
        let ((gcd, s, t), product) = (g.xgcd(&h), g * h);
        let split = Split { parts: [left, right], cofactors: [lift(&s), lift(&t)] };
        gcd.is_one()
            .then(|| (Self { value: lift(&product), split: Some(Box::new(split)) }, product))
    }

    /// With `value` already right modulo `known * gain`, brings the factors below it up from modulo
    /// `known`. The cofactors lag a step behind, so that the last step need not pay for them.
    fn refine(&mut self, step: &Step, monitor: &Monitor) -> Result<()> {
        let Some(split) = &mut self.split else { return Ok(()) };
        monitor.check()?;
        let Split { parts: [g, h], cofactors } = &mut **split;
        if let Some(lagging) = step.lagging {
            let [s, t] = &*cofactors;
            let error = Poly::one_in(&()) - s * &g.value - t * &h.value;
            let [u, v] = lagging.corrections(&error, [&g.value, &h.value], cofactors);
            *cofactors = [u + s, v + t];
        }
        let error = &self.value - &g.value * &h.value;
        let [u, v] = step.factors.corrections(&error, [&g.value, &h.value], cofactors);
        g.value += v;
        h.value += u;
        g.refine(step, monitor)?;
        h.refine(step, monitor)
    }

    fn collect_leaves(&self, leaves: &mut Vec<Poly<Integer>>) {
        match &self.split {
            Some(split) => split.parts.iter().for_each(|part| part.collect_leaves(leaves)),
            None => leaves.push(self.value.clone()),
        }
    }
}

/// A step in precision from the modulus `known` to `known * gain`.
struct Gain {
    known: Integer,
    gain: QuotientContext<Integer>,
}

struct Step<'a> {
    lagging: Option<&'a Gain>,
    factors: &'a Gain,
}

impl Gain {
    /// The `[u, v]` with `u * g + v * h = error` at the new precision.
    fn corrections(
        &self,
        error: &Poly<Integer>,
        [g, h]: [&Poly<Integer>; 2],
        [s, t]: &[Poly<Integer>; 2],
    ) -> [Poly<Integer>; 2] {
        let Self { known, gain } = self;
        let reduced = |f: &Poly<Integer>| f.map(gain, |c| Quotient::new(c.clone(), gain));
        let error = reduced(&error.exact_div_scalar(known));
        [(s, h), (t, g)].map(|(cofactor, modulus)| {
            let modulus = PolyModulus::new(reduced(modulus));
            let digit = modulus.mul(&modulus.reduce(error.clone()), &reduced(cofactor));
            digit.map(&(), |c| c.value() * known)
        })
    }
}

/// A lifting that can be taken further.
pub(super) struct Lifter<'a> {
    f: &'a Poly<Integer>,
    p: Integer,
    root: Node,
    reached: usize,
    last: Option<Gain>,
}

impl<'a> Lifter<'a> {
    /// `None` unless the monic factors are pairwise coprime.
    pub(super) fn new(f: &'a Poly<Integer>, factors: &[Poly<Fp>]) -> Option<Self> {
        let p = factors[0].context().get().into();
        Some(Self { f, p, root: Node::new(factors)?.0, reached: 1, last: None })
    }

    /// The factors modulo `p^exponent`, which is no lower than any before.
    pub(super) fn lift_to(&mut self, exponent: usize, monitor: &Monitor) -> Result<Vec<Poly<Integer>>> {
        while self.reached < exponent {
            monitor.report("lifting", self.reached, Some(exponent))?;
            let mut target = exponent;
            while target > 2 * self.reached {
                target = target.div_ceil(2);
            }
            let (known, gain) = (self.p.power(self.reached), self.p.power(target - self.reached));
            let modulus = &known * &gain;
            let inverse = self.f.lead().inverse_mod(&modulus).ok_or(Error::NotInvertible)?;
            self.root.value = self.f.map(&(), |c| c * &inverse % &modulus);
            let gain = Gain { known, gain: Quotient::ring(gain)? };
            self.root.refine(&Step { lagging: self.last.as_ref(), factors: &gain }, monitor)?;
            (self.reached, self.last) = (target, Some(gain));
        }
        let mut leaves = Vec::new();
        self.root.collect_leaves(&mut leaves);
        Ok(leaves)
    }
}

impl Poly<Integer> {
    /// Lifts a factorization modulo `p` to one modulo `p^exponent`.
    ///
    /// The factors must be pairwise coprime and not constant, with this polynomial as their product
    /// up to a unit, and `p` must not divide the leading coefficient. The lifts are monic, with
    /// coefficients in `0..p^exponent`.
    pub fn hensel_lift(&self, factors: &[Poly<Fp>], exponent: usize) -> Result<Vec<Self>> {
        self.hensel_lift_with(factors, exponent, &Monitor::new())
    }

    /// [`hensel_lift`](Self::hensel_lift) under a monitor.
    pub fn hensel_lift_with(
        &self,
        factors: &[Poly<Fp>],
        exponent: usize,
        monitor: &Monitor,
    ) -> Result<Vec<Self>> {
        let field =
            factors.first().ok_or(Error::InvalidInput("there is no factor to lift"))?.context();
        if factors.iter().any(|factor| factor.context() != field) {
            return Err(Error::ContextMismatch);
        }
        let (image, factors): (_, Vec<_>) =
            (self.reduce_mod(&field), factors.iter().map(Poly::monic).collect());
        if exponent == 0
            || image.len() != self.len()
            || factors.iter().any(|factor| factor.deg() == 0)
        {
            return Err(Error::InvalidInput(
                "lifting needs a positive exponent, and degrees that p keeps",
            ));
        }
        if bulk::product(factors.iter().cloned(), &field) != image.monic() {
            return Err(Error::InvalidInput("the factors' product is not the polynomial"));
        }
        let lifter = Lifter::new(self, &factors);
        lifter.ok_or(Error::InvalidInput("the factors are not coprime"))?.lift_to(exponent, monitor)
    }
}
