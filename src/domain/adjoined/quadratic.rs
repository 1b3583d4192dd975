//! A square root adjoined to a ring.

use core::cmp::Ordering;
use core::fmt;

use crate::ring_ops;
use crate::structure::format::{as_number, write_term};
use crate::structure::operators::{assert_same_ring, constants, conveniences};
use crate::structure::{Characteristic, CommutativeRing, Ring};

/// The ring `R[√D]` of the `a + b*√D`, for an integer `D` that is not a square.
///
/// | type | is |
/// |---|---|
/// | `Quadratic<R, D>` | a commutative ring |
/// | `Quadratic<Integer, D>` | an integral domain |
/// | `Quadratic<Integer, -1>`, `Quadratic<Integer, -2>` | Euclidean and factorial; no other negative `D` gives gcds |
/// | `Quadratic<Rational, D>` | a field |
///
/// For a finite field of this shape, use [`Tower`](crate::domain::Tower). The root prints as
/// `sqrt(D)`, or as `i`.
///
/// ```
/// use ringtower::{domain::Quadratic, prelude::*};
///
/// // Pell's equation: the powers of a unit are units.
/// let unit = Quadratic::<Integer, 2>::new(1, 1);
/// assert_eq!(unit.pow(4).to_string(), "17 + 12*sqrt(2)");
/// assert_eq!(unit.pow(4).norm(), Integer::ONE);
///
/// let golden = (1 + Quadratic::<Rational, 5>::generator()) / 2;
/// assert_eq!(1 / &golden, golden - 1);
/// ```
///
/// A square `D` fails the build, though not `cargo check`. Such a ring is a
/// [`FixedQuotient`](super::FixedQuotient).
///
/// ```compile_fail,E0080
/// let two = ringtower::domain::Quadratic::<ringtower::domain::Integer, 4>::generator();
/// ```
#[doc(alias("QuadraticField", "QuadExtField", "Fp2", "surd"))]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Quadratic<R, const D: i64>(R, R);

impl<R: CommutativeRing, const D: i64> Quadratic<R, D> {
    /// `a + b*√D`.
    ///
    /// # Panics
    /// If the two belong to different rings, as `+` does.
    #[track_caller]
    pub fn new(a: impl Into<R>, b: impl Into<R>) -> Self {
        let (a, b) = (a.into(), b.into());
        assert_same_ring(&a.context(), &b.context());
        Self::of(a, b)
    }

    #[inline]
    pub(super) fn of(a: R, b: R) -> Self {
        const { assert!(D < 0 || D.isqrt().pow(2) != D, "D is a square: use `FixedQuotient`") };
        Self(a, b)
    }

    /// `√D`.
    pub fn generator() -> Self
    where
        R: Ring<Context = ()>,
    {
        Self::generator_in(&())
    }

    /// `√D` over the ring with this context.
    pub fn generator_in(context: &R::Context) -> Self {
        Self::of(R::zero_in(context), R::one_in(context))
    }

    /// The `a` and `b` of `a + b*√D`.
    #[must_use]
    pub fn parts(&self) -> (&R, &R) {
        (&self.0, &self.1)
    }

    /// The `a` and `b` of `a + b*√D`.
    #[must_use]
    pub fn into_parts(self) -> (R, R) {
        (self.0, self.1)
    }

    /// `a - b*√D`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::domain::Quadratic;
    /// assert_eq!(Quadratic::<Integer, 2>::new(1, 1).conjugate().to_string(), "1 - sqrt(2)");
    /// ```
    pub fn conjugate(&self) -> Self {
        Self(self.0.clone(), -self.1.clone())
    }

    /// The product with the conjugate, `a^2 - D*b^2`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::domain::Quadratic;
    /// assert_eq!(Quadratic::<Integer, -5>::new(1, 1).norm(), Integer::from(6));
    /// ```
    #[must_use]
    pub fn norm(&self) -> R {
        self.0.square() - Self::times_radicand(self.1.square())
    }

    /// The sum with the conjugate, `2*a`.
    #[must_use]
    pub fn trace(&self) -> R {
        self.0.clone() + &self.0
    }

    #[inline]
    fn times_radicand(c: R) -> R {
        if D == -1 { -c } else { c.mul_int(D) }
    }

    fn root() -> impl fmt::Display {
        fmt::from_fn(|f| if D == -1 { f.write_str("i") } else { write!(f, "sqrt({D})") })
    }

