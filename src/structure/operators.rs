//! Macros that derive every form of an operator from one.

/// Implements `+`, `-`, `*` and negation in all their forms, by value, by reference and assigning.
///
/// Give the four operations on references. Generic parameters go in the leading brackets, and a
/// `where [...]` may follow the type. With a
/// last line `field`, the forms of `/` come from
/// [`inverse`](crate::structure::CommutativeRing::inverse).
///
/// ```
/// #[derive(Clone, PartialEq, Debug)]
/// struct Dual(i64, i64);
///
/// ringtower::ring_ops! {
///     impl[] Dual;
///     add_assign(a, b) { a.0 += b.0; a.1 += b.1 }
///     sub_assign(a, b) { a.0 -= b.0; a.1 -= b.1 }
///     mul(a, b) { Dual(a.0 * b.0, a.0 * b.1 + a.1 * b.0) }
///     neg(a) { Dual(-a.0, -a.1) }
/// }
/// assert_eq!(&Dual(2, 1) * Dual(2, 1) - Dual(4, 0), Dual(0, 4));
/// ```
#[macro_export]
macro_rules! ring_ops {
    (impl[$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?;
     add_assign($add_a:ident, $add_b:ident) $add:block
     sub_assign($sub_a:ident, $sub_b:ident) $sub:block
     mul($mul_a:ident, $mul_b:ident) $mul:block
     neg($neg_a:ident) $neg:block
     $($field:ident)?) => {
        $crate::ring_ops!(@assigning [$($generics)*] $(where [$($bounds)*])? $type, Add add AddAssign add_assign, $add_a $add_b $add);
        $crate::ring_ops!(@assigning [$($generics)*] $(where [$($bounds)*])? $type, Sub sub SubAssign sub_assign, $sub_a $sub_b $sub);
        $crate::ring_ops!(@borrowing [$($generics)*] $(where [$($bounds)*])? $type, Mul mul MulAssign mul_assign, $mul_a $mul_b $mul);
        impl<$($generics)*> ::core::ops::Neg for &$type $(where $($bounds)*)? {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type { let $neg_a = self; $neg }
        }
        impl<$($generics)*> ::core::ops::Neg for $type $(where $($bounds)*)? {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type { -&self }
        }
        $crate::ring_ops!(@division $($field)? [$($generics)*] $(where [$($bounds)*])? $type);
    };
    (@division [$($generics:tt)*] $(where [$($bounds:tt)*])? $type:ty) => {};
    (@division field [$($generics:tt)*] $(where [$($bounds:tt)*])? $type:ty) => {
        $crate::ring_ops!(@borrowing [$($generics)*] $(where [$($bounds)*])? $type, Div div DivAssign div_assign, a b {
            ::core::ops::Mul::mul(a, $crate::structure::CommutativeRing::inverse(b).expect("division by zero"))
        });
    };
    (@assigning [$($generics:tt)*] $(where [$($bounds:tt)*])? $type:ty, $trait:ident $method:ident $assign_trait:ident $assign:ident,
     $a:ident $b:ident $body:block) => {
        $crate::ring_ops!(@assign [$($generics)*] $(where [$($bounds)*])? $type, &$type, $assign_trait $assign, $a $b $body);
        $crate::ring_ops!(@assign [$($generics)*] $(where [$($bounds)*])? $type, $type, $assign_trait $assign,
            a b { ::core::ops::$assign_trait::$assign(a, &b) });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, $type, &$type, $trait $method,
            a b { let mut a = a; ::core::ops::$assign_trait::$assign(&mut a, b); a });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, $type, $type, $trait $method,
            a b { ::core::ops::$trait::$method(a, &b) });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, &$type, &$type, $trait $method,
            a b { ::core::ops::$trait::$method(<$type as ::core::clone::Clone>::clone(a), b) });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, &$type, $type, $trait $method,
            a b { ::core::ops::$trait::$method(a, &b) });
    };
    (@borrowing [$($generics:tt)*] $(where [$($bounds:tt)*])? $type:ty, $trait:ident $method:ident $assign_trait:ident $assign:ident,
     $a:ident $b:ident $body:block) => {
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, &$type, &$type, $trait $method, $a $b $body);
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, &$type, $type, $trait $method,
            a b { <&$type as ::core::ops::$trait<&$type>>::$method(a, &b) });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, $type, &$type, $trait $method,
            a b { <&$type as ::core::ops::$trait<&$type>>::$method(&a, b) });
        $crate::ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? $type, $type, $type, $trait $method,
            a b { <&$type as ::core::ops::$trait<&$type>>::$method(&a, &b) });
        $crate::ring_ops!(@assign [$($generics)*] $(where [$($bounds)*])? $type, &$type, $assign_trait $assign,
            a b { *a = <&$type as ::core::ops::$trait<&$type>>::$method(a, b) });
        $crate::ring_ops!(@assign [$($generics)*] $(where [$($bounds)*])? $type, $type, $assign_trait $assign,
            a b { *a = <&$type as ::core::ops::$trait<&$type>>::$method(a, &b) });
    };
    (@binary [$($generics:tt)*] $(where [$($bounds:tt)*])? $output:ty, $left:ty, $right:ty, $trait:ident $method:ident,
     $a:ident $b:ident $body:block) => {
        impl<$($generics)*> ::core::ops::$trait<$right> for $left $(where $($bounds)*)? {
            type Output = $output;
            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> $output { let $a = self; $body }
        }
    };
    (@assign [$($generics:tt)*] $(where [$($bounds:tt)*])? $left:ty, $right:ty, $trait:ident $method:ident,
     $a:ident $b:ident $body:block) => {
        impl<$($generics)*> ::core::ops::$trait<$right> for $left $(where $($bounds)*)? {
            #[inline]
            #[track_caller]
            fn $method(&mut self, $b: $right) { let $a = self; $body }
        }
    };
}

