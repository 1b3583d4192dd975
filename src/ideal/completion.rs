//! The main loop of Buchberger's algorithm, with the sugar strategy.

use alloc::vec::Vec;

use super::buchberger::{Lead, Setting, best, gcd_term, lead_of};
use super::pairs::{self, Pair, Pairs};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::mpoly::{MPoly, Order};
use crate::structure::{EuclideanDomain, GcdDomain};

impl<R: EuclideanDomain> Setting<'_, R> {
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
            gcds: Vec::new(),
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
                Source::Gcd(index) => {
                    let members = state.gcds.swap_remove(index).members.map(|i| &state.basis[i]);
                    let (_, s, t) = members[0].lead().xgcd(members[1].lead());
                    self.combination(members, &s, &t)?
                }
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
}

/// The place of what is to be reduced next.
#[derive(Clone, Copy)]
enum Source {
    Waiting(usize),
    Gcd(usize),
    Pair(usize),
}

/// A basis on its way.
struct Completion<'a, R: EuclideanDomain> {
    setting: &'a Setting<'a, R>,
    pairs: Pairs<Lead<R>>,
    basis: Vec<MPoly<R>>,
    /// For each element, how far its sugar exceeds the degree of its leading monomial.
    excess: Vec<u64>,
    /// Generators and displaced elements, with their sugar.
    waiting: Vec<(u64, MPoly<R>)>,
    /// Over a ring, the pairs with a combination whose leading term no element's divides, and that term.
    gcds: Vec<Pair<Lead<R>>>,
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
        let least = |list: &[Pair<_>], source: fn(usize) -> Source| {
            let pairs = list.iter().map(|pair| (sugar(pair), &pair.lcm.exponents)).zip(0..);
            let pair =
                pairs.min_by(|(a, _), (b, _)| a.0.cmp(&b.0).then_with(|| order.compare(a.1, b.1)));
            pair.map(|((sugar, _), index)| (sugar, source(index)))
        };
        let pairs = [least(&self.gcds, Source::Gcd), least(&self.pairs.queue, Source::Pair)];
        let waiting = self.waiting.iter().map(|(sugar, _)| *sugar).zip(0..).min();
        let waiting = waiting.map(|(sugar, index)| (sugar, Source::Waiting(index)));
        waiting.into_iter().chain(pairs.into_iter().flatten()).min_by_key(|(sugar, _)| *sugar)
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
                    self.insert(sugar, f.normalized());
                    return Ok(());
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
            self.insert(sugar, f);
        }
        for index in self.pairs.active.clone() {
            self.basis[index] = self.with_reduced_tail(&mut 0, self.basis[index].clone())?;
        }
        Ok(())
    }

    fn insert(&mut self, sugar: u64, f: MPoly<R>) {
        let (setting, lead) = (self.setting, lead_of(&f));
        let Self { pairs, gcds, .. } = self;
        gcds.retain(|pair| !lead.divides(&pair.lcm));
        for partner in pairs.partners(&lead) {
            let Some(term) = gcd_term(&pairs.leads[partner], &lead) else { continue };
            if !pairs.active.iter().any(|&i| pairs.leads[i].divides(&term)) {
                gcds.push(Pair { members: [partner, pairs.leads.len()], lcm: term });
            }
        }
        self.excess.push(sugar.saturating_sub(setting.degree(&lead.exponents)));
        self.pairs.insert(lead);
        self.basis.push(f);
    }
}
