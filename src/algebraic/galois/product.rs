//! The Galois group of a product, from those of the factors.
//!
//! It lies in `A x B`, for the groups of the earlier factors and of the next, and projects onto both.
//! So it meets `B` in a normal subgroup, and of each step of a chief series of `B` it holds all or
//! nothing. In the second case it lies in a complement of that step, which a resolvent finds.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::IntegralRoots;
use super::frobenius::Samples;
use super::resolvent::{conjugator, orbits_of_sets};
use crate::algebraic::Algebraic;
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::structure::IntegralDomain;

/// A transitive group of the table with a larger chief factor is symmetric or alternating.
const LARGEST_SEARCHED_STEP: u32 = 7920;

pub(super) struct Product<'a> {
    numbers: &'a [Algebraic],
    roots: IntegralRoots,
    orbits: Vec<Vec<usize>>,
    samples: Samples,
    /// The Galois group on those orbits.
    pub(super) group: PermutationGroup,
}

/// Normal subgroups from the group down to the trivial one, with no others between them.
fn chief_series(group: &PermutationGroup, monitor: &Monitor) -> Result<Vec<PermutationGroup>> {
    let mut rising = vec![PermutationGroup::new(&[])];
    if is_natural(group) {
        return Ok([group.derived_series(), rising].concat());
    }
    let classes = group.conjugacy_classes_with(monitor)?;
    loop {
        let last = &rising[rising.len() - 1];
        let outside =
            classes.iter().map(|class| class.representative()).filter(|g| !last.contains(g));
        let closure = |g: &Permutation| {
            group.normal_closure(&[last.generators(), core::slice::from_ref(g)].concat())
        };
        let Some(next) = outside.map(closure).min_by_key(PermutationGroup::order) else { break };
        rising.push(next);
    }
    rising.reverse();
    Ok(rising)
}

/// Whether a transitive group is symmetric or alternating, and too large for a search.
fn is_natural(group: &PermutationGroup) -> bool {
    let degree = group.orbits()[0].len();
    let half: Integer = (3..=degree).map(Integer::from).product();
    half > LARGEST_SEARCHED_STEP.into() && group.order() >= half
}

fn joined(generators: &[Permutation], group: &PermutationGroup) -> PermutationGroup {
    PermutationGroup::new(&[generators, group.generators()].concat())
}

impl<'a> Product<'a> {
    pub(super) fn new(numbers: &'a [Algebraic]) -> Self {
        let (roots, group) = (IntegralRoots::new(numbers), PermutationGroup::new(&[]));
        Self { numbers, roots, orbits: Vec::new(), samples: Samples::new(), group }
    }

    /// Takes in the roots of one more factor, whose group acts on their places in `orbit` from 1 on.
    pub(super) fn include(
        &mut self,
        orbit: Vec<usize>,
        generators: &[Permutation],
        monitor: &Monitor,
    ) -> Result<()> {
        let placed = |g: &Permutation| {
            let image =
                |point| orbit.binary_search(&point).map_or(point, |i| orbit[g.image(i + 1) - 1]);
            Permutation::from_images((0..=self.numbers.len()).map(image))
        };
        let factor = PermutationGroup::new(&generators.iter().map(placed).collect::<Vec<_>>());
        self.samples.include(self.numbers[orbit[0] - 1].minimal_polynomial(), monitor)?;
        let mut lifts = self.group.generators().to_vec();
        if self.orbits.is_empty() {
            lifts = factor.generators().to_vec();
        } else if let Some(swap) = self.twin(&orbit, &factor, monitor)? {
            let doubled = |g: &Permutation| {
                let copy = g.conjugated(&swap);
                let image =
                    |point| if orbit.contains(&point) { copy.image(point) } else { g.image(point) };
                Permutation::from_images((0..=self.numbers.len()).map(image))
            };
            lifts = lifts.iter().map(doubled).collect();
        } else {
            for step in chief_series(&factor, monitor)?.windows(2) {
                lifts = self.lifted(lifts, &factor, [&step[0], &step[1]], monitor)?;
            }
        }
        self.group = PermutationGroup::new(&lifts);
        self.orbits.push(orbit);
        Ok(())
    }

