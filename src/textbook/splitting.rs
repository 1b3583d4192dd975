//! Squarefree parts, and factoring over finite fields.

use alloc::vec;
use alloc::vec::Vec;

use super::record::{Board, Steps, Value, note, phrase};
use crate::base::{Error, Limits, Result, Rng};
use crate::domain::{Integer, Rational};
use crate::factor::finite::random_poly;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{Factorization, FiniteField, GcdDomain, Ring};

/// Berlekamp's splitting tries every element of the field.
const BERLEKAMP_ORDER: u64 = 1 << 16;

const SQUAREFREE_PART: &str =
    "By gcds with the derivative, the squarefree part of multiplicity {multiplicity} is ${part}$.";

type Factoring = fn(&Poly<Integer>, &mut Steps) -> Result<Factorization<Poly<Integer>>>;
type Parts<R> = Vec<(Poly<R>, usize)>;

/// Differentiating lowers by one each multiplicity that the characteristic does not divide. Returns
/// the parts with such multiplicities, and the product of the others.
fn peel<R: GcdDomain>(f: &Poly<R>, steps: &mut Steps) -> Result<(Parts<R>, Poly<R>)> {
    let mut repeated = f.gcd(&f.derivative());
    let (mut distinct, mut parts, mut multiplicity) = (f.exact_div(&repeated), Vec::new(), 1);
    note!(steps, Divide, f = *f, derivative = f.derivative(), gcd = repeated;
        "The derivative of ${f}$ is ${derivative}$. Their gcd ${gcd}$ holds the repeated factors.");
    while distinct.deg() > 0 {
        let higher = distinct.gcd(&repeated);
        let part = distinct.exact_div(&higher);
        if part.deg() > 0 {
            note!(steps, Split, part, multiplicity;
                "Of the factors of ${distinct}$, those of ${higher}$ occur again. So ${part}$ has \
                the multiplicity {multiplicity}.", distinct, higher);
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
        note!(steps, Split, power, p, root = rest;
            "What is left has the derivative zero, so it is a power: ${power} = {(root)}^{p}$. Go \
            on with its root.");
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
        if part != f.monic() {
            note!(steps, Split, part, multiplicity; SQUAREFREE_PART);
        }
        let q = part.berlekamp_matrix()?;
        let kernel = q.try_sub(&Matrix::identity(part.deg(), &context))?.transpose().kernel();
        let basis: Vec<_> =
            kernel.rows().map(|row| Poly::from_vec(row.to_vec(), &context)).collect();
        note!(steps, Build, f = part, Q => Value::matrix(&q), kernel => Value::matrix(&kernel);
            "The rows of $Q$ below are the powers of ${x}^{order}$ modulo ${f}$. The solutions of \
            $v*Q = v$ have the basis ${,basis}$, \
            so the number of irreducible factors is {count}.",
            x = Poly::<F>::x_in(&context), order = F::order(&context),
            basis => Value::list(&basis), count = basis.len());
        steps.show(Board::matrix(&q, 0));
        let mut pieces = vec![part];
        for v in basis.iter().filter(|v| v.deg() > 0) {
            for c in F::elements(&context) {
                for i in 0..if pieces.len() < kernel.row_count() { pieces.len() } else { 0 } {
                    let gcd = pieces[i].gcd(&(v - Poly::constant(c.clone())));
                    if gcd.deg() > 0 && gcd.deg() < pieces[i].deg() {
                        note!(steps, Split, v = *v, c, gcd;
                            "Each factor divides ${v}$ less some constant. Less ${c}$, it has the \
                            gcd ${gcd}$ with ${piece}$, which leaves ${rest}$.",
                            piece = pieces[i], rest = pieces[i].exact_div(&gcd));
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

/// Cantor and Zassenhaus's algorithm, for a field of any size: `x^(q^d) - x` gathers the factors of
/// degree `d`, and the powers of random polynomials tell them apart.
pub(crate) fn cantor_zassenhaus<F: FiniteField>(
    f: &Poly<F>,
    steps: &mut Steps,
) -> Result<Factorization<Poly<F>>> {
    let (context, mut factors) = (f.context(), Vec::new());
    let (q, x) = (F::order(&context), Poly::<F>::x_in(&context));
    for (mut rest, multiplicity) in f.squarefree()?.into_parts().1 {
        note!(steps, Split, part = rest, multiplicity; SQUAREFREE_PART);
        let (mut power, mut degree) = (x.clone(), 1);
        while 2 * degree <= rest.deg() {
            power = power.pow_mod(&q, &rest)?;
            let part = rest.gcd(&(&power - &x));
            note!(steps, Split, degree, part;
                "Modulo ${rest}$, raising ${x}$ to the power ${q}^{degree}$ gives ${power}$. \
                The gcd with that less ${x}$ is ${part}$, the product of the factors of degree \
                {degree}.", rest, x, q, power);
            rest = rest.exact_div(&part);
            factors.extend(
                split_equal_degrees(part, degree, steps)?.into_iter().map(|g| (g, multiplicity)),
            );
            degree += 1;
        }
        if rest.deg() > 0 {
            steps.add(phrase!(
                "So ${rest}$ has no factor of half its degree or less, and is irreducible.",
                rest
            ));
            factors.push((rest, multiplicity));
        }
    }
    Ok(f.factorization(factors))
}

fn split_equal_degrees<F: FiniteField>(
    f: Poly<F>,
    degree: usize,
    steps: &mut Steps,
) -> Result<Vec<Poly<F>>> {
    let (context, mut rng) = (f.context(), Rng::new(0));
    let (order, mut pending, mut factors) = (F::order(&context).power(degree), vec![f], Vec::new());
    while let Some(f) = pending.pop() {
        if f.deg() <= degree {
            factors.extend((f.deg() > 0).then_some(f));
            continue;
        }
        let random = random_poly::<F>(2 * degree, &context, &mut rng);
        let (test, template) = if order.is_even() {
            let squares =
                core::iter::successors(Some(random.clone()), |a| Some(a.square().remainder(&f)));
            (
                Poly::sum_in(squares.take(order.bits() - 1), &context),
                "The trace of the random ${random}$ is 0 or 1 modulo each factor. Its gcd with \
                ${f}$ is ${gcd}$.",
            )
        } else {
            (
                random.pow_mod(&(&order >> 1), &f)?.add_int(-1),
                "The random ${random}$ is a square modulo about half the factors. Euler's \
                criterion, by a gcd with ${f}$, gathers those: ${gcd}$.",
            )
        };
        let gcd = f.gcd(&test);
        note!(steps, Split, random, gcd; template, f);
        pending.extend([f.exact_div(&gcd), gcd]);
    }
    Ok(factors)
}

/// Factors over Q with a method for Z, which by Gauss's lemma finds the same factors.
pub(crate) fn factor_over_q(
    f: &Poly<Rational>,
    over_z: Factoring,
    steps: &mut Steps,
) -> Result<Factorization<Poly<Rational>>> {
    let (cleared, scale) = f.clear_denominators();
    if !scale.is_one() {
        note!(steps, Scale, scale, cleared;
            "Multiply by ${scale}$ to get ${cleared}$. By Gauss's lemma it factors over Z as it \
            does over Q.");
    }
    let factors = over_z(&cleared, steps)?.into_parts().1;
    let monic = |(g, k): (Poly<Integer>, usize)| (g.map(&(), |c| Rational::from(c)).monic(), k);
    let found = f.factorization(factors.into_iter().map(monic).collect());
    note!(steps, Combine, factorization = found;
        "Over Q the factors are taken monic: ${factorization}$.");
    Ok(found)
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
            note!(steps, Split, part, multiplicity; SQUAREFREE_PART);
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
            note!(steps, Split, factor, rest;
                "The search finds the factor ${factor}$, which leaves ${rest}$.");
            factors.push(factor);
        }
        steps.add(phrase!("No further factor turns up, so ${rest}$ is irreducible.", rest));
        factors.push(rest);
        Ok(factors)
    })
}
