//! The LLL algorithm, and factoring over Z in polynomial time with it.

use alloc::vec::Vec;

use super::lifting::{exponent_above, local_factors};
use super::record::{Board, Steps, Value, note};
use super::splitting::factor_one_by_one;
use crate::base::{Error, Limits, Result};
use crate::domain::{Integer, Rational};
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{Factorization, Ring};

/// The bounds of the theory make the lattices huge: their entries have about `n^2` bits.
const FACTORING_DEGREE: u64 = 24;

/// The Gram-Schmidt coefficients, and the squared lengths of the orthogonal vectors.
fn orthogonalize(rows: &[Vec<Integer>]) -> Result<(Vec<Vec<Rational>>, Vec<Rational>)> {
    let (mut mu, mut lengths): (Vec<Vec<Rational>>, Vec<Rational>) = Default::default();
    for (i, row) in rows.iter().enumerate() {
        let mut own: Vec<Rational> = Vec::new();
        for j in 0..=i {
            let other = if j < i { &mu[j] } else { &own };
            let along: Rational = (0..j).map(|k| &own[k] * &other[k] * &lengths[k]).sum();
            let product = Rational::from(Integer::dot(row, &rows[j], &())) - along;
            match lengths.get(j) {
                Some(length) => own.push(product / length),
                None if product.is_zero() => {
                    return Err(Error::InvalidInput("the rows are dependent"));
                }
                None => lengths.push(product),
            }
        }
        mu.push(own);
    }
    Ok((mu, lengths))
}

/// The algorithm of Lenstra, Lenstra and Lovász with `delta = 3/4`, for independent rows: shorten a
/// row by those before it, and swap it forward if its orthogonal part is then too short.
pub fn lll(basis: &Matrix<Integer>, steps: &mut Steps) -> Result<Matrix<Integer>> {
    let mut rows: Vec<Vec<Integer>> = basis.rows().map(<[_]>::to_vec).collect();
    let (delta, mut k) = (Rational::new(3.into(), 4.into())?, 1);
    orthogonalize(&rows)?;
    while k < rows.len() {
        let (mut mu, lengths) = orthogonalize(&rows[..=k])?;
        for j in (0..k).rev() {
            let q = mu[k][j].round();
            if !q.is_zero() {
                let (earlier, along) = (rows[j].clone(), [&mu[j][..], &[1.into()]].concat());
                Integer::axpy(&mut rows[k], &-&q, &earlier);
                Rational::axpy(&mut mu[k][..=j], &(-&q).into(), &along);
                note!(steps, Reduce, row = k + 1, by = j + 1, q, result => Value::list(&rows[k]);
                    "The component of row {row} along the orthogonal part of row {by} rounds to \
                    ${q}$, so shorten it: $b_{row} -> b_{row} - {(q)}*b_{by} = {result}$.");
            }
        }
        let least = (&delta - mu[k][k - 1].square()) * &lengths[k - 1];
        if lengths[k] >= least {
            k += 1;
        } else {
            rows.swap(k - 1, k);
            note!(steps, Swap, row = k + 1, basis => Value::rows(rows.iter().map(Vec::as_slice));
                "Lovász's condition fails at row {row}: its orthogonal part has the squared length \
                ${own}$, less than ${least}$. \
                Swap it with the row before: ${basis}$.", own = lengths[k], least);
            k = (k - 1).max(1);
        }
    }
    Matrix::new_in(basis.row_count(), basis.column_count(), rows.concat(), &())
}

/// The polynomial whose coefficients start the first vector of a reduced basis.
fn short_vector(
    basis: &Matrix<Integer>,
    length: usize,
    steps: &mut Steps,
) -> Result<Poly<Integer>> {
    let reduced = crate::lattice::Lll::new().reduce_with(basis, steps.monitor())?;
    let shortest = Poly::new(reduced.basis().row(0)[..length].to_vec()).primitive_part();
    note!(steps, Build, lattice => Value::matrix(basis), shortest;
        "Reduce the lattice of these rows by LLL. Its first vector gives the polynomial \
        ${shortest}$.");
    steps.show(Board::matrix(basis, 0));
    Ok(shortest)
}

