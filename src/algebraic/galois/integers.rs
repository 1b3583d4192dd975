//! Algebraic integers that the Galois group permutes as it does the roots.

use alloc::vec::Vec;

use crate::algebraic::{Algebraic, Ball};
use crate::base::Rng;
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::{GcdDomain, IntegralDomain};

pub(in crate::algebraic) struct IntegralRoots {
    roots: Vec<Algebraic>,
    /// For each root, the polynomial of degree one that takes it to a small algebraic integer.
    pub(in crate::algebraic) lines: Vec<Poly<Integer>>,
    /// Balls around those integers, and their accuracy.
    known: (Vec<Ball>, usize),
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
        Self { roots: roots.to_vec(), lines, known: (Vec::new(), 0) }
    }

    /// Balls that compute with `bits`. Each `variant` above zero applies another polynomial to each
    /// set of conjugates (Tschirnhaus), so that in the end one breaks any accidental relation.
    pub(in crate::algebraic) fn values(&mut self, variant: u64, bits: usize) -> Vec<Ball> {
        if self.known.1 < bits {
            let mut balls = Vec::<Ball>::new();
            for (i, (root, line)) in self.roots.iter().zip(&self.lines).enumerate() {
                let is_mirrored =
                    i > 0 && !root.is_real() && self.roots[i - 1].conjugate() == *root;
                let lost = line.coefficient(0).bits();
                balls.push(match is_mirrored {
                    true => balls[i - 1].conjugate(),
                    false => root.enclosure(bits + lost).evaluate(line),
                });
            }
            self.known = (balls, bits);
        }
        let value = |(root, ball): (&Algebraic, &Ball)| {
            let is_conjugate = |x: &Algebraic| x.minimal_polynomial() == root.minimal_polynomial();
            let orbit = self.roots.iter().position(is_conjugate).unwrap_or(0);
            let polynomial = transformation(variant, orbit as u64, root.degree());
            ball.clone().with_precision(bits + 16).evaluate(&polynomial)
        };
        self.roots.iter().zip(&self.known.0).map(value).collect()
    }
}

fn transformation(variant: u64, orbit: u64, degree: usize) -> Poly<Integer> {
    if variant == 0 {
        return Poly::x();
    }
    let mut rng = Rng::new(variant << 20 | orbit);
    let coefficient = |_| Integer::from(rng.below(2 * variant + 3) as i64 - variant as i64 - 1);
    (0..degree.min(2 * variant as usize + 2)).map(coefficient).collect()
}
