//! The one way in which an algorithm is chosen by what a generic type really is, on stable Rust.
//!
//! An operation with several algorithms implements [`Task`], and that impl is its table: a method
//! for each kind of ring, which looks at the shape of the input and names an algorithm. A kind
//! without a method takes that of the next more general kind:
//!
//! ```text
//! general > field > fractions > rationals
//!                 > number_field, run_time_field
//!                 > finite_field > word_field, finite_extension
//!         > integers, gaussian_integers, integer_residues, word_ring, polynomials, expandable,
//!           univariate
//! ```
//!
//! `Ring::specialize` calls the method for a type, and only that one is compiled for it. A type
//! may know more of itself higher in the tower, so `IntegralDomain`, `GcdDomain` and `Residues` have
//! their own entries: that a user's ring is a field, that a ring of polynomials has gcds, and that it
//! lies over a field.

use core::any::Any;
use core::marker::PhantomData;

use super::{Field, FiniteField, GcdDomain, Ring};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;
use crate::kernel::cell::{Cell, Transparent};
use crate::kernel::modulus::{Modulus, runtime};

/// Z/n for a word n, stored as the kernels want it.
pub trait WordRing: Ring + Copy + Transparent<Inner: Cell> {
    fn word_modulus(context: &Self::Context) -> Modulus;
    fn from_cell(cell: Self::Inner) -> Self;

    /// The product modulo `x^N + 1` by transforms, where the modulus is a constant with the roots.
    #[inline]
    fn negacyclic_product<const N: usize>(
        _: &[Self; N],
        _: &[Self; N],
        otherwise: impl FnOnce() -> [Self; N],
    ) -> [Self; N] {
        otherwise()
    }

    /// The least non-negative representative.
    #[inline]
    fn to_word(self) -> u64 {
        let m = Self::word_modulus(&self.context());
        runtime::decode(&m, Self::peel(&[self])[0].get(m.n))
    }
}

/// The field of fractions of a GCD domain, in lowest terms.
pub trait FractionField: Field {
    type Base: GcdDomain<Context = Self::Context>;
    fn parts(&self) -> (&Self::Base, &Self::Base);
    /// Needs a non-zero denominator.
    fn from_parts(numerator: Self::Base, denominator: Self::Base) -> Self;
}

/// A field chosen at run time, whose elements wrap values of one of the library's types.
#[cfg(feature = "ideals")]
pub trait RunTimeField: Field {
    /// The type inside, for the fractions of a ring of polynomials.
    type Fractions: FractionField;
    /// The value inside, if it has this type.
    fn typed<T: Ring>(&self) -> Option<&T>;
    /// The element of the same field with this inside.
    fn with_typed<T: Ring>(&self, value: T) -> Self;
}

/// The exponents and the coefficient of each term of a polynomial.
#[cfg(feature = "polynomials")]
pub type Terms<R> = alloc::vec::Vec<(alloc::vec::Vec<u32>, R)>;

/// Terms whose coefficients are numerators and denominators, where they are images of fractions.
#[cfg(feature = "polynomials")]
pub type Expansion = Terms<Option<[Integer; 2]>>;

/// A ring of polynomials over any commutative ring.
#[cfg(feature = "polynomials")]
pub trait Expandable: Ring {
    /// A ring chosen at run time may turn out to have no variables, and gives `None`.
    fn expanded(&self) -> Option<Expansion>;
    /// Needs distinct monomials.
    fn from_expanded(terms: Terms<Integer>, context: &Self::Context) -> Self;
}

/// A ring of polynomials over a GCD domain.
#[cfg(feature = "multivariate")]
pub trait PolynomialRing: GcdDomain {
    /// A gcd of two non-zero polynomials over this ring, found with all the variables side by side.
    /// A ring chosen at run time may turn out to have no variables, and gives `None`.
    fn flattened_gcd(operands: [Terms<Self>; 2]) -> Option<Terms<Self>>;
}

/// Polynomials in one variable over a field. In the methods on residues, `self` is their monic modulus.
#[cfg(feature = "polynomials")]
pub trait Univariate: Ring {
    /// The inverse of the reversal, where division by that pays.
    fn reducing_series(&self) -> Option<Self>;
    fn reduced_by(self, modulus: &Self, series: Option<&Self>) -> Self;
    /// The residue of `start` plus the products, on the stack. If they do not fit, none is taken.
    fn short_sum<'a>(
        &self,
        start: Option<&Self>,
        terms: &mut dyn Iterator<Item = (&'a Self, &'a Self)>,
    ) -> Option<Self>;
    /// The symbols, with the variable named as the generator of an extension.
    fn generator_symbols(context: &Self::Context) -> alloc::vec::Vec<super::Symbol<Self>>;
    fn fmt_in_generator(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;
    /// Whether so many residues repay the next two methods.
    fn repays_matrices(&self, count: usize) -> bool;
    /// The product of two polynomials over the residues.
    fn convolve_residues<'a>(
        &self,
        factors: [impl ExactSizeIterator<Item = &'a Self>; 2],
    ) -> alloc::vec::Vec<Self>;
    /// Adds `c` times each second residue to each first.
    fn add_multiples<'a>(
        &self,
        pairs: impl ExactSizeIterator<Item = (&'a mut Self, &'a Self)>,
        c: &Self,
    );
}

