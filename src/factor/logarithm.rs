//! Discrete logarithms, by Pohlig and Hellman's reduction, then Pollard's rho or index calculus.

use alloc::collections::BTreeMap;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::index_calculus;
use crate::base::{Error, Monitor, Result, Rng};
use crate::domain::{Fp, Quotient};
use crate::integer::Integer;
use crate::structure::{
    CommutativeRing, EuclideanDomain, FactorialRing, Factorization, IntegralDomain, Ring, crt,
};
use crate::thresholds::integer::index_calculus_pays;

/// Subgroups of prime order up to this are searched in full.
const SMALL_SUBGROUP: u64 = 64;
/// A logarithm in a subgroup of prime order takes about the square root of that many products.
const LOGARITHM_PRIME_BITS: u64 = 64;
const NO_POWER: Error = Error::Undefined("the element is no power of the base");

/// Distinct primes in rising order, with their multiplicities.
type Primes = Vec<(Integer, usize)>;

pub(super) fn power<R: Ring>(x: &R, exponent: &Integer) -> R {
    x.pow_vartime(&exponent.words())
}

fn product(primes: &Primes) -> Integer {
    primes.iter().map(|(r, k)| r.power(*k)).product()
}

/// The order of a unit, from a multiple of it.
pub(super) fn order_dividing<R: Ring>(x: &R, mut primes: Primes) -> Primes {
    let mut order = product(&primes);
    for (r, k) in &mut primes {
        while *k > 0 && power(x, &(&order / &*r)).is_one() {
            (order, *k) = (order / &*r, *k - 1);
        }
    }
    primes.retain(|(_, k)| *k > 0);
    primes
}

/// The least logarithm to a base whose order has these primes. The units of odd order must form a
/// cyclic group.
pub(super) fn pohlig_hellman<R: Ring + Hash>(
    h: &R,
    base: &R,
    primes: &Primes,
    monitor: &Monitor,
) -> Result<Integer> {
    let order = product(primes);
    if !power(h, &order).is_one() {
        return Err(NO_POWER);
    }
    let mut congruences = vec![(Integer::ZERO, Integer::ONE)];
    for (r, k) in primes.iter().rev() {
        let generator = power(base, &(&order / r));
        let mut known = Integer::ZERO;
        for digit in 0..*k {
            let rest =
                power(&(power(base, &(&order - &known)) * h), &(&order / r.power(digit + 1)));
            known += prime_order_log(&rest, &generator, r, monitor)? * r.power(digit);
        }
        congruences.push((known, r.power(*k)));
    }
    Ok(crt(&congruences)?.0)
}

impl Quotient<Integer> {
    /// The least positive `k` with `self^k = 1`; [`Error::NotInvertible`] unless this is a unit. It factors
    /// the modulus and each `p - 1`.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let ring = Quotient::ring(Integer::from(100))?;
    /// assert_eq!(Quotient::new(Integer::from(7), &ring).multiplicative_order()?, Integer::from(4));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn multiplicative_order(&self) -> Result<Integer> {
        self.multiplicative_order_with(&Monitor::new())
    }

    /// [`multiplicative_order`](Self::multiplicative_order) under a monitor.
    pub fn multiplicative_order_with(&self, monitor: &Monitor) -> Result<Integer> {
        if !self.is_unit() {
            return Err(Error::NotInvertible);
        }
        let mut primes = Vec::new();
        for (p, k) in self.modulus().factor_with(monitor)?.into_parts().1 {
            primes.extend(unit_count(&p, k, monitor)?);
        }
        Ok(product(&order_dividing(self, Factorization::new(Integer::ONE, primes).into_parts().1)))
    }

    /// The least non-negative `k` with `base^k = self`, or [`Error::Undefined`]. The base need not be
    /// a unit. It factors the modulus and each `p - 1`, and has the limit of
    /// [`FieldTheory::discrete_log`](super::FieldTheory::discrete_log).
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let ring = Quotient::ring(Integer::from(1000))?;
    /// let [h, base] = [24, 2].map(|n| Quotient::new(Integer::from(n), &ring));
    /// assert_eq!(h.discrete_log(&base)?, Integer::from(10));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn discrete_log(&self, base: &Self) -> Result<Integer> {
        self.discrete_log_with(base, &Monitor::new())
    }

    /// [`discrete_log`](Self::discrete_log) under a monitor.
    pub fn discrete_log_with(&self, base: &Self, monitor: &Monitor) -> Result<Integer> {
        _ = self.try_mul(base)?;
        // From this power on, the primes that the base shares with the modulus are all used up.
        let start = self.modulus().bits();
        let powers =
            core::iter::successors(Some(Self::one_in(&self.context())), |x| Some(x * base));
        if let Some(k) = powers.take(start).position(|x| x == *self) {
            return Ok(k.into());
        }
        let mut congruences = vec![(Integer::ZERO, Integer::ONE)];
        for (p, k) in self.modulus().factor_with(monitor)?.into_parts().1 {
            if !p.divides(base.value()) {
                congruences.push(local_log([self.value(), base.value()], &p, k, monitor)?);
            }
        }
        let ((log, period), start) =
            (crt(&congruences).map_err(|_| NO_POWER)?, Integer::from(start));
        let log = (log - &start).remainder(&period) + start;
        if power(base, &log) == *self { Ok(log) } else { Err(NO_POWER) }
    }
}

