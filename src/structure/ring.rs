//! Rings and commutative rings.

#[cfg(feature = "polynomials")]
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt::{Debug, Display};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

#[cfg(feature = "polynomials")]
use super::Symbol;
use super::specialize::Task;
use super::{Characteristic, ProductShape, bulk};
use crate::base::{Error, Result};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;

/// A ring with identity.
///
/// # Axioms
/// Addition is associative and commutative, with identity `zero_in` and inverses `-a`.
/// Multiplication is associative with identity `one_in`, and distributes over addition on both
/// sides. Equal elements compare equal. [`laws::ring`](super::laws::ring) checks all this.
///
/// # Contexts
/// The [`Context`](Ring::Context) holds what the type does not say about the ring, such as a
/// run-time modulus. Where it is `()`, the library's types also have num-traits' `Zero` and `One`.
/// Operators panic on operands of different contexts; the `try_` methods return an error.
///
/// # Constants
/// The library's types take `i64` on either side of their operators: `2 * &x + 1`. It stands for the
/// sum of so many ones, so in characteristic 2 it is a parity. Generic code writes
/// [`x.int_like(1)`](Ring::int_like), [`x.mul_int(2)`](Ring::mul_int) and [`x.add_int(1)`](Ring::add_int),
/// or [`R::int(1)`](Ring::int) under `R: Ring<Context = ()>`.
///
/// # Implementing
/// Write the four required methods, and get the operators from [`ring_ops!`](crate::ring_ops). The
/// slice methods are where algorithms spend their time: their defaults are generic, and a type may
/// override them with faster code that gives the same values. They panic on unequal lengths.
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// fn commutator<R: Ring>(a: &R, b: &R) -> R {
///     a.mul_ref(b) - b.mul_ref(a)
/// }
/// assert!(commutator(&Z::<7>::new(3), &Z::new(4)).is_zero());
/// let a: FixedMatrix<Z<7>, 2, 2> = "[[0, 1], [0, 0]]".parse()?;
/// assert_eq!(commutator(&a, &a.transpose()).to_string(), "[[1, 0], [0, 6]]");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring",
    note = "machine integers overflow and floats round: use `Integer`, `Rational` or `Z<P>`"
)]
pub trait Ring:
    'static
    + Clone
    + Eq
    + Debug
    + Display
    + Send
    + Sync
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
{
    /// What identifies the ring at run time; `()` if the type says it all. Cheap to clone.
    type Context: 'static + Clone + Eq + Debug + Send + Sync;

    /// The ring that this element belongs to.
    #[must_use]
    fn context(&self) -> Self::Context;

    /// The identity of addition.
    fn zero_in(context: &Self::Context) -> Self;

    /// The identity of multiplication.
    fn one_in(context: &Self::Context) -> Self;

    /// The additive order of one, or zero if that is infinite.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::characteristic(&()).to_u64(), Some(3));
    /// ```
    fn characteristic(context: &Self::Context) -> Characteristic;

    /// Whether this is zero.
    #[must_use]
    fn is_zero(&self) -> bool {
        *self == Self::zero_in(&self.context())
    }

    /// Whether this is one.
    #[must_use]
    fn is_one(&self) -> bool {
        *self == Self::one_in(&self.context())
    }

    /// The image of `n` in the ring.
    fn from_u64_in(n: u64, context: &Self::Context) -> Self {
        let one = Self::one_in(context);
        (0..u64::BITS - n.leading_zeros()).rev().fold(Self::zero_in(context), |sum, bit| {
            let double = sum.clone() + sum;
            if n >> bit & 1 == 1 { double + &one } else { double }
        })
    }

    /// The image of `n` in the ring.
    fn from_i64_in(n: i64, context: &Self::Context) -> Self {
        let magnitude = Self::from_u64_in(n.unsigned_abs(), context);
        if n < 0 { -magnitude } else { magnitude }
    }

    /// The image of `n` in the ring.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Fp::from_integer_in(&Integer::from(-1), &Fp::field(7)?).value(), 6);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[cfg(feature = "polynomials")]
    fn from_integer_in(n: &Integer, context: &Self::Context) -> Self {
        let magnitude = bulk::from_words::<Self>(&n.words(), context);
        if n.is_negative() { -magnitude } else { magnitude }
    }

    /// The integer `n`, in a ring that its type determines.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// fn harmonic<F: Field<Context = ()>>(n: i64) -> F {
    ///     F::sum_in((1..=n).map(|k| F::int(1) / F::int(k)), &())
    /// }
    /// assert_eq!(harmonic::<Rational>(4), Rational::from((25, 12)));
    /// assert!(harmonic::<Z<5>>(4).is_zero());
    /// ```
    #[doc(alias("one", "zero", "from_int", "set_si"))]
    #[inline]
    #[must_use]
    fn int(n: i64) -> Self
    where
        Self: Ring<Context = ()>,
    {
        Self::from_i64_in(n, &())
    }

    /// The integer `n`, in the ring of this element.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// fn newton_step<F: Field>(x: &F, a: &F) -> F {
    ///     (a.clone() / x + x) / x.int_like(2)
    /// }
    /// assert_eq!(newton_step(&Rational::from(1), &Rational::from(2)), Rational::from((3, 2)));
    /// ```
    #[doc(alias("zero_like", "one_like", "parent"))]
    #[inline]
    #[must_use]
    fn int_like(&self, n: i64) -> Self {
        Self::from_i64_in(n, &self.context())
    }

    /// `self + n`, for generic code. The library's own types also take `+ n`.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// fn chebyshev<R: Ring>(x: &R) -> R {
    ///     x.square().mul_int(2).add_int(-1)
    /// }
    /// assert_eq!(chebyshev(&Poly::<Integer>::x()).to_string(), "2*x^2 - 1");
    /// ```
    #[doc(alias = "add_si")]
    #[inline]
    #[must_use]
    fn add_int(&self, n: i64) -> Self {
        self.int_like(n) + self
    }

    /// `self * n`, for generic code, as in the example of [`add_int`](Self::add_int).
    #[doc(alias("mul_si", "double"))]
    #[inline]
    #[must_use]
    fn mul_int(&self, n: i64) -> Self {
        self.int_like(n) * self
    }

    /// The sum of elements or of references to them; zero if there are none.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// fn vieta<R: Ring>(roots: &[R; 3]) -> (R, R) {
    ///     let ring = roots[0].context();
    ///     (R::sum_in(roots, &ring), R::product_in(roots, &ring))
    /// }
    /// assert_eq!(vieta(&[2, 3, 4].map(Integer::from)), (9.into(), 24.into()));
    /// ```
    #[must_use]
    fn sum_in(terms: impl IntoIterator<Item: Borrow<Self>>, context: &Self::Context) -> Self {
        terms.into_iter().fold(Self::zero_in(context), |sum, term| sum + term.borrow())
    }

    /// The product from left to right, taken as in [`sum_in`](Self::sum_in); one if there is no factor.
    #[doc(alias = "prod")]
    #[must_use]
    fn product_in(factors: impl IntoIterator<Item: Borrow<Self>>, context: &Self::Context) -> Self {
        factors.into_iter().fold(Self::one_in(context), |product, factor| product * factor.borrow())
    }

    /// `self * other`, consuming neither.
    #[inline]
    #[must_use]
    fn mul_ref(&self, other: &Self) -> Self {
        self.clone() * other
    }

    /// `self * self`.
    #[inline]
    #[must_use]
    fn square(&self) -> Self {
        self.mul_ref(self)
    }

    /// `self += a * b`.
    #[inline]
    fn add_mul(&mut self, a: &Self, b: &Self) {
        *self += a.mul_ref(b);
    }

    /// `self -= a * b`.
    #[inline]
    fn sub_mul(&mut self, a: &Self, b: &Self) {
        *self -= a.mul_ref(b);
    }

    /// `self^exponent`, with `0^0 = 1`. In the compile-time fields it takes constant time, and
    /// [`pow_vartime`](Self::pow_vartime) is faster for a small exponent.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(2).pow(10), Integer::from(1024));
    /// ```
    #[must_use]
    fn pow(&self, exponent: u64) -> Self {
        self.pow_vartime(&[exponent])
    }

    /// The power whose exponent has these digits in base 2^64, least first. The time depends on the
    /// exponent.
    #[must_use]
    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        bulk::power(self, exponent, 0, Self::square, Self::mul_ref)
            .unwrap_or_else(|| Self::one_in(&self.context()))
    }

    /// `self + other`, or [`Error::ContextMismatch`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::Error;
    /// let (a, b) = (Fp::new(1, &Fp::field(5)?), Fp::new(1, &Fp::field(7)?));
    /// assert_eq!(a.try_add(&b), Err(Error::ContextMismatch));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn try_add(&self, other: &Self) -> Result<Self> {
        same_context(self, other).map(|()| self.clone() + other)
    }

    /// `self - other`, or [`Error::ContextMismatch`].
    fn try_sub(&self, other: &Self) -> Result<Self> {
        same_context(self, other).map(|()| self.clone() - other)
    }

    /// `self * other`, or [`Error::ContextMismatch`].
    fn try_mul(&self, other: &Self) -> Result<Self> {
        same_context(self, other).map(|()| self.mul_ref(other))
    }

    /// The order in which factors and roots are listed. It need not respect the operations.
    fn listing_order(&self, _other: &Self) -> Ordering {
        Ordering::Equal
    }

    /// The named elements that `Display` prints and the parser reads, such as `i` or `x`.
    #[cfg(feature = "polynomials")]
    fn symbols(_context: &Self::Context) -> Vec<Symbol<Self>> {
        Vec::new()
    }

    /// The sum of the `a[i]`.
    fn sum_slice(a: &[Self], context: &Self::Context) -> Self {
        a.iter().fold(Self::zero_in(context), |sum, term| sum + term)
    }

    /// The sum of the `a[i] * b[i]`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::dot(&[1, 2].map(Z::new), &[3, 4].map(Z::new), &()), Z::new(4));
    /// ```
    #[doc(alias("sum_of_products", "inner_product"))]
    fn dot(a: &[Self], b: &[Self], context: &Self::Context) -> Self {
        let mut sum = Self::zero_in(context);
        bulk::pairs(a, b).for_each(|(a, b)| sum.add_mul(a, b));
        sum
    }

    /// `y[i] += c * x[i]`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut y = [1, 2].map(Z::<7>::new);
    /// Z::axpy(&mut y, &Z::new(2), &[3, 4].map(Z::new));
    /// assert_eq!(y, [0, 3].map(Z::new));
    /// ```
    #[doc(alias = "scalar_addmul")]
    fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
        bulk::pairs_mut(y, x).for_each(|(y, x)| y.add_mul(c, x));
    }

    /// `y[i] *= c`.
    fn scale_slice(y: &mut [Self], c: &Self) {
        y.iter_mut().for_each(|y| *y *= c);
    }

    /// `y[i] += x[i]`.
    fn add_slices(y: &mut [Self], x: &[Self]) {
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y += x);
    }

    /// `y[i] -= x[i]`.
    fn sub_slices(y: &mut [Self], x: &[Self]) {
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y -= x);
    }

    /// `y[i] *= x[i]`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let mut y = [1, 2].map(Z::<7>::new);
    /// Z::mul_slices(&mut y, &[3, 4].map(Z::new));
    /// assert_eq!(y, [3, 1].map(Z::new));
    /// ```
    fn mul_slices(y: &mut [Self], x: &[Self]) {
        bulk::pairs_mut(y, x).for_each(|(y, x)| *y *= x);
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two polynomials; none if either
    /// slice is empty.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::convolve(&[Z::ONE; 2], &[Z::ONE; 2]), [1, 2, 1].map(Z::new));
    /// ```
    #[cfg(feature = "polynomials")]
    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        bulk::karatsuba(a, b)
    }

    /// `c += a * b` for matrices stored by rows.
    fn add_matrix_product(c: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        bulk::matrix_product_by_rows(c, a, b, shape);
    }

    /// Runs the most special case of `task` that applies to this type. Sealed.
    #[doc(hidden)]
    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.general()
    }
}

