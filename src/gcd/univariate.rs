//! `Poly` as a GCD domain and as a Euclidean domain.

use core::cmp::Ordering;

use crate::poly::{Poly, Subresultants};
use crate::structure::operators::{assert_same_ring, euclidean_ops};
use crate::structure::specialize::Task;
use crate::structure::{EuclideanDomain, Field, GcdDomain, IntegralDomain, Ring, euclid};

#[diagnostic::do_not_recommend]
impl<R: GcdDomain> GcdDomain for Poly<R> {
    fn gcd(&self, other: &Self) -> Self {
        assert_same_ring(&self.context(), &other.context());
        let (a, b) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if b.is_zero() { a.normalized() } else { R::specialize_domain(Gcd(a, b)) }
    }

    fn unit_part(&self) -> Self {
        let unit = self.leading_coefficient().map(R::unit_part);
        unit.map_or_else(|| Self::one_in(&self.context()), Self::constant)
    }
}

/// The gcd of two non-zero polynomials, the one of higher degree first.
struct Gcd<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: GcdDomain> Task<R> for Gcd<'_, R> {
    type Output = Poly<R>;

    fn general(self) -> Poly<R> {
        let ((c, a), (d, b)) = (self.0.split_content(), self.1.split_content());
        let last = Subresultants::new(&a, &b).last().unwrap_or(b);
        last.primitive_part().scale(&c.gcd(&d)).normalized()
    }

    fn field(self) -> Poly<R>
    where
        R: Field,
    {
        euclid::gcd(self.0, self.1)
    }
}

#[diagnostic::do_not_recommend]
impl<F: Field> EuclideanDomain for Poly<F> {
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.try_div_rem(divisor).unwrap_or_else(|error| panic!("{error}"))
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len())
    }
}

euclidean_ops!([F: Field] Poly<F>);

impl<R: IntegralDomain> Poly<R> {
    /// The determinant of the Sylvester matrix: zero exactly if the two have a common root, or one
    /// of them is zero.
    pub fn resultant(&self, other: &Self) -> R {
        assert_same_ring(&self.context(), &other.context());
        if self.is_zero() || other.is_zero() {
            return R::zero_in(&self.context());
        }
        if self.len() < other.len() {
            let swapped = other.resultant(self);
            return if self.deg() * other.deg() % 2 == 1 { -swapped } else { swapped };
        }
        Subresultants::new(self, other).resultant()
    }
}
