//! The operators of `Integer`.

use core::ops::{
    Add, AddAssign, Mul, MulAssign, Neg, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use dashu_base::DivRemEuclid;

use super::Integer;
use crate::kernel::{Level, level, natural_product, ntt};
use crate::thresholds::integer::OWN_PRODUCT;
use crate::thresholds::kernel::{INTEGER_NEWTON, INTEGER_NTT};

impl Integer {
    #[inline]
    fn product(&self, other: &Self) -> Self {
        self.word_product(other).map_or_else(|| self.wide_product(other), Self::from)
    }

    fn wide_product(&self, other: &Self) -> Self {
        let (a, b) = (self.words(), other.words());
        #[cfg(feature = "gmp")]
        if crate::thresholds::kernel::GMP_PRODUCT.contains(&a.len().min(b.len())) {
            return Self::from_words(
                self.is_negative() != other.is_negative(),
                &crate::kernel::gmp::multiply(&a, &b),
            );
        }
        if a.len().min(b.len()) < OWN_PRODUCT {
            return Self(&self.0 * &other.0);
        }
        self.long_product(other, &a, &b)
    }

    #[inline(never)]
    fn long_product(&self, other: &Self, a: &[u64], b: &[u64]) -> Self {
        let is_short = a.len().min(b.len()) < INTEGER_NTT[usize::from(level() != Level::Avx512)];
        match if is_short {
            Some(natural_product::multiply(a, b))
        } else {
            ntt::multiply_words(a, b)
        } {
            Some(words) => Self::from_words(self.is_negative() != other.is_negative(), &words),
            None => Self(&self.0 * &other.0),
        }
    }

    /// The quotient, and the remainder in `0..|divisor|`.
    pub(crate) fn euclidean_div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "division by zero");
        #[cfg(feature = "gmp")]
        if (crate::thresholds::kernel::GMP_DIVISION..=self.words().len())
            .contains(&divisor.words().len())
        {
            let parts = crate::kernel::gmp::div_rem(&self.words(), &divisor.words());
            let [mut quotient, mut remainder] =
                parts.map(|words| Self::from_words(self.is_negative(), &words));
            if remainder.is_negative() {
                (quotient, remainder) = (quotient - Self::ONE, remainder + divisor.abs());
            }
            return (if divisor.is_negative() { -quotient } else { quotient }, remainder);
        }
        let length = divisor.words().len();
        if length.min(self.words().len().saturating_sub(length)) >= INTEGER_NEWTON {
            return super::division::by_reciprocal(self, divisor);
        }
        self.backend_div_rem(divisor)
    }

    #[inline]
    pub(super) fn backend_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem_euclid(&divisor.0);
        (Self(quotient), Self(remainder.into()))
    }
}

macro_rules! binary {
    ($trait:ident $method:ident $assign_trait:ident $assign:ident, |$a:ident, $b:ident| $body:expr) => {
        binary!(@one $trait $method, Integer, Integer, |$a, $b| $body);
        binary!(@one $trait $method, Integer, &Integer, |$a, $b| $body);
        binary!(@one $trait $method, &Integer, Integer, |$a, $b| $body);
        binary!(@one $trait $method, &Integer, &Integer, |$a, $b| $body);
        binary!(@assign $method $assign_trait $assign, Integer);
        binary!(@assign $method $assign_trait $assign, &Integer);
    };
    (@one $trait:ident $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $trait<$right> for $left {
            type Output = Integer;
            #[inline]
            fn $method(self, $b: $right) -> Integer {
                let $a = self;
                $body
            }
        }
    };
    (@assign $method:ident $assign_trait:ident $assign:ident, $right:ty) => {
        impl $assign_trait<$right> for Integer {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = core::mem::take(self).$method(other);
            }
        }
    };
}

/// Passes an operand to the backend by value where it is owned, so that its buffer is reused.
trait Backend {
    type Operand;
    fn backend(self) -> Self::Operand;
}

impl Backend for Integer {
    type Operand = dashu_int::IBig;
    #[inline]
    fn backend(self) -> Self::Operand {
        self.0
    }
}

impl<'a> Backend for &'a Integer {
    type Operand = &'a dashu_int::IBig;
    #[inline]
    fn backend(self) -> Self::Operand {
        &self.0
    }
}

binary!(Add add AddAssign add_assign, |a, b| Integer(a.backend() + b.backend()));
binary!(Sub sub SubAssign sub_assign, |a, b| Integer(a.backend() - b.backend()));
binary!(Mul mul MulAssign mul_assign, |a, b| a.product(core::borrow::Borrow::borrow(&b)));

macro_rules! unary {
    ($type:ty) => {
        impl Neg for $type {
            type Output = Integer;
            #[inline]
            fn neg(self) -> Integer {
                Integer(-self.backend())
            }
        }

        impl Shl<usize> for $type {
            type Output = Integer;
            #[inline]
            fn shl(self, bits: usize) -> Integer {
                Integer(self.backend() << bits)
            }
        }

        impl Shr<usize> for $type {
            type Output = Integer;
            #[inline]
            fn shr(self, bits: usize) -> Integer {
                Integer(self.backend() >> bits)
            }
        }
    };
}
unary!(Integer);
unary!(&Integer);

impl ShlAssign<usize> for Integer {
    fn shl_assign(&mut self, bits: usize) {
        self.0 <<= bits;
    }
}

impl ShrAssign<usize> for Integer {
    fn shr_assign(&mut self, bits: usize) {
        self.0 >>= bits;
    }
}
