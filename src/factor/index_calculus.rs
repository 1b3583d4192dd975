//! Discrete logarithms modulo a prime by the linear sieve of Coppersmith, Odlyzko and Schroeppel.
//!
//! With `H` near the square root of `p`, the numbers `(H + c)(H + d) - p` are short. Those that are
//! products of small primes are linear equations for the logarithms of the primes and the `H + c`.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::Float;

use super::integer::primes::Primes;
use super::integer::remove;
use crate::base::{Monitor, Result, Rng};
use crate::domain::Rational;
use crate::integer::Integer;
use crate::kernel::limbs::Montgomery;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::{naturals, word};
use crate::matrix::blocked::Scalars;
use crate::matrix::sparse::elimination::{Elimination, Row, Then};
use crate::structure::{EuclideanDomain, ProductShape};
use crate::thresholds::integer::index_calculus_bound;
use crate::thresholds::matrix::DENSE_GAIN_PAIRS;

/// Equations for every hundred unknowns.
const EQUATIONS_PERCENT: usize = 115;

type Pair = [u64; 2];

/// The exponents: residues of an odd modulus below 2^128. It is a power of a prime so large that they
/// pass for a field.
struct Exponents {
    modulus: Integer,
    ring: Montgomery<2>,
    /// The stored forms of one and of the radix.
    powers: [Pair; 2],
}

fn pair(n: &Integer) -> Pair {
    let n = u128::try_from(n).expect("it has two words");
    [n as u64, (n >> 64) as u64]
}

impl Exponents {
    fn new(modulus: Integer) -> Self {
        let powers = [128, 256].map(|bits| pair(&((Integer::ONE << bits) % &modulus)));
        Self { ring: Montgomery::new(pair(&modulus)), powers, modulus }
    }

    fn value(&self, a: &Pair) -> Integer {
        Integer::from_words(false, &self.ring.mul(a, &[1, 0]))
    }
}

impl Scalars for Exponents {
    type Element = Pair;

    fn constant(&self, value: u64) -> Pair {
        if value == 0 { [0; 2] } else { self.ring.mul(&self.powers[1], &[value, 0]) }
    }

    fn negated(&self, a: &Pair) -> Pair {
        self.ring.sub(&[0; 2], a)
    }

    fn product(&self, a: &Pair, b: &Pair) -> Pair {
        self.ring.mul(a, b)
    }

    fn add_multiple(&self, y: &mut Pair, c: &Pair, x: &Pair) {
        *y = self.ring.add(y, &self.ring.mul(c, x));
    }

    /// Zero for a zero divisor. The logarithm then fails its check.
    fn inverse(&self, a: &Pair) -> Pair {
        let inverse = self.value(a).inverse_mod(&self.modulus).unwrap_or_default();
        self.ring.mul(&self.powers[1], &pair(&inverse))
    }

    fn dot(&self, a: &[Pair], b: &[Pair]) -> Pair {
        let [s0, s1, s2, s3, s4] = naturals::dot_of_pairs(a, b);
        let mut sum = self.ring.mul(&[1, 0], &[s0, s1]);
        self.add_multiple(&mut sum, &self.powers[0], &[s2, s3]);
        self.add_multiple(&mut sum, &self.powers[1], &[s4, 0]);
        sum
    }

    fn add_product(&self, c: &mut [Pair], [a, b]: [&[Pair]; 2], shape: ProductShape) {
        for j in 0..shape.columns {
            let column: Vec<_> = (0..shape.inner).map(|k| b[k * shape.b_stride + j]).collect();
            for i in 0..shape.rows {
                let sum = self.dot(&a[i * shape.a_stride..][..shape.inner], &column);
                c[i * shape.c_stride + j] = self.ring.add(&c[i * shape.c_stride + j], &sum);
            }
        }
    }
}

/// The small primes, and for the odd ones what tests a word for being a multiple.
struct FactorBase {
    primes: Vec<u64>,
    tests: Vec<[u64; 2]>,
}

