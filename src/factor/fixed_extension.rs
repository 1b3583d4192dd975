//! The check of a modulus that a type claims to be irreducible over Z or Q.

use core::sync::atomic::Ordering::Relaxed;

use crate::base::{Error, Result};
use crate::domain::adjoined::Check;
use crate::domain::{FieldModulus, FixedExtension, FixedQuotient, Integer, Irreducible, Rational};
use crate::poly::Poly;
use crate::structure::{FactorialRing, IntegralDomain};

impl Check<Integer> for Irreducible {
    fn check<const N: usize, M: FieldModulus>() -> Result<()> {
        if !M::is_known_irreducible().is_some_and(|known| known.load(Relaxed)) {
            require_irreducible(&FixedQuotient::<Integer, N, M>::MODULUS)?;
            M::is_known_irreducible().inspect(|known| known.store(true, Relaxed));
        }
        Ok(())
    }
}

/// Gauss's lemma.
impl Check<Rational> for Irreducible {
    fn check<const N: usize, M: FieldModulus>() -> Result<()> {
        <Self as Check<Integer>>::check::<N, M>()
    }
}

fn require_irreducible(lower: &[i64]) -> Result<()> {
    let modulus: Poly<Integer> = lower.iter().chain(&[1]).map(|&c| c.into()).collect();
    if FactorialRing::is_irreducible(&modulus)? { Ok(()) } else { Err(Error::Reducible) }
}

impl<const N: usize, M: FieldModulus> IntegralDomain for FixedExtension<Integer, N, M> {}
