//! Fields, finite fields, and the theorem that a field is a Euclidean domain.

use core::cmp::Ordering;
use core::ops::{Div, DivAssign};

use super::specialize::{KnownField, Task};
use super::{CommutativeRing, EuclideanDomain, GcdDomain, IntegralDomain, Ring, bulk, sqrt};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;

/// A commutative ring in which every non-zero element is a unit.
///
/// # Axioms
/// One is not zero, and `a / b * b == a` for every non-zero `b`. See
/// [`laws::field`](super::laws::field). `/` panics on a zero divisor;
/// [`checked_div`](CommutativeRing::checked_div) does not.
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// fn mean<F: Field>(a: F, b: F) -> Option<F> {
///     (a + &b).checked_div(&b.int_like(2))
/// }
/// assert_eq!(mean(Z::<7>::new(1), Z::new(2)), Some(Z::new(5)));
/// assert_eq!(mean(Z::<2>::new(0), Z::new(1)), None);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    label = "not every non-zero element has an inverse here",
    note = "`Fraction<R>` is the field of fractions of a domain, and `Z<P>` the field of a prime"
)]
pub trait Field:
    EuclideanDomain
    + Div<Output = Self>
    + DivAssign
    + for<'a> Div<&'a Self, Output = Self>
    + for<'a> DivAssign<&'a Self>
{
}

/// A field of `p^n` elements.
///
/// # Axioms
/// The characteristic `p` is prime, and the `n = degree` elements `basis(i)` are a basis over the
/// prime field. See [`laws::finite_field`](super::laws::finite_field).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// type F = GF<3, 2>;
/// assert_eq!(F::order(&()), Integer::from(9));
/// assert_eq!(F::elements(&()).filter(F::is_square).count(), 5);
/// assert_eq!(F::generator().frobenius(), F::generator().pow(3));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a finite field",
    note = "`Z<P>`, `GF<P, N>`, `GF2<N>`, `Fp`, `BigFp` and their extensions are"
)]
pub trait FiniteField: Field {
    /// The dimension `n` over the prime field.
    fn degree(context: &Self::Context) -> usize;

    /// Element `index` of a basis over the prime field. Element 0 is one.
    ///
    /// # Panics
    /// Like a slice, unless the index is below the [`degree`](Self::degree).
    #[track_caller]
    fn basis(index: usize, context: &Self::Context) -> Self;

    /// The number of elements.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::order(&()), Integer::from(9));
    /// ```
    #[doc(alias = "cardinality")]
    #[cfg(feature = "polynomials")]
    fn order(context: &Self::Context) -> Integer {
        Self::characteristic(context).to_integer().power(Self::degree(context))
    }

    /// An element made from random words, within 2^-64 of uniform in each coordinate.
    fn sample(context: &Self::Context, random: &mut dyn FnMut() -> u64) -> Self {
        let words = Self::characteristic(context).with_words(<[u64]>::len) + 1;
        let radix = bulk::from_words::<Self>(&[0, 1], context);
        (0..Self::degree(context)).fold(Self::zero_in(context), |sum, index| {
            let coordinate = (0..words).fold(Self::zero_in(context), |value, _| {
                value * &radix + Self::from_u64_in(random(), context)
            });
            sum + coordinate * Self::basis(index, context)
        })
    }

    /// All the elements, counting in base `p` with the coordinate of `basis(0)` as the last digit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::elements(&()).filter(Z::is_square).count(), 4);
    /// ```
    fn elements(context: &Self::Context) -> impl Iterator<Item = Self> + use<Self> {
        let (context, degree) = (context.clone(), Self::degree(context));
        let p = Self::characteristic(&context).to_u64().unwrap_or(u64::MAX);
        (0..p.checked_pow(degree as u32).unwrap_or(u64::MAX)).map(move |index| {
            let quotients = core::iter::successors(Some(index), |rest| Some(rest / p))
                .take_while(|&rest| rest > 0);
            let terms = quotients
                .enumerate()
                .map(|(i, rest)| Self::from_u64_in(rest % p, &context) * Self::basis(i, &context));
            terms.fold(Self::zero_in(&context), |sum, term| sum + term)
        })
    }