impl FactorBase {
    fn new(bound: usize) -> Self {
        let primes: Vec<_> = Primes::below(bound).iter().map(|q| q as u64).collect();
        let tests = primes.iter().map(|&q| [word::inverse_mod_radix(q), u64::MAX / q]).collect();
        Self { primes, tests }
    }

    /// The places of the primes of `n`, in order and repeated, if they are all small.
    fn factors(&self, mut n: u128) -> Option<Vec<u32>> {
        let twos = (n != 0).then(|| n.trailing_zeros())?;
        let (mut factors, mut place) = (vec![0; twos as usize], 1);
        n >>= twos;
        while n >> 64 != 0 {
            let q = u128::from(*self.primes.get(place)?);
            if n.is_multiple_of(q) {
                n /= q;
                factors.push(place as u32);
            } else {
                place += 1;
            }
        }
        let mut n = n as u64;
        while n != 1 {
            let divides = |[inverse, limit]: &[u64; 2]| n.wrapping_mul(*inverse) <= *limit;
            place += self.tests[place..].iter().position(divides)?;
            n = n.wrapping_mul(self.tests[place][0]);
            factors.push(place as u32);
        }
        Some(factors)
    }
}

/// The equations, and the number of unknowns: the primes, then the `H + c` for `c` = 0, 1, -1, 2, ...
/// Each new `c` is sieved against all those before it.
fn equations(
    p: &Integer,
    base: &FactorBase,
    ring: &Exponents,
    monitor: &Monitor,
) -> Result<(Vec<Row<Pair>>, usize)> {
    let middle = p.isqrt().expect("it is positive");
    let excess = i128::try_from(&(&middle * &middle - p)).expect("it is short");
    let h = i128::try_from(&middle).expect("it is short");
    let unknown = |c: i128| (base.primes.len() as i128 + (4 * c - 1).abs() / 2) as u32;
    let bound = base.primes[base.primes.len() - 1];
    // Each power of a prime, with the bits of that prime, and the residues of H and p.
    let mut powers = Vec::new();
    for &q in &base.primes {
        for power in core::iter::successors(Some(q), |x| Some(x * q)).take_while(|&x| x <= bound) {
            let (m, bits) = (Modulus::plain(power), (Float::log2(q as f64) + 0.5) as u8);
            powers.push((m, bits, middle.residue(&m), p.residue(&m)));
        }
    }
    let (mut rows, mut sums, minus_one) = (Vec::new(), Vec::new(), ring.negated(&ring.constant(1)));
    for count in 1usize.. {
        let needed = (base.primes.len() + count) * EQUATIONS_PERCENT / 100;
        monitor.report("index calculus", rows.len(), Some(needed))?;
        if rows.len() >= needed {
            return Ok((rows, base.primes.len() + count));
        }
        let lowest = -((count as i128 - 1) / 2);
        let c = if count % 2 == 0 { count as i128 / 2 } else { lowest };
        sums.clear();
        sums.resize(count, 0u8);
        for (m, bits, h, p) in &powers {
            let shifted = |c: i128| (*h as i64 + c as i64).rem_euclid(m.n as i64) as u64;
            let Some(inverse) = word::inverse_mod(shifted(c), m.n) else { continue };
            let first = runtime::sub(m, runtime::mul(m, *p, inverse), shifted(lowest));
            let hits = sums.iter_mut().skip(first as usize).step_by(m.n as usize);
            hits.for_each(|sum| *sum = sum.saturating_add(*bits));
        }
        for (d, &sum) in (lowest..).zip(&sums) {
            let value = (excess + (c + d) * h + c * d).unsigned_abs();
            if value >> (sum.min(120) + 5) == 0
                && let Some(factors) = base.factors(value)
            {
                let runs = factors.chunk_by(|a, b| a == b);
                let mut row: Row<_> =
                    runs.map(|run| (run[0], ring.constant(run.len() as u64))).collect();
                if c == d {
                    row.push((unknown(c), ring.negated(&ring.constant(2))));
                } else {
                    row.extend([(unknown(d), minus_one), (unknown(c), minus_one)]);
                }
                rows.push(row);
            }
        }
    }
    unreachable!("the counts are endless")
}

