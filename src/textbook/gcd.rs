//! Greatest common divisors by division.

use alloc::vec::Vec;

use super::record::{Board, Steps, Value, formula, note, phrase};
use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::matrix::Matrix;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::{Poly, RemainderSequence};
use crate::structure::{CommutativeRing, EuclideanDomain, GcdDomain, Ring};

/// Pseudo-remainders double in length at each step.
const PSEUDO_DEGREE: u64 = 20;

const BY_GAUSS: &str = "By Gauss's lemma the gcd is that of the contents, ${content}$, \
    times the primitive part of the last remainder, ${primitive}$.";

/// Euclid's algorithm: `gcd(a, b) = gcd(b, a mod b)`, and remainders shrink.
pub fn euclid<R: EuclideanDomain>(a: &R, b: &R, steps: &mut Steps) -> Result<R> {
    let (mut a, mut b, mut is_first) = (a.clone(), b.clone(), true);
    while !b.is_zero() {
        let (q, r) = a.checked_div_rem(&b)?;
        note!(steps, Divide, a, b, q, r;
            "Divide, with the quotient $q = {q}$ and the remainder $r = {r}$: ${a} = {(q)}*{(b)} + \
            {(r)}$.");
        if r.is_zero() {
            conclude_gcd(&b, steps);
        } else if is_first {
            steps.add(phrase!(
                "The divisor and the remainder have the same gcd, so go on with them."
            ));
        }
        (a, b, is_first) = (b, r, false);
    }
    Ok(a.normalized())
}

fn conclude_gcd<R: GcdDomain>(last: &R, steps: &mut Steps) {
    let template = match last.unit_part().is_one() {
        true => "Nothing remains, so the gcd is the last divisor, ${gcd}$.",
        false => {
            "Nothing remains, so the gcd is the last divisor without its unit ${unit}$: ${gcd}$."
        }
    };
    steps.add(phrase!(template, unit = last.unit_part(), gcd = last.normalized()));
}

/// Euclid's algorithm with each remainder kept as `r = s * a + t * b`. Returns `(g, s, t)`.
pub fn extended_euclid<R: EuclideanDomain>(a: &R, b: &R, steps: &mut Steps) -> Result<(R, R, R)> {
    let (zero, one) = (R::zero_in(&a.context()), R::one_in(&a.context()));
    let (mut old, mut new) = ([a.clone(), one.clone(), zero.clone()], [b.clone(), zero, one]);
    let line = |q: Value, row: &[R; 3]| [q].into_iter().chain(row.iter().map(Value::of)).collect();
    let heading = ["q", "r", "s", "t"].map(|name| formula!(name)).into();
    let mut table = alloc::vec![heading, line(formula!(""), &old), line(formula!(""), &new)];
    while !new[0].is_zero() {
        let q = old[0].checked_div_rem(&new[0])?.0;
        let [r, s, t] = [0, 1, 2].map(|i| old[i].clone() - q.mul_ref(&new[i]));
        note!(steps, Divide, q, r, s, t;
            "Divide: ${old} = {(q)}*{(new)} + {(r)}$.", old = old[0], new = new[0]);
        if r.is_zero() {
            conclude_gcd(&new[0], steps);
        } else {
            steps.add(phrase!(
                "In terms of the inputs, ${r} = {(s)}*{(a)} + {(t)}*{(b)}$.",
                a = *a,
                b = *b
            ));
        }
        (old, new) = (new, [r, s, t]);
        table.push(line(Value::of(&q), &new));
    }
    let unit = old[0].unit_part();
    let [g, s, t] = old.map(|value| value.exact_div(&unit));
    if !b.is_zero() {
        steps.add(phrase!(
            "Its row gives ${g} = {(s)}*{(a)} + {(t)}*{(b)}$; each row is the one two above less \
            $q$ times the one above.",
            g,
            s,
            t,
            a = *a,
            b = *b
        ));
        steps.show(Board::table(table, Some(1)));
    }
    Ok((g, s, t))
}

/// The inverse modulo `m`, from Bézout's identity; [`Error::Undefined`] if the two share a factor.
///
/// ```
/// use ringtower::{prelude::*, textbook::{Steps, inverse_mod}};
///
/// assert_eq!(inverse_mod(&Integer::from(7), &Integer::from(26), &mut Steps::new())?, 15.into());
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn inverse_mod<R: EuclideanDomain>(a: &R, m: &R, steps: &mut Steps) -> Result<R> {
    let (gcd, _, t) = extended_euclid(m, a, steps)?;
    if !gcd.is_one() {
        note!(steps, Discard, gcd; "The gcd ${gcd}$ is no unit, so there is no inverse.");
        return Err(Error::Undefined("the two share a factor"));
    }
    let inverse = if m.is_zero() { t.clone() } else { t.remainder(m) };
    note!(steps, Combine, inverse;
        "Multiples of the modulus vanish, so ${(t)}*{(a)} = 1 (mod {m})$, and the inverse is \
        ${inverse}$.", t, a = *a, m = *m);
    Ok(inverse)
}

