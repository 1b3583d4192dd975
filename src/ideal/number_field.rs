//! Bases over a number field, from one over Q in which the field's generator is the least variable; and
//! other results, from their values at the generator's images modulo primes that split completely.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::interpolation::interpolate;
use super::modular::{self, Cleared, Computation, Images};
use super::plan::Plan;
use super::{Certainty, Found, engines, f4};
use crate::base::{Monitor, Result};
use crate::domain::{Fp, PrimeModulus, Rational};
use crate::kernel::modulus::Modulus;
use crate::kernel::slices;
use crate::mpoly::{MPoly, Order, Table, Variables};
use crate::poly::{Extension, Poly};
use crate::structure::Ring;
use crate::thresholds::ideal::{DIRECT_BITS, DIRECT_PAIRS, SPLIT_PRIMES};

type Number = Extension<Rational>;

/// The variables after a new first one, which is the least.
fn with_generator(variables: &Variables) -> Result<Variables> {
    let rows = variables.order().rows(variables.count()).into_iter();
    let order = Order::from_rows(rows.map(|row| [vec![0], row].concat()).collect())?;
    Ok(Variables::unnamed(variables.count() + 1, order))
}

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
        return engines::over_any_ring(list, plan, monitor);
    }
    let bits = |c: &Number| engines::bits(c.value().coefficients());
    let is_large =
        |f: &MPoly<Number>| f.coefficients().iter().map(bits).sum::<usize>() > DIRECT_BITS;
    if let Some(basis) = engines::while_small(list, plan, DIRECT_PAIRS, &is_large, monitor) {
        return Ok((basis, Certainty::Proved));
    }
    let (model, count) = (&list[0], list[0].variables().count());
    let variables = with_generator(model.variables())?;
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

/// A computation at all the roots of the field's modulus.
struct Conjugates<'a> {
    modulus: MPoly<Rational>,
    degree: usize,
    /// The coordinates of the coefficients of each polynomial, one power after another.
    input: Vec<Cleared>,
    compute: Computation<'a>,
}

impl Conjugates<'_> {
    fn modulus(&self, field: &PrimeModulus) -> Option<Poly<Fp>> {
        Some(modular::reduced(&self.modulus, field)?.collapsed(0))
    }
}

impl Images for Conjugates<'_> {
    type Trace = ();

    fn suits(&self, field: &PrimeModulus) -> bool {
        let x = Poly::<Fp>::x_in(field);
        self.modulus(field)
            .is_some_and(|f| x.pow_mod(&field.get().into(), &f) == Ok(x.remainder(&f)))
    }

    fn image(&self, field: &PrimeModulus, _: bool) -> Result<Option<(f4::Basis<u32>, ())>> {
        let input = self.input.iter().map(|f| f.residues(field)).collect::<Option<Vec<_>>>();
        let Some((input, modulus)) = input.zip(self.modulus(field)) else { return Ok(None) };
        let (m, roots) = (Modulus::plain(field.get()), modulus.roots()?);
        let (mut tables, mut rows) = (None, Vec::new());
        for (root, _) in &roots {
            let evaluated = |coordinates: &Vec<u32>| {
                let mut values = vec![0; coordinates.len() / self.degree];
                for (power, part) in (0..).zip(coordinates.chunks(values.len().max(1))) {
                    slices::axpy(&m, &mut values, root.pow(power).value() as u32, part);
                }
                values
            };
            let found = (self.compute)(field, &input.iter().map(evaluated).collect::<Vec<_>>())?;
            let Some(row) = modular::align(&found, tables.get_or_insert_with(|| found.0.clone()))
            else {
                return Ok(None);
            };
            rows.push(row);
        }
        interpolate(&m, &mut rows, &roots.iter().map(|(root, _)| root.value()).collect::<Vec<_>>());
        let (mut places, mut values) = (0.., Vec::new());
        let widened = |own: &Table| {
            let mut table = Table::new(own.width() + 1);
            for (monomial, place) in own.rows().zip(places.by_ref()) {
                for (power, row) in rows.iter().enumerate().rev().filter(|(_, row)| row[place] != 0)
                {
                    table.push(&[&[power as u32], monomial].concat());
                    values.push(row[place]);
                }
            }
            table
        };
        let tables = tables.iter().flatten().map(widened).collect();
        Ok(Some(((tables, values), ())))
    }
}

/// The polynomials in `variables` that a computation gives for the input, with high probability.
/// `None` if too few primes split completely.
#[inline]
pub(super) fn lifted(
    input: &[MPoly<Number>],
    compute: Computation<'_>,
    variables: &Variables,
    monitor: &Monitor,
) -> Result<Option<Vec<MPoly<Number>>>> {
    let (field, wider) = (input[0].base(), with_generator(input[0].variables())?);
    let degree = field.modulus().deg();
    let cleared = |f: &MPoly<Number>| {
        let part = |power| f.coefficients().iter().map(move |c| c.value().coefficient(power));
        Cleared::new(&(0..degree).flat_map(part).collect::<Vec<_>>())
    };
    let modulus = MPoly::from_dense(&field.modulus().monic());
    let source =
        Conjugates { modulus, degree, input: input.iter().map(cleared).collect(), compute };
    let seed =
        [flattened(input[0].terms().map(|(m, c)| (m, c.value())), &wider), source.modulus.clone()];
    if !modular::primes_for(&seed).take(SPLIT_PRIMES).any(|field| source.suits(&field)) {
        return Ok(None);
    }
    let list = modular::lift(&source, &seed, &with_generator(variables)?, monitor)?;
    Ok(Some(list.iter().map(|f| nested(f, &MPoly::empty(field, variables))).collect()))
}
