//! Polynomials in many variables.

use alloc::string::String;
use alloc::vec::Vec;

use super::{require, stored_as};
use crate::base::Result;
use crate::mpoly::{MPoly, MonomialOrder, Order, VariableSet, Variables, Vars};
use crate::structure::{CommutativeRing, Ring};

type Terms<R> = Vec<(Vec<u32>, R)>;

fn restored<R: CommutativeRing, V: VariableSet>(
    terms: Terms<R>,
    context: &V::Context<R::Context>,
) -> Result<MPoly<R, V>> {
    let zero = MPoly::<R, V>::zero_in(context);
    let is_canonical =
        terms.iter().all(|(e, c)| e.len() == zero.variables().count() && !c.is_zero())
            && terms.is_sorted_by(|a, b| zero.order().compare(&a.0, &b.0).is_gt());
    MPoly::from_terms(require(is_canonical, terms)?, context)
}

stored_as!([R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder] MPoly<R, Vars<N, O>>, Terms<R>,
    |f| f.terms().collect::<Vec<_>>(), |terms| restored(terms, &()), where R);
stored_as!([R: CommutativeRing<Context = ()>] MPoly<R>, (Variables, Terms<R>),
    |f| (f.variables(), f.terms().collect::<Vec<_>>()), |(variables, terms)| restored(terms, &((), variables)), where R);
stored_as!([] Variables, (usize, Option<Vec<String>>, Order), |v| (v.count(), v.given_names(), v.order()),
|(count, names, order)| match names {
    Some(names) => require(names.len() == count, Self::named(&names, order)?),
    None => Self::new(count, order),
});
stored_as!([] Order, (String, Vec<Vec<u32>>), |order| order.description(),
|(name, rows)| match (&*name, &rows[..]) {
    ("lex", []) => Ok(Self::LEX),
    ("grlex", []) => Ok(Self::GRLEX),
    ("grevlex", []) => Ok(Self::GREVLEX),
    ("weighted", [weights]) => Self::weighted(weights),
    ("matrix", [first, ..]) if rows.iter().all(|row| row.len() == first.len()) => Self::from_rows(rows),
    _ => require(false, Self::LEX),
});
