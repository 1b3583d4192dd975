//! `i64` on either side of the operators, and `Inv` for the fields.

use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};

use crate::domain::fixed::big::LargePrime;
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::matrix::FixedMatrix;
use crate::ring_ops;
use crate::structure::*;

/// The five forms of each operator, for a type that has it for two of its values.
macro_rules! literals {
    ($($kind:ident $generics:tt $type:ty $(where $bounds:tt)?;)*) => {
        $(literals!(@$kind $generics $type, [$(where $bounds)?]);)*
    };
    (@sums $generics:tt $type:ty, $bounds:tt) => {
        literals!(@forms $generics $type, $bounds, Add add AddAssign add_assign);
        literals!(@forms $generics $type, $bounds, Sub sub SubAssign sub_assign);
    };
    (@ring $generics:tt $type:ty, $bounds:tt) => {
        literals!(@sums $generics $type, $bounds);
        literals!(@forms $generics $type, $bounds, Mul mul MulAssign mul_assign);
    };
    (@field $generics:tt $type:ty, $bounds:tt) => {
        literals!(@ring $generics $type, $bounds);
        literals!(@inverses $generics $type, $bounds);
    };
    (@inverses $generics:tt $type:ty, $bounds:tt) => {
        literals!(@forms $generics $type, $bounds, Div div DivAssign div_assign);
        literals!(@inv $generics $type, $type, $bounds);
        literals!(@inv $generics &$type, $type, $bounds);
    };
    (@euclidean $generics:tt $type:ty, $bounds:tt) => {
        literals!(@forms $generics $type, $bounds, Div div DivAssign div_assign);
        literals!(@remainders $generics $type, $bounds);
    };
    (@remainders $generics:tt $type:ty, $bounds:tt) => {
        literals!(@forms $generics $type, $bounds, Rem rem RemAssign rem_assign);
    };
    (@forms $generics:tt $type:ty, [$($bounds:tt)*], $trait:ident $method:ident $assign_trait:ident $assign:ident) => {
        ring_ops!(@binary $generics $($bounds)* $type, $type, i64, $trait $method, a n { let n = a.int_like(n); $trait::$method(a, n) });
        ring_ops!(@binary $generics $($bounds)* $type, &$type, i64, $trait $method, a n { $trait::$method(a, a.int_like(n)) });
        ring_ops!(@binary $generics $($bounds)* $type, i64, $type, $trait $method, n a { $trait::$method(a.int_like(n), a) });
        ring_ops!(@binary $generics $($bounds)* $type, i64, &$type, $trait $method, n a { $trait::$method(a.int_like(n), a) });
        ring_ops!(@assign $generics $($bounds)* $type, i64, $assign_trait $assign, a n { let n = Ring::int_like(a, n); $assign_trait::$assign(a, n) });
    };
    (@inv [$($generics:tt)*] $operand:ty, $type:ty, [$(where [$($bounds:tt)*])?]) => {
        /// Panics on zero; [`inverse`](CommutativeRing::inverse) does not.
        impl<$($generics)*> num_traits::Inv for $operand $(where $($bounds)*)? {
            type Output = $type;
            #[track_caller]
            fn inv(self) -> $type {
                self.inverse().expect("division by zero")
            }
        }
    };
}

literals! {
    field [const P: u64, W: Word] Z<P, W>;
    ring [const M: u64, W: Word] Zn<M, W>;
    field [] Fp;
    field [const P: u64, const N: usize, M: FieldModulus] GF<P, N, M>;
    field [const N: usize, M: FieldModulus] GF2<N, M> where [Bits<N>: Width];
    field [M: LargePrime, const L: usize, const K: usize] BigZ<M, L, K>;
    field [F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>;
    ring [const LIMBS: usize] FixedInt<LIMBS>;
    euclidean [const LIMBS: usize] FixedInt<LIMBS>;
    sums [R: Ring, const N: usize] FixedMatrix<R, N, N>;
    ring [R: CommutativeRing, const D: i64] Quadratic<R, D>;
    ring [R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>;
    inverses [F: Field, const N: usize, M: FieldModulus] FixedExtension<F, N, M> where [Irreducible: Claim<F>];
}

#[cfg(feature = "polynomials")]
mod on_the_heap {
    use super::*;
    use crate::domain::quotient::IdealKind;
    use crate::poly::Poly;

    literals! {
        ring [] Integer;
        euclidean [] Integer;
        ring [] Gaussian;
        euclidean [] Gaussian;
        field [R: GcdDomain] Fraction<R>;
        remainders [] Rational;
        ring [R: Residues, K: IdealKind] Quotient<R, K>;
        inverses [R: Residues] ResidueField<R>;
        ring [A: Ring, B: Ring] DirectProduct<A, B>;
        ring [R: CommutativeRing] Poly<R>;
        euclidean [F: Field] Poly<F>;
        euclidean [] Quadratic<Integer, -1>;
        euclidean [] Quadratic<Integer, -2>;
        inverses [const D: i64] Quadratic<Rational, D>;
    }

    #[cfg(feature = "matrices")]
    literals!(ring [R: Ring] crate::matrix::SquareMatrix<R>;);

    #[cfg(feature = "multivariate")]
    literals!(ring [R: CommutativeRing, V: crate::mpoly::VariableSet] crate::mpoly::MPoly<R, V>;);

    #[cfg(feature = "ideals")]
    literals!(ring [F: Field, V: crate::mpoly::VariableSet] crate::ideal::Coset<F, V>;);

    #[cfg(feature = "numbers")]
    literals! {
        field [] crate::algebraic::Algebraic;
        field [] crate::algebraic::RealAlgebraic;
        ring [R: CommutativeRing] crate::series::PowerSeries<R>;
    }

    #[cfg(feature = "calculus")]
    literals! {
        ring [R: DifferentialRing + DifferenceRing] crate::differential::Ore<R>;
        ring [] crate::differential::IntegerValued;
    }
}
