//! Completing a Gröbner basis to an involutive one.

use alloc::vec;
use alloc::vec::Vec;

use super::record::{Board, Steps, Value, formula, note, phrase};
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Result};
use crate::ideal::Ideal;
use crate::ideal::involutive::Division;
use crate::mpoly::{MPoly, VariableSet};
use crate::structure::{Field, Ring};

/// Each step shows the variables of every element.
const BASIS_SIZE: u64 = 200;

/// The minimal involutive basis, in rising order: add the least product of an element and one of its
/// non-multiplicative variables that no element divides involutively, until there is none.
///
/// ```
/// use ringtower::ideal::{Ideal, involutive::Janet};
/// use ringtower::{mpoly::Vars, prelude::*, textbook::{Steps, involutive_basis}};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// let basis = involutive_basis(&Ideal::new(&[x.pow(2), y.pow(2)])?, &Janet, &mut Steps::new())?;
/// assert_eq!(basis, [y.pow(2), &x * y.pow(2), x.pow(2)]);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn involutive_basis<F: Field, V: VariableSet>(
    ideal: &Ideal<F, V>,
    division: &dyn Division,
    steps: &mut Steps,
) -> Result<Vec<MPoly<F, V>>> {
    let mut basis = ideal.basis().to_vec();
    note!(steps, Build, basis => Value::list(&basis);
        "Start from the reduced Gröbner basis ${basis}$.");
    let Some(model) = basis.first().cloned() else { return Ok(basis) };
    if !division.is_finite(&ideal.leading_ideal()) {
        steps.add(phrase!("Under this division its prolongations never end."));
        return Err(Error::Undefined("the involutive basis for this division is infinite"));
    }
    let monomial = |exponents: &[u32]| model.term(exponents, F::one_in(model.base()));
    let variables: Vec<_> = (0..model.variables().count())
        .map(|v| MPoly::<F, V>::variable_in(v, &model.context()))
        .collect();
    loop {
        Limits::require("the size of the basis", basis.len() as u64, BASIS_SIZE)?;
        let leads: Vec<_> = basis.iter().map(|f| f.exponents(0)).collect();
        let flags = division.multiplicative(&leads);
        let mut table =
            vec![[formula!("")].into_iter().chain(variables.iter().map(Value::of)).collect()];
        for (lead, flags) in leads.iter().zip(&flags) {
            let marks = variables
                .iter()
                .zip(flags)
                .map(|(x, &is_free)| if is_free { Value::of(x) } else { formula!("-") });
            table.push([Value::of(&monomial(lead))].into_iter().chain(marks).collect());
        }
        let is_covered = |product: &[u32]| {
            leads.iter().zip(&flags).any(|(lead, flags)| {
                lead.iter()
                    .zip(product)
                    .zip(flags)
                    .all(|((own, e), &is_free)| own == e || is_free && own < e)
            })
        };
        let pairs = (0..leads.len()).flat_map(|i| (0..variables.len()).map(move |v| (i, v)));
        let products = pairs
            .filter(|&(i, v)| !flags[i][v])
            .map(|(i, v)| ((monomial(&leads[i]) * &variables[v]).exponents(0), i, v));
        let open = products
            .filter(|(product, ..)| !is_covered(product))
            .min_by(|a, b| model.order().compare(&a.0, &b.0));
        let Some((product, i, v)) = open else {
            note!(steps, Combine, basis => Value::list(&basis);
                "With the multiplicative variables below, every prolongation has an involutive \
                divisor, so the basis is complete.");
            steps.show(Board::table(table, Some(1)));
            basis.arrange_by(|f, g| f.order().compare(&f.exponents(0), &g.exponents(0)));
            return Ok(basis);
        };
        let product = monomial(&product);
        let element = &product - ideal.normal_form(&product)?;
        note!(steps, Choose, variable = variables[v], lead = monomial(&leads[i]), element;
            "The table has the multiplicative variables. ${variable}$ is not among those of \
            ${lead}$, and no leading monomial \
            reaches their product ${product}$ by its own. Add that prolongation, with its tail \
            reduced: ${element}$.", product);
        steps.show(Board::table(table, Some(1)));
        basis.push(element);
    }
}
