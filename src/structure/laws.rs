//! Checks of each trait's axioms on sample elements, for any type.
//!
//! Each function also checks the traits below its own, on all pairs and triples of the samples, so
//! about ten samples are right. Include zero, one and whatever is special to the type.
//!
//! ```
//! use ringtower::{laws, prelude::*};
//!
//! assert_eq!(laws::finite_field(&[0, 1, 2, 5, 6].map(Z::<7>::new)), Ok(()));
//! ```

use core::fmt;

#[cfg(feature = "polynomials")]
use super::FactorialRing;
use super::{
    CommutativeRing, DifferentialRing, EuclideanDomain, Field, FiniteField, GcdDomain, Group,
    Homomorphism, IntegralDomain, Module, ProductShape, Ring, bulk,
};

/// A law that fails, and the samples on which it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The law, as a formula or in words.
    pub law: &'static str,
    /// The indices of the samples that stand for `a`, `b` and `c` in it.
    pub samples: [usize; 3],
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law `{}` fails on the samples {:?}", self.law, self.samples)
    }
}

impl core::error::Error for Violation {}

/// Checks a law with `N` variables on every choice of samples.
fn law<T, const N: usize>(
    law: &'static str,
    samples: &[T],
    holds: impl Fn([&T; N]) -> bool,
) -> Result<(), Violation> {
    let n = samples.len();
    if n == 0 {
        return Err(Violation { law: "there is a sample", samples: [0; 3] });
    }
    (0..n.pow(N as u32))
        .map(|k| [k % n, k / n % n, k / n / n])
        .find(|indices| !holds(core::array::from_fn(|i| &samples[indices[i]])))
        .map_or(Ok(()), |samples| Err(Violation { law, samples }))
}

fn sum<R: Ring>(a: &R, b: &R) -> R {
    a.clone() + b
}

/// The axioms of [`Ring`], and that overridden methods agree with the operators.
pub fn ring<R: Ring>(s: &[R]) -> Result<(), Violation> {
    let zero = |a: &R| R::zero_in(&a.context());
    let one = |a: &R| R::one_in(&a.context());
    law("a + 0 = a", s, |[a]| zero(a) + a == *a)?;
    law("a + (-a) = 0", s, |[a]| -a.clone() + a == zero(a))?;
    law("1 * a = a = a * 1", s, |[a]| one(a) * a == *a && a.clone() * one(a) == *a)?;
    law("a + b = b + a", s, |[a, b]| sum(a, b) == sum(b, a))?;
    law("a - b = a + (-b)", s, |[a, b]| a.clone() - b == -b.clone() + a)?;
    law("(a + b) + c = a + (b + c)", s, |[a, b, c]| sum(a, b) + c == sum(a, &sum(b, c)))?;
    law("(a * b) * c = a * (b * c)", s, |[a, b, c]| a.clone() * b * c == a.clone() * b.mul_ref(c))?;
    law("a * (b + c) = a * b + a * c", s, |[a, b, c]| {
        a.clone() * sum(b, c) == a.mul_ref(b) + a.mul_ref(c)
    })?;
    law("(a + b) * c = a * c + b * c", s, |[a, b, c]| {
        sum(a, b) * c == a.mul_ref(c) + b.mul_ref(c)
    })?;
    law("is_zero and is_one agree with ==", s, |[a]| {
        a.is_zero() == (*a == zero(a)) && a.is_one() == (*a == one(a))
    })?;
    law("-3 * a = -(a + a + a)", s, |[a]| {
        R::from_i64_in(-3, &a.context()) * a == -(sum(a, a) + a)
    })?;
    law("a^3 = a * a * a", s, |[a]| a.pow(3) == a.clone() * a * a && a.square() == a.clone() * a)?;
    law("characteristic * 1 = 0", s, |[a]| {
        let context = a.context();
        R::characteristic(&context).with_words(|n| bulk::from_words::<R>(n, &context)).is_zero()
    })?;
    law("the slice methods agree with the operators", s, |[a, b, c]| slice_methods_agree(a, b, c))
}

fn slice_methods_agree<R: Ring>(a: &R, b: &R, c: &R) -> bool {
    let (x, y) = ([a.clone(), b.clone()], [b.clone(), c.clone()]);
    let after = |step: &dyn Fn(&mut [R])| {
        let mut copy = y.clone();
        step(&mut copy);
        copy
    };
    let axpy = [c.mul_ref(a) + b, c.mul_ref(b) + c];
    #[cfg(feature = "polynomials")]
    if R::convolve(&x, &y) != [a.mul_ref(b), a.mul_ref(c) + b.square(), b.mul_ref(c)] {
        return false;
    }
    R::dot(&x, &y, &a.context()) == a.mul_ref(b) + b.mul_ref(c)
        && R::sum_slice(&x, &a.context()) == sum(a, b)
        && after(&|y| R::axpy(y, c, &x)) == axpy
        && after(&|y| R::scale_slice(y, a)) == [b.mul_ref(a), c.mul_ref(a)]
        && after(&|y| R::add_slices(y, &x)) == [sum(b, a), sum(c, b)]
        && after(&|y| R::sub_slices(y, &x)) == [b.clone() - a, c.clone() - b]
        && after(&|y| R::mul_slices(y, &x)) == [b.mul_ref(a), c.mul_ref(b)]
        && after(&|out| R::add_matrix_product(out, &y[1..], &x, ProductShape::new(1, 1, 2))) == axpy
}

