//! The choice of algorithm for a reduced Gröbner basis, by coefficients and by order.

use alloc::vec;
use alloc::vec::Vec;

use super::buchberger::{Reducers, Setting};
use super::f4::{self, Arithmetic, Elements, Residues};
use super::finite::{self, Found, Query};
use super::{Certainty, MonomialIdeal, modular, pairs};
use crate::base::{Error, Monitor, Result};
use crate::domain::{Fp, Rational};
use crate::mpoly::{MPoly, Order, Variables};
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{EuclideanDomain, Field, FiniteField, Ring};
use crate::thresholds::ideal::{DENSE_DIMENSION, DIRECT_BITS, DIRECT_PAIRS};

/// The reduced basis, with rising leading terms. It is at least as certain as is `wanted`.
pub(super) fn basis<R: EuclideanDomain>(
    generators: &[MPoly<R>],
    wanted: Certainty,
    monitor: &Monitor,
) -> Found<R> {
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let Some(first) = generators.first() else { return Ok((generators, Certainty::Proved)) };
    if generators.len() == 1 {
        return Ok((
            Setting::commutative(first).interreduce(generators, monitor)?,
            Certainty::Proved,
        ));
    }
    R::specialize_domain(Basis { generators, wanted, monitor })
}

/// Two generators or more, none of them zero.
struct Basis<'a, R: Ring> {
    generators: Vec<MPoly<R>>,
    wanted: Certainty,
    monitor: &'a Monitor,
}

fn by_buchberger<R: EuclideanDomain>(generators: &[MPoly<R>], monitor: &Monitor) -> Found<R> {
    Ok((
        Setting::commutative(&generators[0]).complete(generators, monitor, &mut |_| Ok(()))?,
        Certainty::Proved,
    ))
}

fn by_f4<F: Field, A: Arithmetic>(
    generators: &[MPoly<F>],
    (k, to, from): (A, impl Fn(&F) -> A::Value, impl Fn(A::Value) -> F),
    monitor: &Monitor,
) -> Found<F> {
    let tables: Vec<_> = generators.iter().map(MPoly::table).collect();
    let values: Vec<_> =
        generators.iter().map(|f| f.coefficients().iter().map(&to).collect()).collect();
    let mut basis = Vec::new();
    f4::basis(
        &k,
        generators[0].order(),
        (&tables, &values),
        None,
        monitor,
        &mut |table, values| {
            basis.push(generators[0].with_table(&table, values.into_iter().map(&from).collect()));
        },
    )?;
    Ok((basis, Certainty::Proved))
}

impl<R: EuclideanDomain> Task<R> for Basis<'_, R> {
    type Output = Found<R>;

    fn general(self) -> Found<R> {
        by_buchberger(&self.generators, self.monitor)
    }

    fn field(self) -> Found<R>
    where
        R: Field,
    {
        self.through_graded(&|generators| by_buchberger(generators, self.monitor))
    }

    fn rationals(self, same: Same<R>) -> Found<R>
    where
        R: FractionField,
    {
        let Self { generators, wanted, monitor } = self;
        same.back(over_rationals(Basis { generators: same.back(generators), wanted, monitor }))
    }

    fn finite_field(self) -> Found<R>
    where
        R: FiniteField,
    {
        self.through_graded(&|list| {
            by_f4(list, (Elements::<R>(list[0].base().clone()), R::clone, |x| x), self.monitor)
        })
    }

    fn word_field(self) -> Found<R>
    where
        R: WordRing + FiniteField,
    {
        let context = self.generators[0].base();
        let field = Fp::field(R::word_modulus(context).n)?;
        let element = |word: u64| R::from_u64_in(word, context);
        self.through_graded(&|list| match Residues::new(field.get()) {
            Some(k) => by_f4(
                list,
                (k, |x: &R| x.to_word() as u32, |x: u32| element(x.into())),
                self.monitor,
            ),
            None => by_f4(
                list,
                (
                    Elements::<Fp>(field),
                    |x: &R| Fp::new(x.to_word(), &field),
                    |x: Fp| element(x.value()),
                ),
                self.monitor,
            ),
        })
    }
}

