//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use alloc::vec::Vec;

use super::Residues;
use super::primes::Primes;
use crate::base::small::both;
use crate::base::{Monitor, Result, checkpoint, parallel};
use crate::integer::Integer;
use crate::kernel::word;
use crate::structure::{EuclideanDomain, GcdDomain, Ring, bulk};

/// First-stage bounds and numbers of curves, for factors of 8 to 40 digits. The last repeats.
const SCHEDULE: [(usize, usize); 10] = [
    (120, 6),
    (300, 10),
    (800, 16),
    (2_000, 25),
    (5_000, 40),
    (11_000, 90),
    (50_000, 300),
    (250_000, 800),
    (1_000_000, 2_000),
    (3_000_000, 6_000),
];
/// The second bound over the first.
const STAGE_RATIO: usize = 100;
/// Giant steps that share one inversion.
const GIANTS: usize = 256;

/// What all the curves of one bound share.
struct Plan {
    bound: usize,
    /// The product of the prime powers up to the bound.
    multiple: Integer,
    wheel: usize,
    /// The residues below half the wheel that are prime to it.
    babies: Vec<usize>,
    /// For each giant step `k` from the first, a bit for each baby `j` with a prime `k * wheel ± j`.
    pairs: Vec<[u64; 4]>,
}

impl Plan {
    fn new(bound: usize) -> Self {
        let wheel = [2310, 630, 210].into_iter().find(|&wheel| 2 * wheel < bound).unwrap_or(90);
        let (end, primes) = (bound * STAGE_RATIO / wheel, Primes::below(bound * STAGE_RATIO));
        let powers = primes.iter().take_while(|&p| p <= bound).map(|p| p.pow(bound.ilog(p)).into());
        let is_baby = |&j: &usize| word::gcd(j as u64, wheel as u64) == 1;
        let babies: Vec<_> = (1..wheel / 2).filter(is_baby).collect();
        let pairs = |k: usize| {
            let mut bits = [0; 4];
            for (i, j) in babies.iter().enumerate() {
                let is_needed = primes.has(k * wheel + j) | primes.has(k * wheel - j);
                bits[i / 64] |= u64::from(is_needed) << (i % 64);
            }
            bits
        };
        let pairs = (bound / wheel..=end).map(pairs).collect();
        Self { bound, multiple: bulk::product(powers, &()), wheel, babies, pairs }
    }
}

/// Tries curves until the sum of their first-stage bounds would pass `effort`.
pub(super) fn divisor<R: Residues>(
    ring: &R,
    effort: f64,
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    let attempt = |start: &[Integer; 2], plan: &Plan| try_curve(ring, start, plan);
    search(ring.modulus(), &attempt, effort, monitor)
}

/// [`try_curve`] in one representation of the residues.
type Attempt<'a> = &'a (dyn Fn(&[Integer; 2], &Plan) -> Result<(), Integer> + Sync);

