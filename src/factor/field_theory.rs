//! The questions about finite fields that rest on factoring: orders, logarithms, minimal
//! polynomials and embeddings.

use alloc::vec::Vec;
use core::hash::Hash;

use super::logarithm::{order_dividing, pohlig_hellman, power};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result, Rng};
use crate::integer::Integer;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{Coordinates, FactorialRing, FiniteField, Homomorphism, Ring};

/// How many small elements are tried as generators before random ones.
const SMALL_CANDIDATES: u64 = 256;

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
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(2).multiplicative_order()?, Integer::from(3));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn multiplicative_order(&self) -> Result<Integer> {
        self.multiplicative_order_with(&Monitor::new())
    }

    /// [`multiplicative_order`](Self::multiplicative_order) under a monitor.
    fn multiplicative_order_with(&self, monitor: &Monitor) -> Result<Integer> {
        Ok(factored_order(self, monitor)?.iter().map(|(r, k)| r.power(*k)).product())
    }

    /// A generator of the multiplicative group, the same each time: the least in a prime field, and
    /// `a + c` for a small `c` in an extension where that will do.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::primitive_element(&())?.multiplicative_order()?, Integer::from(6));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("multiplicative_generator", "primitive_root"))]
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
    /// then Pollard's rho, or index calculus modulo a prime below 2^128. [`Error::Undefined`] if there
    /// is none; in other fields, [`Error::LimitExceeded`] if the base's order has a prime factor
    /// above 2^64.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(6).discrete_log(&Z::new(3))?, Integer::from(3));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("dlog", "znlog"))]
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
        pohlig_hellman(self, base, &factored_order(base, monitor)?, monitor)
    }

    /// The monic minimal polynomial over the prime field.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::generator().minimal_polynomial().to_string(), "x^2 + 1");
    /// ```
    #[doc(alias = "minpoly")]
    fn minimal_polynomial(&self) -> Poly<Self::Prime>
    where
        Self: Coordinates,
    {
        let context = self.context();
        Poly::from_roots(&conjugates(self), &context)
            .map(&Self::prime_field(&context), |c| c.coordinate(0))
    }

    /// The distinct powers `self`, `self^p`, `self^(p^2)` and so on, which are the roots of its minimal polynomial.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = GF::<3, 2>::generator();
    /// assert_eq!(a.frobenius_conjugates(), [a, -a]);
    /// ```
    fn frobenius_conjugates(&self) -> Vec<Self> {
        conjugates(self)
    }

    /// Each subfield by its degree over the prime field, rising, and an element that generates it.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let subfields = GF2::<6>::subfields(&());
    /// assert!(subfields.iter().map(|(degree, _)| *degree).eq([1, 2, 3, 6]));
    /// assert_eq!(subfields[1].1.minimal_polynomial().to_string(), "x^2 + x + 1");
    /// ```
    fn subfields(context: &Self::Context) -> Vec<(usize, Self)> {
        let (p, n) = (Self::characteristic(context).to_integer(), Self::degree(context));
        let generator = |d: usize| {
            let (exponent, mut rng) =
                (p.power(n).add_int(-1) / p.power(d).add_int(-1), Rng::new(0));
            let samples =
                core::iter::repeat_with(|| Self::sample(context, &mut || rng.next_word()));
            let start = Self::basis(usize::from(d > 1), context);
            // The norm maps onto the subfield.
            let mut norms = [start].into_iter().chain(samples).map(|x| power(&x, &exponent));
            (d, norms.find(|x| conjugates(x).len() == d).expect("the samples are endless"))
        };
        (1..=n).filter(|&d| n.is_multiple_of(d)).map(generator).collect()
    }
}

impl<F: FiniteField> FieldTheory for F {}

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
    primes.arrange();
    Ok(primes)
}

fn factored_order<F: FiniteField>(x: &F, monitor: &Monitor) -> Result<Vec<(Integer, usize)>> {
    if x.is_zero() {
        return Err(Error::Undefined("zero has no multiplicative order"));
    }
    Ok(order_dividing(x, group_order::<F>(&x.context(), monitor)?))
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
