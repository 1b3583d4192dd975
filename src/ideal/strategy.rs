//! The choice of algorithm for a reduced Gröbner basis, by coefficients and by order.

use alloc::vec::Vec;

use super::buchberger::Setting;
use super::engines::{self, Engine};
use super::f4::{Elements, Residues};
use super::plan::Plan;
use super::query::{Query, Question, unwrapped, wrapped};
use super::{Certainty, Found, MonomialIdeal, number_field, parameters};
use crate::base::{Error, Monitor, Rng};
use crate::domain::{Fp, Rational};
use crate::mpoly::{MPoly, Order};
use crate::poly::Extension;
use crate::structure::specialize::{FractionField, RunTimeField, Same, Task, WordRing};
use crate::structure::{EuclideanDomain, Field, FiniteField, GcdDomain, Ring};
use crate::thresholds::ideal::DENSE_DIMENSION;

/// The search for a basis.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) plan: Plan,
    /// Whether to go straight to the generators' order, rather than by way of grevlex.
    pub(super) is_direct: bool,
    /// Whether F4 over a finite field may reduce random combinations of rows.
    pub(super) may_sample: bool,
    /// The result is at least as certain.
    pub(super) wanted: Certainty,
    pub(super) monitor: &'a Monitor,
}

impl<'a> Search<'a> {
    /// For the whole basis of an ideal.
    pub(super) fn new(wanted: Certainty, monitor: &'a Monitor) -> Self {
        Self { plan: Plan::default(), is_direct: false, may_sample: false, wanted, monitor }
    }

    pub(super) fn directly(self, plan: Plan) -> Self {
        Self { plan, is_direct: true, ..self }
    }

    /// The reduced basis, with rising leading terms.
    pub(super) fn basis<R: EuclideanDomain>(self, generators: &[MPoly<R>]) -> Found<R> {
        let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        let (mut basis, certainty) = match &generators[..] {
            [] => (generators, Certainty::Proved),
            [f] => (alloc::vec![f.normalized()], Certainty::Proved),
            _ => R::specialize_domain(Basis { generators, search: self })?,
        };
        basis.retain(|f| self.plan.wants(f.order(), &f.exponents(0)));
        Ok((basis, certainty))
    }
}

/// Two generators or more, none of them zero.
struct Basis<'a, R: Ring> {
    generators: Vec<MPoly<R>>,
    search: Search<'a>,
}

impl<R: EuclideanDomain> Task<R> for Basis<'_, R> {
    type Output = Found<R>;

    fn general(self) -> Found<R> {
        let (Search { plan, is_direct, monitor, .. }, target) =
            (self.search, self.generators[0].variables());
        if is_direct || target.order().is_graded() || self.has_coprime_leads() {
            return engines::buchberger(&self.generators, plan, monitor);
        }
        let under =
            |list: &[MPoly<R>], variables| list.iter().map(|f| f.moved_to(variables)).collect();
        let grevlex = target.with_order(Order::GREVLEX)?;
        let start: Vec<_> = under(&self.generators, &grevlex);
        let start: Vec<_> =
            under(&engines::buchberger(&start, Plan::default(), monitor)?.0, target);
        engines::over_any_ring(&start, plan, monitor)
    }

    fn field(self) -> Found<R>
    where
        R: Field,
    {
        self.by(&|list, plan| engines::over_any_ring(list, plan, self.search.monitor))
    }

    fn fractions(self) -> Found<R>
    where
        R: FractionField,
    {
        let Search { wanted, monitor, .. } = self.search;
        self.by(&|list, plan| parameters::basis(list, plan, wanted, monitor))
    }

    fn rationals(self, same: Same<R>) -> Found<R>
    where
        R: FractionField,
    {
        let Self { generators, search } = self;
        same.back(over_rationals(&Basis { generators: same.back(generators), search }))
    }

    fn number_field(self, same: Same<R>) -> Found<R>
    where
        R: Field,
    {
        let Self { generators, search } = self;
        same.back(over_number_field(&Basis { generators: same.back(generators), search }))
    }

    fn run_time_field(self) -> Found<R>
    where
        R: RunTimeField,
    {
        let typed = self.typed::<Extension<Rational>>().or_else(|| self.typed::<R::Fractions>());
        typed.unwrap_or_else(|| self.field())
    }

    fn finite_field(self) -> Found<R>
    where
        R: FiniteField,
    {
        let k = || (Elements::<R>(self.generators[0].base().clone()), R::clone, |x| x);
        self.by(&|list, plan| engines::f4(list, self.sampled(plan), k(), self.search.monitor))
    }

    fn word_field(self) -> Found<R>
    where
        R: WordRing + FiniteField,
    {
        let (context, monitor) = (self.generators[0].base(), self.search.monitor);
        let field = Fp::field(R::word_modulus(context).n)?;
        let element = |word: u64| R::from_u64_in(word, context);
        self.by(&|list, plan| match Residues::new(field.get()) {
            Some(k) => {
                let coding = (k, |x: &R| x.to_word() as u32, |x: u32| element(x.into()));
                engines::f4(list, self.sampled(plan), coding, monitor)
            }
            None => {
                let encode = |x: &R| Fp::new(x.to_word(), &field);
                let coding = (Elements::<Fp>(field), encode, |x: Fp| element(x.value()));
                engines::f4(list, self.sampled(plan), coding, monitor)
            }
        })
    }
}

