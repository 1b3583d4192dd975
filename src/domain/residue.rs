//! Residues modulo a compile-time word.

use core::cmp::Ordering;
use core::fmt;

use super::word_bulk::{self, word_bulk};
use crate::kernel::cell::Transparent;
use crate::kernel::cell::{Word, narrow, transparent, widen};
use crate::kernel::fourier::negacyclic::Split;
use crate::kernel::modulus::{Modulus, constant, runtime};
use crate::kernel::slices;
use crate::kernel::word;
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{Characteristic, CommutativeRing, DifferenceRing, DifferentialRing, Ring};
use crate::thresholds::kernel::NEGACYCLIC_TRANSFORM;

transparent! {
    /// The prime field Z/P, for any prime below 2^64.
    ///
    /// The reduction is chosen from `P` at compile time. The `const_` methods do the arithmetic in
    /// constants; the operators run in constant time.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// type F = Z<7>;
    /// assert_eq!(F::new(3) * F::new(5), F::new(1));
    /// assert_eq!(F::new(3).inverse(), Some(F::new(5)));
    ///
    /// const SQUARES: [F; 2] = [F::new(3).const_pow(2), F::new(4).const_mul(F::new(4))];
    /// assert_eq!(SQUARES, [F::new(2); 2]);
    /// ```
    ///
    /// A composite `P` fails the build, though not `cargo check`, which evaluates no constants:
    ///
    /// ```compile_fail,E0080
    /// let x = ringtower::domain::Z::<12>::new(5);
    /// ```
    #[doc(alias("Fp64", "PrimeField"))]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct Z[const P: u64, W: Word = u64](W);
    impl[const P: u64, W: Word] for Z<P, W>
}

/// [`Z<P>`] in four bytes, for a prime below 2^32.
///
/// ```
/// use ringtower::prelude::*;
///
/// assert_eq!(size_of::<Z32<65537>>(), 4);
/// assert_eq!(Z32::<65537>::new(256).square(), -Z32::ONE);
/// ```
pub type Z32<const P: u64> = Z<P, u32>;

transparent! {
    /// The ring Z/M, for any `M >= 1`. It is not a field, even for a prime: that is [`Z`].
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// assert!((Zn::<12>::new(3) * Zn::new(4)).is_zero());
    /// assert_eq!(Zn::<12>::new(3).inverse(), None);
    /// ```
    #[doc(alias("Zmod", "IntegerModRing"))]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct Zn[const M: u64, W: Word = u64](W);
    impl[const M: u64, W: Word] for Zn<M, W>
}

const fn fitting_modulus<W>(n: u64) -> Modulus {
    assert!(n > 0, "the modulus must be positive: Z/0 is `Integer`");
    assert!(size_of::<W>() == 8 || n < 1 << 32, "the modulus does not fit four bytes");
    Modulus::tuned(n)
}

impl<const P: u64, W: Word> Z<P, W> {
    pub(crate) const REDUCER: Modulus = {
        assert!(
            word::is_prime(P),
            "`Z<P>` is a field and needs a prime P; for other moduli use `Zn<M>`"
        );
        fitting_modulus::<W>(P)
    };
}

impl<const M: u64, W: Word> Zn<M, W> {
    const REDUCER: Modulus = fitting_modulus::<W>(M);
}