fn search(
    n: &Integer,
    attempt: Attempt,
    mut effort: f64,
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    let mut sigma = 6;
    for (bound, curves) in SCHEDULE.into_iter().chain(core::iter::repeat(SCHEDULE[9])) {
        let curves = curves.min((effort / bound as f64) as usize);
        if curves == 0 {
            break;
        }
        let (plan, batch) = (Plan::new(bound), if bound < 2000 { 1 } else { parallel::threads() });
        for done in (0..curves).step_by(batch) {
            monitor.report("elliptic curves", done, Some(curves))?;
            let sigmas = (done..curves.min(done + batch)).map(|k| sigma + k).collect();
            let gcds = parallel::map(sigmas, |sigma| {
                suyama(n, sigma.into()).and_then(|start| attempt(&start, &plan)).err()
            });
            if let Some(gcd) = gcds.into_iter().flatten().find(|gcd| gcd != n) {
                return Ok(Some(gcd));
            }
        }
        (sigma, effort) = (sigma + curves, effort - (curves * bound) as f64);
    }
    Ok(None)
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
        let [sum, difference] = both([r.add(x, z), r.sub(x, z)], |t| r.mul(&t, &t));
        let cross = r.sub(&sum, &difference);
        [r.mul(&sum, &difference), r.mul(&cross, &r.add(&difference, &r.mul(&cross, &self.a24)))]
    }

    /// `p + q`, with its coordinates still to be multiplied by `Z` and `X` of `p - q`.
    fn unscaled_sum(&self, p: &Point<R>, q: &Point<R>) -> Point<R> {
        let r = self.ring;
        let u = r.mul(&r.sub(&p[0], &p[1]), &r.add(&q[0], &q[1]));
        let v = r.mul(&r.add(&p[0], &p[1]), &r.sub(&q[0], &q[1]));
        both([r.add(&u, &v), r.sub(&u, &v)], |t| r.mul(&t, &t))
    }

    /// `p + q`, given `p - q`.
    fn add(&self, p: &Point<R>, q: &Point<R>, difference: &Point<R>) -> Point<R> {
        let [x, z] = self.unscaled_sum(p, q);
        [self.ring.mul(&x, &difference[1]), self.ring.mul(&z, &difference[0])]
    }

    /// The multiples by a positive `k` and by `k + 1` of the point `(x : 1)`.
    fn ladder(&self, x: &R::Element, k: &Integer) -> (Point<R>, Point<R>) {
        let p = [x.clone(), self.ring.element(&Integer::ONE)];
        (0..k.bits() - 1).rev().fold((p.clone(), self.double(&p)), |(low, high), bit| {
            checkpoint();
            let [top, bottom] = self.unscaled_sum(&low, &high);
            let middle = [top, self.ring.mul(&bottom, x)];
            if k.bit(bit) { (middle, self.double(&high)) } else { (self.double(&low), middle) }
        })
    }

    /// The `X / Z` of some points by one inversion, or else the gcd that prevents it.
    fn affine(&self, points: &[Point<R>]) -> Result<Vec<R::Element>, Integer> {
        let (r, mut product) = (self.ring, self.ring.element(&Integer::ONE));
        let mut xs = Vec::with_capacity(points.len());
        for [x, z] in points {
            xs.push(r.mul(x, &product));
            product = r.mul(&product, z);
        }
        let mut inverse = r.inverse(&product)?;
        for (x, [_, z]) in xs.iter_mut().zip(points).rev() {
            (*x, inverse) = (r.mul(x, &inverse), r.mul(&inverse, z));
        }
        Ok(xs)
    }
}

/// `(A + 2) / 4` and the abscissa of a point, or else a gcd other than one.
fn suyama(n: &Integer, sigma: Integer) -> Result<[Integer; 2], Integer> {
    let (u, v) = (sigma.square() - Integer::from(5), sigma << 2);
    let denominator = (&u * &v).pow(3) << 4;
    let inverse = denominator.inverse_mod(n).ok_or_else(|| denominator.gcd(n))?;
    let a24 = (&v - &u).pow(3) * (Integer::from(3) * &u + &v) * v.square() * &inverse;
    Ok([a24, (u.pow(6) << 4) * inverse])
}

/// Fails with the gcd, other than one, that this curve yields.
fn try_curve<R: Residues>(ring: &R, [a24, x]: &[Integer; 2], plan: &Plan) -> Result<(), Integer> {
    let curve = Curve { ring, a24: ring.element(a24) };
    second_stage(&curve, curve.ladder(&ring.element(x), &plan.multiple).0, plan)
}

/// Looks for one more prime `k * wheel ± j` in the point's order: then those multiples share `X/Z`.
fn second_stage<R: Residues>(
    curve: &Curve<'_, R>,
    point: Point<R>,
    plan: &Plan,
) -> Result<(), Integer> {
    let (ring, twice, mut babies) = (curve.ring, curve.double(&point), Vec::new());
    let (mut previous, mut current) = (point.clone(), point);
    for j in (1..plan.wheel / 2).step_by(2) {
        if plan.babies.get(babies.len()) == Some(&j) {
            babies.push(current.clone());
        }
        (current, previous) = (curve.add(&current, &twice, &previous), current);
    }
    // Half the wheel is odd, and so has just been reached.
    let stride = curve.double(&current);
    babies.push(stride.clone());
    let babies = curve.affine(&babies)?;
    let (mut giant, mut next) =
        curve.ladder(&babies[babies.len() - 1], &(plan.bound / plan.wheel).into());
    // Two products, so that one need not wait for the other.
    let mut products = [ring.element(&Integer::ONE), ring.element(&Integer::ONE)];
    for pairs in plan.pairs.chunks(GIANTS) {
        checkpoint();
        let mut giants = Vec::with_capacity(pairs.len());
        for _ in pairs {
            giants.push(giant.clone());
            (next, giant) = (curve.add(&next, &stride, &giant), next);
        }
        for (x, pairs) in curve.affine(&giants)?.iter().zip(pairs) {
            for (word, mut bits) in pairs.iter().copied().enumerate() {
                while bits != 0 {
                    let gap = ring.sub(x, &babies[64 * word + bits.trailing_zeros() as usize]);
                    products = [products[1].clone(), ring.mul(&products[0], &gap)];
                    bits &= bits - 1;
                }
            }
        }
    }
    ring.inverse(&ring.mul(&products[0], &products[1])).map(drop)
}
