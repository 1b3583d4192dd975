//! The roots of a polynomial in its own ring of coefficients.

use super::element::Element;
use super::lanes::{Lane, over};
use super::ring::{AnyRing, Refusal, Shape, Structure};
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Monitor};
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, FactorialRing, IntegralDomain, Ring, crt};

/// A polynomial can have nearly as many roots as Z/n has elements.
const MOST_ROOTS: u64 = 1 << 20;

impl Element {
    /// The distinct roots of a dense polynomial in listing order, each with the highest power of
    /// `x - root` that divides it.
    pub(crate) fn roots(&self, monitor: &Monitor) -> Result<Vec<(Self, usize)>, Refusal> {
        let base = self.ring.coefficients();
        if self.is_zero() {
            return Err(Error::Undefined("every element is a root of zero").into());
        }
        if base.structure() >= Structure::GcdDomain {
            return over!([Integer Rational Fp Galois AnyFinite Element], base, |R| {
                let roots = self.clone().into_dense::<R>().roots()?;
                Ok(roots.into_iter().map(|(root, k)| (root.into_element(base), k)).collect())
            });
        }
        let line = |ring: AnyRing| ring.univariate(self.ring.variables()[0].clone()).image(self);
        if let Shape::Residues(n) = base.shape() {
            let (f, own) =
                (line(AnyRing::integers())?.into_dense(), self.clone().into_dense::<Self>());
            let roots = roots_modulo(&f, n, monitor)?
                .into_iter()
                .map(|root| Self::from_integer_in(&root, base));
            return Ok(roots
                .map(|root| (root.clone(), own.taylor_shift(&root).valuation()))
                .collect());
        }
        // The roots in a domain are those among its fractions that lie in it.
        let roots = line(base.fractions()?)?.roots(monitor)?;
        Ok(roots.into_iter().filter_map(|(root, k)| Some((base.image(&root).ok()?, k))).collect())
    }
}

fn require_few(count: Integer) -> Result<(), Error> {
    Limits::require("the number of roots", count.to_u64().unwrap_or(u64::MAX), MOST_ROOTS)
}

fn roots_modulo(
    f: &Poly<Integer>,
    n: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Integer>, Refusal> {
    let (mut roots, mut modulus) = (vec![Integer::ZERO], Integer::ONE);
    for (p, k) in n.factor_with(monitor)?.into_parts().1 {
        let (local, power) = (roots_modulo_power(f, &p, k, monitor)?, p.power(k));
        require_few(Integer::from(roots.len()) * Integer::from(local.len()))?;
        let pairs = roots.iter().flat_map(|old| local.iter().map(move |new| (old, new)));
        let joined = pairs.map(|(old, new)| {
            Ok(crt(&[(old.clone(), modulus.clone()), (new.clone(), power.clone())])?.0)
        });
        roots = joined.collect::<Result<_, Error>>()?;
        modulus *= power;
    }
    roots.arrange();
    Ok(roots)
}

/// A root modulo `p` fixes the last digit. The others are roots of `f(root + p*x)` without its power
/// of `p`, modulo a lower power.
fn roots_modulo_power(
    f: &Poly<Integer>,
    p: &Integer,
    k: usize,
    monitor: &Monitor,
) -> Result<Vec<Integer>, Refusal> {
    let (field, modulus, mut roots) = (AnyRing::prime_field(p.clone()), p.power(k), Vec::new());
    // Each polynomial is f at `start + step*x`, modulo what is left of the modulus.
    let mut pending = vec![(f.clone(), Integer::ZERO, Integer::ONE, modulus.clone())];
    while let Some((mut g, start, step, mut left)) = pending.pop() {
        monitor.check()?;
        g = g.map(&(), |c| c.remainder(&left));
        while !left.is_one() && p.divides(&g.content()) {
            (g, left) = (g.exact_div_scalar(p), left.exact_div(p));
        }
        if left.is_one() {
            require_few(&modulus / &step + Integer::from(roots.len()))?;
            roots.extend(
                core::iter::successors(Some(start), |x| Some(x + &step))
                    .take_while(|x| *x < modulus),
            );
            continue;
        }
        let terms = g
            .coefficients()
            .iter()
            .zip(0..)
            .map(|(c, power)| (vec![power], Element::from_integer_in(c, &field)));
        for (root, _) in field.scratch(1).sum_of_terms(terms.collect()).roots(monitor)? {
            let digit: Integer = root.to_string().parse()?;
            let moved = g.compose(&Poly::new(vec![digit.clone(), p.clone()]));
            pending.push((moved, &start + digit * &step, &step * p, left.clone()));
        }
    }
    Ok(roots)
}
