//! The questions about finite fields that rest on factoring: orders, logarithms, minimal
//! polynomials and embeddings.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::base::{Error, Monitor, Result, Rng};
use crate::integer::Integer;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{
    Coordinates, EuclideanDomain, FactorialRing, FiniteField, Homomorphism, Ring, crt,
};

/// How many small elements are tried as generators before random ones.
const SMALL_CANDIDATES: u64 = 256;
/// Subgroups of prime order up to this are searched in full.
const SMALL_SUBGROUP: u64 = 64;
/// A logarithm in a subgroup of prime order takes about the square root of that many products.
const LOGARITHM_PRIME_BITS: u64 = 64;

/// Further methods of every [`FiniteField`]. Those on the multiplicative group factor `q - 1`, which
/// can take long for a large field. None is constant time.
///
/// ```
/// use ringtower::prelude::*;
///
/// let g = GF2::<8>::primitive_element(&())?;
/// assert_eq!(g.to_string(), "a + 1");
/// assert_eq!(GF2::<8>::generator().multiplicative_order()?, 51.into());
/// assert_eq!(g.pow(200).discrete_log(&g)?, 200.into());
/// assert_eq!(g.pow(85).minimal_polynomial().to_string(), "x^2 + x + 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub trait FieldTheory: FiniteField {
    /// The least positive `k` with `self^k = 1`; [`Error::Undefined`] for zero.
    fn multiplicative_order(&self) -> Result<Integer> {
        self.multiplicative_order_with(&Monitor::new())
    }

    /// [`multiplicative_order`](Self::multiplicative_order) under a monitor.
    fn multiplicative_order_with(&self, monitor: &Monitor) -> Result<Integer> {
        Ok(factored_order(self, monitor)?.iter().map(|(r, k)| r.power(*k)).product())
    }

    /// A generator of the multiplicative group, the same each time: the least in a prime field, and
    /// `a + c` for a small `c` in an extension where that will do.
    fn primitive_element(context: &Self::Context) -> Result<Self> {
        Self::primitive_element_with(context, &Monitor::new())
    }

    /// [`primitive_element`](Self::primitive_element) under a monitor.
    fn primitive_element_with(context: &Self::Context, monitor: &Monitor) -> Result<Self> {
        let (units, degree) = (Self::order(context) - Integer::ONE, Self::degree(context));
        let primes = group_order::<Self>(context, monitor)?;
        let generates = |g: &Self| {
            !g.is_zero() && primes.iter().all(|(r, _)| !power(g, &(&units / r)).is_one())
        };
        let mut rng = Rng::new(0);
        let samples = core::iter::repeat_with(|| Self::sample(context, &mut || rng.next_word()));
        let base = Self::basis(1 % degree, context);
        let shifts = (0..SMALL_CANDIDATES).map(|c| Self::from_u64_in(c, context) + &base);
        for candidate in shifts.chain(samples) {
            monitor.check()?;
            if generates(&candidate) {
                return Ok(candidate);
            }
        }
        unreachable!("the multiplicative group is cyclic")
    }

    /// The least non-negative `k` with `base^k = self`, by Pohlig and Hellman's reduction and
    /// Pollard's rho. [`Error::Undefined`] if there is none; [`Error::LimitExceeded`] if the base's
    /// order has a prime factor above 2^64.
    fn discrete_log(&self, base: &Self) -> Result<Integer>
    where
        Self: Hash,
    {
        self.discrete_log_with(base, &Monitor::new())
    }

    /// [`discrete_log`](Self::discrete_log) under a monitor.
    fn discrete_log_with(&self, base: &Self, monitor: &Monitor) -> Result<Integer>
    where
        Self: Hash,
    {
        self.try_mul(base)?;
        let primes = factored_order(base, monitor)?;
        let order: Integer = primes.iter().map(|(r, k)| r.power(*k)).product();
        if !power(self, &order).is_one() {
            return Err(Error::Undefined("the element is no power of the base"));
        }
        let too_large = Error::LimitExceeded {
            what: "the size in bits of a prime in the base's order",
            limit: LOGARITHM_PRIME_BITS,
        };
        let mut congruences = alloc::vec![(Integer::ZERO, Integer::ONE)];
        for (r, k) in primes.iter().rev() {
            let (prime, generator) =
                (r.to_u64().ok_or(too_large.clone())?, power(base, &(&order / r)));
            let mut known = Integer::ZERO;
            for digit in 0..*k {
                let rest = power(
                    &(power(base, &(&order - &known)) * self),
                    &(&order / r.power(digit + 1)),
                );
                known += prime_order_log(&rest, &generator, prime, monitor)? * r.power(digit);
            }
            congruences.push((known, r.power(*k)));
        }
        Ok(crt(&congruences)?.0)
    }

    /// The monic minimal polynomial over the prime field.
    fn minimal_polynomial(&self) -> Poly<Self::Prime>
    where
        Self: Coordinates,
    {
        let context = self.context();
        Poly::from_roots(&conjugates(self), &context)
            .map(&Self::prime_field(&context), |c| c.coordinate(0))
    }
}

impl<F: FiniteField> FieldTheory for F {}

fn power<F: FiniteField>(x: &F, exponent: &Integer) -> F {
    x.pow_vartime(&exponent.words())
}

fn conjugates<F: FiniteField>(x: &F) -> Vec<F> {
    core::iter::successors(Some(x.clone()), |y| Some(y.frobenius()).filter(|y| y != x)).collect()
}