/// The axioms of [`CommutativeRing`].
pub fn commutative_ring<R: CommutativeRing>(s: &[R]) -> Result<(), Violation> {
    ring(s)?;
    law("a * b = b * a", s, |[a, b]| a.mul_ref(b) == b.mul_ref(a))?;
    law("(a / b) * b = a", s, |[a, b]| a.checked_div(b).is_none_or(|q| q * b == *a))?;
    law("a * inverse(a) = 1", s, |[a]| {
        let inverse = a.inverse();
        inverse == a.inverse_vartime()
            && inverse.is_some() == a.is_unit()
            && inverse.is_none_or(|inverse| (inverse * a).is_one())
    })?;
    law("a * b = 1 makes a a unit", s, |[a, b]| !a.mul_ref(b).is_one() || a.is_unit())?;
    law("a^4 = 0 makes a nilpotent", s, |[a]| !a.pow(4).is_zero() || a.is_nilpotent())
}

/// The axioms of [`IntegralDomain`].
pub fn integral_domain<R: IntegralDomain>(s: &[R]) -> Result<(), Violation> {
    commutative_ring(s)?;
    law("1 != 0", s, |[a]| !R::one_in(&a.context()).is_zero())?;
    law("a * b = 0 only if a = 0 or b = 0", s, |[a, b]| {
        a.is_zero() || b.is_zero() || !a.mul_ref(b).is_zero()
    })?;
    law("(a * b) / b = a unless b = 0", s, |[a, b]| {
        a.mul_ref(b).checked_div(b).as_ref() == (!b.is_zero()).then_some(a)
    })
}

/// The axioms of [`GcdDomain`].
pub fn gcd_domain<R: GcdDomain>(s: &[R]) -> Result<(), Violation> {
    integral_domain(s)?;
    law("a = unit_part(a) * normalized(a)", s, |[a]| {
        a.unit_part().is_unit() && a.unit_part() * a.normalized() == *a
    })?;
    law("associates have one normal form", s, |[a, b]| {
        (b.unit_part() * a).normalized() == a.normalized()
    })?;
    law("gcd(a, b) is normalized and divides a and b", s, |[a, b]| {
        let g = a.gcd(b);
        g == g.normalized() && g.divides(a) && g.divides(b)
    })?;
    law("gcd(a * c, b * c) = gcd(a, b) * c up to a unit", s, |[a, b, c]| {
        a.mul_ref(c).gcd(&b.mul_ref(c)) == (a.gcd(b) * c).normalized()
    })?;
    law("gcd(a, b) * lcm(a, b) = a * b up to a unit", s, |[a, b]| {
        (a.gcd(b) * a.lcm(b)).normalized() == a.mul_ref(b).normalized()
    })
}

/// The axioms of [`EuclideanDomain`].
pub fn euclidean_domain<R: EuclideanDomain>(s: &[R]) -> Result<(), Violation> {
    gcd_domain(s)?;
    law("a = q * b + r with r smaller than b", s, |[a, b]| {
        a.checked_div_rem(b).map_or(b.is_zero(), |(q, r)| q * b + &r == *a && r.cmp_size(b).is_lt())
    })?;
    law("(a + c * b) mod b = a mod b", s, |[a, b, c]| {
        b.is_zero() || (c.mul_ref(b) + a).remainder(b) == a.remainder(b)
    })?;
    law("gcd(a, b) = s * a + t * b", s, |[a, b]| {
        let (g, s, t) = a.xgcd(b);
        g == a.gcd(b) && g == s * a + t * b
    })
}

/// The axioms of [`FactorialRing`].
#[cfg(feature = "polynomials")]
pub fn factorial_ring<R: FactorialRing>(s: &[R]) -> Result<(), Violation> {
    gcd_domain(s)?;
    let length = |a: &R| a.factor().map(|f| f.factors().iter().map(|(_, k)| k).sum::<usize>()).ok();
    law("a is a unit times normalized irreducibles", s, |[a]| {
        a.factor().map_or(a.is_zero(), |f| {
            let is_prime = |p: &R| *p == p.normalized() && p.is_irreducible() == Ok(true);
            f.product() == *a && f.unit().is_unit() && f.factors().iter().all(|(p, _)| is_prime(p))
        })
    })?;
    law("a * b has the factors of a and of b", s, |[a, b]| {
        length(&a.mul_ref(b)) == length(a).zip(length(b)).map(|(m, n)| m + n)
    })
}

