//! num-traits' conversions and signs, for the ordered rings.

use num_traits::{FromPrimitive, Num, Signed, ToPrimitive};

use crate::base::{Error, Result};
use crate::domain::{Integer, Rational, Z, Zn};
use crate::kernel::cell::Word;
use crate::ring_ops;
use crate::structure::Ring;

macro_rules! ordered {
    ($type:ty, |$x:ident| $truncated:expr, |$float:ident| $from_float:expr) => {
        /// A fraction is rounded toward zero, as `as` rounds a float.
        impl ToPrimitive for $type {
            ordered!(@to $x $truncated, to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

            fn to_f64(&self) -> Option<f64> {
                Some(<$type>::to_f64(self))
            }
        }

        impl FromPrimitive for $type {
            ordered!(@from from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128);

            fn from_f64($float: f64) -> Option<Self> {
                $from_float.try_into().ok()
            }
        }

        impl Signed for $type {
            fn abs(&self) -> Self {
                <$type>::abs(self)
            }

            fn abs_sub(&self, other: &Self) -> Self {
                (self - other).max(Self::default())
            }

            fn signum(&self) -> Self {
                <$type>::signum(self).into()
            }

            fn is_positive(&self) -> bool {
                <$type>::signum(self) > 0
            }

            fn is_negative(&self) -> bool {
                <$type>::signum(self) < 0
            }
        }
    };
    (@to $x:ident $truncated:expr, $($method:ident $primitive:ty),*) => {$(
        fn $method(&self) -> Option<$primitive> {
            let $x = self;
            $truncated.try_into().ok()
        }
    )*};
    (@from $($method:ident $primitive:ty),*) => {$(
        fn $method(n: $primitive) -> Option<Self> {
            Some(n.into())
        }
    )*};
}
ordered!(Integer, |n| n, |x| num_traits::float::FloatCore::trunc(x));
ordered!(Rational, |x| (if x.signum() < 0 { x.ceil() } else { x.floor() }), |x| x);

impl Num for Integer {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        Self::from_str_radix(text, radix)
    }
}

impl Num for Rational {
    type FromStrRadixErr = Error;

    /// Reads an integer, or two with `/` between them.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        Self::new(Integer::from_str_radix(top, radix)?, Integer::from_str_radix(bottom, radix)?)
    }
}

ring_ops!(@borrowing [] Rational, Rem rem RemAssign rem_assign, a b {
    let size = b.abs();
    a - Rational::from((a / &size).floor()) * size
});

macro_rules! residues {
    ($($type:ident)*) => {$(
        /// The least non-negative representative.
        impl<const N: u64, W: Word> ToPrimitive for $type<N, W> {
            fn to_i64(&self) -> Option<i64> {
                self.value().try_into().ok()
            }

            fn to_u64(&self) -> Option<u64> {
                Some(self.value())
            }

            fn to_i128(&self) -> Option<i128> {
                Some(self.value().into())
            }
        }

        /// The residue of any integer. A float must be one.
        impl<const N: u64, W: Word> FromPrimitive for $type<N, W> {
            ordered!(@from from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128);

            fn from_f64(x: f64) -> Option<Self> {
                Some(Self::from_integer_in(&x.try_into().ok()?, &()))
            }
        }
    )*};
}
residues!(Z Zn);
