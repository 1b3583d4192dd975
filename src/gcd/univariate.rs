//! `Poly` as a GCD domain and as a Euclidean domain.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::mem::needs_drop;

use super::{integer, multivariate};
use crate::domain::{Integer, Rational};
use crate::mpoly::MPoly;
use crate::poly::{Euclid, Poly, Subresultants};
use crate::structure::operators::{assert_same_ring, euclidean_ops};
use crate::structure::specialize::{FractionField, Task, cast, cast_back};
use crate::structure::{EuclideanDomain, Field, FiniteField, GcdDomain, Ring, Terms, euclid};
use crate::thresholds::poly::MODULAR_GCD;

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

    fn flattened_gcd(operands: &dyn Fn() -> [Terms<Self>; 2]) -> Option<Terms<Self>> {
        Some(multivariate::flattened_gcd(operands(), MPoly::from_dense, |f| f.collapsed(0)))
    }
}

/// The gcd of two non-zero polynomials, the one of higher degree first.
struct Gcd<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: GcdDomain> Task<R> for Gcd<'_, R> {
    type Output = Poly<R>;

    fn general(self) -> Poly<R> {
        let terms = || [self.0, self.1].map(|f| MPoly::from_dense(f).to_terms());
        if let Some(gcd) = R::flattened_gcd(&terms) {
            return MPoly::from_dense(self.1).with_terms(gcd).collapsed(0).normalized();
        }
        let [(c, a), (d, b)] = [self.0, self.1].map(|f| match f.content() {
            c if c.is_one() => (c, Cow::Borrowed(f)),
            c => (c.clone(), Cow::Owned(f.exact_div_scalar(&c))),
        });
        let primitive = match (cast::<_, Poly<Integer>>(&*a), cast(&*b)) {
            (Some(x), Some(y)) if b.deg() >= MODULAR_GCD => cast_back(integer::primitive_gcd(x, y)),
            _ => Subresultants::new(&a, &b).last().as_ref().unwrap_or(&b).primitive_part(),
        };
        let content = c.gcd(&d);
        if content.is_one() && primitive.lead().unit_part().is_one() {
            return primitive;
        }
        primitive.scale(&content).normalized()
    }

    fn field(self) -> Poly<R>
    where
        R: Field,
    {
        match (cast(self.0), cast(self.1)) {
            (Some(a), Some(b)) if self.1.deg() > 1 => {
                cast_back(super::number_field::dense_gcd(a, b))
            }
            _ => Euclid::gcd(self.0, self.1).monic(),
        }
    }

    fn finite_field(self) -> Poly<R>
    where
        R: FiniteField,
    {
        Euclid::gcd(self.0, self.1).monic()
    }

    fn fractions(self) -> Poly<R>
    where
        R: FractionField,
    {
        let gcd = self.0.clear_denominators().0.gcd(&self.1.clear_denominators().0);
        Poly::over(&gcd, gcd.lead())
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

    /// The cofactors have the least degrees.
    fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        assert_same_ring(&self.context(), &other.context());
        if self.is_zero() || other.is_zero() {
            return euclid::extended(self, other);
        }
        if const { needs_drop::<F>() }
            && let (Some(a), Some(b)) = (cast::<_, Poly<Rational>>(self), cast(other))
            && self.deg().min(other.deg()) >= MODULAR_GCD
        {
            let g = a.gcd(b);
            let s = integer::bezout_cofactor(a, b, &g);
            return cast_back(euclid::complete_bezout(a, b, g, s));
        }
        if const { needs_drop::<F>() }
            && let (Some(a), Some(b)) = (cast(self), cast(other))
        {
            return cast_back(super::number_field::xgcd(a, b));
        }
        let (g, s, t) = if self.len() < other.len() {
            let (g, t, s) = Euclid::extended(other, self);
            (g, s, t)
        } else {
            Euclid::extended(self, other)
        };
        let unit = g.lead().inverse_vartime().expect("the coefficients are a field");
        (g.scale(&unit), s.scale(&unit), t.scale(&unit))
    }
}

euclidean_ops!([F: Field] Poly<F>);
