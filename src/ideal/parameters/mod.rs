//! Bases over fields of rational functions, from their values at points modulo primes, or
//! with the parameters as variables.

mod values;
mod variables;

use alloc::vec::Vec;

use super::modular::Computation;
use super::plan::Plan;
use super::{Certainty, Found, engines, linear, pairs};
use crate::base::{Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::mpoly::{MPoly, Table, Variables};
use crate::structure::specialize::{Expandable, FractionField, Task, Terms};
use crate::structure::{GcdDomain, Ring};
use crate::thresholds::ideal::{
    CRAMER_UNKNOWNS, DIRECT_ELEMENT_TERMS, DIRECT_PARAMETRIC_PAIRS, DIRECT_TERMS, FEW_PARAMETERS,
    SPARSE_COEFFICIENTS,
};
use values::{Job, System};

/// How a ring of polynomials over Z, Q or a prime field is read and written.
struct Notation<R: Ring> {
    read: fn(&R) -> Option<MPoly<Rational>>,
    write: fn(Terms<Integer>, &R::Context) -> R,
}

struct FindNotation;

impl<R: Ring> Task<R> for FindNotation {
    type Output = Option<Notation<R>>;

    fn general(self) -> Self::Output {
        None
    }

    fn expandable(self) -> Self::Output
    where
        R: Expandable,
    {
        Some(Notation { read: |f| polynomial(f.expanded()?), write: R::from_expanded })
    }
}

/// Needs a term.
fn polynomial(terms: Terms<Option<[Integer; 2]>>) -> Option<MPoly<Rational>> {
    let variables = Variables::lex(terms.first()?.0.len());
    let term = |(monomial, c): (Vec<u32>, Option<[Integer; 2]>)| {
        let [numerator, denominator] = c?;
        Some((monomial, Rational::new(numerator, denominator).ok()?))
    };
    Some(
        MPoly::empty(&(), &variables)
            .with_terms(terms.into_iter().map(term).collect::<Option<_>>()?),
    )
}

impl<R: GcdDomain> Notation<R> {
    fn system<'a, F: FractionField<Base = R>>(
        &self,
        list: &[MPoly<F>],
        job: Job<'a>,
        monitor: &'a Monitor,
    ) -> Option<System<'a>> {
        let read = |f: &MPoly<F>| {
            let (numerator, denominator) = f.clear_denominators();
            [&denominator].into_iter().chain(numerator.coefficients()).map(self.read).collect()
        };
        Some(System {
            job,
            tables: list.iter().map(MPoly::table).collect(),
            coefficients: list.iter().map(read).collect::<Option<_>>()?,
            characteristic: F::characteristic(list[0].base()).to_integer().to_u64()?,
            monitor,
        })
    }

    /// The monic multiple of a polynomial in the variables and then the parameters, under lex.
    fn monic<F: FractionField<Base = R, Context = R::Context>>(
        &self,
        f: &MPoly<Integer>,
        model: &MPoly<F>,
    ) -> MPoly<F> {
        let (count, terms) = (model.variables().count(), f.terms().collect::<Vec<_>>());
        let (mut table, mut values) = (Table::new(count), Vec::new());
        for terms in terms.chunk_by(|a, b| a.0[..count] == b.0[..count]) {
            table.push(&terms[0].0[..count]);
            let terms = terms.iter().map(|(row, c)| (row[count..].to_vec(), (*c).clone()));
            values.push((self.write)(terms.collect(), model.base()));
        }
        let whole = MPoly::<R>::empty(model.base(), model.variables()).with_table(&table, values);
        MPoly::over(&whole, whole.lead())
    }
}

/// Whether the field of this element has few parameters, and coefficients that can be interpolated.
pub(super) fn are_few<F: FractionField>(element: &F) -> bool {
    let read = F::Base::specialize(FindNotation).and_then(|own| (own.read)(element.parts().1));
    read.is_some_and(|f| f.variables().count() <= FEW_PARAMETERS)
}

