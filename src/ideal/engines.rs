//! The algorithms for a basis under the generators' own order, behind one signature.

use alloc::vec;
use alloc::vec::Vec;

use super::buchberger::{Reducers, Setting};
use super::f4::{self, Arithmetic};
use super::plan::Plan;
use super::{Certainty, Found, linear, modular, pairs};
use crate::base::{Error, Monitor, Result};
use crate::domain::Rational;
use crate::mpoly::{MPoly, Order, Variables};
use crate::structure::{EuclideanDomain, Field, GcdDomain};
use crate::thresholds::ideal::{DIRECT_BITS, DIRECT_DIFFERENCES, DIRECT_PAIRS, LINEAR_ENTRIES};

/// Finds the reduced basis of monic generators. It may ignore the plan's ceiling.
pub(super) type Engine<'a, F> = &'a dyn Fn(&[MPoly<F>], Plan) -> Found<F>;

pub(super) fn setting<R: EuclideanDomain>(f: &MPoly<R>, plan: Plan) -> Setting<'static, R> {
    let variables = plan.ring_variables(f.variables().count());
    Setting { variables, is_ideal: !plan.is_module, ..Setting::commutative(f) }
}

pub(super) fn buchberger<R: EuclideanDomain>(
    list: &[MPoly<R>],
    plan: Plan,
    monitor: &Monitor,
) -> Found<R> {
    Ok((setting(&list[0], plan).complete(list, monitor, &mut |_| Ok(()))?, Certainty::Proved))
}

/// Buchberger's algorithm, given up after so many pairs or at a new element that `is_large`. A small
/// system is done, and so proved, before the first prime would be.
pub(super) fn while_small<F: Field>(
    list: &[MPoly<F>],
    plan: Plan,
    mut pairs: usize,
    is_large: &dyn Fn(&MPoly<F>) -> bool,
    monitor: &Monitor,
) -> Option<Vec<MPoly<F>>> {
    let mut watch = |f: &MPoly<F>| {
        pairs = pairs.checked_sub(1).filter(|_| !is_large(f)).ok_or(Error::Cancelled)?;
        Ok(())
    };
    setting(&list[0], plan).complete(list, monitor, &mut watch).ok()
}

/// Buchberger's algorithm, on the homogenised ideal where the order is not graded.
pub(super) fn over_any_ring<F: EuclideanDomain>(
    list: &[MPoly<F>],
    plan: Plan,
    monitor: &Monitor,
) -> Found<F> {
    if plan.is_module || list[0].order().is_graded() {
        return buchberger(list, plan, monitor);
    }
    through_homogeneous(list, plan, &|list, plan| buchberger(list, plan, monitor), monitor)
}

pub(super) fn f4<F: Field, A: Arithmetic>(
    list: &[MPoly<F>],
    plan: Plan,
    (k, encode, decode): (A, impl Fn(&F) -> A::Value, impl Fn(A::Value) -> F),
    monitor: &Monitor,
) -> Found<F> {
    let tables: Vec<_> = list.iter().map(MPoly::table).collect();
    let values: Vec<_> =
        list.iter().map(|f| f.coefficients().iter().map(&encode).collect()).collect();
    let mut basis = Vec::new();
    let emit = &mut |table, values: Vec<_>| {
        basis.push(list[0].with_table(&table, values.into_iter().map(&decode).collect()));
    };
    let certainty =
        f4::basis(&k, (list[0].order(), plan), (&tables, &values), None, monitor, emit)?;
    Ok((basis, certainty))
}

