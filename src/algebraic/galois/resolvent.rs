//! Resolvents: the values of a polynomial in the roots under a group that holds the Galois group.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::IntegralRoots;
use super::invariant::Invariant;
use crate::algebraic::Ball;
use crate::algebraic::magnitude::Magnitude;
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::poly::Poly;

const FIRST_BITS: usize = 96;
/// Places after the point that tell most values from integers.
const PLACES: i64 = 12;

/// An element that conjugates a maximal subgroup into one that holds the Galois group, if there is
/// one: that of a simple integer among the values of an invariant.
pub(super) fn conjugator(
    [group, subgroup]: [&PermutationGroup; 2],
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<Option<Permutation>> {
    let invariant = Invariant::new([group, subgroup], roots.lines.len())?;
    let cosets = group.cosets(subgroup)?;
    let cosets = cosets.points();
    for variant in 0.. {
        let mut bits = FIRST_BITS;
        // The precision rises with the variant, as distinct values can be close in all of them.
        let places = PLACES << (variant / 3).min(24);
        let mut values =
            invariant.estimates(cosets, &roots.values(variant, bits)).unwrap_or_default();
        loop {
            monitor.report("resolvents", variant as usize, None)?;
            match values.iter().map(|x| x.radius.exponent + places).max() {
                Some(..=0) => break,
                Some(lacking) => bits += lacking as usize + 32,
                None => bits *= 2,
            }
            values = invariant.values(cosets, &roots.values(variant, bits));
        }
        let mut is_decided = true;
        for (approximation, g) in values.iter().zip(cosets) {
            let nearest = Ball::integer(&approximation.parts()[0].round(), bits);
            if !approximation.overlaps(&nearest) {
                continue;
            }
            if values.iter().filter(|other| other.overlaps(&nearest)).nth(1).is_some() {
                is_decided = false;
                continue;
            }
            // The difference is an algebraic integer whose conjugates are among the other
            // differences. Unless it is zero, their product is one at least.
            let size = |other: &Ball| (other - &nearest).greatest_size().exponent.max(-1) + 1;
            let separation: i64 = values.iter().map(size).sum();
            // Most false candidates fail at the first, low precision.
            for bits in [bits].into_iter().chain((0..).map(|k| separation as usize + (bits << k))) {
                monitor.check()?;
                let points = roots.values(variant, bits);
                let difference = &invariant.values(slice::from_ref(g), &points)[0] - &nearest;
                if !difference.contains_zero() {
                    break;
                }
                if difference.greatest_size() < Magnitude::new(1.0, -separation) {
                    return Ok(Some(g.clone()));
                }
            }
        }
        if is_decided {
            break;
        }
    }
    Ok(None)
}

/// The polynomial with these roots, which is known to be over Z; `None` if the balls are too wide.
fn with_roots(roots: &[Ball]) -> Option<Poly<Integer>> {
    let mut coefficients = vec![Ball::integer(&Integer::ONE, 0)];
    for root in roots {
        coefficients.push(Ball::integer(&Integer::ZERO, 0));
        for k in (1..coefficients.len()).rev() {
            let product = &coefficients[k - 1] * root;
            coefficients[k] -= product;
        }
    }
    coefficients.iter().rev().map(Ball::to_integer).collect()
}

/// For sets of roots that the Galois group permutes, a number for the orbit of each. The orbits are
/// the factors of the polynomial whose roots are the sums over the sets.
pub(super) fn orbits_of_sets(
    sets: &[Vec<usize>],
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<Vec<usize>> {
    'variants: for variant in 0.. {
        let mut factors = None;
        for bits in (0..).map(|k| (FIRST_BITS + 2 * sets.len()) << k) {
            monitor.report("resolvents", variant as usize, None)?;
            let points = roots.values(variant, bits);
            let zero = Ball::integer(&Integer::ZERO, 0);
            let sum =
                |set: &Vec<usize>| set.iter().fold(zero.clone(), |sum, &i| sum + &points[i - 1]);
            let sums: Vec<_> = sets.iter().map(sum).collect();
            if factors.is_none()
                && let Some(resolvent) = with_roots(&sums)
            {
                if resolvent.gcd(&resolvent.derivative()).deg() > 0 {
                    continue 'variants;
                }
                factors = Some(resolvent.factor_up_to_content_with(monitor)?.into_parts().1);
            }
            let Some(factors) = &factors else { continue };
            let orbit = |x: &Ball| {
                let mut fitting =
                    (0..factors.len()).filter(|&k| x.evaluate(&factors[k].0).contains_zero());
                fitting.next().filter(|_| fitting.next().is_none())
            };
            if let Some(orbits) = sums.iter().map(orbit).collect() {
                return Ok(orbits);
            }
        }
    }
    unreachable!("the variants are endless")
}
