//! Coefficients as operands of polynomials and matrices, and matrices times vectors. All are taken
//! by value: a second impl for references would leave `f * &"x".parse()?` without a type.

use core::ops::MulAssign;

use crate::domain::fixed::big::LargePrime;
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::matrix::FixedMatrix;
use crate::ring_ops;
use crate::structure::*;

/// An operator with `$right` after a value and a reference, and its assigning form, from that form.
macro_rules! on_the_right {
    ($generics:tt $type:ty, $right:ty, $trait:ident $method:ident $assign_trait:ident $assign:ident,
     |$a:ident, $c:ident| $body:expr) => {
        ring_ops!(@assign $generics $type, $right, $assign_trait $assign, $a $c { $body });
        ring_ops!(@binary $generics $type, $type, $right, $trait $method, a c {
            let mut a = a;
            core::ops::$assign_trait::$assign(&mut a, c);
            a
        });
        ring_ops!(@binary $generics $type, &$type, $right, $trait $method, a c {
            core::ops::$trait::$method(Clone::clone(a), c)
        });
    };
}

ring_ops!(@binary [R: CommutativeRing, const M: usize, const N: usize] FixedMatrix<R, M, N>,
    FixedMatrix<R, M, N>, R, Mul mul, a c { a.scaled(&c) });
ring_ops!(@binary [R: CommutativeRing, const M: usize, const N: usize] FixedMatrix<R, M, N>,
    &FixedMatrix<R, M, N>, R, Mul mul, a c { a.scaled(&c) });
ring_ops!(@assign [R: CommutativeRing, const M: usize, const N: usize] FixedMatrix<R, M, N>, R,
    MulAssign mul_assign, a c { *a = a.scaled(&c) });
ring_ops!(@binary [R: Ring, const M: usize, const N: usize] [R; M], FixedMatrix<R, M, N>, [R; N],
    Mul mul, a v { a.apply(&v) });
ring_ops!(@binary [R: Ring, const M: usize, const N: usize] [R; M], &FixedMatrix<R, M, N>, [R; N],
    Mul mul, a v { a.apply(&v) });

