//! Factoring in Z[x] and over number fields: factor modulo a well-chosen prime, lift, and recombine.

mod derivatives;
mod hensel;
#[cfg(feature = "numbers")]
mod ideal_power;
#[cfg(feature = "numbers")]
pub(super) mod over_field;
mod shortcuts;
mod van_hoeij;
mod zassenhaus;

use alloc::vec;
use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::finite::DegreeSplit;
use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer, primes};
#[cfg(feature = "multivariate")]
use crate::factor::multivariate;
#[cfg(feature = "multivariate")]
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, IntegralDomain, Ring, bulk};
use crate::thresholds::matrix::{SUBSET_BITS, SUBSET_FACTORS};

/// How many primes are tried for the fewest modular factors.
const PRIME_TRIALS: usize = 3;

impl FactorsPolynomials for Integer {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        let mut factors = vec![(Poly::x(), f.valuation())];
        factors.retain(|(_, multiplicity)| *multiplicity > 0);
        for (part, multiplicity) in f.shifted_down(f.valuation()).squarefree()?.into_parts().1 {
            let (mut found, rest) = shortcuts::split_cyclotomic(&part, monitor)?;
            if rest.deg() > 0 {
                found.extend(factor_squarefree(&rest, monitor)?);
            }
            factors.extend(found.into_iter().map(|g| (g, multiplicity)));
        }
        Ok(factors)
    }

    #[cfg(feature = "multivariate")]
    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        multivariate::factor_by(f, monitor, &multivariate::lifting::over_integers)
    }
}

/// The factors of a primitive squarefree polynomial with a non-zero constant term. For `g(x^k)`,
/// one prime of `k` is put back at a time, so that each step starts from smaller pieces.
fn factor_squarefree(f: &Poly<Integer>, monitor: &Monitor) -> Result<Vec<Poly<Integer>>> {
    let Some(&k) = shortcuts::prime_divisors(f.deflation()).first() else {
        return factor_by_lifting(f, None, monitor);
    };
    let mut factors = Vec::new();
    for piece in factor_squarefree(&f.deflated(k), monitor)? {
        if shortcuts::norm_is_no_power(&piece, k) {
            factors.push(piece.inflated(k));
        } else {
            factors.extend(factor_by_lifting(&piece.inflated(k), Some(k), monitor)?);
        }
    }
    Ok(factors)
}

/// The image with the fewest factors.
struct Choice {
    /// Its place among those offered.
    #[cfg_attr(not(feature = "numbers"), expect(dead_code))]
    place: usize,
    count: usize,
    split: DegreeSplit<Fp>,
    /// Which degrees a true factor can have, by all the images.
    possible: Vec<bool>,
}

/// Chooses among the first squarefree images of degree `n` with a constant term. `None` if their
/// degrees prove the polynomial irreducible.
fn choose(
    images: &mut dyn Iterator<Item = Poly<Fp>>,
    n: usize,
    monitor: &Monitor,
) -> Result<Option<Choice>> {
    let (mut possible, mut best) = (vec![true; n + 1], None);
    let images = images.enumerate().filter(|(_, image)| {
        image.deg() == n && image.valuation() == 0 && image.gcd(&image.derivative()).is_one()
    });
    for (place, image) in images.take(PRIME_TRIALS) {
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
            return Ok(None);
        }
        if best.as_ref().is_none_or(|(_, count, _)| degrees.len() < *count) {
            best = Some((place, degrees.len(), split));
        }
    }
    let (place, count, split) = best.expect("all but finitely many primes are good");
    Ok(Some(Choice { place, count, split, possible }))
}

/// With an `inflation` of `k`, the polynomial is an irreducible one at `x^k`.
fn factor_by_lifting(
    f: &Poly<Integer>,
    inflation: Option<usize>,
    monitor: &Monitor,
) -> Result<Vec<Poly<Integer>>> {
    let (n, mut images) = (f.deg(), primes::ascending_from(3).map(|field| f.reduce_mod(&field)));
    let Some(Choice { count, split, possible, .. }) = choose(&mut images, n, monitor)? else {
        return Ok(vec![f.clone()]);
    };
    if let Some(k) = inflation {
        // A fraction of what the lattice would cost.
        let budget = count.saturating_pow(3) / (2 * (n / k) * (n / k).isqrt());
        if shortcuts::has_root_that_is_no_power(&f.deflated(k), k, budget, monitor)? {
            return Ok(vec![f.clone()]);
        }
    }
    let modular = split.into_irreducibles(monitor)?;
    if count <= SUBSET_FACTORS && n + f.height().bits() <= SUBSET_BITS {
        zassenhaus::recombine(f, &modular, &possible, monitor)
    } else {
        van_hoeij::recombine(f, &modular, monitor)
    }
}

/// The power of `p` that determines any factor, scaled to the leading coefficient of `f`.
fn precision_for_factors(f: &Poly<Integer>, p: &Integer) -> usize {
    ((f.landau_mignotte_bound(f.deg()).log2() + 2.0) / p.log2()) as usize + 1
}

/// The factor of `f` that is the product of these monic local factors, with its cofactor.
fn trial_factor<'a>(
    f: &Poly<Integer>,
    local: impl Iterator<Item = &'a Poly<Integer>> + Clone,
    modulus: &Integer,
) -> Option<(Poly<Integer>, Poly<Integer>)> {
    let constant = local.clone().fold(f.lead().clone(), |c, g| c * g.coefficient(0) % modulus);
    if !constant.symmetric_rem(modulus).divides(&(f.lead() * f.coefficient(0))) {
        return None;
    }
    let parts = local.cloned().chain([Poly::constant(f.lead().clone())]).collect();
    let product = bulk::tree_fold(parts, |g, h| (g * h).map(&(), |c| c.symmetric_rem(modulus)))?;
    let candidate = product.primitive_part();
    let at_one = |g: &Poly<Integer>| Integer::sum_slice(g.coefficients(), &());
    let quotient = at_one(&candidate).divides(&at_one(f)).then(|| f.checked_div(&candidate))??;
    Some((candidate, quotient))
}
