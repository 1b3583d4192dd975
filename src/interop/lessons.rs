//! The compiler's message for a method that a ring lacks.
//!
//! For a missing trait method it says only "no method named". For an inherent method whose bound
//! fails it prints the trait's own message, in the words of algebra. So each type that has a trait
//! only sometimes, or never, repeats that trait's main methods under the bound. `for<'a>` lets a
//! bound that never holds be written.

use crate::base::Result;
use crate::domain::*;
use crate::kernel::cell::Word;
use crate::structure::*;

macro_rules! lessons {
    ($([$($generics:tt)*] $type:ty: $($lacks:ident)*;)*) => {$(
        impl<$($generics)*> $type {
            $(lessons!(@$lacks);)*
        }
    )*};
    (@domain) => {
        lessons!(@method IntegralDomain exact_div(divisor) -> Self);
        lessons!(@method IntegralDomain divides(multiple) -> bool);
    };
    (@gcds) => {
        lessons!(@method GcdDomain gcd(other) -> Self);
        lessons!(@method GcdDomain lcm(other) -> Self);
    };
    (@division) => {
        lessons!(@method EuclideanDomain div_rem(divisor) -> (Self, Self));
        lessons!(@method EuclideanDomain checked_div_rem(divisor) -> Result<(Self, Self)>);
        lessons!(@method EuclideanDomain remainder(divisor) -> Self);
        lessons!(@method EuclideanDomain xgcd(other) -> (Self, Self, Self));
        lessons!(@method EuclideanDomain inverse_mod(modulus) -> Option<Self>);
    };
    (@factors) => {
        #[cfg(feature = "polynomials")]
        lessons!(@method FactorialRing factor() -> Result<Factorization<Self>>);
        #[cfg(feature = "polynomials")]
        lessons!(@method FactorialRing is_irreducible() -> Result<bool>);
    };
    (@finite) => {
        lessons!(@method FiniteField frobenius() -> Self);
    };
    (@method $trait:ident $method:ident($($other:ident)?) -> $output:ty) => {
        #[doc(hidden)]
        #[inline]
        #[track_caller]
        pub fn $method(&self $(, $other: &Self)?) -> $output
        where
            for<'a> Self: $trait,
        {
            $trait::$method(self $(, $other)?)
        }
    };
}

lessons! {
    [const M: u64, W: Word] Zn<M, W>: domain gcds division factors finite;
    [R: CommutativeRing, const D: i64] Quadratic<R, D>: domain gcds division factors finite;
    [R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>: domain gcds division factors finite;
}

#[cfg(feature = "polynomials")]
lessons! {
    [] Integer: finite;
    [R: GcdDomain] Fraction<R>: finite;
    [R: Residues, K: quotient::IdealKind] Quotient<R, K>: domain gcds division factors finite;
    [A: Ring, B: Ring] DirectProduct<A, B>: domain gcds division factors;
    [R: CommutativeRing] crate::poly::Poly<R>: domain gcds division factors;
}

#[cfg(feature = "multivariate")]
lessons!([R: CommutativeRing, V: crate::mpoly::VariableSet] crate::mpoly::MPoly<R, V>: domain gcds division factors;);

#[cfg(feature = "ideals")]
lessons!([F: Field, V: crate::mpoly::VariableSet] crate::ideal::Coset<F, V>: domain gcds division factors;);
