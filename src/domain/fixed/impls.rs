//! The trait impls that read the same for every compile-time field.

/// The methods of `Ring` that follow from the description.
macro_rules! ring_basics {
    () => {
        type Context = ();

        fn context(&self) {}

        #[inline]
        fn zero_in(_: &()) -> Self {
            Self::IDENTITIES[0]
        }

        #[inline]
        fn one_in(_: &()) -> Self {
            Self::IDENTITIES[1]
        }

        fn characteristic(_: &()) -> $crate::structure::Characteristic {
            $crate::structure::Characteristic::from_words(Self::CHARACTERISTIC)
        }

        fn pow(&self, exponent: u64) -> Self {
            self.ct_pow(&[exponent])
        }

        #[inline]
        fn specialize<T: $crate::structure::specialize::Task<Self>>(task: T) -> T::Output {
            task.finite_field()
        }
    };
}
pub(super) use ring_basics;

/// The impls that follow from the description. With `all`, also those that `Z` shares with `Zn`.
macro_rules! fixed_field {
    (all [$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        $crate::structure::operators::constants!([$($generics)*] $type $(where [$($bounds)*])?);
        $crate::structure::operators::conveniences!([$($generics)*] $type $(where [$($bounds)*])?);
        #[cfg(feature = "polynomials")]
        $crate::text::from_str!([$($generics)*] $type $(where [$($bounds)*])?);
        impl<$($generics)*> $crate::structure::DifferentialRing for $type $(where $($bounds)*)? {}
        impl<$($generics)*> $crate::structure::DifferenceRing for $type $(where $($bounds)*)? {}
        impl<$($generics)*> Default for $type $(where $($bounds)*)? {
            fn default() -> Self { Self::IDENTITIES[0] }
        }
        fixed_field!([$($generics)*] $type $(where [$($bounds)*])?);
    };
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> $crate::structure::CommutativeRing for $type $(where $($bounds)*)? {
            fn checked_div(&self, divisor: &Self) -> Option<Self> {
                Some(self * divisor.ct_inverse().into_option()?)
            }
            fn inverse(&self) -> Option<Self> {
                self.ct_inverse().into_option()
            }
            #[inline]
            fn inverse_vartime(&self) -> Option<Self> {
                (!self.is_zero()).then(|| self.invert_vartime())
            }
            fn is_unit(&self) -> bool {
                !self.is_zero()
            }
        }
        impl<$($generics)*> $crate::structure::Field for $type $(where $($bounds)*)? {}
        impl<$($generics)*> FixedField for $type $(where $($bounds)*)? {}
        #[cfg(feature = "zeroize")]
        impl<$($generics)*> zeroize::DefaultIsZeroes for $type $(where $($bounds)*)? {}
    };
}
pub(super) use fixed_field;