macro_rules! residue_ring {
    ($name:ident<$n:ident>, $task:ident $(, $field:ident)?) => {
        impl<const $n: u64, W: Word> $name<$n, W> {
            /// The residue of 0.
            pub const ZERO: Self = Self::new(0);
            /// The residue of 1.
            pub const ONE: Self = Self::new(1);

            /// The residue of `value`.
            #[inline]
            pub const fn new(value: u64) -> Self {
                Self::from_stored(constant::encode(&Self::REDUCER, value))
            }

            /// The least non-negative representative.
            #[inline]
            pub const fn value(self) -> u64 {
                constant::decode(&Self::REDUCER, self.stored())
            }

            /// `self + other`, for constants.
            pub const fn const_add(self, other: Self) -> Self {
                Self::from_stored(constant::add(&Self::REDUCER, self.stored(), other.stored()))
            }

            /// `self - other`, for constants.
            pub const fn const_sub(self, other: Self) -> Self {
                Self::from_stored(constant::sub(&Self::REDUCER, self.stored(), other.stored()))
            }

            /// `self * other`, for constants.
            pub const fn const_mul(self, other: Self) -> Self {
                Self::from_stored(constant::mul(&Self::REDUCER, self.stored(), other.stored()))
            }

            /// `self^exponent`, for constants.
            pub const fn const_pow(self, exponent: u64) -> Self {
                Self::from_stored(constant::pow(&Self::REDUCER, self.stored(), exponent))
            }

            /// The inverse, for constants.
            pub const fn const_inverse(self) -> Option<Self> {
                match word::inverse_mod(self.value(), $n) {
                    Some(inverse) => Some(Self::new(inverse)),
                    None => None,
                }
            }

            #[inline(always)]
            pub(crate) const fn from_stored(stored: u64) -> Self {
                Self(narrow(stored))
            }

            #[inline(always)]
            pub(crate) const fn stored(self) -> u64 {
                let stored = widen(self.0);
                // The truncation tells the optimiser that products fit a word.
                if $n < 1 << 32 { stored as u32 as u64 } else { stored }
            }
        }

        ring_ops! {
            impl[const $n: u64, W: Word] $name<$n, W>;
            add_assign(a, b) { a.0 = narrow(runtime::add(&$name::<$n, W>::REDUCER, a.stored(), b.stored())) }
            sub_assign(a, b) { a.0 = narrow(runtime::sub(&$name::<$n, W>::REDUCER, a.stored(), b.stored())) }
            mul(a, b) { $name::from_stored(runtime::mul(&$name::<$n, W>::REDUCER, a.stored(), b.stored())) }
            neg(a) { $name::ZERO - a }
            $($field)?
        }
        constants!([const $n: u64, W: Word] $name<$n, W>);
        conveniences!([const $n: u64, W: Word] $name<$n, W>);
        #[cfg(feature = "polynomials")]
        crate::text::from_str!([const $n: u64, W: Word] $name<$n, W>);

        impl<const $n: u64, W: Word> Ring for $name<$n, W> {
            type Context = ();

            fn context(&self) {}

            fn zero_in(_: &()) -> Self {
                Self::ZERO
            }

            fn one_in(_: &()) -> Self {
                Self::ONE
            }

            fn characteristic(_: &()) -> Characteristic {
                $n.into()
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Self {
                Self::from_stored(runtime::encode(&Self::REDUCER, n))
            }

            fn listing_order(&self, other: &Self) -> Ordering {
                self.value().cmp(&other.value())
            }

            $(residue_ring!(@pow $field);)?

            word_bulk!();

            #[inline]
            fn specialize<T: Task<Self>>(task: T) -> T::Output {
                task.$task()
            }
        }

        impl<const $n: u64, W: Word> WordRing for $name<$n, W> {
            #[inline(always)]
            fn word_modulus(_: &()) -> Modulus {
                Self::REDUCER
            }

            #[inline(always)]
            fn from_cell(cell: W) -> Self {
                Self(cell)
            }

            $(residue_ring!(@negacyclic $field $n);)?
        }

        impl<const $n: u64, W: Word> DifferentialRing for $name<$n, W> {}
        impl<const $n: u64, W: Word> DifferenceRing for $name<$n, W> {}

        impl<const $n: u64, W: Word> Default for $name<$n, W> {
            fn default() -> Self {
                Self::ZERO
            }
        }

        residue_ring!(@from $name<$n>, from_u64_in, u8 u16 u32 u64);
        residue_ring!(@from $name<$n>, from_i64_in, i8 i16 i32 i64);

        impl<const $n: u64, W: Word> fmt::Display for $name<$n, W> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.value(), f)
            }
        }
    };
    (@negacyclic field $n:ident) => {
        #[inline]
        fn negacyclic_product<const N: usize>(a: &[Self; N], b: &[Self; N], otherwise: impl FnOnce() -> [Self; N]) -> [Self; N] {
            if const { N < NEGACYCLIC_TRANSFORM || !Split::<$n, N, 0>::APPLIES } {
                return otherwise();
            }
            Split::<$n, N, 0>::product::<Self, false>(a, b)
        }
    };
    (@pow field) => {
        fn pow(&self, exponent: u64) -> Self {
            super::FixedField::ct_pow(self, &[exponent])
        }
    };
    (@from $name:ident<$n:ident>, $method:ident, $($type:ty)*) => {$(
        impl<const $n: u64, W: Word> From<$type> for $name<$n, W> {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$method(value.into(), &())
            }
        }
    )*};
}
residue_ring!(Z<P>, word_field, field);
residue_ring!(Zn<M>, word_ring);

impl<const M: u64, W: Word> CommutativeRing for Zn<M, W> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.const_inverse()?)
    }

    fn is_nilpotent(&self) -> bool {
        // No prime divides a word more than 63 times.
        self.pow(64).is_zero()
    }
}
