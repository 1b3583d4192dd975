//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use alloc::vec;
use alloc::vec::Vec;

use super::Residues;
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::kernel::word;
use crate::structure::{EuclideanDomain, GcdDomain, Ring};

/// First-stage bounds and numbers of curves, for factors of 10, 15, 20, ... digits. The last repeats.
const SCHEDULE: [(usize, usize); 7] = [
    (300, 8),
    (2_000, 30),
    (11_000, 110),
    (50_000, 350),
    (250_000, 900),
    (1_000_000, 2_400),
    (3_000_000, 6_000),
];
/// The second bound over the first.
const STAGE_RATIO: usize = 80;

pub(super) fn divisor<R: Residues>(ring: &R, monitor: &Monitor) -> Result<Integer> {
    let mut sigma = 5u64;
    for (bound, curves) in SCHEDULE.into_iter().chain(core::iter::repeat(SCHEDULE[6])) {
        let sieve = Sieve::new(bound * STAGE_RATIO);
        for curve in 0..curves {
            monitor.report("elliptic curves", curve, Some(curves))?;
            sigma += 1;
            let gcd = try_curve(ring, sigma.into(), bound, &sieve);
            if !gcd.is_one() && gcd != *ring.modulus() {
                return Ok(gcd);
            }
        }
    }
    unreachable!("the schedule is endless")
}

/// One bit for each odd number, set for the composites.
struct Sieve(Vec<u64>);

impl Sieve {
    fn new(end: usize) -> Self {
        let mut sieve = Self(vec![0; end / 128 + 1]);
        let end = 128 * sieve.0.len();
        for p in (3..=end.isqrt()).step_by(2) {
            if sieve.has(p) {
                (p * p..end).step_by(2 * p).for_each(|k| sieve.0[k / 128] |= 1 << (k / 2 % 64));
            }
        }
        sieve
    }

    /// Whether an odd `n > 1` is a prime in range.
    fn has(&self, n: usize) -> bool {
        self.0.get(n / 128).is_some_and(|word| word >> (n / 2 % 64) & 1 == 0)
    }
}

/// A point as `(X : Z)`.
type Point<R> = [<R as Residues>::Element; 2];

struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2) / 4.
    a24: R::Element,
}

impl<R: Residues> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let r = self.ring;
        let [sum, difference] = [r.add(x, z), r.sub(x, z)].map(|t| r.mul(&t, &t));
        let cross = r.sub(&sum, &difference);
        [r.mul(&sum, &difference), r.mul(&cross, &r.add(&difference, &r.mul(&cross, &self.a24)))]
    }

    /// `p + q`, given `p - q`.
    fn add(&self, p: &Point<R>, q: &Point<R>, difference: &Point<R>) -> Point<R> {
        let r = self.ring;
        let u = r.mul(&r.sub(&p[0], &p[1]), &r.add(&q[0], &q[1]));
        let v = r.mul(&r.add(&p[0], &p[1]), &r.sub(&q[0], &q[1]));
        let [sum, gap] = [r.add(&u, &v), r.sub(&u, &v)].map(|t| r.mul(&t, &t));
        [r.mul(&sum, &difference[1]), r.mul(&gap, &difference[0])]
    }

    /// `k * p` and `(k + 1) * p`, for a positive `k`.
    fn ladder(&self, p: &Point<R>, k: usize) -> (Point<R>, Point<R>) {
        (0..k.ilog2()).rev().fold((p.clone(), self.double(p)), |(low, high), bit| {
            let middle = self.add(&low, &high, p);
            if k >> bit & 1 == 1 {
                (middle, self.double(&high))
            } else {
                (self.double(&low), middle)
            }
        })
    }
}

/// The gcd with the modulus that this curve yields.
fn try_curve<R: Residues>(ring: &R, sigma: Integer, bound: usize, sieve: &Sieve) -> Integer {
    let (u, v) = (sigma.square() - Integer::from(5), sigma << 2);
    let denominator = (u.pow(3) * &v) << 4;
    let Some(inverse) = denominator.inverse_mod(ring.modulus()) else {
        return denominator.gcd(ring.modulus());
    };
    let a24 = (&v - &u).pow(3) * (Integer::from(3) * &u + &v) * inverse;
    let curve = Curve { ring, a24: ring.element(&a24) };
    let mut point = [ring.element(&u.pow(3)), ring.element(&v.pow(3))];
    for p in core::iter::once(2).chain((3..=bound).step_by(2).filter(|&p| sieve.has(p))) {
        point = curve.ladder(&point, p.pow(bound.ilog(p))).0;
    }
    let gcd = ring.gcd(&point[1]);
    if gcd.is_one() { second_stage(&curve, &point, bound, sieve) } else { gcd }
}

/// Looks for one more prime `k * wheel ± j` in the point's order: then those multiples share `X/Z`.
fn second_stage<R: Residues>(
    curve: &Curve<'_, R>,
    point: &Point<R>,
    bound: usize,
    sieve: &Sieve,
) -> Integer {
    let (ring, wheel) = (curve.ring, if bound < 10_000 { 210 } else { 2310 });
    let (twice, mut babies) = (curve.double(point), Vec::new());
    let (mut previous, mut current) = (point.clone(), point.clone());
    for j in (1..wheel / 2).step_by(2) {
        if word::gcd(j as u64, wheel as u64) == 1 {
            babies.push((j, ring.mul(&current[0], &current[1]), current.clone()));
        }
        (current, previous) = (curve.add(&current, &twice, &previous), current);
    }
    let stride = curve.ladder(point, wheel).0;
    let (mut giant, mut next) = curve.ladder(&stride, bound / wheel);
    let mut product = ring.element(&Integer::ONE);
    for k in bound / wheel..=bound * STAGE_RATIO / wheel {
        let giant_xz = ring.mul(&giant[0], &giant[1]);
        for (_, xz, [x, z]) in
            babies.iter().filter(|(j, ..)| sieve.has(k * wheel + j) || sieve.has(k * wheel - j))
        {
            // X z - x Z in one product.
            let mixed = ring.mul(&ring.sub(&giant[0], x), &ring.add(&giant[1], z));
            product = ring.mul(&product, &ring.add(&ring.sub(&mixed, &giant_xz), xz));
        }
        (next, giant) = (curve.add(&next, &stride, &giant), next);
    }
    ring.gcd(&product)
}
