//! Minimal primes: an ideal is split along the factors of its elements, and of minimal polynomials
//! over the rational functions, until each branch is prime or holds nothing new.

use alloc::vec;
use alloc::vec::Vec;

use super::Work;
use super::generic::{Generic, Verdict, independent_set};
use crate::base::{Error, Result, Rng};
use crate::factor::FactorsPolynomials;
use crate::ideal::{Ideal, MonomialIdeal, pairs};
use crate::mpoly::{MPoly, Order, Variables};
use crate::structure::{Field, Ring, bulk};
use crate::thresholds::ideal::SPLITTING_TERMS;

/// The sets of independent variables that are tried for one branch.
const INDEPENDENT_SETS: usize = 8;

type Factors<F> = Vec<(MPoly<F>, usize)>;

/// The primes that hold an ideal, hold none of some polynomials, and have a dimension that is not
/// below a floor. The others are not minimal, or are some other branch's.
struct Branch<F: Field> {
    ideal: Ideal<F>,
    dimension: usize,
    outside: Vec<MPoly<F>>,
    floor: usize,
}

/// The search for the primes. It takes the branches of highest dimension first, so a prime is minimal
/// unless it holds one that was found before.
struct Search<'a, F: Field> {
    work: &'a Work<'a>,
    branches: Vec<Branch<F>>,
    primes: Vec<Ideal<F>>,
    /// Polynomials that are known to be irreducible.
    irreducible: Vec<MPoly<F>>,
    rng: Rng,
}

