//! Quadratic Hensel lifting on a tree of factors.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::base::{Error, Monitor, Result};
use crate::domain::{Fp, Integer, Quotient, QuotientContext};
use crate::poly::Poly;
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

    /// With `value` already right modulo `known * gain`, brings the rest up from modulo `known`.
    fn refine(
        &mut self,
        known: &Integer,
        gain: &QuotientContext<Integer>,
        is_last: bool,
        monitor: &Monitor,
    ) -> Result<()> {
        let Some(split) = &mut self.split else { return Ok(()) };
        monitor.check()?;
        let Split { parts: [g, h], cofactors: [s, t] } = &mut **split;
        let reduced = |f: &Poly<Integer>| f.map(gain, |c| Quotient::new(c.clone(), gain));
        let [g_low, h_low, s_low, t_low] = [&g.value, &h.value, s, t].map(reduced);
        // Solves u * g + v * h = error, as (u, v).
        let corrections = |error: Poly<Integer>| -> Result<[Poly<Integer>; 2]> {
            let error = reduced(&error.exact_div_scalar(known));
            let part = |cofactor: &Poly<_>, modulus| -> Result<_> {
                let digit = (error.try_div_rem(modulus)?.1 * cofactor).try_div_rem(modulus)?.1;
                Ok(digit.map(&(), |c: &Quotient<Integer>| c.value() * known))
            };
            Ok([part(&s_low, &h_low)?, part(&t_low, &g_low)?])
        };
        let [u, v] = corrections(&self.value - &g.value * &h.value)?;
        (g.value, h.value) = (v + &g.value, u + &h.value);
        if !is_last {
            let [u, v] = corrections(Poly::one_in(&()) - &*s * &g.value - &*t * &h.value)?;
            (*s, *t) = (u + &*s, v + &*t);
        }
        g.refine(known, gain, is_last, monitor)?;
        h.refine(known, gain, is_last, monitor)
    }

    fn into_leaves(self, leaves: &mut Vec<Poly<Integer>>) {
        match self.split {
            Some(split) => split.parts.into_iter().for_each(|part| part.into_leaves(leaves)),
            None => leaves.push(self.value),
        }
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
        let (mut root, _) =
            Node::new(&factors).ok_or(Error::InvalidInput("the factors are not coprime"))?;
        let (p, mut reached) = (Integer::from(field.get()), 1);
        for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
            monitor.report("lifting", reached, Some(exponent))?;
            let target = exponent.div_ceil(1 << halvings);
            let modulus = p.power(target);
            let inverse = self.lead().inverse_mod(&modulus).ok_or(Error::NotInvertible)?;
            root.value = self.map(&(), |c| c * &inverse % &modulus);
            root.refine(
                &p.power(reached),
                &Quotient::ring(p.power(target - reached))?,
                halvings == 0,
                monitor,
            )?;
            reached = target;
        }
        let mut leaves = Vec::new();
        root.into_leaves(&mut leaves);
        Ok(leaves)
    }
}
