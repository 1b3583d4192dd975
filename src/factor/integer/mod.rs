//! Factoring of integers: trial division, perfect powers, Pollard's rho, elliptic curves, then the
//! quadratic sieve.

mod ecm;
pub(super) mod primes;
mod residues;
mod rho;
mod sieve;

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::structure::{FactorialRing, Factorization, GcdDomain, IntegralDomain};
use crate::thresholds::integer::{SIEVE_BITS, curves_before_sieve};
use residues::{Fixed, Residues, Unbounded};

const TRIAL_BOUND: u64 = 1 << 12;

impl FactorialRing for Integer {
    /// Factors above 2^64 are prime by [`is_prime`](Integer::is_prime), so probable primes. Any
    /// number of 60 digits takes about a second, and ten digits more cost over ten times as much.
    /// Above 100 digits the time depends on the second largest prime.
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        let (mut rest, mut factors) = (self.abs(), Vec::new());
        for d in core::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
            if rest.to_u64().is_some_and(|rest| rest < d * d) {
                break;
            }
            if rest.rem_word(d) == 0 {
                factors.push((d.into(), remove(&mut rest, &d.into())));
            }
        }
        let mut pending = vec![(rest, 1)];
        while let Some((mut n, multiplicity)) = pending.pop() {
            monitor.check()?;
            if n.is_one() {
            } else if let Some((root, exponent)) = perfect_power(&n) {
                pending.push((root, multiplicity * exponent));
            } else if n.is_prime() {
                factors.push((n, multiplicity));
            } else {
                let divisor = proper_divisor(&n, monitor)?;
                let exponent = remove(&mut n, &divisor);
                pending.extend([(n, multiplicity), (divisor, multiplicity * exponent)]);
            }
        }
        Ok(Factorization::new(self.unit_part(), factors))
    }

    fn is_irreducible(&self) -> Result<bool> {
        Ok(self.abs().is_prime())
    }
}

/// Divides out the highest power of a non-unit `d` by repeated squaring; returns its exponent.
pub(crate) fn remove<R: IntegralDomain>(n: &mut R, d: &R) -> usize {
    let Some(quotient) = n.checked_div(d) else { return 0 };
    *n = quotient;
    let exponent = 1 + 2 * remove(n, &d.square());
    n.checked_div(d).map_or(exponent, |quotient| {
        *n = quotient;
        exponent + 1
    })
}

/// For a number without small factors.
fn perfect_power(n: &Integer) -> Option<(Integer, usize)> {
    let exponents = 2..=n.bits() / TRIAL_BOUND.ilog2() as usize;
    let mut roots = exponents
        .filter(|&k| crate::kernel::word::is_prime(k as u64))
        .filter_map(|k| Some((n.nth_root(k)?, k)));
    roots.find(|(root, k)| root.power(*k) == *n)
}

/// For an odd composite that is no perfect power.
fn proper_divisor(n: &Integer, monitor: &Monitor) -> Result<Integer> {
    fn search(ring: &impl Residues, monitor: &Monitor) -> Result<Integer> {
        let (n, bits) = (ring.modulus(), ring.modulus().bits());
        if let Some(divisor) = rho::divisor(ring) {
            return Ok(divisor);
        }
        let effort =
            if SIEVE_BITS.contains(&bits) { curves_before_sieve(bits) } else { f64::INFINITY };
        ecm::divisor(ring, effort, monitor)?.map_or_else(|| sieve::divisor(n, monitor), Ok)
    }
    match n.words().len() {
        ..=1 => search(&Fixed::<1>::new(n), monitor),
        2 => search(&Fixed::<2>::new(n), monitor),
        3 => search(&Fixed::<3>::new(n), monitor),
        4 => search(&Fixed::<4>::new(n), monitor),
        5..=6 => search(&Fixed::<6>::new(n), monitor),
        7..=9 => search(&Fixed::<9>::new(n), monitor),
        _ => search(&Unbounded(n), monitor),
    }
}