pub(super) fn basis<F: FractionField>(
    list: &[MPoly<F>],
    plan: Plan,
    wanted: Certainty,
    monitor: &Monitor,
) -> Found<F> {
    let notation = F::Base::specialize(FindNotation);
    let size = |f: &F::Base| {
        let f = notation.as_ref().and_then(|notation| (notation.read)(f));
        f.map_or(1, |f| f.term_count() + engines::bits(f.coefficients()) / 32)
    };
    let sizes = |f: &MPoly<F>| {
        f.coefficients().iter().map(|c| size(c.parts().0) + size(c.parts().1)).collect::<Vec<_>>()
    };
    let directly = |pairs: usize, [each, all]: [usize; 2]| {
        let is_large = |f: &MPoly<F>| {
            let sizes = sizes(f);
            sizes.iter().any(|&size| size > each) || sizes.iter().sum::<usize>() > all
        };
        engines::while_small(list, plan, pairs + list.len(), &is_large, monitor)
    };
    // Few parameters are interpolated quickly.
    let has_few = wanted == Certainty::Probable && are_few(list[0].lead());
    let all = if has_few { DIRECT_ELEMENT_TERMS } else { usize::MAX };
    if let Some(basis) = directly(DIRECT_PARAMETRIC_PAIRS, [DIRECT_TERMS, all]) {
        return Ok((basis, Certainty::Proved));
    }
    let job = Job::Basis(list[0].order(), plan);
    let system = notation.as_ref().and_then(|own| Some((own.system(list, job, monitor)?, own)));
    if !plan.is_module
        && let Some(monomials) = linear::columns(list)
        && (list.len() <= CRAMER_UNKNOWNS || !has_few)
        && let Some(basis) = linear::by_minors(list, &monomials, monitor)?
    {
        return Ok((basis, Certainty::Proved));
    }
    if wanted == Certainty::Probable
        && let Some((system, notation)) = &system
        && let Some(grid) = system.grid()?
    {
        // Interpolation costs as if the coefficients were dense.
        let sparse = grid.size() / SPARSE_COEFFICIENTS;
        if let Some(basis) =
            (sparse > DIRECT_TERMS).then(|| directly(grid.size(), [sparse, usize::MAX])).flatten()
        {
            return Ok((basis, Certainty::Proved));
        }
        if let Some(basis) = system.results(&grid)? {
            let monic = basis.iter().map(|f| notation.monic(f, &list[0]));
            return Ok((monic.collect(), Certainty::Probable));
        }
    }
    if are_few(list[0].lead())
        && let Some((system, notation)) = &system
        && let Some(basis) = system.minimal_basis(list[0].order(), plan)?
    {
        let basis = basis.iter().map(|f| notation.monic(f, &list[0])).collect();
        let reduced = engines::setting(&list[0], plan).interreduce(basis, monitor)?;
        return Ok((reduced, Certainty::Proved));
    }
    engines::over_any_ring(list, plan, monitor)
}

/// The polynomials in `variables` that a computation gives for the input, with high probability.
/// `None` where interpolation is out of reach.
pub(super) fn lifted<F: FractionField>(
    input: &[MPoly<F>],
    compute: Computation<'_>,
    variables: &Variables,
    monitor: &Monitor,
) -> Result<Option<Vec<MPoly<F>>>> {
    // A new first variable is added to each result, so that its coefficient shows the denominator.
    let count = variables.count() + 1;
    let marked: Computation<'_> = &|field, input| {
        let (tables, values) = compute(field, input)?;
        let (mut values, mut marked) = (values.into_iter(), (Vec::new(), Vec::new()));
        for own in tables {
            let mut table = Table::new(count);
            table.push(&pairs::variable(0, count));
            own.rows().for_each(|row| _ = table.push(&[&[0], row].concat()));
            marked.0.push(table);
            marked.1.extend([1].into_iter().chain(values.by_ref().take(own.len())));
        }
        Ok(marked)
    };
    let Some(notation) = F::Base::specialize(FindNotation) else { return Ok(None) };
    let Some(system) = notation.system(input, Job::Other(marked), monitor) else { return Ok(None) };
    let Some(grid) = system.grid()? else { return Ok(None) };
    let model = MPoly::<F>::empty(input[0].base(), &Variables::lex(count));
    let unmarked = |f: &MPoly<Integer>| {
        let tail = notation.monic(f, &model).into_tail();
        tail.remapped(variables, |old, new| new.copy_from_slice(&old[1..]))
    };
    Ok(system.results(&grid)?.map(|list| list.iter().map(unmarked).collect()))
}
