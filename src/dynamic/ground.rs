//! The rings at the bottom: Z, Z\[i\] and Z/n.

use std::sync::Arc;

use super::ring::{Abilities, AnyRing, Facts, Shape, Structure};
use super::typed::{Factoring, Factors, Typed, Value, boxed_factors, get};
use crate::base::{Monitor, Result};
use crate::domain::{BigFp, Fp, Gaussian, Integer, Quotient, QuotientContext};
use crate::structure::{EuclideanDomain, FactorialRing, FiniteField, Ring};

/// The factoring of a ring of numbers.
struct Primes<T>(core::marker::PhantomData<T>);

impl<T: FactorialRing> Factoring for Primes<T> {
    fn factor(&self, a: &Value, monitor: &Monitor) -> Result<Factors> {
        get::<T>(a).factor_with(monitor).map(boxed_factors)
    }

    fn squarefree(&self, a: &Value, monitor: &Monitor) -> Result<Factors> {
        self.factor(a, monitor)
    }

    fn is_irreducible(&self, a: &Value) -> Result<bool> {
        get::<T>(a).is_irreducible()
    }
}

fn numbers<T: EuclideanDomain + FactorialRing + Ring<Context = ()>>(
    spelling: String,
    names: Vec<String>,
    shape: Shape,
) -> AnyRing {
    let typed = Arc::new(Typed::<T>::new(()));
    let abilities = Abilities {
        bulk: Some(typed.clone()),
        gcds: Some(typed.clone()),
        division: Some(typed.clone()),
        factoring: Some(Arc::new(Primes::<T>(core::marker::PhantomData))),
        ..Abilities::default()
    };
    AnyRing::new(
        Facts { spelling, names, structure: Structure::Euclidean, flaw: None },
        shape,
        typed,
        abilities,
    )
}

fn prime_field<T: FiniteField + core::hash::Hash>(context: T::Context, p: Integer) -> AnyRing {
    let typed = Arc::new(Typed::<T>::new(context));
    let abilities = Abilities {
        bulk: Some(typed.clone()),
        finite: Some(typed.clone()),
        ..Abilities::default()
    };
    let facts = Facts {
        spelling: format!("GF({p})"),
        names: Vec::new(),
        structure: Structure::FiniteField,
        flaw: None,
    };
    AnyRing::new(facts, Shape::Residues(p), typed, abilities)
}

impl AnyRing {
    pub(crate) fn integers() -> Self {
        numbers::<Integer>("Z".into(), Vec::new(), Shape::Integers)
    }

    /// Z\[i\], with `i` under this name.
    pub(super) fn gaussians(name: &str) -> Self {
        numbers::<Gaussian>(format!("Z[{name}]"), vec![name.into()], Shape::Gaussians)
    }

    /// Needs a prime.
    pub(crate) fn prime_field(p: Integer) -> Self {
        match p.to_u64().and_then(|p| Fp::field(p).ok()) {
            Some(field) => prime_field::<Fp>(field, p),
            None => prime_field::<BigFp>(QuotientContext::new_unchecked(&p), p),
        }
    }

    /// Z/n, which is a field for a prime.
    pub(super) fn residues(n: &Integer) -> Result<Self> {
        /// Testing a longer modulus would delay work that needs no field.
        const TESTED_BITS: usize = 4096;
        let (n, is_tested) = (n.abs(), n.bits() <= TESTED_BITS);
        if is_tested && n.is_prime() {
            return Ok(Self::prime_field(n));
        }
        let typed = Arc::new(Typed::<Quotient<Integer>>::new(Quotient::ring(n.clone())?));
        let flaw = is_tested.then(|| format!("{n} is not a prime"));
        let facts = Facts {
            spelling: format!("Z/{n}"),
            names: Vec::new(),
            structure: Structure::Commutative,
            flaw,
        };
        let abilities = Abilities { bulk: Some(typed.clone()), ..Abilities::default() };
        Ok(Self::new(facts, Shape::Residues(n), typed, abilities))
    }
}
