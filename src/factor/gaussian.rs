//! Factoring of Gaussian integers, through their norms.

use alloc::vec;
use alloc::vec::Vec;

use super::integer::remove;
use crate::base::{Error, Monitor, Result};
use crate::domain::{BigFp, Gaussian};
use crate::structure::{
    FactorialRing, Factorization, FiniteField, GcdDomain, IntegralDomain, Ring,
};

impl FactorialRing for Gaussian {
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        let content = self.re().gcd(self.im());
        let norm = self.norm().exact_div(&content);
        for (p, _) in norm.factor_with(monitor)?.into_parts().1 {
            let primes = if p.rem_word(4) == 3 {
                vec![Self::from(p)]
            } else {
                let root = BigFp::from_i64_in(-1, &BigFp::field(p.clone())?)
                    .sqrt()
                    .ok_or(Error::NotPrime)?;
                let prime = Self::from(p).gcd(&Self::new(root.into_value(), 1));
                vec![prime.conjugate().normalized(), prime]
            };
            for prime in primes {
                let multiplicity = remove(&mut rest, &prime);
                factors.push((prime, multiplicity));
            }
        }
        Ok(Factorization::new(rest, factors))
    }
}