/// The logarithms of the primes to some base, where the equations fix them: there two random
/// solutions are proportional.
fn small_logarithms(
    (rows, unknowns): (Vec<Row<Pair>>, usize),
    count: usize,
    ring: &Exponents,
) -> Option<Vec<Option<Pair>>> {
    let mut found = Elimination::new(ring, rows, unknowns, Then::Dense(DENSE_GAIN_PAIRS));
    let width = found.core_columns.len();
    found.core.truncate(width + width / 8 + 16);
    let (kernel, mut rng) = (found.core_kernel(ring), Rng::new(0));
    let [x, y] = [(); 2].map(|()| {
        let mut core = vec![[0; 2]; width];
        kernel.iter().for_each(|v| ring.axpy(&mut core, &ring.constant(rng.next_word()), v));
        let mut x = found.scattered(ring, core);
        found.idle_columns().into_iter().for_each(|j| x[j] = ring.constant(rng.next_word()));
        found.backward(ring, &mut x, None);
        x
    });
    let known = x.iter().position(|log| *log != [0; 2])?;
    let is_fixed = |j: usize| ring.product(&x[j], &y[known]) == ring.product(&y[j], &x[known]);
    let logarithms: Vec<_> = (0..count).map(|j| is_fixed(j).then_some(x[j])).collect();
    (2 * logarithms.iter().flatten().count() > count).then_some(logarithms)
}

/// The logarithm of `h` to the base `g` modulo a prime `p` below 2^128, where both have the large
/// prime order `r`.
pub(super) fn logarithm(
    [h, g]: [&Integer; 2],
    p: &Integer,
    r: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let multiplicity = remove(&mut (p - Integer::ONE), r);
    let (ring, lower) = (Exponents::new(r.power(multiplicity)), r.power(multiplicity - 1));
    let (mut bound, mut rng) = (index_calculus_bound(p.bits()), Rng::new(0));
    let half = p.isqrt().expect("it is positive") + Integer::ONE;
    loop {
        let base = FactorBase::new(bound);
        bound += bound / 4;
        let system = equations(p, &base, &ring, monitor)?;
        monitor.report("solving for small logarithms", 0, None)?;
        let Some(small) = small_logarithms(system, base.primes.len(), &ring) else { continue };
        let of_smooth = |n: &Integer| {
            let factors = base.factors(u128::try_from(&n.abs()).ok()?)?;
            factors
                .iter()
                .try_fold([0; 2], |sum, &i| Some(ring.ring.add(&sum, &small[i as usize]?)))
        };
        let place = small.iter().position(|log| log.is_some_and(|log| log != [0; 2]));
        let Some(place) = place else { continue };
        // Steps by a known element, until the product is a fraction of smooth numbers.
        let exponent = Integer::from(rng.next_word());
        let step = Integer::from(base.primes[place]).power_modulo(&exponent, p);
        let step_log = exponent * ring.value(&small[place].unwrap_or_default());
        let descend = |mut x: Integer| {
            for count in 0u64.. {
                monitor.check()?;
                if let Some(fraction) = Rational::reconstruct_within(&x, p, &half, &half)
                    && let Some(top) = of_smooth(fraction.numerator())
                    && let Some(bottom) = of_smooth(fraction.denominator())
                {
                    let log = ring.value(&ring.ring.sub(&top, &bottom));
                    return Ok((log - &step_log * Integer::from(count)) % &ring.modulus / &lower);
                }
                x = x * &step % p;
            }
            unreachable!("the steps are endless")
        };
        let (top, bottom): (Result<_>, Result<Integer>) = (descend(h.clone()), descend(g.clone()));
        let log = top? * bottom?.inverse_mod(r).unwrap_or_default() % r;
        if g.clone().power_modulo(&log, p) == *h {
            return Ok(log);
        }
    }
}
