//! The bases of linear polynomials, from their matrix.

use alloc::vec::Vec;

use super::pairs;
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::matrix::Matrix;
use crate::mpoly::{MPoly, Table};
use crate::structure::specialize::FractionField;
use crate::structure::{Field, Ring};

/// The falling monomials of polynomials that are all linear.
pub(super) fn columns<F: Field>(list: &[MPoly<F>]) -> Option<Vec<Vec<u32>>> {
    list.iter().all(|f| f.total_degree() == Some(1)).then_some(())?;
    let (model, mut is_used) = (&list[0], list[0].degrees());
    list.iter().for_each(|f| is_used = pairs::lcm(&is_used, &f.degrees()));
    let count = is_used.len();
    let mut monomials: Vec<_> =
        (0..count).filter(|&v| is_used[v] > 0).map(|v| pairs::variable(v, count)).collect();
    monomials.arrange_by(|a, b| model.order().compare(b, a));
    monomials.push(alloc::vec![0; count]);
    Some(monomials)
}

/// The reduced basis, as an echelon form.
pub(super) fn by_echelon<F: Field>(
    list: &[MPoly<F>],
    monomials: &[Vec<u32>],
    monitor: &Monitor,
) -> Result<Vec<MPoly<F>>> {
    let (model, mut table) = (&list[0], Table::new(monomials[0].len()));
    monomials.iter().for_each(|monomial| _ = table.push(monomial));
    let row = |f: &MPoly<F>| {
        let mut terms = f.terms().peekable();
        let entry = |monomial| terms.next_if(|(own, _)| own == monomial).map(|(_, c)| c.clone());
        monomials.iter().map(entry).map(|c| c.unwrap_or_else(|| F::zero_in(f.base()))).collect()
    };
    let form = Matrix::from_rows_in(list.iter().map(row).collect(), model.base())?
        .echelon_with(monitor)?;
    if form.pivots().last() == Some(&(monomials.len() - 1)) {
        return Ok(alloc::vec![model.to_one()]);
    }
    Ok(form.into_basis().rows().rev().map(|row| model.with_table(&table, row.to_vec())).collect())
}

/// The reduced basis by Cramer's rule, if the largest monomials can all lead. Minors of polynomials
/// need no gcd on the way, and `matrix` finds them by the shape of the entries.
pub(super) fn by_minors<F: FractionField>(
    list: &[MPoly<F>],
    monomials: &[Vec<u32>],
    monitor: &Monitor,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (model, size) = (&list[0], list.len());
    if size >= monomials.len() {
        return Ok(None);
    }
    let rows: Vec<_> = list.iter().map(|f| f.clear_denominators().0).collect();
    // The leading minor, with one column taken from another place.
    let minor = |replaced: usize, by: usize| {
        let entry =
            |i: usize, j| rows[i].coefficient(&monomials[if j == replaced { by } else { j }]);
        Matrix::from_fn(size, size, model.base(), entry).determinant_with(monitor)
    };
    let determinant = minor(0, 0)?;
    if determinant.is_zero() {
        return Ok(None);
    }
    let element = |lead: usize| {
        monitor.report("unknowns", size - 1 - lead, Some(size))?;
        let mut terms = alloc::vec![(monomials[lead].clone(), F::one_in(model.base()))];
        for (column, monomial) in monomials.iter().enumerate().skip(size) {
            terms
                .push((monomial.clone(), F::from_parts(minor(lead, column)?, determinant.clone())));
        }
        Ok(model.with_terms(terms))
    };
    (0..size).rev().map(element).collect::<Result<_>>().map(Some)
}
