//! Factoring over a number field by lifting from a prime ideal of degree one (Belabas).
//!
//! Modulo its powers the coefficients are integers, so lifting and the knapsack are those of `Z[x]`.
//! With the minimal polynomial `m` of an integral generator `a`, any integer of the field times `m'(a)`
//! lies in `Z[a]`, and that product is what the ideal's lattice bounds or recovers.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;

use num_traits::Float;

use super::derivatives::{Column, Columns};
use super::hensel::Lifter;
use super::ideal_power::IdealPower;
use super::van_hoeij::Knapsack;
use super::{Choice, choose};
use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer, Rational, primes};
use crate::poly::{Extension, Poly};
use crate::structure::{CommutativeRing, GcdDomain, IntegralDomain, Ring, bulk};

type Number = Extension<Rational>;

/// Bits of the first modulus beyond those that the smallest column needs.
const FIRST_SPARE_BITS: usize = 256;
/// Bits by which a column must stand out to be tried.
const USEFUL_BITS: i64 = 10;

/// A multiple of `f` over `Z[a]`, whose leading coefficient is an integer.
struct Integral<'a> {
    f: &'a Poly<Number>,
    /// `a` is this times the field's generator.
    scale: Integer,
    minimal: Poly<Integer>,
    coefficients: Vec<Poly<Integer>>,
    /// The inverse of `m'(a)` times the leading coefficient.
    unit: OnceCell<Number>,
}

/// An upper bound on the binary logarithm of the sum of these powers of two.
fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = logs.clone().fold(f64::MIN, f64::max);
    top + Float::log2(logs.map(|log| Float::exp2(log - top)).sum::<f64>()) + 1e-6
}

/// The same for the value of `f` on a circle, whose radius has this logarithm.
fn log_bound(f: &[Integer], radius: f64) -> f64 {
    log_sum(f.iter().enumerate().map(|(i, c)| c.log2() + i as f64 * radius))
}

impl<'a> Integral<'a> {
    fn new(f: &'a Poly<Number>) -> Self {
        let (modulus, scale) = f.context().modulus().clear_denominators();
        let minimal = modulus.with_roots_times(&scale).exact_div_scalar(&scale);
        let generator = Poly::monomial(Rational::from_coprime(Integer::ONE, scale.clone()), 1);
        let in_a = |c: &Number| match scale.is_one() {
            true => c.value().clear_denominators(),
            false => c.value().compose(&generator).clear_denominators(),
        };
        let parts: Vec<_> = f.coefficients().iter().map(in_a).collect();
        let lead = parts.iter().fold(Integer::ONE, |lcm, (_, denominator)| lcm.lcm(denominator));
        let coefficients =
            parts.into_iter().map(|(c, below)| c.scale(&lead.exact_div(&below))).collect();
        Self { f, scale, minimal, coefficients, unit: OnceCell::new() }
    }

    fn lead(&self) -> &Integer {
        self.coefficients[self.f.deg()].lead()
    }

    /// Bounds on the logarithms of the coefficients under every embedding, by Cauchy's radius.
    fn sizes(&self) -> Vec<f64> {
        let n = self.minimal.deg();
        let (mut low, mut high) = (0.0, self.minimal.height().log2() + 1.01);
        while (high - low) * n as f64 > 0.1 {
            let radius = (low + high) / 2.0;
            let is_beyond =
                log_bound(&self.minimal.coefficients()[..n], radius) < n as f64 * radius;
            *(if is_beyond { &mut high } else { &mut low }) = radius;
        }
        let size = |c: &Poly<Integer>| {
            if c.is_zero() { f64::NEG_INFINITY } else { log_bound(c.coefficients(), high) }
        };
        self.coefficients.iter().map(size).collect()
    }

    /// The simple roots of the minimal polynomial modulo the primes, one for each.
    fn ideals(&self) -> impl Iterator<Item = Fp> {
        primes::ascending_from(2 * self.f.deg() as u64).filter_map(|field| {
            let roots = self.minimal.reduce_mod(&field).roots().ok()?;
            roots.into_iter().find_map(|(root, multiplicity)| (multiplicity == 1).then_some(root))
        })
    }

    fn image(&self, root: &Fp) -> Poly<Fp> {
        let field = root.context();
        Poly::from_vec(
            self.coefficients.iter().map(|c| c.reduce_mod(&field).evaluate(root)).collect(),
            &field,
        )
    }

    fn number(&self, x: &Poly<Integer>) -> Number {
        let mut power = Integer::ONE;
        let term = |c: &Integer| Rational::from((c * &power, power *= &self.scale).0);
        Number::new(x.map(&(), term), &self.f.context())
    }

