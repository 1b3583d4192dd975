//! Resultants and discriminants.

use alloc::vec::Vec;

use super::integer;
use crate::kernel::cell::Cell;
use crate::kernel::euclid;
use crate::poly::{Euclid, Poly, Subresultants};
use crate::structure::operators::assert_same_ring;
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{Field, FiniteField, IntegralDomain, Ring};
use crate::thresholds::kernel::STACK_GCD;
use crate::thresholds::poly::{MODULAR_RESULTANT, SHORT_QUOTIENT};

impl<R: IntegralDomain> Poly<R> {
    /// The determinant of the Sylvester matrix: zero exactly if the two have a common root, or one
    /// of them is zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Integer>::x();
    /// assert_eq!((&x - 2).resultant(&(x.pow(2) + 1)), Integer::from(5));
    /// ```
    pub fn resultant(&self, other: &Self) -> R {
        assert_same_ring(&self.context(), &other.context());
        if self.is_zero() || other.is_zero() {
            return R::zero_in(&self.context());
        }
        if self.len() < other.len() {
            let swapped = other.resultant(self);
            return if self.deg() % 2 == 1 && other.deg() % 2 == 1 { -swapped } else { swapped };
        }
        R::specialize_domain(Resultant(self, other))
    }

    /// `lc^(2n - 2)` times the product of the squared differences of the roots; zero for a constant.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, 3, 1]).discriminant(), Integer::from(5));
    /// ```
    pub fn discriminant(&self) -> R {
        let (n, derivative) = (self.deg(), self.derivative());
        if derivative.is_zero() {
            return R::zero_in(&self.context());
        }
        // In positive characteristic the derivative may fall short of its formal degree.
        let resultant =
            self.resultant(&derivative) * self.lead().pow((n - derivative.len()) as u64);
        let magnitude = resultant.exact_div(self.lead());
        if n % 4 >= 2 { -magnitude } else { magnitude }
    }
}

/// The resultant of two non-zero polynomials, the one of higher degree first.
struct Resultant<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: IntegralDomain> Task<R> for Resultant<'_, R> {
    type Output = R;

    fn general(self) -> R {
        Subresultants::new(self.0, self.1).resultant()
    }

    #[cfg(feature = "matrices")]
    fn expandable(self) -> R
    where
        R: crate::structure::specialize::Expandable,
    {
        crate::matrix::polynomial::resultant::resultant(self.0, self.1)
            .unwrap_or_else(|| self.general())
    }

    fn integers(self, same: Same<R>) -> R {
        if self.1.deg() < MODULAR_RESULTANT {
            return self.general();
        }
        same.back(integer::resultant(same.view(self.0), same.view(self.1)))
    }

    fn field(self) -> R
    where
        R: Field,
    {
        Euclid::resultant(self.0, self.1)
    }

    fn word_field(self) -> R
    where
        R: WordRing + FiniteField,
    {
        let Self(a, b) = self;
        let m = R::word_modulus(&a.context());
        if m.n == 2 {
            return R::from_u64_in(a.gcd(b).is_one().into(), &a.context());
        }
        if a.len() > euclid::longest(m.n) {
            return self.field();
        }
        // Each step of the kernel passes over all of the dividend.
        if a.len() > STACK_GCD.max(b.len() + SHORT_QUOTIENT) && b.deg() > 0 {
            let rest = a.remainder(b);
            let value = b.resultant(&rest) * b.lead().pow((a.deg() - rest.deg()) as u64);
            return if a.deg() % 2 == 1 && b.deg() % 2 == 1 { -value } else { value };
        }
        let cells = R::peel(a.coefficients()).iter().chain(R::peel(b.coefficients()));
        let mut words: Vec<u64> = cells.map(|cell| cell.get(m.n)).collect();
        let (a, b) = words.split_at_mut(a.len());
        R::from_cell(Cell::of(euclid::resultant(&m, a, b), m.n))
    }

    /// The coefficients of plain remainders would grow quadratically.
    fn number_field(self, _: Same<R>) -> R
    where
        R: Field,
    {
        self.general()
    }

    fn fractions(self) -> R
    where
        R: FractionField,
    {
        let ((a, c), (b, d)) = (self.0.clear_denominators(), self.1.clear_denominators());
        R::from_parts(a.resultant(&b), c.pow(b.deg() as u64) * d.pow(a.deg() as u64))
    }
}
