//! Choosing an algorithm by what a generic type really is, on stable Rust.
//!
//! A [`Task`] has one method for each kind of ring, and `Ring::specialize` calls the most special
//! one. Inside that method the stronger bound holds. For one concrete type, use [`cast`].

use core::any::Any;

use super::{Field, FiniteField, GcdDomain, Ring};
use crate::kernel::cell::{Cell, Transparent};
use crate::kernel::modulus::{Modulus, runtime};

/// Z/n for a word n, stored as the kernels want it.
pub trait WordRing: Ring + Copy + Transparent<Inner: Cell> {
    fn word_modulus(context: &Self::Context) -> Modulus;
    fn from_cell(cell: Self::Inner) -> Self;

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

/// A computation over `R` with better algorithms for special rings. Each case defaults to the
/// next more general one.
pub trait Task<R>: Sized {
    type Output;

    fn general(self) -> Self::Output;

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

    #[inline]
    fn finite_field(self) -> Self::Output
    where
        R: FiniteField,
    {
        self.field()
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

/// `value` as a `B`, if that is its type. An unoptimised build compiles what follows a cast for every
/// `A`, so costly cases stand behind a `const` test that rules out the fixed-size types.
#[inline]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) fn cast<A: 'static, B: 'static>(value: &A) -> Option<&B> {
    (value as &dyn Any).downcast_ref()
}

/// `value` as a `B`, after [`cast`] has shown that the types are the same.
#[inline]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) fn cast_back<A: 'static, B: 'static>(value: A) -> B {
    let slot: &mut dyn Any = &mut Some(value);
    slot.downcast_mut().and_then(Option::take).expect("the types are the same")
}