/// An element of the ring beneath an extension.
macro_rules! beneath {
    ($generics:tt $type:ty, $base:ty, |$x:ident, $c:ident| $scaled:expr) => {
        on_the_right!($generics $type, $base, Add add AddAssign add_assign, |x, c| *x += <$type>::from(c));
        on_the_right!($generics $type, $base, Sub sub SubAssign sub_assign, |x, c| *x -= <$type>::from(c));
        on_the_right!($generics $type, $base, Mul mul MulAssign mul_assign, |$x, $c| *$x = $scaled);
    };
}
beneath!([const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>, Z<P>,
    |x, c| GF::from_coefficients(x.coefficients().map(|own| own * c)));
beneath!([R: CommutativeRing, const D: i64] Quadratic<R, D>, R,
    |x, c| Quadratic::new(c.mul_ref(x.parts().0), c * x.parts().1));
beneath!([R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>, R,
    |x, c| FixedQuotient::new(x.coefficients().each_ref().map(|own| c.mul_ref(own))));

/// `/` by a scalar and by a literal, for a type over the field `R`.
macro_rules! divided {
    ($generics:tt $type:ty, |$x:ident| $context:expr) => {
        on_the_right!($generics $type, R, Div div DivAssign div_assign,
            |x, c| x.mul_assign(c.inverse().expect("division by zero")));
        on_the_right!($generics $type, i64, Div div DivAssign div_assign,
            |$x, n| $x.div_assign(R::from_i64_in(n, $context)));
    };
}
divided!([R: Field, const M: usize, const N: usize] FixedMatrix<R, M, N>, |a| a.entry_context());

/// A matrix of any shape has integer multiples.
macro_rules! multiples {
    ($generics:tt $($matrix:ty)*) => {
        $(
            ring_ops!(@binary $generics FixedMatrix<R, M, N>, $matrix, i64, Mul mul,
                a n { a.scaled(&R::from_i64_in(n, a.entry_context())) });
            ring_ops!(@binary $generics FixedMatrix<R, M, N>, i64, $matrix, Mul mul, n a { a * n });
        )*
        ring_ops!(@assign $generics FixedMatrix<R, M, N>, i64, MulAssign mul_assign, a n { *a = &*a * n });
    };
}
multiples!([R: Ring, const M: usize, const N: usize] FixedMatrix<R, M, N> &FixedMatrix<R, M, N>);

#[cfg(feature = "polynomials")]
mod polynomials {
    use super::*;
    use crate::domain::quotient::{IdealKind, Principal};
    use crate::poly::Poly;

    impl Scalar for Integer {}
    impl Scalar for Gaussian {}
    impl<const M: u64, W: Word> Scalar for Zn<M, W> {}
    impl<const LIMBS: usize> Scalar for FixedInt<LIMBS> {}
    impl<R: Residues> Scalar for Quotient<R, Principal> {}
    impl<A: CommutativeRing, B: CommutativeRing> Scalar for DirectProduct<A, B> {}
    impl<R: CommutativeRing, const N: usize, M: FieldModulus> Scalar for FixedQuotient<R, N, M> {}
    #[cfg(feature = "factoring")]
    impl<const N: usize, M: FieldModulus> Scalar for FixedExtension<Integer, N, M> {}
    impl<const D: i64> Scalar for Quadratic<Integer, D> {}
    impl<const D: i64> Scalar for Quadratic<Fp, D> {}
    impl<const P: u64, W: Word, const D: i64> Scalar for Quadratic<Z<P, W>, D> {}
    impl<const M: u64, W: Word, const D: i64> Scalar for Quadratic<Zn<M, W>, D> {}
    #[cfg(feature = "ideals")]
    impl<F: Field, V: crate::mpoly::VariableSet> Scalar for crate::ideal::Coset<F, V> {}

    macro_rules! coefficients {
        ($generics:tt $type:ty, |$f:ident, $c:ident| $constant:expr) => {
            on_the_right!($generics $type, R, Add add AddAssign add_assign, |$f, $c| *$f += &$constant);
            on_the_right!($generics $type, R, Sub sub SubAssign sub_assign, |$f, $c| *$f -= &$constant);
            on_the_right!($generics $type, R, Mul mul MulAssign mul_assign, |f, c| {
                *f = core::mem::replace(f, Ring::zero_in(&f.context())).scale(&c)
            });
        };
    }
    coefficients!([R: Scalar] Poly<R>, |f, c| Poly::constant(c));
    on_the_right!([R: Field] Poly<R>, R, Div div DivAssign div_assign,
        |f, c| f.mul_assign(c.inverse().expect("division by zero")));
    #[cfg(feature = "multivariate")]
    divided!([R: Field, V: crate::mpoly::VariableSet] crate::mpoly::MPoly<R, V>, |f| f.base());
    #[cfg(feature = "multivariate")]
    coefficients!([R: Scalar, V: crate::mpoly::VariableSet]
        crate::mpoly::MPoly<R, V>, |f, c| crate::mpoly::MPoly::constant_in(c, &f.context()));

    on_the_left! {
        [] Integer;
        [] Gaussian;
        [R: GcdDomain,] Fraction<R>;
        [R: Residues, K: IdealKind,] Quotient<R, K>;
    }
}

#[cfg(feature = "matrices")]
mod matrices {
    use alloc::vec::Vec;

    use super::*;
    use crate::matrix::Matrix;

    on_the_right!([R: Ring] Matrix<R>, R, Mul mul MulAssign mul_assign,
        |a, c| *a = a.map(a.entry_context(), |entry| entry.mul_ref(&c)));
    on_the_right!([R: Ring] Matrix<R>, i64, Mul mul MulAssign mul_assign,
        |a, n| a.mul_assign(R::from_i64_in(n, a.entry_context())));
    on_the_right!([R: Ring] Matrix<R>, i64, Add add AddAssign add_assign, |a, n| *a += &multiple(a, n));
    on_the_right!([R: Ring] Matrix<R>, i64, Sub sub SubAssign sub_assign, |a, n| *a -= &multiple(a, n));

    divided!([R: Field] Matrix<R>, |a| a.entry_context());

    /// `n` times the identity that fits a square matrix.
    fn multiple<R: Ring>(a: &Matrix<R>, n: i64) -> Matrix<R> {
        Matrix::<R>::identity(a.row_count(), a.entry_context()) * n
    }

    macro_rules! forms {
        ($($matrix:ty)*) => {$(
            ring_ops!(@binary [R: Ring] Matrix<R>, i64, $matrix, Mul mul, n a { a * n });
            ring_ops!(@binary [R: Ring] Matrix<R>, i64, $matrix, Add add, n a { a + n });
            ring_ops!(@binary [R: Ring] Matrix<R>, i64, $matrix, Sub sub, n a { -a + n });
            ring_ops!(@binary [R: Ring] Vec<R>, $matrix, Vec<R>, Mul mul, a v { image(core::borrow::Borrow::borrow(&a), &v) });
            ring_ops!(@binary [R: Ring, const N: usize] Vec<R>, $matrix, [R; N], Mul mul, a v { image(core::borrow::Borrow::borrow(&a), &v) });
        )*};
    }
    forms!(Matrix<R> &Matrix<R>);

    #[track_caller]
    fn image<R: Ring>(a: &Matrix<R>, vector: &[R]) -> Vec<R> {
        match a.apply(vector) {
            Ok(image) => image,
            Err(error) => panic!("{error}"),
        }
    }
}

/// A coefficient before a container. The orphan rule wants each type named.
macro_rules! on_the_left {
    ($([$($generics:tt)*] $scalar:ty $(where [$($bounds:tt)*])?;)*) => {$(
        ring_ops!(@binary [$($generics)* const ROWS: usize, const COLUMNS: usize] $(where [$($bounds)*])?
            FixedMatrix<$scalar, ROWS, COLUMNS>, $scalar, FixedMatrix<$scalar, ROWS, COLUMNS>, Mul mul,
            c a { a.scaled(&c) });
        #[cfg(feature = "matrices")]
        ring_ops!(@binary [$($generics)*] $(where [$($bounds)*])? crate::matrix::Matrix<$scalar>, $scalar,
            crate::matrix::Matrix<$scalar>, Mul mul, c a { a.scaled(&c) });
        #[cfg(feature = "polynomials")]
        on_the_left!(@polynomial [$($generics)*] [$(where [$($bounds)*])?] $scalar, crate::poly::Poly<$scalar>,
            |f, c| crate::poly::Poly::constant(c));
        #[cfg(feature = "multivariate")]
        on_the_left!(@polynomial [$($generics)* V: crate::mpoly::VariableSet] [$(where [$($bounds)*])?] $scalar,
            crate::mpoly::MPoly<$scalar, V>, |f, c| crate::mpoly::MPoly::constant_in(c, &f.context()));
    )*};
    (@polynomial $generics:tt [$($bounds:tt)*] $scalar:ty, $type:ty, |$f:ident, $c:ident| $constant:expr) => {
        ring_ops!(@binary $generics $($bounds)* $type, $scalar, $type, Mul mul, c f { f.scale(&c) });
        ring_ops!(@binary $generics $($bounds)* $type, $scalar, $type, Add add, $c $f { let c = $constant; $f + &c });
        ring_ops!(@binary $generics $($bounds)* $type, $scalar, $type, Sub sub, $c $f { let c = $constant; -$f + &c });
    };
}
#[cfg(feature = "polynomials")]
use on_the_left;

on_the_left! {
    [const P: u64, W: Word,] Z<P, W>;
    [const M: u64, W: Word,] Zn<M, W>;
    [] Fp;
    [const P: u64, const N: usize, M: FieldModulus,] GF<P, N, M>;
    [const N: usize, M: FieldModulus,] GF2<N, M> where [Bits<N>: Width];
    [M: LargePrime, const L: usize, const K: usize,] BigZ<M, L, K>;
    [F: TowerBase, const N: usize, const C0: i64, const C1: i64,] Tower<F, N, C0, C1>;
    [const LIMBS: usize,] FixedInt<LIMBS>;
    [R: CommutativeRing, const D: i64,] Quadratic<R, D>;
    [R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>,] FixedQuotient<R, N, M, K>;
}
