//! The default modulus of a finite field, found at run time.

use alloc::vec;

use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::domain::fixed::{binary_defaults, conway, rule};
use crate::factor::FactorsPolynomials;
use crate::poly::Poly;
use crate::structure::FiniteField;

/// The search takes minutes here.
const MAX_DEGREE: u64 = 1 << 14;

impl<F: FiniteField> Poly<F> {
    /// The Conway polynomial over a prime field. Past primes of 256 or fields of 2^64 elements it is
    /// [`Error::Unsupported`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Z<7>>::conway(2, &())?.to_string(), "x^2 + 6*x + 3");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn conway(degree: usize, context: &F::Context) -> Result<Self> {
        let mut lower = vec![0; degree.min(65)];
        match F::characteristic(context).to_u64() {
            Some(p) if F::degree(context) == 1 && conway::look_up(p, &mut lower) => {
                Ok(Self::monic_from(&lower, context))
            }
            _ => Err(Error::Unsupported("no Conway polynomial is known for this field")),
        }
    }

    /// The modulus that `GF<P, N>` has by default, over any prime field.
    ///
    /// It is `x^n - c` with the least `c` that makes it irreducible; else the irreducible with the
    /// fewest terms, the least of them when coefficients are compared from the top.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// assert_eq!(Poly::<Z<2>>::default_modulus(8, &())?.to_string(), "x^8 + x^4 + x^3 + x + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn default_modulus(degree: usize, context: &F::Context) -> Result<Self> {
        if degree == 0 || F::degree(context) != 1 {
            return Err(Error::InvalidInput(
                "a default modulus has positive degree over a prime field",
            ));
        }
        Limits::require("the degree of a finite field", degree as u64, MAX_DEGREE)?;
        let (p, top) = (F::order(context), Self::monomial(F::one_in(context), degree));
        if rule::has_binomial(p.rem_word(4 * degree as u64), degree) {
            let primes = (2..=degree)
                .filter(|&r| degree.is_multiple_of(r) && rule::least_prime_factor(r) == r);
            let is_power = |c: &F, r: usize| {
                c.is_zero() || c.pow_vartime(&(&p / Integer::from(r)).words()).is_one()
            };
            let mut constants = (0..).map(|c| F::from_u64_in(c, context));
            let c = constants.find(|c| !primes.clone().any(|r| is_power(c, r)));
            return Ok(top - Self::constant(c.expect("a primitive root will do")));
        }
        match binary_defaults::middle_terms(degree).filter(|_| p == 2.into()) {
            Some(middle) => {
                let mut lower = vec![0; degree];
                middle.into_iter().chain([0]).for_each(|k| lower[k] = 1);
                Ok(Self::monic_from(&lower, context))
            }
            None => Self::sparsest_irreducible(degree, context),
        }
    }

    fn monic_from(lower: &[u64], context: &F::Context) -> Self {
        let coefficients = lower.iter().chain(&[1]).map(|&c| F::from_u64_in(c, context));
        Self::from_vec(coefficients.collect(), context)
    }

    /// The rule's choice where no binomial is irreducible.
    fn sparsest_irreducible(degree: usize, context: &F::Context) -> Result<Self> {
        let (mut lower, p) = (vec![0; degree], F::characteristic(context).to_u64());
        loop {
            rule::next_candidate(&mut lower, p.map_or(u64::MAX, |p| p - 1));
            // Over GF(2) all of the many candidates with four terms have the root 1.
            if p == Some(2) && lower.iter().sum::<u64>() % 2 == 1 {
                continue;
            }
            let f = Self::monic_from(&lower, context);
            if F::is_primitive_irreducible(&f)? {
                return Ok(f);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::domain::Z;
    use crate::poly::Poly;

    fn assert_tabled(n: usize) {
        assert_eq!(Poly::<Z<2>>::default_modulus(n, &()), Poly::sparsest_irreducible(n, &()));
    }

    #[test]
    fn the_common_binary_moduli_follow_the_rule() {
        (2..=163).chain([233, 256, 283, 409, 571]).for_each(assert_tabled);
    }

    #[test]
    #[ignore = "takes minutes"]
    fn all_binary_moduli_follow_the_rule() {
        (2..=1024).for_each(assert_tabled);
    }
}