    /// A large alternating group has a complement only if each new root is a polynomial in one of an
    /// earlier orbit. Returns the permutation that swaps them.
    fn twin(
        &mut self,
        orbit: &[usize],
        factor: &PermutationGroup,
        monitor: &Monitor,
    ) -> Result<Option<Permutation>> {
        for (index, earlier) in self.orbits.iter().enumerate() {
            if earlier.len() != orbit.len()
                || !is_natural(factor)
                || !self.samples.last_is_like(index)
            {
                continue;
            }
            let pairs: Vec<_> =
                earlier.iter().flat_map(|&a| orbit.iter().map(move |&b| vec![a, b])).collect();
            let orbits = orbits_of_sets(&pairs, &mut self.roots, monitor)?;
            let is_matching =
                |k: &&usize| orbits.iter().filter(|other| other == k).count() == orbit.len();
            if let Some(matching) = orbits.iter().find(is_matching) {
                let mut swaps = pairs.iter().zip(&orbits).filter(|(_, k)| *k == matching);
                let swap =
                    |all: Permutation, (pair, _): (&Vec<_>, _)| Ok(all * Permutation::cycle(pair)?);
                return swaps.try_fold(Permutation::default(), swap).map(Some);
            }
        }
        Ok(None)
    }

    /// From generators of the Galois group modulo `upper`, those modulo `lower`.
    fn lifted(
        &mut self,
        mut lifts: Vec<Permutation>,
        factor: &PermutationGroup,
        [upper, lower]: [&PermutationGroup; 2],
        monitor: &Monitor,
    ) -> Result<Vec<Permutation>> {
        let size = upper.order() / lower.order();
        // A normal subgroup that misses `upper` commutes with it.
        let is_held = lower.order().is_one()
            && self.samples.moves_last_alone()
            && factor.centralizer(upper.generators()).order().is_one();
        if size <= LARGEST_SEARCHED_STEP.into() && size.divides(&self.group.order()) && !is_held {
            let (whole, orbit) = (joined(&lifts, upper), factor.orbits().concat());
            let projected = |g: &Permutation| {
                let image = |point| if orbit.contains(&point) { g.image(point) } else { point };
                Permutation::from_images((0..=self.numbers.len()).map(image))
            };
            let orbits = [&self.orbits[..], core::slice::from_ref(&orbit)].concat();
            for complement in complements(&lifts, [upper, lower], monitor)? {
                if !self.samples.fit_signs(&[&complement, lower.generators()].concat(), &orbits) {
                    continue;
                }
                // Only one that projects onto the factor's group can be right, and it is maximal.
                let projections: Vec<_> = complement.iter().map(projected).collect();
                if joined(&projections, lower).order() < factor.order() {
                    continue;
                }
                let groups = [&whole, &joined(&complement, lower)];
                if let Some(by) = conjugator(groups, &mut self.roots, monitor)? {
                    return Ok(complement.iter().map(|g| g.conjugated(&by)).collect());
                }
            }
        }
        for g in upper.generators() {
            if !joined(&lifts, lower).contains(g) {
                lifts.push(g.clone());
            }
        }
        Ok(lifts)
    }
}

/// Up to conjugacy, the ways to change each lift by an element of `upper`, so that with `lower` they
/// generate a group that meets `upper` in just `lower`.
fn complements(
    lifts: &[Permutation],
    [upper, lower]: [&PermutationGroup; 2],
    monitor: &Monitor,
) -> Result<Vec<Vec<Permutation>>> {
    let cosets = upper.cosets(lower)?;
    let cosets = cosets.points();
    let has_right_order = |g: &Permutation| {
        let mut powers = core::iter::successors(Some(g.clone()), |power| Some(power * g));
        powers.find(|power| upper.contains(power)).is_some_and(|power| lower.contains(&power))
    };
    // Each partial choice comes with the changes that commute with it, modulo `lower`.
    let mut choices = vec![(Vec::<Permutation>::new(), cosets.to_vec())];
    for (count, lift) in (1..).zip(lifts) {
        let order = joined(&lifts[..count], upper).order() / Integer::from(cosets.len());
        for (chosen, commuting) in core::mem::take(&mut choices) {
            let mut seen = BTreeSet::new();
            for g in cosets.iter().map(|change| lift * change) {
                monitor.check()?;
                if seen.contains(&lower.least_in_coset(g.clone()))
                    || !has_right_order(&g)
                    || !chosen.iter().all(|earlier| has_right_order(&(earlier * &g)))
                {
                    continue;
                }
                let conjugates = commuting.iter().map(|v| lower.least_in_coset(g.conjugated(v)));
                let (conjugates, own): (Vec<_>, _) =
                    (conjugates.collect(), lower.least_in_coset(g.clone()));
                let still = commuting.iter().zip(&conjugates).filter(|(_, image)| **image == own);
                let (longer, still) =
                    ([&chosen[..], &[g]].concat(), still.map(|(v, _)| v.clone()).collect());
                if joined(&longer, lower).order() == order {
                    choices.push((longer, still));
                }
                seen.extend(conjugates);
            }
        }
    }
    Ok(choices.into_iter().map(|(chosen, _)| chosen).collect())
}