    /// A letter where the coefficients have a root of this name already.
    #[cfg(feature = "polynomials")]
    fn name(context: &R::Context) -> impl fmt::Display {
        let (own, taken) = (alloc::format!("{}", Self::root()), R::symbols(context));
        let is_taken = taken.iter().any(|symbol| symbol.name == own);
        if is_taken { crate::structure::Symbol::unused_name(&taken, "jabc") } else { own }
    }

    #[cfg(not(feature = "polynomials"))]
    fn name(_: &R::Context) -> impl fmt::Display {
        Self::root()
    }
}

ring_ops! {
    impl[R: CommutativeRing, const D: i64] Quadratic<R, D>;
    add_assign(x, y) { x.0 += &y.0; x.1 += &y.1 }
    sub_assign(x, y) { x.0 -= &y.0; x.1 -= &y.1 }
    mul(x, y) {
        let a = x.0.mul_ref(&y.0) + Quadratic::<R, D>::times_radicand(x.1.mul_ref(&y.1));
        Quadratic(a, x.0.mul_ref(&y.1) + x.1.mul_ref(&y.0))
    }
    neg(x) { Quadratic(-x.0.clone(), -x.1.clone()) }
}
constants!([R: CommutativeRing<Context = ()>, const D: i64] Quadratic<R, D>);
conveniences!([R: CommutativeRing, const D: i64] Quadratic<R, D>);
#[cfg(feature = "polynomials")]
crate::text::from_str!([R: CommutativeRing<Context = ()>, const D: i64] Quadratic<R, D>);

impl<R: CommutativeRing, const D: i64> Ring for Quadratic<R, D> {
    type Context = R::Context;

    fn context(&self) -> R::Context {
        self.0.context()
    }

    fn zero_in(context: &R::Context) -> Self {
        R::zero_in(context).into()
    }

    fn one_in(context: &R::Context) -> Self {
        R::one_in(context).into()
    }

    fn characteristic(context: &R::Context) -> Characteristic {
        R::characteristic(context)
    }

    fn from_u64_in(n: u64, context: &R::Context) -> Self {
        R::from_u64_in(n, context).into()
    }

    #[cfg(feature = "polynomials")]
    fn from_integer_in(n: &crate::integer::Integer, context: &R::Context) -> Self {
        R::from_integer_in(n, context).into()
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        let parts = || self.0.listing_order(&other.0).then_with(|| self.1.listing_order(&other.1));
        self.norm().listing_order(&other.norm()).then_with(parts)
    }

    #[cfg(feature = "polynomials")]
    fn symbols(context: &R::Context) -> alloc::vec::Vec<crate::structure::Symbol<Self>> {
        use crate::structure::Symbol;
        let mut symbols = Symbol::lift(R::symbols(context), Self::from);
        let name = alloc::format!("{}", Self::name(context));
        symbols.push(Symbol::constant(&name, Self::generator_in(context)));
        symbols
    }
}

impl<R: CommutativeRing, const D: i64> CommutativeRing for Quadratic<R, D> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (Self(a, b), norm) = (self * divisor.conjugate(), divisor.norm());
        Some(Self(a.checked_div(&norm)?, b.checked_div(&norm)?))
    }

    fn is_nilpotent(&self) -> bool {
        self.trace().is_nilpotent() && self.norm().is_nilpotent()
    }
}

impl<R: CommutativeRing, const D: i64> From<R> for Quadratic<R, D> {
    fn from(a: R) -> Self {
        let b = R::zero_in(&a.context());
        Self::of(a, b)
    }
}

impl<R: CommutativeRing, const D: i64> From<(R, R)> for Quadratic<R, D> {
    #[track_caller]
    fn from((a, b): (R, R)) -> Self {
        Self::new(a, b)
    }
}

impl<R: CommutativeRing<Context = ()>, const D: i64> Default for Quadratic<R, D> {
    fn default() -> Self {
        Self::zero_in(&())
    }
}

impl<R: CommutativeRing, const D: i64> fmt::Display for Quadratic<R, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        as_number(f, &|f| {
            if !self.0.is_zero() || self.1.is_zero() {
                write_term(f, true, &self.0, None)?;
            }
            if !self.1.is_zero() {
                write_term(f, self.0.is_zero(), &self.1, Some(&Self::name(&self.context())))?;
            }
            Ok(())
        })
    }
}
