//! Conversions of integers and fractions: primitives, floats, tuples, and the maps from Z.

use crypto_bigint::Uint;
use num_traits::float::FloatCore;

use super::fixed::{Primitive, from_primitives};
use super::{from, try_from};
use crate::base::{Error, Result};
use crate::domain::fixed::big::{LargePrime, to_words};
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::structure::{GcdDomain, Ring};

macro_rules! to_primitives {
    ($($type:ty)*) => {$(
        try_from!([] $type: Integer => |n| (&n).try_into());
        try_from!([] $type: Rational => |x| Integer::try_from(x)?.try_into());
        try_from!([] $type: &Rational => |x| x.clone().try_into());
    )*};
}
to_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

from!([] Rational: u128, i128 => |n| Integer::from(n).into());
from!([] Rational: &Integer => |n| n.clone().into());
from_primitives!([] Gaussian);
try_from!([] Integer: Rational => |x| match x.into_parts() {
    (numerator, denominator) if denominator.is_one() => Ok(numerator),
    _ => Err(Error::InvalidInput("the number is not an integer")),
});

/// A float is a fraction whose denominator is a power of two.
fn exactly(x: impl FloatCore) -> Result<Rational> {
    if !x.is_finite() {
        return Err(Error::InvalidInput("the number is not finite"));
    }
    let (mantissa, exponent, sign) = x.integer_decode();
    let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
    Rational::new((Integer::from(mantissa) * Integer::from(sign)) << up, Integer::ONE << down)
}

macro_rules! from_floats {
    ($($float:ty)*) => {$(
        try_from!(
            /// The exact value, so `0.1` is not 1/10: for that, parse `"0.1"`.
            [] Rational: $float => |x| exactly(x)
        );
        try_from!([] Integer: $float => |x| exactly(x)?.try_into());
    )*};
}
from_floats!(f32 f64);

/// `(numerator, denominator)`. Panics if the denominator is zero; [`Fraction::new`] does not.
impl<R: GcdDomain, A: Into<R>, B: Into<R>> From<(A, B)> for Fraction<R> {
    #[track_caller]
    fn from((numerator, denominator): (A, B)) -> Self {
        match Self::new(numerator.into(), denominator.into()) {
            Ok(fraction) => fraction,
            Err(error) => panic!("{error}"),
        }
    }
}

from!([R: GcdDomain] (R, R): Fraction<R> => |x| x.into_parts());
from!([A: Into<Integer>, B: Into<Integer>] Gaussian: (A, B) => |(re, im)| Self::new(re, im));
from!([A: Ring, B: Ring] DirectProduct<A, B>: (A, B) => |(a, b)| Self(a, b));
from!([A: Ring, B: Ring] (A, B): DirectProduct<A, B> => |pair| (pair.0, pair.1));
from!([] Quadratic<Integer, -1>: Gaussian => |z| Self::new(z.re().clone(), z.im().clone()));
from!([] Gaussian: Quadratic<Integer, -1> => |z| z.into_parts().into());
from!([const D: i64] Quadratic<Rational, D>: Quadratic<Integer, D> => |x| {
    let (a, b) = x.into_parts();
    Self::new(a, b)
});

// The one homomorphism from Z, and the least non-negative representatives.

macro_rules! from_integers {
    ($($generics:tt $type:ty;)*) => {$(
        from!($generics $type: Integer => |n| Self::from_integer_in(&n, &()));
        from!($generics $type: &Integer => |n| Self::from_integer_in(n, &()));
    )*};
}
from_integers! {
    [const P: u64, W: Word] Z<P, W>;
    [const M: u64, W: Word] Zn<M, W>;
    [const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>;
    [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>;
}

from!([const P: u64, W: Word] Integer: Z<P, W> => |x| x.value().into());
from!([const M: u64, W: Word] Integer: Zn<M, W> => |x| x.value().into());
from!([] Integer: Fp => |x| x.value().into());
from!([M: LargePrime, const L: usize, const K: usize] Integer: BigZ<M, L, K> => |x| x.to_integer());
from!([const K: usize] Integer: Uint<K> => |n| Self::from_words(false, &to_words::<K, K>(&n)));
from!([const LIMBS: usize] Integer: FixedInt<LIMBS> => |n| {
    let magnitude = Self::from(n.get().abs());
    if n < FixedInt::default() { -magnitude } else { magnitude }
});
try_from!([const LIMBS: usize] FixedInt<LIMBS>: Integer => |n| (&n).try_into());

try_from!([const K: usize] Uint<K>: &Integer => |n| {
    if n.is_negative() || n.bits() > Self::BITS as usize {
        return Err(Error::Overflow);
    }
    let mut bytes = n.to_le_bytes();
    bytes.resize(Self::BYTES, 0);
    Ok(Self::from_le_slice(&bytes))
});
try_from!([const K: usize] Uint<K>: Integer => |n| (&n).try_into());

try_from!(
    /// [`Error::NotInvertible`] if `P` divides the denominator.
    [const P: u64, W: Word] Z<P, W>: Rational => |x| {
        let [top, bottom] = [x.numerator(), x.denominator()].map(Self::from);
        crate::structure::CommutativeRing::checked_div(&top, &bottom).ok_or(Error::NotInvertible)
    }
);
