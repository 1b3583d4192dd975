//! Cyclotomic factors and polynomials in a power of x, which have many factors modulo every prime.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::{Fp, Integer, PrimeModulus};
use crate::poly::{Poly, PolyModulus};
use crate::structure::{CommutativeRing, GcdDomain, Ring, bulk};

/// Primes with roots that must all be powers before a polynomial in `x^k` is taken to split.
const EVIDENCE: usize = 5;

pub(super) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut p) = (Vec::new(), 2);
    while n > 1 {
        p = if p * p > n { n } else { p };
        primes.extend(n.is_multiple_of(p).then_some(p));
        while n.is_multiple_of(p) {
            n /= p;
        }
        p += 1;
    }
    primes
}

fn totient(n: usize, primes: &[usize]) -> usize {
    primes.iter().fold(n, |count, p| count / p * (p - 1))
}

/// The primes above `start` whose fields have the `n`-th roots of unity.
fn fields_with_roots_of_unity(n: u64, start: u64) -> impl Iterator<Item = PrimeModulus> {
    (start / n + 1..).filter_map(move |k| Fp::field(k * n + 1).ok())
}

impl Poly<Integer> {
    /// The minimal polynomial of the primitive `n`-th roots of unity, for `n` from 1 to 2^24.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// assert_eq!(Poly::cyclotomic(12)?.to_string(), "x^4 - x^2 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn cyclotomic(n: usize) -> Result<Self> {
        Limits::require("the order of the roots of unity", n as u64, 1 << 24)?;
        if n < 2 {
            let why = Error::InvalidInput("the order of a root of unity is positive");
            return (n == 1).then(|| Self::linear(&Integer::ONE)).ok_or(why);
        }
        let primes = prime_divisors(n);
        let mut series = vec![Integer::ZERO; totient(n, &primes) + 1];
        series[0] = Integer::ONE;
        // The product of the (1 - x^d)^mu(n/d), as a power series.
        for subset in 0..1usize << primes.len() {
            let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
            let d = chosen.fold(n, |d, (_, p)| d / p);
            if subset.count_ones() % 2 == 0 {
                (d..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - d]);
            } else {
                (d..series.len()).for_each(|i| series[i] = &series[i] + &series[i - d]);
            }
        }
        Ok(Self::new(series))
    }
}

/// Cyclotomic factors of a squarefree `f`, and the rest. They are looked for only if `f` is its own
/// reversal up to sign.
pub(super) fn split_cyclotomic(
    f: &Poly<Integer>,
    monitor: &Monitor,
) -> Result<(Vec<Poly<Integer>>, Poly<Integer>)> {
    let reversed = f.reversed(f.len());
    if reversed != *f && reversed != -f {
        return Ok((Vec::new(), f.clone()));
    }
    let terms: Vec<_> = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let (mut factors, mut room) = (Vec::new(), f.deg());
    // The totient of any number below 10^16 is above a seventh of it.
    for n in 1..=(7 * f.deg()).min(1 << 24) {
        let primes = prime_divisors(n);
        if totient(n, &primes) > room {
            continue;
        }
        monitor.check()?;
        let field = fields_with_roots_of_unity(n as u64, 1 << 30).next().expect("they are endless");
        let roots = (2..).map(|a| Fp::new(a, &field).pow((field.get() - 1) / n as u64));
        let root = { roots }.find(|root| primes.iter().all(|p| !root.pow((n / p) as u64).is_one()));
        let (root, mut value, mut above) =
            (root.expect("one is primitive"), Fp::new(0, &field), f.deg());
        for &(power, c) in terms.iter().rev() {
            value = value * root.pow((above - power) as u64) + Fp::from_integer_in(c, &field);
            above = power;
        }
        if value.is_zero() {
            factors.push(Poly::cyclotomic(n)?);
            room -= totient(n, &primes);
        }
    }
    let rest = f.checked_div(&bulk::product(factors.iter().cloned(), &()));
    Ok(rest.map_or_else(|| (Vec::new(), f.clone()), |rest| (factors, rest)))
}

/// Whether the norm of a root of `g` shows that `g(x^k)` is irreducible, for an irreducible `g` and
/// a prime `k`. By Capelli's theorem it is, unless that root is a `k`-th power in its field.
pub(super) fn norm_is_no_power(g: &Poly<Integer>, k: usize) -> bool {
    let constant = if g.deg().is_multiple_of(2) { g.coefficient(0) } else { -g.coefficient(0) };
    let common = constant.gcd(g.lead());
    [&constant, g.lead()].into_iter().any(|part| {
        let part = part / &common;
        part.nth_root(k).is_none_or(|root| root.power(k) != part)
    })
}

/// The same from a simple root modulo one of up to `budget` primes that is no `k`-th power there.
pub(super) fn has_root_that_is_no_power(
    g: &Poly<Integer>,
    k: usize,
    budget: usize,
    monitor: &Monitor,
) -> Result<bool> {
    let mut evidence = 0;
    for field in fields_with_roots_of_unity(k as u64, g.deg() as u64).take(budget) {
        monitor.check()?;
        let (image, one) = (g.reduce_mod(&field).monic(), Poly::one_in(&field));
        if image.deg() < g.deg() {
            continue;
        }
        let modulus = PolyModulus::new(image.clone());
        let x = modulus.reduce(Poly::x_in(&field));
        let character = modulus.pow(&x, &((field.get() - 1) / k as u64).into());
        let roots = image.gcd(&(modulus.pow(&character, &k.into()) - &one));
        if roots.deg() == 0 || roots.gcd(&image.derivative()).deg() > 0 {
            continue;
        }
        if !((character - one) % roots).is_zero() {
            return Ok(true);
        }
        evidence += 1;
        if evidence == EVIDENCE {
            break;
        }
    }
    Ok(false)
}
