//! Division by a list, S-polynomials, and Buchberger's algorithm without criteria.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::record::{Steps, Value, formula, note, phrase};
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Result};
use crate::mpoly::{MPoly, VariableSet};
use crate::structure::{CommutativeRing, Field, Ring};

/// Without criteria the pairs grow with the square of this.
const BASIS_SIZE: u64 = 200;

type Division<P> = (Vec<P>, P);

/// The quotients and the remainder of `f` by an ordered list: cancel the leading term by the first
/// divisor that can, or else move it to the remainder.
pub fn divide<F: Field, V: VariableSet>(
    f: &MPoly<F, V>,
    divisors: &[MPoly<F, V>],
    steps: &mut Steps,
) -> Result<Division<MPoly<F, V>>> {
    divisors.iter().try_for_each(|g| f.try_add(g).map(drop))?;
    let (mut rest, mut quotients, mut remainder) =
        (f.clone(), vec![f.to_zero(); divisors.len()], f.to_zero());
    while !rest.is_zero() {
        let term = rest.first_terms(1);
        match divisors
            .iter()
            .enumerate()
            .filter(|(_, g)| !g.is_zero())
            .find_map(|(i, g)| Some((i, term.checked_div(&g.first_terms(1))?)))
        {
            Some((i, q)) => {
                rest -= &q * &divisors[i];
                note!(steps, Reduce, by = i + 1, q, rest;
                    "The leading term ${term}$ is ${q}$ times that of divisor {by}. Subtracting \
                    ${(q)}*{(g)}$ leaves ${rest}$.", term, g = divisors[i]);
                quotients[i] += q;
            }
            None => {
                (rest, remainder) = (rest - &term, remainder + &term);
                note!(steps, Split, term, remainder;
                    "No leading term of a divisor divides ${term}$, so it moves to the remainder, \
                    which is now ${remainder}$.");
            }
        }
    }
    Ok((quotients, remainder))
}

/// The combination of two non-zero polynomials in which their leading terms cancel.
pub fn s_polynomial<F: Field, V: VariableSet>(
    f: &MPoly<F, V>,
    g: &MPoly<F, V>,
    steps: &mut Steps,
) -> Result<MPoly<F, V>> {
    cancel_leading_terms([(1, f), (2, g)], steps)
}

/// The S-polynomial of two polynomials, which have these numbers.
fn cancel_leading_terms<F: Field, V: VariableSet>(
    [(i, f), (j, g)]: [(usize, &MPoly<F, V>); 2],
    steps: &mut Steps,
) -> Result<MPoly<F, V>> {
    _ = f.try_add(g)?;
    let (a, b) = f
        .leading_monomial()
        .zip(g.leading_monomial())
        .ok_or(Error::Undefined("zero has no leading term"))?;
    let lcm =
        f.term(&a.iter().zip(&b).map(|(i, j)| *i.max(j)).collect::<Vec<_>>(), F::one_in(f.base()));
    let [u, v] = [f, g].map(|h| lcm.checked_div(&h.first_terms(1)).expect("the lcm is a multiple"));
    let s = &u * f - &v * g;
    note!(steps, Combine, f = *f, g = *g, lcm, S = s;
        "Take the pair $g_{i} = {f}$ and $g_{j} = {g}$. Their leading monomials have the lcm \
        ${lcm}$, \
        which cancels in $S(g_{i}, g_{j}) = {.u}g_{i} - {(v)}*g_{j} = {S}$.", i, j, u, v);
    Ok(s)
}

/// The reduced Gröbner basis, in rising order: add the remainders of S-polynomials until all are
/// zero. It ends because the ideal of the leading terms cannot grow for ever.
pub fn buchberger<F: Field, V: VariableSet>(
    generators: &[MPoly<F, V>],
    steps: &mut Steps,
) -> Result<Vec<MPoly<F, V>>> {
    let mut basis: Vec<_> = generators.iter().filter(|f| !f.is_zero()).map(MPoly::monic).collect();
    let mut pairs: VecDeque<_> =
        (0..basis.len()).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    while let Some((i, j)) = pairs.pop_front() {
        let s = cancel_leading_terms([(i + 1, &basis[i]), (j + 1, &basis[j])], steps)?;
        let (quotients, remainder) = s.div_rem_list(&basis)?;
        let multiples = (1usize..).zip(quotients).filter(|(_, q)| !q.is_zero());
        let terms = multiples
            .map(|(k, q)| formula!("{.q}g_{k}", q, k))
            .chain((!remainder.is_zero()).then(|| formula!("{(remainder)}", remainder)));
        let template = match remainder.is_zero() {
            true => {
                "Divide it by the basis: $S = {&terms}$. Nothing remains, so this pair adds \
                nothing."
            }
            false => {
                "Divide it by the basis: $S = {&terms}$. The remainder has a new leading term, so \
                add $g_{next} = {monic}$."
            }
        };
        let monic = if remainder.is_zero() { remainder.clone() } else { remainder.monic() };
        note!(steps, Divide, remainder;
            template, terms => Value::several(terms), next = basis.len() + 1, monic);
        if !remainder.is_zero() {
            Limits::require("the size of the basis", basis.len() as u64 + 1, BASIS_SIZE)?;
            pairs.extend((0..basis.len()).map(|i| (i, basis.len())));
            basis.push(remainder.monic());
        }
    }
    steps.add(phrase!("No pair is left, so this is a Gröbner basis."));
    // An element whose leading term another divides reduces to zero; the others lose their tails.
    for i in (0..basis.len()).rev() {
        let f = basis.remove(i);
        let reduced = f.div_rem_list(&basis)?.1;
        if reduced != f {
            let template = match reduced.is_zero() {
                true => "The others reduce ${f}$ to zero, so drop it.",
                false => "Reduce ${f}$ by the others, to ${reduced}$.",
            };
            note!(steps, Reduce, f, reduced; template);
        }
        basis.extend((!reduced.is_zero()).then_some(reduced));
    }
    basis.arrange_by(|f, g| f.order().compare(&f.exponents(0), &g.exponents(0)));
    Ok(basis)
}
