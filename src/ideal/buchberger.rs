//! Buchberger's algorithm with sugar, once for ideals and modules, for commuting variables and for
//! operators, over fields and over Euclidean domains.
//!
//! A vector of a free module of rank `r` is a polynomial with two more variables, whose exponents in
//! component `c` are `c` and `r - c`. So terms of different components never divide each other.

use alloc::vec;
use alloc::vec::Vec;

use super::pairs::{self, Coefficient, Pair, Pairs, Term};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::mpoly::{Geobucket, MPoly, Order, Table, VariableSet, Variables};
use crate::structure::{EuclideanDomain, GcdDomain};

/// A monomial times a polynomial, in a ring whose variables do not commute with its coefficients.
pub(crate) type Twist<'a, R, V = Variables> =
    &'a dyn Fn(&[u32], &MPoly<R, V>) -> Result<MPoly<R, V>>;

/// The ring or module in which a basis is found.
pub(super) struct Setting<'a, R: EuclideanDomain, V = Variables> {
    /// The variables of the ring, without those that name a component.
    pub(super) variables: usize,
    /// Needs a field of coefficients.
    pub(super) twist: Option<Twist<'a, R, V>>,
    /// The components below this only record how an element was made. An element with nothing else
    /// is dropped.
    pub(super) records: u32,
    /// Whether there is one component besides those.
    pub(super) is_ideal: bool,
}

/// A normalized leading coefficient.
#[derive(Clone, PartialEq)]
struct Lead<R>(R);

impl<R: GcdDomain> Coefficient for Lead<R> {
    fn divides(&self, other: &Self) -> bool {
        self.0.is_one() || self.0.divides(&other.0)
    }

    fn lcm(&self, other: &Self) -> Self {
        if self.0.is_one() { other.clone() } else { Self(self.0.lcm(&other.0)) }
    }

    fn is_coprime(&self, other: &Self) -> bool {
        self.0.is_one() || self.0.gcd(&other.0).is_one()
    }
}

fn lead_of<R: GcdDomain>(f: &MPoly<R>) -> Term<Lead<R>> {
    Term::new(f.exponents(0), Lead(f.lead().normalized()))
}

/// Polynomials to reduce by.
pub(super) struct Reducers<'a, R: EuclideanDomain, V = Variables>(
    Vec<(u64, Vec<u32>, &'a MPoly<R, V>)>,
);

impl<'a, R: EuclideanDomain, V: VariableSet> Reducers<'a, R, V> {
    pub(super) fn new(list: impl IntoIterator<Item = &'a MPoly<R, V>>) -> Self {
        let entry =
            |f: &'a MPoly<R, V>| f.leading_monomial().map(|lead| (pairs::mask(&lead), lead, f));
        Self(list.into_iter().filter_map(entry).collect())
    }

    fn find(&self, monomial: &[u32]) -> Option<&'a MPoly<R, V>> {
        let absent = !pairs::mask(monomial);
        let divisors = self
            .0
            .iter()
            .filter(|(mask, lead, _)| mask & absent == 0 && pairs::divides(lead, monomial));
        best(divisors.map(|entry| entry.2), |f| f)
    }
}

/// The smallest leading coefficient leaves the canonical remainder; then the shortest is cheapest.
fn best<'a, T: Copy, R: EuclideanDomain, V: VariableSet>(
    divisors: impl Iterator<Item = T>,
    get: impl Fn(T) -> &'a MPoly<R, V>,
) -> Option<T> {
    divisors.min_by(|&a, &b| {
        let (a, b) = (get(a), get(b));
        a.lead().cmp_size(b.lead()).then(a.term_count().cmp(&b.term_count()))
    })
}

