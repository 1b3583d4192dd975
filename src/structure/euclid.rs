//! Euclid's algorithm, once for every Euclidean domain.

use super::{EuclideanDomain, IntegralDomain};

/// The normalized gcd by repeated remainders.
pub fn gcd<R: EuclideanDomain>(a: &R, b: &R) -> R {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        let remainder = a.remainder(&b);
        (a, b) = (b, remainder);
    }
    a.normalized()
}

/// `(g, s, t)` with `g == s * a + t * b` the normalized gcd, by the fastest method for `R`.
///
/// ```
/// use ringtower::{prelude::*, structure::xgcd};
///
/// let (g, s, t) = xgcd(&Integer::from(13), &Integer::from(11));
/// assert_eq!([g, s, t], [1, -5, 6].map(Integer::from));
/// ```
///
/// Z\[x\] is not Euclidean, so this does not compile:
///
/// ```compile_fail,E0277
/// use ringtower::{prelude::*, structure::xgcd};
///
/// let f: Poly<Integer> = "x".parse().unwrap();
/// xgcd(&f, &f);
/// ```
pub fn xgcd<R: EuclideanDomain>(a: &R, b: &R) -> (R, R, R) {
    a.xgcd(b)
}

/// The classical extended algorithm. Only the first cofactor is carried along.
pub(crate) fn extended<R: EuclideanDomain>(a: &R, b: &R) -> (R, R, R) {
    let context = a.context();
    let (mut r0, mut r1) = (a.clone(), b.clone());
    let (mut s0, mut s1) = (R::one_in(&context), R::zero_in(&context));
    while !r1.is_zero() {
        let (quotient, remainder) = r0.div_rem(&r1);
        s0.sub_mul(&quotient, &s1);
        (r0, r1, s0, s1) = (r1, remainder, s1, s0);
    }
    let unit = r0.unit_part();
    complete_bezout(a, b, r0.exact_div(&unit), s0.exact_div(&unit))
}

/// Finds `t` from `g = s * a + t * b`.
pub(crate) fn complete_bezout<R: IntegralDomain>(a: &R, b: &R, g: R, s: R) -> (R, R, R) {
    let t = if b.is_zero() { b.clone() } else { (g.clone() - s.mul_ref(a)).exact_div(b) };
    (g, s, t)
}
