//! Integral, GCD and Euclidean domains.

use core::cmp::Ordering;

use super::specialize::Task;
use super::{CommutativeRing, euclid};
use crate::base::{Error, Result};

/// A commutative ring without zero divisors.
///
/// # Axioms
/// One is not zero; `a * b == 0` only if `a` or `b` is; and `(a * b).checked_div(b)` is `a` for
/// every non-zero `b`. See [`laws::integral_domain`](super::laws::integral_domain).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// let (f, g): (Poly<Integer>, Poly<Integer>) = ("x^2 - 1".parse()?, "x - 1".parse()?);
/// assert!(g.divides(&f));
/// assert_eq!(f.exact_div(&g).to_string(), "x + 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integral domain",
    label = "a product of non-zero elements may be zero here",
    note = "residues form a domain only for a prime modulus: use `Z<P>`, `Fp` or `ResidueField`"
)]
pub trait IntegralDomain: CommutativeRing {
    /// `self / divisor` where the division is known to be exact.
    ///
    /// # Panics
    /// If it is not; [`checked_div`](CommutativeRing::checked_div) does not.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(42).exact_div(&7.into()), Integer::from(6));
    /// ```
    #[doc(alias = "divexact")]
    #[track_caller]
    #[must_use]
    fn exact_div(&self, divisor: &Self) -> Self {
        self.checked_div(divisor).expect("the division is not exact")
    }

    /// Whether `multiple` is `self` times an element of the ring.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!(Gaussian::new(2, 1).divides(&5.into()));
    /// ```
    #[must_use]
    fn divides(&self, multiple: &Self) -> bool {
        multiple.is_zero() || multiple.checked_div(self).is_some()
    }

    /// Like `specialize`, but knows every field to be one. Sealed.
    #[doc(hidden)]
    #[inline]
    fn specialize_domain<T: Task<Self>>(task: T) -> T::Output {
        Self::specialize(task)
    }
}

/// An integral domain in which any two elements have a greatest common divisor.
///
/// # Axioms
/// `a.gcd(b)` divides both, every common divisor divides it, and it is normalized. Associates have
/// the same [`normalized`](Self::normalized) form, so gcds are unique values. See
/// [`laws::gcd_domain`](super::laws::gcd_domain).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// let (f, g): (Poly<Integer>, Poly<Integer>) = ("6 - 6x^2".parse()?, "4x + 4".parse()?);
/// assert_eq!(f.gcd(&g).to_string(), "2*x + 2");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a GCD domain",
    label = "greatest common divisors need not exist here",
    note = "polynomials have gcds exactly when their coefficients do (Gauss)"
)]
pub trait GcdDomain: IntegralDomain {
    /// The normalized greatest common divisor; zero only for two zeros. A Euclidean domain can
    /// answer with [`euclid::gcd`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-12).gcd(&18.into()), Integer::from(6));
    /// ```
    #[must_use]
    fn gcd(&self, other: &Self) -> Self;

    /// The unit `u` for which `self / u` is the canonical associate; one for zero. It is the sign
    /// of an integer, and the leading coefficient of a polynomial over a field.
    #[must_use]
    fn unit_part(&self) -> Self;

    /// The canonical associate.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Rational>::from([1, -2]).normalized().to_string(), "x - 1/2");
    /// ```
    #[must_use]
    fn normalized(&self) -> Self {
        let unit = self.unit_part();
        if unit.is_one() { self.clone() } else { self.exact_div(&unit) }
    }

    /// The normalized least common multiple.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(4).lcm(&6.into()), Integer::from(12));
    /// ```
    #[must_use]
    fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        (self.exact_div(&self.gcd(other)) * other).normalized()
    }

    /// Like `specialize_domain`, but knows a ring of polynomials to have gcds. Sealed.
    #[doc(hidden)]
    #[inline]
    fn specialize_gcd_domain<T: Task<Self>>(task: T) -> T::Output {
        Self::specialize_domain(task)
    }
}

/// An integral domain with division with remainder.
///
/// # Axioms
/// For `b != 0`, `a.div_rem(b)` is `(q, r)` with `a == q * b + r` and `r` smaller than `b`. Sizes
/// are well-ordered, with zero the least. The remainder is canonical: it depends only on the class
/// of `a` modulo `b`. See [`laws::euclidean_domain`](super::laws::euclidean_domain).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// let (a, b) = (Gaussian::new(11, 3), Gaussian::new(1, 8));
/// let (g, s, t) = a.xgcd(&b);
/// assert_eq!(s * a + t * b, g);
/// assert_eq!(g.norm(), Integer::from(5));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Euclidean domain",
    label = "there is no division with remainder here",
    note = "polynomials are Euclidean only in one variable over a field: in Z[x], gcd(2, x) = 1 is no combination of 2 and x",
    note = "`gcd` needs only a GCD domain; for Bézout coefficients pass to `Rational` coefficients"
)]
pub trait EuclideanDomain: GcdDomain {
    /// The quotient and the canonical remainder.
    ///
    /// # Panics
    /// If the divisor is zero; [`checked_div_rem`](Self::checked_div_rem) does not.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Rational>::x();
    /// assert_eq!((x.pow(2) + 1).div_rem(&(&x - 1)), (x + 1, 2.into()));
    /// ```
    #[doc(alias("divrem", "quo_rem", "divmod"))]
    #[must_use]
    #[track_caller]
    fn div_rem(&self, divisor: &Self) -> (Self, Self);

    /// Compares Euclidean sizes: absolute values, degrees or norms.
    fn cmp_size(&self, other: &Self) -> Ordering;

    /// The quotient and the remainder, or why there are none.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::Error;
    /// assert_eq!(Integer::ONE.checked_div_rem(&0.into()), Err(Error::DivisionByZero));
    /// ```
    fn checked_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if self.context() != divisor.context() {
            Err(Error::ContextMismatch)
        } else if divisor.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(self.div_rem(divisor))
        }
    }

    /// The canonical remainder. Panics as [`div_rem`](Self::div_rem) does.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-7).remainder(&3.into()), Integer::from(2));
    /// ```
    #[must_use]
    #[track_caller]
    fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// `(g, s, t)` with `g == s * self + t * other` the normalized gcd.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let (g, s, t) = Integer::from(13).xgcd(&11.into());
    /// assert_eq!(13 * s + 11 * t, g);
    /// ```
    #[doc(alias("egcd", "gcdext", "extended_gcd"))]
    #[must_use]
    fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        euclid::extended(self, other)
    }

    /// The reduced inverse modulo `modulus`, if the two are coprime.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(3).inverse_mod(&10.into()), Some(7.into()));
    /// ```
    #[doc(alias("invmod", "modinv"))]
    #[must_use]
    fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return self.inverse_vartime();
        }
        let (g, s, _) = self.remainder(modulus).xgcd(modulus);
        g.is_one().then(|| s.remainder(modulus))
    }
}