impl<R: EuclideanDomain, V: VariableSet> Setting<'_, R, V> {
    pub(super) fn commutative(f: &MPoly<R, V>) -> Self {
        Self { variables: f.variables().count(), twist: None, records: 0, is_ideal: true }
    }

    /// The multiple of `f` by a monomial that has this leading monomial.
    fn raised(&self, f: &MPoly<R, V>, target: &[u32]) -> Result<MPoly<R, V>> {
        let shift = pairs::quotient(target, &f.exponents(0));
        self.twist.map_or_else(|| f.shifted(&shift), |twist| twist(&shift, f))
    }

    /// Reduces every term of `f` by the polynomial that `find` gives for its monomial.
    /// Coefficients become their canonical remainders, or smaller ones if they may be `balanced`.
    pub(super) fn reduce<'a>(
        &self,
        f: MPoly<R, V>,
        balanced: bool,
        monitor: &Monitor,
        mut find: impl FnMut(&[u32]) -> Option<&'a MPoly<R, V>>,
    ) -> Result<MPoly<R, V>> {
        let (zero, mut monomial) = (f.to_zero(), vec![0; f.variables().count()]);
        let (mut rest, mut table, mut values) =
            (Geobucket::new(f), Table::new(monomial.len()), Vec::new());
        while let Some(mut c) = rest.pop(&mut monomial) {
            if let Some(divisor) = find(&monomial) {
                monitor.check()?;
                let mut quotient;
                (quotient, c) = c.div_rem(divisor.lead());
                if balanced && !c.is_zero() {
                    let other = c.clone() - divisor.lead();
                    if other.cmp_size(&c).is_lt() {
                        (quotient, c) = (quotient.add_int(1), other);
                    }
                }
                if !quotient.is_zero() {
                    rest.add(self.raised(divisor, &monomial)?.into_tail().scale(&-quotient));
                }
            }
            if !c.is_zero() {
                table.push(&monomial);
                values.push(c);
            }
        }
        Ok(zero.with_table(&table, values))
    }

    pub(super) fn normal_form(
        &self,
        f: MPoly<R, V>,
        basis: &Reducers<'_, R, V>,
        monitor: &Monitor,
    ) -> Result<MPoly<R, V>> {
        self.reduce(f, false, monitor, |monomial| basis.find(monomial))
    }
}