impl<F: Field + FactorsPolynomials> Search<'_, F> {
    fn push(&mut self, ideal: Ideal<F>, outside: Vec<MPoly<F>>, floor: usize) -> Result<()> {
        if let Some(dimension) = ideal.dimension()?.filter(|&dimension| dimension >= floor)
            && !ideal.normal_forms(&outside)?.iter().any(MPoly::is_zero)
        {
            let place = self.branches.partition_point(|other| other.dimension <= dimension);
            self.branches.insert(place, Branch { ideal, dimension, outside, floor });
        }
        Ok(())
    }

    /// A branch for each polynomial, with the primes that hold it and none of the earlier ones.
    fn split(&mut self, branch: &Branch<F>, parts: &[MPoly<F>]) -> Result<()> {
        let mut outside = branch.outside.clone();
        for f in parts.iter().filter(|f| !branch.outside.contains(f)) {
            let ideal = self.work.joined(&branch.ideal, core::slice::from_ref(f))?;
            self.push(ideal, outside.clone(), branch.floor)?;
            outside.push(f.clone());
        }
        Ok(())
    }

    fn is_known(&self, ideal: &Ideal<F>) -> Result<bool> {
        for prime in &self.primes {
            if prime
                .basis
                .iter()
                .try_fold(true, |all, f| Ok::<_, Error>(all && ideal.contains(f)?))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The distinct factors of some short element, if the ideal holds none of them.
    fn reducible_element(&mut self, ideal: &Ideal<F>) -> Result<Option<Vec<MPoly<F>>>> {
        let is_hypersurface = is_hypersurface(ideal);
        for f in ideal.basis.iter().chain(&ideal.generators) {
            let is_short = is_hypersurface || f.term_count() <= SPLITTING_TERMS;
            if !is_short || f.total_degree() <= Some(1) || self.irreducible.contains(f) {
                continue;
            }
            let factors = self.work.factors(f)?;
            let is_irreducible = matches!(factors[..], [(_, 1)]);
            let factors: Vec<_> = factors.into_iter().map(|(factor, _)| factor).collect();
            self.irreducible.extend_from_slice(&factors);
            if !is_irreducible && !ideal.normal_forms(&factors)?.iter().any(MPoly::is_zero) {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    fn examine(&mut self, branch: &Branch<F>) -> Result<()> {
        let ideal = &branch.ideal;
        if let Some(factors) = self.reducible_element(ideal)? {
            return self.split(branch, &factors);
        }
        if is_hypersurface(ideal) {
            self.primes.push(ideal.clone());
            return Ok(());
        }
        let mut preference: Vec<_> = (0..ideal.variables().count()).collect();
        let mut leads = ideal.leading_ideal();
        for attempt in 0..INDEPENDENT_SETS {
            let generic = Generic::new(self.work, ideal, &independent_set(&leads, &preference)?)?;
            let parts = match generic.verdict(attempt, &mut self.rng)? {
                Verdict::Field => None,
                Verdict::Splits(parts) => Some(parts),
                // The quotient may be inseparable over these variables, and not over others.
                Verdict::Unknown => {
                    for end in 1..preference.len() {
                        preference.swap(end, self.rng.below(end as u64 + 1) as usize);
                    }
                    leads = self.work.leads_under_lex(ideal, &preference)?;
                    continue;
                }
            };
            self.split(branch, &generic.denominators)?;
            let ideal = self.work.saturated(ideal, &generic.denominators)?;
            let Some(parts) = parts else {
                if !self.is_known(&ideal)? {
                    self.primes.push(ideal);
                }
                return Ok(());
            };
            let outside = [&branch.outside[..], &generic.denominators].concat();
            let (dimension, floor) = (branch.dimension, branch.dimension);
            return self.split(&Branch { ideal, dimension, outside, floor }, &parts);
        }
        Err(Error::Unsupported(
            "the field is too small or not perfect: no element splits the ideal",
        ))
    }
}

/// Whether all the elements of the basis but one are linear.
fn is_hypersurface<F: Field>(ideal: &Ideal<F>) -> bool {
    ideal.basis.iter().filter(|f| f.total_degree() > Some(1)).count() <= 1
}

/// The fewest generators that the ideal is known to have.
fn generator_count<F: Field>(ideal: &Ideal<F>) -> usize {
    ideal.generators.len().min(ideal.basis.len())
}

impl Work<'_> {
    pub(super) fn factors<F: Field + FactorsPolynomials>(
        &self,
        f: &MPoly<F>,
    ) -> Result<Factors<F>> {
        Ok(f.factor_up_to_content_with(self.monitor)?.into_parts().1)
    }

    /// The leading ideal under lex with the variables in this order.
    fn leads_under_lex<F: Field>(
        &self,
        ideal: &Ideal<F>,
        order: &[usize],
    ) -> Result<MonomialIdeal> {
        let rows = order.iter().map(|&v| pairs::variable(v, order.len())).collect();
        let variables = Variables::unnamed(order.len(), Order::from_rows(rows)?);
        let list: Vec<_> = ideal.generators.iter().map(|f| f.moved_to(&variables)).collect();
        Ok(self.met(Ideal::new_with(&list, ideal.wanted, self.monitor))?.leading_ideal())
    }

    fn search<F: Field + FactorsPolynomials>(&self) -> Search<'_, F> {
        let (branches, primes, irreducible) = (Vec::new(), Vec::new(), Vec::new());
        Search { work: self, branches, primes, irreducible, rng: Rng::new(0x7072_696d) }
    }

    /// With falling dimensions.
    pub(super) fn minimal_primes<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
    ) -> Result<Vec<Ideal<F>>> {
        let mut search = self.search();
        // Krull: each generator lowers the dimension of a component by one at most.
        let floor = ideal.variables().count().saturating_sub(generator_count(ideal));
        search.push(ideal.clone(), vec![], floor)?;
        while let Some(branch) = search.branches.pop() {
            self.monitor.report("primes found", search.primes.len(), None)?;
            if !search.is_known(&branch.ideal)? {
                search.examine(&branch)?;
            }
        }
        Ok(search.primes)
    }

    pub(super) fn is_prime<F: Field + FactorsPolynomials>(&self, ideal: &Ideal<F>) -> Result<bool> {
        Ok(self.search().reducible_element(ideal)?.is_none()
            && matches!(&self.minimal_primes(ideal)?[..], [prime] if prime == ideal))
    }

    /// A larger ideal with the same radical, if some short elements have repeated factors.
    pub(super) fn without_powers<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
    ) -> Result<Option<Ideal<F>>> {
        let is_short = |f: &&MPoly<F>| ideal.basis.len() == 1 || f.term_count() <= SPLITTING_TERMS;
        let mut roots = Vec::new();
        for f in ideal.basis.iter().filter(is_short) {
            let factors = self.factors(f)?;
            if factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
                roots.push(bulk::product(factors.into_iter().map(|(f, _)| f), &f.context()));
            }
        }
        (!roots.is_empty()).then(|| self.joined(ideal, &roots)).transpose()
    }

    /// Whether the ideal has no embedded prime, and all its components have one dimension, because it
    /// is a complete intersection or its quotient is a free module over some variables.
    pub(super) fn is_plainly_unmixed<F: Field>(&self, ideal: &Ideal<F>) -> Result<bool> {
        let (leads, count) = (ideal.leading_ideal(), ideal.variables().count());
        let used = (0..count).filter(|&v| leads.generators().iter().any(|row| row[v] > 0)).count();
        Ok(ideal.dimension()?.is_some_and(|d| d + generator_count(ideal).min(used) == count))
    }

    /// Whether an unmixed ideal has no nilpotent at any of its components.
    pub(super) fn is_plainly_radical<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
    ) -> Result<bool> {
        if !self.is_plainly_unmixed(ideal)? {
            return Ok(false);
        }
        let generic = self.generic(ideal)?;
        for f in &generic.denominators {
            if self.joined(ideal, core::slice::from_ref(f))?.dimension()? == ideal.dimension()? {
                return Ok(false);
            }
        }
        generic.is_plainly_reduced(&mut Rng::new(0x0072_6164))
    }

    /// The ideal over the rational functions in the last variables that it leaves independent.
    pub(super) fn generic<'a, F: Field + FactorsPolynomials>(
        &'a self,
        ideal: &'a Ideal<F>,
    ) -> Result<Generic<'a, F>> {
        let preference: Vec<_> = (0..ideal.variables().count()).collect();
        Generic::new(self, ideal, &independent_set(&ideal.leading_ideal(), &preference)?)
    }
}
