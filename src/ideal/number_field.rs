//! Bases over a number field, from one over Q in which the field's generator is the least variable.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::plan::Plan;
use super::{Certainty, Found, engines, modular};
use crate::base::Monitor;
use crate::domain::Rational;
use crate::mpoly::{MPoly, Order, Table, Variables};
use crate::poly::{Extension, Poly};
use crate::structure::Ring;
use crate::thresholds::ideal::{DIRECT_BITS, DIRECT_PAIRS};

type Number = Extension<Rational>;

/// The sum of the monomials times the polynomials in the new first variable.
fn flattened<'a>(
    terms: impl Iterator<Item = (Vec<u32>, &'a Poly<Rational>)>,
    variables: &Variables,
) -> MPoly<Rational> {
    let (mut table, mut values) = (Table::new(variables.count()), Vec::new());
    for (monomial, c) in terms {
        let mut row = [vec![0], monomial].concat();
        for (power, c) in c.coefficients().iter().enumerate().rev() {
            row[0] = power as u32;
            table.push(&row);
            values.push(c.clone());
        }
    }
    MPoly::empty(&(), variables).with_table(&table, values)
}

fn nested(f: &MPoly<Rational>, model: &MPoly<Number>) -> MPoly<Number> {
    let (mut table, mut values) = (Table::new(model.variables().count()), Vec::new());
    let terms: Vec<_> = f.terms().collect();
    for terms in terms.chunk_by(|a, b| a.0[1..] == b.0[1..]) {
        let mut value = vec![Rational::zero_in(&()); terms[0].0[0] as usize + 1];
        terms.iter().for_each(|(row, c)| value[row[0] as usize].clone_from(c));
        table.push(&terms[0].0[1..]);
        values.push(Number::new(Poly::new(value), model.base()));
    }
    model.with_table(&table, values)
}

#[inline]
pub(super) fn basis(
    list: &[MPoly<Number>],
    plan: Plan,
    wanted: Certainty,
    monitor: &Monitor,
) -> Found<Number> {
    if wanted == Certainty::Proved {
        return engines::over_any_field(list, plan, monitor);
    }
    let bits = |c: &Number| engines::bits(c.value().coefficients());
    let is_large =
        |f: &MPoly<Number>| f.coefficients().iter().map(bits).sum::<usize>() > DIRECT_BITS;
    if let Some(basis) = engines::while_small(list, plan, (DIRECT_PAIRS, &is_large), monitor) {
        return Ok((basis, Certainty::Proved));
    }
    let (model, count) = (&list[0], list[0].variables().count());
    let rows = model.order().rows(count).into_iter().map(|row| [vec![0], row].concat());
    let variables = Variables::unnamed(count + 1, Order::from_rows(rows.collect())?);
    // The field's modulus is needed once in each component of a module.
    let mut units = BTreeSet::new();
    for (mut monomial, _) in list.iter().flat_map(MPoly::terms) {
        monomial[..plan.ring_variables(count)].fill(0);
        units.insert(monomial);
    }
    let modulus = model.base().modulus().monic();
    let relations =
        units.into_iter().map(|unit| flattened([(unit, &modulus)].into_iter(), &variables));
    let own = list.iter().map(|f| flattened(f.terms().map(|(m, c)| (m, c.value())), &variables));
    let generators: Vec<_> = relations.chain(own).collect();
    let basis = modular::basis(&generators, Plan { has_number: true, ..plan }, monitor)?;
    let monic = basis.iter().filter(|f| f.exponents(0)[0] == 0);
    Ok((monic.map(|f| nested(f, model)).collect(), Certainty::Probable))
}