impl<R: EuclideanDomain> Setting<'_, R> {
    /// `s * f + t * g`, each times the monomial that makes their leading monomials meet.
    fn combination(&self, [f, g]: [&MPoly<R>; 2], s: &R, t: &R) -> Result<MPoly<R>> {
        let meet = pairs::lcm(&f.exponents(0), &g.exponents(0));
        Ok(self.raised(f, &meet)?.scale(s) + self.raised(g, &meet)?.scale(t))
    }

    pub(super) fn s_polynomial(&self, [f, g]: [&MPoly<R>; 2]) -> Result<MPoly<R>> {
        let lcm = f.lead().lcm(g.lead());
        self.combination([f, g], &lcm.exact_div(f.lead()), &-lcm.exact_div(g.lead()))
    }

    /// The combination whose leading coefficient is the gcd, unless one of the two has that already.
    fn gcd_polynomial(&self, [f, g]: [&MPoly<R>; 2]) -> Option<Result<MPoly<R>>> {
        let (a, b) = (f.lead(), g.lead());
        (!a.is_one() && !a.divides(b) && !b.divides(a)).then(|| {
            let (_, s, t) = a.xgcd(b);
            self.combination([f, g], &s, &t)
        })
    }

    fn pairs(&self) -> Pairs<Lead<R>> {
        Pairs::new(self.variables, self.is_ideal && self.twist.is_none())
    }

    /// The reduced basis; strong, over a ring. `watch` sees each reduced pair and may stop the work.
    pub(super) fn complete(
        &self,
        generators: &[MPoly<R>],
        monitor: &Monitor,
        watch: &mut dyn FnMut(&MPoly<R>) -> Result<()>,
    ) -> Result<Vec<MPoly<R>>> {
        let Some(first) = generators.first() else { return Ok(Vec::new()) };
        let mut state = Completion {
            setting: self,
            pairs: self.pairs(),
            basis: Vec::new(),
            excess: Vec::new(),
            waiting: generators.iter().filter_map(|f| self.sugared(f.clone())).collect(),
            fresh: Vec::new(),
            monitor,
        };
        let mut stage = 0;
        for done in 0.. {
            let next = state.next(first.order());
            if !state.fresh.is_empty() && next.is_none_or(|(sugar, _)| sugar > stage) {
                state.admit_fresh()?;
                continue;
            }
            let Some((sugar, source)) = next else { break };
            let left = state.pairs.queue.len() + state.waiting.len();
            monitor.report("reducing pairs", done, Some(done + left))?;
            let f = match source {
                Source::Waiting(index) => state.waiting.remove(index).1,
                Source::Pair(index) => self.s_polynomial(
                    state.pairs.queue.swap_remove(index).members.map(|i| &state.basis[i]),
                )?,
            };
            stage = sugar;
            state.absorb(sugar, f, watch)?;
        }
        let active = state.pairs.active.iter().map(|&i| state.basis[i].clone());
        self.interreduce(active.collect(), monitor)
    }

    fn degree(&self, exponents: &[u32]) -> u64 {
        pairs::degree(&exponents[..self.variables])
    }

    fn sugared(&self, f: MPoly<R>) -> Option<(u64, MPoly<R>)> {
        Some((f.table().rows().map(|row| self.degree(row)).max()?, f))
    }

    /// The reduced basis from any Gröbner basis, with rising leading terms.
    pub(super) fn interreduce(
        &self,
        basis: Vec<MPoly<R>>,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<R>>> {
        let mut basis = minimal(basis);
        for index in 0..basis.len() {
            let lower = Reducers::new(&basis[..index]);
            let tail = self.normal_form(basis[index].clone().into_tail(), &lower, monitor)?;
            basis[index] = basis[index].first_terms(1) + tail;
        }
        Ok(basis)
    }

    /// Whether the polynomials are a Gröbner basis; a strong one, over a ring.
    pub(super) fn is_basis(&self, list: &[MPoly<R>], monitor: &Monitor) -> Result<bool> {
        let (basis, mut pairs) = (minimal(list.to_vec()), self.pairs());
        let (reducers, leads) =
            (Reducers::new(&basis), basis.iter().map(lead_of).collect::<Vec<_>>());
        for (f, lead) in basis.iter().zip(&leads) {
            for gcd in pairs.partners(lead).filter_map(|i| self.gcd_polynomial([&basis[i], f])) {
                let gcd = lead_of(&gcd?);
                if !leads.iter().any(|lead| lead.divides(&gcd)) {
                    return Ok(false);
                }
            }
            pairs.insert(lead.clone());
        }
        let differences =
            pairs.queue.iter().map(|pair| self.s_polynomial(pair.members.map(|i| &basis[i])));
        for (done, f) in differences.chain(list.iter().cloned().map(Ok)).enumerate() {
            monitor.report("checking pairs", done, Some(pairs.queue.len() + list.len()))?;
            if !self.normal_form(f?, &reducers, monitor)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The place of what is to be reduced next.
#[derive(Clone, Copy)]
enum Source {
    Waiting(usize),
    Pair(usize),
}

/// A basis on its way.
struct Completion<'a, R: EuclideanDomain> {
    setting: &'a Setting<'a, R>,
    pairs: Pairs<Lead<R>>,
    basis: Vec<MPoly<R>>,
    /// For each element, how far its sugar exceeds the degree of its leading monomial.
    excess: Vec<u64>,
    /// Generators and gcd polynomials, with their sugar.
    waiting: Vec<(u64, MPoly<R>)>,
    /// Over a ring, the new elements of one sugar, with it and their distinct leading monomials. They
    /// form no pairs until they are in Hermite form, as most have long coefficients and do not last.
    fresh: Vec<(u64, Vec<u32>, MPoly<R>)>,
    monitor: &'a Monitor,
}

impl<R: EuclideanDomain> Completion<'_, R> {
    /// What has the least sugar.
    fn next(&self, order: &Order) -> Option<(u64, Source)> {
        let sugar = |Pair { members: [i, j], lcm }: &Pair<_>| {
            self.setting.degree(&lcm.exponents) + self.excess[*i].max(self.excess[*j])
        };
        let pairs = self.pairs.queue.iter().map(|pair| (sugar(pair), &pair.lcm.exponents)).zip(0..);
        let pair =
            pairs.min_by(|(a, _), (b, _)| a.0.cmp(&b.0).then_with(|| order.compare(a.1, b.1)));
        let pair = pair.map(|((sugar, _), index)| (sugar, Source::Pair(index)));
        let waiting = self.waiting.iter().map(|(sugar, _)| *sugar).zip(0..).min();
        let waiting = waiting.map(|(sugar, index)| (sugar, Source::Waiting(index)));
        waiting.into_iter().chain(pair).min_by_key(|(sugar, _)| *sugar)
    }

    /// The best element to reduce a monomial by, with its excess.
    fn divisor(&self, monomial: &[u32]) -> Option<(u64, &MPoly<R>)> {
        let old = self.pairs.divisors(monomial).map(|i| (self.excess[i], &self.basis[i]));
        let fresh = self.fresh.iter().filter(|(_, lead, _)| pairs::divides(lead, monomial));
        let fresh =
            fresh.map(|(sugar, lead, f)| (sugar.saturating_sub(self.setting.degree(lead)), f));
        best(old.chain(fresh), |(_, f)| f)
    }

    fn reduced(&self, sugar: &mut u64, f: MPoly<R>) -> Result<MPoly<R>> {
        self.setting.reduce(f, true, self.monitor, |monomial| {
            let (excess, divisor) = self.divisor(monomial)?;
            *sugar = (*sugar).max(self.setting.degree(monomial) + excess);
            Some(divisor)
        })
    }

    fn with_reduced_tail(&self, sugar: &mut u64, f: MPoly<R>) -> Result<MPoly<R>> {
        Ok((f.first_terms(1) + self.reduced(sugar, f.into_tail())?).normalized())
    }

    /// Adds what is new in `f` to the basis, or to the fresh elements.
    fn absorb(
        &mut self,
        mut sugar: u64,
        mut f: MPoly<R>,
        watch: &mut dyn FnMut(&MPoly<R>) -> Result<()>,
    ) -> Result<()> {
        let Setting { variables, records, .. } = *self.setting;
        loop {
            f = self.reduced(&mut sugar, f)?;
            watch(&f)?;
            let is_record = |lead: &Vec<u32>| lead.get(variables).copied().unwrap_or(0) < records;
            let Some(lead) = f.leading_monomial().filter(|lead| !is_record(lead)) else {
                return Ok(());
            };
            let Some((_, g)) = self.divisor(&lead) else {
                if self.fresh.is_empty() && f.lead().is_unit() {
                    return self.insert(sugar, f.normalized());
                }
                self.fresh.push((sugar, lead, f.normalized()));
                return Ok(());
            };
            // These two combinations span the same as `f` and the multiple of `g`.
            let (_, s, t) = f.lead().xgcd(g.lead());
            let gcd = self.setting.combination([&f, g], &s, &t)?;
            f = self.setting.s_polynomial([&f, g])?;
            let gcd = self.with_reduced_tail(&mut sugar, gcd)?;
            let place = self.fresh.iter().position(|(_, own, _)| *own == lead);
            let is_spanned = place.is_none_or(|place| core::ptr::eq(&self.fresh[place].2, g));
            let replaced = place.map(|place| self.fresh.swap_remove(place));
            self.waiting.extend(replaced.filter(|_| !is_spanned).map(|(sugar, _, f)| (sugar, f)));
            self.fresh.push((sugar, lead, gcd));
        }
    }

    fn admit_fresh(&mut self) -> Result<()> {
        let mut fresh = core::mem::take(&mut self.fresh);
        fresh.arrange_by(|(_, a, f), (_, b, _)| f.order().compare(a, b));
        for (mut sugar, lead, f) in fresh {
            if self.divisor(&lead).is_some_and(|(_, g)| g.lead().divides(f.lead())) {
                self.waiting.push((sugar, f));
                continue;
            }
            let f = self.with_reduced_tail(&mut sugar, f)?;
            self.insert(sugar, f)?;
        }
        for index in self.pairs.active.clone() {
            self.basis[index] = self.with_reduced_tail(&mut 0, self.basis[index].clone())?;
        }
        Ok(())
    }

    fn insert(&mut self, sugar: u64, f: MPoly<R>) -> Result<()> {
        let (setting, lead) = (self.setting, lead_of(&f));
        for partner in self.pairs.partners(&lead) {
            let gcd = setting.gcd_polynomial([&self.basis[partner], &f]).transpose()?;
            self.waiting.extend(gcd.and_then(|f| setting.sugared(f)));
        }
        self.excess.push(sugar.saturating_sub(setting.degree(&lead.exponents)));
        self.pairs.insert(lead);
        self.basis.push(f);
        Ok(())
    }
}

/// The normalized elements whose leading terms no other's divides, with rising leading terms.
pub(super) fn minimal<R: EuclideanDomain>(list: Vec<MPoly<R>>) -> Vec<MPoly<R>> {
    let mut list: Vec<_> =
        list.into_iter().filter(|f| !f.is_zero()).map(|f| (lead_of(&f), f)).collect();
    list.arrange_by(|(a, f), (b, g)| {
        f.order().compare(&a.exponents, &b.exponents).then(f.lead().cmp_size(g.lead()))
    });
    let mut kept: Vec<(Term<_>, MPoly<R>)> = Vec::new();
    for (lead, f) in list {
        if !kept.iter().any(|(earlier, _)| earlier.divides(&lead)) {
            kept.push((lead, f.normalized()));
        }
    }
    kept.into_iter().map(|(_, f)| f).collect()
}
