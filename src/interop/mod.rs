//! What makes the types at home in Rust: literals and scalars as operands, conversions, radixes,
//! other crates' traits, and the compiler's messages. Only impls stand here.
//!
//! An impl can break a user's inference. So a type takes one integer type as an operand, has one
//! impl of each operator for references, and one of `FromIterator`.

#[cfg(feature = "num-bigint")]
mod bigint;
#[cfg(feature = "polynomials")]
mod containers;
mod fixed;
mod lessons;
mod literals;
#[cfg(feature = "polynomials")]
mod numbers;
#[cfg(feature = "polynomials")]
mod numeric_traits;
mod radix;
mod scalars;

/// `From` for each of several types, by one expression. Generic parameters go in the brackets.
macro_rules! from {
    ($(#[$meta:meta])* [$($generics:tt)*] $target:ty: $($source:ty),+ => |$value:pat_param| $body:expr) => {
        $crate::interop::from!(@each [$(#[$meta])*] [$($generics)*] $target: $($source),+ => |$value| $body);
    };
    (@each $meta:tt $generics:tt $target:ty: $($source:ty),+ => |$value:pat_param| $body:expr) => {
        $($crate::interop::from!(@one $meta $generics $target: $source => |$value| $body);)+
    };
    (@one [$(#[$meta:meta])*] [$($generics:tt)*] $target:ty: $source:ty => |$value:pat_param| $body:expr) => {
        $(#[$meta])*
        impl<$($generics)*> From<$source> for $target {
            #[inline]
            fn from($value: $source) -> Self {
                $body
            }
        }
    };
}
use from;

/// `TryFrom` for one type, as [`from`].
macro_rules! try_from {
    ($(#[$meta:meta])* [$($generics:tt)*] $target:ty: $source:ty => |$value:pat_param| $body:expr) => {
        $(#[$meta])*
        impl<$($generics)*> TryFrom<$source> for $target {
            type Error = $crate::base::Error;
            #[inline]
            fn try_from($value: $source) -> $crate::base::Result<Self> {
                $body
            }
        }
    };
}
use try_from;
