//! Norms of integer polynomials, and bounds on their roots and factors.

use super::Poly;
use crate::domain::{Fp, Integer, PrimeModulus};
use crate::structure::Ring;

impl Poly<Integer> {
    /// The greatest absolute value of a coefficient.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([3, -7, 1]).height(), Integer::from(7));
    /// ```
    pub fn height(&self) -> Integer {
        self.coefficients.iter().max_by(|a, b| a.cmp_abs(b)).map_or(Integer::ZERO, Integer::abs)
    }

    /// The Euclidean norm of the coefficients, rounded up.
    pub fn norm_ceiling(&self) -> Integer {
        let square = Integer::dot(&self.coefficients, &self.coefficients, &());
        (square - Integer::ONE).isqrt().map_or(Integer::ZERO, |root| root + Integer::ONE)
    }

    /// Cauchy's bound `1 + max |a_i / a_n|`, rounded up: every complex root is smaller in absolute
    /// value. `None` for zero.
    pub fn cauchy_bound(&self) -> Option<Integer> {
        let lead = self.leading_coefficient()?.abs();
        Some(Integer::ONE - (-self.truncated(self.deg()).height() / lead))
    }

    /// The Landau-Mignotte bound `C(d, d/2) * ||self||`: no coefficient of a factor of degree at
    /// most `d` is larger in absolute value.
    pub fn landau_mignotte_bound(&self, d: usize) -> Integer {
        let d = d.min(self.deg());
        let binomial =
            (0..d / 2).fold(Integer::ONE, |c, i| c * Integer::from(d - i) / Integer::from(i + 1));
        binomial * self.norm_ceiling()
    }

    /// The image modulo a prime.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([3, -7, 1]).reduce_mod(&Fp::field(3)?).to_string(), "x^2 + 2*x");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn reduce_mod(&self, field: &PrimeModulus) -> Poly<Fp> {
        let modulus = crate::kernel::modulus::Modulus::plain(field.get());
        let residues = Integer::residues(self.coefficients.iter(), &modulus);
        Poly::from_vec(residues.into_iter().map(|word| Fp::new(word, field)).collect(), field)
    }
}
