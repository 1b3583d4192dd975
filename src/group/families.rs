//! Cyclic groups, groups of units and direct products.

use alloc::vec::Vec;
use core::fmt;

use crate::base::{Error, Result};
use crate::domain::{Integer, Quotient};
use crate::structure::operators::assert_same_ring;
use crate::structure::{
    CommutativeRing, EuclideanDomain, FactorialRing, GcdDomain, Group, IntegralDomain, Ring,
};

/// A power of the generator `g` of a cyclic group. The context is the group's order, with zero for
/// the infinite group.
///
/// ```
/// use ringtower::{group::Cyclic, prelude::*};
///
/// let g = Cyclic::generator(12);
/// assert_eq!(g.power(-4).to_string(), "g^8");
/// assert_eq!(g.power(-4).order(), Some(3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cyclic {
    exponent: Integer,
    modulus: u64,
}

impl Cyclic {
    fn new(exponent: Integer, modulus: u64) -> Self {
        Self {
            exponent: if modulus == 0 { exponent } else { exponent.rem_word(modulus).into() },
            modulus,
        }
    }

    /// The generator of the group of this order.
    pub fn generator(order: u64) -> Self {
        Self::new(Integer::ONE, order)
    }

    /// The power of the generator that this is; the least non-negative one in a finite group.
    pub fn exponent(&self) -> &Integer {
        &self.exponent
    }

    /// The order of this element; `None` if it is infinite.
    pub fn order(&self) -> Option<u64> {
        let modulus = Integer::from(self.modulus);
        let order = modulus.checked_div(&modulus.gcd(&self.exponent)).unwrap_or(Integer::ONE);
        order.to_u64().filter(|&order| order > 0)
    }
}

impl Group for Cyclic {
    type Context = u64;

    fn context(&self) -> u64 {
        self.modulus
    }

    fn identity_in(order: &u64) -> Self {
        Self::new(Integer::ZERO, *order)
    }

    fn compose(&self, other: &Self) -> Self {
        assert_same_ring(&self.modulus, &other.modulus);
        Self::new(&self.exponent + &other.exponent, self.modulus)
    }

    fn inverted(&self) -> Self {
        Self::new(-&self.exponent, self.modulus)
    }
}

impl fmt::Display for Cyclic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "g^{}", self.exponent)
    }
}

/// An invertible element of a commutative ring, in the group of those.
///
/// ```
/// use ringtower::{group::Unit, prelude::*};
///
/// assert_eq!(Unit::new(Zn::<15>::new(2))?.inverted().value().value(), 8);
/// let factors = Unit::generators_modulo(&Integer::from(15))?;
/// assert_eq!(format!("{factors:?}"), "[(Unit(11), 2), (Unit(7), 4)]");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit<R>(R);

impl<R: CommutativeRing> Unit<R> {
    /// The element as a unit, or [`Error::NotInvertible`].
    pub fn new(value: R) -> Result<Self> {
        if value.is_unit() { Ok(Self(value)) } else { Err(Error::NotInvertible) }
    }

    /// The element of the ring.
    pub fn value(&self) -> &R {
        &self.0
    }
}

impl Unit<Quotient<Integer>> {
    /// Units modulo `n` with their orders, of whose cyclic groups all units are the direct product:
    /// one for each odd prime of `n`, and up to two for the prime 2. It factors `n` and each `p - 1`.
    pub fn generators_modulo(n: &Integer) -> Result<Vec<(Self, Integer)>> {
        let (ring, mut generators) = (Quotient::ring(n.clone())?, Vec::new());
        for (p, k) in n.factor()?.into_parts().1 {
            let local = match p.is_even() {
                true => {
                    let sign = (k > 1).then(|| (-Integer::ONE, 2.into()));
                    [sign, (k > 2).then(|| (5.into(), p.power(k - 2)))]
                }
                false => [Some((primitive_root(&p, k)?, p.power(k) - p.power(k - 1))), None],
            };
            let rest = n.exact_div(&p.power(k));
            let idempotent = rest.inverse_mod(&p.power(k)).expect("they are coprime") * rest;
            for (root, order) in local.into_iter().flatten() {
                let lifted = (root - Integer::ONE) * &idempotent + Integer::ONE;
                generators.push((Self(Quotient::new(lifted, &ring)), order));
            }
        }
        Ok(generators)
    }

    /// The least generator of the units modulo `n`; [`Error::Undefined`] if they are not cyclic.
    ///
    /// ```
    /// assert_eq!(ringtower::group::Unit::primitive_root_modulo(&50.into())?.to_string(), "3");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn primitive_root_modulo(n: &Integer) -> Result<Self> {
        let ring = Quotient::ring(n.clone())?;
        let order = match &Self::generators_modulo(n)?[..] {
            [] => Integer::ONE,
            [(_, order)] => order.clone(),
            _ => {
                return Err(Error::Undefined(
                    "only 2, 4, the powers of an odd prime and their doubles have primitive roots",
                ));
            }
        };
        let primes = order.factor()?.into_parts().1;
        let generates = |g: &Self| {
            primes.iter().all(|(q, _)| {
                g.0.pow_integer(&order.exact_div(q)).is_some_and(|power| !power.is_one())
            })
        };
        let units = (1u64..).filter_map(|k| Self::new(Quotient::new(k.into(), &ring)).ok());
        Ok({ units }.find(generates).expect("the group is cyclic"))
    }
}

/// The least generator of the units modulo `p^k`, for an odd prime.
fn primitive_root(p: &Integer, k: usize) -> Result<Integer> {
    let order = p - Integer::ONE;
    let primes = order.factor()?.into_parts().1;
    let is_one = |g: &Integer, e: &Integer, m: &Integer| g.pow_mod(e, m) == Some(Integer::ONE);
    let generates = |g: &Integer| {
        primes.iter().all(|(q, _)| !is_one(g, &order.exact_div(q), p))
            && (k == 1 || !is_one(g, &order, &p.square()))
    };
    Ok((2u64..).map(Integer::from).find(generates).expect("the group is cyclic"))
}

impl<R: CommutativeRing> Group for Unit<R> {
    type Context = R::Context;

    fn context(&self) -> R::Context {
        self.0.context()
    }

    fn identity_in(context: &R::Context) -> Self {
        Self(R::one_in(context))
    }

    fn compose(&self, other: &Self) -> Self {
        Self(self.0.mul_ref(&other.0))
    }

    fn inverted(&self) -> Self {
        Self(self.0.inverse().expect("this is a unit"))
    }
}

impl<R: fmt::Display> fmt::Display for Unit<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The direct product.
impl<G: Group, H: Group> Group for (G, H) {
    type Context = (G::Context, H::Context);

    fn context(&self) -> Self::Context {
        (self.0.context(), self.1.context())
    }

    fn identity_in((first, second): &Self::Context) -> Self {
        (G::identity_in(first), H::identity_in(second))
    }

    fn compose(&self, other: &Self) -> Self {
        (self.0.compose(&other.0), self.1.compose(&other.1))
    }

    fn inverted(&self) -> Self {
        (self.0.inverted(), self.1.inverted())
    }
}