fn central_binomial(m: usize) -> Integer {
    (0..m).fold(Integer::ONE, |c, i| c * Integer::from(2 * m - i) / Integer::from(i + 1))
}

/// Factoring by LLL in the `p`-adic metric. The multiples of a lifted factor `h` modulo `p^k` of degree
/// up to `m` form a lattice. A short one shares `h` with `f`, so `p^k` divides their resultant, which
/// is too small for that unless it is zero.
pub fn factor_lll_padic(
    f: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<Factorization<Poly<Integer>>> {
    factor_one_by_one(f, steps, |f, steps| {
        Limits::require("the degree", f.deg() as u64, FACTORING_DEGREE)?;
        let ((p, local), n, norm) = (local_factors(f, steps)?, f.deg(), f.norm_ceiling());
        let l = local[local.len() - 1].deg();
        for m in l..n {
            let bound = (central_binomial(m) << m).power(n.div_ceil(2)) * norm.power(m + n);
            let k = exponent_above(&p.power(l), &bound);
            let (h, modulus) =
                (f.hensel_lift(&local, k)?.remove(local.len() - 1), Poly::constant(p.power(k)));
            note!(steps, Lift, m, k, h;
                "To find a factor of degree up to {m}, lift a modular factor to ${h} (mod \
                {p}^{k})$.", p);
            let row = |i: usize| if i < l { modulus.shifted_up(i) } else { h.shifted_up(i - l) };
            let gcd = short_vector(
                &Matrix::from_fn(m + 1, m + 1, &(), |i, j| row(i).coefficient(j)),
                m + 1,
                steps,
            )?
            .gcd(f);
            if h.reduce_mod(&local[0].context()).divides(&gcd.reduce_mod(&local[0].context())) {
                return Ok(Some(gcd));
            }
        }
        Ok(None)
    })
}

/// Factoring by LLL in the archimedean metric. For a root `α`, the vectors `(g, c Re g(α), c Im g(α))`
/// form a lattice, and for a large `c` only the multiples of its minimal polynomial are short.
pub fn factor_lll_archimedean(
    f: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<Factorization<Poly<Integer>>> {
    /// The lattice is scaled by this many bits, so that rounding it to integers does no harm.
    const SCALE: usize = 16;
    factor_one_by_one(f, steps, |f, steps| {
        Limits::require("the degree", f.deg() as u64, FACTORING_DEGREE)?;
        let (root, norm) =
            (f.complex_roots_with(steps.monitor())?.swap_remove(0).0, f.norm_ceiling());
        for m in 1..f.deg() {
            let b = central_binomial(m) * norm.square() + Integer::ONE;
            let c = (b.power(m + 1) * norm.power(m - 1)) << (m * (m + 1) / 2 + 4);
            let bits = (Integer::from(4 * m) * &c * (&norm + Integer::from(2)).power(m + 1)).bits()
                + SCALE;
            note!(steps, Bound, m, c, bits;
                "To find a polynomial of degree up to {m} for a root, weigh its value by ${c}$, \
                with the root known to {bits} bits.");
            let (alpha, scale) = (root.enclosure(bits), Rational::from(c << SCALE));
            let powers: Vec<_> = (0..=m as u64).map(|i| alpha.pow(i).midpoint()).collect();
            let entry = |i: usize, j: usize| match j.checked_sub(m + 1) {
                None => Integer::from(u8::from(i == j)) << SCALE,
                Some(0) => (&powers[i].0 * &scale).round(),
                Some(_) => (&powers[i].1 * &scale).round(),
            };
            let g = short_vector(&Matrix::from_fn(m + 1, m + 3, &(), entry), m + 1, steps)?;
            if g.deg() > 0 && g.divides(f) && alpha.evaluate(&g).contains_zero() {
                return Ok(Some(g));
            }
        }
        Ok(None)
    })
}