/// A ring whose multiplication commutes.
///
/// # Axioms
/// `a * b == b * a`. See [`laws::commutative_ring`](super::laws::commutative_ring).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// assert_eq!(Zn::<12>::new(5).inverse(), Some(Zn::new(5)));
/// assert!(Zn::<12>::new(6).is_nilpotent() && !Zn::<12>::new(4).is_unit());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a commutative ring",
    note = "this needs `a * b == b * a`, which fails for matrices and for operators"
)]
pub trait CommutativeRing: Ring {
    /// The only `q` with `q * divisor == self`.
    ///
    /// In an integral domain, `None` means that there is none or that the divisor is zero. Other
    /// rings need only find the quotient where the divisor is a unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(6).checked_div(&3.into()), Some(2.into()));
    /// assert_eq!(Integer::from(6).checked_div(&4.into()), None);
    /// ```
    #[must_use]
    fn checked_div(&self, divisor: &Self) -> Option<Self>;

    /// The multiplicative inverse, if there is one.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(3).inverse(), Some(Z::new(5)));
    /// assert_eq!(Integer::from(2).inverse(), None);
    /// ```
    #[doc(alias("inv", "invert"))]
    #[must_use]
    fn inverse(&self) -> Option<Self> {
        Self::one_in(&self.context()).checked_div(self)
    }