    /// `self^p`, which generates the field's automorphisms.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = GF::<3, 2>::generator();
    /// assert_eq!(a.frobenius(), a.pow(3));
    /// ```
    #[doc(alias = "frobenius_map")]
    #[must_use]
    fn frobenius(&self) -> Self {
        let context = self.context();
        if Self::degree(&context) == 1 {
            return self.clone();
        }
        Self::characteristic(&context).with_words(|p| self.pow_vartime(p))
    }

    /// The only `p`-th root.
    #[must_use]
    fn frobenius_inverse(&self) -> Self {
        (1..Self::degree(&self.context())).fold(self.clone(), |x, _| x.frobenius())
    }

    /// Whether this has a square root.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!(Z::<7>::new(2).is_square() && !Z::<7>::new(3).is_square());
    /// ```
    #[must_use]
    fn is_square(&self) -> bool {
        sqrt::is_square(self)
    }

    /// A square root, if there is one; the other is its negative.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Z::<7>::new(2).sqrt().map(|root| root * root), Some(Z::new(2)));
    /// assert_eq!(Z::<7>::new(3).sqrt(), None);
    /// ```
    #[doc(alias = "sqrtmod")]
    #[must_use]
    fn sqrt(&self) -> Option<Self> {
        sqrt::cipolla(self, sqrt::is_square)
    }
}

/// A finite field as a vector space over its prime field.
///
/// # Axioms
/// An element is the sum of `coordinate(i)` times [`basis(i)`](FiniteField::basis).
pub trait Coordinates: FiniteField {
    /// The prime field.
    type Prime: FiniteField;

    /// The context of the prime field.
    fn prime_field(context: &Self::Context) -> <Self::Prime as Ring>::Context;

    /// The coefficient of `basis(index)`, for an index below the degree.
    #[must_use]
    fn coordinate(&self, index: usize) -> Self::Prime;

    /// An element of the prime field as one of this field.
    fn from_prime(c: Self::Prime, context: &Self::Context) -> Self;

    /// The sum of the conjugates.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(GF::<3, 2>::ONE.trace(), Z::new(2));
    /// ```
    #[must_use]
    fn trace(&self) -> Self::Prime {
        (1..Self::degree(&self.context()))
            .fold(self.clone(), |sum, _| sum.frobenius() + self)
            .coordinate(0)
    }

    /// The product of the conjugates.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!((GF::<3, 2>::generator() + 1).norm(), Z::new(2));
    /// ```
    #[must_use]
    fn norm(&self) -> Self::Prime {
        (1..Self::degree(&self.context()))
            .fold(self.clone(), |product, _| product.frobenius() * self)
            .coordinate(0)
    }
}

#[inline]
#[track_caller]
pub(crate) fn assert_basis_index(index: usize, degree: usize) {
    assert!(index < degree, "the index of a basis element must be below the field's degree");
}

/// `Coordinates` for a field that is its own prime field.
macro_rules! prime_coordinates {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::structure::Coordinates for $type {
            type Prime = Self;
            fn prime_field(context: &Self::Context) -> Self::Context { Clone::clone(context) }
            fn coordinate(&self, _: usize) -> Self { Clone::clone(self) }
            fn from_prime(c: Self, _: &Self::Context) -> Self { c }
        }
    };
}
pub(crate) use prime_coordinates;

#[diagnostic::do_not_recommend]
impl<F: Field> IntegralDomain for F {
    #[inline]
    fn specialize_domain<T: Task<Self>>(task: T) -> T::Output {
        F::specialize(KnownField(task))
    }
}

#[diagnostic::do_not_recommend]
impl<F: Field> GcdDomain for F {
    fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() { other.normalized() } else { self.normalized() }
    }

    fn unit_part(&self) -> Self {
        if self.is_zero() { F::one_in(&self.context()) } else { self.clone() }
    }

    fn normalized(&self) -> Self {
        if self.is_zero() { self.clone() } else { F::one_in(&self.context()) }
    }
}

#[diagnostic::do_not_recommend]
impl<F: Field> EuclideanDomain for F {
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = CommutativeRing::checked_div(self, divisor).expect("division by zero");
        (quotient, F::zero_in(&self.context()))
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        other.is_zero().cmp(&self.is_zero())
    }
}