/// A finite field whose elements are polynomials over a smaller one.
#[cfg(feature = "polynomials")]
pub trait FiniteExtension: FiniteField {
    type Base: FiniteField;
    /// The field of a monic irreducible polynomial over the smaller one.
    fn field_of(modulus: alloc::vec::Vec<Self::Base>) -> Self::Context;
    /// The coefficients, without the last zeros.
    fn over_base(&self) -> &[Self::Base];
    fn from_base(c: Self::Base, context: &Self::Context) -> Self;
    /// The trace to the subfield of this degree over the prime field, if that holds the coefficients.
    fn trace_down(&self, degree: usize) -> Option<Self>;
}

/// The proof that `R` is the one type that a case of [`Task`] is for. It turns values that are
/// written in terms of `R` into the same values written in terms of that type, and back.
pub struct Same<R>(PhantomData<R>);

#[cfg_attr(not(feature = "polynomials"), expect(dead_code))]
impl<R> Same<R> {
    /// For the `specialize` of that type alone.
    pub(crate) const PROOF: Self = Self(PhantomData);

    #[inline]
    pub(crate) fn view<'a, A: 'static, B: 'static>(&self, value: &'a A) -> &'a B {
        (value as &dyn Any).downcast_ref().expect("the types are the same")
    }

    #[inline]
    pub(crate) fn back<A: 'static, B: 'static>(&self, value: A) -> B {
        let slot: &mut dyn Any = &mut Some(value);
        slot.downcast_mut().and_then(Option::take).expect("the types are the same")
    }
}

/// A computation over `R` with better algorithms for special rings. Each case defaults to the
/// next more general one.
pub trait Task<R>: Sized {
    type Output;

    fn general(self) -> Self::Output;

    /// `Integer`.
    #[inline]
    fn integers(self, _: Same<R>) -> Self::Output {
        self.general()
    }

    /// `Gaussian`.
    #[inline]
    fn gaussian_integers(self, _: Same<R>) -> Self::Output {
        self.general()
    }

    /// `Quotient<Integer>`.
    #[inline]
    fn integer_residues(self, _: Same<R>) -> Self::Output {
        self.general()
    }

    #[cfg(feature = "multivariate")]
    #[inline]
    fn polynomials(self) -> Self::Output
    where
        R: PolynomialRing,
    {
        self.general()
    }

    #[cfg(feature = "polynomials")]
    #[inline]
    fn expandable(self) -> Self::Output
    where
        R: Expandable,
    {
        self.general()
    }

    #[cfg(feature = "polynomials")]
    #[inline]
    fn univariate(self) -> Self::Output
    where
        R: Univariate,
    {
        self.general()
    }

    #[inline]
    fn field(self) -> Self::Output
    where
        R: Field,
    {
        self.general()
    }

    #[inline]
    fn fractions(self) -> Self::Output
    where
        R: FractionField,
    {
        self.field()
    }

    /// `Rational`.
    #[inline]
    fn rationals(self, _: Same<R>) -> Self::Output
    where
        R: FractionField,
    {
        self.fractions()
    }

    /// `Extension<Rational>`.
    #[inline]
    fn number_field(self, _: Same<R>) -> Self::Output
    where
        R: Field,
    {
        self.field()
    }

    #[cfg(feature = "ideals")]
    #[inline]
    fn run_time_field(self) -> Self::Output
    where
        R: RunTimeField,
    {
        self.field()
    }

    #[inline]
    fn finite_field(self) -> Self::Output
    where
        R: FiniteField,
    {
        self.field()
    }

    #[cfg(feature = "polynomials")]
    #[inline]
    fn finite_extension(self) -> Self::Output
    where
        R: FiniteExtension,
    {
        self.finite_field()
    }

    /// Z/n for a word n that need not be prime.
    #[inline]
    fn word_ring(self) -> Self::Output
    where
        R: WordRing,
    {
        self.general()
    }

    /// Z/p for a prime word p.
    #[inline]
    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        self.finite_field()
    }
}

/// Sends a user's field, which cannot override `specialize`, to the task's field case.
pub(super) struct KnownField<T>(pub(super) T);

impl<F: Field, T: Task<F>> Task<F> for KnownField<T> {
    type Output = T::Output;

    fn general(self) -> T::Output {
        self.0.field()
    }

    fn fractions(self) -> T::Output
    where
        F: FractionField,
    {
        self.0.fractions()
    }

    fn rationals(self, same: Same<F>) -> T::Output
    where
        F: FractionField,
    {
        self.0.rationals(same)
    }

    fn number_field(self, same: Same<F>) -> T::Output {
        self.0.number_field(same)
    }

    #[cfg(feature = "ideals")]
    fn run_time_field(self) -> T::Output
    where
        F: RunTimeField,
    {
        self.0.run_time_field()
    }

    fn finite_field(self) -> T::Output
    where
        F: FiniteField,
    {
        self.0.finite_field()
    }

    fn word_field(self) -> T::Output
    where
        F: WordRing + FiniteField,
    {
        self.0.word_field()
    }
}
