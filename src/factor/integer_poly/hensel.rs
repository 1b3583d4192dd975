//! Hensel lifting of all the factors at once.
//!
//! Each digit of the factors solves a partial fraction problem modulo the base. The base starts at
//! the prime and is squared (quadratic lifting) up to a word, and beyond that while the digits still
//! missing are many. Word digits are far cheaper than a further doubling.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::base::small::both;
use crate::base::{Error, Monitor, Result};
use crate::domain::{Fp, Integer, PrimeModulus, Quotient};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, ProductTree, Ring, bulk};
use crate::thresholds::matrix::{LONG_DIGITS, WORD_DIGITS};

type Polys = Vec<Poly<Integer>>;

/// The residues modulo a power of the prime.
trait Digit: CommutativeRing {
    fn lift(&self) -> Integer;
}

impl Digit for Fp {
    fn lift(&self) -> Integer {
        self.value().into()
    }
}

impl Digit for Quotient<Integer> {
    fn lift(&self) -> Integer {
        self.value().clone()
    }
}

fn reduced<R: Digit>(f: &Poly<Integer>, base: &R::Context) -> Poly<R> {
    f.map(base, |c| R::from_integer_in(c, base))
}

fn lifted<R: Digit>(polys: &[Poly<R>]) -> Polys {
    polys.iter().map(|f| f.map(&(), R::lift)).collect()
}

/// The partial fractions of `1 / f` modulo the base: `weights[i]` over factor `i`.
struct Fractions<R: Ring> {
    factors: ProductTree<Poly<R>>,
    weights: Vec<Poly<R>>,
}

trait Solver {
    /// The numerators of the partial fractions of `error / f`.
    fn solve(&self, error: &Poly<Integer>) -> Polys;
    fn weights(&self) -> Polys;
}

impl<R: Digit> Fractions<R> {
    /// One Newton step, from weights that are right modulo the square root of the base.
    fn refined(lead: &Integer, factors: &Polys, weights: &Polys, base: &R::Context) -> Self {
        let [factors, weights] =
            both([factors, weights], |p| p.iter().map(|f| reduced(f, base)).collect());
        let mut fractions = Self { factors: ProductTree::new(factors), weights };
        let sum = fractions.factors.combine(fractions.weights.clone());
        let error = Poly::one_in(base) - sum.scale(&R::from_integer_in(lead, base));
        let corrections = fractions.numerators(&error);
        Poly::add_slices(&mut fractions.weights, &corrections);
        fractions
    }

    fn numerators(&self, error: &Poly<R>) -> Vec<Poly<R>> {
        let rem = |f: &Poly<R>, monic: &Poly<R>| f.try_div_rem(monic).expect("it is monic").1;
        let parts = self.factors.remainders(error, 0, rem).into_iter().zip(&self.weights);
        parts.zip(self.factors.leaves()).map(|((part, w), g)| rem(&(part * w), g)).collect()
    }
}

impl<R: Digit> Solver for Fractions<R> {
    fn solve(&self, error: &Poly<Integer>) -> Polys {
        lifted(&self.numerators(&reduced(error, &self.factors.root().context())))
    }

    fn weights(&self) -> Polys {
        lifted(&self.weights)
    }
}

/// A lifting that can be taken further.
pub(super) struct Lifter<'a> {
    f: &'a Poly<Integer>,
    p: Integer,
    factors: Polys,
    /// The exponents of the prime to which the factors are right, and in the base.
    reached: usize,
    digit: usize,
    solver: Box<dyn Solver>,
}

impl<'a> Lifter<'a> {
    /// `None` unless the monic factors are pairwise coprime.
    pub(super) fn new(f: &'a Poly<Integer>, modular: &[Poly<Fp>]) -> Option<Self> {
        let (field, tree) = (modular[0].context(), ProductTree::new(modular.to_vec()));
        // Modulo each factor, the sum of all the cofactors is its own.
        let sum =
            tree.combine(vec![reduced(&Poly::constant(f.lead().clone()), &field); modular.len()]);
        let cofactors = tree.remainders(&sum, 0, Poly::remainder).into_iter().zip(modular);
        let weights = cofactors.map(|(c, g)| c.inverse_mod(g)).collect::<Option<_>>()?;
        let solver = Box::new(Fractions { factors: tree, weights });
        Some(Self {
            f,
            p: field.get().into(),
            factors: lifted(modular),
            reached: 1,
            digit: 1,
            solver,
        })
    }

    /// The factors modulo `p^exponent`, which is no lower than any before.
    pub(super) fn lift_to(&mut self, exponent: usize, monitor: &Monitor) -> Result<Polys> {
        let in_a_word = (61.9 / self.p.log2()) as usize;
        while self.reached < exponent {
            monitor.report("lifting", self.reached, Some(exponent))?;
            let missing = (exponent - self.reached).div_ceil(self.digit);
            if self.digit < in_a_word {
                if missing > 1 && self.reached > self.digit {
                    self.enlarge_base(self.reached.min(2 * self.digit).min(in_a_word))?;
                }
            } else if self.reached >= 2 * self.digit
                && missing > if self.digit == in_a_word { WORD_DIGITS } else { LONG_DIGITS }
            {
                self.enlarge_base(2 * self.digit)?;
            }
            self.add_digit(exponent.min(self.reached + self.digit));
        }
        Ok(self.factors.clone())
    }

    fn enlarge_base(&mut self, digit: usize) -> Result<()> {
        let (lead, base, weights) = (self.f.lead(), self.p.power(digit), self.solver.weights());
        self.solver = match base.to_u64().map(PrimeModulus::for_ring_operations) {
            Some(base) => Box::new(Fractions::<Fp>::refined(lead, &self.factors, &weights, &base)),
            None => {
                let base = Quotient::ring(base)?;
                Box::new(Fractions::<Quotient<_>>::refined(lead, &self.factors, &weights, &base))
            }
        };
        self.digit = digit;
        Ok(())
    }

    fn add_digit(&mut self, target: usize) {
        let [known, gain] = both([self.reached, target - self.reached], |k| self.p.power(k));
        let modulus = &known * &gain;
        let product = match modulus.to_u64().map(PrimeModulus::for_ring_operations) {
            Some(ring) => {
                let factors = self.factors.iter().map(|g| reduced::<Fp>(g, &ring));
                bulk::product(factors, &ring).map(&(), Fp::lift)
            }
            None => {
                let product = |g: Poly<Integer>, h: Poly<Integer>| {
                    (g * h).map(&(), |c: &Integer| c % &modulus)
                };
                bulk::tree_fold(self.factors.clone(), product).expect("there is a factor")
            }
        };
        let error = (self.f - product.scale(self.f.lead())).exact_div_scalar(&known);
        let is_whole = target - self.reached == self.digit;
        for (factor, digits) in self.factors.iter_mut().zip(self.solver.solve(&error)) {
            *factor += digits.map(&(), |c| if is_whole { c * &known } else { c % &gain * &known });
        }
        self.reached = target;
    }
}

impl Poly<Integer> {
    /// Lifts a factorization modulo `p` to one modulo `p^exponent`.
    ///
    /// The factors must be pairwise coprime and not constant, with this polynomial as their product
    /// up to a unit, and `p` must not divide the leading coefficient. The lifts are monic, with
    /// coefficients in `0..p^exponent`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Fp>::x_in(&Fp::field(7)?);
    /// let lifted = Poly::<Integer>::from([-2, 0, 1]).hensel_lift(&[&x + 3, &x + 4], 2)?;
    /// assert_eq!(lifted[0].to_string(), "x + 10");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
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