/// The primes of the number of units modulo `p^k`.
fn unit_count(p: &Integer, k: usize, monitor: &Monitor) -> Result<Primes> {
    let mut primes = (p - Integer::ONE).factor_with(monitor)?.into_parts().1;
    primes.push((p.clone(), k - 1));
    Ok(Factorization::new(Integer::ONE, primes).into_parts().1)
}

/// The logarithm modulo `p^k` to a base that is a unit, and the order of that base.
fn local_log(
    [h, base]: [&Integer; 2],
    p: &Integer,
    k: usize,
    monitor: &Monitor,
) -> Result<(Integer, Integer)> {
    fn solve<R: Ring + Hash>(
        [h, base]: [&Integer; 2],
        ring: &R::Context,
        units: Primes,
        monitor: &Monitor,
    ) -> Result<(Integer, Integer)> {
        let (h, base) = (R::from_integer_in(h, ring), R::from_integer_in(base, ring));
        let order = order_dividing(&base, units);
        Ok((pohlig_hellman(&h, &base, &order, monitor)?, product(&order)))
    }
    let units = unit_count(p, k, monitor)?;
    match p.to_u64().filter(|_| k == 1) {
        Some(p) => solve::<Fp>([h, base], &Fp::field(p)?, units, monitor),
        None => solve::<Quotient<Integer>>([h, base], &Quotient::ring(p.power(k))?, units, monitor),
    }
}

/// Enough of a hash to steer a random walk.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.0 = Rng::new(
                chunk.iter().fold(self.0, |state, &byte| state.rotate_left(8) ^ u64::from(byte)),
            )
            .next_word();
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// The logarithm of `h` to the base `g`, whose order is the prime `r`. Unless `r` is small, `h` must
/// be a power of `g`.
fn prime_order_log<F: Ring + Hash>(
    h: &F,
    g: &F,
    r: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let context = g.context();
    let p = F::characteristic(&context).with_words(|words| Integer::from_words(false, words));
    // No trait gives the integer of a residue, but each ring prints it.
    let residue = |x: &F| {
        let n = Integer::from_str_radix(&x.to_string(), 10).ok()?;
        (F::from_integer_in(&n, &context) == *x).then(|| n % &p)
    };
    if index_calculus_pays(r.bits(), p.bits())
        && p.is_prime()
        && let Some((h, g)) = residue(h).zip(residue(g))
    {
        return index_calculus::logarithm([&h, &g], &p, r, monitor);
    }
    let too_large = Error::LimitExceeded {
        what: "the size in bits of a prime in the base's order",
        limit: LOGARITHM_PRIME_BITS,
    };
    by_walking(h, g, r.to_u64().ok_or(too_large)?, monitor)
}

/// A walk through `g^a * h^b` meets itself at one of its distinguished points.
fn by_walking<F: Ring + Hash>(h: &F, g: &F, r: u64, monitor: &Monitor) -> Result<Integer> {
    if r <= SMALL_SUBGROUP || h.is_one() {
        return (0..r).find(|&k| g.pow_vartime(&[k]) == *h).map(Integer::from).ok_or(NO_POWER);
    }
    let (mut rng, modulus) = (Rng::new(r), Integer::from(r));
    loop {
        let mut point = || {
            let (a, b) = (rng.below(r), rng.below(r));
            (g.pow_vartime(&[a]) * h.pow_vartime(&[b]), u128::from(a), u128::from(b))
        };
        let (steps, (mut x, mut a, mut b)) = ([(); 32].map(|()| point()), point());
        let (rarity, mut seen) = ((r.ilog2() / 2).saturating_sub(10), BTreeMap::new());
        for count in 0..8 * r.isqrt() {
            if count % (1 << 16) == 0 {
                monitor.report("random walk", count as usize, None)?;
            }
            let mut mixer = Mixer(0);
            x.hash(&mut mixer);
            if mixer.0.leading_zeros() >= rarity
                && let Some((c, d)) = seen.insert(mixer.0, (a, b))
            {
                let inverse = Integer::from(b - d).inverse_mod(&modulus);
                match inverse.map(|inverse| -Integer::from(a - c) * inverse % &modulus) {
                    Some(log) if power(g, &log) == *h => return Ok(log),
                    _ => break,
                }
            }
            let step = &steps[mixer.0 as usize % steps.len()];
            (x, a, b) = (x * &step.0, a + step.1, b + step.2);
        }
    }
}