/// Stein's algorithm, which only halves and subtracts.
pub fn binary_gcd(a: &Integer, b: &Integer, steps: &mut Steps) -> Result<Integer> {
    let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return Ok((a + b).abs());
    };
    let (mut a, mut b, power) = (a.abs() >> i, b.abs() >> j, Integer::ONE << i.min(j));
    note!(steps, Split, power, a, b;
        "The common power of two is ${power}$. The other twos are no part of the gcd, which leaves \
        ${a}$ and ${b}$.");
    // The difference of two odd numbers is even, and 2 does not divide their gcd.
    while let Some(twos) = (&a - &b).trailing_zeros() {
        let (larger, smaller) = (a.clone().max(b.clone()), a.min(b));
        (a, b) = ((&larger - &smaller) >> twos, smaller);
        note!(steps, Reduce, a, b;
            "Subtract, and drop the twos: ${larger} - {b} = 2^{twos}*{a}$. Go on with ${a}$ and \
            ${b}$.", larger, twos);
    }
    steps.add(phrase!(
        "The two are equal, so the gcd is ${power}*{a} = {gcd}$.",
        power,
        a,
        gcd = &a * &power
    ));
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
    let template = match kind {
        RemainderSequence::Euclidean => "Divide by ${last}$: the remainder is ${r}$.",
        RemainderSequence::Monic => "Divide by ${last}$, and make the remainder monic: ${r}$.",
        RemainderSequence::Pseudo => {
            "Scale so that the division by ${last}$ needs no fractions: the remainder is ${r}$."
        }
        RemainderSequence::Primitive => {
            "Pseudo-divide by ${last}$, and take the content out of the remainder: ${r}$."
        }
        _ => {
            "Pseudo-divide by ${last}$, and take out the factor that the subresultant theorem \
            predicts: ${r}$."
        }
    };
    for r in f.remainder_sequence(g, kind)? {
        note!(steps, Divide, r; template, last);
        last = r;
    }
    let (content, primitive) = (f.content().gcd(&g.content()), last.primitive_part());
    note!(steps, Combine, content, primitive; BY_GAUSS);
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
    note!(steps, Build, sylvester => Value::matrix(&matrix);
        "Write the coefficients of the first polynomial {n} times and those of the second {m} \
        times, each shifted by one. \
        The resultant is the determinant of this Sylvester matrix.", m = f.deg(), n = g.deg());
    steps.show(Board::matrix(&matrix, 0));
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
    let variable = MPoly::<R, V>::variable_in(x, &f.context());
    let split = |p: Poly<MPoly<R, V>>, steps: &mut Steps| -> Result<_> {
        let content = p
            .coefficients()
            .iter()
            .try_fold(f.to_zero(), |content, c| recursive_gcd(&content, c, &mut steps.aside()))?;
        let primitive = if p.is_zero() { p } else { p.exact_div_scalar(&content) };
        note!(steps, Split, content, primitive = MPoly::from_univariate(&primitive, x);
            "As a polynomial in ${x}$, split into the content ${content}$ and the primitive part \
            ${primitive}$.", x = variable);
        Ok((content, primitive))
    };
    let ((c, mut a), (d, mut b)) =
        (split(f.to_univariate(x)?, steps)?, split(g.to_univariate(x)?, steps)?);
    while !b.is_zero() {
        let r = a.pseudo_div_rem(&b)?.1;
        note!(steps, Divide, r = MPoly::from_univariate(&r, x);
            "Pseudo-divide by ${b}$: the remainder is ${r}$.", b = MPoly::from_univariate(&b, x));
        let next = if r.is_zero() { r } else { split(r, steps)?.1 };
        (a, b) = (b, next);
    }
    let gcd = (recursive_gcd(&c, &d, steps)? * MPoly::from_univariate(&a, x)).normalized();
    note!(steps, Combine, gcd;
        "The last primitive remainder times the gcd of the contents is ${gcd}$.");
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
        note!(steps, Combine, content, primitive; BY_GAUSS);
    }
    Ok(gcd)
}
