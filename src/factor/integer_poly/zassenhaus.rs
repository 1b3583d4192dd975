//! Recombination by trying subsets of the lifted factors.

use alloc::vec::Vec;

use super::{precision_for_factors, trial_factor};
use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer};
use crate::poly::Poly;
use crate::structure::Ring;

/// The irreducible factors of `f`, from its monic factors modulo a prime. `possible[d]` is false
/// where no factor has degree `d`.
pub(super) fn recombine(
    f: &Poly<Integer>,
    modular: &[Poly<Fp>],
    possible: &[bool],
    monitor: &Monitor,
) -> Result<Vec<Poly<Integer>>> {
    let p = Integer::from(modular[0].context().get());
    let exponent = precision_for_factors(f, &p);
    let (mut lifted, modulus) =
        (f.hensel_lift_with(modular, exponent, monitor)?, p.power(exponent));
    let (mut rest, mut factors, mut size) = (f.clone(), Vec::new(), 1);
    while 2 * size <= lifted.len() {
        monitor.report("recombining", size, Some(lifted.len() / 2))?;
        let mut subset: Vec<usize> = (0..size).collect();
        loop {
            monitor.check()?;
            let chosen = || subset.iter().map(|&i| &lifted[i]);
            if possible[chosen().map(Poly::deg).sum::<usize>()]
                && let Some((factor, quotient)) = trial_factor(&rest, chosen(), &modulus)
            {
                rest = quotient;
                factors.push(factor);
                subset.iter().rev().for_each(|&i| drop(lifted.remove(i)));
                break;
            }
            if !next_subset(&mut subset, lifted.len()) {
                size += 1;
                break;
            }
        }
    }
    factors.push(rest);
    Ok(factors)
}

/// Steps to the next increasing sequence below `n`, if there is one.
fn next_subset(subset: &mut [usize], n: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rfind(|&i| subset[i] < n - size + i) else { return false };
    let first = subset[i] + 1;
    subset[i..].iter_mut().zip(first..).for_each(|(slot, value)| *slot = value);
    true
}