/// `/` and `%` from `EuclideanDomain`.
macro_rules! euclidean_ops {
    ([$($generics:tt)*] $type:ty) => {
        $crate::ring_ops!(@borrowing [$($generics)*] $type, Div div DivAssign div_assign, a b {
            $crate::structure::EuclideanDomain::div_rem(a, b).0
        });
        $crate::ring_ops!(@borrowing [$($generics)*] $type, Rem rem RemAssign rem_assign, a b {
            $crate::structure::EuclideanDomain::remainder(a, b)
        });
    };
}
pub(crate) use euclidean_ops;

/// num-traits' constants, `Sum` and `Product`, for a ring whose context is `()`.
macro_rules! constants {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> num_traits::Zero for $type $(where $($bounds)*)? {
            #[inline]
            fn zero() -> Self { $crate::structure::Ring::zero_in(&()) }
            #[inline]
            fn is_zero(&self) -> bool { $crate::structure::Ring::is_zero(self) }
        }
        impl<$($generics)*> num_traits::One for $type $(where $($bounds)*)? {
            #[inline]
            fn one() -> Self { $crate::structure::Ring::one_in(&()) }
        }
        impl<$($generics)*> num_traits::Pow<u64> for $type $(where $($bounds)*)? {
            type Output = Self;
            fn pow(self, exponent: u64) -> Self { $crate::structure::Ring::pow(&self, exponent) }
        }
        impl<$($generics)*> core::iter::Sum for $type $(where $($bounds)*)? {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(num_traits::Zero::zero(), |sum, term| sum + term)
            }
        }
        impl<'a, $($generics)*> core::iter::Sum<&'a Self> for $type $(where $($bounds)*)? {
            fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                terms.fold(num_traits::Zero::zero(), |sum, term| sum + term)
            }
        }
        impl<$($generics)*> core::iter::Product for $type $(where $($bounds)*)? {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                factors.fold(num_traits::One::one(), |product, factor| product * factor)
            }
        }
        impl<'a, $($generics)*> core::iter::Product<&'a Self> for $type $(where $($bounds)*)? {
            fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
                factors.fold(num_traits::One::one(), |product, factor| product * factor)
            }
        }
    };
}
pub(crate) use constants;

/// Inherent `is_zero` and `is_one`, which settle the clash between `Ring` and num-traits, and a
/// `Debug` that prints as `Display` does.
macro_rules! conveniences {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> $type $(where $($bounds)*)? {
            /// Whether this is zero.
            #[inline]
            pub fn is_zero(&self) -> bool { $crate::structure::Ring::is_zero(self) }
            /// Whether this is one.
            #[inline]
            pub fn is_one(&self) -> bool { $crate::structure::Ring::is_one(self) }
        }
        impl<$($generics)*> core::fmt::Debug for $type $(where $($bounds)*)? {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }
    };
}
pub(crate) use conveniences;

/// Panics unless two operands belong to the same ring.
#[inline]
#[track_caller]
pub(crate) fn assert_same_ring<C: PartialEq>(a: &C, b: &C) {
    if a != b {
        crate::kernel::cell::mixed_moduli();
    }
}