/// The axioms of [`Field`].
pub fn field<F: Field>(s: &[F]) -> Result<(), Violation> {
    law("every a but 0 is a unit", s, |[a]| a.is_zero() != a.is_unit())?;
    euclidean_domain(s)?;
    law("a / b * b = a", s, |[a, b]| b.is_zero() || a.clone() / b * b == *a)
}

/// The axioms of [`FiniteField`].
pub fn finite_field<F: FiniteField>(s: &[F]) -> Result<(), Violation> {
    field(s)?;
    law("frobenius(a) = a^p", s, |[a]| {
        a.frobenius() == F::characteristic(&a.context()).with_words(|p| a.pow_vartime(p))
    })?;
    law("a^(p^n) = a", s, |[a]| a.frobenius_inverse().frobenius() == *a)?;
    law("basis(0) = 1", s, |[a]| F::basis(0, &a.context()).is_one())?;
    law("sqrt(a^2) is a or -a", s, |[a]| a.square().sqrt().is_some_and(|r| r == *a || -r == *a))?;
    law("a has a root exactly if it is a square", s, |[a]| {
        a.sqrt().map(|root| root.square()).as_ref() == a.is_square().then_some(a)
    })
}

/// The axioms of [`DifferentialRing`].
pub fn differential_ring<R: DifferentialRing>(s: &[R]) -> Result<(), Violation> {
    commutative_ring(s)?;
    let all = |a: &R| 0..R::derivations(&a.context());
    law("D(a + b) = D(a) + D(b)", s, |[a, b]| {
        all(a).all(|i| sum(a, b).derive(i) == a.derive(i) + b.derive(i))
    })?;
    law("D(a * b) = D(a) * b + a * D(b)", s, |[a, b]| {
        all(a).all(|i| a.mul_ref(b).derive(i) == a.derive(i) * b + b.derive(i) * a)
    })?;
    law("the derivations commute", s, |[a]| {
        all(a).all(|i| (0..i).all(|j| a.derive(i).derive(j) == a.derive(j).derive(i)))
    })
}

/// The axioms of [`Group`].
pub fn group<G: Group>(s: &[G]) -> Result<(), Violation> {
    law("1 * a = a = a * 1", s, |[a]| {
        let identity = G::identity_in(&a.context());
        identity.compose(a) == *a && a.compose(&identity) == *a
    })?;
    law("a * inverse(a) = 1", s, |[a]| a.compose(&a.inverted()).is_identity())?;
    law("(a * b) * c = a * (b * c)", s, |[a, b, c]| {
        a.compose(b).compose(c) == a.compose(&b.compose(c))
    })
}

/// The axioms of [`Module`]. A violation counts the samples among the vectors.
pub fn module<M: Module>(scalars: &[M::Scalar], s: &[M]) -> Result<(), Violation> {
    ring(scalars)?;
    law("(a + b) + c = a + (c + b)", s, |[a, b, c]| a.clone() + b + c == c.clone() + b + a)?;
    law("a + b - b = a = a + b + (-b)", s, |[a, b]| {
        a.clone() + b - b == *a && -b.clone() + a + b == *a
    })?;
    law("1 a = a", s, |[a]| a.scaled(&M::Scalar::one_in(&scalars[0].context())) == *a)?;
    law("r (a + b) = r a + r b", s, |[a, b]| {
        scalars.iter().all(|r| (a.clone() + b).scaled(r) == a.scaled(r) + &b.scaled(r))
    })?;
    law("(r + t) a = r a + t a and (r * t) a = r (t a)", s, |[a]| {
        let holds = |[r, t]: [&M::Scalar; 2]| {
            a.scaled(&sum(r, t)) == a.scaled(r) + &a.scaled(t)
                && a.scaled(&r.mul_ref(t)) == a.scaled(t).scaled(r)
        };
        law("", scalars, holds).is_ok()
    })
}

/// The axioms of [`Homomorphism`].
pub fn homomorphism<H: Homomorphism>(f: &H, s: &[H::Domain]) -> Result<(), Violation> {
    law("f(1) = 1", s, |[a]| {
        f.apply(&H::Domain::one_in(&a.context())) == H::Codomain::one_in(&f.codomain())
    })?;
    law("f(a + b) = f(a) + f(b)", s, |[a, b]| f.apply(&sum(a, b)) == f.apply(a) + f.apply(b))?;
    law("f(a * b) = f(a) * f(b)", s, |[a, b]| f.apply(&a.mul_ref(b)) == f.apply(a) * f.apply(b))
}
