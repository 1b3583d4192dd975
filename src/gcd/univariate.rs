//! `Poly` as a GCD domain and as a Euclidean domain.

use alloc::borrow::Cow;
use core::cmp::Ordering;

use super::integer;
use crate::base::small::both;
use crate::domain::Rational;
use crate::kernel;
use crate::poly::{Euclid, Poly, Subresultants};
use crate::structure::operators::{assert_same_ring, euclidean_ops};
#[cfg(feature = "multivariate")]
use crate::structure::specialize::PolynomialRing;
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{
    CommutativeRing, EuclideanDomain, Field, FiniteField, GcdDomain, Ring, euclid,
};
use crate::thresholds::kernel::STACK_GCD;
use crate::thresholds::poly::{HALF_GCD_BASE, MODULAR_GCD, SHARED_GCD_BITS, SHORT_QUOTIENT};

#[diagnostic::do_not_recommend]
impl<R: GcdDomain> GcdDomain for Poly<R> {
    fn gcd(&self, other: &Self) -> Self {
        assert_same_ring(&self.context(), &other.context());
        let (a, b) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if b.is_zero() { a.normalized() } else { R::specialize_gcd_domain(Gcd(a, b)) }
    }

    fn unit_part(&self) -> Self {
        let unit = self.leading_coefficient().map(R::unit_part);
        unit.map_or_else(|| Self::one_in(&self.context()), Self::constant)
    }

    #[cfg(feature = "multivariate")]
    #[inline]
    fn specialize_gcd_domain<T: Task<Self>>(task: T) -> T::Output {
        task.polynomials()
    }
}

/// The gcd of two non-zero polynomials, the one of higher degree first.
struct Gcd<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: GcdDomain> Task<R> for Gcd<'_, R> {
    type Output = Poly<R>;

    fn general(self) -> Poly<R> {
        self.apart_from_contents(|a, b| {
            Subresultants::new(a, b).last().as_ref().unwrap_or(b).primitive_part()
        })
    }

    fn integers(self, same: Same<R>) -> Poly<R> {
        if self.1.deg() < MODULAR_GCD && self.0.deg() < MODULAR_GCD * MODULAR_GCD {
            return self.general();
        }
        same.back(
            Gcd(same.view(self.0), same.view(self.1)).apart_from_contents(integer::primitive_gcd),
        )
    }

    #[cfg(feature = "multivariate")]
    fn polynomials(self) -> Poly<R>
    where
        R: PolynomialRing,
    {
        super::multivariate::nested::dense_gcd(self.0, self.1).unwrap_or_else(|| self.general())
    }

    fn field(self) -> Poly<R>
    where
        R: Field,
    {
        Euclid::gcd(self.0, self.1).monic()
    }

    fn word_field(self) -> Poly<R>
    where
        R: WordRing + FiniteField,
    {
        let (context, Self(a, b)) = (self.0.context(), self);
        let m = R::word_modulus(&context);
        let (longest, pair) = (kernel::euclid::longest(m.n), both([a, b], Cow::Borrowed));
        if m.n == 2 {
            return Self(a, b).field();
        }
        // Each of its steps passes over all of the dividend.
        let is_short = a.len() <= longest && a.len() <= STACK_GCD.max(b.len() + SHORT_QUOTIENT);
        let [a, b] =
            if is_short { pair } else { both(Euclid::shortened(a, b, longest), Cow::Owned) };
        if b.is_zero() {
            return a.monic();
        }
        match kernel::euclid::gcd(&m, R::peel(a.coefficients()), R::peel(b.coefficients())) {
            constant if constant.len() == 1 => Poly::one_in(&context),
            gcd => Poly::from_vec(R::wrap_vec(gcd), &context).monic(),
        }
    }

    fn fractions(self) -> Poly<R>
    where
        R: FractionField,
    {
        let gcd = self.0.clear_denominators().0.gcd(&self.1.clear_denominators().0);
        Poly::over(&gcd, gcd.lead())
    }

    #[cfg(feature = "numbers")]
    fn number_field(self, same: Same<R>) -> Poly<R>
    where
        R: Field,
    {
        if self.1.deg() < 2 {
            return self.field();
        }
        same.back(super::number_field::dense_gcd(same.view(self.0), same.view(self.1)))
    }

    #[cfg(feature = "ideals")]
    fn run_time_field(self) -> Poly<R>
    where
        R: crate::structure::specialize::RunTimeField,
    {
        let typed = self.typed::<crate::poly::Extension<crate::domain::Rational>>();
        typed.or_else(|| self.typed::<R::Fractions>()).unwrap_or_else(|| self.field())
    }
}

