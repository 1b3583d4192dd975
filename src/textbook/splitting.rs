//! Squarefree parts, and Berlekamp's algorithm.

use alloc::vec;
use alloc::vec::Vec;

use super::steps::{Steps, Value, note};
use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{Factorization, FiniteField, GcdDomain, Ring};

/// Berlekamp's splitting tries every element of the field.
const BERLEKAMP_ORDER: u64 = 1 << 16;

type Parts<R> = Vec<(Poly<R>, usize)>;

/// Differentiating lowers by one each multiplicity that the characteristic does not divide. Returns
/// the parts with such multiplicities, and the product of the others.
fn peel<R: GcdDomain>(f: &Poly<R>, steps: &mut Steps) -> Result<(Parts<R>, Poly<R>)> {
    let mut repeated = f.gcd(&f.derivative());
    let (mut distinct, mut parts, mut multiplicity) = (f.exact_div(&repeated), Vec::new(), 1);
    note!(steps, Divide, f = *f, derivative = f.derivative(), gcd = repeated);
    while distinct.deg() > 0 {
        let higher = distinct.gcd(&repeated);
        let part = distinct.exact_div(&higher);
        if part.deg() > 0 {
            note!(steps, Split, part, multiplicity);
            parts.push((part, multiplicity));
        }
        (repeated, distinct, multiplicity) =
            (repeated.exact_div(&higher), higher, multiplicity + 1);
    }
    Ok((parts, repeated))
}

/// The squarefree decomposition in characteristic zero. The content takes the place of the unit.
pub fn squarefree<R: GcdDomain>(f: &Poly<R>, steps: &mut Steps) -> Result<Factorization<Poly<R>>> {
    Factorization::require_nonzero(f)?;
    if !R::characteristic(&f.context()).is_zero() {
        return Err(Error::InvalidInput("this method needs characteristic zero"));
    }
    Ok(f.factorization(peel(&f.primitive_part(), steps)?.0))
}

/// The squarefree decomposition over a finite field: what differentiating cannot see is a `p`-th
/// power, and the method goes on with its root.
pub fn squarefree_finite<F: FiniteField>(
    f: &Poly<F>,
    steps: &mut Steps,
) -> Result<Factorization<Poly<F>>> {
    Factorization::require_nonzero(f)?;
    let (mut rest, mut scale, mut parts) = (f.monic(), 1, Vec::new());
    while rest.deg() > 0 {
        let (found, power) = peel(&rest, steps)?;
        parts.extend(found.into_iter().map(|(part, multiplicity)| (part, multiplicity * scale)));
        if power.deg() == 0 {
            break;
        }
        let p = F::characteristic(&f.context()).to_u64().expect("p is at most the degree") as usize;
        (rest, scale) = (power.deflated(p).map(&f.context(), F::frobenius_inverse), scale * p);
        note!(steps, Split, power, p, root = rest);
    }
    Ok(f.factorization(parts))
}

/// Berlekamp's algorithm. A `v` in the kernel of `Q - I` has `v^q = v`, so the product of the `v - c`
/// over the whole field is zero, and their gcds split the polynomial.
pub fn berlekamp<F: FiniteField>(f: &Poly<F>, steps: &mut Steps) -> Result<Factorization<Poly<F>>> {
    let (context, mut factors) = (f.context(), Vec::new());
    Limits::require(
        "the size of the field",
        F::order(&context).to_u64().unwrap_or(u64::MAX),
        BERLEKAMP_ORDER,
    )?;
    for (part, multiplicity) in f.squarefree()?.into_parts().1 {
        let q = part.berlekamp_matrix()?;
        let kernel = q.try_sub(&Matrix::identity(part.deg(), &context))?.transpose().kernel();
        note!(steps, Build, f = part, Q => Value::matrix(&q), kernel => Value::matrix(&kernel));
        let mut pieces = vec![part];
        for v in
            kernel.rows().map(|row| Poly::from_vec(row.to_vec(), &context)).filter(|v| v.deg() > 0)
        {
            for c in F::elements(&context) {
                for i in 0..if pieces.len() < kernel.row_count() { pieces.len() } else { 0 } {
                    let gcd = pieces[i].gcd(&(&v - Poly::constant(c.clone())));
                    if gcd.deg() > 0 && gcd.deg() < pieces[i].deg() {
                        note!(steps, Split, v, c, gcd);
                        pieces[i] = pieces[i].exact_div(&gcd);
                        pieces.push(gcd);
                    }
                }
            }
        }
        factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
    }
    Ok(f.factorization(factors))
}

/// Factors over Z with `split`, which gets primitive squarefree polynomials of degree two or more.
/// The content takes the place of the unit.
pub(super) fn factor_by(
    f: &Poly<Integer>,
    steps: &mut Steps,
    split: impl Fn(Poly<Integer>, &mut Steps) -> Result<Vec<Poly<Integer>>>,
) -> Result<Factorization<Poly<Integer>>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in f.squarefree()?.into_parts().1 {
        if part != *f {
            note!(steps, Split, part, multiplicity);
        }
        let pieces = if part.deg() > 1 { split(part, steps)? } else { vec![part] };
        factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
    }
    Ok(f.factorization(factors))
}

/// [`factor_by`] with a method that finds one irreducible proper factor, if there is any.
pub(super) fn factor_one_by_one(
    f: &Poly<Integer>,
    steps: &mut Steps,
    find: impl Fn(&Poly<Integer>, &mut Steps) -> Result<Option<Poly<Integer>>>,
) -> Result<Factorization<Poly<Integer>>> {
    factor_by(f, steps, |mut rest, steps| {
        let mut factors = Vec::new();
        while rest.deg() > 1
            && let Some(factor) = find(&rest, steps)?
        {
            rest = rest.exact_div(&factor);
            note!(steps, Split, factor, rest);
            factors.push(factor);
        }
        factors.push(rest);
        Ok(factors)
    })
}
