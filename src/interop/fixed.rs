//! Conversions among the types that need no heap, and with the primitive integers.

use crypto_bigint::{Int, Uint};

use super::{from, try_from};
use crate::base::Error;
use crate::domain::fixed::big::LargePrime;
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::matrix::FixedMatrix;
use crate::structure::{CommutativeRing, Coordinates, Ring, bulk};

/// The image of a primitive integer in a ring.
pub(super) trait Primitive {
    fn image<R: Ring<Context = ()>>(self) -> R;
}

macro_rules! primitives {
    ($($narrow:ty)* => $wide:ty, $method:ident) => {$(
        impl Primitive for $narrow {
            #[inline]
            fn image<R: Ring<Context = ()>>(self) -> R {
                R::$method(self as $wide, &())
            }
        }
    )*};
}
primitives!(u8 u16 u32 u64 usize => u64, from_u64_in);
primitives!(i8 i16 i32 i64 isize => i64, from_i64_in);

impl Primitive for u128 {
    fn image<R: Ring<Context = ()>>(self) -> R {
        match (self as u64, (self >> 64) as u64) {
            // The radix itself may overflow a `FixedInt`.
            (low, 0) if R::characteristic(&()).is_zero() => low.image(),
            (low, high) => bulk::from_words(&[low, high], &()),
        }
    }
}

impl Primitive for i128 {
    fn image<R: Ring<Context = ()>>(self) -> R {
        let magnitude: R = self.unsigned_abs().image();
        if self < 0 { -magnitude } else { magnitude }
    }
}

macro_rules! from_primitives {
    ($generics:tt $type:ty) => {
        from!($generics $type: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => |n| n.image());
    };
}
#[cfg(feature = "polynomials")]
pub(super) use from_primitives;

from!([const P: u64, W: Word] Z<P, W>: u128, usize, i128, isize => |n| n.image());
from!([const M: u64, W: Word] Zn<M, W>: u128, usize, i128, isize => |n| n.image());
from_primitives!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>);
from_primitives!([F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>);
from_primitives!([R: CommutativeRing<Context = ()>, const D: i64] Quadratic<R, D>);
from_primitives!([R: CommutativeRing<Context = ()>, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>);
from!([const LIMBS: usize] FixedInt<LIMBS>: u8, u16, i8, i16 => |n| n.image());

/// To the least non-negative representative.
macro_rules! representatives {
    ($generics:tt $type:ty) => {
        representatives!(@from $generics $type: u64 u128 i128);
        representatives!(@try $generics $type: u8 u16 u32 usize i8 i16 i32 i64 isize);
    };
    (@from $generics:tt $type:ty: $($target:ty)*) => {
        $(from!($generics $target: $type => |x| x.value().into());)*
    };
    (@try $generics:tt $type:ty: $($target:ty)*) => {
        $(try_from!($generics $target: $type => |x| x.value().try_into().map_err(|_| Error::Overflow));)*
    };
}
representatives!([const P: u64, W: Word] Z<P, W>);
representatives!([const M: u64, W: Word] Zn<M, W>);
representatives!([] Fp);

macro_rules! fixed_integers {
    (from $($source:ty)*) => {$(
        try_from!([const LIMBS: usize] FixedInt<LIMBS>: $source => |n| {
            let wide = i128::try_from(n).ok();
            let magnitude = wide.map_or(n as u128, i128::unsigned_abs);
            let magnitude = Self::from_words(&[magnitude as u64, (magnitude >> 64) as u64])?;
            Ok(if wide.is_some_and(i128::is_negative) { -magnitude } else { magnitude })
        });
    )*};
    (to $($target:ty)*) => {$(
        try_from!([const LIMBS: usize] $target: FixedInt<LIMBS> => |n| {
            let words = fixed::big::to_words::<LIMBS, LIMBS>(&n.get().abs());
            let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
            let magnitude = Some(word(1) << 64 | word(0)).filter(|_| words.iter().skip(2).all(|w| *w == 0));
            let value = magnitude.and_then(|m| match n < FixedInt::default() {
                true => 0i128.checked_sub_unsigned(m)?.try_into().ok(),
                false => m.try_into().ok(),
            });
            value.ok_or(Error::Overflow)
        });
    )*};
}
fixed_integers!(from u32 u64 u128 usize i64 i128 isize);
fixed_integers!(to u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
try_from!([const LIMBS: usize] FixedInt<LIMBS>: Int<LIMBS> => |n| Self::new(n));
from!([const LIMBS: usize] Int<LIMBS>: FixedInt<LIMBS> => |n| n.get());

from!(
    /// The residue of any value.
    [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>: Uint<K> => |n| Self::from_uint(&n)
);
from!([M: LargePrime, const L: usize, const K: usize] Uint<K>: BigZ<M, L, K> => |x| x.to_uint());

// A field lies in its extensions.

impl<const N: usize, M: FieldModulus> From<Z<2>> for GF2<N, M>
where
    Bits<N>: Width,
{
    fn from(c: Z<2>) -> Self {
        Self::from_prime(c, &())
    }
}

from!([F: TowerBase, const N: usize, const A: i64, const B: i64, const O: usize, const C: i64, const D: i64]
    Tower<Tower<F, N, A, B>, O, C, D>: F => |c| Tower::<F, N, A, B>::from(c).into());
from!([F: TowerBase, const N: usize, const A: i64, const B: i64, const O: usize, const C: i64, const D: i64,
    const Q: usize, const G: i64, const H: i64]
    Tower<Tower<Tower<F, N, A, B>, O, C, D>, Q, G, H>: F => |c| Tower::<Tower<F, N, A, B>, O, C, D>::from(c).into());

// Arrays of coefficients, from the constant term up.

from!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>: [Z<P>; N] => |c| Self::from_coefficients(c));
from!([const P: u64, const N: usize, M: FieldModulus] [Z<P>; N]: GF<P, N, M> => |x| *x.coefficients());
from!([R: Ring<Context = ()>, const M: usize, const N: usize] FixedMatrix<R, M, N>: [[R; N]; M] => |rows| Self::new(rows));
from!([R: Ring, const M: usize, const N: usize] [[R; N]; M]: FixedMatrix<R, M, N> => |a| a.into_rows());

/// Each entry is converted as the ring converts it, so that `u8` means bits for `GF2`.
macro_rules! from_arrays {
    ($($n:ty)*) => {$(
        from!([R: Ring<Context = ()> + From<$n>, const M: usize, const N: usize] FixedMatrix<R, M, N>: [[$n; N]; M]
            => |rows| Self::from_fn(&(), |i, j| rows[i][j].into()));
        from!([R: CommutativeRing + From<$n>, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>: [$n; N]
            => |coefficients| Self::new(coefficients.map(R::from)));
        from!([R: CommutativeRing + From<$n>, const D: i64] Quadratic<R, D>: ($n, $n) => |(a, b)| Self::new(a, b));
    )*};
}
from_arrays!(u8 u16 u32 u64 usize i32 i64);
