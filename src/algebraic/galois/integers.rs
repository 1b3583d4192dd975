//! Algebraic integers that the Galois group permutes as it does the roots.

use alloc::vec::Vec;

use super::enclosure::{Disc, Enclosure};
use crate::algebraic::{Algebraic, Ball};
use crate::base::Rng;
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::{GcdDomain, IntegralDomain};

pub(in crate::algebraic) struct IntegralRoots {
    roots: Vec<Algebraic>,
    /// For each root, the polynomial of degree one that takes it to a small algebraic integer.
    pub(in crate::algebraic) lines: Vec<Poly<Integer>>,
    /// For each root, the place of its first conjugate.
    orbits: Vec<usize>,
    /// Balls around the roots, and their accuracy.
    known: (Vec<Ball>, usize),
    /// Discs around the integers.
    discs: Vec<Disc>,
}

/// `scale * x - shift`, which is integral at the roots and has a mean below one there.
fn line(f: &Poly<Integer>) -> Poly<Integer> {
    let mut scale = Integer::ONE;
    for (k, c) in f.coefficients().iter().rev().enumerate().skip(1) {
        let missing = f.lead().exact_div(&f.lead().gcd(&(c * scale.power(k))));
        scale *= missing.nth_root(k).filter(|root| root.power(k) == missing).unwrap_or(missing);
    }
    let sum = (f.coefficient(f.deg() - 1) * &scale).exact_div(f.lead());
    let shift = sum.abs() / Integer::from(f.deg()) * Integer::from(sum.signum());
    Poly::new([shift, scale].into())
}

impl IntegralRoots {
    pub(in crate::algebraic) fn new(roots: &[Algebraic]) -> Self {
        let lines = roots.iter().map(|root| line(root.minimal_polynomial())).collect();
        let orbit = |root: &Algebraic| {
            let is_conjugate = |x: &Algebraic| x.minimal_polynomial() == root.minimal_polynomial();
            roots.iter().position(is_conjugate).unwrap_or(0)
        };
        let (orbits, known) = (roots.iter().map(orbit).collect(), (Vec::new(), 0));
        let mut integers = Self { roots: roots.to_vec(), lines, orbits, known, discs: Vec::new() };
        integers.discs = integers.values(0, 60).iter().map(Disc::around).collect();
        integers
    }

    /// Balls that compute with `bits`. Each `variant` above zero applies another polynomial to each
    /// set of conjugates (Tschirnhaus), so that in the end one breaks any accidental relation.
    pub(in crate::algebraic) fn values(&mut self, variant: u64, bits: usize) -> Vec<Ball> {
        let lost = |line: &Poly<Integer>| line.coefficient(0).bits();
        if self.known.1 < bits {
            let mut balls = Vec::<Ball>::new();
            for (i, (root, line)) in self.roots.iter().zip(&self.lines).enumerate() {
                let is_mirrored =
                    i > 0 && !root.is_real() && self.roots[i - 1].conjugate() == *root;
                balls.push(match self.known.0.get(i) {
                    _ if is_mirrored => balls[i - 1].conjugate(),
                    Some(ball) => root.narrowed(ball, bits + lost(line)),
                    None => root.enclosure(bits + lost(line)),
                });
            }
            self.known = (balls, bits);
        }
        let integer = |(ball, line): (&Ball, &Poly<Integer>)| {
            ball.clone().rounded(bits + lost(line) + 16).evaluate(line).rounded(bits + 16)
        };
        self.transformed(self.known.0.iter().zip(&self.lines).map(integer).collect(), variant)
    }

    /// The same in floating point.
    pub(super) fn estimates(&self, variant: u64) -> Vec<Disc> {
        self.transformed(self.discs.clone(), variant)
    }

    /// Early variants have short polynomials, since the cost of a proof grows with the values.
    fn transformed<T: Enclosure>(&self, mut values: Vec<T>, variant: u64) -> Vec<T> {
        if variant == 0 {
            return values;
        }
        let height = 1 + variant / 4;
        for ((x, root), &orbit) in values.iter_mut().zip(&self.roots).zip(&self.orbits) {
            let mut rng = Rng::new(variant << 20 | orbit as u64);
            let mut value = T::exactly(1 + rng.below(height) as i32);
            for _ in 1..root.degree().min(3 + variant as usize / 2) {
                value = value * x + &T::exactly(rng.below(2 * height + 1) as i32 - height as i32);
            }
            *x = value;
        }
        values
    }
}