    /// The monic polynomial that would be the product of these local factors, were it a true one.
    fn candidate(&self, local: Vec<Poly<Integer>>, ideal: &IdealPower<'_>) -> Option<Poly<Number>> {
        let (slope, modulus) = (self.minimal.derivative().scale(self.lead()), &ideal.modulus);
        let product = bulk::tree_fold(local, |g, h| (g * h).map(&(), |c| c % modulus))?;
        let scale = ideal.residue(&slope);
        let small = |c: &Integer| ideal.small_element(&(c * &scale % modulus));
        let lower: Vec<_> = product.coefficients()[..product.deg()]
            .iter()
            .rev()
            .map(small)
            .collect::<Option<_>>()?;
        let unit = self.unit.get_or_init(|| self.number(&slope).inverse().expect("m is separable"));
        let lower = lower.iter().rev().map(|c| self.number(c) * unit);
        let field = self.f.context();
        Some(Poly::from_vec(lower.chain([Number::one_in(&field)]).collect(), &field))
    }

    /// The factors if each class is one. They are irreducible, since no class can be split.
    fn verify(
        &self,
        mut classes: Vec<Vec<usize>>,
        lifted: &[Poly<Integer>],
        ideal: &IdealPower<'_>,
    ) -> Option<Vec<Poly<Number>>> {
        classes.sort_by_key(|class| class.iter().map(|&i| lifted[i].deg()).sum::<usize>());
        let candidate = |class: &Vec<usize>| {
            self.candidate(class.iter().map(|&i| lifted[i].clone()).collect(), ideal)
        };
        let mut factors: Vec<_> =
            classes[..classes.len() - 1].iter().map(candidate).collect::<Option<_>>()?;
        factors.push(factors.iter().try_fold(self.f.clone(), |rest, g| rest.checked_div(g))?);
        Some(factors)
    }
}

/// The irreducible factors of a monic squarefree polynomial with a constant term.
pub(in crate::factor) fn factor(f: &Poly<Number>, monitor: &Monitor) -> Result<Vec<Poly<Number>>> {
    let (integral, mut roots) = (Integral::new(f), Vec::new());
    let mut images = integral.ideals().map(|root| (roots.push(root), integral.image(&root)).1);
    let choice = choose(&mut images, f.deg(), monitor)?;
    drop(images);
    let Some(Choice { place, count, split, .. }) = choice else { return Ok(vec![f.clone()]) };
    let (modular, minimal) = (split.into_irreducibles(monitor)?, &integral.minimal);
    let (n, mut ideal) = (minimal.deg(), IdealPower::new(minimal, roots[place]));
    let (mut knapsack, mut columns) = (Knapsack::new(count), Columns::new(integral.sizes()));
    // By Lagrange's formula, the coefficients of `x * m'(a)` exceed the conjugates of `x` by no more.
    let spread = Float::ceil(log_bound(minimal.coefficients(), 0.0) + Float::log2(n as f64)) as i64;
    // Each bit of a coefficient takes `n` bits of the modulus.
    let mut bits = (columns.least_bound_bits() + spread).max(1) as usize + FIRST_SPARE_BITS / n;
    for round in 0.. {
        ideal.raise(n * bits, monitor)?;
        let image: Poly<Integer> = integral.coefficients.iter().map(|c| ideal.residue(c)).collect();
        let mut lifter = Lifter::new(&image, &modular).expect("the image is squarefree");
        let (lifted, modulus) = (lifter.lift_to(ideal.exponent, monitor)?, &ideal.modulus);
        columns.restart(&image, &lifted, modulus);
        let (slope, loss) = (ideal.residue(&minimal.derivative()), spread + ideal.loss as i64);
        let (mut tried, mut idle, mut column) = (None, 0, None);
        for dual in ideal.duals.iter().cycle() {
            let partition = knapsack.partition();
            if partition != tried {
                let classes = partition.clone();
                if let Some(factors) = classes.and_then(|c| integral.verify(c, &lifted, &ideal)) {
                    return Ok(factors);
                }
                (tried, idle) = (partition, 0);
            }
            if tried.is_some() && idle >= (4 + f.deg() / 12) << round {
                break;
            }
            // A coefficient is used with one linear form after another, while that tells something.
            let Some(own) = column.take().or_else(|| columns.next(loss + USEFUL_BITS)) else {
                break;
            };
            let weight = dual * &slope % modulus;
            let values = own.values.iter().map(|x| x * &weight % modulus).collect();
            let rank = knapsack.rank();
            let form = Column { values, bound_bits: own.bound_bits + loss };
            idle += usize::from(!knapsack.feed(&form, modulus, monitor)?);
            column = (knapsack.rank() < rank).then_some(own);
        }
        bits += (bits / 2).max(24);
    }
    unreachable!("the rounds are endless")
}