impl<R: EuclideanDomain> Basis<'_, R> {
    /// As for a parametrisation, whose basis under grevlex is far larger.
    fn has_coprime_leads(&self) -> bool {
        let leads: Vec<_> = self.generators.iter().map(|f| f.exponents(0)).collect();
        (0..leads[0].len()).all(|v| leads.iter().filter(|lead| lead[v] > 0).count() <= 1)
    }
}

impl<F: Field> Basis<'_, F> {
    /// The plan, with a seed that depends on the input if sampling is allowed.
    fn sampled(&self, plan: Plan) -> Plan {
        let seed = || {
            let text = alloc::format!("{:?}", self.generators);
            text.bytes().fold(0, |seed, byte| Rng::new(seed ^ u64::from(byte)).next_word())
        };
        Plan { sampling: self.search.may_sample.then(seed), ..plan }
    }

    /// The basis under the type `T`, if the coefficients wrap that.
    fn typed<T: Field>(&self) -> Option<Found<F>>
    where
        F: RunTimeField,
    {
        let model = self.generators[0].lead();
        Some(wrapped(self.search.basis(&unwrapped::<F, T>(&self.generators, model)?), model))
    }

    /// An order that is not graded is reached from grevlex; by linear algebra, in dimension zero.
    fn by(&self, engine: Engine<'_, F>) -> Found<F> {
        let Search { plan, is_direct, wanted, monitor, .. } = self.search;
        let (target, first) = (self.generators[0].variables(), &self.generators[0]);
        let under = |list: &[MPoly<F>], variables| -> Vec<_> {
            list.iter().map(|f| f.moved_to(variables).monic()).collect()
        };
        if is_direct || target.order().is_graded() {
            return engine(&under(&self.generators, target), plan);
        }
        if self.has_coprime_leads() {
            let basis =
                Setting::commutative(first).interreduce(self.generators.clone(), monitor)?;
            return Ok((basis, Certainty::Proved));
        }
        let grevlex = target.with_order(Order::GREVLEX)?;
        let (start, certainty) = engine(&under(&self.generators, &grevlex), Plan::default())?;
        let leads = MonomialIdeal::of_leads(target.count(), &start);
        // A short basis with very many solutions is likely to stay short, which linear algebra ignores.
        let terms = start.iter().map(MPoly::term_count).sum::<usize>() as u64;
        let (basis, own) = match leads.finite_staircase(terms.max(DENSE_DIMENSION)).ok() {
            Some(staircase) if staircase.is_empty() => (under(&start, target), certainty),
            Some(staircase) => {
                let (query, given) =
                    (Query::Basis(target), &[start[0].variable(target.count() - 1)]);
                let (basis, staircase) = (&start[..], &staircase[..]);
                match (Question { basis, staircase, query, given, wanted, monitor }).answer() {
                    Err(Error::LimitExceeded { .. }) => engine(&under(&start, target), plan),
                    found => found,
                }?
            }
            None => engine(&under(&start, target), plan)?,
        };
        Ok((basis, certainty.min(own)))
    }
}

// Inline, so that only programs which use these compile them.
#[inline]
fn over_rationals(task: &Basis<'_, Rational>) -> Found<Rational> {
    let Search { wanted, monitor, .. } = task.search;
    task.by(&|list, plan| engines::over_rationals(list, plan, wanted, monitor))
}

#[inline]
fn over_number_field(task: &Basis<'_, Extension<Rational>>) -> Found<Extension<Rational>> {
    let Search { wanted, monitor, .. } = task.search;
    task.by(&|list, plan| number_field::basis(list, plan, wanted, monitor))
}
