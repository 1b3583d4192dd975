//! Polynomials and matrices from arrays, vectors and iterators, and along the canonical maps of
//! their coefficients.

use alloc::vec::Vec;

use super::from;
use crate::domain::fixed::big::LargePrime;
use crate::domain::*;
use crate::kernel::cell::Word;
#[cfg(feature = "matrices")]
use crate::matrix::Matrix;
#[cfg(feature = "multivariate")]
use crate::mpoly::{MPoly, MonomialOrder, Vars};
use crate::poly::Poly;
use crate::structure::*;

from!(
    /// The coefficients from the constant term up.
    [R: CommutativeRing<Context = ()>, const N: usize] Poly<R>: [R; N] => |c| Self::new(c.into())
);
from!([R: CommutativeRing<Context = ()>] Poly<R>: Vec<R> => |c| Self::new(c));
from!([R: CommutativeRing<Context = ()>] Poly<R>: &[R] => |c| Self::new(c.into()));
from!([R: CommutativeRing] Vec<R>: Poly<R> => |f| f.into_coefficients());

from!(
    /// The class of the polynomial.
    [R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>: Poly<R> => |f| {
        let zero = Self::zero_in(&f.context());
        f.into_coefficients().into_iter().rfold(zero, |sum, c| sum.times_generator() + c)
    }
);

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> FixedQuotient<R, N, M, K> {
    /// The representative of degree below `N`. `From<Poly<R>>` goes the other way.
    #[doc(alias = "lift")]
    pub fn to_poly(&self) -> Poly<R> {
        Poly::from_vec(self.coefficients().to_vec(), &self.context())
    }
}

/// Each entry is converted as the ring converts it, so that `u8` means bits for `GF2`.
macro_rules! from_primitives {
    ($($n:ty)*) => {$(
        from!([R: CommutativeRing<Context = ()> + From<$n>] Poly<R>: $n => |n| Self::constant(n.into()));
        from!([R: CommutativeRing<Context = ()> + From<$n>, const N: usize] Poly<R>: [$n; N]
            => |c| c.into_iter().map(R::from).collect());
        from!([R: CommutativeRing<Context = ()> + From<$n>] Poly<R>: Vec<$n> => |c| c.into_iter().map(R::from).collect());
        #[cfg(feature = "matrices")]
        from!([R: Ring<Context = ()> + From<$n>, const M: usize, const N: usize] Matrix<R>: [[$n; N]; M]
            => |rows| Self::from_fn(M, N, &(), |i, j| rows[i][j].into()));
        #[cfg(feature = "multivariate")]
        from!([R: CommutativeRing<Context = ()> + From<$n>, const N: usize, O: MonomialOrder] MPoly<R, Vars<N, O>>: $n
            => |n| Self::constant_in(n.into(), &()));
    )*};
}
from_primitives!(u8 u16 u32 u64 usize i32 i64);

#[cfg(feature = "matrices")]
mod matrices {
    use super::*;
    use crate::interop::try_from;

    from!([R: Ring<Context = ()>, const M: usize, const N: usize] Matrix<R>: [[R; N]; M] => |rows| rows.into_iter().collect());
    try_from!([R: Ring<Context = ()>] Matrix<R>: Vec<Vec<R>> => |rows| Self::from_rows(rows));
    from!([R: Ring] Vec<Vec<R>>: Matrix<R> => |a| a.rows().map(Vec::from).collect());

    /// Collects the rows.
    impl<R: Ring<Context = ()>, const N: usize> FromIterator<[R; N]> for Matrix<R> {
        fn from_iter<I: IntoIterator<Item = [R; N]>>(rows: I) -> Self {
            let rows: Vec<_> = rows.into_iter().collect();
            Self::from_flat(rows.len(), N, rows.into_flattened(), &())
        }
    }
}

/// Sums the terms `(exponents, coefficient)`.
#[cfg(feature = "multivariate")]
impl<R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder> FromIterator<([u32; N], R)>
    for MPoly<R, Vars<N, O>>
{
    fn from_iter<I: IntoIterator<Item = ([u32; N], R)>>(terms: I) -> Self {
        Self::from_terms(terms, &()).expect("the types fix the ring and the number of variables")
    }
}

/// A map of rings that keeps the context, on the containers over them.
macro_rules! entrywise {
    ($([$($generics:tt)*] $source:ty => $target:ty $(where [$($bounds:tt)*])?;)*) => {$(
        entrywise!(@one [$($generics)*] [$($($bounds)*)?] Poly<$source>, Poly<$target>, |f| &f.context());
        #[cfg(feature = "matrices")]
        entrywise!(@one [$($generics)*] [$($($bounds)*)?] Matrix<$source>, Matrix<$target>, |a| a.entry_context());
        #[cfg(feature = "multivariate")]
        entrywise!(@one [$($generics)* V: crate::mpoly::VariableSet] [$($($bounds)*)?] MPoly<$source, V>, MPoly<$target, V>, |f| f.base());
    )*};
    (@one [$($generics:tt)*] [$($bounds:tt)*] $source:ty, $target:ty, |$x:ident| $context:expr) => {
        impl<$($generics)*> From<$source> for $target where $($bounds)* {
            fn from($x: $source) -> Self {
                $x.map($context, |c| Clone::clone(c).into())
            }
        }
    };
}

entrywise! {
    [R: GcdDomain,] R => Fraction<R>;
    [] Integer => Gaussian;
    [const P: u64, W: Word,] Integer => Z<P, W>;
    [const M: u64, W: Word,] Integer => Zn<M, W>;
    [const P: u64, const N: usize, M: FieldModulus,] Integer => GF<P, N, M>;
    [M: LargePrime, const L: usize, const K: usize,] Integer => BigZ<M, L, K>;
    [const P: u64, const N: usize, M: FieldModulus,] Z<P> => GF<P, N, M>;
    [const N: usize, M: FieldModulus,] Z<2> => GF2<N, M> where [Bits<N>: Width];
    [F: TowerBase, const N: usize, const C0: i64, const C1: i64,] F => Tower<F, N, C0, C1>;
    [R: CommutativeRing, const D: i64,] R => Quadratic<R, D>;
    [R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>,] R => FixedQuotient<R, N, M, K>;
}