#[cfg(feature = "ideals")]
impl<R: crate::structure::specialize::RunTimeField> Gcd<'_, R> {
    /// The gcd under the type `T`, if the coefficients wrap that.
    fn typed<T: Field>(&self) -> Option<Poly<R>> {
        let model = self.0.lead();
        let context = model.typed::<T>()?.context();
        let inner = |c: &R| c.typed::<T>().expect("the ring has one type").clone();
        let gcd = self.0.map(&context, inner).gcd(&self.1.map(&context, inner));
        Some(gcd.map(&model.context(), |c| model.with_typed(c.clone())))
    }
}

impl<'a, R: GcdDomain> Gcd<'a, R> {
    /// The gcd of the contents times that of the primitive parts.
    fn apart_from_contents(&self, primitive_gcd: fn(&Poly<R>, &Poly<R>) -> Poly<R>) -> Poly<R> {
        let split = |f: &'a Poly<R>| match f.content() {
            c if c.is_one() => (c, Cow::Borrowed(f)),
            c => (c.clone(), Cow::Owned(f.exact_div_scalar(&c))),
        };
        let ((c, a), (d, b)) = (split(self.0), split(self.1));
        let (content, primitive) = (c.gcd(&d), primitive_gcd(&a, &b));
        if content.is_one() && primitive.lead().unit_part().is_one() {
            return primitive;
        }
        primitive.scale(&content).normalized()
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
        F::specialize(Bezout(self, other))
    }

    fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return self.inverse_vartime();
        }
        let rest = if self.len() < modulus.len() { self.clone() } else { self.remainder(modulus) };
        assert_same_ring(&self.context(), &modulus.context());
        if (1..=HALF_GCD_BASE).contains(&modulus.deg())
            && !F::characteristic(&self.context()).is_zero()
        {
            return Euclid::inverse(rest, modulus);
        }
        let (g, s, _) = rest.xgcd(modulus);
        g.is_one().then(|| s.remainder(modulus))
    }
}

/// The extended gcd of two non-zero polynomials.
struct Bezout<'a, F: Ring>(&'a Poly<F>, &'a Poly<F>);

impl<F: Field> Task<F> for Bezout<'_, F> {
    type Output = (Poly<F>, Poly<F>, Poly<F>);

    fn general(self) -> Self::Output {
        let Self(a, b) = self;
        let (g, s, t) = if a.len() < b.len() {
            let (g, t, s) = Euclid::extended(b, a);
            (g, s, t)
        } else {
            Euclid::extended(a, b)
        };
        let unit = g.lead().inverse_vartime().expect("the coefficients are a field");
        (g.scale(&unit), s.scale(&unit), t.scale(&unit))
    }

    fn rationals(self, same: Same<F>) -> Self::Output
    where
        F: FractionField,
    {
        let [a, b]: [&Poly<Rational>; 2] = [same.view(self.0), same.view(self.1)];
        let is_short =
            |c: &Rational| c.numerator().bits() + c.denominator().bits() < SHARED_GCD_BITS;
        if a.deg().min(b.deg()) < MODULAR_GCD
            && a.coefficients().iter().chain(b.coefficients()).all(is_short)
        {
            return self.general();
        }
        let g = a.gcd(b);
        let [s, t] = integer::bezout_cofactors(a, b, &g);
        same.back((g, s, t))
    }

    #[cfg(feature = "numbers")]
    fn number_field(self, same: Same<F>) -> Self::Output {
        same.back(super::number_field::xgcd(same.view(self.0), same.view(self.1)))
    }
}

euclidean_ops!([F: Field] Poly<F>);
