//! Greatest common divisors by division.

use alloc::vec::Vec;

use super::steps::{Steps, note};
use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::matrix::Matrix;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::{Poly, RemainderSequence};
use crate::structure::{CommutativeRing, EuclideanDomain, GcdDomain, Ring};

/// Pseudo-remainders double in length at each step.
const PSEUDO_DEGREE: u64 = 20;

/// Euclid's algorithm: `gcd(a, b) = gcd(b, a mod b)`, and remainders shrink.
pub fn euclid<R: EuclideanDomain>(a: &R, b: &R, steps: &mut Steps) -> Result<R> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        let (q, r) = a.checked_div_rem(&b)?;
        note!(steps, Divide, a, b, q, r);
        (a, b) = (b, r);
    }
    Ok(a.normalized())
}

/// Euclid's algorithm with each remainder kept as `r = s * a + t * b`. Returns `(g, s, t)`.
pub fn extended_euclid<R: EuclideanDomain>(a: &R, b: &R, steps: &mut Steps) -> Result<(R, R, R)> {
    let (zero, one) = (R::zero_in(&a.context()), R::one_in(&a.context()));
    let (mut old, mut new) = ([a.clone(), one.clone(), zero.clone()], [b.clone(), zero, one]);
    while !new[0].is_zero() {
        let q = old[0].checked_div_rem(&new[0])?.0;
        let [r, s, t] = [0, 1, 2].map(|i| old[i].clone() - q.mul_ref(&new[i]));
        note!(steps, Divide, q, r, s, t);
        (old, new) = (new, [r, s, t]);
    }
    let unit = old[0].unit_part();
    Ok(old.map(|value| value.exact_div(&unit)).into())
}

/// Stein's algorithm, which only halves and subtracts.
pub fn binary_gcd(a: &Integer, b: &Integer, steps: &mut Steps) -> Result<Integer> {
    let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return Ok((a + b).abs());
    };
    let (mut a, mut b, power) = (a.abs() >> i, b.abs() >> j, Integer::ONE << i.min(j));
    note!(steps, Split, power, a, b);
    // The difference of two odd numbers is even, and 2 does not divide their gcd.
    while let Some(twos) = (&a - &b).trailing_zeros() {
        (a, b) = ((&a - &b).abs() >> twos, a.min(b));
        note!(steps, Reduce, a, b);
    }
    Ok(a * power)
}

/// The gcd as the last of a sequence of remainders, made primitive, times the gcd of the contents.
pub fn remainder_sequence<R: GcdDomain>(
    f: &Poly<R>,
    g: &Poly<R>,
    kind: RemainderSequence,
    steps: &mut Steps,
) -> Result<Poly<R>> {
    if kind == RemainderSequence::Pseudo && R::characteristic(&f.context()).is_zero() {
        Limits::require(
            "the degree for a plain pseudo-remainder sequence",
            f.deg().min(g.deg()) as u64,
            PSEUDO_DEGREE,
        )?;
    }
    let mut last =
        if g.is_zero() || !f.is_zero() && f.len() < g.len() { f.clone() } else { g.clone() };
    for r in f.remainder_sequence(g, kind)? {
        note!(steps, Divide, r);
        last = r;
    }
    let (content, primitive) = (f.content().gcd(&g.content()), last.primitive_part());
    note!(steps, Combine, content, primitive);
    Ok(primitive.scale(&content).normalized())
}

/// The matrix of `(s, t) -> s * f + t * g` for `deg s < deg g` and `deg t < deg f`, whose determinant
/// is the resultant. Its rows are shifts of the coefficients, the leading one first.
pub fn sylvester_matrix<R: CommutativeRing>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else {
        return Err(Error::Undefined("zero has no Sylvester matrix"));
    };
    Limits::require("the size of a matrix", ((m + n) as u64).pow(2), Limits::default().terms)?;
    let shifts =
        |p: &Poly<R>, count: usize| (0..count).rev().map(|k| p.shifted_up(k)).collect::<Vec<_>>();
    let rows = [shifts(f, n), shifts(g, m)].concat();
    Matrix::new_in(
        m + n,
        m + n,
        rows.iter().flat_map(|row| (0..m + n).rev().map(|k| row.coefficient(k))).collect(),
        &f.context(),
    )
}

/// The resultant as the determinant of the Sylvester matrix.
pub fn sylvester_resultant<R: CommutativeRing>(
    f: &Poly<R>,
    g: &Poly<R>,
    steps: &mut Steps,
) -> Result<R> {
    if f.is_zero() || g.is_zero() {
        return Ok(R::zero_in(&f.context()));
    }
    let matrix = sylvester_matrix(f, g)?;
    note!(steps, Build, sylvester => super::Value::matrix(&matrix));
    matrix.determinant_with(steps.monitor())
}

/// The gcd in many variables by Gauss's lemma: in the first variable that occurs, the gcd of the
/// contents, which have fewer variables, times the last primitive pseudo-remainder.
pub fn recursive_gcd<R: GcdDomain, V: VariableSet>(
    f: &MPoly<R, V>,
    g: &MPoly<R, V>,
    steps: &mut Steps,
) -> Result<MPoly<R, V>> {
    let sum = f.try_add(g)?;
    if f.is_zero() || g.is_zero() {
        return Ok(sum.normalized());
    }
    let Some(x) =
        (0..f.variables().count()).find(|&x| f.degree_in(x).max(g.degree_in(x)) > Some(0))
    else {
        return Ok(f.constant(f.lead().gcd(g.lead())));
    };
    let split = |p: Poly<MPoly<R, V>>, steps: &mut Steps| -> Result<_> {
        let content = p
            .coefficients()
            .iter()
            .try_fold(f.to_zero(), |content, c| recursive_gcd(&content, c, &mut Steps::new()))?;
        let primitive = if p.is_zero() { p } else { p.exact_div_scalar(&content) };
        note!(steps, Split, content, primitive = MPoly::from_univariate(&primitive, x));
        Ok((content, primitive))
    };
    let ((c, mut a), (d, mut b)) =
        (split(f.to_univariate(x)?, steps)?, split(g.to_univariate(x)?, steps)?);
    while !b.is_zero() {
        let r = a.pseudo_div_rem(&b)?.1;
        note!(steps, Divide, r = MPoly::from_univariate(&r, x));
        let next = if r.is_zero() { r } else { split(r, steps)?.1 };
        (a, b) = (b, next);
    }
    let gcd = (recursive_gcd(&c, &d, steps)? * MPoly::from_univariate(&a, x)).normalized();
    note!(steps, Combine, gcd);
    Ok(gcd)
}

/// The gcd over Z from the monic one over Q, by Gauss's lemma: its primitive part times the gcd of the
/// contents.
pub(crate) fn gcd_from_monic(
    monic: &Poly<crate::domain::Rational>,
    [f, g]: [&Poly<Integer>; 2],
    steps: &mut Steps,
) -> Result<Poly<Integer>> {
    let (content, primitive) = (f.content().gcd(&g.content()), monic.clear_denominators().0);
    let gcd = primitive.clone().scale(&content);
    if !gcd.is_zero() && !gcd.is_monic() {
        note!(steps, Combine, content, primitive);
    }
    Ok(gcd)
}
