//! Linear systems with parameters by Cramer's rule. Minors need no gcd on the way, and `matrix` finds
//! them by the shape of the entries.

use alloc::vec::Vec;

use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::matrix::Matrix;
use crate::mpoly::MPoly;
use crate::structure::Ring;
use crate::structure::specialize::FractionField;

/// The reduced basis of linear polynomials, if their largest monomials can all lead.
pub(super) fn basis<F: FractionField>(
    list: &[MPoly<F>],
    monitor: &Monitor,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (model, size) = (&list[0], list.len());
    let mut monomials: Vec<_> = list.iter().flat_map(MPoly::terms).map(|(row, _)| row).collect();
    monomials.arrange_by(|a, b| model.order().compare(b, a));
    monomials.dedup();
    if monomials.get(size - 1).is_none_or(|last| last.iter().all(|&e| e == 0)) {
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