impl<F: Field> Basis<'_, F> {
    /// `graded` finds bases of monic generators under graded orders. Any other order is reached from
    /// grevlex: by linear algebra in dimension zero, else through the homogenised ideal.
    fn through_graded(&self, graded: &dyn Fn(&[MPoly<F>]) -> Found<F>) -> Found<F> {
        let (target, first) = (self.generators[0].variables(), &self.generators[0]);
        let under = |list: &[MPoly<F>], variables| -> Vec<_> {
            list.iter().map(|f| f.moved_to(variables).monic()).collect()
        };
        if target.order().is_graded() {
            return graded(&under(&self.generators, target));
        }
        // Such as a parametrisation, whose basis under grevlex is far larger.
        let leads: Vec<_> = self.generators.iter().map(|f| f.exponents(0)).collect();
        if (0..target.count()).all(|v| leads.iter().filter(|lead| lead[v] > 0).count() <= 1) {
            return Ok((
                Setting::commutative(first).interreduce(self.generators.clone(), self.monitor)?,
                Certainty::Proved,
            ));
        }
        let grevlex = target.with_order(Order::GREVLEX)?;
        let (start, certainty) = graded(&under(&self.generators, &grevlex))?;
        let (basis, own) =
            match MonomialIdeal::of_leads(target.count(), &start).staircase(DENSE_DIMENSION) {
                Some(staircase) => finite::answer(
                    &start,
                    &staircase,
                    &Query::Basis(target),
                    self.wanted,
                    self.monitor,
                )?,
                None => through_homogeneous(&start, target, graded, self.monitor)?,
            };
        Ok((basis, certainty.min(own)))
    }
}

/// A basis of the homogenised generators, under the order that compares degrees and then as the
/// target does, is one for the target once the new variable is one.
fn through_homogeneous<F: Field>(
    generators: &[MPoly<F>],
    target: &Variables,
    graded: &dyn Fn(&[MPoly<F>]) -> Found<F>,
    monitor: &Monitor,
) -> Found<F> {
    let count = target.count();
    let rows = target.order().rows(count).into_iter().map(|row| [row, vec![0]].concat());
    let order = match target.order() {
        order if *order == Order::GREVLEX => Order::GREVLEX,
        order if *order == Order::LEX => Order::GRLEX,
        _ => Order::from_rows([vec![1; count + 1]].into_iter().chain(rows).collect())?,
    };
    let variables = Variables::unnamed(count + 1, order);
    let homogenised = |f: &MPoly<F>| {
        let degree = u32::try_from(f.total_degree().unwrap_or(0)).map_err(|_| Error::Overflow)?;
        let f = f.remapped::<Variables>(&variables, |old, new| {
            new[..count].copy_from_slice(old);
            new[count] = degree - pairs::degree(old) as u32;
        });
        Ok(f.monic())
    };
    let (basis, certainty) =
        graded(&generators.iter().map(homogenised).collect::<Result<Vec<_>>>()?)?;
    let basis: Vec<_> = basis
        .iter()
        .map(|f| f.remapped(target, |old, new| new.copy_from_slice(&old[..count])))
        .collect();
    Ok((Setting::commutative(&basis[0]).interreduce(basis, monitor)?, certainty))
}

// Inline, so that only programs which use it compile it.
#[inline]
fn over_rationals(task: Basis<'_, Rational>) -> Found<Rational> {
    let (monitor, mut pairs) = (task.monitor, 0);
    let mut watch = |f: &MPoly<Rational>| {
        pairs += 1;
        let bits: usize =
            f.coefficients().iter().map(|c| c.numerator().bits() + c.denominator().bits()).sum();
        if pairs > DIRECT_PAIRS || bits > DIRECT_BITS { Err(Error::Cancelled) } else { Ok(()) }
    };
    // A small system is done, and so proved, before the first prime would be.
    let mut direct = |list: &[MPoly<Rational>]| {
        Setting::commutative(&list[0]).complete(list, monitor, &mut watch).ok()
    };
    let direct = core::cell::RefCell::new(&mut direct);
    // Arnold: a homogeneous Gröbner basis that spans the generators, and has the leading monomials
    // of their basis modulo a prime, is theirs.
    let proved = |list: &[MPoly<Rational>]| {
        let (basis, setting) = (modular::basis(list, monitor)?, Setting::commutative(&list[0]));
        let reducers = Reducers::new(&basis);
        let mut remainders =
            list.iter().map(|f| setting.normal_form(f.clone(), &reducers, monitor));
        if remainders.all(|rest| rest.is_ok_and(|rest| rest.is_zero()))
            && setting.is_basis(&basis, monitor)?
        {
            return Ok((basis, Certainty::Proved));
        }
        by_buchberger(list, monitor)
    };
    task.through_graded(&|list| {
        let is_homogeneous =
            |f: &MPoly<Rational>| f.table().rows().map(pairs::degree).min() == f.total_degree();
        match (direct.borrow_mut()(list), task.wanted) {
            (Some(basis), _) => Ok((basis, Certainty::Proved)),
            (None, Certainty::Probable) => {
                Ok((modular::basis(list, monitor)?, Certainty::Probable))
            }
            (None, Certainty::Proved) if list.iter().all(is_homogeneous) => proved(list),
            (None, Certainty::Proved) => {
                through_homogeneous(list, list[0].variables(), &proved, monitor)
            }
        }
    })
}