    /// [`inverse`](Self::inverse) by a method whose time may depend on the value.
    #[inline]
    #[must_use]
    fn inverse_vartime(&self) -> Option<Self> {
        self.inverse()
    }

    /// Whether this has an inverse.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!(Gaussian::new(0, 1).is_unit() && !Gaussian::new(1, 1).is_unit());
    /// ```
    #[must_use]
    fn is_unit(&self) -> bool {
        self.inverse_vartime().is_some()
    }

    /// Whether some power of this is zero. A ring with non-zero nilpotents must override this: the
    /// units among its polynomials depend on it.
    #[must_use]
    fn is_nilpotent(&self) -> bool {
        self.is_zero()
    }

    /// `self^exponent`; `None` for a negative power of a non-unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::from(2).pow_integer(&(-3).into()), Some((1, 8).into()));
    /// ```
    #[cfg(feature = "polynomials")]
    #[must_use]
    fn pow_integer(&self, exponent: &Integer) -> Option<Self> {
        let base = if exponent.is_negative() { &self.inverse()? } else { self };
        Some(base.pow_vartime(&exponent.words()))
    }
}

fn same_context<R: Ring>(a: &R, b: &R) -> Result<()> {
    if a.context() == b.context() { Ok(()) } else { Err(Error::ContextMismatch) }
}
