//! Operations on lists of polynomials that need no [`Ideal`](super::Ideal). Over a ring such as Z,
//! a Gröbner basis means a strong one.

use alloc::vec;
use alloc::vec::Vec;

use super::Certainty;
use super::buchberger::{Setting, minimal};
use super::plan::Plan;
use super::strategy::Search;
use super::submodule::{Free, PolynomialAlgebra, Ranking};
use crate::base::{Error, Monitor, Result};
use crate::mpoly::{MPoly, VariableSet};
use crate::structure::{EuclideanDomain, Ring};

/// The polynomials with their variables in the context, if they are of one ring.
pub(super) fn erased<R: EuclideanDomain, V: VariableSet>(
    list: &[MPoly<R, V>],
) -> Result<Vec<MPoly<R>>> {
    list.iter()
        .map(|f| if f.has_ring_of(&list[0]) { Ok(f.erased()) } else { Err(Error::ContextMismatch) })
        .collect()
}

pub(super) fn restored<R: EuclideanDomain, V: VariableSet>(list: &[MPoly<R>]) -> Vec<MPoly<R, V>> {
    list.iter().map(|f| f.moved_to(f.variables())).collect()
}

/// The combination of two non-zero polynomials in which their leading terms cancel.
///
/// ```
/// # use ringtower::prelude::*;
/// use ringtower::mpoly::Vars;
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// assert_eq!(ringtower::ideal::s_polynomial(&(&x * &y - 1), &(x - y))?.to_string(), "y^2 - 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn s_polynomial<R: EuclideanDomain, V: VariableSet>(
    f: &MPoly<R, V>,
    g: &MPoly<R, V>,
) -> Result<MPoly<R, V>> {
    if f.is_zero() || g.is_zero() {
        return Err(Error::Undefined("zero has no leading term"));
    }
    let pair = erased(&[f.clone(), g.clone()])?;
    Ok(Setting::commutative(&pair[0]).s_polynomial([&pair[0], &pair[1]])?.moved_to(f.variables()))
}

/// The reduced Gröbner basis by Buchberger's algorithm alone. [`Ideal::new`](super::Ideal::new)
/// chooses a faster one where it can.
pub fn buchberger<R: EuclideanDomain, V: VariableSet>(
    generators: &[MPoly<R, V>],
    monitor: &Monitor,
) -> Result<Vec<MPoly<R, V>>> {
    let list = erased(generators)?;
    let Some(first) = list.first() else { return Ok(Vec::new()) };
    Ok(restored(&Setting::commutative(first).complete(&list, monitor, &mut |_| Ok(()))?))
}

/// Whether the polynomials are a Gröbner basis of the ideal that they generate.
///
/// ```
/// # use ringtower::prelude::*;
/// use ringtower::mpoly::Vars;
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// assert!(!ringtower::ideal::is_groebner_basis(&[&x * &y - 1, x - y])?);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn is_groebner_basis<R: EuclideanDomain, V: VariableSet>(list: &[MPoly<R, V>]) -> Result<bool> {
    let list = erased(list)?;
    list.first()
        .map_or(Ok(true), |first| Setting::commutative(first).is_basis(&list, &Monitor::new()))
}

/// The normalized elements whose leading terms no other's divides. Those of a Gröbner basis are a
/// minimal one.
pub fn minimal_basis<R: EuclideanDomain, V: VariableSet>(
    basis: &[MPoly<R, V>],
) -> Result<Vec<MPoly<R, V>>> {
    Ok(restored(&minimal(erased(basis)?)))
}

/// Generator `i` after the `i`-th unit vector.
pub(super) fn recorded<T: PolynomialAlgebra>(generators: &[T]) -> Result<(Free<T>, Vec<Vec<T>>)> {
    let first = generators.first().ok_or(Error::InvalidInput("there is no generator"))?;
    let row = |(i, f): (usize, &T)| {
        let mut row = vec![T::zero_in(&f.context()); generators.len()];
        row[i] = T::one_in(&f.context());
        row.push(f.clone());
        row
    };
    Ok((
        Free::new(first, generators.len() + 1, Ranking::PositionFirst)?,
        generators.iter().enumerate().map(row).collect(),
    ))
}

/// Each element `g` of the reduced Gröbner basis of a left ideal, with cofactors `c` such that
/// `g == sum(c[i] * generators[i])`.
pub fn basis_with_cofactors<T: PolynomialAlgebra>(
    generators: &[T],
    monitor: &Monitor,
) -> Result<Vec<(T, Vec<T>)>> {
    let (free, rows) = recorded(generators)?;
    let split = |mut row: Vec<T>| (row.pop().expect("the element comes last"), row);
    Ok(free
        .complete(&rows, generators.len(), monitor)?
        .iter()
        .map(|f| split(free.unpack(f)))
        .collect())
}

/// A Gröbner basis, position first, of the vectors `c` with `sum(c[i] * generators[i]) == 0`.
///
/// ```
/// use ringtower::{Monitor, ideal::syzygies, mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// assert_eq!(syzygies(&[&x * &x, &x * &y], &Monitor::new())?, [[-y, x]]);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn syzygies<T: PolynomialAlgebra>(generators: &[T], monitor: &Monitor) -> Result<Vec<Vec<T>>> {
    let (free, rows) = recorded(generators)?;
    let relation = |mut row: Vec<T>| row.pop_if(|element| Ring::is_zero(element)).map(|_| row);
    if T::COMMUTES {
        let packed = rows.iter().map(|row| free.pack(row)).collect::<Result<Vec<_>>>()?;
        let plan = Plan { is_module: true, ceiling: Some(rows.len() as u64), ..Plan::default() };
        let search = Search::new(Certainty::Probable, monitor).directly(plan);
        let (basis, certainty) = search.basis(&packed)?;
        let basis: Vec<_> = basis.iter().filter_map(|f| relation(free.unpack(f))).collect();
        // True relations with the leading terms of all those modulo a prime are a basis: a further
        // one, reduced by them and made primitive, would be a further one there.
        let holds = |row: &Vec<T>| T::dot(row, generators, &generators[0].context()).is_zero();
        if certainty == Certainty::Proved || basis.iter().all(holds) {
            return Ok(basis);
        }
    }
    Ok(free.complete(&rows, 0, monitor)?.iter().filter_map(|f| relation(free.unpack(f))).collect())
}
