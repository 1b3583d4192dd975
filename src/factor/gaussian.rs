//! Factoring in Z\[i\] and Z\[√-2\], through the norm.

use alloc::vec;
use alloc::vec::Vec;

use super::integer::remove;
use crate::base::{Monitor, Result};
use crate::domain::{BigFp, Gaussian, Integer, Quadratic};
use crate::structure::{
    FactorialRing, Factorization, FiniteField, GcdDomain, IntegralDomain, Ring,
};

/// A prime of Z stays prime unless `D` is a square modulo it.
macro_rules! factorial {
    ($($d:literal)*) => {$(
        impl FactorialRing for Quadratic<Integer, $d> {
            fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
                Factorization::require_nonzero(self)?;
                let (mut rest, mut factors) = (self.clone(), Vec::new());
                let norm = self.norm().exact_div(&self.parts().0.gcd(self.parts().1));
                for (p, _) in norm.factor_with(monitor)?.into_parts().1 {
                    let root = BigFp::from_i64_in($d, &BigFp::field(p.clone())?).sqrt();
                    let primes = match root.map(|root| Self::new(root.into_value(), 1)) {
                        None => vec![Self::new(p, 0)],
                        Some(multiple) => {
                            let prime = multiple.gcd(&Self::new(p, 0));
                            vec![prime.conjugate().normalized(), prime]
                        }
                    };
                    for prime in primes {
                        let multiplicity = remove(&mut rest, &prime);
                        factors.push((prime, multiplicity));
                    }
                }
                Ok(Factorization::new(rest, factors))
            }
        }
    )*};
}
factorial!(-1 - 2);

impl FactorialRing for Gaussian {
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>> {
        let (unit, primes) =
            Quadratic::<Integer, -1>::from(self.clone()).factor_with(monitor)?.into_parts();
        Ok(Factorization::new(
            unit.into(),
            primes.into_iter().map(|(p, k)| (p.into(), k)).collect(),
        ))
    }
}
