//! Factoring in Z[x]: factor modulo a well-chosen prime, lift, and recombine.

mod hensel;
mod zassenhaus;

use alloc::vec;
use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::finite::DegreeSplit;
use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer, primes};
use crate::factor::multivariate;
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::structure::{GcdDomain, Ring};

/// How many primes are tried for the fewest modular factors.
const PRIME_TRIALS: usize = 4;

impl FactorsPolynomials for Integer {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        let mut factors = vec![(Poly::x(), f.valuation())];
        factors.retain(|(_, multiplicity)| *multiplicity > 0);
        for (part, multiplicity) in f.shifted_down(f.valuation()).squarefree()?.into_parts().1 {
            factors
                .extend(factor_squarefree(&part, monitor)?.into_iter().map(|g| (g, multiplicity)));
        }
        Ok(factors)
    }

    #[inline]
    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        multivariate::factor_by(f, monitor, &multivariate::lifting::over_integers)
    }
}

/// The factors of a primitive squarefree polynomial with a non-zero constant term. For `g(x^k)`,
/// one prime of `k` is put back at a time, so that each step starts from smaller pieces.
fn factor_squarefree(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Poly<Integer>>> {
    let step = f.deflation();
    let Some(prime) = (2..=step).find(|&d| step.is_multiple_of(d)) else {
        return factor_by_lifting(f, monitor);
    };
    let pieces = factor_squarefree(&f.deflated(prime), monitor)?;
    let lists = pieces.iter().map(|piece| factor_by_lifting(&piece.inflated(prime), monitor));
    Ok(lists.collect::<Result<Vec<_>>>()?.concat())
}

fn factor_by_lifting(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Poly<Integer>>> {
    let n = f.deg();
    // Which degrees a factor can have, by all the primes so far.
    let mut possible = vec![true; n + 1];
    let mut best: Option<(usize, DegreeSplit<Fp>)> = None;
    let images = primes::ascending_from(3).map(|field| f.reduce_mod(&field));
    let images = images.filter(|image| image.deg() == n && image.gcd(&image.derivative()).is_one());
    for image in images.take(PRIME_TRIALS) {
        let split = DegreeSplit::new(&image.monic(), monitor)?;
        let degrees: Vec<usize> =
            split.parts.iter().flat_map(|(part, d)| vec![*d; part.deg() / d]).collect();
        let mut sums = vec![false; n + 1];
        sums[0] = true;
        for &d in &degrees {
            (d..=n).rev().for_each(|k| sums[k] |= sums[k - d]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !possible[1..n].contains(&true) {
            return Ok(vec![f.clone()]);
        }
        if best.as_ref().is_none_or(|(count, _)| degrees.len() < *count) {
            best = Some((degrees.len(), split));
        }
    }
    let modular =
        best.expect("all but finitely many primes are good").1.into_irreducibles(monitor)?;
    zassenhaus::recombine(f, &modular, &possible, monitor)
}