/// The primes of `p^n - 1`, which is first split by the divisors of `n`.
fn group_order<F: FiniteField>(
    context: &F::Context,
    monitor: &Monitor,
) -> Result<Vec<(Integer, usize)>> {
    let (p, n) = (F::characteristic(context).to_integer(), F::degree(context));
    let (mut rest, mut primes) = (p.power(n) - Integer::ONE, Vec::new());
    for d in (1..=n).filter(|&d| n.is_multiple_of(d)) {
        let new = crate::structure::GcdDomain::gcd(&rest, &(p.power(d) - Integer::ONE));
        for (r, _) in new.factor_with(monitor)?.into_parts().1 {
            let multiplicity = super::integer::remove(&mut rest, &r);
            primes.push((r, multiplicity));
        }
    }
    primes.sort();
    Ok(primes)
}

fn factored_order<F: FiniteField>(x: &F, monitor: &Monitor) -> Result<Vec<(Integer, usize)>> {
    if x.is_zero() {
        return Err(Error::Undefined("zero has no multiplicative order"));
    }
    let (mut order, mut primes) =
        (F::order(&x.context()) - Integer::ONE, group_order::<F>(&x.context(), monitor)?);
    for (r, k) in &mut primes {
        while *k > 0 && power(x, &(&order / &*r)).is_one() {
            (order, *k) = (order / &*r, *k - 1);
        }
    }
    primes.retain(|(_, k)| *k > 0);
    Ok(primes)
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

/// The logarithm of a power `h` of `g`, whose order is the prime `r`: a walk through `g^a * h^b`
/// meets itself at one of its distinguished points.
fn prime_order_log<F: FiniteField + Hash>(
    h: &F,
    g: &F,
    r: u64,
    monitor: &Monitor,
) -> Result<Integer> {
    if r <= SMALL_SUBGROUP || h.is_one() {
        return Ok((0..r).find(|&k| g.pow_vartime(&[k]) == *h).expect("h is a power of g").into());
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

/// A homomorphism from a finite field into one that contains it.
///
/// There are as many as the degree of `K`; this one is the same each time.
///
/// ```
/// use ringtower::{factor::Embedding, prelude::*};
///
/// let embedding = Embedding::<GF<3, 2>, GF<3, 4>>::new(&(), &())?;
/// let image = embedding.apply(&GF::generator());
/// assert_eq!(image.square(), -GF::ONE);
/// assert_eq!(embedding.preimage(&image), Some(GF::generator()));
/// assert_eq!(embedding.preimage(&GF::generator()), None);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<K: Coordinates, L: Ring> {
    /// Takes the coordinates of an element to those of its image.
    matrix: Matrix<K::Prime>,
    domain: K::Context,
    codomain: L::Context,
}

impl<K: Coordinates, L: Coordinates<Prime = K::Prime>> Embedding<K, L> {
    /// [`Error::Undefined`] unless the degree of the first field divides that of the second.
    pub fn new(domain: &K::Context, codomain: &L::Context) -> Result<Self> {
        let (n, prime) = (K::degree(domain), K::prime_field(domain));
        if prime != L::prime_field(codomain) || !L::degree(codomain).is_multiple_of(n) {
            return Err(Error::Undefined("the first field is no subfield of the second"));
        }
        let mut rng = Rng::new(0);
        let samples = core::iter::repeat_with(|| K::sample(domain, &mut || rng.next_word()));
        let generator =
            [K::basis(1 % n, domain)].into_iter().chain(samples).find(|x| conjugates(x).len() == n);
        let generator = generator.expect("the samples are endless");
        let roots = generator
            .minimal_polynomial()
            .map(codomain, |c| L::from_prime(c.clone(), codomain))
            .roots()?;
        let matrix =
            power_columns(&roots[0].0, n).try_mul(&power_columns(&generator, n).inverse()?)?;
        Ok(Self { matrix, domain: domain.clone(), codomain: codomain.clone() })
    }

    /// The element whose image is `y`, if `y` lies in the subfield.
    pub fn preimage(&self, y: &L) -> Option<K> {
        Some(from_coordinates(self.matrix.solve(&coordinates(y)).ok()?.particular(), &self.domain))
    }
}

impl<K: Coordinates, L: Coordinates<Prime = K::Prime>> Homomorphism for Embedding<K, L> {
    type Domain = K;
    type Codomain = L;

    fn codomain(&self) -> L::Context {
        self.codomain.clone()
    }

    fn apply(&self, x: &K) -> L {
        crate::structure::operators::assert_same_ring(&x.context(), &self.domain);
        from_coordinates(
            &self.matrix.apply(&coordinates(x)).expect("the sizes fit"),
            &self.codomain,
        )
    }
}

fn coordinates<F: Coordinates>(x: &F) -> Vec<F::Prime> {
    (0..F::degree(&x.context())).map(|i| x.coordinate(i)).collect()
}

fn from_coordinates<F: Coordinates>(coordinates: &[F::Prime], context: &F::Context) -> F {
    let term =
        |(i, c): (usize, &F::Prime)| F::from_prime(c.clone(), context) * F::basis(i, context);
    coordinates.iter().enumerate().map(term).fold(F::zero_in(context), |sum, term| sum + term)
}

/// The coordinates of `1, x, ..., x^(count - 1)` as columns.
fn power_columns<F: Coordinates>(x: &F, count: usize) -> Matrix<F::Prime> {
    let context = x.context();
    let powers: Vec<F> = core::iter::successors(Some(F::one_in(&context)), |y| Some(y.mul_ref(x)))
        .take(count)
        .collect();
    Matrix::from_fn(F::degree(&context), count, &F::prime_field(&context), |i, j| {
        powers[j].coordinate(i)
    })
}