/// A basis of the homogenised generators, under the order that compares degrees and then as theirs
/// does, is one under theirs once the new variable is one. That stands after the ring's.
fn through_homogeneous<F: EuclideanDomain>(
    list: &[MPoly<F>],
    plan: Plan,
    graded: Engine<'_, F>,
    monitor: &Monitor,
) -> Found<F> {
    let target = list[0].variables();
    let (count, new) = (target.count(), plan.ring_variables(target.count()));
    let widened = |row: &[u32], entry: u32| [&row[..new], &[entry], &row[new..]].concat();
    let order = match target.order() {
        order if *order == Order::GREVLEX => Order::GREVLEX,
        order if *order == Order::LEX => Order::GRLEX,
        order => {
            let degree = [vec![1; new + 1], vec![0; count - new]].concat();
            let rows = order.rows(count).into_iter().map(|row| widened(&row, 0));
            Order::from_rows([degree].into_iter().chain(rows).collect())?
        }
    };
    let variables = Variables::unnamed(count + 1, order);
    let homogenised = |f: &MPoly<F>| {
        let degree = u32::try_from(f.total_degree().unwrap_or(0)).map_err(|_| Error::Overflow)?;
        Ok(f.remapped(&variables, |old, new| {
            new.copy_from_slice(&widened(old, degree - pairs::degree(old) as u32));
        })
        .normalized())
    };
    let homogeneous = list.iter().map(homogenised).collect::<Result<Vec<_>>>()?;
    let (basis, certainty) = graded(&homogeneous, Plan { ceiling: None, ..plan })?;
    let narrowed = |old: &[u32], row: &mut [u32]| {
        row[..new].copy_from_slice(&old[..new]);
        row[new..].copy_from_slice(&old[new + 1..]);
    };
    let mut basis: Vec<_> = basis.iter().map(|f| f.remapped(target, narrowed)).collect();
    basis.retain(|f| plan.wants(target.order(), &f.exponents(0)));
    Ok((setting(&list[0], plan).interreduce(basis, monitor)?, certainty))
}

/// The bits of all the numerators and denominators.
pub(super) fn bits(values: &[Rational]) -> usize {
    values.iter().map(|c| c.numerator().bits() + c.denominator().bits()).sum()
}

/// Monomials and their differences reduce to others of their kind, and alike over every field. So one
/// prime proves their basis.
#[inline]
fn of_differences(list: &[MPoly<Rational>], plan: Plan, monitor: &Monitor) -> Found<Rational> {
    let k = f4::Residues::new(3).expect("the prime is small");
    let encode = |c: &Rational| c.numerator().rem_word(3) as u32;
    let decode = |residue: u32| Rational::from([0, 1, -1][residue as usize]);
    f4(list, Plan { sampling: None, ..plan }, (k, encode, decode), monitor)
}

#[inline]
pub(super) fn over_rationals(
    list: &[MPoly<Rational>],
    plan: Plan,
    wanted: Certainty,
    monitor: &Monitor,
) -> Found<Rational> {
    if !plan.is_module
        && let Some(monomials) = linear::columns(list)
        && list.len() * monomials.len() <= LINEAR_ENTRIES
    {
        return Ok((linear::by_echelon(list, &monomials, monitor)?, Certainty::Proved));
    }
    let is_large = |f: &MPoly<Rational>| bits(f.coefficients()) > DIRECT_BITS;
    let is_difference = |f: &MPoly<Rational>| match f.coefficients() {
        [_, second] => *second == Rational::from(-1),
        terms => terms.len() == 1,
    };
    let are_differences = list.iter().all(is_difference);
    let pairs = if are_differences { DIRECT_DIFFERENCES } else { DIRECT_PAIRS };
    if let Some(basis) = while_small(list, plan, pairs, &is_large, monitor) {
        return Ok((basis, Certainty::Proved));
    }
    if are_differences {
        return of_differences(list, plan, monitor);
    }
    // Arnold: a homogeneous Gröbner basis that spans the generators, and has the leading monomials
    // of their basis modulo a prime, is theirs.
    let proved = |list: &[MPoly<Rational>], plan: Plan| {
        let (basis, setting) = (modular::basis(list, plan, monitor)?, setting(&list[0], plan));
        let reducers = Reducers::new(&basis);
        let mut remainders =
            list.iter().map(|f| setting.normal_form(f.clone(), &reducers, monitor));
        if remainders.all(|rest| rest.is_ok_and(|rest| rest.is_zero()))
            && setting.is_basis(&basis, monitor)?
        {
            return Ok((basis, Certainty::Proved));
        }
        buchberger(list, plan, monitor)
    };
    let is_homogeneous =
        |f: &MPoly<Rational>| f.table().rows().map(pairs::degree).min() == f.total_degree();
    match wanted {
        Certainty::Probable => Ok((modular::basis(list, plan, monitor)?, Certainty::Probable)),
        _ if list.iter().all(is_homogeneous) => proved(list, Plan { ceiling: None, ..plan }),
        _ => through_homogeneous(list, plan, &proved, monitor),
    }
}
